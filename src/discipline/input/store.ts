// Adding to the input queue, and what happens when it is full.
import type { Queue } from "../../termios/port.ts";
import type { Current } from "../modes.ts";
import { type InputQueue, Mark, Shown } from "./queue.ts";

/** With parmrk this starts the mark of an error, and so a valid one is doubled. */
export const MARK_PREFIX = 0xff;

export interface StoreNeeds {
  bell(): void;
  flush(queue: Queue): void;
}

export class Store {
  readonly #line: Current;
  readonly #input: InputQueue;
  readonly #needs: StoreNeeds;

  constructor(line: Current, input: InputQueue, needs: StoreNeeds) {
    this.#line = line;
    this.#input = input;
    this.#needs = needs;
  }

  /** Tells whether there was room. */
  add(byte: number, mark: Mark = Mark.none, shown: Shown = Shown.plain): boolean {
    // A full line can still be ended, or it could never be read.
    if (!this.makeRoom(mark === Mark.lineEnd || mark === Mark.endOfFile ? 0 : 1)) return false;
    if (byte === MARK_PREFIX && this.#line.modes.on.parmrk) this.#input.push(byte, Mark.none, shown);
    this.#input.push(byte, mark, shown);
    return true;
  }

  /** For what stands for a break or an error: all of it or none, and never to be taken for a key. */
  addLiterally(bytes: number[]): void {
    if (!this.makeRoom(bytes.length) || this.#input.room < bytes.length) return;
    for (const byte of bytes) this.#input.push(byte, Mark.none, Shown.literal);
  }

  /** Tells whether so many bytes may be queued. If not, the queue overflows as its system has it. */
  makeRoom(count: number): boolean {
    const { on, behaviour } = this.#line.modes;
    if (this.#input.room >= count || behaviour.overflow === "waits") return true;
    if (on.imaxbel) this.#needs.bell();
    else if (behaviour.overflow !== "drops")
      this.#needs.flush(behaviour.overflow === "flushesBothIfRaw" && !on.icanon && !on.isig ? "both" : "input");
    return false;
  }
}
