import type { Driver } from "./driver.ts";
import { OUTPUT_HIGH_WATER, OUTPUT_LOW_WATER } from "./output-queue.ts";

export interface Write {
  bytes: Uint8Array;
  waits: boolean;
  /** Gets the number of bytes taken. It is short if the write may not wait, or the line has hung up. */
  done: (count: number) => void;
}

/** Writers, in order of arrival, and their waits for room in the output queue. */
export class Writes {
  private readonly driver: Driver;
  private waiting: Write[] = [];
  /** How far the first write has come. */
  private position = 0;
  private suspended = false;

  constructor(driver: Driver) {
    this.driver = driver;
  }

  get isIdle(): boolean {
    return this.waiting.length === 0;
  }

  add(write: Write): void {
    if (!write.waits && this.waiting.length > 0) write.done(0);
    else this.waiting.push(write);
  }

  cancel(write: Write): void {
    if (this.waiting[0] === write) this.position = 0;
    this.waiting = this.waiting.filter((each) => each !== write);
  }

  serve(): void {
    while (this.waiting.length > 0) {
      const write = this.waiting[0];
      this.advance(write);
      if (this.waiting[0] !== write) continue;
      if (this.position < write.bytes.length && write.waits && !this.driver.modem.isDisconnected) return;
      const count = this.position;
      this.waiting.shift();
      this.position = 0;
      write.done(count);
    }
  }

  private advance(write: Write): void {
    const { output, transmitter, modem, echo, input } = this.driver;
    while (this.waiting[0] === write && this.position < write.bytes.length && !modem.isDisconnected) {
      const { on, quirk } = this.driver.modes;
      if (on.flusho) {
        this.position = write.bytes.length;
        return;
      }
      const queued = output.queue.length;
      this.suspended = queued >= OUTPUT_HIGH_WATER || (this.suspended && queued > OUTPUT_LOW_WATER);
      if (this.suspended || (quirk.stopBlocksWriters && transmitter.isHeld)) return;
      this.position = output.write(write.bytes, this.position);
      echo.fouled = input.lineLength > 0;
      transmitter.pump();
    }
  }
}
