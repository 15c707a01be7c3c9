// What each key does on Linux.
import { DISABLED } from "../../../termios/notation.ts";
import type { Queue } from "../../../termios/port.ts";
import { isContinuation, isWordCharacter } from "../../characters.ts";
import { CR, type Modes, NL } from "../../modes.ts";
import type { Family, FamilyParts } from "../family.ts";
import { isUnchanged, type Key, keyTable, SIGNALS } from "../key-table.ts";
import { Mark } from "../queue.ts";
import { LinuxEcho } from "./linux-echo.ts";

type Action =
  "start" | "stop" | keyof typeof SIGNALS | "erase" | "werase" | "kill" | "lnext" | "rprnt" | "newline" | "eof" | "eol";

function keysOf(modes: Modes): Key<Action>[] {
  const { on, value, stored } = modes;
  return keyTable<Action>(
    modes,
    [
      ["start", value.start, on.ixon],
      ["stop", value.stop, on.ixon],
      ["intr", value.intr, on.isig],
      ["quit", value.quit, on.isig],
      ["susp", value.susp, on.isig],
    ],
    [
      ["erase", value.erase, on.icanon],
      // The kernel asks whether a key edits first, and only then which edit it is.
      ["werase", stored.werase, on.icanon && (value.werase !== DISABLED || stored.werase === value.kill)],
      ["kill", value.kill, on.icanon],
      ["lnext", value.lnext, on.icanon],
      ["rprnt", value.rprnt, on.icanon && on.echo],
      ["newline", NL, on.icanon],
      ["eof", value.eof, on.icanon],
      ["eol", value.eol, on.icanon],
      ["eol", value.eol2, on.icanon],
    ],
  );
}

export class LinuxKeys implements Family {
  readonly #parts: FamilyParts;
  readonly #echo: LinuxEcho;
  #keys: Key<Action>[] = [];
  #isNextLiteral = false;

  constructor(parts: FamilyParts) {
    this.#parts = parts;
    this.#echo = new LinuxEcho(parts);
  }

  configure(before: Modes): void {
    const { line, input, flow } = this.#parts;
    const { on, canonical } = line.modes;
    this.#keys = keysOf(line.modes);
    if (before.on.ixon && !on.ixon) flow.resume();
    if (canonical === before.canonical) return;
    // Unread input becomes one finished line. Going the other way, an end of file becomes the NUL that stands for it.
    const last = input.length - 1;
    input.remark((byte, _, at) => (!canonical || at < last ? Mark.none : byte === 0 ? Mark.endOfFile : Mark.lineEnd));
    this.flushed("input");
  }

  flushed(queue: Queue): void {
    if (queue !== "output") this.#isNextLiteral = false;
    this.#echo.flushed(queue);
  }

  wrote(): void {}

  outputRuns(): void {
    this.#echo.release();
  }

  plainWidth(byte: number): number | undefined {
    return isUnchanged(this.#keys, byte) ? this.#echo.plainWidth(byte) : undefined;
  }

  get takesRuns(): boolean {
    return !this.#isNextLiteral && !this.#echo.isErasing;
  }

  beforeRun(): void {
    this.#echo.beginLine();
  }

  receive(received: number): void {
    const { line, flow } = this.#parts;
    const { on } = line.modes;
    const key = this.#keys[received];
    const action = this.#isNextLiteral ? "ordinary" : key.action;
    if (action === "start" || action === "stop") flow.stopByKey(action === "stop");
    else if (action === "intr" || action === "quit" || action === "susp") this.#interrupt(SIGNALS[action], key.byte);
    else {
      if (on.ixany && on.ixon && flow.isStopped) flow.stopByKey(false);
      if (this.#isNextLiteral) this.#enter(key.literal);
      else this.#edit(key);
    }
  }

  #interrupt(signal: string, key: number): void {
    const parts = this.#parts;
    const { on } = parts.line.modes;
    parts.serveReads();
    if (!on.noflsh) parts.flush("both");
    if (on.ixon) parts.flow.stopByKey(false);
    this.#echo.character(key);
    parts.signal(signal);
  }

  #edit({ action, byte, literal }: Key<Action>): void {
    const { line, store } = this.#parts;
    const { on } = line.modes;
    const echo = this.#echo;
    switch (action) {
      case "ordinary":
        // Without icanon only a mapped carriage return is a newline. A typed one is just another control character.
        if (byte !== NL || literal !== CR) this.#enter(byte);
        else if (store.add(NL)) echo.newline();
        return;
      case "erase":
        this.#erase(byte, on.echoe, (_, erased) => erased === 0);
        return;
      case "werase":
        this.#eraseWord(byte);
        return;
      case "kill":
        this.#kill(byte);
        return;
      case "lnext":
        this.#isNextLiteral = true;
        echo.literalNext();
        return;
      case "rprnt":
        echo.reprint(byte);
        return;
      case "newline":
        store.add(NL, Mark.lineEnd);
        echo.newline();
        break;
      case "eol":
        echo.beginLine();
        store.add(byte, Mark.lineEnd);
        echo.character(byte);
        break;
      case "eof":
        store.add(0, Mark.endOfFile);
        break;
      default:
        return;
    }
    this.#parts.serveReads();
  }

  #enter(byte: number): void {
    this.#isNextLiteral = false;
    this.#echo.typed(byte);
    this.#parts.store.add(byte);
  }

  /** Erases what follows the last word, and then the word. */
  #eraseWord(key: number): void {
    let isInWord = false;
    this.#erase(key, true, (byte) => {
      const isLetter = isWordCharacter(byte, this.#parts.line.modes);
      isInWord ||= isLetter;
      return isLetter || !isInWord;
    });
  }

  #kill(key: number): void {
    const { line, input } = this.#parts;
    const { on } = line.modes;
    if (input.lineLength === 0) return;
    if (on.echo && on.echok && on.echoke && on.echoe) this.#erase(key, true, () => true);
    else {
      input.dropLast(input.lineLength);
      this.#echo.killed(key);
    }
  }

  /** Removes characters from the end while `wanted` says so. `wipes` is false if the key is to be echoed instead. */
  #erase(key: number, wipes: boolean, wanted: (byte: number, erased: number) => boolean): void {
    const { input } = this.#parts;
    if (input.lineLength === 0) return;
    for (let erased = 0, length = this.#lastLength(); length > 0; erased++, length = this.#lastLength()) {
      if (!wanted(input.byteAt(input.length - length), erased)) break;
      this.#echo.erasing(length, wipes ? undefined : key);
      input.dropLast(length);
    }
    if (input.lineLength === 0) this.#echo.finishErasing();
  }

  /** The bytes of the line's last character; 0 if there is none, or only the tail of one. */
  #lastLength(): number {
    const { input, line } = this.#parts;
    let at = input.length - 1;
    while (at > input.lineStart && isContinuation(input.byteAt(at), line.modes)) at--;
    return at < input.lineStart || isContinuation(input.byteAt(at), line.modes) ? 0 : input.length - at;
  }
}
