// The kernel pty behind a virtual port's path.
import { fchmodSync, fstatSync } from "node:fs";
import { constants } from "node:os";
import { hostLine, MODES_SIZE, packModes, readWindow, unpackModes } from "../../lines/host/host-line.ts";
import type { Line } from "../../lines/line.ts";
import { NO_DATA, Op } from "../../lines/os/bridge.ts";
import { EPOLLET, EPOLLIN, EPOLLOUT, EPOLLWRNORM, events } from "../../lines/os/events.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { closeOwned, needed, own, portCall } from "../../lines/os/port-calls.ts";
import { quoted } from "../../termios/error.ts";
import type { Termios } from "../../termios/termios.ts";

/** The most that the kernel gives in one read, and keeps in one line. */
export const PTY_CHUNK = 4095;
/** Bits of the status with which the kernel tells a master that a program has discarded input, or output. */
export const [FLUSHED_INPUT, FLUSHED_OUTPUT] = [0x1, 0x2];
/** The kernel has 19 of the 32 slots of the C library. */
const UNKEPT_SLOTS = 13;
const [TCIFLUSH, TCOOFF, TCOON] = [0, 0, 1];

export interface PtyListener {
  /** There may be output or a status to read. */
  readable(): void;
  /** A program has read, so there may be room. Only while `watchRoom` is on. */
  writable(): void;
  /** A program may have changed the settings, or closed the pty. */
  touched(): void;
}

const open = (path: string): number => nodePlatform.call(Op.open, -1, 1, Buffer.from(`${path}\0`));

export class Pty {
  readonly path: string;
  readonly master = own(needed(open("/dev/ptmx"), "open /dev/ptmx"));
  /** Its file system and its device number, which together tell it from every other terminal, in any container. */
  readonly identity: { dev: number; rdev: number };
  /** The kernel applies to the slave the settings that are asked of the master. */
  readonly #line: Line;
  readonly #expected = Buffer.alloc(MODES_SIZE);
  readonly #found = Buffer.alloc(MODES_SIZE);
  #window = readWindow(nodePlatform, this.master);
  readonly #listener: PtyListener;
  /** Our own descriptor of the slave, which reaches its queue and flow even in exclusive mode. Negative if we are locked out. */
  #slave = -1;
  readonly #status = new Uint8Array(1);
  /** A hang-up closes the pty in the middle of whatever led to it. Its descriptors may then be others' at once. */
  #isOpen = true;
  #watchesRoom = false;
  #holdsWriters = false;

  constructor(listener: PtyListener) {
    this.#listener = listener;
    this.path = `/dev/pts/${needed(portCall("unlockPty", this.master), "unlock a pty")}`;
    this.#openSlave();
    fchmodSync(needed(this.#slave, `open ${this.path}`), 0o600);
    this.identity = fstatSync(this.#slave);
    this.#line = hostLine(nodePlatform, this.master, quoted(this.path), false);
    this.hasNewSettings();
    this.remind();
  }

  /** The session whose controlling terminal it is, or a negative number. */
  get session(): number {
    return portCall("sessionOf", this.master);
  }

  /** How many bytes a program could read. Those written a moment ago may not count yet. */
  get unread(): number {
    return Math.max(this.#onSlave(Op.inputQueue), 0);
  }

  /** This is exact, since the kernel first finishes with what was written. */
  get hasUnread(): boolean {
    return this.#onSlave(Op.pollInput) > 0;
  }

  /** Whether there is output, or a status, to read. */
  get hasOutput(): boolean {
    return this.#isOpen && nodePlatform.call(Op.pollInput, this.master, 0, NO_DATA) > 0;
  }

  get holdsWriters(): boolean {
    return this.#holdsWriters;
  }

  /** A program went into exclusive mode in the moment in which our descriptor was closed. */
  get isLockedOut(): boolean {
    return this.#slave < 0;
  }

  /**
   * Whether any program has it open. A master polls as hung up exactly when no descriptor of its slave is open, so ours
   * is closed for a moment. `closed` runs at the start of that moment.
   */
  isOpenElsewhere(closed: () => void): boolean {
    const wasExclusive = this.#onSlave(Op.getExclusive) === 1;
    if (wasExclusive) this.#onSlave(Op.setExclusive, 0);
    this.#closeSlave();
    closed();
    const isOpen = portCall("hasHungUp", this.master) === 0;
    this.#openSlave();
    // A pty would stay exclusive after its last close, which a port does not.
    if (wasExclusive && isOpen) this.#onSlave(Op.setExclusive, 1);
    return isOpen;
  }

  /** Whether a program has changed the settings since they were last read or written. */
  hasNewSettings(): boolean {
    if (!this.#isOpen) return false;
    nodePlatform.call(Op.get, this.master, 0, this.#found);
    return !this.#found.equals(this.#expected);
  }

  /** Those that `hasNewSettings` last found. */
  settings(): Termios {
    this.#found.copy(this.#expected);
    return unpackModes(this.#found, this.#window);
  }

  /** The window size, if a program has changed it since it was last read or written. */
  takeNewWindow(): number[] | undefined {
    const before = this.#window;
    this.#window = readWindow(nodePlatform, this.master);
    return `${before}` === `${this.#window}` ? undefined : this.#window;
  }

  /** Gives the settings that the pty then has. What is as it was is not written, lest a program's own change be undone. */
  configure(state: Termios): Termios {
    const bytes = packModes(state).fill(0, MODES_SIZE - UNKEPT_SLOTS);
    const modes = !this.#expected.equals(bytes);
    const window = `${this.#window}` !== `${state.window}`;
    this.#window = [...state.window];
    if (modes || window) this.#line.update(() => ({ state, modes, window, when: "now" }));
    // Not as read back, which might be another program's change already.
    this.#expected.set(bytes);
    return state;
  }

  /** Reads output into `buffer` from `at`, and gives its length. The first byte of `buffer` gets the status, or 0. */
  read(buffer: Uint8Array, at: number): number {
    buffer[0] = 0;
    return this.#isOpen ? Math.max(portCall("readPacket", this.master, at, buffer) - 1, 0) : 0;
  }

  takeStatus(): number {
    this.read(this.#status, 1);
    return this.#status[0];
  }

  /** Gives how many bytes there was room for. */
  write(bytes: Uint8Array): number {
    return this.#isOpen ? Math.max(portCall("write", this.master, 0, bytes), 0) : bytes.length;
  }

  /** Takes back some of what no program has read. */
  takeUnread(): Uint8Array {
    const buffer = Buffer.allocUnsafe(PTY_CHUNK + 1);
    return buffer.subarray(0, Math.max(portCall("read", this.#slave, 0, buffer), 0));
  }

  discardInput(): void {
    this.#onSlave(Op.flush, TCIFLUSH);
    // That was no program's doing.
    this.takeStatus();
  }

  discardOutput(): void {
    nodePlatform.call(Op.flush, this.master, TCIFLUSH, NO_DATA);
  }

  /** While writers are held, the port takes nothing and does not poll as writable. */
  holdWriters(held: boolean): void {
    if (held === this.#holdsWriters) return;
    this.#holdsWriters = held;
    this.#onSlave(Op.flow, held ? TCOOFF : TCOON);
    // The kernel sends the echo that was held too only at the next write.
    if (!held) portCall("write", this.#slave);
  }

  watchRoom(on: boolean): void {
    if (on === this.#watchesRoom) return;
    this.#watchesRoom = on;
    this.remind();
  }

  /** The kernel tells only of changes. This has it tell again of output that is waiting. */
  remind(): void {
    if (!this.#isOpen) return;
    events().watch(this.master, EPOLLIN | EPOLLET | (this.#watchesRoom ? EPOLLOUT : 0), (ready) => {
      if (this.isLockedOut) this.#listener.touched();
      if (ready & EPOLLIN && this.#isOpen) this.#listener.readable();
      if (ready & EPOLLOUT && this.#isOpen) this.#listener.writable();
    });
  }

  /** The kernel takes only the signals of the keyboard. It sends SIGWINCH and SIGHUP by itself. */
  signal(name: string): void {
    if (name === "SIGINT" || name === "SIGQUIT" || name === "SIGTSTP")
      portCall("signalPty", this.master, constants.signals[name]);
  }

  /** Hangs up on every program that has it open. */
  close(): void {
    this.#isOpen = false;
    this.#closeSlave();
    events().unwatch(this.master);
    closeOwned(this.master);
  }

  #openSlave(): void {
    this.#slave = open(this.path);
    // A change of settings wakes all who wait on the slave. Data and room wake only those who wait for other events.
    if (this.#slave >= 0) events().watch(own(this.#slave), EPOLLWRNORM | EPOLLET, () => this.#listener.touched());
  }

  #closeSlave(): void {
    if (this.#slave < 0) return;
    events().unwatch(this.#slave);
    closeOwned(this.#slave);
    this.#slave = -1;
  }

  #onSlave(operation: number, argument = 0): number {
    return nodePlatform.call(operation, this.#slave, argument, NO_DATA);
  }
}
