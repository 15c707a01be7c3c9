// How erased characters leave the screen on HP-UX and 4.3BSD, as their manuals have it.
import { DISABLED } from "../../../termios/notation.ts";
import { columnAfter } from "../../characters.ts";
import { BS, CR, SPACE, TAB } from "../../modes.ts";
import type { EchoParts } from "../family.ts";
import { TypedEcho } from "./typed-echo.ts";

export class ManualEcho extends TypedEcho {
  readonly #system: "hpux" | "bsd43";
  /** How many bytes of the line were typed before a program's output, and so are no longer where they were on the screen. */
  #fouled = 0;

  constructor(parts: EchoParts, system: "hpux" | "bsd43") {
    super(parts);
    this.#system = system;
  }

  reset(): void {
    this.#fouled = 0;
  }

  wrote(): void {
    this.#fouled = this.parts.input.lineLength;
    this.parts.screen.beginLine();
  }

  joining(): void {
    if (this.isOn && this.parts.input.lineLength === 0) this.wrote();
  }

  literalNext(): void {
    if (!this.isOn) return;
    this.finishErasing();
    if (this.parts.line.modes.on.echoctl) this.caretInPlace();
  }

  discard(key: number): void {
    this.character(key);
  }

  endOfFile(key: number): void {
    if (!this.isOn) return;
    this.finishErasing();
    if (this.#system !== "bsd43" || !this.hasCaret(key)) return;
    this.character(key);
    this.plain(BS, BS);
  }

  reprint(key = DISABLED): void {
    if (!this.isOn) return;
    this.parts.screen.beginLine(this.retype(key));
    this.#fouled = 0;
  }

  killLine(key: number): void {
    const { input, line } = this.parts;
    const { on } = line.modes;
    const erases = on.echo && on.echoke && (this.#system === "bsd43" || on.echoe || on.echoprt);
    if (erases) this.#erase(input.lineLength, key, true);
    else this.abandonLine(key);
  }

  erase(count: number, key: number): void {
    this.#erase(count, key, this.parts.line.modes.on.echoe);
  }

  #erase(count: number, key: number, wipes: boolean): void {
    const { input, line } = this.parts;
    const { on } = line.modes;
    let mustRetype = false;
    for (let left = count; left > 0; left--) {
      if (!on.echo) {
        if (on.echoe && this.#system === "hpux") this.plain(SPACE, BS);
      } else if (on.echoprt) this.printLast();
      else if (wipes && this.#system === "hpux") this.#wipe(this.hasCaret(input.lastByte) ? 2 : 1);
      else if (wipes) mustRetype ||= !this.#wipeExactly(input.length - 1);
      input.dropLast(1);
    }
    if (mustRetype) this.reprint();
    if (count > 0 && !wipes && !on.echoprt) this.character(key);
  }

  /** Tells whether that could be done. It cannot after output, or after an echo that moved the cursor back. */
  #wipeExactly(position: number): boolean {
    const { input, screen } = this.parts;
    const byte = input.byteAt(position);
    if (position - input.lineStart < this.#fouled || ((byte === BS || byte === CR) && !this.hasCaret(byte)))
      return false;
    if (byte === TAB)
      for (let left = 8 - (this.#columnOf(position) & 7); left > 0; left--) screen.send(BS, screen.column > 0 ? -1 : 0);
    this.#wipe(this.widthAt(position));
    return true;
  }

  #columnOf(position: number): number {
    const { input, screen } = this.parts;
    let column = screen.lineColumn;
    for (let at = input.lineStart + this.#fouled; at < position; at++) {
      const width = this.widthAt(at);
      column = width > 0 ? column + width : columnAfter(column, input.byteAt(at));
    }
    return column;
  }

  #wipe(columns: number): void {
    const { on } = this.parts.line.modes;
    // Berkeley's echoe without echocrt only moves back.
    for (let left = columns; left > 0; left--) this.plain(...(on.echocrt || !on.echoe ? [BS, SPACE, BS] : [BS]));
  }
}
