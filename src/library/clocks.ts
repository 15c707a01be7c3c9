import { setImmediate as nextTurn } from "node:timers/promises";
import { type Clock, SteppedClock } from "../discipline/clock.ts";
import { AMOUNT, FUNCTION, must } from "./arguments.ts";

export const realClock: Clock = {
  epoch: performance.timeOrigin,
  now: () => performance.now(),
  at: (time, callback) => {
    const timer = setTimeout(callback, Math.max(Math.ceil(time - performance.now()), 0));
    return () => clearTimeout(timer);
  },
};

/** A clock for tests: it moves only when it is told to, so a minute at 300 baud takes no time. */
export class VirtualClock extends SteppedClock {
  override at(time: number, callback: () => void): () => void {
    must(time, ["a number", (value) => typeof value === "number" && !Number.isNaN(value)], "the time");
    return super.at(time, must(callback, FUNCTION, "the callback"));
  }

  override advance(milliseconds: number): void {
    super.advance(must(milliseconds, AMOUNT, "the time"));
  }

  /**
   * Like `advance`, but lets promises and streams react between timers, as they would in real
   * time. With no argument it goes on until no timer is left.
   */
  async run(milliseconds: number = Number.POSITIVE_INFINITY): Promise<void> {
    const end = this.now() + must(milliseconds, AMOUNT, "the time");
    do await nextTurn();
    while (this.step(end));
  }
}
