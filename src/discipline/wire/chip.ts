// Where characters leave and enter a line: it counts them as a serial chip does, and can loop them back.
import type { InputQueue } from "../input/queue.ts";
import type { Receiver } from "../input/receiver.ts";
import type { Current, Framing } from "../modes.ts";
import type { FarEnd } from "./far-end.ts";
import type { Modem } from "./modem.ts";
import type { Noise } from "./noise.ts";
import type { LineError } from "./uart.ts";

/** The most that a damaged character adds to the input: itself, and a mark of two bytes. */
export const MARKED_SIZE = 3;

export interface ChipNeeds {
  receiver: Pick<Receiver, "receive" | "receiveBreak" | "receiveDamaged">;
  modem: Pick<Modem, "isLooped">;
  input: Pick<InputQueue, "room" | "hasLine">;
}

/** Sees what a line sends. */
export interface Monitor {
  sent(bytes: Buffer): void;
  breakChanged(on: boolean): void;
}

export class Chip {
  monitor: Monitor | undefined;
  /** Between two lines, each has only incoming noise, which its parity can catch. */
  noise: { incoming?: Noise; outgoing?: Noise } = {};
  readonly counts = { sent: 0, received: 0, parity: 0, framing: 0, breaks: 0, lost: 0 };
  /** How many characters it holds for sending, which a flush does not reach. */
  fifoSize = 1;
  readonly #line: Current & { readonly farEnd: FarEnd };
  readonly #needs: ChipNeeds;

  constructor(line: Current & { readonly farEnd: FarEnd }, needs: ChipNeeds) {
    this.#line = line;
    this.#needs = needs;
  }

  /** Whether every character passes it unchanged and unseen. */
  get isTransparent(): boolean {
    return !this.#needs.modem.isLooped && this.monitor === undefined && !this.noise.incoming && !this.noise.outgoing;
  }

  send(bytes: Buffer, framing: Framing, rate: number): void {
    this.counts.sent += bytes.length;
    if (this.#needs.modem.isLooped) this.#take(bytes, 0, false);
    else {
      this.monitor?.sent(bytes);
      this.#line.farEnd.receive(this.noise.outgoing?.over(bytes, framing.bits) ?? bytes, framing, rate);
    }
  }

  sendBreak(on: boolean): void {
    if (this.#needs.modem.isLooped) {
      if (on) this.#takeBreak();
      return;
    }
    this.monitor?.breakChanged(on);
    this.#line.farEnd.breakChanged(on);
  }

  /** Takes bytes from `start`, and gives the position reached. Unless the sender is patient, the rest is lost. */
  receive(bytes: Uint8Array, start: number, patient: boolean): number {
    if (this.#needs.modem.isLooped) return bytes.length;
    const noise = this.noise.incoming;
    return noise === undefined ? this.#take(bytes, start, patient) : this.#takeThrough(noise, bytes, start, patient);
  }

  receiveBreak(): void {
    if (!this.#needs.modem.isLooped) this.#takeBreak();
  }

  receiveDamaged(byte: number, error: LineError): void {
    if (this.#needs.modem.isLooped) return;
    this.counts.received++;
    this.counts[error]++;
    this.#needs.receiver.receiveDamaged(byte, error);
  }

  #takeThrough(noise: Noise, bytes: Uint8Array, start: number, patient: boolean): number {
    const { input } = this.#needs;
    for (let at = start; ; at++) {
      const end = Math.min(at + noise.gap, bytes.length);
      const taken = this.#take(bytes.subarray(0, end), at, patient);
      const reached = patient ? taken : end;
      noise.gap -= reached - at;
      const { framing, canonical } = this.#line.modes;
      const mustWait = patient && input.room < MARKED_SIZE && (input.hasLine || !canonical);
      if (reached < end || end === bytes.length || mustWait) return reached;
      at = end;
      const byte = noise.damage(bytes[at], framing.bits);
      // Mark and space parity are the same for any data.
      if (framing.parity === "even" || framing.parity === "odd") this.receiveDamaged(byte, "parity");
      else this.#take(Uint8Array.of(byte), 0, false);
    }
  }

  #takeBreak(): void {
    this.counts.breaks++;
    this.#needs.receiver.receiveBreak();
  }

  #take(bytes: Uint8Array, start: number, patient: boolean): number {
    const reached = this.#needs.receiver.receive(bytes, start, patient);
    this.counts.received += (patient ? reached : bytes.length) - start;
    if (!patient) this.counts.lost += bytes.length - reached;
    return reached;
  }
}
