// Answers the terminal requests of the programs that it has started, for every virtual port of this thread.
import type { ChildProcess, SpawnOptions } from "node:child_process";
import { existsSync, readlinkSync, statSync } from "node:fs";
import { codeOf } from "../../lines/os/errno.ts";
import { EPOLLIN, events } from "../../lines/os/events.ts";
import { closeOwned, unsupported } from "../../lines/os/port-calls.ts";
import { type Job, jobOf, signalsOf } from "../../lines/os/processes.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import { isOn } from "../../termios/state.ts";
import { passCallsOn } from "../aftercare.ts";
import { Call, canReachMemory } from "./call.ts";
import { filterFor } from "./filter.ts";
import { type Launch, launch } from "./launch.ts";
import { HANDLERS, type Served } from "./requests.ts";

const DEV_TTY = 0x500;
const SIGTTOU_BIT = 1n << 21n;
const SIGNAL_POLL_MILLISECONDS = 20;

/** The device's number alone could be that of a terminal in another container. */
function controls({ relay: { pty } }: Served, { terminal, session }: Job): boolean {
  return terminal === pty.identity.rdev && session === pty.session;
}

/** Whether job control stops a change. The kernel then does that, if the request is left to it. */
function isRestrained(thread: number, port: Served): boolean {
  const job = jobOf(thread);
  if (job.foreground <= 0 || job.group === job.foreground || !controls(port, job)) return false;
  const { modes, state } = port.driver;
  if (modes.behaviour.jobControl === "underTostop" && !isOn(state, "tostop")) return false;
  const { blocked, ignored } = signalsOf(thread);
  return ((blocked | ignored) & SIGTTOU_BIT) === 0n;
}

class Server {
  /** Gets what the user should know. */
  warn = (message: string): void => process.emitWarning(message, "TssttyWarning");
  /** Each port, with the way to close it. */
  readonly #ports = new Map<Served, () => void>();
  /** One for each command, which stays for as long as the command or a descendant does, whatever becomes of the ports. */
  readonly #listeners = new Set<number>();
  readonly #waiting = new Map<Call, Served>();
  #signalTimer: NodeJS.Timeout | undefined;
  #hasWarned = false;

  constructor() {
    process.on("exit", () => this.close());
  }

  add(port: Served, close: () => void): void {
    this.#ports.set(port, close);
  }

  remove(port: Served): void {
    this.#ports.delete(port);
  }

  /** Starts a program for which, as for its descendants, the virtual ports are serial ports. */
  spawn(program: string, words: readonly string[], options: SpawnOptions, how: Launch = {}): ChildProcess {
    if (!existsSync("/proc/self") || readlinkSync("/proc/self") !== `${process.pid}`)
      throw unsupported("it needs /proc, mounted for this PID namespace");
    if (!canReachMemory()) throw unsupported("a sandbox forbids process_vm_readv");
    const { child, listener } = launch(program, words, options, filterFor([...HANDLERS.keys()]), how);
    this.#listeners.add(listener);
    events().watch(listener, EPOLLIN, (ready) => (ready & EPOLLIN ? this.#serve(listener) : this.#drop(listener)));
    return child;
  }

  /** For the end of the process. */
  close(): void {
    for (const close of [...this.#ports.values()]) close();
    for (const listener of this.#listeners) {
      passCallsOn(listener);
      this.#drop(listener);
    }
  }

  #drop(listener: number): void {
    // While its descriptor is still theirs, calls whose callers have died learn of that.
    this.#checkWaiting();
    this.#listeners.delete(listener);
    events().unwatch(listener);
    closeOwned(listener);
  }

  #serve(listener: number): void {
    const call = Call.next(listener);
    if (call === undefined) return;
    const handler = call.request === undefined ? undefined : HANDLERS.get(call.request);
    try {
      const port = handler && this.#portOf(call);
      // An open stops by only for this, so that an earlier close has had its effects.
      if (port !== undefined || handler === undefined) this.#catchUp();
      const descriptor = port && this.#ports.has(port) ? port.relay.descriptor : undefined;
      if (!handler || !port || !descriptor || (handler.changes && isRestrained(call.thread, port))) {
        call.leaveToKernel();
        return;
      }
      handler.handle(call, descriptor, port);
      if (!call.isOver) this.#wait(call, port);
    } catch (error) {
      this.#failed(call, error);
    }
  }

  #failed(call: Call, error: unknown): void {
    const code = codeOf(error);
    if (code === "EACCES" || code === "EPERM") {
      this.#catchUp();
      this.#noteHidden(call);
    } else if (error instanceof TssttyError) call.finish(error);
    else if (code === "") throw error;
    // Otherwise the caller has died, or its descriptor is not open. The kernel knows what to do.
    call.leaveToKernel();
  }

  #catchUp(): void {
    for (const { relay } of [...this.#ports.keys()]) relay.catchUp();
  }

  #portOf(call: Call): Served | undefined {
    const { dev, rdev } = statSync(`/proc/${call.thread}/fd/${call.fd}`);
    const job = rdev === DEV_TTY ? jobOf(call.thread) : undefined;
    for (const port of this.#ports.keys()) {
      const { identity } = port.relay.pty;
      if (job === undefined ? identity.dev === dev && identity.rdev === rdev : controls(port, job)) return port;
    }
    return undefined;
  }

  /** A process that has made itself non-dumpable, or that Yama keeps from us since it is no longer our descendant. */
  #noteHidden(call: Call): void {
    if (this.#hasWarned || ![...this.#ports.keys()].some(({ relay }) => relay.isOpen)) return;
    try {
      const { name } = jobOf(call.thread);
      this.#hasWarned = true;
      this.warn(
        `${quoted(name)} hides its memory, so for it a virtual port lacks modem lines, breaks, parity and character sizes`,
      );
    } catch {
      // It has died.
    }
  }

  #wait(call: Call, port: Served): void {
    this.#waiting.set(call, port);
    this.#signalTimer ??= setInterval(() => this.#checkWaiting(), SIGNAL_POLL_MILLISECONDS).unref();
  }

  #checkWaiting(): void {
    for (const [call, { driver }] of this.#waiting) {
      call.yieldToSignals();
      if (call.isOver && this.#waiting.delete(call)) driver.settle();
    }
    if (this.#waiting.size > 0) return;
    clearInterval(this.#signalTimer);
    this.#signalTimer = undefined;
  }
}

let shared: Server | undefined;

export function server(): Server {
  shared ??= new Server();
  return shared;
}
