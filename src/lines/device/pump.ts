// Takes what programs write from a pty: as fast as the line does, or before a request, all of it.
import { carrierCall } from "../os/carrier-calls.ts";
import { type CarrierPty, PTY_CHUNK } from "./pty.ts";

/** Output that a request has made us take early. Beyond it, writers are held. */
const MOST_TAKEN = 128 * 1024;
/** A stream is taken in large batches, since a turn of the event loop costs more than a read. */
const BATCH = 256 * 1024;
/** Few, so that a busy writer keeps nobody else waiting. */
const BATCHES_IN_A_TURN = 4;
/** A shorter read is taken for a message, after which another read would only delay the answer. */
const LEAST_OF_STREAM = 256;

export interface PumpNeeds {
  isOpen(): boolean;
  isPaced(): boolean;
  /** The bytes that the line has been given and has not queued yet. */
  unqueued(): number;
  /** Called after each read, so that what programs did before they wrote takes effect before their bytes do. */
  catchUp(hasRead: boolean): void;
  /** The bytes are only borrowed. `isFirst` says that no write is waiting. Gives the function that abandons this one. */
  write(bytes: Uint8Array, isFirst: boolean, done: () => void): () => void;
  /** Has the kernel tell again of output that is waiting. */
  remind(): void;
}

export class Pump {
  readonly #pty: CarrierPty;
  readonly #line: PumpNeeds;
  readonly #buffer = Buffer.allocUnsafeSlow(BATCH);
  /** The writes that the line has not taken whole. */
  readonly #writes = new Set<{ withdraw: () => void }>();
  readonly #whenEmpty: (() => void)[] = [];
  #mayHaveOutput = false;
  #pulling = false;
  #holdsWriters = false;
  #stopped = false;

  constructor(pty: CarrierPty, line: PumpNeeds) {
    this.#pty = pty;
    this.#line = line;
  }

  /** The kernel has told of output. */
  wake(): void {
    this.#mayHaveOutput = true;
    this.#pull(false);
  }

  /** Takes all that has been written. If it is taking some already, `then` waits for that. */
  empty(then: () => void = () => {}): void {
    if (this.#pulling) {
      this.#whenEmpty.push(then);
      return;
    }
    this.#mayHaveOutput = true;
    this.#pull(true);
    then();
  }

  discard(): void {
    this.#pty.flush("output");
    for (const { withdraw } of [...this.#writes].reverse()) withdraw();
  }

  /** Before the pty is closed. */
  stop(): void {
    this.#stopped = true;
  }

  get #runs(): boolean {
    return !this.#stopped && this.#line.isOpen();
  }

  #pull(all: boolean): void {
    if (this.#pulling) return;
    this.#pulling = true;
    try {
      for (let batches = 0; this.#mayHaveOutput && this.#runs && (all || this.#writes.size === 0); batches++) {
        if (batches === BATCHES_IN_A_TURN && !all) {
          this.#line.remind();
          break;
        }
        if (all && (batches === BATCHES_IN_A_TURN || this.#line.unqueued() > MOST_TAKEN)) this.#holdWriters(true);
        const bytes = this.#read(all);
        this.#line.catchUp(bytes.length > 0);
        if (bytes.length > 0 && this.#runs) this.#write(bytes);
      }
      if (this.#writes.size === 0) this.#holdWriters(false);
    } finally {
      this.#pulling = false;
    }
    while (this.#whenEmpty.length > 0) this.empty(this.#whenEmpty.shift());
  }

  #read(all: boolean): Uint8Array {
    const most = this.#line.isPaced() && !all ? PTY_CHUNK : BATCH - PTY_CHUNK;
    let size = 0;
    while (size < most && this.#mayHaveOutput) {
      const count = carrierCall("read", this.#pty.master, size, this.#buffer);
      size += Math.max(count, 0);
      // After a short read the kernel tells of more by itself, but not before a request that comes next.
      this.#mayHaveOutput = count >= (all ? 1 : LEAST_OF_STREAM);
    }
    return this.#buffer.subarray(0, size);
  }

  #write(bytes: Uint8Array): void {
    const write = { withdraw: (): void => {} };
    this.#writes.add(write);
    write.withdraw = this.#line.write(bytes, this.#writes.size === 1, () => {
      this.#writes.delete(write);
      this.#pull(false);
    });
  }

  #holdWriters(held: boolean): void {
    if (held !== this.#holdsWriters && !this.#stopped) this.#pty.holdWriters(held);
    this.#holdsWriters = held;
  }
}
