// What has come down a wire to a line, in order, and waits there while the line has no room.
import type { Driver } from "../driver.ts";
import { MARKED_SIZE } from "./chip.ts";
import type { LineError } from "./uart.ts";

export type Arrival = Uint8Array | "break" | { byte: number; error: LineError };

export function isBytes(arrival: Arrival): arrival is Uint8Array {
  return arrival instanceof Uint8Array;
}

export class Arrivals {
  readonly #driver: Driver;
  #waiting: Arrival[] = [];
  #isFeeding = false;
  #isWaitedFor = false;

  /** `onRoom` is called when all that had to wait has gone in. */
  constructor(driver: Driver, onRoom: () => void) {
    this.#driver = driver;
    driver.keepTrying(() => {
      if (!this.isEmpty) this.#feed(true);
      if (!this.#isWaitedFor || !this.isEmpty) return false;
      this.#isWaitedFor = false;
      onRoom();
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
    this.#isWaitedFor ||= !this.isEmpty;
  }

  clear(): void {
    if (!this.#isFeeding) this.#waiting = [];
  }

  #feed(patient: boolean): void {
    if (this.#isFeeding) return;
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
    if (done > 0 || this.#waiting[0] !== before) this.#driver.settle();
  }

  /** Gives what has to wait, if anything. */
  #enter(arrival: Arrival, patient: boolean): Arrival | undefined {
    const { chip, inputRoom, reads } = this.#driver;
    if (isBytes(arrival)) {
      const reached = chip.receive(arrival, 0, patient);
      return !patient || reached === arrival.length ? undefined : reached === 0 ? arrival : arrival.subarray(reached);
    }
    if (patient && inputRoom < MARKED_SIZE && reads.hasInput) return arrival;
    if (arrival === "break") chip.receiveBreak();
    else chip.receiveDamaged(arrival.byte, arrival.error);
    return undefined;
  }
}
