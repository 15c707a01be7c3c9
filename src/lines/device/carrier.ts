// Joins a pty, which real programs open, to the program's side of a simulated driver.
//
//   program ── read, write ──▶ pty ◀──▶ Carrier ◀──▶ Driver
//      └────── terminal requests, through the Switchboard ──────┘
import { dirname } from "node:path";
import { type Descriptor, openAsLeader } from "../../discipline/descriptor.ts";
import type { Driver, Relay } from "../../discipline/driver.ts";
import { NullModemLead } from "../../discipline/null-modem.ts";
import type { Queue } from "../../termios/port.ts";
import { copyState, get, set, settingsOf } from "../../termios/state.ts";
import type { Termios } from "../../termios/termios.ts";
import { EPOLLET, EPOLLIN, EPOLLOUT, type Events, IN_CLOSE_NOWRITE, IN_CLOSE_WRITE, IN_OPEN } from "../os/events.ts";
import { Backlog } from "./backlog.ts";
import { LinuxView } from "./linux-view.ts";
import { CarrierPty, PTY_CHUNK } from "./pty.ts";
import { Pump } from "./pump.ts";

/** What Linux buffers in front of a port's line discipline. Beyond it, a paced line without flow control loses input. */
const MOST_BACKLOG = 640 * 1024;
const OPENS_AND_CLOSES = IN_OPEN | IN_CLOSE_WRITE | IN_CLOSE_NOWRITE;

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
  #pump!: Pump;
  #backlog!: Backlog;
  #reading = false;
  /** Ends the write of the other end's that was passed straight into the backlog. */
  #onRoom: (() => void) | undefined;
  #closed = false;

  constructor(driver: Driver, events: Events) {
    this.driver = driver;
    this.#events = events;
    this.#attach();
    driver.relay = this;
    driver.keepTrying(() => {
      if (!this.#closed && this.#descriptor !== undefined && driver.modem.isDisconnected) this.#hangUp();
      this.#offerRoom();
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
    this.#pump.empty();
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
    if (queue !== "input") this.#pump.discard();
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
    this.#pump = new Pump(this.#pty, {
      isOpen: () => this.#descriptor !== undefined,
      isPaced: () => this.driver.paced,
      unqueued: () => this.driver.writes.unqueued,
      catchUp: (hasRead) => {
        if (hasRead) this.#events.catchUp();
        for (const end of [this, this.#peer]) if (end !== undefined && !end.#closed) end.#adoptForeignChange();
      },
      write: (bytes, isFirst, done) => this.#write(bytes, isFirst, done),
      remind: () => this.#watch(this.#watchesRoom),
    });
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
    [this.#descriptor, this.#opens] = [undefined, 0];
    this.#pump.stop();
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
      if (events & EPOLLIN) this.#pump.wake();
      if ((events & EPOLLOUT) === 0 || this.#closed) return;
      // The drivers have no part in a straight write until it has ended.
      if (this.#onRoom !== undefined && this.#backlog.writeRest() > 0) return;
      this.#deliver();
      this.driver.settle();
    });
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
    const close = (): void => {
      const descriptor = this.#descriptor;
      if (this.#opens > 0) return;
      this.#descriptor = undefined;
      descriptor?.close(() => {});
    };
    this.#pump.empty(() => this.#descriptor?.drain(close));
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

  /** The carrier at the other end of a null modem. */
  get #peer(): Carrier | undefined {
    const { farEnd } = this.driver;
    return farEnd instanceof NullModemLead && farEnd.receiver.relay instanceof Carrier
      ? farEnd.receiver.relay
      : undefined;
  }

  /** While the drivers would do nothing to the bytes, they are copied from pty to pty. */
  #write(bytes: Uint8Array, isFirst: boolean, done: () => void): () => void {
    const peer = this.#peer;
    if (peer === undefined || !isFirst || !(this.driver.farEnd as NullModemLead).isStraight)
      return (this.#descriptor as Descriptor).write(Buffer.from(bytes), true, done);
    this.driver.counts.sent += bytes.length;
    peer.driver.counts.received += bytes.length;
    peer.#backlog.pass(bytes);
    peer.#onRoom = done;
    if (peer.#backlog.size > 0 && !peer.#watchesRoom) peer.#watch(true);
    peer.#offerRoom();
    return () => {};
  }

  #offerRoom(): void {
    const onRoom = this.#onRoom;
    if (this.#backlog.size > 0) return;
    this.#onRoom = undefined;
    onRoom?.();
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
    const hadBacklog = this.#backlog.size > 0;
    if (hadBacklog) this.#adoptForeignChange();
    this.#backlog.deliver();
    // A stream fills the pty again and again, so the watch stays until it has once been needless.
    const forRoom = this.#backlog.size > 0 || this.#regulates || (hadBacklog && this.#watchesRoom);
    if (forRoom !== this.#watchesRoom) this.#watch(forRoom);
    this.#resumeReading();
  }
}
