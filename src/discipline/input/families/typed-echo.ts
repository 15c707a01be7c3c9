// What the manuals of SunOS, HP-UX and 4.3BSD say alike about echo. Erasing is left to sunos-echo.ts and manual-echo.ts.
import { DISABLED } from "../../../termios/notation.ts";
import { CARET, isControl, SLASH, xcaseEscape } from "../../characters.ts";
import { BACKSLASH, BS, NL } from "../../modes.ts";
import type { EchoParts } from "../family.ts";
import { Mark, Shown } from "../queue.ts";

export abstract class TypedEcho {
  /** Whether a printing terminal's run of erased characters is still open. */
  isErasing = false;
  protected readonly parts: EchoParts;

  constructor(parts: EchoParts) {
    this.parts = parts;
  }

  /** For a flush of the input. */
  abstract reset(): void;
  abstract wrote(): void;
  /** So many bytes are about to be echoed, and to join the line. */
  abstract joining(count: number): void;
  abstract literalNext(): void;
  abstract discard(key: number): void;
  abstract endOfFile(key: number): void;
  /** Shows unread input again, on a new line. `key` is the reprint character, if it was typed. */
  abstract reprint(key?: number): void;
  /** These two take bytes out of the line, and off the screen. */
  abstract erase(count: number, key: number): void;
  abstract killLine(key: number): void;

  plainWidth(byte: number): number | undefined {
    if (!this.isOn) return 0;
    return this.hasCaret(byte) ? undefined : this.parts.screen.widthOf(byte);
  }

  character(byte: number, escapes = false): void {
    const { screen } = this.parts;
    if (!this.isOn) return;
    if (this.hasCaret(byte)) for (const each of [CARET, byte ^ 0x40]) screen.send(each, 1);
    else screen.put(byte, escapes);
  }

  typed(byte: number): void {
    this.finishErasing();
    this.joining(1);
    this.character(byte);
  }

  lineEnd(byte: number): void {
    const { on, behaviour } = this.parts.line.modes;
    this.finishErasing();
    if (byte !== NL) this.character(byte);
    else if (on.echo || (on.echonl && (on.icanon || behaviour.family === "bsd43"))) this.plain(NL);
  }

  /** A key that sends a signal. */
  interruption(key: number): void {
    this.finishErasing();
    this.character(key);
  }

  protected get isOn(): boolean {
    return this.parts.line.modes.on.echo;
  }

  protected hasCaret(byte: number): boolean {
    const { on, value, behaviour } = this.parts.line.modes;
    if (!on.echoctl || !isControl(byte)) return false;
    return !behaviour.echoedPlain.some((each) => byte === (typeof each === "number" ? each : value[each]));
  }

  /** Through output processing, but never as ^X. */
  protected plain(...bytes: number[]): void {
    for (const byte of bytes) this.parts.screen.put(byte, false);
  }

  protected caretInPlace(): void {
    this.plain(CARET, BS);
  }

  protected finishErasing(): void {
    if (this.isErasing) this.plain(SLASH);
    this.isErasing = false;
  }

  /** The byte that is about to be erased, as a printing terminal needs it. */
  protected printLast(): void {
    if (!this.isErasing) this.plain(BACKSLASH);
    this.isErasing = true;
    this.character(this.parts.input.lastByte);
  }

  /** The line is killed, and stays on the screen. */
  protected abandonLine(key: number): void {
    const { input, line } = this.parts;
    input.dropLast(input.lineLength);
    if (!this.isOn) return;
    this.finishErasing();
    this.character(key);
    if (line.modes.on.echok) this.plain(NL);
  }

  /** The columns that the echo of a queued byte took, other than a tab. */
  protected widthAt(position: number): number {
    const { input } = this.parts;
    const byte = input.byteAt(position);
    const own = isControl(byte) ? (this.hasCaret(byte) ? 2 : 0) : 1;
    return own + Number(input.shownAt(position) === Shown.afterEscape);
  }

  /** Shows all unread input on a new line, and gives the column in which the line being edited begins. */
  protected retype(announcement: number): number {
    const { input, line, screen } = this.parts;
    const { modes } = line;
    this.finishErasing();
    if (announcement !== DISABLED) this.character(announcement);
    this.plain(NL);
    let column = screen.column;
    for (let at = 0; at < input.length; at++) {
      const byte = input.byteAt(at);
      const isEscaped = modes.on.xcase && modes.on.opost && xcaseEscape(byte, modes) !== undefined;
      if (!input.isLiteralAt(at)) input.setShown(at, isEscaped ? Shown.afterEscape : Shown.plain);
      if (input.markAt(at) !== Mark.endOfFile) this.character(byte, true);
      if (at < input.lineStart) column = screen.column;
    }
    return column;
  }
}
