// A kernel pty that only carries bytes. It does no processing but to keep lines apart, and to apply MIN and TIME.
import { closeSync, fchmodSync, fstatSync } from "node:fs";
import { constants } from "node:os";
import { quoted } from "../../termios/error.ts";
import { CFLAG } from "../../termios/places.ts";
import type { Direction } from "../../termios/port.ts";
import { settingsFrom } from "../../termios/settings.ts";
import { copyState } from "../../termios/state.ts";
import type { Termios } from "../../termios/termios.ts";
import { store } from "../../termios/translate.ts";
import { hostLine, MODES_SIZE, openDevice } from "../host/host-line.ts";
import type { Line } from "../line.ts";
import { NO_DATA, Op } from "../os/bridge.ts";
import { carrierCall, needed } from "../os/carrier-calls.ts";
import { nodePlatform } from "../os/node-platform.ts";

const [EOF, LNEXT, NEWLINE] = [0x04, 0x16, 0x0a];
/** The most that the kernel gives in one read, and keeps in one line. */
export const PTY_CHUNK = 4095;

/** Settings under which the kernel passes everything on as it is. Speeds and sizes are the line's, for programs that are not served. */
function neutral(view: Termios, canonical: boolean, tostop: boolean): Termios {
  const state = copyState(view);
  state.words = [0, 0, view.words[CFLAG], 0, 0, 0, 0];
  store(state, settingsFrom({ icanon: +canonical, iexten: +canonical, tostop: +tostop }));
  if (canonical) store(state, settingsFrom({ eof: EOF, lnext: LNEXT }));
  return state;
}

export class CarrierPty {
  readonly path: string;
  readonly master: number;
  /** Tells it from every other terminal, in any container. */
  readonly identity: string;
  readonly deviceNumber: number;
  /** Our own descriptor of the slave, through which its queue and settings are reached even in exclusive mode. */
  readonly #slave: number;
  readonly #line: Line;
  readonly #expected = Buffer.alloc(MODES_SIZE);
  readonly #found = Buffer.alloc(MODES_SIZE);
  #state: Termios;
  #canonical = false;

  constructor() {
    this.master = needed(nodePlatform.call(Op.open, -1, 1, Buffer.from("/dev/ptmx\0")), "open /dev/ptmx");
    this.path = `/dev/pts/${needed(carrierCall("unlockPty", this.master), "unlock a pty")}`;
    this.#slave = openDevice(nodePlatform, this.path, true);
    fchmodSync(this.#slave, 0o600);
    const { dev, rdev } = fstatSync(this.#slave);
    this.identity = `${dev}:${rdev}`;
    this.deviceNumber = rdev;
    this.#line = hostLine(nodePlatform, this.#slave, quoted(this.path), false);
    this.#state = this.#line.read();
  }

  /** `view` is the line's state as Linux would hold it. */
  configure(view: Termios, canonical: boolean, tostop: boolean): void {
    const state = neutral(view, canonical, tostop);
    this.#canonical = canonical;
    this.#state = this.#line.update(() => ({ state, modes: true, window: true, when: "now" }));
    nodePlatform.call(Op.get, this.#slave, 0, this.#expected);
  }

  /** The pty's settings before and after, if a program that is not served has changed them. */
  foreignChange(): [Termios, Termios] | undefined {
    nodePlatform.call(Op.get, this.#slave, 0, this.#found);
    return this.#found.equals(this.#expected) ? undefined : [this.#state, this.#line.read()];
  }

  /** What to write to the master so that the program's read gives exactly these bytes. An empty line is an end of file. */
  encode(read: Uint8Array): Uint8Array {
    if (!this.#canonical) return read;
    const encoded = Buffer.allocUnsafe(2 * read.length + 1);
    const ended = read.at(-1) === NEWLINE;
    let size = 0;
    for (let at = 0; at < read.length - Number(ended); at++) {
      if (read[at] === NEWLINE || this.#state.slots.includes(read[at])) encoded[size++] = LNEXT;
      encoded[size++] = read[at];
    }
    encoded[size++] = ended ? NEWLINE : EOF;
    return encoded.subarray(0, size);
  }

  /** Takes back the next read that the program has not made, if there is one. */
  takeUnread(): Uint8Array | undefined {
    const buffer = Buffer.allocUnsafe(PTY_CHUNK + 1);
    const count = carrierCall("read", this.#slave, 0, buffer);
    return count > 0 || (count === 0 && this.#canonical) ? buffer.subarray(0, count) : undefined;
  }

  get unread(): number {
    return Math.max(nodePlatform.call(Op.inputQueue, this.#slave, 0, NO_DATA), 0);
  }

  flush(direction: Direction): void {
    nodePlatform.call(Op.flush, direction === "input" ? this.#slave : this.master, 0, NO_DATA);
  }

  holdWriters(held: boolean): void {
    nodePlatform.call(Op.flow, this.#slave, held ? 0 : 1, NO_DATA);
  }

  /** Unlike a port, a pty stays in exclusive mode after its last close. */
  endExclusive(): void {
    nodePlatform.call(Op.setExclusive, this.#slave, 0, NO_DATA);
  }

  /** The kernel takes only the signals of the keyboard. It sends SIGWINCH and SIGHUP by itself. */
  signal(name: string): void {
    if (name === "SIGINT" || name === "SIGQUIT" || name === "SIGTSTP")
      carrierCall("signalPty", this.master, constants.signals[name]);
  }

  /** The master is closed by whoever watches it. */
  closeSlave(): void {
    closeSync(this.#slave);
  }
}
