// How typed and erased characters appear on the screen.
import { isContinuation, isControl, xcaseEscape } from "./characters.ts";
import type { Driver } from "./driver.ts";
import { Mark } from "./input-queue.ts";
import { BACKSLASH, BS, NL, SPACE, TAB } from "./modes.ts";

const CARET = 0x5e;
const SLASH = 0x2f;
const BELL = 0x07;
/** Of echo that waits for output to resume, the oldest is dropped. */
const MOST_HELD = 4096;

export class Echo {
  /** Whether a printing terminal's run of erased characters is still open. */
  erasing = false;
  /** Whether a program has written since the line began, so that the screen no longer shows just the line. */
  fouled = false;
  private readonly driver: Driver;
  private readonly held: (() => void)[] = [];

  constructor(driver: Driver) {
    this.driver = driver;
  }

  release(): void {
    if (this.held.length > 0) for (const show of this.held.splice(0)) show();
  }

  discardHeld(): void {
    this.held.length = 0;
  }

  isShownWithCaret(byte: number): boolean {
    const { on, value, quirk, behaviour } = this.driver.modes;
    if (!on.echoctl || !isControl(byte) || behaviour.echoedPlain.includes(byte)) return false;
    if (byte === NL) return quirk.echoesRawNewlineAsControl === true;
    return !(quirk.echoesFlowCharactersPlain && (byte === value.start || byte === value.stop));
  }

  /** Through output processing, but never as ^X. */
  plain(byte: number): void {
    this.put(byte, false);
  }

  character(byte: number, escapes = false): void {
    const { output, modes } = this.driver;
    if (this.isShownWithCaret(byte)) {
      this.inTurn(() => {
        output.send(CARET, 1);
        output.send(byte ^ 0x40, 1);
      });
    } else if (byte === 0xff && modes.quirk.echoes255Unprocessed) {
      this.inTurn(() => output.send(byte, 1));
    } else this.put(byte, escapes);
  }

  /** A character that joins the line. */
  typed(byte: number): void {
    this.finishErasing();
    this.beginLine();
    this.character(byte);
  }

  beginLine(): void {
    const { input, output } = this.driver;
    if (input.lineLength > 0) return;
    this.fouled = false;
    if (this.held.length === 0) output.lineColumn = output.column;
    else {
      this.inTurn(() => {
        output.lineColumn = output.column;
      });
    }
  }

  /** A caret stands where the next character will appear. */
  literalNext(): void {
    this.finishErasing();
    if (!this.driver.modes.on.echoctl) return;
    this.plain(CARET);
    this.plain(BS);
  }

  endOfFile(byte: number): void {
    if (!this.driver.modes.quirk.echoesEof || !this.isShownWithCaret(byte)) return;
    this.character(byte);
    this.plain(BS);
    this.plain(BS);
  }

  bell(): void {
    this.plain(BELL);
  }

  finishErasing(): void {
    if (this.erasing) this.plain(SLASH);
    this.erasing = false;
  }

  /** Shows unread input again, on a new line. */
  reprint(): void {
    const { input, output, modes } = this.driver;
    this.plain(NL);
    for (let at = modes.quirk.reprintsOnlyTheLine ? input.lineStart : input.head; at < input.tail; at++) {
      if (at === input.lineStart && !modes.quirk.reprintsOnlyTheLine) output.lineColumn = output.column;
      if (input.markAt(at) !== Mark.endOfFile) this.character(input.bytes[at], true);
    }
    this.fouled = false;
  }

  /** Prints a character of `length` bytes, just removed from the end of the line, as a printing terminal needs. */
  printErased(length: number): void {
    const { input, output } = this.driver;
    if (!this.erasing) this.plain(BACKSLASH);
    this.erasing = true;
    this.character(input.bytes[input.tail]);
    for (let index = 1; index < length; index++) {
      this.plain(input.bytes[input.tail + index]);
      // As Linux does, though these bytes took no column.
      this.inTurn(() => {
        output.column = Math.max(0, output.column - 1);
      });
    }
  }

  /** Takes the character just removed from the end of the line off the screen. */
  rubOut(): void {
    const { input, modes } = this.driver;
    const byte = input.bytes[input.tail];
    if (byte === TAB) this.rubOutTab();
    for (let left = byte === TAB ? 0 : this.widthOf(byte); left > 0; left--) {
      this.plain(BS);
      // Berkeley's echoe without echocrt only moves back.
      if (modes.on.echoe && !modes.on.echocrt) continue;
      this.plain(SPACE);
      this.plain(BS);
    }
  }

  private widthOf(byte: number): number {
    const { modes } = this.driver;
    if (isControl(byte)) return this.isShownWithCaret(byte) ? 2 : 0;
    if (modes.on.xcase && xcaseEscape(byte, modes) !== undefined && byte !== BACKSLASH) return 2;
    return isContinuation(byte, modes) ? 0 : 1;
  }

  /** The tab's width follows from what stands between it and the last tab, or the start of the line. */
  private rubOutTab(): void {
    const { input, output } = this.driver;
    let at = input.tail;
    let columns = 0;
    for (; at > input.lineStart && input.bytes[at - 1] !== TAB; at--) columns += this.widthOf(input.bytes[at - 1]);
    const isFirstTab = at === input.lineStart;
    this.inTurn(() => {
      const width = 8 - ((columns + (isFirstTab ? output.lineColumn : 0)) % 8);
      for (let left = width; left > 0; left--) output.send(BS, output.column > 0 ? -1 : 0);
    });
  }

  private put(byte: number, escapes: boolean): void {
    const { output, transmitter } = this.driver;
    if (transmitter.isHeld) this.inTurn(() => output.put(byte, escapes));
    else output.put(byte, escapes);
  }

  /** Where echo waits out a stop unprocessed, the modes and the column at its release are what count. */
  private inTurn(show: () => void): void {
    if (!this.driver.transmitter.isHeld || !this.driver.modes.quirk.stopBlocksWriters) show();
    else if (this.held.push(show) > 2 * MOST_HELD) this.held.splice(0, MOST_HELD);
  }
}
