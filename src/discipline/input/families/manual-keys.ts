// What each key does on the systems that follow their manuals: SunOS, HP-UX and 4.3BSD.
import type { CharName } from "../../../termios/names.generated.ts";
import type { Queue } from "../../../termios/port.ts";
import { isBlank, isWordCharacter, xcaseMeaning } from "../../characters.ts";
import { BACKSLASH, type Modes, NL } from "../../modes.ts";
import type { Family, FamilyParts } from "../family.ts";
import { isUnchanged, type Key, keyTable, SIGNALS } from "../key-table.ts";
import { Mark, Shown } from "../queue.ts";
import type { TypedEcho } from "./typed-echo.ts";

const ACK = 0x06;

type Editing = "dsusp" | "swtch" | "erase" | "werase" | "kill" | "lnext" | "rprnt" | "newline" | "eof" | "eol";
type Action = "start" | "stop" | keyof typeof SIGNALS | "status" | "discard" | Editing;

function keysOf(modes: Modes): Key<Action>[] {
  const { on, value, behaviour } = modes;
  return keyTable<Action>(
    modes,
    [
      ["stop", value.stop, on.ixon],
      ["start", value.start, on.ixon],
      ["intr", value.intr, on.isig],
      ["quit", value.quit, on.isig],
      ["swtch", value.swtch, on.isig],
      ["susp", value.susp, on.isig],
      ["dsusp", value.dsusp, on.isig],
      ["status", value.status, on.isig && (on.icanon || behaviour.family !== "bsd43")],
      ["discard", value.discard, true],
    ],
    [
      ["erase", value.erase, on.icanon],
      ["erase", value.erase2, on.icanon],
      ["werase", value.werase, on.icanon],
      ["kill", value.kill, on.icanon],
      ["lnext", value.lnext, true],
      ["rprnt", value.rprnt, on.icanon],
      ["newline", NL, on.icanon],
      ["eof", value.eof, on.icanon],
      ["eol", value.eol, on.icanon],
      ["eol", value.eol2, on.icanon],
    ],
  );
}

/** What a byte that was typed without icanon means when icanon comes on. */
export function markOf(byte: number, { value }: Modes): Mark {
  if (byte === NL || byte === value.eol || byte === value.eol2) return Mark.lineEnd;
  return byte === value.eof ? Mark.endOfFile : Mark.none;
}

export class ManualKeys implements Family {
  protected readonly parts: FamilyParts;
  protected readonly echo: TypedEcho;
  #keys: Key<Action>[] = [];
  /** What the previous byte has set up for the next. */
  #pending: "nothing" | "literal" | "escape" = "nothing";

  constructor(parts: FamilyParts, echo: TypedEcho) {
    this.parts = parts;
    this.echo = echo;
  }

  configure(before: Modes): void {
    const { modes } = this.parts.line;
    this.#keys = keysOf(modes);
    if (before.on.ixon && !modes.on.ixon) this.parts.flow.resume();
    if (modes.canonical === before.canonical) return;
    this.#pending = "nothing";
    this.switchMode();
  }

  flushed(queue: Queue): void {
    if (queue === "output") return;
    this.#pending = "nothing";
    this.echo.reset();
  }

  wrote(): void {
    this.echo.wrote();
  }

  plainWidth(byte: number): number | undefined {
    const { on } = this.parts.line.modes;
    const isSpecial = this.#isEscape(byte) || (byte === ACK && on.ienqak) || (byte === NL && on.echonl);
    return isUnchanged(this.#keys, byte) && !isSpecial ? this.echo.plainWidth(byte) : undefined;
  }

  get takesRuns(): boolean {
    return this.#pending === "nothing" && !this.echo.isErasing;
  }

  beforeRun(length: number): void {
    this.echo.joining(length);
  }

  /** With pendin, unread input is retyped at the next read or key. */
  readBegins(): void {
    const { line, input, setMode } = this.parts;
    if (!line.modes.on.pendin) return;
    setMode("pendin", false);
    if (input.length > 0) this.echo.reprint();
  }

  takeSuspend(): boolean {
    const { input, line } = this.parts;
    if (!(line.modes.canonical ? input.hasLine : input.length > 0) || input.markAt(0) !== Mark.delayedSuspend)
      return false;
    input.skip(1);
    return true;
  }

  receive(received: number): void {
    const key = this.#keys[received];
    if (key.literal === ACK && this.parts.flow.acknowledge()) return;
    this.readBegins();
    const pending = this.#pending;
    this.#pending = "nothing";
    if (pending === "literal") {
      this.#wake();
      this.#enter(this.literalOf(received), Mark.none, Shown.literal);
    } else if (!this.#control(key)) {
      this.#wake();
      if (pending !== "escape" || !this.#completeEscape(key)) this.#edit(key);
    }
  }

  /** The byte that lnext takes. */
  protected literalOf(received: number): number {
    return this.#keys[received].literal;
  }

  /** When icanon comes on, unread input is cut into lines. What follows the last is edited on 4.3BSD, and read on HP-UX. */
  protected switchMode(): void {
    const { input, line } = this.parts;
    const { canonical, behaviour } = line.modes;
    input.remark((byte, _shown, _at, mark) =>
      canonical ? markOf(byte, line.modes) : mark === Mark.endOfFile ? undefined : Mark.none,
    );
    if (canonical && behaviour.family === "hpux" && input.lineLength > 0) input.push(0, Mark.endOfFile);
    this.echo.reset();
  }

  /** Carries out the keys that act on the flow or the job, and tells whether this was one. */
  #control({ action, byte }: Key<Action>): boolean {
    const { parts, echo } = this;
    const { flow, line } = parts;
    const { on, value, behaviour } = line.modes;
    if (action === "start" || action === "stop") {
      flow.stopByKey(action === "stop" && !(flow.isStopped && byte === value.start));
      // Berkeley's manual has any other character end the discarding.
      if (on.flusho && behaviour.family === "bsd43") parts.setMode("flusho", false);
    } else if (action === "discard") {
      const wasDiscarding = on.flusho;
      if (on.ixany && on.ixon) flow.stopByKey(false);
      if (!wasDiscarding) parts.flush("output");
      if (!wasDiscarding) echo.discard(byte);
      parts.setMode("flusho", !wasDiscarding);
    } else if (action === "status") {
      this.#wake();
      parts.signal("SIGINFO");
    } else if (action === "intr" || action === "quit" || action === "susp") {
      parts.serveReads();
      if (!on.noflsh) parts.flush("both");
      this.#wake();
      echo.interruption(byte);
      parts.signal(SIGNALS[action]);
    } else return false;
    return true;
  }

  /** What any other key does: it ends discarding, and with ixany resumes output. */
  #wake(): void {
    const { flow, line, setMode } = this.parts;
    const { on } = line.modes;
    if (on.ixany && on.ixon && flow.isStopped) flow.stopByKey(false);
    if (on.flusho) setMode("flusho", false);
  }

  #isEscape(byte: number): boolean {
    const { on, escapeKey } = this.parts.line.modes;
    return byte === escapeKey || (on.xcase && byte === BACKSLASH);
  }

  /** Puts what the escape character and this key stand for in the escape's place, if they stand for anything. */
  #completeEscape({ action, byte }: Key<Action>): boolean {
    const { input, line } = this.parts;
    const { modes } = line;
    if (input.lineLength === 0) return false;
    const isQuoted = input.lastByte === modes.escapeKey && modes.behaviour.escapable.includes(action as CharName);
    const isCase = modes.on.xcase && input.lastByte === BACKSLASH && action === "ordinary";
    const meant = isQuoted ? byte : isCase ? xcaseMeaning(byte, modes) : undefined;
    if (meant === undefined) return false;
    input.dropLast(1);
    input.push(meant, Mark.none, Shown.afterEscape);
    this.echo.character(byte);
    return true;
  }

  #edit({ action, byte }: Key<Action>): void {
    const { echo } = this;
    const { store, input } = this.parts;
    switch (action) {
      case "ordinary":
        if (byte === NL) {
          if (store.add(NL)) echo.lineEnd(NL);
        } else if (this.#enter(byte) && this.#isEscape(byte)) this.#pending = "escape";
        break;
      case "dsusp":
        this.#enter(byte, Mark.delayedSuspend);
        break;
      case "newline":
      case "eol":
        if (store.add(byte, Mark.lineEnd)) echo.lineEnd(byte);
        this.parts.serveReads();
        break;
      case "eof":
        if (store.add(0, Mark.endOfFile)) echo.endOfFile(byte);
        this.parts.serveReads();
        break;
      case "erase":
        echo.erase(Math.min(1, input.lineLength), byte);
        break;
      case "werase":
        echo.erase(this.#wordLength(), byte);
        break;
      case "kill":
        echo.killLine(byte);
        break;
      case "lnext":
        this.#pending = "literal";
        echo.literalNext();
        break;
      case "rprnt":
        echo.reprint(byte);
        break;
      default:
      // An ignored carriage return and the switch character are dropped.
    }
  }

  /** Echoes and queues a character of the line. Tells whether there was room. */
  #enter(byte: number, mark: Mark = Mark.none, shown: Shown = Shown.plain): boolean {
    const { store } = this.parts;
    if (!store.makeRoom(1)) return false;
    this.echo.typed(byte);
    return store.add(byte, mark, shown);
  }

  /** The last word and the blanks after it. With altwerase a word is its last character, and a run of one class before that. */
  #wordLength(): number {
    const { input, line } = this.parts;
    const { lineStart, length } = input;
    const isLetter = (at: number): boolean => line.modes.on.altwerase && isWordCharacter(input.byteAt(at), line.modes);
    let at = length;
    while (at > lineStart && isBlank(input.byteAt(at - 1))) at--;
    if (at > lineStart) at--;
    const model = isLetter(at - 1);
    while (at > lineStart && !isBlank(input.byteAt(at - 1)) && isLetter(at - 1) === model) at--;
    return length - at;
  }
}
