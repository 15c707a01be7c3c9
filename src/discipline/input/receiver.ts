// Input processing: from a received byte to the input queue, the echo, a signal or a change of flow.

import type { CharName } from "../../termios/names.generated.ts";
import type { Queue } from "../../termios/port.ts";
import { bytesIn, isPrintable, NOTHING } from "../bytes.ts";
import { xcaseMeaning } from "../characters.ts";
import { BACKSLASH, type Current, NL } from "../modes.ts";
import { type Output, PROCESSED } from "../output/processor.ts";
import type { Transmitter } from "../wire/transmitter.ts";
import type { LineError } from "../wire/uart.ts";
import type { Key } from "./actions.ts";
import { keysOf } from "./actions.ts";
import type { Echo } from "./echo.ts";
import type { Editor } from "./editor.ts";
import { type InputQueue, Mark, Shown } from "./queue.ts";
import type { Reads } from "./reads.ts";

export interface ReceiverNeeds {
  input: InputQueue;
  echo: Echo;
  editor: Editor;
  reads: Pick<Reads, "serve">;
  output: Pick<Output, "widthOf" | "isFull" | "room">;
  flow: Pick<Transmitter, "isHeld" | "isStopped" | "stopByKey" | "acknowledge" | "pump" | "willMakeRoom">;
  isHungUp(): boolean;
  signal(name: string): void;
  flush(queue: Queue): void;
  setMode(name: "flusho" | "pendin", on: boolean): void;
}

const ACK = 0x06;
const MARK_PREFIX = 0xff;
const SIGNALS = { intr: "SIGINT", quit: "SIGQUIT", susp: "SIGTSTP" };

export class Receiver {
  readonly #line: Current;
  readonly #needs: ReceiverNeeds;
  #keys: Key[] = [];
  /** For each byte that only joins the queue and the echo, its width on the screen; else PROCESSED. */
  readonly #widths = new Uint8Array(256);
  /** Which runs can be passed over without a look at that table. */
  #plain: "everything" | "printable" | "nothing" = "nothing";
  /** What the previous byte has set up for the next. */
  #pending: "nothing" | "literal" | "escape" = "nothing";
  #source = bytesIn(NOTHING);

  constructor(line: Current, needs: ReceiverNeeds) {
    this.#line = line;
    this.#needs = needs;
  }

  /** To be called after each change of modes. */
  configure(): void {
    const { echo, output } = this.#needs;
    const { modes } = this.#line;
    const { on } = modes;
    const echoes = on.echo && !on.extproc;
    this.#keys = keysOf(modes);
    for (const [received, { action, byte }] of this.#keys.entries()) {
      const special =
        byte === modes.escapeKey ||
        (byte === BACKSLASH && on.xcase) ||
        (byte === MARK_PREFIX && (on.parmrk || echoes)) ||
        (byte === ACK && on.ienqak) ||
        (byte === NL && on.echonl);
      const simple =
        action === "ordinary" && byte === received && !special && !(on.echo && echo.isShownWithCaret(byte));
      this.#widths[received] = !simple ? PROCESSED : echoes ? output.widthOf(byte) : 0;
    }
    const printable = this.#widths.subarray(0x20, 0x7f);
    const samePrintable = printable[0] !== PROCESSED && printable.every((width) => width === printable[0]);
    this.#plain = this.#widths.every((width) => width === 0) ? "everything" : samePrintable ? "printable" : "nothing";
  }

  /** Whether any byte would just join the input queue. */
  get isTransparent(): boolean {
    const { on, canonical } = this.#line.modes;
    const acts = canonical || on.echo || on.flusho || on.pendin || this.#needs.flow.isHeld;
    return this.#plain === "everything" && this.#pending === "nothing" && on.cread && !acts;
  }

  /** Forgets a half-typed sequence. */
  reset(): void {
    this.#pending = "nothing";
    this.#needs.echo.reset();
  }

  /**
   * Processes bytes from `start`, and gives the position reached. A patient sender is made to wait
   * where bytes would be lost and someone can still make room.
   */
  receive(bytes: Uint8Array, start: number, patient: boolean): number {
    const { input, output, flow, reads } = this.#needs;
    let at = start;
    while (at < bytes.length) {
      const { on, behaviour, canonical } = this.#line.modes;
      if (!on.cread || this.#needs.isHungUp()) return bytes.length;
      if (output.isFull) {
        flow.pump();
        if (patient && on.echo && output.isFull && flow.willMakeRoom()) break;
      }
      if (input.room <= 0) {
        reads.serve();
        if (input.room <= 0 && (input.hasLine || !canonical) && (patient || behaviour.overflow === "waits")) break;
      }
      const reached = this.#takeRun(bytes, at);
      if (reached > at) at = reached;
      else this.#receiveByte(bytes[at++]);
    }
    return at;
  }

  receiveBreak(): void {
    const { on, behaviour } = this.#line.modes;
    if (!on.cread || on.ignbrk) return;
    if (!on.brkint) this.#storeAll(on.parmrk && behaviour.lineErrors !== "breakUnmarked" ? [MARK_PREFIX, 0, 0] : [0]);
    else {
      if (!(on.noflsh && behaviour.lineErrors === "underInpck")) this.#needs.flush("both");
      this.#needs.signal("SIGINT");
    }
  }

  receiveDamaged(byte: number, error: LineError): void {
    const { on, behaviour } = this.#line.modes;
    if (!on.cread) return;
    if (!on.inpck && (error === "parity" || behaviour.lineErrors === "underInpck")) this.#receiveByte(byte);
    else if (!on.ignpar)
      this.#storeAll(on.parmrk ? [MARK_PREFIX, 0, byte] : [behaviour.lineErrors === "passed" ? byte : 0]);
  }

  /** Retypes unread input, if pendin asks for that. */
  retypePending(): void {
    const { on } = this.#line.modes;
    if (!on.pendin) return;
    this.#needs.setMode("pendin", false);
    if (on.echo && this.#needs.input.length > 0) this.#needs.echo.reprint();
  }

  /** The quick way, for a run of bytes that need no decision. Gives the position reached. */
  #takeRun(bytes: Uint8Array, start: number): number {
    const widths = this.#widths;
    const { input, output, echo, flow } = this.#needs;
    const { on } = this.#line.modes;
    if (widths[bytes[start]] === PROCESSED || this.#pending !== "nothing" || echo.isErasing) return start;
    if (on.flusho || on.pendin || flow.isHeld || input.room <= 0) return start;
    if (this.#source.array !== bytes) this.#source = bytesIn(bytes);
    const source = this.#source;
    const echoes = on.echo && !on.extproc;
    const end = Math.min(bytes.length, start + input.room, echoes ? start + output.room : bytes.length);
    let at = this.#plain === "everything" ? end : start;
    if (this.#plain === "printable") while (at + 4 <= end && isPrintable(source.view.getInt32(at, true))) at += 4;
    let columns = (at - start) * widths[0x20];
    for (; at < end && widths[bytes[at]] !== PROCESSED; at++) columns += widths[bytes[at]];
    if (echoes) echo.typedRun(source, start, at, columns);
    input.pushRun(source, start, at);
    return at;
  }

  #receiveByte(received: number): void {
    const { flow, input } = this.#needs;
    const { on, behaviour } = this.#line.modes;
    const key = this.#keys[received];
    if (key.literal === ACK && flow.acknowledge()) return;
    this.retypePending();
    // Linux goes on processing a line that is too long, each byte in the place of the last.
    if (input.room < 0 && behaviour.overflow === "waits") input.dropLast(-input.room);
    const pending = this.#pending;
    this.#pending = "nothing";
    if (on.extproc) this.#store(key.literal, Mark.none);
    else if (pending === "literal") {
      this.#wake();
      this.#enter(key.literal, Mark.none, Shown.literal);
    } else if (!this.#control(key)) {
      this.#wake();
      if (pending !== "escape" || !this.#completeEscape(key)) this.#edit(key);
    }
  }

  /** Carries out the keys that act on the flow or the job, and tells whether this was one. */
  #control({ action, byte }: Key): boolean {
    const needs = this.#needs;
    const { flow, echo } = needs;
    const { on, behaviour } = this.#line.modes;
    if (action === "start" || action === "stop" || action === "toggle") {
      flow.stopByKey(action === "toggle" ? !flow.isStopped : action === "stop");
    } else if (action === "discard") this.#discard(byte);
    else if (action === "status") {
      this.#wake();
      if (on.isig) needs.signal("SIGINFO");
    } else if (action === "intr" || action === "quit" || action === "susp") {
      needs.reads.serve();
      if (!on.noflsh)
        needs.flush(action === "susp" && behaviour.signalKeys === "suspendKeepsOutput" ? "input" : "both");
      if (on.ixon && behaviour.signalKeys === "resumeOutput") flow.stopByKey(false);
      this.#wake();
      echo.interrupting();
      if (on.echo) echo.character(byte);
      needs.signal(SIGNALS[action]);
    } else return false;
    return true;
  }

  #discard(byte: number): void {
    const { flow, echo, input } = this.#needs;
    const { on, behaviour } = this.#line.modes;
    if (behaviour.discard === "alsoRead") this.#wake();
    else if (on.ixany && on.ixon && behaviour.discard === "untilNextKey") flow.stopByKey(false);
    const discarding = on.flusho;
    if (!discarding) this.#needs.flush("output");
    if (!discarding && on.echo) {
      echo.character(byte);
      if (behaviour.discard !== "untilNextKey" && input.length > 0) echo.reprint();
    }
    this.#needs.setMode("flusho", !discarding);
    if (behaviour.discard === "alsoRead" && this.#store(byte, Mark.none) && discarding && on.echo) echo.character(byte);
  }

  /** What any other key does: it ends discarding, and with ixany resumes output. */
  #wake(): void {
    const { on, behaviour } = this.#line.modes;
    if (on.ixany && on.ixon && this.#needs.flow.isStopped) this.#needs.flow.stopByKey(false);
    if (on.flusho && (on.ixany || behaviour.discard !== "alsoRead")) this.#needs.setMode("flusho", false);
  }

  /** Puts what the escape character and this key stand for in the escape's place, if they stand for anything. */
  #completeEscape({ action, byte }: Key): boolean {
    const { input, echo } = this.#needs;
    const { modes } = this.#line;
    if (input.lineLength === 0) return false;
    const previous = input.byteAt(input.length - 1);
    const isQuoted = previous === modes.escapeKey && modes.behaviour.escapable.includes(action as CharName);
    const isCase = modes.on.xcase && previous === BACKSLASH && action === "ordinary";
    const meant = isQuoted ? byte : isCase ? xcaseMeaning(byte, modes) : undefined;
    if (meant === undefined) return false;
    input.dropLast(1);
    input.push(meant, Mark.none, Shown.afterEscape);
    if (modes.on.echo) echo.character(byte);
    return true;
  }

  #edit({ action, byte }: Key): void {
    const { echo, editor, reads } = this.#needs;
    const { on, escapeKey, behaviour } = this.#line.modes;
    switch (action) {
      case "ordinary":
        // Without icanon, Linux takes a typed newline for just another control character.
        if (byte === NL && behaviour.echo !== "buffered") this.#edit({ action: "newline", byte, literal: byte });
        else if (this.#enter(byte) && (byte === escapeKey || (on.xcase && byte === BACKSLASH)))
          this.#pending = "escape";
        break;
      case "dsusp":
        this.#enter(byte, Mark.delayedSuspend);
        break;
      case "newline":
        if (!this.#store(NL, on.icanon ? Mark.lineEnd : Mark.none)) break;
        echo.newline();
        if (on.icanon) reads.serve();
        break;
      case "eol":
        echo.interrupting();
        if (on.echo) echo.beginLine();
        if (this.#store(byte, Mark.lineEnd) && on.echo) echo.character(byte);
        reads.serve();
        break;
      case "eof":
        if (this.#store(0, Mark.endOfFile) && on.echo) echo.endOfFile(byte);
        reads.serve();
        break;
      case "erase":
        editor.eraseCharacter(byte);
        break;
      case "werase":
        editor.eraseWord(byte);
        break;
      case "kill":
        editor.killLine(byte);
        break;
      case "lnext":
        this.#pending = "literal";
        if (on.echo) echo.literalNext(byte);
        break;
      case "rprnt":
        if (on.echo) echo.reprint(byte);
        break;
      default:
      // An ignored carriage return and the switch character are dropped.
    }
  }

  /** Echoes and queues a character of the line. Tells whether there was room. */
  #enter(byte: number, mark: Mark = Mark.none, shown: Shown = Shown.plain): boolean {
    if (!this.#makeRoom(1)) return false;
    if (this.#line.modes.on.echo) this.#needs.echo.typed(byte, shown);
    return this.#store(byte, mark, shown);
  }

  #store(byte: number, mark: Mark, shown: Shown = Shown.plain): boolean {
    const { input } = this.#needs;
    const { on } = this.#line.modes;
    // A full line can still be ended, or it could never be read.
    if (!this.#makeRoom(mark === Mark.lineEnd || mark === Mark.endOfFile ? 0 : 1)) return false;
    if (byte === MARK_PREFIX && on.parmrk && !on.extproc) input.push(byte);
    input.push(byte, mark, shown);
    return true;
  }

  #storeAll(bytes: number[]): void {
    const { input } = this.#needs;
    if (!this.#makeRoom(bytes.length) || input.room < bytes.length) return;
    for (const byte of bytes) input.push(byte);
  }

  /** Tells whether so many bytes may be queued. If not, the queue overflows as its system has it. */
  #makeRoom(count: number): boolean {
    const { on, behaviour } = this.#line.modes;
    if (this.#needs.input.room >= count || behaviour.overflow === "waits") return true;
    if (on.imaxbel) this.#needs.echo.bell();
    else if (behaviour.overflow !== "drops")
      this.#needs.flush(behaviour.overflow === "flushesBothIfRaw" && !on.icanon && !on.isig ? "both" : "input");
    return false;
  }
}
