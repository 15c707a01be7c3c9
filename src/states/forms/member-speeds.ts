// The speeds of a struct termios, which may stand in members of their own, in the control word, or in both.
import { OTHER_RATE } from "../../termios/places.ts";
import type { Settings } from "../../termios/settings.ts";
import { codedRate, type SpeedName, speedMask, speedNames } from "../../termios/speeds.ts";
import type { System } from "../../termios/system.ts";

export class MemberSpeeds {
  readonly #system: System;
  readonly #strange: Set<string>;
  /** Speeds that are given by name, and those that are given as a number, which may be a rate or a code. */
  readonly #named: Settings = new Map();
  readonly #numbered: Settings = new Map();
  /** What the control word is known to hold. */
  #code: "unknown" | "none" | "a number's" = "unknown";

  /** What is not understood is added to `strange`. */
  constructor(system: System, strange: Set<string>) {
    this.#system = system;
    this.#strange = strange;
  }

  /** Changes whenever what is known does. */
  get knowledge(): string {
    return `${[...this.#named]};${[...this.#numbered]};${this.#code}`;
  }

  /** `isCleared` says that the control word is left with no speed in it. */
  forget(isCleared = false): void {
    for (const speeds of [this.#named, this.#numbered]) speeds.clear();
    this.#code = isCleared ? "none" : "unknown";
  }

  /** `member` is `ispeed`, `ospeed`, or `speed` for both. */
  assign(member: string, value: string, numberOf: (text: string) => number | undefined): void {
    const name = /^\s*B(\d{1,9})$/.exec(value);
    const rate = name === null ? numberOf(value) : Number(name[1]);
    if (this.#code === "none") this.#code = "unknown";
    for (const side of speedNames().filter((each) => member === "speed" || member === each)) {
      for (const speeds of [this.#named, this.#numbered]) speeds.delete(side);
      if (rate !== undefined) (name === null ? this.#numbered : this.#named).set(side, rate);
    }
  }

  /** Takes a term of the control word, if it is about the speed. A code adds to the one that is there, so that has to be none. */
  takeName(term: string, clears: boolean): boolean {
    const [whole, name, isInput] = /^(B\d+)(<<IBSHIFT)?$|^BOTHER|^CBAUD/.exec(term) ?? [];
    if (whole === undefined) return false;
    const wasClear = this.#code === "none";
    if (!isInput) this.forget(clears && term === "CBAUD");
    if (clears || name === undefined || term === "B0<<IBSHIFT") return true;
    if (isInput || wasClear) this.assign(isInput ? "ispeed" : "speed", name, Number);
    else this.#strange.add(`${name} without ~CBAUD`);
    return true;
  }

  /** Takes a number that is a term of the control word. */
  takeBits(bits: number): void {
    if (bits & speedMask(this.#system)) this.forget();
    if (bits !== 0) this.#code = "a number's";
  }

  /** `stated` is what the bits of the control word say. C libraries keep a code or a rate beside it, or nothing. */
  rate(side: SpeedName, stated: number | undefined): number | undefined {
    const number = this.#numbered.get(side);
    if (this.#named.has(side) || this.#system.speedCodes === undefined) return this.#named.get(side) ?? number;
    const coded = this.#code === "a number's" ? stated : undefined;
    if (!number) return coded;
    const isCode = (number & ~speedMask(this.#system)) === 0 && number <= 0xffff;
    const beside = isCode ? codedRate(this.#system, number, "ospeed") : number;
    if (beside === OTHER_RATE) return coded;
    if (coded === undefined || coded === beside) return beside;
    this.#strange.add(`the speed ${number} beside a control word for ${coded}`);
    return undefined;
  }
}
