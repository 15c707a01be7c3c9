// Output processing: mappings, the column, tabs, delays and fill.
import { type Delay, FILL_THE_TIME } from "../../termios/behaviour.ts";
import type { Bytes } from "../bytes.ts";
import { isContinuation, isControl, isLower, xcaseEscape } from "../characters.ts";
import type { Current } from "../modes.ts";
import { BACKSLASH, BS, CR, DEL, frameLength, NL, SPACE, TAB } from "../modes.ts";
import { plainText } from "./plain-text.ts";
import { BURST, MOST_FILLS, OUTPUT_HIGH_WATER, type OutputQueue } from "./queue.ts";

const EOT = 0x04;
const VT = 0x0b;
const FF = 0x0c;
const TILDE = 0x7e;
const BACKQUOTE = 0x60;
const EXPAND_TABS = 3;
const SHORTEST_QUICK = 24;

/** In the table of widths, a byte that needs more than copying. */
export const PROCESSED = 2;

export class Output {
  readonly #line: Current & { readonly paced: boolean };
  readonly #queue: OutputQueue;
  /** For each byte that goes out unchanged, the columns that it takes; else PROCESSED. */
  readonly #widths = new Uint8Array(256);
  #column = 0;
  #lineColumn = 0;
  #plainText = false;
  #plainNewline = false;
  /** The two columns as they were when everything had been sent. */
  readonly #sentColumns = [0, 0];

  constructor(line: Current & { readonly paced: boolean }, queue: OutputQueue) {
    this.#line = line;
    this.#queue = queue;
  }

  get column(): number {
    return this.#column;
  }

  /** The column at which the line being edited began. Erasing a tab needs it. */
  get lineColumn(): number {
    return this.#lineColumn;
  }

  get isFull(): boolean {
    return this.#queue.length >= OUTPUT_HIGH_WATER;
  }

  get room(): number {
    return this.#queue.room;
  }

  widthOf(byte: number): number {
    return this.#widths[byte];
  }

  /** To be called after each change of modes. */
  configure(): void {
    const { modes } = this.#line;
    const { on, delays, behaviour } = modes;
    const countsAll = behaviour.column === "everyByte";
    this.#plainText = !on.olcuc && !on.tilde && !on.xcase;
    this.#plainNewline =
      on.onlcr && !on.onocr && !on.onlret && delays.nldly === undefined && delays.crdly === undefined;
    for (let byte = 0; byte < 256; byte++) {
      const mapped =
        (on.olcuc && isLower(byte, modes)) ||
        (on.tilde && byte === TILDE) ||
        (on.xcase && xcaseEscape(byte, modes) !== undefined);
      const processed = mapped || (byte >= BS && byte <= CR) || (byte === EOT && on.onoeot);
      const width = isControl(byte) || (isContinuation(byte, modes) && !countsAll) ? 0 : 1;
      this.#widths[byte] = !on.opost ? Number(countsAll) : processed ? PROCESSED : width;
    }
  }

  /** Processes bytes from `start` until the queue is at its high-water mark, and gives the position reached. */
  write(source: Bytes, start: number, sentAtOnce: boolean): number {
    if (!sentAtOnce || !this.#queue.isEmpty) return this.#fillTo(OUTPUT_HIGH_WATER, source, start);
    return this.#queue.takeBurst(() => this.#fillTo(BURST, source, start));
  }

  #fillTo(mark: number, source: Bytes, start: number): number {
    const queue = this.#queue;
    // Each byte may become two, which the room above the mark allows for.
    const text = source.array.subarray(start, start + Math.max(mark - queue.length, 0));
    if (!this.#line.modes.on.opost) {
      this.sendRun(source, start, start + text.length, text.length * this.#widths[SPACE]);
      return start + text.length;
    }
    const quick = this.#plainText && text.length >= SHORTEST_QUICK ? plainText() : null;
    quick?.load(text, this.#widths);
    let at = 0;
    while (at < text.length && queue.length < mark) {
      if (quick !== null) {
        const copied = quick.copy(
          at,
          Math.min(text.length, at + mark - queue.length),
          this.#column,
          this.#plainNewline,
        );
        queue.pushRun(quick.memory, copied.start, copied.end);
        at = copied.at;
        this.#column = copied.column;
        if (copied.hadNewline) this.#lineColumn = 0;
      }
      if (at < text.length && queue.length < mark) this.put(text[at++], true);
    }
    return start + at;
  }

  /** Processes one byte. What is echoed as it is typed carries its own xcase backslashes. */
  put(byte: number, escapes: boolean): void {
    const { on, delays } = this.#line.modes;
    const width = this.#widths[byte];
    if (width !== PROCESSED) this.send(byte, width);
    else if (byte === NL) this.#newline();
    else if (byte === CR) this.#carriageReturn();
    else if (byte === TAB) this.#tab();
    else if (byte === BS) {
      this.send(BS, this.#column > 0 ? -1 : 0);
      this.#delay(delays.bsdly, 1);
    } else if (byte === VT || byte === FF) {
      this.send(byte, 0);
      this.#delay(byte === VT ? delays.vtdly : delays.ffdly, 0);
    } else if (byte !== EOT) {
      const shown = on.tilde && byte === TILDE ? BACKQUOTE : byte;
      const escaped = on.xcase && escapes ? xcaseEscape(shown, this.#line.modes) : undefined;
      if (escaped !== undefined) this.send(BACKSLASH, 1);
      const sent = escaped ?? (on.olcuc && isLower(shown, this.#line.modes) ? shown - 0x20 : shown);
      this.send(sent, isContinuation(sent, this.#line.modes) ? 0 : 1);
    }
  }

  /** Queues a byte as it is. */
  send(byte: number, width: number): void {
    this.#queue.push(byte);
    this.#column += width;
  }

  /** Queues bytes as they are. There must be room. */
  sendRun(source: Bytes, start: number, end: number, columns: number): void {
    this.#queue.pushRun(source, start, end);
    this.#column += columns;
  }

  /** The line being edited starts in this column. */
  beginLine(column = this.#column): void {
    this.#lineColumn = column;
  }

  /** Corrects the column, and sends nothing. */
  moveTo(column: number): void {
    this.#column = column;
  }

  allSent(): void {
    this.#sentColumns[0] = this.#column;
    this.#sentColumns[1] = this.#lineColumn;
  }

  /** The first few bytes may be `spared`. */
  flush(spared: number): void {
    // What is discarded never moved the carriage.
    const isUndone = this.#line.modes.behaviour.column === "asSent" && !this.#queue.isEmpty;
    if (isUndone) [this.#column, this.#lineColumn] = this.#sentColumns;
    this.#queue.cutTo(spared);
  }

  #newline(): void {
    const { on, behaviour } = this.#line.modes;
    if (on.onlcr && (this.#column > 0 || !on.onocr || behaviour.newline !== "underOnocr")) this.#returnCarriage(CR);
    this.#feedLine();
    this.#lineColumn = this.#column;
  }

  #carriageReturn(): void {
    const { on, behaviour } = this.#line.modes;
    if (on.onocr && this.#column === 0 && !(on.ocrnl && behaviour.mappedReturn === "always")) return;
    if (!on.ocrnl) this.#returnCarriage(CR);
    else if (behaviour.mappedReturn === "stillReturns") this.#returnCarriage(NL);
    else this.#feedLine();
  }

  #feedLine(): void {
    const { on, behaviour } = this.#line.modes;
    if (on.onlret || behaviour.newline === "returnsCarriage") this.#returnCarriage(NL);
    else {
      this.send(NL, 0);
      this.#delay(this.#line.modes.delays.nldly, this.#column);
    }
  }

  #returnCarriage(byte: number): void {
    const travelled = this.#column;
    this.send(byte, -travelled);
    this.#lineColumn = 0;
    this.#delay(this.#line.modes.delays.crdly, travelled);
  }

  #tab(): void {
    const width = 8 - (this.#column & 7);
    if (this.#line.modes.value.tabdly === EXPAND_TABS) for (let count = 0; count < width; count++) this.send(SPACE, 1);
    else {
      this.send(TAB, width);
      this.#delay(this.#line.modes.delays.tabdly, width);
    }
  }

  #delay(delay: Delay | undefined, columns: number): void {
    if (delay === undefined) return;
    const { on, value, framing } = this.#line.modes;
    const milliseconds = Math.max(0, delay.milliseconds + delay.perColumn * columns);
    if (on.ofill) {
      const filling = Math.min(Math.ceil((milliseconds * value.ospeed) / frameLength(framing) / 1000), MOST_FILLS);
      for (let left = delay.fills === FILL_THE_TIME ? filling : delay.fills; left > 0; left--)
        this.send(on.ofdel ? DEL : 0, 0);
    } else if (this.#line.paced && milliseconds > 0) {
      this.#queue.pause(milliseconds, false);
    }
  }
}
