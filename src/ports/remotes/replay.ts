// A recording as the end of a cable. It checks what the program sends, and plays the other side.
import { NOTHING } from "../../discipline/bytes.ts";
import type { Cue, Recording } from "../recording.ts";
import type { Near, Remote } from "../remote.ts";

/** How far the program may get ahead of the trace before it has to wait. */
const MOST_AHEAD = 256 * 1024;
/** Programs discard their input as they set a port up, so nothing is sent straight after an open. */
const SETTING_UP_MILLISECONDS = 100;
const LONGEST_TIMER = 2 ** 31 - 1;
/** After so many cues, others get their turn. */
const CUES_AT_ONCE = 1000;

export interface Mismatch {
  /** Undefined after the trace's end. */
  line: number | undefined;
  expected: Buffer;
  came: Buffer;
  hasEnded: boolean;
}

export class Replay implements Remote {
  readonly name = "replay";
  readonly firstSettings = {};
  mismatch: Mismatch | undefined;
  readonly #cues: Generator<Cue, undefined>;
  readonly #isPaced: boolean;
  readonly #describe: (mismatch: Mismatch) => string;
  #near: Near | undefined;
  #cue: Cue | undefined;
  /** What the program has sent for the present cue, and beyond it. */
  #sent: Buffer = NOTHING;
  /** The last moment that the trace and the replay share: in the trace's seconds, and in our milliseconds. */
  #anchor: { recorded: number | undefined; real: number } = { recorded: undefined, real: 0 };
  #wasOpened = false;
  /** When the program can be taken to have set its port up. */
  #readyAt = 0;
  #timer: NodeJS.Timeout | undefined;
  #isPaused = false;
  #isAdvancing = false;

  constructor(recording: Recording, isPaced: boolean, describe: (mismatch: Mismatch) => string) {
    this.#cues = recording.cues();
    this.#isPaced = isPaced;
    this.#describe = describe;
    this.#cue = this.#cues.next().value;
  }

  start(near: Near): void {
    this.#near = near;
    this.#advance();
  }

  get isFull(): boolean {
    const expected = this.#cue?.kind === "expect" ? this.#cue.bytes.length : 0;
    return this.#sent.length > expected + MOST_AHEAD;
  }

  write(bytes: Uint8Array): void {
    if (this.#near === undefined) return;
    this.#readyAt = 0;
    this.#sent = Buffer.concat([this.#sent, bytes]);
    this.#advance();
  }

  opened(): void {
    [this.#wasOpened, this.#readyAt] = [true, performance.now() + SETTING_UP_MILLISECONDS];
    this.#later(0);
  }

  resume(): void {
    this.#isPaused = false;
    this.#later(0);
  }

  close(): void {
    this.#near = undefined;
    clearTimeout(this.#timer);
  }

  /** For when the program has ended. Replies that it has not waited for are no fault. */
  finish(): void {
    this.close();
    while (this.mismatch === undefined && this.#cue !== undefined) {
      if (this.#cue.kind !== "expect" || this.#check(this.#cue)) this.#cue = this.#cues.next().value;
      else this.mismatch ??= { line: this.#cue.line, expected: this.#cue.bytes, came: this.#sent, hasEnded: true };
    }
    this.#checkEnd();
  }

  #later(milliseconds: number): void {
    clearTimeout(this.#timer);
    const goOn = (): void => {
      this.#advance();
      this.#near?.changed();
    };
    if (milliseconds > 0) this.#timer = setTimeout(goOn, Math.min(milliseconds, LONGEST_TIMER));
    else setImmediate(goOn);
  }

  #advance(): void {
    const near = this.#near;
    if (near === undefined || this.#isAdvancing) return;
    this.#isAdvancing = true;
    let count = 0;
    for (; this.#cue !== undefined && count < CUES_AT_ONCE && this.#perform(this.#cue, near); count++)
      this.#cue = this.#cues.next().value;
    this.#isAdvancing = false;
    if (count === CUES_AT_ONCE) this.#later(0);
    this.#checkEnd();
    if (this.mismatch === undefined) return;
    this.close();
    near.lost(this.#describe(this.mismatch));
  }

  /** Tells whether the cue is done with. */
  #perform(cue: Cue, near: Near): boolean {
    const now = performance.now();
    const { recorded, real } = this.#anchor;
    if (cue.kind === "expect" || cue.kind === "open") {
      // A program may have come and gone before its bytes are seen.
      const isDone = cue.kind === "expect" ? this.#check(cue) : this.#wasOpened;
      if (isDone) this.#anchor = { recorded: cue.time, real: now };
      return isDone;
    }
    const isData = cue.kind !== "signals";
    if (isData && (this.#isPaused || !near.isOpen || !this.#wasOpened)) return false;
    const pause = this.#isPaced && cue.time !== undefined && recorded !== undefined ? 1000 * (cue.time - recorded) : 0;
    const due = Math.max(real + pause, isData ? this.#readyAt : 0);
    if (due > now) this.#later(due - now);
    else if (cue.kind === "signals") near.signals(cue.signals);
    else {
      if (recorded === undefined) this.#anchor = { recorded: cue.time, real: now };
      this.#isPaused = !near.arrive([cue.kind === "reply" ? cue.bytes : "break"]);
    }
    return due <= now;
  }

  /** Tells whether the program has sent all of a cue's bytes, which are then taken. */
  #check({ line, bytes }: Cue & { bytes: Buffer }): boolean {
    const came = this.#sent.subarray(0, bytes.length);
    if (!came.equals(bytes.subarray(0, came.length)))
      this.mismatch = { line, expected: bytes, came: this.#sent, hasEnded: false };
    if (this.mismatch !== undefined || came.length < bytes.length) return false;
    this.#sent = this.#sent.subarray(bytes.length);
    return true;
  }

  #checkEnd(): void {
    if (this.#cue === undefined && this.#sent.length > 0)
      this.mismatch ??= { line: undefined, expected: NOTHING, came: this.#sent, hasEnded: false };
  }
}
