// Output processing: mappings, the column, tabs, delays and fill.
import { type Delay, FILL_THE_TIME } from "../termios/behaviour.ts";
import { isContinuation, isControl, isLower, xcaseEscape } from "./characters.ts";
import type { Driver } from "./driver.ts";
import { BACKSLASH, BS, CR, DEL, frameLength, type Modes, NL, SPACE, TAB } from "./modes.ts";
import { MOST_FILLS, OUTPUT_HIGH_WATER, OutputQueue } from "./output-queue.ts";

const EOT = 0x04;
const VT = 0x0b;
const FF = 0x0c;
const TILDE = 0x7e;
const BACKQUOTE = 0x60;
const EXPAND_TABS = 3;

/** In the table of widths, a byte that needs more than copying. */
export const PROCESSED = 2;

export class Output {
  readonly queue = new OutputQueue();
  column = 0;
  /** The column at which the line being edited began. Erasing a tab needs it. */
  lineColumn = 0;
  /** For each byte that goes out unchanged, the columns that it takes; else PROCESSED. */
  readonly widths = new Uint8Array(256);
  private readonly driver: Driver;
  private modes!: Modes;
  private plainText = false;
  private plainNewline = false;
  /** The two columns as they were when everything had been sent. */
  private sentColumns = [0, 0];

  constructor(driver: Driver) {
    this.driver = driver;
  }

  configure(modes: Modes): void {
    this.modes = modes;
    const { on, delays } = modes;
    this.plainText = on.opost && !on.olcuc && !on.tilde && !on.xcase;
    this.plainNewline = on.onlcr && !on.onocr && !on.onlret && delays.nldly === undefined && delays.crdly === undefined;
    for (let byte = 0; byte < 256; byte++) {
      const mapped =
        (on.olcuc && isLower(byte, modes)) ||
        (on.tilde && byte === TILDE) ||
        (on.xcase && xcaseEscape(byte, modes) !== undefined);
      const processed = mapped || (byte >= BS && byte <= CR) || (byte === EOT && on.onoeot);
      this.widths[byte] = !on.opost
        ? 0
        : processed
          ? PROCESSED
          : isControl(byte) || isContinuation(byte, modes)
            ? 0
            : 1;
    }
  }

  /** Processes bytes from `start` until the queue is at its high-water mark, and gives the position reached. */
  write(source: Uint8Array, start: number): number {
    const { queue } = this;
    const view = new DataView(source.buffer, source.byteOffset, source.length);
    let at = start;
    while (at < source.length && queue.length < OUTPUT_HIGH_WATER) {
      queue.compact();
      // Room for each byte to become two.
      const end = Math.min(source.length, at + Math.ceil((OUTPUT_HIGH_WATER - queue.length) / 2));
      at = this.copyRun(view, at, end);
      if (at < end) this.put(source[at++], true);
    }
    return at;
  }

  /** The quick way, for bytes that go out unchanged and for plain newlines. Gives the position reached. */
  private copyRun(source: DataView, start: number, end: number): number {
    const { queue, widths, plainNewline, plainText } = this;
    const target = queue.view;
    let { tail } = queue;
    let { column } = this;
    let at = start;
    for (; at < end; at++) {
      // Four at a time, while all lie between space and tilde: any other sets a top bit in one of the two sums.
      for (; plainText && at + 4 < end; at += 4) {
        const four = source.getInt32(at, true);
        if (((four - 0x20202020) | (four + 0x01010101)) & 0x80808080) break;
        target.setInt32(tail, four, true);
        tail += 4;
        column += 4;
      }
      const byte = source.getUint8(at);
      const width = widths[byte];
      if (width !== PROCESSED) column += width;
      else if (byte === NL && plainNewline) {
        target.setUint8(tail++, CR);
        column = this.lineColumn = 0;
      } else break;
      target.setUint8(tail++, byte);
    }
    queue.tail = tail;
    this.column = column;
    return at;
  }

  /** Processes one byte. What is echoed as it is typed carries its own xcase backslashes. */
  put(byte: number, escapes: boolean): void {
    const { on, delays } = this.modes;
    const width = this.widths[byte];
    if (width !== PROCESSED) this.send(byte, width);
    else if (byte === NL) this.newline();
    else if (byte === CR) this.carriageReturn();
    else if (byte === TAB) this.tab();
    else if (byte === BS) {
      this.send(BS, this.column > 0 ? -1 : 0);
      this.delay(delays.bsdly, 1);
    } else if (byte === VT || byte === FF) {
      this.send(byte, 0);
      this.delay(byte === VT ? delays.vtdly : delays.ffdly, 0);
    } else if (byte !== EOT) {
      const shown = on.tilde && byte === TILDE ? BACKQUOTE : byte;
      const escaped = on.xcase && escapes ? xcaseEscape(shown, this.modes) : undefined;
      if (escaped !== undefined) this.send(BACKSLASH, 1);
      const sent = escaped ?? (on.olcuc && isLower(shown, this.modes) ? shown - 0x20 : shown);
      this.send(sent, isContinuation(sent, this.modes) ? 0 : 1);
    }
  }

  /** Queues a byte as it is. */
  send(byte: number, width: number): void {
    this.queue.push(byte);
    this.column += width;
  }

  allSent(): void {
    this.sentColumns[0] = this.column;
    this.sentColumns[1] = this.lineColumn;
  }

  flush(): void {
    // What is discarded never moved the carriage.
    if (!this.queue.isEmpty) [this.column, this.lineColumn] = this.sentColumns;
    this.queue.clear();
  }

  private newline(): void {
    const { on, quirk } = this.modes;
    if (on.onlcr && (this.column > 0 || !on.onocr || quirk.keepsCrOfNewline)) this.returnCarriage(CR);
    this.feedLine();
    this.lineColumn = this.column;
  }

  private carriageReturn(): void {
    if (this.modes.on.onocr && this.column === 0) return;
    if (this.modes.on.ocrnl) this.feedLine();
    else this.returnCarriage(CR);
  }

  private feedLine(): void {
    if (this.modes.on.onlret) this.returnCarriage(NL);
    else {
      this.send(NL, 0);
      this.delay(this.modes.delays.nldly, this.column);
    }
  }

  private returnCarriage(byte: number): void {
    const travelled = this.column;
    this.send(byte, -travelled);
    this.lineColumn = 0;
    this.delay(this.modes.delays.crdly, travelled);
  }

  private tab(): void {
    const width = 8 - (this.column % 8);
    if (this.modes.value.tabdly === EXPAND_TABS) for (let count = 0; count < width; count++) this.send(SPACE, 1);
    else {
      this.send(TAB, width);
      this.delay(this.modes.delays.tabdly, width);
    }
  }

  private delay(delay: Delay | undefined, columns: number): void {
    if (delay === undefined) return;
    const { on, value, framing } = this.modes;
    const milliseconds = Math.max(0, delay.milliseconds + delay.perColumn * columns);
    if (on.ofill) {
      const filling = Math.min(Math.ceil((milliseconds * value.ospeed) / frameLength(framing) / 1000), MOST_FILLS);
      for (let left = delay.fills === FILL_THE_TIME ? filling : delay.fills; left > 0; left--)
        this.send(on.ofdel ? DEL : 0, 0);
    } else if (this.driver.paced && milliseconds > 0) {
      this.queue.pause(milliseconds, false);
    }
  }
}
