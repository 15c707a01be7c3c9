// A simulated line as one process has it open: opening, closing, and calls that may wait.

import { failure } from "../termios/error.ts";
import { NOTHING } from "./bytes.ts";
import type { Driver } from "./driver.ts";
import type { Read } from "./input/reads.ts";
import type { Write } from "./output/writes.ts";
import type { Access, SimulatedProcess } from "./sessions/jobs.ts";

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
    this.driver = driver;
    this.process = process;
    this.flags = { ...flags };
    driver.open(process, !flags.noControllingTerminal);
    driver.settle();
  }

  /** Waits for carrier, unless something says not to. The controlling process's open mends a line that has hung up. */
  connect(done: Callback<void>): void {
    const { modem, jobs } = this.driver;
    this.until(
      () => !this.waits() || modem.isConnected,
      (error) => {
        if (jobs.leader === undefined || jobs.leader.pid === this.process.pid) modem.reconnect(false);
        done(error);
      },
    );
  }

  /** One read(2). The result withdraws it. */
  read(size: number, done: Callback<Buffer>): () => void {
    const wait = this.waits() ? "as the modes say" : "never";
    return this.post(size, wait, (error, bytes) => {
      done(error, bytes);
      return false;
    });
  }

  /** Reads again and again, for as long as `take` gives true. The result stops that. */
  readOn(
    size: number,
    take: (error: Error | undefined, bytes: Buffer) => boolean,
    wait: Read["wait"] = "until data",
  ): () => void {
    return this.post(size, wait, take);
  }

  /** One write(2), or for a stream, one that goes on until all is written. The result abandons it. */
  write(bytes: Uint8Array, forStream: boolean, done: Callback<number>): () => void {
    const { driver } = this;
    let withdraw = (): void => {};
    this.admit("write", (error) => {
      if (error !== undefined) return done(error, 0);
      const abandon = (error = closed()): void => {
        this.calls.delete(abandon);
        driver.writes.cancel(write);
        done(error, 0);
      };
      const write: Write = {
        bytes,
        waits: forStream || this.waits(),
        mayProceed: () => this.mayProceed("write", abandon),
        done: (count) => {
          this.calls.delete(abandon);
          if (count === bytes.length || (count > 0 && !forStream)) done(undefined, count);
          else if (!driver.modem.isDisconnected) done(failure("EAGAIN", "there is no room to write"), 0);
          else
            done(
              driver.modes.behaviour.hangUp === "signalsSession" && !forStream
                ? undefined
                : failure("EIO", "the line has hung up"),
              0,
            );
        },
      };
      withdraw = () => this.calls.has(abandon) && abandon();
      this.calls.add(abandon);
      driver.writes.add(write);
      driver.settle();
    });
    return () => withdraw();
  }

  /** Applies job control. A process that is stopped goes on with its call when nothing restrains it any more. */
  admit(access: Access | undefined, done: Callback<void>): void {
    const { jobs } = this.driver;
    if (!this.isOpen) done(closed());
    else if (access === undefined || !jobs.restrains(this.process, access)) done(undefined);
    else {
      const refusal = jobs.refusal(this.process, access);
      if (refusal !== undefined) done(refusal);
      else {
        jobs.stop(this.process, access);
        this.until(() => !jobs.restrains(this.process, access), done);
      }
    }
  }

  drain(done: Callback<void>): void {
    this.until(() => this.driver.isDrained, done);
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
      if (!driver.tryToClose()) return false;
      done();
      return true;
    });
  }

  /** Closes as if the line had never been open: it keeps its settings, and DTR and RTS are down. */
  handOver(): void {
    const { driver } = this;
    const { state } = driver;
    if (!this.isOpen) return;
    this.close(() => {
      if (driver.isOpen) return;
      driver.setState(state);
      driver.modem.raise(false);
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
      mayProceed: () => this.mayProceed("read", abandon),
      done: (bytes) => {
        const fails = bytes === undefined && !(this.flags.noDelay && driver.modes.behaviour.noDelay === "readsZero");
        if (take(fails ? failure("EAGAIN", "there is nothing to read") : undefined, bytes ?? NOTHING))
          this.admit("read", queue);
        else this.calls.delete(abandon);
      },
    };
    this.calls.add(abandon);
    this.admit("read", queue);
    driver.reads.begin();
    driver.settle();
    return withdraw;
  }

  /** A call that is waiting when its process leaves the foreground waits for its return, or fails if it cannot be stopped. */
  private mayProceed(access: Access, fail: (error: Error) => void): boolean {
    const { jobs } = this.driver;
    if (!jobs.restrains(this.process, access)) return true;
    const refusal = jobs.refusal(this.process, access);
    // Not while the driver is going through its calls.
    if (refusal !== undefined)
      this.until(
        () => true,
        () => this.calls.has(fail as () => void) && fail(refusal),
      );
    return false;
  }

  private waits(): boolean {
    return !this.flags.nonBlocking && !this.flags.noDelay;
  }

  /** Waits for a condition, or for the close. */
  until(condition: () => boolean, done: Callback<void>): void {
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
  const descriptor = new Descriptor(driver, leader, { noControllingTerminal: true });
  if (driver.jobs.leader === undefined) driver.jobs.acquire(leader);
  return descriptor;
}

function closed(): Error {
  return failure("EBADF", "the line has been closed");
}
