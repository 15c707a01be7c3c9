// What each key does on macOS. The queue has no marks: a read judges each byte by the characters of its own time.
import type { Queue } from "../../../termios/port.ts";
import { isAsciiAlphanumeric, isBlank, isContinuation } from "../../characters.ts";
import { type Modes, NL } from "../../modes.ts";
import type { Family, FamilyParts } from "../family.ts";
import { isUnchanged, type Key, keyTable, SIGNALS } from "../key-table.ts";
import { Mark, Shown } from "../queue.ts";
import { MARK_PREFIX } from "../store.ts";
import { MacEcho } from "./macos-echo.ts";

type Action =
  "lnext" | "discard" | keyof typeof SIGNALS | "stop" | "start" | "erase" | "kill" | "werase" | "rprnt" | "status";

function keysOf(modes: Modes): Key<Action>[] {
  const { on, value } = modes;
  return keyTable<Action>(
    modes,
    [
      ["lnext", value.lnext, true],
      ["discard", value.discard, true],
      ["intr", value.intr, on.isig],
      ["quit", value.quit, on.isig],
      ["susp", value.susp, on.isig],
      ["stop", value.stop, on.ixon],
      ["start", value.start, on.ixon],
    ],
    [
      ["erase", value.erase, on.icanon],
      ["kill", value.kill, on.icanon],
      ["werase", value.werase, on.icanon],
      ["rprnt", value.rprnt, on.icanon],
      ["status", value.status, on.icanon],
    ],
  );
}

/** What a byte that was not typed literally means to a read. */
function markOf(byte: number, { on, value, canonical }: Modes): Mark {
  if (byte === value.dsusp && on.isig) return Mark.delayedSuspend;
  if (canonical && byte === value.eof) return Mark.endOfFile;
  return canonical && endsLine(byte, value) ? Mark.lineEnd : Mark.none;
}

function endsLine(byte: number, { eof, eol, eol2 }: Modes["value"]): boolean {
  return byte === NL || byte === eof || byte === eol || byte === eol2;
}

const isLetter = (byte: number): boolean => isAsciiAlphanumeric(byte) || byte === 0x5f || byte >= 0x80;

export class MacKeys implements Family {
  readonly #parts: FamilyParts;
  readonly #echo: MacEcho;
  #keys: Key<Action>[] = [];
  readonly #marks = new Uint8Array(256);
  #isNextLiteral = false;
  /** Whether the unfinished input is to be taken in again, at the next key or read. */
  #isPending = false;

  constructor(parts: FamilyParts) {
    this.#parts = parts;
    this.#echo = new MacEcho(parts);
  }

  configure(before: Modes): void {
    const { modes } = this.#parts.line;
    this.#keys = keysOf(modes);
    for (let byte = 0; byte < 256; byte++) this.#marks[byte] = markOf(byte, modes);
    if (modes.canonical !== before.canonical) {
      this.#parts.input.remark(() => Mark.none);
      this.#isPending = modes.canonical;
    }
    this.#isPending ||= modes.on.pendin;
  }

  flushed(queue: Queue): void {
    if (queue !== "input") this.#parts.flow.resume();
    if (queue === "output") return;
    this.#endPending();
    this.#isNextLiteral = false;
    this.#echo.reset();
  }

  wrote(): void {
    this.#echo.forgetLine();
  }

  plainWidth(byte: number): number | undefined {
    const { value, canonical } = this.#parts.line.modes;
    return isUnchanged(this.#keys, byte) && !(canonical && endsLine(byte, value))
      ? this.#echo.plainWidth(byte)
      : undefined;
  }

  get takesRuns(): boolean {
    return !this.#isNextLiteral && !this.#isPending && this.#echo.takesRuns;
  }

  beforeRun(length: number): void {
    if (this.#parts.line.modes.canonical) this.#echo.joined(length);
  }

  receive(received: number): void {
    if (this.#isPending) this.#takePending(received);
    else this.#receive(this.#keys[received], false);
  }

  takeSuspend(): boolean {
    if (this.#isPending) this.#takePending();
    const { input, line } = this.#parts;
    const { canonical, value } = line.modes;
    const isReadable = canonical ? input.hasLine : input.length >= Math.max(value.time > 0 ? 1 : value.min, 1);
    if (!isReadable || this.#markAt(0) !== Mark.delayedSuspend) return false;
    input.skip(1);
    return true;
  }

  /** A read that is filled just before an end of file leaves it for the next. */
  take(size: number): Buffer {
    const { input, line } = this.#parts;
    const most = Math.min(size, line.modes.canonical ? input.lineStart : input.length);
    let count = 0;
    while (count < most && this.#markAt(count) === Mark.none) count++;
    const mark = count < most ? this.#markAt(count) : Mark.none;
    const taken = input.take(mark === Mark.lineEnd ? count + 1 : count);
    if (mark === Mark.endOfFile || mark === Mark.delayedSuspend) input.skip(1);
    if (mark === Mark.delayedSuspend) this.#parts.signal("SIGTSTP");
    return taken;
  }

  #markAt(position: number): number {
    const { input } = this.#parts;
    const mark = this.#marks[input.byteAt(position)];
    return mark === Mark.none || input.isLiteralAt(position) ? Mark.none : mark;
  }

  #endPending(): void {
    this.#isPending = false;
    if (this.#parts.line.modes.on.pendin) this.#parts.setMode("pendin", false);
  }

  /** With echo, editing and signals, as if it were typed now. Only the stripping is not done again. */
  #takePending(next?: number): void {
    const { input, line, flow } = this.#parts;
    const { modes } = line;
    this.#endPending();
    if (modes.on.extproc) return;
    const keys = modes.on.istrip ? keysOf({ ...modes, on: { ...modes.on, istrip: false } }) : this.#keys;
    flow.inOneStep(() => {
      for (const [byte, , shown] of input.takeLine()) this.#receive(keys[byte], shown === Shown.literal);
      if (next !== undefined) this.#receive(this.#keys[next], false);
    });
  }

  #receive(key: Key<Action>, wasLiteral: boolean): void {
    const { flow, line, setMode } = this.#parts;
    const { on, value } = line.modes;
    const isLiteral = wasLiteral || this.#isNextLiteral;
    const action = isLiteral ? "ordinary" : key.action;
    this.#isNextLiteral = action === "lnext";
    if (action === "ignore") return;
    if (action === "discard") {
      this.#discard(key.byte);
      return;
    }
    if (action === "stop" && !(flow.isStopped && key.byte === value.start)) {
      flow.stopByKey(true);
      return;
    }
    if (action === "ordinary") this.#enter(isLiteral ? key.literal : key.byte, isLiteral);
    else this.#act(action, key.byte);
    // Where start equals stop, any key resumes.
    if (flow.isStopped && action !== "start" && !on.ixany && value.start !== value.stop) return;
    if (on.flusho) setMode("flusho", false);
    if (flow.isStopped) flow.stopByKey(false);
  }

  #act(action: Action, key: number): void {
    const parts = this.#parts;
    const { on } = parts.line.modes;
    switch (action) {
      case "lnext":
        this.#echo.literalNext(key);
        break;
      case "intr":
      case "quit":
      case "susp":
        parts.serveReads();
        if (!on.noflsh) parts.flush(action === "susp" ? "input" : "both");
        this.#echo.character(key);
        parts.signal(SIGNALS[action]);
        break;
      case "erase":
        this.#eraseCharacter();
        break;
      case "kill":
        this.#echo.killLine(key);
        break;
      case "werase":
        this.#eraseWord();
        break;
      case "rprnt":
        this.#echo.retype();
        break;
      case "status":
        if (on.isig) parts.signal("SIGINFO");
        break;
      default:
    }
  }

  #discard(key: number): void {
    const parts = this.#parts;
    const wasDiscarding = parts.line.modes.on.flusho;
    if (!wasDiscarding) {
      parts.flush("output");
      this.#echo.character(key);
      if (parts.input.length > 0) this.#echo.retype();
    }
    parts.setMode("flusho", !wasDiscarding);
  }

  #enter(byte: number, isLiteral: boolean): void {
    const { input, line, store } = this.#parts;
    const { on, value, canonical } = line.modes;
    const isEnd = canonical && !isLiteral && endsLine(byte, value);
    if (!store.makeRoom(isEnd ? 0 : 1)) return;
    if (byte === MARK_PREFIX && !isLiteral && on.parmrk && !on.istrip && !(on.ignbrk && on.ignpar))
      input.push(byte, Mark.none, Shown.literal);
    input.push(byte, Mark.none, isLiteral ? Shown.literal : Shown.plain);
    if (isEnd) input.finishLine();
    if (canonical) this.#echo.typed(byte, isLiteral, isEnd);
    else this.#echo.character(byte, isLiteral);
    if (isEnd) this.#parts.serveReads();
  }

  #eraseCharacter(): void {
    const { input, line } = this.#parts;
    for (let goesOn = true; goesOn && input.lineLength > 0; this.#echo.eraseLast())
      goesOn = isContinuation(input.lastByte, line.modes);
  }

  /** With altwerase a word is its last character, and the run of either letters or others before that. */
  #eraseWord(): void {
    const { input, line } = this.#parts;
    const endsInBlank = (): boolean => isBlank(input.lastByte) && !input.isLiteralAt(input.length - 1);
    while (input.lineLength > 0 && endsInBlank()) this.#echo.eraseLast();
    if (input.lineLength > 0) this.#echo.eraseLast();
    const model = isLetter(input.lastByte);
    while (input.lineLength > 0 && !endsInBlank() && (!line.modes.on.altwerase || isLetter(input.lastByte) === model))
      this.#echo.eraseLast();
  }
}
