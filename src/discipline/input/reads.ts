// Reads: whole lines, the four cases of MIN and TIME, and reads that do not wait.

import { NOTHING } from "../bytes.ts";
import type { Clock } from "../clock.ts";
import type { Current } from "../modes.ts";
import type { Family } from "./family.ts";
import type { InputQueue } from "./queue.ts";

export interface Read {
  size: number;
  /**
   * `until data` is a stream's read, for which the empty result of MIN 0 would be a false end of file.
   * `for any byte` is that of a relay, which applies MIN and TIME itself.
   */
  wait: "as the modes say" | "never" | "until data" | "for any byte";
  /** False while job control keeps its process from the line. Later reads pass it meanwhile. */
  mayProceed: () => boolean;
  /** Gets undefined where a read that may not wait would have to. */
  done: (bytes: Buffer | undefined) => void;
}

export interface ReadsNeeds {
  clock: Clock;
  family: Pick<Family, "readBegins" | "takeSuspend" | "take">;
  isDisconnected(): boolean;
  /** The line has gone from having nothing to read to having something. */
  inputArrived(): void;
  /** A read has come to a delayed suspend. */
  suspend(): void;
  settle(): void;
}

const TENTH = 100;

export class Reads {
  readonly #line: Current;
  readonly #input: InputQueue;
  readonly #needs: ReadsNeeds;
  #waiting: Read[] = [];
  /** The read that the timer belongs to. */
  #first: Read | undefined;
  #serving = false;
  #hadInput = false;
  #cancelTimer: (() => void) | undefined;
  /** How much was queued when the timer was last started. */
  #timedLength = 0;
  #expired = false;
  /** Whether the last read left bytes that had already met MIN or TIME. */
  #leftOver = false;

  constructor(line: Current, input: InputQueue, needs: ReadsNeeds) {
    this.#line = line;
    this.#input = input;
    this.#needs = needs;
  }

  /** Whether there is something to read: in canonical mode, a finished line. */
  get hasInput(): boolean {
    return this.#line.modes.canonical ? this.#input.hasLine : this.#input.length > 0;
  }

  /** What FIONREAD gives. */
  get count(): number {
    const { canonical, on, value, behaviour } = this.#line.modes;
    const count = this.#input.readable(canonical);
    return behaviour.minimum === "waitsEachTime" && !on.icanon && value.time === 0 && count < value.min ? 0 : count;
  }

  /** A program calls read. */
  begin(): void {
    this.#needs.family.readBegins?.();
  }

  add(read: Read): void {
    // Behind a waiting read there is nothing to get at once.
    if (read.wait === "never" && this.#waiting.some((each) => each.mayProceed())) read.done(undefined);
    else this.#waiting.push(read);
  }

  cancel(read: Read): void {
    this.#waiting = this.#waiting.filter((each) => each !== read);
    if (this.#first === read) this.#resetTimer();
  }

  /** The timer of MIN 0 runs from the start of the read, whatever happens to the queue. */
  flushed(): void {
    if (this.#line.modes.value.min > 0) this.#resetTimer();
    this.#leftOver = false;
  }

  /** For a change of icanon, MIN or TIME. */
  restart(): void {
    this.#resetTimer();
    this.#leftOver = false;
  }

  serve(): void {
    this.#noticeInput();
    if (this.#serving) return;
    this.#serving = true;
    try {
      for (let index = 0; index < this.#waiting.length; ) {
        const read = this.#waiting[index];
        const disconnected = this.#needs.isDisconnected();
        if (!disconnected && !read.mayProceed()) {
          if (this.#first === read) this.#resetTimer();
          index++;
          continue;
        }
        if (this.#first !== read) this.#resetTimer();
        this.#first = read;
        const result = disconnected || read.size === 0 ? NOTHING : this.#attempt(read);
        if (result === undefined && read.wait !== "never") break;
        if (index === 0) this.#waiting.shift();
        else this.#waiting.splice(index, 1);
        this.#resetTimer();
        this.#noticeInput();
        read.done(result);
        index = 0;
      }
    } finally {
      this.#serving = false;
    }
  }

  #noticeInput(): void {
    const { hasInput } = this;
    const arrived = hasInput && !this.#hadInput;
    this.#hadInput = hasInput;
    if (arrived) this.#needs.inputArrived();
  }

  #attempt(read: Read): Buffer | undefined {
    const input = this.#input;
    const { canonical, on, value, behaviour } = this.#line.modes;
    while (this.#needs.family.takeSuspend?.()) {
      this.#needs.suspend();
      if (!read.mayProceed()) return undefined;
    }
    if (canonical) return input.hasLine ? this.#take(read.size) : undefined;
    if (on.icanon) {
      // With extproc the far end sends whole lines, and an end of file by itself.
      const taken = input.length > 0 ? this.#take(read.size) : undefined;
      return taken?.length === 1 && taken[0] === Math.max(value.eof, 0) && input.length === 0 ? NOTHING : taken;
    }
    const { min, time } = value;
    const needed = read.wait === "for any byte" ? 1 : Math.max(min, 1);
    const enough = input.length >= (behaviour.minimum === "sizeSuffices" ? Math.min(needed, read.size) : needed);
    if (enough || (input.length > 0 && (this.#expired || this.#leftOver || read.wait === "never"))) {
      const taken = this.#take(read.size);
      this.#leftOver = input.length > 0 && time > 0 && behaviour.minimum === "waitsForMin";
      return taken;
    }
    if (read.wait === "for any byte" || (min === 0 && read.wait === "until data")) return undefined;
    if (min === 0 && (time === 0 || this.#expired)) return NOTHING;
    // With MIN the timer runs between bytes; without, from the start of the read.
    const restarts = min > 0 ? input.length !== this.#timedLength : this.#cancelTimer === undefined;
    if (time > 0 && restarts && read.wait !== "never") this.#startTimer(time);
    return undefined;
  }

  #take(size: number): Buffer {
    return this.#needs.family.take?.(size) ?? this.#input.take(size);
  }

  #startTimer(tenths: number): void {
    const { clock } = this.#needs;
    this.#resetTimer();
    this.#timedLength = this.#input.length;
    this.#cancelTimer = clock.at(clock.now() + tenths * TENTH, () => {
      this.#expired = true;
      this.#needs.settle();
    });
  }

  #resetTimer(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
    this.#timedLength = 0;
    this.#expired = false;
  }
}
