// What a receiver makes of characters that were sent at another speed or in another framing.
import type { Framing, Parity } from "../modes.ts";

export type LineError = "parity" | "framing";

export interface Reception {
  byte: number;
  fault: LineError | "break" | undefined;
}

function parityBit(byte: number, parity: Parity): number {
  let ones = 0;
  for (let rest = byte; rest > 0; rest >>= 1) ones += rest & 1;
  return parity === "mark" ? 1 : parity === "space" ? 0 : (ones + (parity === "odd" ? 1 : 0)) % 2;
}

/** Samples the wire as hardware does: it waits for a falling edge, and then looks at the middle of each of its own bits. */
export class Uart {
  /** The level of the wire in each of the sender's bit times. */
  private levels: number[] = [];
  /** Where the search for the next edge begins. */
  private position = 0;
  /** The level before the first that is kept. */
  private earlier = 1;

  send(byte: number, { bits, parity, stopBits }: Framing): void {
    this.levels.push(0);
    for (let bit = 0; bit < bits; bit++) this.levels.push((byte >> bit) & 1);
    if (parity !== "none") this.levels.push(parityBit(byte, parity));
    for (let bit = 0; bit < stopBits; bit++) this.levels.push(1);
  }

  /**
   * The characters that are complete. `bitTime` is the receiver's, in the sender's bits. If the
   * wire has gone idle it stays high, which completes the rest.
   */
  receive({ bits, parity }: Framing, bitTime: number, idle: boolean): Reception[] {
    const received: Reception[] = [];
    const stopBit = 1 + bits + (parity === "none" ? 0 : 1);
    for (let edge = this.nextEdge(); edge >= 0; edge = this.nextEdge()) {
      const middle = (bit: number): number => edge + (bit + 0.5) * bitTime;
      const sample = (bit: number): number => this.levels[Math.floor(middle(bit))] ?? 1;
      if (!idle && middle(stopBit) >= this.levels.length) break;
      const falseStart = sample(0) === 1;
      this.position = Math.floor(middle(falseStart ? 0 : stopBit)) + 1;
      if (falseStart) continue;
      let byte = 0;
      for (let bit = 0; bit < bits; bit++) byte |= sample(1 + bit) << bit;
      const wrongParity = parity !== "none" && sample(1 + bits) !== parityBit(byte, parity);
      const allLow = byte === 0 && sample(stopBit - 1) === 0;
      received.push({
        byte,
        fault: sample(stopBit) === 0 ? (allLow ? "break" : "framing") : wrongParity ? "parity" : undefined,
      });
    }
    const used = idle ? this.levels.length : Math.min(this.position, this.levels.length);
    this.earlier = idle ? 1 : (this.levels[used - 1] ?? this.earlier);
    this.levels.splice(0, used);
    this.position = 0;
    return received;
  }

  private nextEdge(): number {
    const { levels } = this;
    while (
      this.position < levels.length &&
      !(levels[this.position] === 0 && (levels[this.position - 1] ?? this.earlier) === 1)
    )
      this.position++;
    return this.position < levels.length ? this.position : -1;
  }
}
