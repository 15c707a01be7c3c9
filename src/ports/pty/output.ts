// Carries what programs write from the pty to the line's driver, and holds them back when it has enough.
import type { Descriptor } from "../../discipline/descriptor.ts";
import { directOutput } from "../../discipline/direct.ts";
import type { Driver } from "../../discipline/driver.ts";
import { CR, frameLength, NL } from "../../discipline/modes.ts";
import { LEAST_OF_STREAM } from "../../lines/os/port-calls.ts";
import { isOn } from "../../termios/state.ts";
import { PTY_CHUNK, type Pty } from "./pty.ts";
import type { SharedSettings } from "./settings.ts";

/** A stream is taken in large batches, since a turn of the event loop costs more than a read. A pty holds far less. */
const BATCH = 128 * 1024;
/** With so much unsent, nothing more is taken, even for a request, or if a program has started the pty again. */
const MOST_UNSENT = 2 * BATCH;
/** With so much unsent, a 16550's port does not poll as writable. */
const PORT_LIMIT = 1024;
/** A fast line gets more: what it sends in this time, so that it does not run dry between two timers. */
const AHEAD_SECONDS = 0.04;
const PROCESSING = ["opost", "echo", "echonl"] as const;

export interface OutputNeeds {
  /** The kernel has told of what a program did, between the bytes read so far and the next. */
  statusCame(status: number): void;
  /** Has `advance` called soon, or now. */
  wake(): void;
}

/** Takes out the carriage returns that the kernel's onlcr has put in. */
function withoutReturns(bytes: Uint8Array): Uint8Array {
  return bytes.filter((byte, at) => byte !== CR || bytes[at + 1] !== NL);
}

export class Output {
  /** False once the pty has been found empty, until the kernel tells of more. */
  mayHaveMore = false;
  readonly #driver: Driver;
  readonly #pty: Pty;
  readonly #settings: SharedSettings;
  readonly #needs: OutputNeeds;
  /** A status, then the bytes. A batch that would end in a carriage return goes on into the rest. */
  readonly #buffer = Buffer.allocUnsafeSlow(BATCH + PTY_CHUNK);
  readonly #batch = this.#buffer.subarray(0, BATCH);
  /** How to withdraw each write that the driver has not taken whole. */
  readonly #writes = new Set<{ withdraw: () => void }>();
  #waitsForSink = false;
  #isHolding = false;

  constructor(driver: Driver, pty: Pty, settings: SharedSettings, needs: OutputNeeds) {
    this.#driver = driver;
    this.#pty = pty;
    this.#settings = settings;
    this.#needs = needs;
  }

  /** Takes one batch. With `all`, that has everything which has been written so far, even if there is no room for it. */
  advance(descriptor: Descriptor, all: boolean): void {
    if (!all && (!this.mayHaveMore || this.#waitsForSink)) return;
    if ((this.#leavesPtyToFill && !all) || this.#driver.unsent >= MOST_UNSENT) {
      this.mayHaveMore = true;
      this.#needs.statusCame(this.#pty.takeStatus());
      return;
    }
    const returnsAdded = !this.#settings.isKernelAtWork && this.#addsReturns;
    const bytes = this.#read(all, returnsAdded);
    const status = this.#buffer[0];
    if (bytes.length > 0) {
      // What a program set before it wrote counts for those bytes.
      this.#settings.adopt();
      this.#send(descriptor, returnsAdded ? withoutReturns(bytes) : bytes);
      // Bytes that pass the driver by do not change it.
      if (this.#isHolding) this.regulate();
    }
    if (status !== 0) this.#needs.statusCame(status);
    if (status !== 0 && all) this.advance(descriptor, true);
    else if (this.mayHaveMore && !this.#waitsForSink) {
      this.mayHaveMore = this.#pty.hasOutput;
      // Through the event loop, so that a busy writer keeps nobody else waiting.
      if (this.mayHaveMore) this.#pty.remind();
    }
  }

  /** To be called whenever the driver has changed. */
  regulate(): void {
    const { unsent } = this.#driver;
    this.#hold(unsent > 0 && unsent >= (this.#isHolding ? this.#limit / 2 : this.#limit));
  }

  discard(inPtyToo: boolean): void {
    if (inPtyToo) this.#pty.discardOutput();
    for (const { withdraw } of [...this.#writes].reverse()) withdraw();
  }

  get #limit(): number {
    const { transmitter, paced, modes } = this.#driver;
    if (transmitter.isBlocked) return PORT_LIMIT;
    return paced ? Math.max(PORT_LIMIT, (AHEAD_SECONDS * modes.value.ospeed) / frameLength(modes.framing)) : BATCH;
  }

  get #addsReturns(): boolean {
    return isOn(this.#settings.onPty, "opost") && isOn(this.#settings.onPty, "onlcr");
  }

  get #leavesPtyToFill(): boolean {
    return this.#isHolding && !this.#pty.holdsWriters;
  }

  #read(all: boolean, returnsAdded: boolean): Uint8Array {
    const buffer = this.#buffer;
    let [end, most] = [1, BATCH];
    do {
      const count = this.#pty.read(end < BATCH ? this.#batch : buffer.subarray(0, end + 1), end);
      end += count;
      // At once, or a quick writer would refill the pty for as long as this empties it.
      if (end > PORT_LIMIT && end > this.#limit) this.#hold(true);
      // After a short read the kernel tells of more by itself, but not before a request that comes next.
      this.mayHaveMore = buffer[0] !== 0 || count >= (all || returnsAdded ? 1 : LEAST_OF_STREAM);
      most = returnsAdded && buffer[end - 1] === CR ? buffer.length : this.#leavesPtyToFill && !all ? 0 : BATCH;
    } while (this.mayHaveMore && buffer[0] === 0 && end < most);
    return buffer.subarray(1, end);
  }

  /**
   * Linux loses the newline, tab or echo that it is processing in the moment in which a pty is stopped. So only a raw
   * one is stopped. Any other is not read, and holds its writers back once it is full.
   */
  #hold(on: boolean): void {
    const isRelease = this.#isHolding && !on;
    this.#isHolding = on;
    if (!on || !PROCESSING.some((name) => isOn(this.#settings.onPty, name))) this.#pty.holdWriters(on);
    // At once, or a drain would end with output still in the pty.
    if (isRelease && this.mayHaveMore) this.#needs.wake();
  }

  #send(descriptor: Descriptor, bytes: Uint8Array): void {
    const sink = directOutput(this.#driver);
    if (sink !== undefined && !sink.isFull) {
      this.#driver.chip.counts.sent += bytes.length;
      sink.pass(bytes, this.#onRoom);
      this.#waitsForSink = sink.isFull;
      return;
    }
    const write = { withdraw: (): void => {} };
    this.#writes.add(write);
    write.withdraw = descriptor.write(Buffer.from(bytes), true, () => this.#writes.delete(write));
  }

  readonly #onRoom = (): void => {
    this.#waitsForSink = false;
    this.#needs.wake();
  };
}
