// The program's end of a simulated line, with the face of node:tty's streams.
import type { Duplex } from "node:stream";
import type { Descriptor } from "../discipline/descriptor.ts";
import type { Driver } from "../discipline/driver.ts";
import { checked } from "../formats/views/termios.ts";
import type { Values } from "../termios/settings.ts";
import { get } from "../termios/state.ts";
import type { Termios } from "../termios/termios.ts";
import { withValues } from "../termios/translate.ts";
import { ProgramEnd, type TerminalEnd } from "./streams.ts";

/** What process.stdin and process.stdout are at a terminal, in one stream. It emits `resize` when the window changes. */
export interface TtyStream extends Duplex {
  readonly isTTY: true;
  /** Whether `setRawMode` has been turned on. */
  readonly isRaw: boolean;
  /** The window's width. As on a new pty, it is 0 until it is set. */
  readonly columns: number;
  /** The window's height. */
  readonly rows: number;
  /** Makes the changes that Node makes to a real terminal, or takes them back. */
  setRawMode(on: boolean): this;
  /** The width and the height. */
  getWindowSize(): [number, number];
  /** Sets the window's size, as the terminal would. */
  resize(columns: number, rows: number): void;
}

/** Output is still processed, so that a newline returns the carriage. */
const NODE_RAW: Values = {
  brkint: 0,
  icrnl: 0,
  inpck: 0,
  istrip: 0,
  ixon: 0,
  onlcr: 1,
  csize: 3,
  echo: 0,
  icanon: 0,
  iexten: 0,
  isig: 0,
  min: 1,
  time: 0,
};

/** @internal */
export class TtyEnd extends ProgramEnd implements TtyStream {
  readonly isTTY = true;
  readonly #driver: Driver;
  #cooked: Termios | undefined;

  constructor(descriptor: Descriptor, terminal: TerminalEnd) {
    super(descriptor, terminal);
    this.#driver = descriptor.driver;
    let told = this.getWindowSize();
    this.#driver.keepTrying(() => {
      if (this.columns !== told[0] || this.rows !== told[1]) {
        told = this.getWindowSize();
        this.emit("resize");
      }
      return this.destroyed;
    });
  }

  get isRaw(): boolean {
    return this.#cooked !== undefined;
  }

  get columns(): number {
    return get(this.#driver.state, "columns");
  }

  get rows(): number {
    return get(this.#driver.state, "rows");
  }

  getWindowSize(): [number, number] {
    return [this.columns, this.rows];
  }

  setRawMode(on: boolean): this {
    const [{ state }, cooked] = [this.#driver, this.#cooked];
    this.#cooked = on ? (cooked ?? state) : undefined;
    if (on) this.#store(state, NODE_RAW);
    else if (cooked !== undefined) this.#store({ ...cooked, window: state.window }, {});
    return this;
  }

  resize(columns: number, rows: number): void {
    this.#store(this.#driver.state, {
      columns: checked(columns, 0xffff, "columns"),
      rows: checked(rows, 0xffff, "rows"),
    });
  }

  #store(base: Termios, values: Values): void {
    this.#driver.setState(withValues(base, values));
    this.#driver.settle();
  }
}
