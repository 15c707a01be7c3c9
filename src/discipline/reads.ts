// Reads: whole lines, the four cases of MIN and TIME, and reads that do not wait.
import type { Driver } from "./driver.ts";
import { Mark } from "./input-queue.ts";

export interface Read {
  size: number;
  /** `until data` is a stream's read, for which the empty result of MIN 0 would be a false end of file. */
  wait: "as the modes say" | "never" | "until data";
  /** Gets undefined where a read that may not wait would have to. */
  done: (bytes: Buffer | undefined) => void;
}

const TENTH = 100;
export const NOTHING = Buffer.alloc(0);

export class Reads {
  private readonly driver: Driver;
  private waiting: Read[] = [];
  private serving = false;
  private cancelTimer: (() => void) | undefined;
  /** How much was queued when the timer was last started. */
  private timedLength = 0;
  private expired = false;
  /** Whether the last read left bytes that had already met MIN or TIME. */
  private leftOver = false;

  constructor(driver: Driver) {
    this.driver = driver;
  }

  add(read: Read): void {
    // Behind a waiting read there is nothing to get at once.
    if (read.wait === "never" && this.waiting.length > 0) read.done(undefined);
    else this.waiting.push(read);
  }

  cancel(read: Read): void {
    if (this.waiting[0] === read) this.resetTimer();
    this.waiting = this.waiting.filter((each) => each !== read);
  }

  /** For a flush, or a change of modes. */
  reset(): void {
    this.resetTimer();
    this.leftOver = false;
  }

  serve(): void {
    this.driver.noticeInput();
    if (this.serving) return;
    this.serving = true;
    try {
      while (this.waiting.length > 0) {
        const read = this.waiting[0];
        const result = this.attempt(read);
        if (result === undefined && read.wait !== "never") break;
        this.waiting.shift();
        this.resetTimer();
        this.driver.noticeInput();
        read.done(result);
      }
    } finally {
      this.serving = false;
    }
  }

  private attempt(read: Read): Buffer | undefined {
    const { input, modem, jobs, modes } = this.driver;
    if (modem.isDisconnected || read.size === 0) return NOTHING;
    while (this.driver.hasInput && input.markAt(input.head) === Mark.delayedSuspend) {
      input.skip(1);
      jobs.signalForeground("SIGTSTP");
    }
    if (modes.canonical) return input.hasLine ? input.take(read.size) : undefined;
    if (modes.on.icanon) {
      // With extproc the far end sends whole lines, and an end of file by itself.
      const taken = input.length > 0 ? input.take(read.size) : undefined;
      return taken?.length === 1 && taken[0] === Math.max(modes.value.eof, 0) && input.length === 0 ? NOTHING : taken;
    }
    const { min, time } = modes.value;
    const enough = input.length >= Math.min(Math.max(min, 1), read.size);
    if (enough || (input.length > 0 && (this.expired || this.leftOver || read.wait === "never"))) {
      const taken = input.take(read.size);
      this.leftOver = input.length > 0 && time > 0 && !modes.quirk.waitsAfreshForMin;
      return taken;
    }
    if (min === 0 && read.wait === "until data") return undefined;
    if (min === 0 && (time === 0 || this.expired)) return NOTHING;
    // With MIN the timer runs between bytes; without, from the start of the read.
    const restarts = min > 0 ? input.length !== this.timedLength : this.cancelTimer === undefined;
    if (time > 0 && restarts && read.wait !== "never") this.startTimer(time);
    return undefined;
  }

  private startTimer(tenths: number): void {
    const { clock, input } = this.driver;
    this.resetTimer();
    this.timedLength = input.length;
    this.cancelTimer = clock.at(clock.now() + tenths * TENTH, () => {
      this.expired = true;
      this.driver.settle();
    });
  }

  private resetTimer(): void {
    this.cancelTimer?.();
    this.cancelTimer = undefined;
    this.timedLength = 0;
    this.expired = false;
  }
}
