// Finds breaks and damaged bytes in what a line with parmrk gives: 0377 0 0, 0377 0 X, and 0377 0377 for a valid 0377.
import { MARK_PREFIX } from "../discipline/input/store.ts";
import type { Arrival } from "../discipline/wire/arrivals.ts";
import type { LineError } from "../discipline/wire/uart.ts";

export class Marks {
  /** The start of a mark with which the last read ended. */
  #rest: Uint8Array = new Uint8Array(0);

  /** A mark does not say which kind of `error` it was. */
  decode(read: Uint8Array, error: LineError): Arrival[] {
    if (this.#rest.length === 0 && !read.includes(MARK_PREFIX)) return [read];
    const bytes = Buffer.concat([this.#rest, read]);
    const arrivals: Arrival[] = [];
    // Plain bytes are moved down over the marks, in place.
    let [start, end, at] = [0, 0, 0];
    for (; at < bytes.length; at++) {
      if (bytes[at] !== MARK_PREFIX) bytes[end++] = bytes[at];
      else if (bytes[at + 1] === MARK_PREFIX) bytes[end++] = bytes[at++];
      else if (at + 2 >= bytes.length) break;
      else {
        if (end > start) arrivals.push(bytes.subarray(start, end));
        start = end;
        at += 2;
        arrivals.push(bytes[at] === 0 ? "break" : { byte: bytes[at], error });
      }
    }
    this.#rest = bytes.subarray(at);
    return end > start ? [...arrivals, bytes.subarray(start, end)] : arrivals;
  }

  reset(): void {
    this.#rest = new Uint8Array(0);
  }
}
