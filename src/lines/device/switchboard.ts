// Answers the terminal requests of the programs that it has started, for every device of this process.
import type { ChildProcess, SpawnOptions } from "node:child_process";
import { existsSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { constants } from "node:os";
import type { Driver } from "../../discipline/driver.ts";
import { failure, TssttyError } from "../../termios/error.ts";
import { carrierCall, unsupported } from "../os/carrier-calls.ts";
import { codeOf } from "../os/errno.ts";
import { EPOLLIN, Events } from "../os/events.ts";
import { jobOf } from "../os/processes.ts";
import { Carrier } from "./carrier.ts";
import { filterFor, MACHINE } from "./filter.ts";
import { launch } from "./launch.ts";
import type { Call } from "./requests.ts";
import { HANDLERS } from "./requests.ts";
import { leaveKeeper } from "./survivors.ts";

/** The kernel's struct seccomp_notif and struct seccomp_notif_resp. */
const [CALL_SIZE, ANSWER_SIZE] = [80, 24];
const [PID_AT, NUMBER_AT, FD_AT, REQUEST_AT, ARGUMENT_AT] = [8, 16, 32, 40, 48];
const GO_ON = 1;
const DEV_TTY = 0x500;
const SIGTTOU_BIT = 1n << 21n;
const { EFAULT, EIO, EPERM } = constants.errno;

/** Whether job control stops a change. The kernel then does that, if the request is left to it. */
function isRestrained(pid: number, { pty, driver }: Carrier): boolean {
  const { group, terminal, foreground } = jobOf(pid);
  if (terminal !== pty.deviceNumber || foreground <= 0 || group === foreground) return false;
  if (driver.modes.behaviour.jobControl === "underTostop" && !driver.modes.on.tostop) return false;
  const masks = readFileSync(`/proc/${pid}/status`, "latin1").matchAll(/^Sig(?:Blk|Ign):\s*(\w+)/gm);
  return [...masks].every(([, mask]) => (BigInt(`0x${mask}`) & SIGTTOU_BIT) === 0n);
}

function reply(listener: number, notice: Buffer, errno: number, flags: number): void {
  const answer = Buffer.alloc(ANSWER_SIZE);
  notice.copy(answer, 0, 0, 8);
  answer.writeInt32LE(-errno, 16);
  answer.writeUInt32LE(flags, 20);
  carrierCall("answerCall", listener, 0, answer);
}

export class Switchboard {
  static #shared: Switchboard | undefined;
  readonly events = new Events();
  readonly #carriers = new Set<Carrier>();
  readonly #listeners = new Set<number>();

  /** The process's one switchboard, which lasts while it has a device. */
  static shared(): Switchboard {
    Switchboard.#shared ??= new Switchboard();
    return Switchboard.#shared;
  }

  add(driver: Driver): Carrier {
    try {
      const carrier = new Carrier(driver, this.events);
      this.#carriers.add(carrier);
      return carrier;
    } finally {
      this.#closeIfIdle();
    }
  }

  remove(carrier: Carrier): void {
    if (!this.#carriers.delete(carrier)) return;
    carrier.close();
    this.#closeIfIdle();
  }

  /** Starts a program for which, as for its descendants, the devices are serial ports. */
  spawn(program: string, words: readonly string[], options: SpawnOptions, controlling = false): ChildProcess {
    if (!existsSync("/proc/self") || readlinkSync("/proc/self") !== `${process.pid}`)
      throw unsupported("it needs /proc, mounted for this PID namespace");
    if (carrierCall("peek", process.pid, 0, Buffer.alloc(9)) !== -EFAULT)
      throw unsupported("a sandbox forbids process_vm_readv");
    const { child, listener } = launch(program, words, options, filterFor([...HANDLERS.keys()]), controlling);
    this.#listeners.add(listener);
    this.events.watch(listener, EPOLLIN, (events) =>
      events & EPOLLIN ? this.#serve(listener) : this.#dropListener(listener),
    );
    return child;
  }

  #closeIfIdle(): void {
    if (this.#carriers.size > 0) return;
    for (const listener of this.#listeners) {
      leaveKeeper(listener);
      this.#dropListener(listener);
    }
    this.events.close();
    Switchboard.#shared = undefined;
  }

  #dropListener(listener: number): void {
    this.#listeners.delete(listener);
    this.events.drop(listener);
  }

  #carrierOf(pid: number, fd: number): Carrier | undefined {
    const { dev, rdev } = statSync(`/proc/${pid}/fd/${fd}`);
    const terminal = rdev === DEV_TTY ? jobOf(pid).terminal : undefined;
    for (const carrier of this.#carriers)
      if (carrier.pty.identity === `${dev}:${rdev}` || carrier.pty.deviceNumber === terminal) return carrier;
    return undefined;
  }

  #serve(listener: number): void {
    const notice = Buffer.alloc(CALL_SIZE);
    if (carrierCall("nextCall", listener, 0, notice) < 0) return;
    this.events.catchUp();
    const pid = notice.readUInt32LE(PID_AT);
    const handler =
      notice.readUInt32LE(NUMBER_AT) === MACHINE.ioctl ? HANDLERS.get(notice.readUInt32LE(REQUEST_AT)) : undefined;
    let carrier: Carrier | undefined;
    try {
      carrier = handler && this.#carrierOf(pid, notice.readInt32LE(FD_AT));
      if (carrier && handler?.changes && isRestrained(pid, carrier)) carrier = undefined;
    } catch {
      // It has died, its descriptor is not open, or it hides itself. The kernel knows what to do.
    }
    const descriptor = carrier?.catchUp();
    if (handler === undefined || carrier === undefined || descriptor === undefined) {
      reply(listener, notice, 0, GO_ON);
      return;
    }
    const call = this.#callOf(listener, notice);
    try {
      handler.handle(call, descriptor, carrier);
    } catch (error) {
      if (!(error instanceof TssttyError)) throw error;
      // Yama keeps us from the memory of a process that is no longer our descendant. It gets the plain pty.
      if (error.code === "EPERM") reply(listener, notice, 0, GO_ON);
      else call.finish(error);
    }
  }

  #callOf(listener: number, notice: Buffer): Call {
    const isAlive = (): boolean =>
      this.#listeners.has(listener) && carrierCall("isCallAlive", listener, 0, notice) === 0;
    const transfer = (operation: "peek" | "poke", bytes: Uint8Array): Buffer => {
      const data = Buffer.concat([notice.subarray(ARGUMENT_AT, ARGUMENT_AT + 8), bytes]);
      // If the caller has gone, its id may be another process's by now.
      const result = isAlive() ? carrierCall(operation, notice.readUInt32LE(PID_AT), 0, data) : -EFAULT;
      if (result < 0) throw failure(result === -EPERM ? "EPERM" : "EFAULT", "the argument cannot be reached");
      return data.subarray(8);
    };
    return {
      argument: notice.readUInt32LE(ARGUMENT_AT),
      read: (size) => transfer("peek", Buffer.alloc(size)),
      write: (bytes) => void transfer("poke", bytes),
      isAlive,
      finish: (error) => {
        const code = codeOf(error) as keyof typeof constants.errno;
        // The line is closed under a waiting call only by a hang-up.
        const errno = error === undefined ? 0 : code === "EBADF" ? EIO : (constants.errno[code] ?? EIO);
        if (this.#listeners.has(listener)) reply(listener, notice, errno, 0);
      },
    };
  }
}
