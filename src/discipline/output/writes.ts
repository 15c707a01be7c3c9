import type { Bytes } from "../bytes.ts";
import { bytesIn } from "../bytes.ts";
import type { Current } from "../modes.ts";
import type { Output } from "./processor.ts";
import { OUTPUT_HIGH_WATER, OUTPUT_LOW_WATER, type OutputQueue } from "./queue.ts";
export interface Write {
  bytes: Uint8Array;
  waits: boolean;
  /** False while job control keeps its process from the line. Later writes pass it meanwhile. */
  mayProceed: () => boolean;
  /** Gets the number of bytes taken. It is short if the write may not wait, or the line has hung up. */
  done: (count: number) => void;
}

export interface WritesNeeds {
  queue: Pick<OutputQueue, "length">;
  output: Pick<Output, "write">;
  flow: { readonly isHeld: boolean; readonly sendsAtOnce: boolean; pump(): void };
  isDisconnected(): boolean;
  /** Some of a program's output has been queued. */
  wrote(): void;
}

interface Progress {
  write: Write;
  source: Bytes;
  position: number;
}

/** Writers, in order of arrival, and their waits for room in the output queue. */
export class Writes {
  readonly #line: Current;
  readonly #needs: WritesNeeds;
  #waiting: Progress[] = [];
  #suspended = false;

  constructor(line: Current, needs: WritesNeeds) {
    this.#line = line;
    this.#needs = needs;
  }

  get isIdle(): boolean {
    return this.#next() === undefined;
  }

  /** The bytes of waiting writes that have not been queued yet. */
  get unqueued(): number {
    return this.#waiting.reduce((sum, { write, position }) => sum + write.bytes.length - position, 0);
  }

  add(write: Write): void {
    if (!write.waits && !this.isIdle) write.done(0);
    else this.#waiting.push({ write, source: bytesIn(write.bytes), position: 0 });
  }

  cancel(write: Write): void {
    this.#waiting = this.#waiting.filter((each) => each.write !== write);
  }

  serve(): void {
    for (let next = this.#next(); next !== undefined; next = this.#next()) {
      const { write } = next;
      this.#advance(next);
      if (!this.#waiting.includes(next)) continue;
      if (next.position < write.bytes.length && write.waits && !this.#needs.isDisconnected()) return;
      this.cancel(write);
      write.done(next.position);
    }
  }

  #next(): Progress | undefined {
    if (this.#waiting.length === 0) return undefined;
    return this.#waiting.find(({ write }) => write.mayProceed() || this.#needs.isDisconnected());
  }

  #advance(progress: Progress): void {
    const { queue, output, flow } = this.#needs;
    const { length } = progress.write.bytes;
    while (progress.position < length && this.#waiting.includes(progress) && !this.#needs.isDisconnected()) {
      const { on, behaviour } = this.#line.modes;
      if (on.flusho) {
        progress.position = length;
        return;
      }
      this.#suspended = queue.length >= OUTPUT_HIGH_WATER || (this.#suspended && queue.length > OUTPUT_LOW_WATER);
      if (this.#suspended || (behaviour.stop === "blocksWriters" && flow.isHeld)) return;
      progress.position = output.write(progress.source, progress.position, flow.sendsAtOnce);
      this.#needs.wrote();
      flow.pump();
    }
  }
}
