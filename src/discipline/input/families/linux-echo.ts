// How typed and erased characters appear on Linux. While output is stopped, echo waits unprocessed.
import type { Queue } from "../../../termios/port.ts";
import { CARET, isContinuation, isControl, SLASH } from "../../characters.ts";
import { BACKSLASH, BS, NL, SPACE, TAB } from "../../modes.ts";
import type { EchoParts } from "../family.ts";

/** Of echo that waits for output to resume, the oldest is dropped. */
const MOST_HELD = 4096;
/** In the kernel's echo buffer this byte starts a command, so its own echo is one, and skips output processing. */
const COMMAND = 0xff;

export class LinuxEcho {
  /** Whether a printing terminal's run of erased characters is still open. */
  isErasing = false;
  readonly #parts: EchoParts;
  readonly #held: (() => void)[] = [];

  constructor(parts: EchoParts) {
    this.#parts = parts;
  }

  flushed(queue: Queue): void {
    if (queue !== "output") this.isErasing = false;
    if (queue !== "input") this.#held.length = 0;
  }

  release(): void {
    if (this.#held.length > 0) for (const show of this.#held.splice(0)) show();
  }

  plainWidth(byte: number): number | undefined {
    if (!this.#isOn) return 0;
    return this.#hasCaret(byte) || byte === COMMAND ? undefined : this.#parts.screen.widthOf(byte);
  }

  character(byte: number): void {
    const { screen } = this.#parts;
    if (!this.#isOn) return;
    if (this.#hasCaret(byte)) {
      this.#inTurn(() => {
        screen.send(CARET, 1);
        screen.send(byte ^ 0x40, 1);
      });
    } else if (byte === COMMAND) this.#inTurn(() => screen.send(byte, 1));
    else this.#plain(byte);
  }

  /** A character that joins the line. */
  typed(byte: number): void {
    this.finishErasing();
    this.beginLine();
    this.character(byte);
  }

  /** The line's end leaves a run of erased characters open. */
  newline(): void {
    const { on } = this.#parts.line.modes;
    if (!on.icanon) this.finishErasing();
    if (on.echo || (on.echonl && on.icanon)) this.#plain(NL);
  }

  beginLine(): void {
    const { input, screen } = this.#parts;
    if (input.lineLength > 0 || !this.#isOn) return;
    if (this.#held.length === 0) screen.beginLine();
    else this.#inTurn(() => screen.beginLine());
  }

  /** A caret stands where the next character will appear. */
  literalNext(): void {
    this.finishErasing();
    if (this.#isOn && this.#parts.line.modes.on.echoctl) for (const byte of [CARET, BS]) this.#plain(byte);
  }

  reprint(key: number): void {
    const { input } = this.#parts;
    this.finishErasing();
    this.character(key);
    this.#plain(NL);
    for (let at = input.lineStart; at < input.length; at++) this.character(input.byteAt(at));
  }

  /** The line has been killed, and stays on the screen. */
  killed(key: number): void {
    this.finishErasing();
    this.character(key);
    if (this.#isOn && this.#parts.line.modes.on.echok) this.#plain(NL);
  }

  /** The line's last `length` bytes, which are one character, are about to be erased. `key` is shown instead of wiping. */
  erasing(length: number, key: number | undefined): void {
    const { input, line } = this.#parts;
    const position = input.length - length;
    if (!this.#isOn) return;
    if (line.modes.on.echoprt) this.#print(position);
    else if (key !== undefined) this.character(key);
    else if (input.byteAt(position) === TAB) this.#backOverTab(position);
    else
      for (let left = this.#widthAt(position); left > 0; left--) for (const byte of [BS, SPACE, BS]) this.#plain(byte);
  }

  finishErasing(): void {
    if (!this.isErasing || !this.#isOn) return;
    this.#plain(SLASH);
    this.isErasing = false;
  }

  get #isOn(): boolean {
    return this.#parts.line.modes.on.echo;
  }

  #hasCaret(byte: number): boolean {
    return this.#parts.line.modes.on.echoctl && isControl(byte) && byte !== TAB;
  }

  #print(position: number): void {
    const { input, screen } = this.#parts;
    if (!this.isErasing) this.#plain(BACKSLASH);
    this.isErasing = true;
    this.character(input.byteAt(position));
    for (let at = position + 1; at < input.length; at++) {
      this.#plain(input.byteAt(at));
      // As the kernel does, though these bytes took no column.
      this.#inTurn(() => screen.moveTo(Math.max(0, screen.column - 1)));
    }
  }

  #widthAt(position: number): number {
    const byte = this.#parts.input.byteAt(position);
    if (isControl(byte)) return this.#hasCaret(byte) ? 2 : 0;
    return isContinuation(byte, this.#parts.line.modes) ? 0 : 1;
  }

  /** The tab's width follows from what stands between it and the last tab, or the start of the line. */
  #backOverTab(position: number): void {
    const { input, screen } = this.#parts;
    let [at, columns] = [position, 0];
    for (; at > input.lineStart && input.byteAt(at - 1) !== TAB; at--) columns += this.#widthAt(at - 1);
    const isFromLineStart = at === input.lineStart;
    this.#inTurn(() => {
      const width = 8 - ((columns + (isFromLineStart ? screen.lineColumn : 0)) & 7);
      for (let left = width; left > 0; left--) screen.send(BS, screen.column > 0 ? -1 : 0);
    });
  }

  /** Through output processing, but never as ^X. */
  #plain(byte: number): void {
    const { flow, screen } = this.#parts;
    if (flow.isHeld) this.#inTurn(() => screen.put(byte, false));
    else screen.put(byte, false);
  }

  /** The modes and the column at its release are what count. */
  #inTurn(show: () => void): void {
    if (!this.#parts.flow.isHeld) show();
    else if (this.#held.push(show) > 2 * MOST_HELD) this.#held.splice(0, MOST_HELD);
  }
}
