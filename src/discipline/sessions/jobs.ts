// Sessions and job control. There are no real processes: callers describe theirs, and signals are events.
import { failure } from "../../termios/error.ts";
import type { Current } from "../modes.ts";

/** A process that uses a simulated line. Its members may be changed at any time. */
export interface SimulatedProcess {
  /** Its id. */
  pid: number;
  /** Its process group's id. */
  group: number;
  /** Its session's id. */
  session: number;
  /** Signals that it ignores or blocks. */
  ignores?: string[];
  /** Whether no member of its group has a parent in another group of the session. */
  orphaned?: boolean;
  /** Whether it is between vfork and exec. */
  vforked?: boolean;
  /** Whether it has ended. It then gets no SIGIO, and if it led the session, the line is free. */
  exited?: boolean;
  /** 0 is the super-user. Processes without one belong to the same ordinary user. */
  uid?: number;
  /** Its parent's id. */
  parent?: number;
}

/** A signal, and the process, process group or session that gets it. */
export interface SignalEvent {
  /** Its name, such as SIGINT. */
  signal: string;
  /** What `id` is the id of. */
  to: "process" | "group" | "session";
  /** Who gets it. */
  id: number;
}

/** `descriptor` is a request about the caller's own use of the line, such as FIONBIO. */
export type Access = "read" | "write" | "change" | "descriptor";

const LARGEST_PID = 0x7fffffff;

/** The line that a leader's session has as its controlling terminal. Ids mean nothing across lines, so this goes by the object. */
const terminals = new WeakMap<SimulatedProcess, Jobs>();

export class Jobs {
  readonly #line: Current;
  readonly #send: (event: SignalEvent, isSent?: boolean) => void;
  /** Everyone who has opened the line. */
  readonly #processes = new Map<number, SimulatedProcess>();
  #acquirer: SimulatedProcess | undefined;
  #foreground = 0;
  #owner = 0;
  #signalsInput = false;

  constructor(line: Current, send: (event: SignalEvent, isSent?: boolean) => void) {
    this.#line = line;
    this.#send = send;
  }

  /** The process whose session has this line as its controlling terminal. */
  get leader(): SimulatedProcess | undefined {
    return this.#acquirer?.exited ? undefined : this.#acquirer;
  }

  /** Who gets SIGIO. */
  get owner(): number {
    return this.#owner;
  }

  get signalsInput(): boolean {
    return this.#signalsInput;
  }

  opened(process: SimulatedProcess, isFirst: boolean, mayAcquire: boolean): void {
    if (isFirst) this.#owner = process.pid;
    this.#processes.set(process.pid, process);
    if (mayAcquire && this.#line.modes.behaviour.jobControl !== "byRequest" && this.#canAcquire(process))
      this.acquire(process);
  }

  lastClosed(): void {
    this.#release();
    this.#processes.clear();
    this.#signalsInput = false;
  }

  acquire(process: SimulatedProcess): void {
    if (!this.#canAcquire(process))
      throw failure("EPERM", "only a session leader that has no terminal can take a line, and only a free one");
    terminals.set(process, this);
    this.#acquirer = process;
    this.#foreground = process.group;
  }

  giveUp(process: SimulatedProcess): void {
    if (this.sessionFor(process) !== process.pid)
      throw failure("EPERM", "only the session leader can give the line up");
    this.#release();
  }

  sessionFor(caller: SimulatedProcess): number {
    if (!this.#controls(caller)) throw failure("ENOTTY", "the line is not the caller's controlling terminal");
    return caller.session;
  }

  foregroundFor(caller: SimulatedProcess): number {
    if (this.#line.modes.behaviour.jobControl !== "byUser") this.sessionFor(caller);
    return this.leader === undefined ? 0 : this.#foreground;
  }

  setForeground(caller: SimulatedProcess, group: number): void {
    this.sessionFor(caller);
    const style = this.#line.modes.behaviour.jobControl;
    if (!Number.isInteger(group) || group < (style === "byUser" ? 0 : 1) || group > LARGEST_PID) {
      throw failure(style === "underTostop" ? "EPERM" : "EINVAL", "no such process group");
    }
    const members = [...this.#processes.values()].filter((each) => each.group === group || each.pid === group);
    const allowed = members.every((each) => (style === "byUser" ? this.#mayName(caller, each) : this.#controls(each)));
    if (!allowed && group !== caller.group) throw failure("EPERM", "the process group is someone else's");
    this.#foreground = group;
  }

  setOwner(caller: SimulatedProcess, pid: number): void {
    const other = this.#living(pid);
    if (other === undefined) throw failure("ESRCH", "no process of that id has opened the line");
    if (!this.#mayName(caller, other)) throw failure("EPERM", "the process is someone else's");
    this.#owner = pid;
  }

  signalInput(on: boolean): void {
    this.#signalsInput = on;
  }

  /** `isSent` says that real programs get it from the kernel. */
  signalForeground(signal: string, isSent = false): void {
    if (this.leader !== undefined && this.#foreground !== 0)
      this.#send({ signal, to: "group", id: this.#foreground }, isSent);
  }

  inputArrived(): void {
    if (this.#signalsInput && this.#living(this.#owner) !== undefined)
      this.#send({ signal: "SIGIO", to: "process", id: this.#owner });
  }

  hangUp(): void {
    const { leader } = this;
    if (leader === undefined) return;
    const style = this.#line.modes.behaviour.hangUp;
    if (style === "signalsSession") this.#send({ signal: "SIGHUP", to: "session", id: leader.session });
    else this.#send({ signal: "SIGHUP", to: "process", id: leader.pid });
    if (style === "stopsForeground" && leader.group !== this.#foreground) this.signalForeground("SIGTSTP");
  }

  /** Whether job control keeps a process from the line at the moment. */
  restrains(process: SimulatedProcess, access: Access): boolean {
    if (process.group === this.#foreground || this.#foreground === 0 || !this.#controls(process)) return false;
    const { on, behaviour } = this.#line.modes;
    // On HP-UX, 0 stands for no process group.
    if (process.group === 0 && behaviour.jobControl === "byUser") return false;
    if (access === "read") return true;
    if (this.#isUnstoppable(process, "SIGTTOU")) return false;
    if (access === "descriptor") return behaviour.jobControl === "byUser";
    return on.tostop || (access === "change" && behaviour.jobControl !== "underTostop");
  }

  /** The error of a restrained call whose process cannot be stopped, or could never be continued. */
  refusal(process: SimulatedProcess, access: Access): Error | undefined {
    const refused =
      this.restrains(process, access) &&
      (process.orphaned || (access === "read" && this.#isUnstoppable(process, "SIGTTIN")));
    return refused
      ? failure(
          "EIO",
          `a background process that cannot be stopped may not ${access === "read" || access === "write" ? access : "change anything"} here`,
        )
      : undefined;
  }

  stop(process: SimulatedProcess, access: Access): void {
    this.#send({ signal: access === "read" ? "SIGTTIN" : "SIGTTOU", to: "group", id: process.group });
  }

  #isUnstoppable(process: SimulatedProcess, signal: string): boolean {
    return process.ignores?.includes(signal) === true || process.vforked === true;
  }

  #living(pid: number): SimulatedProcess | undefined {
    const process = this.#processes.get(pid);
    return process?.exited ? undefined : process;
  }

  #canAcquire(process: SimulatedProcess): boolean {
    return this.leader === undefined && process.pid === process.session && terminals.get(process)?.leader !== process;
  }

  #release(): void {
    this.#acquirer = undefined;
    this.#foreground = 0;
  }

  #controls(process: SimulatedProcess): boolean {
    return this.leader?.session === process.session;
  }

  /** A process may name itself, its user's processes and its descendants; the super-user may name any. */
  #mayName(caller: SimulatedProcess, other: SimulatedProcess): boolean {
    const ancestry = new Set<SimulatedProcess>();
    let each: SimulatedProcess | undefined = other;
    for (; each !== undefined && !ancestry.has(each); each = this.#processes.get(each.parent ?? 0)) ancestry.add(each);
    return caller.uid === 0 || caller.uid === other.uid || [...ancestry].some(({ pid }) => pid === caller.pid);
  }
}
