import type { Bytes } from "../bytes.ts";
import { bytesIn, copyRun } from "../bytes.ts";
/** A writer waits above the first, until the queue is down to the second. The manuals give no figures. */
export const OUTPUT_HIGH_WATER = 16384;
export const OUTPUT_LOW_WATER = 4096;
/** The most fill characters that stand for one delay. */
export const MOST_FILLS = 2048;

/** Room for echo on top of a writer's share. Echo beyond it is dropped. */
const CAPACITY = OUTPUT_HIGH_WATER + 16384;

/** Output that is sent as soon as it is processed goes in pieces of this size, which save rounds. */
export const BURST = 65536;
/** Each byte of a burst may become two. */
const STORAGE = 2 * BURST + MOST_FILLS;

export interface Pause {
  /** How many bytes have been queued before it, since the start. */
  after: number;
  milliseconds: number;
  isBreak: boolean;
}

/** Processed output that has not been sent, and the pauses in it. */
export class OutputQueue {
  #bytes = bytesIn(Buffer.allocUnsafeSlow(STORAGE));
  readonly #pauses: Pause[] = [];
  #head = 0;
  #tail = 0;
  #sent = 0;
  #limit = CAPACITY;

  get length(): number {
    return this.#tail - this.#head;
  }

  get isEmpty(): boolean {
    return this.length === 0 && this.#pauses.length === 0;
  }

  get room(): number {
    return Math.max(CAPACITY - this.length, 0);
  }

  push(byte: number): void {
    if (this.length >= this.#limit) return;
    this.#compact();
    this.#bytes.array[this.#tail++] = byte;
  }

  /** There must be room. */
  pushRun(source: Bytes, start: number, end: number): void {
    this.#compact();
    copyRun(source, start, end, this.#bytes, this.#tail);
    this.#tail += end - start;
  }

  /** Lets an empty queue hold a burst while `write` runs. */
  takeBurst<Result>(write: () => Result): Result {
    this.#limit = STORAGE;
    const result = write();
    this.#limit = CAPACITY;
    return result;
  }

  pause(milliseconds: number, isBreak: boolean): void {
    if (this.room > 0) this.#pauses.push({ after: this.#sent + this.length, milliseconds, isBreak });
  }

  /** The pause that is due before the next byte, if any. */
  takePause(): Pause | undefined {
    return this.#pauses[0]?.after === this.#sent ? this.#pauses.shift() : undefined;
  }

  /** Takes up to `most` bytes, and none past a pause. */
  take(most: number): Buffer {
    const count = Math.min(most, this.length, this.#pauses.length > 0 ? this.#pauses[0].after - this.#sent : most);
    const storage = this.#bytes.array;
    let taken: Buffer;
    if (count === this.length && count > BURST / 2) {
      // A burst takes the storage with it, which spares a copy.
      taken = Buffer.from(storage.buffer, this.#head, count);
      this.#bytes = bytesIn(Buffer.allocUnsafeSlow(STORAGE));
    } else {
      taken = Buffer.allocUnsafe(count);
      if (count === 1) taken[0] = storage[this.#head];
      else taken.set(storage.subarray(this.#head, this.#head + count));
    }
    this.#sent += count;
    this.#head += count;
    if (this.#head === this.#tail) this.#head = this.#tail = 0;
    return taken;
  }

  cutTo(length: number): void {
    this.#tail = Math.min(this.#tail, this.#head + length);
    this.#pauses.length = 0;
  }

  /** Makes sure that `room` bytes fit after the tail. */
  #compact(): void {
    if (this.#head <= STORAGE - CAPACITY - MOST_FILLS) return;
    this.#bytes.array.copyWithin(0, this.#head, this.#tail);
    this.#tail -= this.#head;
    this.#head = 0;
  }
}
