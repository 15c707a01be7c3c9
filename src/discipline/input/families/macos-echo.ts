// How typed and erased characters appear on macOS. All of it passes through output processing.
import { DISABLED } from "../../../termios/notation.ts";
import { CARET, columnAfter, isContinuation, isControl, SLASH } from "../../characters.ts";
import { BACKSLASH, BS, CR, NL, SPACE, TAB } from "../../modes.ts";
import type { EchoParts } from "../family.ts";

export class MacEcho {
  readonly #parts: EchoParts;
  /** How many bytes at the line's end stand on the screen as they were typed, and the column of the first. */
  #shown = 0;
  #firstColumn = 0;
  /** Whether a printing terminal's run of erased characters is still open. */
  #isErasing = false;

  constructor(parts: EchoParts) {
    this.#parts = parts;
  }

  /** Erasing without echoe can take the count below 0, and it must then be raised one byte at a time. */
  get takesRuns(): boolean {
    return !this.#isErasing && this.#shown >= 0;
  }

  reset(): void {
    [this.#shown, this.#firstColumn, this.#isErasing] = [0, 0, false];
  }

  /** Output has come between the line and the cursor. */
  forgetLine(): void {
    this.#shown = 0;
  }

  plainWidth(byte: number): number | undefined {
    const { on } = this.#parts.line.modes;
    if (!on.echo) return byte === NL && on.echonl ? undefined : 0;
    return isControl(byte) ? undefined : Number(on.opost);
  }

  /** So many bytes join the line, and are about to be echoed. */
  joined(count: number): void {
    if (this.#shown === 0) this.#firstColumn = this.#parts.screen.column;
    this.#shown += count;
  }

  /** A character that joins or ends the line. */
  typed(byte: number, isLiteral: boolean, isEnd: boolean): void {
    const { line, screen } = this.#parts;
    if (isEnd) this.#shown = 0;
    else this.joined(1);
    if (this.#isErasing) this.#put(SLASH);
    this.#isErasing = false;
    const before = screen.column;
    this.character(byte, isLiteral);
    if (isEnd && byte === line.modes.value.eof) this.#repeat(Math.min(2, screen.column - before), [BS]);
  }

  /** Even when it shows nothing, this ends the discarding of output. */
  character(byte: number, isLiteral = false): void {
    const { on } = this.#parts.line.modes;
    this.#endDiscarding();
    if (!on.echo && !(on.echonl && byte === NL && !isLiteral)) return;
    if (this.#hasCaret(byte, isLiteral)) this.#repeat(1, [CARET, byte ^ 0x40]);
    else this.#put(byte);
  }

  literalNext(key: number): void {
    const { on } = this.#parts.line.modes;
    if (on.echo && on.echoe) this.#repeat(1, [CARET, BS]);
    else if (on.echo) this.character(key);
  }

  /** Shows all unread input again. The newline is sent even without echo. */
  retype(): void {
    const { input, line } = this.#parts;
    const { rprnt } = line.modes.stored;
    if (rprnt !== DISABLED) this.character(rprnt);
    this.#put(NL);
    for (let at = 0; at < input.length; at++) this.character(input.byteAt(at), input.isLiteralAt(at));
    this.reset();
    this.#shown = input.lineLength;
  }

  killLine(key: number): void {
    const { input, line } = this.#parts;
    const { on } = line.modes;
    if (on.echoke && !on.echoprt && input.lineLength === this.#shown) while (input.lineLength > 0) this.eraseLast();
    else {
      this.character(key);
      if (on.echok || on.echoke) this.character(NL);
      input.dropLast(input.lineLength);
      this.#shown = 0;
    }
    this.#isErasing = false;
  }

  /** Takes the last byte out of the line, and off the screen. */
  eraseLast(): void {
    const { input, line } = this.#parts;
    const { on, value } = line.modes;
    const [byte, isLiteral] = [input.lastByte, input.isLiteralAt(input.length - 1)];
    input.dropLast(1);
    if (!on.echo) return;
    this.#endDiscarding();
    if (on.echoe && (this.#shown === 0 || (byte === TAB && !isLiteral && this.#shown < input.lineLength))) {
      this.retype();
      return;
    }
    if (on.echoe) this.#wipe(byte, isLiteral);
    else if (on.echoprt) {
      if (!this.#isErasing) this.#put(BACKSLASH);
      this.#isErasing = true;
      this.character(byte, isLiteral);
    } else this.character(value.erase === DISABLED ? 0xff : value.erase);
    this.#shown--;
  }

  #wipe(byte: number, isLiteral: boolean): void {
    const { modes } = this.#parts.line;
    const isLiteralSpacing = isLiteral && (byte === TAB || byte === NL);
    if (byte === TAB && !isLiteral) this.#repeat(Math.min(8, this.#parts.screen.column - this.#lineEnd()), [BS]);
    else if (isControl(byte)) this.#repeat(modes.on.echoctl || isLiteralSpacing ? 2 : 0, [BS, SPACE, BS]);
    else this.#repeat(isContinuation(byte, modes) ? 0 : 1, [BS, SPACE, BS]);
  }

  /** The column in which the line would end, if all of it began where typing last resumed. */
  #lineEnd(): number {
    const { input, line } = this.#parts;
    let column = this.#firstColumn;
    if (!line.modes.on.opost) return column;
    for (let at = input.lineStart; at < input.length; at++) {
      const byte = input.byteAt(at);
      column = this.#hasCaret(byte, input.isLiteralAt(at)) ? column + 2 : columnAfter(column, byte === NL ? CR : byte);
    }
    return column;
  }

  #hasCaret(byte: number, isLiteral: boolean): boolean {
    return this.#parts.line.modes.on.echoctl && isControl(byte) && (isLiteral || (byte !== TAB && byte !== NL));
  }

  #endDiscarding(): void {
    if (this.#parts.line.modes.on.flusho) this.#parts.setMode("flusho", false);
  }

  #repeat(count: number, bytes: number[]): void {
    for (let left = count; left > 0; left--) for (const byte of bytes) this.#put(byte);
  }

  /** Without opost it moves no column. While output is discarded, it only moves the column. */
  #put(byte: number): void {
    const { line, screen } = this.#parts;
    const { opost, flusho } = line.modes.on;
    if (flusho) screen.moveTo(opost ? columnAfter(screen.column, byte === NL ? CR : byte) : screen.column);
    else if (opost) screen.put(byte, false);
    else screen.send(byte, 0);
  }
}
