// A simulated line as one process has it open: opening, closing, and calls that may wait.

import { failure } from "../termios/error.ts";
import { defaultState } from "../termios/state.ts";
import type { Driver } from "./driver.ts";
import type { Access, SimulatedProcess } from "./jobs.ts";
import { NOTHING, type Read } from "./reads.ts";
import type { Write } from "./writes.ts";

export interface OpenFlags {
  /** O_NONBLOCK: the open does not wait for carrier, and a call that would wait fails with EAGAIN. */
  nonBlocking?: boolean;
  /** O_NDELAY: the same, but on SunOS and HP-UX such a read gives no bytes instead of failing. */
  noDelay?: boolean;
  /** O_NOCTTY. */
  noControllingTerminal?: boolean;
}

/** Gets an error, or else the result. */
export type Callback<Result> = (error: Error | undefined, result: Result) => void;

export class Descriptor {
  readonly driver: Driver;
  readonly process: SimulatedProcess;
  readonly flags: OpenFlags;
  private isOpen = true;
  /** How to abandon each call that is under way. */
  private readonly calls = new Set<() => void>();

  /** Opens the line, without waiting for carrier. */
  constructor(driver: Driver, process: SimulatedProcess, flags: OpenFlags) {
    const { jobs, modem, modes } = driver;
    if (driver.exclusive && process.uid !== 0) throw failure("EBUSY", "the line is in exclusive use");
    this.driver = driver;
    this.process = process;
    this.flags = { ...flags };
    if (driver.openCount++ === 0) {
      jobs.owner = process.pid;
      if (!modes.on.nortsdtr && driver.state.ospeed !== 0) modem.raise(true);
    }
    jobs.processes.set(process.pid, process);
    if (!flags.noControllingTerminal && !modes.quirk.needsTiocsctty && jobs.canAcquire(process)) jobs.acquire(process);
    driver.settle();
  }

  /** Waits for carrier, unless something says not to. The controlling process's open mends a line that has hung up. */
  connect(done: Callback<void>): void {
    const { modem, jobs } = this.driver;
    this.until(
      () => !this.waits() || modem.ignoresCarrier || modem.inputs.cd,
      (error) => {
        if (jobs.leader === undefined || jobs.leader.pid === this.process.pid)
          modem.hungUp &&= !modem.ignoresCarrier && !modem.inputs.cd;
        done(error);
      },
    );
  }

  /** One read(2). */
  read(size: number, done: Callback<Buffer>): void {
    const wait = this.waits() ? "as the modes say" : "never";
    this.post(size, wait, (error, bytes) => {
      done(error, bytes);
      return false;
    });
  }

  /** Reads again and again, whatever MIN is, for as long as `take` gives true. The result stops that. */
  readOn(size: number, take: (error: Error | undefined, bytes: Buffer) => boolean): () => void {
    return this.post(size, "until data", take);
  }

  write(bytes: Uint8Array, forStream: boolean, done: Callback<number>): void {
    const { driver } = this;
    this.admit("write", (error) => {
      if (error !== undefined) return done(error, 0);
      const abandon = (): void => {
        driver.writes.cancel(write);
        done(closed(), 0);
      };
      const write: Write = {
        bytes,
        waits: forStream || this.waits(),
        done: (count) => {
          this.calls.delete(abandon);
          if (count === bytes.length || (count > 0 && !forStream)) done(undefined, count);
          else if (!driver.modem.isDisconnected) done(failure("EAGAIN", "there is no room to write"), 0);
          else
            done(
              driver.modes.quirk.countsZeroWithoutCarrier && !forStream
                ? undefined
                : failure("EIO", "the line has hung up"),
              0,
            );
        },
      };
      this.calls.add(abandon);
      driver.writes.add(write);
      driver.settle();
    });
  }

  /** Applies job control. A process that is stopped goes on with its call when its group comes to the foreground. */
  admit(access: Access | undefined, done: Callback<void>): void {
    const { jobs } = this.driver;
    let admitted: boolean;
    try {
      if (!this.isOpen) throw closed();
      admitted = access === undefined || jobs.admits(this.process, access);
    } catch (error) {
      done(error as Error);
      return;
    }
    if (admitted) done(undefined);
    else this.until(() => !jobs.isBackground(this.process), done);
  }

  drain(done: Callback<void>): void {
    this.until(() => this.driver.transmitter.isDrained && this.driver.writes.isIdle, done);
  }

  /** The last close waits for output, and then lets go of the line. */
  close(done: () => void): void {
    const { driver } = this;
    if (!this.isOpen) {
      done();
      return;
    }
    this.isOpen = false;
    for (const abandon of [...this.calls]) abandon();
    driver.keepTrying(() => {
      if (driver.openCount === 1 && !driver.transmitter.isDrained) return false;
      if (--driver.openCount === 0) release(driver);
      done();
      return true;
    });
  }

  private post(
    size: number,
    wait: Read["wait"],
    take: (error: Error | undefined, bytes: Buffer) => boolean,
  ): () => void {
    const { driver } = this;
    let wanted = true;
    const withdraw = (): void => {
      wanted = false;
      this.calls.delete(abandon);
      driver.reads.cancel(read);
    };
    const abandon = (error = closed()): void => {
      withdraw();
      take(error, NOTHING);
    };
    const queue: Callback<void> = (error) => {
      if (!wanted) return;
      if (error !== undefined) abandon(error);
      else driver.reads.add(read);
    };
    const read: Read = {
      size,
      wait,
      done: (bytes) => {
        const fails = bytes === undefined && !(this.flags.noDelay && driver.modes.quirk.noDelayReadsZero);
        if (take(fails ? failure("EAGAIN", "there is nothing to read") : undefined, bytes ?? NOTHING))
          this.admit("read", queue);
        else this.calls.delete(abandon);
      },
    };
    this.calls.add(abandon);
    this.admit("read", queue);
    driver.receiver.retypePending();
    driver.settle();
    return withdraw;
  }

  private waits(): boolean {
    return !this.flags.nonBlocking && !this.flags.noDelay;
  }

  private until(condition: () => boolean, done: Callback<void>): void {
    const abandon = (): void => {
      this.calls.delete(abandon);
      done(closed());
    };
    this.calls.add(abandon);
    this.driver.keepTrying(() => {
      if (this.calls.has(abandon) && !condition()) return false;
      if (this.calls.delete(abandon)) done(undefined);
      return true;
    });
  }
}

/** Opens a new line for process 1, whose controlling terminal it becomes on every system. */
export function openAsLeader(driver: Driver): Descriptor {
  const leader = { pid: 1, group: 1, session: 1 };
  const descriptor = new Descriptor(driver, leader, {});
  driver.jobs.acquire(leader);
  return descriptor;
}

function closed(): Error {
  return failure("EBADF", "the line has been closed");
}

function release(driver: Driver): void {
  const { modem, jobs, modes, state } = driver;
  if (modes.on.hupcl) modem.raise(false);
  modem.hungUp = false;
  driver.exclusive = false;
  driver.flush("input");
  driver.setFlow("output", true);
  driver.setBreak(false);
  jobs.release();
  jobs.processes.clear();
  jobs.signalsInput = false;
  if (modes.quirk.lastCloseResets) driver.setState({ ...defaultState(state.system), window: state.window });
}
