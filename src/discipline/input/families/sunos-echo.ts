// How erased characters leave the screen on SunOS: as termio(7I) says, and where it is silent, as illumos does.
import { DISABLED } from "../../../termios/notation.ts";
import { columnAfter } from "../../characters.ts";
import { BS, CR, NL, SPACE, TAB } from "../../modes.ts";
import { TypedEcho } from "./typed-echo.ts";

export class SunosEcho extends TypedEcho {
  /** How many bytes at the line's end stand on the screen as they were typed, and the column of the first. */
  #shown = 0;
  #firstColumn = 0;

  reset(): void {
    this.#shown = 0;
  }

  wrote(): void {
    this.#shown = 0;
  }

  joining(count: number): void {
    const { input, line, screen } = this.parts;
    if (!line.modes.canonical) return;
    if (input.lineLength === 0) this.#shown = 0;
    if (this.#shown === 0) this.#firstColumn = screen.column;
    this.#shown += count;
  }

  literalNext(): void {
    if (!this.isOn) return;
    this.finishErasing();
    this.caretInPlace();
  }

  discard(key: number): void {
    const { input, line } = this.parts;
    this.character(key);
    if (line.modes.canonical && input.lineLength > 0) this.#retypeAnnounced();
  }

  endOfFile(): void {
    if (this.isOn) this.finishErasing();
  }

  reprint(key = DISABLED): void {
    const { input } = this.parts;
    if (!this.isOn) return;
    const column = this.retype(key);
    [this.#shown, this.#firstColumn] = [input.lineLength, input.hasLine ? column : 0];
  }

  killLine(key: number): void {
    const { input, line } = this.parts;
    if (line.modes.on.echoke) this.erase(input.lineLength);
    else this.abandonLine(key);
  }

  erase(count: number): void {
    for (let left = count; left > 0; left--) this.#eraseLast();
  }

  #retypeAnnounced(): void {
    this.reprint(this.parts.line.modes.stored.rprnt);
  }

  #eraseLast(): void {
    const { input, line } = this.parts;
    const { on, value } = line.modes;
    const mustRetype = on.echo && on.echoe && !on.echoprt && !this.#canWipeLast();
    if (on.echo && !mustRetype) {
      if (on.echoprt) this.printLast();
      else if (on.echoe) this.#wipeLast();
      else if (value.erase !== DISABLED) this.character(value.erase);
    }
    input.dropLast(1);
    this.#shown = Math.max(this.#shown - 1, 0);
    if (mustRetype) this.#retypeAnnounced();
  }

  /** No wiping undoes an echo that moved the cursor back. */
  #canWipeLast(): boolean {
    const { lastByte, lineLength } = this.parts.input;
    if (lastByte === BS || lastByte === CR) return false;
    return this.#shown > 0 && (lastByte !== TAB || this.#shown >= lineLength - 1);
  }

  #wipeLast(): void {
    const { input, line, screen } = this.parts;
    const last = input.length - 1;
    if (input.lastByte === TAB) {
      for (let left = Math.min(8, screen.column - this.#columnOf(last)); left > 0; left--) this.plain(BS);
      return;
    }
    // A literal newline is wiped as if it had been shown as ^J.
    const columns = input.lastByte === NL && line.modes.on.echoctl ? 2 : this.widthAt(last);
    for (let left = columns; left > 0; left--) this.plain(BS, SPACE, BS);
  }

  #columnOf(position: number): number {
    const { input, line } = this.parts;
    let column = this.#firstColumn;
    for (let at = input.lineStart; at < position; at++) {
      const [byte, width] = [input.byteAt(at), this.widthAt(at)];
      column = width > 0 ? column + width : columnAfter(column, byte === NL && line.modes.on.onlret ? CR : byte);
    }
    return column;
  }
}
