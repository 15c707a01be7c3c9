// Which characters a bad cable damages. That depends only on the seed and on how many have passed, not on how they were split.

export class Noise {
  /** How many characters pass unharmed before the next is damaged. */
  gap = 0;
  readonly #share: number;
  #state: number;

  /** Each direction of each cable has its own `stream`. */
  constructor(share: number, seed: number, stream: number) {
    this.#share = share;
    this.#state = (seed + Math.imul(stream, 0x632be5ab)) | 0;
    this.#drawGap();
  }

  /** The character after the gap, with one of its bits flipped. */
  damage(byte: number, bits: number): number {
    this.#drawGap();
    return byte ^ (1 << Math.floor(this.#random() * bits));
  }

  /** For a receiver whose parity check is not ours. */
  over(bytes: Buffer, bits: number): Buffer {
    const result = this.gap < bytes.length ? Buffer.from(bytes) : bytes;
    let at = 0;
    for (; at + this.gap < bytes.length; at++) {
      at += this.gap;
      result[at] = this.damage(result[at], bits);
    }
    this.gap -= bytes.length - at;
    return result;
  }

  #drawGap(): void {
    this.gap = Math.floor(Math.log(1 - this.#random()) / Math.log1p(-this.#share));
  }

  /** A counter, scrambled by MurmurHash3's last step. From 0 up to, but not including, 1. */
  #random(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }
}

export const LARGEST_SEED = 0xffffffff;

/** Undefined for a cable without noise. */
export function noiseOf(share: number | undefined, seed: number, stream: number): Noise | undefined {
  return share ? new Noise(share, seed, stream) : undefined;
}
