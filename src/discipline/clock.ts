/** The time of a simulated line, in milliseconds. */
export interface Clock {
  /** The time now. */
  now(): number;
  /** The moment, in milliseconds since 1970, at which `now` was 0. Only the stamps of pulses use it. */
  readonly epoch?: number;
  /** Calls back once, at that time or as soon after as it can. Gives a function that cancels the call. */
  at(time: number, callback: () => void): () => void;
}

interface Timer {
  time: number;
  callback: () => void;
}

/** Character times are fractions, and their sums must not miss a deadline by a rounding error. */
const TOLERANCE = 1e-6;

/** A clock that moves only when it is told to. */
export class SteppedClock implements Clock {
  #time = 0;
  /** In order of time, and of creation among equals. */
  #timers: Timer[] = [];

  now(): number {
    return this.#time;
  }

  at(time: number, callback: () => void): () => void {
    const timer = { time, callback };
    this.#timers.splice(this.#timers.findLastIndex((each) => each.time <= time) + 1, 0, timer);
    return () => {
      this.#timers = this.#timers.filter((each) => each !== timer);
    };
  }

  /** Moves on by so many milliseconds, firing each timer at its own time. */
  advance(milliseconds: number): void {
    const end = this.#time + milliseconds;
    while (this.step(end));
  }

  /** Moves to the next timer and fires it. If none is due by `end`, moves there (unless that is never) and gives false. */
  protected step(end: number): boolean {
    const timer = this.#timers[0];
    if (timer === undefined || timer.time > end + TOLERANCE) {
      if (Number.isFinite(end)) this.#time = Math.max(this.#time, end);
      return false;
    }
    this.#timers.shift();
    this.#time = Math.max(this.#time, timer.time);
    timer.callback();
    return true;
  }
}
