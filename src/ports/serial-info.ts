// Linux's struct serial_struct, with which setserial and older programs give 38400 baud another meaning.
import { failure } from "../termios/error.ts";
import { copyState } from "../termios/state.ts";
import type { Termios } from "../termios/termios.ts";

export const SERIAL_SIZE = 72;
export const FIFO_SIZE = 16;
const AT = { type: 0, flags: 16, fifoSize: 20, divisor: 24, base: 28 };
const [PORT_16550A, USUAL_BASE, FASTEST_RATE, ALIASED_RATE] = [4, 115200, 4_000_000, 38400];
const [ALIAS_FLAGS, CUSTOM_DIVISOR] = [0x1030, 0x30];
const ALIASES: Record<number, number> = { 16: 57600, 32: 115200, 4096: 230400, 4112: 460800 };

export class SerialInfo {
  #flags = 0;
  #divisor = 0;
  #base = USUAL_BASE;

  /** Unless a divisor is in use, the base is such that the rate divides it, as the simulated chip runs at any. */
  encode({ ospeed }: Termios): Buffer {
    const rate = ospeed || FASTEST_RATE;
    const base = this.#isCustom
      ? this.#base
      : USUAL_BASE % rate === 0
        ? USUAL_BASE
        : rate * Math.ceil(USUAL_BASE / rate);
    const values = { type: PORT_16550A, flags: this.#flags, fifoSize: FIFO_SIZE, divisor: this.#divisor, base };
    const bytes = Buffer.alloc(SERIAL_SIZE);
    for (const [name, at] of Object.entries(AT)) bytes.writeInt32LE(values[name as keyof typeof AT], at);
    return bytes;
  }

  decode(bytes: Buffer): void {
    const [flags, divisor, base] = [AT.flags, AT.divisor, AT.base].map((at) => bytes.readInt32LE(at));
    if (base <= 0 || divisor < 0) throw failure("EINVAL", "the base rate or the divisor is out of range");
    [this.#flags, this.#divisor, this.#base] = [flags, divisor, base];
  }

  /** The state with the rate at which the chip runs. */
  onChip(state: Termios): Termios {
    const rate = this.#isCustom ? Math.round(this.#base / this.#divisor) : ALIASES[this.#flags & ALIAS_FLAGS];
    return state.ospeed === ALIASED_RATE && rate > 0 ? { ...copyState(state), ispeed: rate, ospeed: rate } : state;
  }

  get #isCustom(): boolean {
    return (this.#flags & ALIAS_FLAGS) === CUSTOM_DIVISOR && this.#divisor > 0;
  }
}
