// Joins a pty, which real programs open, to the program's side of a simulated driver.
//
//   program ── read, write ──▶ pty ◀──▶ Carrier ◀──▶ Driver
//      └────── terminal requests, through the Switchboard ──────┘
import { dirname } from "node:path";
import { type Descriptor, openAsLeader } from "../../discipline/descriptor.ts";
import type { Driver, Relay } from "../../discipline/driver.ts";
import { NullModemLead } from "../../discipline/null-modem.ts";
import { BURST } from "../../discipline/output/queue.ts";
import type { Queue } from "../../termios/port.ts";
import { copyState, get, set, settingsOf } from "../../termios/state.ts";
import type { Termios } from "../../termios/termios.ts";
import { carrierCall } from "../os/carrier-calls.ts";
import { EPOLLET, EPOLLIN, EPOLLOUT, type Events, IN_CLOSE_NOWRITE, IN_CLOSE_WRITE, IN_OPEN } from "../os/events.ts";
import { Backlog } from "./backlog.ts";
import { LinuxView } from "./linux-view.ts";
import { CarrierPty, PTY_CHUNK } from "./pty.ts";

/** What Linux buffers in front of a port's line discipline. Beyond it, a paced line without flow control loses input. */
const MOST_BACKLOG = 640 * 1024;
/** Output that a request has made us take early. Beyond it, writers are held. */
const MOST_TAKEN = 128 * 1024;
const STRAIGHT_READS = 256;
const OPENS_AND_CLOSES = IN_OPEN | IN_CLOSE_WRITE | IN_CLOSE_NOWRITE;

const scratch = Buffer.allocUnsafeSlow(BURST);

export class Carrier implements Relay {
  readonly driver: Driver;
  readonly view = new LinuxView();
  /** Called when a hang-up has replaced the pty. */
  onRenewed = (): void => {};
  readonly #events: Events;
  #pty!: CarrierPty;
  #endWatches: (() => void)[] = [];
  #watchesRoom = false;
  #opens = 0;
  #descriptor: Descriptor | undefined;
  /** How to abandon each of the program's writes that the driver has not taken whole. */
  readonly #writes = new Set<{ withdraw: () => void }>();
  #mayHaveOutput = false;
  #pulling = false;
  #holdsWriters = false;
  #backlog!: Backlog;
  #reading = false;
  /** The carrier that has output for this one, and waits for room. */
  #feeder: Carrier | undefined;
  #closed = false;

  constructor(driver: Driver, events: Events) {
    this.driver = driver;
    this.#events = events;
    this.#attach();
    driver.relay = this;
    driver.keepTrying(() => {
      if (!this.#closed && this.#descriptor !== undefined && driver.modem.isDisconnected) this.#hangUp();
      if (this.#backlog.size === 0) this.#wakeFeeder();
      return this.#closed;
    });
  }

  get pty(): CarrierPty {
    return this.#pty;
  }

  /** Whether a program has the line open. */
  get isOpen(): boolean {
    return this.#opens > 0;
  }

  /** Input that has been received, and that no program has read yet. */
  get undelivered(): number {
    return this.#backlog.size + this.#pty.unread;
  }

  /** Brings the driver up to date with all that programs have done, and gives their descriptor if the line is open. */
  catchUp(): Descriptor | undefined {
    this.#pull(true);
    return this.#descriptor;
  }

  /** Gives the line the settings that a Linux program has asked for. */
  setView(wanted: Termios): void {
    const state = copyState(this.driver.state);
    this.view.change(state, wanted);
    this.driver.setState(state);
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.driver.relay = undefined;
    this.#detach();
  }

  unread(): number {
    return this.#regulates ? this.undelivered : 0;
  }

  giveBack(accept: (read: Uint8Array) => boolean): void {
    this.#backlog.giveBack(accept);
  }

  flush(queue: Queue): void {
    if (queue !== "output") {
      this.#backlog.clear();
      this.#pty.flush("input");
      this.#resumeReading();
    }
    if (queue !== "input") {
      this.#pty.flush("output");
      for (const { withdraw } of [...this.#writes].reverse()) withdraw();
    }
  }

  stateChanged(): void {
    const { state, modes } = this.driver;
    this.#pty.configure(this.view.of(state), modes.canonical, modes.on.tostop);
    this.#deliver();
  }

  signal(name: string): void {
    this.#pty.signal(name);
  }

  /** Whether flow control has to know how far the program has read. */
  get #regulates(): boolean {
    const { on } = this.driver.modes;
    return this.driver.paced && (on.ixoff || on.crtsxoff || on.rtsxoff || on.dtrxoff || on.isxoff);
  }

  #attach(): void {
    this.#pty = new CarrierPty();
    this.#backlog = new Backlog(this.#pty);
    this.#watch(false);
    // inotify merges two like events in a row. With the folder watched too, no two in a row are alike.
    this.#endWatches = [
      this.#events.watchPath(dirname(this.#pty.path), OPENS_AND_CLOSES, () => {}),
      this.#events.watchPath(this.#pty.path, OPENS_AND_CLOSES, (mask) =>
        mask & IN_OPEN ? this.#opened() : this.#closedOnce(),
      ),
    ];
    this.stateChanged();
  }

  /** Closing the master hangs up on every program that has the slave open. */
  #detach(): void {
    const descriptor = this.#descriptor;
    [this.#descriptor, this.#opens, this.#mayHaveOutput, this.#holdsWriters] = [undefined, 0, false, false];
    this.#backlog.clear();
    for (const end of this.#endWatches) end();
    this.#pty.closeSlave();
    this.#events.drop(this.#pty.master);
    const { relay } = this.driver;
    this.driver.relay = undefined;
    descriptor?.close(() => {});
    this.driver.relay = relay;
  }

  #hangUp(): void {
    this.#detach();
    this.#attach();
    this.onRenewed();
  }

  #watch(forRoom: boolean): void {
    this.#watchesRoom = forRoom;
    // The master is also woken when the program has read most of its input.
    this.#events.watch(this.#pty.master, (EPOLLIN | EPOLLET | (forRoom ? EPOLLOUT : 0)) >>> 0, (events) => {
      this.#mayHaveOutput ||= (events & EPOLLIN) !== 0;
      this.#pull(false);
      if ((events & EPOLLOUT) === 0 || this.#closed) return;
      this.#deliver();
      this.driver.settle();
    });
  }

  /** Watching anew has the kernel tell again of output that is waiting. */
  #pullLater(): void {
    if (!this.#closed) this.#watch(this.#watchesRoom);
  }

  #wakeFeeder(): void {
    const feeder = this.#feeder;
    this.#feeder = undefined;
    if (feeder !== undefined) feeder.#pullLater();
  }

  #opened(): void {
    if (this.#opens++ > 0) return;
    // While the last user's output is still going out, the line has not been closed.
    if (this.#descriptor !== undefined) return;
    this.#descriptor = openAsLeader(this.driver);
    this.#resumeReading();
  }

  #closedOnce(): void {
    if (this.#opens === 0 || --this.#opens > 0) return;
    this.#pty.endExclusive();
    this.catchUp()?.drain(() => {
      const descriptor = this.#descriptor;
      if (this.#opens > 0) return;
      this.#descriptor = undefined;
      descriptor?.close(() => {});
    });
  }

  /** A program that is not served changes only the pty. What it asks of that is taken for the line. */
  #adoptForeignChange(): void {
    const [before, after] = this.#pty.foreignChange() ?? [];
    if (before === undefined || after === undefined) return;
    const wanted = this.view.of(this.driver.state);
    const onlySpeed = [0, 1, 3].every((word) => before.words[word] === after.words[word]);
    // A pty forces eight bits and no parity, so those say nothing of what was asked.
    for (const [name, value] of settingsOf(after))
      if (!["csize", "parenb", "cread"].includes(name) && (!onlySpeed || get(before, name) !== value))
        set(wanted, name, value);
    this.setView(wanted);
  }

  /** Takes the program's output: as fast as the driver does, or before a request, all of it. */
  #pull(all: boolean): void {
    if (this.#pulling || this.#closed) return;
    this.#pulling = true;
    try {
      this.#mayHaveOutput ||= all;
      const lead = this.driver.farEnd instanceof NullModemLead ? this.driver.farEnd : undefined;
      const peer = lead?.receiver.relay instanceof Carrier ? lead.receiver.relay : undefined;
      if (this.#mayHaveOutput) {
        for (const end of [this, peer]) if (end !== undefined) end.#adoptForeignChange();
        if (!all && !this.#holdsWriters && this.#descriptor && peer && lead?.isStraight) {
          this.#copyStraight(peer);
          return;
        }
      }
      // Reads are few in each turn, so that a busy writer keeps nobody else waiting.
      for (
        let reads = 0;
        this.#mayHaveOutput && this.#descriptor !== undefined && (all || this.#writes.size === 0);
        reads++
      ) {
        if (reads === 4 && !all) {
          this.#pullLater();
          return;
        }
        if (all && (reads === 4 || this.driver.writes.unqueued > MOST_TAKEN)) this.#holdWriters(true);
        this.#write(this.#descriptor, this.#readOutput(all));
      }
      if (this.#writes.size === 0) this.#holdWriters(false);
    } finally {
      this.#pulling = false;
    }
  }

  /** Copies from pty to pty, while the drivers would do nothing else. */
  #copyStraight(peer: Carrier): void {
    for (let reads = 0; reads < STRAIGHT_READS && this.#mayHaveOutput && peer.#backlog.size === 0; reads++) {
      const count = Math.max(carrierCall("read", this.#pty.master, 0, scratch), 0);
      this.#mayHaveOutput = count >= PTY_CHUNK;
      this.driver.counts.sent += count;
      peer.driver.counts.received += count;
      peer.#backlog.pass(scratch.subarray(0, count));
    }
    if (peer.#backlog.size > 0) {
      peer.#feeder = this;
      if (!peer.#watchesRoom) peer.#watch(true);
    } else if (this.#mayHaveOutput) this.#pullLater();
  }

  #readOutput(all: boolean): Uint8Array {
    const most = this.driver.paced && !all ? PTY_CHUNK : scratch.length - PTY_CHUNK;
    let size = 0;
    while (size < most && this.#mayHaveOutput) {
      const count = carrierCall("read", this.#pty.master, size, scratch);
      size += Math.max(count, 0);
      // After a short read the kernel tells of more by itself, but not before a request that comes next.
      this.#mayHaveOutput = all ? count > 0 : count >= PTY_CHUNK;
    }
    return Buffer.from(scratch.subarray(0, size));
  }

  #write(descriptor: Descriptor, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const write = { withdraw: (): void => {} };
    this.#writes.add(write);
    write.withdraw = descriptor.write(bytes, true, () => {
      this.#writes.delete(write);
      this.#pull(false);
    });
  }

  #holdWriters(held: boolean): void {
    if (held !== this.#holdsWriters && !this.#closed) this.#pty.holdWriters(held);
    this.#holdsWriters = held;
  }

  get #wantsInput(): boolean {
    return this.#backlog.size <= (this.driver.paced ? MOST_BACKLOG : 0);
  }

  #resumeReading(): void {
    if (this.#reading || !this.#wantsInput || this.#descriptor === undefined) return;
    this.#reading = true;
    const take = (error: Error | undefined, bytes: Buffer): boolean => {
      if (error === undefined && !this.driver.modem.isDisconnected) {
        this.#backlog.add(bytes);
        this.#deliver();
      }
      this.#reading = error === undefined && !this.driver.modem.isDisconnected && this.#wantsInput;
      return this.#reading;
    };
    this.#descriptor.readOn(PTY_CHUNK + 1, take, "for any byte");
  }

  #deliver(): void {
    if (this.#backlog.size > 0) this.#adoptForeignChange();
    this.#backlog.deliver();
    const forRoom = this.#backlog.size > 0 || this.#regulates;
    if (forRoom !== this.#watchesRoom) this.#watch(forRoom);
    this.#resumeReading();
  }
}
