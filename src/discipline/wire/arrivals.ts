// What has come down a wire to a line, in order, and waits there while the line has no room.
import type { Driver } from "../driver.ts";
import type { LineError } from "./uart.ts";

export type Arrival = Uint8Array | "break" | { byte: number; error: LineError };

/** The most that a damaged character adds to the input: itself, and a mark of two bytes. */
const MARKED_SIZE = 3;

export class Arrivals {
  readonly #driver: Driver;
  #waiting: Arrival[] = [];
  #isFeeding = false;

  /** `onRoom` is called when all that had to wait has gone in. */
  constructor(driver: Driver, onRoom: () => void) {
    this.#driver = driver;
    driver.keepTrying(() => {
      if (this.#waiting.length > 0 && this.#feed(true) && this.isEmpty) onRoom();
      return false;
    });
  }

  get isEmpty(): boolean {
    return this.#waiting.length === 0;
  }

  /** A wire that is not patient loses what the line has no room for. A closed line gets nothing. */
  add(arrivals: Arrival[], patient = true): void {
    this.#waiting = this.isEmpty ? arrivals : this.#waiting.concat(arrivals);
    this.#feed(patient);
  }

  /** Tells whether anything went in. */
  #feed(patient: boolean): boolean {
    if (this.#isFeeding) return false;
    this.#isFeeding = true;
    const before = this.#waiting[0];
    let done = 0;
    while (done < this.#waiting.length) {
      const rest = this.#driver.isOpen ? this.#enter(this.#waiting[done], patient) : undefined;
      if (rest === undefined) done++;
      else {
        this.#waiting[done] = rest;
        break;
      }
    }
    this.#waiting.splice(0, done);
    this.#isFeeding = false;
    const hasMoved = done > 0 || this.#waiting[0] !== before;
    if (hasMoved) this.#driver.settle();
    return hasMoved;
  }

  /** Gives what has to wait, if anything. */
  #enter(arrival: Arrival, patient: boolean): Arrival | undefined {
    const { chip, inputRoom, reads } = this.#driver;
    if (arrival !== "break" && !("error" in arrival)) {
      const reached = chip.receive(arrival, 0, patient);
      return !patient || reached === arrival.length ? undefined : reached === 0 ? arrival : arrival.subarray(reached);
    }
    if (patient && inputRoom < MARKED_SIZE && reads.hasInput) return arrival;
    if (arrival === "break") chip.receiveBreak();
    else chip.receiveDamaged(arrival.byte, arrival.error);
    return undefined;
  }
}
