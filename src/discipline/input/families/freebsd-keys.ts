// What each key does on FreeBSD. Line ends stay in the queue as their bytes, and are found anew when they change.
import type { Queue } from "../../../termios/port.ts";
import { isAsciiAlphanumeric, isBlank } from "../../characters.ts";
import { type Modes, NL } from "../../modes.ts";
import type { Family, FamilyParts } from "../family.ts";
import { isUnchanged, type Key, keyTable, SIGNALS } from "../key-table.ts";
import { Mark, Shown } from "../queue.ts";
import { MARK_PREFIX } from "../store.ts";
import { FreeBsdEcho } from "./freebsd-echo.ts";

type Action = "lnext" | "status" | keyof typeof SIGNALS | "stop" | "start" | "erase" | "kill" | "werase" | "rprnt";

function keysOf(modes: Modes): Key<Action>[] {
  const { on, value } = modes;
  return keyTable<Action>(
    modes,
    [
      ["lnext", value.lnext, true],
      ["status", value.status, on.isig && on.icanon],
      ["intr", value.intr, on.isig],
      ["quit", value.quit, on.isig],
      ["susp", value.susp, on.isig],
      ["stop", value.stop, on.ixon],
      ["start", value.start, on.ixon],
    ],
    [
      ["erase", value.erase, on.icanon],
      ["erase", value.erase2, on.icanon],
      ["kill", value.kill, on.icanon],
      ["werase", value.werase, on.icanon],
      ["rprnt", value.rprnt, on.icanon],
    ],
  );
}

/** The kernel puts the input of such a line straight into the queue. */
function isWhollyRaw({ on }: Modes): boolean {
  const maps = on.icrnl || on.igncr || on.imaxbel || on.inlcr || on.istrip || on.ixon;
  const marks = (on.brkint && !on.ignbrk) || (on.parmrk && !(on.ignpar && on.ignbrk));
  return !(maps || marks || on.echo || on.icanon || on.iexten || on.isig);
}

function markOf(byte: number, { value, canonical }: Modes): Mark {
  if (!canonical) return Mark.none;
  return byte === value.eof ? Mark.endOfFile : byte === NL || byte === value.eol ? Mark.lineEnd : Mark.none;
}

export class FreeBsdKeys implements Family {
  readonly #parts: FamilyParts;
  readonly #echo: FreeBsdEcho;
  #keys: Key<Action>[] = [];
  #isWhollyRaw = false;
  /** Neither a flush nor a change of modes ends this. */
  #isNextLiteral = false;

  constructor(parts: FamilyParts) {
    this.#parts = parts;
    this.#echo = new FreeBsdEcho(parts);
  }

  configure(before: Modes): void {
    const { modes } = this.#parts.line;
    this.#keys = keysOf(modes);
    this.#isWhollyRaw = isWhollyRaw(modes);
    const endsDiffer = modes.value.eof !== before.value.eof || modes.value.eol !== before.value.eol;
    if (modes.canonical === before.canonical && !endsDiffer) return;
    this.#parts.input.remark((byte, shown) => (shown === Shown.literal ? Mark.none : markOf(byte, modes)));
    this.#echo.beginLine();
  }

  flushed(queue: Queue): void {
    if (queue !== "output") this.#echo.beginLine();
  }

  wrote(): void {
    this.#echo.wrote();
  }

  plainWidth(byte: number): number | undefined {
    const { modes } = this.#parts.line;
    const isSpecial = byte === modes.value.discard || markOf(byte, modes) !== Mark.none;
    if (isSpecial || !isUnchanged(this.#keys, byte)) return undefined;
    return this.#isWhollyRaw ? 0 : this.#echo.plainWidth(byte);
  }

  get takesRuns(): boolean {
    return !this.#isNextLiteral;
  }

  beforeRun(): void {}

  receive(received: number): void {
    const { flow } = this.#parts;
    const key = this.#keys[received];
    // A key may resume output and then flush it, or stop it again, before any of it has gone.
    if (flow.isStopped) flow.inOneStep(() => this.#receive(key));
    else this.#receive(key);
  }

  #receive(key: Key<Action>): void {
    const { line, store, input } = this.#parts;
    const { on, value } = line.modes;
    if (this.#isWhollyRaw) {
      if (store.makeRoom(1)) input.push(key.literal);
      return;
    }
    if (on.ixany) this.#resume();
    if (this.#isNextLiteral) {
      this.#isNextLiteral = false;
      this.#enter(key.literal, true);
      return;
    }
    // This key goes on to be whatever else it is, which is usually an ordinary character.
    if (key.literal === value.discard && key.action !== "lnext") this.#discard(key.literal);
    this.#act(key);
  }

  #act({ action, byte }: Key<Action>): void {
    const parts = this.#parts;
    const { flow, input } = parts;
    const { on, value } = parts.line.modes;
    switch (action) {
      case "ordinary":
        this.#enter(byte, false);
        break;
      case "lnext":
        this.#isNextLiteral = true;
        this.#echo.literalNext(byte);
        break;
      case "intr":
      case "quit":
      case "susp":
        parts.serveReads();
        if (!on.noflsh) parts.flush("both");
        this.#echo.character(byte);
        this.#resume();
        parts.signal(SIGNALS[action]);
        break;
      case "status":
        this.#resume();
        parts.signal("SIGINFO");
        break;
      case "stop":
        flow.stopByKey(!(flow.isStopped && byte === value.start));
        break;
      case "start":
        flow.stopByKey(false);
        break;
      case "erase":
        if (input.lineLength > 0) this.#echo.eraseLast();
        break;
      case "kill":
        while (input.lineLength > 0) this.#echo.eraseLast();
        break;
      case "werase":
        this.#eraseWord();
        break;
      case "rprnt":
        this.#echo.reprint();
        break;
      case "ignore":
    }
  }

  #resume(): void {
    const { flow, line, setMode } = this.#parts;
    if (flow.isStopped) flow.stopByKey(false);
    if (line.modes.on.flusho) setMode("flusho", false);
  }

  #discard(key: number): void {
    const parts = this.#parts;
    const wasDiscarding = parts.line.modes.on.flusho;
    if (!wasDiscarding) {
      parts.flush("output");
      this.#echo.character(key);
      if (parts.input.length > 0) this.#echo.reprint();
    }
    parts.setMode("flusho", !wasDiscarding);
  }

  #enter(byte: number, wasLiteral: boolean): void {
    const { line, store } = this.#parts;
    const isLiteral = wasLiteral || (byte === MARK_PREFIX && line.modes.on.parmrk);
    const mark = isLiteral ? Mark.none : markOf(byte, line.modes);
    if (!store.add(byte, mark, isLiteral ? Shown.literal : Shown.plain)) return;
    if (mark !== Mark.none) this.#echo.beginLine();
    this.#echo.character(byte, isLiteral);
    if (mark !== Mark.none) this.#parts.serveReads();
  }

  /** With altwerase a word is a run of either letters and digits, or of other characters. */
  #eraseWord(): void {
    const { input, line } = this.#parts;
    const eraseWhile = (wanted: (byte: number) => boolean): void => {
      while (input.lineLength > 0 && wanted(input.lastByte)) this.#echo.eraseLast();
    };
    eraseWhile(isBlank);
    const isLetter = isAsciiAlphanumeric(input.lastByte);
    eraseWhile((byte) => !isBlank(byte) && (!line.modes.on.altwerase || isAsciiAlphanumeric(byte) === isLetter));
  }
}
