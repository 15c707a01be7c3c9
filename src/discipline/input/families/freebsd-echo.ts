// How typed and erased characters appear on FreeBSD. Little of it passes through output processing.
import { DISABLED } from "../../../termios/notation.ts";
import { CARET, isControl } from "../../characters.ts";
import { BS, CR, NL, SPACE, TAB } from "../../modes.ts";
import type { EchoParts } from "../family.ts";
import { lastCharacter } from "./utf8.ts";

const WIPES = [[], [BS, SPACE, BS], [BS, BS, SPACE, SPACE, BS, BS]];

/** Whether echoctl would show a byte as ^X, if output processing did not take it first. */
function isUnprintable(byte: number, isLiteral: boolean): boolean {
  return isControl(byte) && (isLiteral || (byte !== TAB && byte !== NL));
}

export class FreeBsdEcho {
  readonly #parts: EchoParts;
  /** The column in which the last output ended, and how long the line was then. */
  #writtenColumn = 0;
  #writtenLength = 0;

  constructor(parts: EchoParts) {
    this.#parts = parts;
  }

  beginLine(): void {
    this.#writtenLength = 0;
  }

  wrote(): void {
    this.#writtenColumn = this.#parts.screen.column;
    this.#writtenLength = this.#parts.input.lineLength;
  }

  plainWidth(byte: number): number | undefined {
    const { on } = this.#parts.line.modes;
    if (!on.echo) return byte === NL && on.echonl ? undefined : 0;
    return isControl(byte) ? undefined : 1;
  }

  character(byte: number, isLiteral = false): void {
    const { line, screen } = this.#parts;
    const { on, value } = line.modes;
    if (on.flusho || !(on.echo || (on.echonl && byte === NL && !isLiteral))) return;
    if (on.opost && !isLiteral && (byte === BS || byte === TAB || byte === NL || byte === CR)) {
      const returns = byte === NL ? on.onlcr || on.onlret : byte === CR && !(on.onocr && screen.column === 0);
      screen.put(byte, false);
      if (returns) this.wrote();
    } else if (!on.echoctl || !isUnprintable(byte, isLiteral)) screen.send(byte, 1);
    else if (byte === value.eof && !isLiteral) this.#send([CARET, byte ^ 0x40, BS, BS], 0);
    else this.#send([CARET, byte ^ 0x40], 2);
  }

  literalNext(key: number): void {
    const { on } = this.#parts.line.modes;
    if (on.echo && on.echoe) this.#send([CARET, BS], 0);
    else this.character(key);
  }

  /** Shows the line being edited again. Without icanon there is none. */
  reprint(): void {
    const { input, line } = this.#parts;
    const { stored, canonical } = line.modes;
    if (stored.rprnt !== DISABLED) this.character(stored.rprnt);
    this.character(NL);
    this.beginLine();
    if (!canonical) return;
    for (let at = input.lineStart; at < input.length; at++) this.character(input.byteAt(at), input.isLiteralAt(at));
  }

  /** Takes the last character out of the line, and off the screen. How many bytes that is depends on the echo. */
  eraseLast(): void {
    const { input, line, screen } = this.#parts;
    const { on, value } = line.modes;
    const [byte, isLiteral] = [input.lastByte, input.isLiteralAt(input.length - 1)];
    input.dropLast(1);
    if (!on.echo) return;
    // The kernel's column has no sign, so one that erasing has taken below 0 is far to the right.
    if (screen.column >= 0 && screen.column <= this.#writtenColumn) this.reprint();
    else if (!on.echoe) this.character(value.erase === DISABLED ? 0xff : value.erase);
    else if (isUnprintable(byte, isLiteral)) this.#wipe(on.echoctl ? 2 : 0);
    else if (byte === SPACE) this.#send([BS], -1);
    else if (byte === TAB) this.#backOverTab();
    else if (on.iutf8 && byte >= 0x80) this.#eraseRest(byte);
    else this.#wipe(1);
  }

  /** A malformed character loses only its last byte. */
  #eraseRest(last: number): void {
    const { input } = this.#parts;
    const before = Array.from({ length: Math.min(3, input.lineLength) }, (_, back) =>
      input.byteAt(input.length - 1 - back),
    );
    const { length, width } = lastCharacter([...before.reverse(), last]) ?? { length: 1, width: 1 };
    input.dropLast(length - 1);
    this.#wipe(width);
  }

  /** The tab began where the rest of the line ends, counted from the last output. */
  #backOverTab(): void {
    const { input, line, screen } = this.#parts;
    let start = this.#writtenColumn;
    for (let at = input.lineStart + this.#writtenLength; at < input.length; at++) {
      const byte = input.byteAt(at);
      if (isUnprintable(byte, input.isLiteralAt(at))) start += line.modes.on.echoctl ? 2 : 0;
      else start += byte === TAB ? 8 - (start & 7) : 1;
    }
    const width = Math.min(Math.max((screen.column >>> 0) - start, 1), 8);
    this.#send(new Array<number>(width).fill(BS), start - screen.column);
  }

  #wipe(width: number): void {
    this.#send(WIPES[width], -width);
  }

  /** Sends bytes as they are, even while output is being discarded. */
  #send(bytes: number[], columns: number): void {
    const { screen } = this.#parts;
    for (const byte of bytes) screen.send(byte, 0);
    screen.moveTo(screen.column + columns);
  }
}
