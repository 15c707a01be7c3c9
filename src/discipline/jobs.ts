// Sessions and job control. There are no real processes: callers describe theirs, and signals are events.
import { failure } from "../termios/error.ts";
import type { Driver } from "./driver.ts";

/** A process that uses a simulated line. Its members may be changed at any time. */
export interface SimulatedProcess {
  pid: number;
  group: number;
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
  parent?: number;
}

/** A signal, and the process, process group or session that gets it. */
export interface SignalEvent {
  signal: string;
  to: "process" | "group" | "session";
  id: number;
}

export type Access = "read" | "write" | "change";

export class Jobs {
  foreground = 0;
  /** Who gets SIGIO, and whether it is sent. */
  owner = 0;
  signalsInput = false;
  /** Everyone who has opened the line. */
  readonly processes = new Map<number, SimulatedProcess>();
  private readonly driver: Driver;
  private acquirer: SimulatedProcess | undefined;

  constructor(driver: Driver) {
    this.driver = driver;
  }

  /** The process whose session has this line as its controlling terminal. */
  get leader(): SimulatedProcess | undefined {
    return this.acquirer?.exited ? undefined : this.acquirer;
  }

  living(pid: number): SimulatedProcess | undefined {
    const process = this.processes.get(pid);
    return process?.exited ? undefined : process;
  }

  signalForeground(signal: string): void {
    if (this.leader !== undefined && this.foreground !== 0)
      this.driver.onSignal({ signal, to: "group", id: this.foreground });
  }

  inputArrived(): void {
    if (this.signalsInput && this.living(this.owner) !== undefined)
      this.driver.onSignal({ signal: "SIGIO", to: "process", id: this.owner });
  }

  hangUp(): void {
    const { leader, driver } = this;
    if (leader === undefined) return;
    const { quirk } = driver.modes;
    driver.onSignal({
      signal: "SIGHUP",
      ...(quirk.hangUpSignalsSession ? { to: "session", id: leader.session } : { to: "process", id: leader.pid }),
    });
    if (quirk.hangUpStopsForeground && leader.group !== this.foreground) this.signalForeground("SIGTSTP");
  }

  canAcquire(process: SimulatedProcess): boolean {
    return this.leader === undefined && process.pid === process.session;
  }

  acquire(process: SimulatedProcess): void {
    this.acquirer = process;
    this.foreground = process.group;
  }

  release(): void {
    this.acquirer = undefined;
    this.foreground = 0;
  }

  controls(process: SimulatedProcess): boolean {
    return this.leader?.session === process.session;
  }

  isBackground(process: SimulatedProcess): boolean {
    return this.controls(process) && this.foreground !== 0 && process.group !== this.foreground;
  }

  /** Tells whether a process may go ahead. If not, its group has been stopped by a signal, or this throws. */
  admits(process: SimulatedProcess, access: Access): boolean {
    const { on, quirk } = this.driver.modes;
    if (!this.isBackground(process)) return true;
    const signal = access === "read" ? "SIGTTIN" : "SIGTTOU";
    const unstoppable = process.ignores?.includes(signal) || process.vforked;
    const restricted = on.tostop || (access === "change" && !quirk.ioctlsNeedTostop);
    if (access !== "read" && (unstoppable || !restricted)) return true;
    if (unstoppable || process.orphaned)
      throw failure("EIO", `a background process that cannot be stopped may not ${access} here`);
    this.driver.onSignal({ signal, to: "group", id: process.group });
    return false;
  }

  /** A process may name itself, its user's processes and its descendants; the super-user may name any. */
  mayName(caller: SimulatedProcess, other: SimulatedProcess): boolean {
    const line = new Set<SimulatedProcess>();
    for (
      let each: SimulatedProcess | undefined = other;
      each !== undefined && !line.has(each);
      each = this.processes.get(each.parent ?? 0)
    )
      line.add(each);
    return caller.uid === 0 || caller.uid === other.uid || [...line].some(({ pid }) => pid === caller.pid);
  }
}
