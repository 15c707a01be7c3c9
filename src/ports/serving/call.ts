// A system call that a served program is waiting in.
import { constants } from "node:os";
import { codeOf } from "../../lines/os/errno.ts";
import { portCall } from "../../lines/os/port-calls.ts";
import { signalsOf } from "../../lines/os/processes.ts";
import { failure } from "../../termios/error.ts";
import { MACHINE } from "./filter.ts";

/** The kernel's struct seccomp_notif and struct seccomp_notif_resp. */
const [NOTICE_SIZE, ANSWER_SIZE] = [80, 24];
const AT = { thread: 8, number: 16, fd: 32, request: 40, argument: 48 };
const LEFT_TO_KERNEL = 1;
/** The kernel turns this into EINTR, or makes the call again, as the signal's handler has asked. */
const ERESTARTSYS = 512;
const { EFAULT, EINTR, EIO, EPERM } = constants.errno;

export class Call {
  /** Whether a signal ends its waiting. */
  isInterruptible = true;
  readonly #listener: number;
  readonly #notice: Buffer;
  #isOver = false;
  #sawSignal = false;

  /** Undefined if its caller has gone already. */
  static next(listener: number): Call | undefined {
    const notice = Buffer.alloc(NOTICE_SIZE);
    return portCall("nextCall", listener, 0, notice) < 0 ? undefined : new Call(listener, notice);
  }

  private constructor(listener: number, notice: Buffer) {
    this.#listener = listener;
    this.#notice = notice;
  }

  get thread(): number {
    return this.#notice.readUInt32LE(AT.thread);
  }

  /** The number of an ioctl's request. Undefined for an open. */
  get request(): number | undefined {
    return this.#notice.readUInt32LE(AT.number) === MACHINE.ioctl ? this.#notice.readUInt32LE(AT.request) : undefined;
  }

  get fd(): number {
    return this.#notice.readInt32LE(AT.fd);
  }

  get argument(): number {
    return this.#notice.readUInt32LE(AT.argument);
  }

  /** Whether it has been answered, or is known to need no answer. */
  get isOver(): boolean {
    return this.#isOver;
  }

  /** Asks the kernel. A caller that has gone may have left its id and its memory to others. */
  isAlive(): boolean {
    this.#isOver ||= portCall("isCallAlive", this.#listener, 0, this.#notice) !== 0;
    return !this.#isOver;
  }

  /** Reads the memory that the argument points to. Like `write`, it throws EFAULT, or EPERM if that is hidden from us. */
  read(size: number): Buffer {
    const bytes = this.#transfer("peek", Buffer.alloc(size));
    if (!this.isAlive()) throw failure("EINTR", "the caller has gone on");
    return bytes;
  }

  write(bytes: Uint8Array): void {
    if (this.isAlive()) this.#transfer("poke", bytes);
  }

  readonly finish = (error?: Error): void => {
    const code = codeOf(error) as keyof typeof constants.errno;
    // The line is closed under a waiting call only by a hang-up.
    this.#answer(error === undefined ? 0 : code === "EBADF" ? EIO : (constants.errno[code] ?? EIO), 0);
  };

  leaveToKernel(): void {
    this.#answer(0, LEFT_TO_KERNEL);
  }

  /** For a call that waits. The kernel keeps signals from interrupting it, so that is done here. */
  yieldToSignals(): void {
    if (!this.isAlive() || !this.isInterruptible) return;
    try {
      const { pending, shared, blocked, isMainThread } = signalsOf(this.thread);
      const hasShared = (shared & ~blocked) !== 0n;
      // A signal for the whole process goes to its main thread, if that takes it. One that lingers has found no other.
      if ((pending & ~blocked) !== 0n || (hasShared && isMainThread)) this.#answer(ERESTARTSYS, 0);
      else if (hasShared && this.#sawSignal) this.#answer(EINTR, 0);
      this.#sawSignal = hasShared;
    } catch {
      // It has just died.
    }
  }

  #answer(errno: number, flags: number): void {
    if (this.#isOver) return;
    this.#isOver = true;
    const answer = Buffer.alloc(ANSWER_SIZE);
    this.#notice.copy(answer, 0, 0, 8);
    answer.writeInt32LE(-errno, 16);
    answer.writeUInt32LE(flags, 20);
    portCall("answerCall", this.#listener, 0, answer);
  }

  #transfer(operation: "peek" | "poke", bytes: Uint8Array): Buffer {
    const data = Buffer.concat([this.#notice.subarray(AT.argument, AT.argument + 8), bytes]);
    const result = portCall(operation, this.thread, 0, data);
    if (result < 0) throw failure(result === -EPERM ? "EPERM" : "EFAULT", "the argument cannot be reached");
    return data.subarray(8);
  }
}

/** Whether this process may reach other processes' memory at all. */
export function canReachMemory(): boolean {
  return portCall("peek", process.pid, 0, Buffer.alloc(9)) === -EFAULT;
}
