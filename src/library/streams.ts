// The two ends of a simulated line as Node streams.
import { Duplex } from "node:stream";
import type { Descriptor } from "../discipline/descriptor.ts";
import type { Driver } from "../discipline/driver.ts";
import type { FarEnd } from "../discipline/wire/far-end.ts";

const HIGH_WATER = 65536;

/** The terminal's end: what is written to it is typed, and what is read from it is the screen's. */
export class TerminalEnd extends Duplex implements FarEnd {
  /** Set as soon as the driver exists, which needs its far end first. */
  driver!: Driver;
  onBreak: () => void = () => {};
  private wanted = true;
  private ended = false;

  constructor() {
    super({ highWaterMark: HIGH_WATER });
  }

  receive(bytes: Buffer): void {
    if (!this.ended && !this.destroyed) this.wanted = this.push(bytes);
  }

  room(): number {
    return this.wanted || this.ended || this.destroyed ? Number.POSITIVE_INFINITY : 0;
  }

  isListening(): boolean {
    return this.listenerCount("data") + this.listenerCount("readable") > 0;
  }

  idle(): void {}

  breakChanged(on: boolean): void {
    if (on) this.onBreak();
  }

  settled(): void {}

  endOutput(): void {
    if (!this.ended) this.push(null);
    this.ended = true;
  }

  override _read(): void {
    this.wanted = true;
    this.driver.settle();
  }

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    const { driver } = this;
    let position = 0;
    driver.relay?.refresh();
    driver.keepTrying(() => {
      const before = position;
      position = this.destroyed ? chunk.length : driver.chip.receive(chunk, position, true);
      if (position > before) driver.settle();
      if (position === chunk.length) done();
      return position === chunk.length;
    });
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.driver.settle();
    done(error);
  }
}

/** The program's end: a chunk for each read, so a line at a time in canonical mode. */
export class ProgramEnd extends Duplex {
  readonly #descriptor: Descriptor;
  readonly #terminal: TerminalEnd;
  #ended = false;
  #reading = false;
  #withdraw = (): void => {};

  constructor(descriptor: Descriptor, terminal: TerminalEnd) {
    super({ highWaterMark: HIGH_WATER });
    this.#descriptor = descriptor;
    this.#terminal = terminal;
    if (terminal.writableFinished) this.#endAfterInput();
    else terminal.once("finish", () => this.#endAfterInput());
  }

  override _read(): void {
    if (this.#reading || this.#ended) return;
    this.#reading = true;
    this.#withdraw = this.#descriptor.readOn(HIGH_WATER, (error, bytes) => this.#take(error, bytes));
  }

  override _write(chunk: Buffer, _encoding: string, done: (error?: Error) => void): void {
    this.#descriptor.write(chunk, true, (error) => done(error));
  }

  override _final(done: (error?: Error) => void): void {
    this.#descriptor.drain((error) => {
      this.#terminal.endOutput();
      done(error);
    });
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#withdraw();
    done(error);
  }

  #endInput(): void {
    if (!this.#ended) this.push(null);
    this.#ended = true;
    this.#withdraw();
  }

  #take(error: Error | undefined, bytes: Buffer): boolean {
    if (error !== undefined && (error as NodeJS.ErrnoException).code !== "EBADF") this.destroy(error);
    else if (bytes.length === 0) this.#endInput();
    // Pushing may ask for more at once, and that must not start a second reader.
    this.#reading = bytes.length > 0 && this.push(bytes);
    return this.#reading;
  }

  /** When the terminal has no more to type, the program gets what can still be read, and then the end. */
  #endAfterInput(): void {
    const { driver } = this.#descriptor;
    driver.keepTrying(() => {
      if (!driver.modes.canonical && driver.reads.hasInput && this.#reading) this.push(driver.takeRest());
      const exhausted = !driver.reads.hasInput;
      if (exhausted) this.#endInput();
      return exhausted;
    });
  }
}
