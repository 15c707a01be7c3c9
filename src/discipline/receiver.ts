// Input processing: from a received byte to the input queue, the echo, a signal or a change of flow.

import type { CharName } from "../termios/names.ts";
import { type Action, type Key, keysOf } from "./actions.ts";
import { xcaseMeaning } from "./characters.ts";
import type { Driver } from "./driver.ts";
import { eraseCharacter, eraseWord, killLine } from "./editor.ts";
import { Mark } from "./input-queue.ts";
import { BACKSLASH, type Modes, NL } from "./modes.ts";
import { PROCESSED } from "./output.ts";
import { OUTPUT_HIGH_WATER } from "./output-queue.ts";

export type LineError = "parity" | "framing";

const ACK = 0x06;
const MARK_PREFIX = 0xff;
const SIGNALS: Partial<Record<Action, string>> = { intr: "SIGINT", quit: "SIGQUIT", susp: "SIGTSTP" };

export class Receiver {
  private readonly driver: Driver;
  private modes!: Modes;
  private keys: Key[] = [];
  /** For each byte that only joins the queue and the echo, its width on the screen; else PROCESSED. */
  private readonly widths = new Uint8Array(256);
  /** What the previous byte has set up for the next. */
  private pending: "nothing" | "literal" | "escape" = "nothing";

  constructor(driver: Driver) {
    this.driver = driver;
  }

  configure(modes: Modes): void {
    const { echo, output } = this.driver;
    const { on } = modes;
    this.modes = modes;
    this.keys = keysOf(modes);
    for (const [received, { action, byte }] of this.keys.entries()) {
      const special = byte === modes.escapeKey || byte === BACKSLASH || byte === MARK_PREFIX || byte === ACK;
      const simple =
        action === "ordinary" && byte === received && !special && !(on.echo && echo.isShownWithCaret(byte));
      this.widths[received] = !simple ? PROCESSED : on.echo && !on.extproc ? output.widths[byte] : 0;
    }
  }

  /** Forgets a half-typed sequence. */
  reset(): void {
    this.pending = "nothing";
    this.driver.echo.erasing = false;
  }

  /**
   * Processes bytes from `start`, and gives the position reached. A patient sender is made to wait
   * where bytes would be lost and someone can still make room.
   */
  receive(bytes: Uint8Array, start: number, patient: boolean): number {
    const { driver } = this;
    const { input, output, transmitter, reads } = driver;
    let at = start;
    while (at < bytes.length) {
      const { on, quirk, canonical } = this.modes;
      if (!on.cread || driver.modem.hungUp) return bytes.length;
      if (output.queue.length >= OUTPUT_HIGH_WATER) {
        transmitter.pump();
        if (patient && on.echo && output.queue.length >= OUTPUT_HIGH_WATER && transmitter.willMakeRoom()) break;
      }
      if (input.room <= 0) {
        reads.serve();
        if (input.room <= 0 && (input.hasLine || !canonical) && (patient || quirk.holdsBackWhenFull)) break;
      }
      const reached = this.copyRun(bytes, at);
      if (reached > at) at = reached;
      else this.receiveByte(bytes[at++]);
    }
    return at;
  }

  receiveBreak(): void {
    const { on, quirk } = this.modes;
    if (!on.cread || on.ignbrk) return;
    if (!on.brkint) this.storeAll(on.parmrk && !quirk.breakIsNeverMarked ? [MARK_PREFIX, 0, 0] : [0]);
    else {
      if (!(on.noflsh && quirk.breakHonoursNoflsh)) this.driver.flush("both");
      this.driver.jobs.signalForeground("SIGINT");
    }
  }

  receiveDamaged(byte: number, error: LineError): void {
    const { on, quirk } = this.modes;
    if (!on.cread) return;
    if (!on.inpck && (error === "parity" || quirk.framingErrorsNeedInpck)) this.receiveByte(byte);
    else if (!on.ignpar) this.storeAll(on.parmrk ? [MARK_PREFIX, 0, byte] : [0]);
  }

  /** Retypes unread input, if pendin asks for that. */
  retypePending(): void {
    if (!this.modes.on.pendin) return;
    this.driver.setMode("pendin", 0);
    if (this.modes.on.echo && this.driver.input.length > 0) this.driver.echo.reprint();
  }

  /** The quick way, for a run of bytes that need no decision. Gives the position reached. */
  private copyRun(source: Uint8Array, start: number): number {
    const { widths, driver } = this;
    const { input, output, echo } = driver;
    const { on } = this.modes;
    if (widths[source[start]] === PROCESSED || this.pending !== "nothing" || echo.erasing) return start;
    if (on.flusho || on.pendin || driver.transmitter.isHeld) return start;
    const echoes = on.echo && !on.extproc;
    const end = Math.min(source.length, start + input.room, echoes ? start + output.queue.room : source.length);
    input.compact();
    output.queue.compact();
    if (echoes) echo.beginLine();
    const [line, screen] = [input.bytes, output.queue.bytes];
    const [lineOffset, screenOffset] = [input.tail - start, output.queue.tail - start];
    let at = start;
    let columns = 0;
    for (; at < end; at++) {
      const byte = source[at];
      const width = widths[byte];
      if (width === PROCESSED) break;
      line[lineOffset + at] = byte;
      if (echoes) screen[screenOffset + at] = byte;
      columns += width;
    }
    input.tail += at - start;
    if (echoes) output.queue.tail += at - start;
    output.column += columns;
    return at;
  }

  private receiveByte(received: number): void {
    const { driver } = this;
    const { transmitter, input } = driver;
    const key = this.keys[received];
    if (key.literal === ACK && transmitter.acknowledge()) return;
    this.retypePending();
    // Linux goes on processing a line that is too long, each byte in the place of the last.
    if (input.room < 0 && this.modes.quirk.holdsBackWhenFull) input.dropLast(-input.room);
    const pending = this.pending;
    this.pending = "nothing";
    if (this.modes.on.extproc) this.store(key.literal, Mark.none);
    else if (pending === "literal") {
      this.wake();
      this.enter(key.literal);
    } else if (!this.control(key)) {
      this.wake();
      if (pending !== "escape" || !this.completeEscape(key)) this.edit(key);
    }
  }

  /** Carries out the keys that act on the flow or the job, and tells whether this was one. */
  private control({ action, byte }: Key): boolean {
    const { transmitter, jobs, echo } = this.driver;
    const { on } = this.modes;
    if (action === "start" || action === "stop" || action === "toggle") {
      transmitter.stopByKey(action === "toggle" ? !transmitter.stopped : action === "stop");
    } else if (action === "discard") {
      const discarding = on.flusho;
      if (!discarding) this.driver.flush("output");
      if (!discarding && on.echo) echo.character(byte);
      this.driver.setMode("flusho", discarding ? 0 : 1);
    } else if (action === "status") jobs.signalForeground("SIGINFO");
    else if (action === "intr" || action === "quit" || action === "susp") {
      this.driver.reads.serve();
      if (!on.noflsh) this.driver.flush("both");
      if (on.ixon) transmitter.stopByKey(false);
      if (on.flusho) this.driver.setMode("flusho", 0);
      if (on.echo) echo.character(byte);
      jobs.signalForeground(SIGNALS[action] as string);
    } else return false;
    return true;
  }

  /** What any other key does: it ends discarding, and with ixany resumes output. */
  private wake(): void {
    const { on } = this.modes;
    if (on.ixany && on.ixon && this.driver.transmitter.stopped) this.driver.transmitter.stopByKey(false);
    if (on.flusho) this.driver.setMode("flusho", 0);
  }

  /** Puts what the escape character and this key stand for in the escape's place, if they stand for anything. */
  private completeEscape({ action, byte }: Key): boolean {
    const { input, echo } = this.driver;
    const { on, behaviour, escapeKey } = this.modes;
    if (input.lineLength === 0) return false;
    const previous = input.bytes[input.tail - 1];
    const quoted = previous === escapeKey && behaviour.escapable.includes(action as CharName) ? byte : undefined;
    const meant =
      quoted ??
      (on.xcase && previous === BACKSLASH && action === "ordinary" ? xcaseMeaning(byte, this.modes) : undefined);
    if (meant === undefined) return false;
    input.dropLast(1);
    input.push(meant);
    if (on.echo) echo.character(byte);
    return true;
  }

  private edit({ action, byte }: Key): void {
    const { driver } = this;
    const { echo } = driver;
    const { on, escapeKey } = this.modes;
    switch (action) {
      case "ordinary":
        if (this.enter(byte) && (byte === escapeKey || (on.xcase && byte === BACKSLASH))) this.pending = "escape";
        break;
      case "dsusp":
        this.enter(byte, Mark.delayedSuspend);
        break;
      case "newline":
        if (!this.store(NL, on.icanon ? Mark.lineEnd : Mark.none)) break;
        if (!on.icanon || !this.modes.quirk.newlineLeavesEraseOpen) echo.finishErasing();
        if (on.echo || (on.echonl && on.icanon)) echo.plain(NL);
        driver.reads.serve();
        break;
      case "eol":
        if (on.echo) echo.beginLine();
        if (this.store(byte, Mark.lineEnd) && on.echo) echo.character(byte);
        driver.reads.serve();
        break;
      case "eof":
        if (this.store(0, Mark.endOfFile) && on.echo) echo.endOfFile(byte);
        driver.reads.serve();
        break;
      case "erase":
        eraseCharacter(driver, byte);
        break;
      case "werase":
        eraseWord(driver, byte);
        break;
      case "kill":
        killLine(driver, byte);
        break;
      case "lnext":
        this.pending = "literal";
        if (on.echo) echo.literalNext();
        break;
      case "rprnt":
        if (!on.echo) break;
        echo.finishErasing();
        echo.character(byte);
        echo.reprint();
        break;
      default:
      // An ignored carriage return and the switch character are dropped.
    }
  }

  /** Echoes and queues a character of the line. Tells whether there was room. */
  private enter(byte: number, mark: Mark = Mark.none): boolean {
    if (!this.makeRoom(1)) return false;
    if (this.modes.on.echo) this.driver.echo.typed(byte);
    return this.store(byte, mark);
  }

  private store(byte: number, mark: Mark): boolean {
    const { input } = this.driver;
    const { on } = this.modes;
    // A full line can still be ended, or it could never be read.
    if (!this.makeRoom(mark === Mark.lineEnd || mark === Mark.endOfFile ? 0 : 1)) return false;
    if (byte === MARK_PREFIX && on.parmrk && !on.extproc) input.push(byte);
    input.push(byte, mark);
    return true;
  }

  private storeAll(bytes: number[]): void {
    if (!this.makeRoom(bytes.length) || this.driver.input.room < bytes.length) return;
    for (const byte of bytes) this.driver.input.push(byte);
  }

  /** Tells whether so many bytes may be queued. If not, the queue overflows as its system has it. */
  private makeRoom(count: number): boolean {
    const { driver } = this;
    const { on, quirk } = this.modes;
    if (driver.input.room >= count || quirk.holdsBackWhenFull) return true;
    if (on.imaxbel) driver.echo.bell();
    else driver.flush(quirk.rawOverflowFlushesOutput && !on.icanon && !on.isig ? "both" : "input");
    return false;
  }
}
