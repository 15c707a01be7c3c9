// How typed and erased characters appear on the screen.

import { DISABLED } from "../../termios/notation.ts";
import type { Bytes } from "../bytes.ts";
import { isContinuation, isControl, xcaseEscape } from "../characters.ts";
import { BACKSLASH, BS, CR, type Current, NL, SPACE, TAB } from "../modes.ts";
import type { Output } from "../output/processor.ts";
import { type InputQueue, Mark, Shown } from "./queue.ts";

const CARET = 0x5e;
const SLASH = 0x2f;
const BELL = 0x07;
/** Of echo that waits for output to resume, the oldest is dropped. */
const MOST_HELD = 4096;

type Screen = Pick<Output, "put" | "send" | "sendRun" | "column" | "lineColumn" | "beginLine" | "stepBack">;
type Typed = Pick<InputQueue, "length" | "lineStart" | "lineLength" | "byteAt" | "markAt" | "shownAt" | "setShown">;

export class Echo {
  readonly #line: Current;
  readonly #input: Typed;
  readonly #screen: Screen;
  readonly #flow: { readonly isHeld: boolean };
  readonly #held: (() => void)[] = [];
  #erasing = false;
  /** How many bytes of the line were typed before a program's output, and so are no longer where they were on the screen. */
  #fouled = 0;

  constructor(line: Current, input: Typed, screen: Screen, flow: { readonly isHeld: boolean }) {
    this.#line = line;
    this.#input = input;
    this.#screen = screen;
    this.#flow = flow;
  }

  /** Whether a printing terminal's run of erased characters is still open. */
  get isErasing(): boolean {
    return this.#erasing;
  }

  /** Whether the byte at a place in the line cannot be wiped where it stands. */
  isFouled(place: number): boolean {
    return place < this.#fouled;
  }

  /** A program has written. */
  foul(): void {
    if (this.#line.modes.behaviour.echo === "buffered") return;
    this.#fouled = this.#input.lineLength;
    this.#screen.beginLine();
  }

  /** For a flush of the input, or a change of its mode. */
  reset(): void {
    if (this.#line.modes.behaviour.echo === "buffered") this.#erasing = false;
    this.#fouled = 0;
  }

  release(): void {
    if (this.#held.length > 0) for (const show of this.#held.splice(0)) show();
  }

  discardHeld(): void {
    this.#held.length = 0;
  }

  isShownWithCaret(byte: number, shown: Shown = Shown.plain): boolean {
    const { on, value, behaviour } = this.#line.modes;
    if (!on.echoctl || !isControl(byte)) return false;
    if (shown === Shown.literal && behaviour.caretWhenLiteral.includes(byte)) return true;
    return !behaviour.echoedPlain.some((each) => byte === (typeof each === "number" ? each : value[each]));
  }

  /** Through output processing, but never as ^X. */
  plain(...bytes: number[]): void {
    for (const byte of bytes) this.#put(byte, false);
  }

  character(byte: number, shown: Shown = Shown.plain, escapes = false): void {
    const screen = this.#screen;
    if (this.isShownWithCaret(byte, shown)) {
      this.#inTurn(() => {
        screen.send(CARET, 1);
        screen.send(byte ^ 0x40, 1);
      });
    } else if (byte === 0xff && this.#line.modes.behaviour.echo === "buffered") {
      // In Linux's echo buffer this byte starts a command, so its own echo is one, and skips output processing.
      this.#inTurn(() => screen.send(byte, 1));
    } else this.#put(byte, escapes);
  }

  /** A character that joins the line. */
  typed(byte: number, shown: Shown): void {
    this.finishErasing();
    this.beginLine();
    this.character(byte, shown);
  }

  /** Characters that join the line and need no processing. */
  typedRun(source: Bytes, start: number, end: number, columns: number): void {
    this.beginLine();
    this.#screen.sendRun(source, start, end, columns);
  }

  /** A key that ends the line or sends a signal. Linux leaves a run of erased characters open over it. */
  interrupting(): void {
    if (this.#line.modes.behaviour.echo !== "buffered") this.finishErasing();
  }

  newline(): void {
    const { on, behaviour } = this.#line.modes;
    if (on.icanon) this.interrupting();
    else this.finishErasing();
    const anyMode = behaviour.echo === "berkeley" || behaviour.echo === "everything";
    if (on.echo || (on.echonl && (on.icanon || anyMode))) this.#put(NL, false);
  }

  beginLine(): void {
    if (this.#input.lineLength > 0) return;
    this.#fouled = 0;
    if (this.#held.length === 0) this.#screen.beginLine();
    else this.#inTurn(() => this.#screen.beginLine());
  }

  /** A caret stands where the next character will appear. */
  literalNext(key: number): void {
    const { on, behaviour } = this.#line.modes;
    this.finishErasing();
    if (behaviour.echo === "everything" ? on.echoe : on.echoctl) this.plain(CARET, BS);
    else if (behaviour.echo === "everything") this.character(key);
  }

  endOfFile(byte: number): void {
    const style = this.#line.modes.behaviour.echo;
    const caret = this.isShownWithCaret(byte);
    this.interrupting();
    if (style === "everything" || (style === "berkeley" && caret)) this.character(byte);
    if (caret && (style === "everything" || style === "berkeley")) this.plain(BS, BS);
  }

  bell(): void {
    this.plain(BELL);
  }

  finishErasing(): void {
    if (this.#erasing) this.plain(SLASH);
    this.#erasing = false;
  }

  /** Shows unread input again, on a new line. `key` is the reprint character, if it was typed. */
  reprint(key?: number): void {
    const input = this.#input;
    const { modes } = this.#line;
    const style = modes.behaviour.reprint;
    const announcement = key ?? (style.endsWith("Announced") ? modes.value.rprnt : DISABLED);
    this.finishErasing();
    if (announcement !== DISABLED) this.character(announcement);
    this.plain(NL);
    const { lineStart, length } = input;
    for (let at = style.startsWith("line") ? lineStart : 0; at < length; at++) {
      if (at === lineStart && style !== "lineWithEcho") this.#screen.beginLine();
      const byte = input.byteAt(at);
      if (input.shownAt(at) !== Shown.literal)
        input.setShown(
          at,
          modes.on.xcase && modes.on.opost && xcaseEscape(byte, modes) !== undefined ? Shown.afterEscape : Shown.plain,
        );
      if (input.markAt(at) !== Mark.endOfFile) this.character(byte, input.shownAt(at), true);
    }
    this.#fouled = 0;
  }

  /** Prints the line's last `length` bytes, which are about to be erased, as a printing terminal needs. */
  printErased(length: number): void {
    const input = this.#input;
    const start = input.length - length;
    if (!this.#erasing) this.plain(BACKSLASH);
    this.#erasing = true;
    this.character(input.byteAt(start), input.shownAt(start));
    for (let index = 1; index < length; index++) {
      this.plain(input.byteAt(start + index));
      // As Linux does, though these bytes took no column.
      this.#inTurn(() => this.#screen.stepBack());
    }
  }

  /** Takes the character at a position, which is about to be erased, off the screen. */
  rubOut(position: number): void {
    const { on, behaviour } = this.#line.modes;
    const byte = this.#input.byteAt(position);
    const caret = this.isShownWithCaret(byte, this.#input.shownAt(position));
    if (behaviour.erase === "sparing" && (caret || byte === SPACE)) {
      if (caret) this.plain(BS, BS, SPACE, SPACE, BS);
      this.plain(BS);
      return;
    }
    if (byte === TAB && !caret && behaviour.erase !== "oneColumn") this.#rubOutTab(position);
    for (let left = behaviour.erase === "oneColumn" ? (caret ? 2 : 1) : this.#widthAt(position); left > 0; left--) {
      this.plain(BS);
      // Berkeley's echoe without echocrt only moves back.
      if (on.echocrt || !on.echoe) this.plain(SPACE, BS);
    }
  }

  /** Whether the echo of the byte at a position moved the cursor back, which no wiping undoes. */
  movedBack(position: number): boolean {
    const byte = this.#input.byteAt(position);
    return (byte === BS || byte === CR) && !this.isShownWithCaret(byte, this.#input.shownAt(position));
  }

  #widthAt(position: number): number {
    const [byte, shown] = [this.#input.byteAt(position), this.#input.shownAt(position)];
    const own = isControl(byte)
      ? this.isShownWithCaret(byte, shown)
        ? 2
        : 0
      : isContinuation(byte, this.#line.modes)
        ? 0
        : 1;
    return own + (shown === Shown.afterEscape ? 1 : 0);
  }

  /** The tab's width follows from what stands between it and the last tab, or the start of the line. */
  #rubOutTab(position: number): void {
    const input = this.#input;
    const screen = this.#screen;
    const first = input.lineStart + Math.min(this.#fouled, input.lineLength);
    const counted = this.#line.modes.behaviour.echo !== "buffered";
    let at = position;
    let columns = 0;
    for (; at > first && !(input.byteAt(at - 1) === TAB && this.#widthAt(at - 1) === 0); at--) {
      if (counted && this.movedBack(at - 1) && input.byteAt(at - 1) === CR) break;
      columns += counted && this.movedBack(at - 1) ? -1 : this.#widthAt(at - 1);
    }
    const fromLineStart = at === first;
    this.#inTurn(() => {
      const start = columns + (fromLineStart ? screen.lineColumn : 0);
      const width = 8 - ((fromLineStart ? Math.max(start, 0) : start) & 7);
      for (let left = width; left > 0; left--) screen.send(BS, screen.column > 0 ? -1 : 0);
    });
  }

  #put(byte: number, escapes: boolean): void {
    if (this.#flow.isHeld) this.#inTurn(() => this.#screen.put(byte, escapes));
    else this.#screen.put(byte, escapes);
  }

  /** Where echo waits out a stop unprocessed, the modes and the column at its release are what count. */
  #inTurn(show: () => void): void {
    if (!this.#flow.isHeld || this.#line.modes.behaviour.echo !== "buffered") show();
    else if (this.#held.push(show) > 2 * MOST_HELD) this.#held.splice(0, MOST_HELD);
  }
}
