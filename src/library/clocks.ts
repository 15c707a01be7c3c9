import { setImmediate as nextTurn } from "node:timers/promises";
import { type Clock, SteppedClock } from "../discipline/clock.ts";

export const realClock: Clock = {
  epoch: performance.timeOrigin,
  now: () => performance.now(),
  at: (time, callback) => {
    const timer = setTimeout(callback, Math.ceil(time - performance.now()));
    return () => clearTimeout(timer);
  },
};

/** A clock for tests: it moves only when it is told to, so a minute at 300 baud takes no time. */
export class VirtualClock extends SteppedClock {
  /**
   * Like `advance`, but lets promises and streams react between timers, as they would in real
   * time. With no argument it goes on until no timer is left.
   */
  async run(milliseconds: number = Number.POSITIVE_INFINITY): Promise<void> {
    const end = this.now() + milliseconds;
    do await nextTurn();
    while (this.step(end));
  }
}
