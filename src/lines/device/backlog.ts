// Input that the driver has given up, and for which the pty has had no room yet.
import { NOTHING } from "../../discipline/bytes.ts";
import { carrierCall } from "../os/carrier-calls.ts";
import type { CarrierPty } from "./pty.ts";

export class Backlog {
  readonly #pty: CarrierPty;
  /** The rest of a read that the pty has taken in part, and then whole reads. */
  #rest: Uint8Array = NOTHING;
  #reads: Uint8Array[] = [];
  #size = 0;

  constructor(pty: CarrierPty) {
    this.#pty = pty;
  }

  /** In bytes, and one more for each read, since an end of file has none. */
  get size(): number {
    return this.#size + this.#rest.length;
  }

  add(read: Uint8Array): void {
    this.#reads.push(read);
    this.#size += read.length + 1;
  }

  /** Adds raw input, which is written at once if nothing is waiting. The bytes are only borrowed. */
  pass(bytes: Uint8Array): void {
    if (this.size > 0) {
      this.add(Buffer.from(bytes));
      return;
    }
    this.#rest = bytes;
    if (this.writeRest() > 0) this.#rest = Buffer.from(this.#rest);
  }

  deliver(): void {
    while (this.writeRest() === 0 && this.#reads.length > 0) {
      const read = this.#reads.shift() as Uint8Array;
      this.#size -= read.length + 1;
      this.#rest = this.#pty.encode(read);
    }
  }

  clear(): void {
    [this.#rest, this.#reads, this.#size] = [NOTHING, [], 0];
  }

  /** Offers all that the program has not read, the pty's part too, the last first. What `accept` refuses stays here. */
  giveBack(accept: (read: Uint8Array) => boolean): void {
    const reads: Uint8Array[] = [];
    for (let more = true; more; ) {
      for (let read = this.#pty.takeUnread(); read !== undefined; read = this.#pty.takeUnread()) reads.push(read);
      const before = this.#rest.length;
      more = before > 0 && this.writeRest() < before;
    }
    this.#reads = reads.concat(this.#reads);
    while (this.#reads.length > 0 && accept(this.#reads[this.#reads.length - 1])) this.#reads.pop();
    this.#size = this.#reads.reduce((size, read) => size + read.length + 1, 0);
  }

  /** Goes on with the read that the pty has taken in part, and gives how much of it is left. */
  writeRest(): number {
    const count = this.#rest.length > 0 ? carrierCall("write", this.#pty.master, 0, this.#rest) : 0;
    if (count > 0) this.#rest = count === this.#rest.length ? NOTHING : this.#rest.subarray(count);
    return this.#rest.length;
  }
}
