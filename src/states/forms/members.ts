// The members of a struct termios, as far as assignments to them tell.

import { stateOfPatch } from "../../formats/save-string.ts";
import { headerNumbers } from "../../formats/views/header.ts";
import type { SettingName } from "../../termios/names.ts";
import type { Patch } from "../../termios/patch.ts";
import { ALL_BITS, emptyPatch, statedSettings } from "../../termios/patch.ts";
import { CFLAG, OTHER_RATE, WORD_NAMES } from "../../termios/places.ts";
import type { Settings } from "../../termios/settings.ts";
import { primitiveOf } from "../../termios/settings.ts";
import { codedRate, speedMask, speedNames } from "../../termios/speeds.ts";
import type { System } from "../../termios/system.ts";
import { holds, maskOf, namesOf, wordOf } from "../../termios/system.ts";
import { cNumber, literalBytes } from "./c-values.ts";
import { naming } from "./findings.ts";

/** One member and what is done to it. */
export interface Assignment {
  member: string;
  /** For c_cc, the slot's number or name. */
  index?: string;
  operator: string;
  value: string;
}

/** Other names that headers and strace have for these. */
const SYNONYMS: Record<string, string> = {
  XTABS: "TAB3",
  OXTABS: "TAB3",
  VSWTC: "VSWTCH",
  N_TTY: "0",
  CCTS_OFLOW: "CRTSCTS",
};

export class Members {
  readonly #system: System;
  readonly #header: Map<string, number>;
  readonly #patch: Patch;
  readonly #strange = new Set<string>();
  /** Speeds that are given by name, and those that are given as a number, which may be a rate or a code. */
  readonly #named: Settings = new Map();
  readonly #numbered: Settings = new Map();
  #line: number | undefined;
  #hasSpeedCode = false;

  constructor(system: System) {
    this.#system = system;
    this.#header = headerNumbers(system);
    this.#patch = emptyPatch(system, system.slotCount);
  }

  assign({ member, index, operator, value }: Assignment): void {
    const word = WORD_NAMES.indexOf(member);
    if (word >= 0) this.#assignWord(word, operator, value);
    else if (member === "cc") this.#assignSlot(`${index}`, value);
    else if (member === "line") this.#line = this.#number(value);
    else if (member.endsWith("speed")) this.#assignSpeed(member, value);
    else {
      // A call whose effect differs between systems.
      this.#strange.add(member);
      this.#patch.masks.fill(0);
    }
  }

  settings(): Settings {
    const [system, patch] = [this.#system, this.#patch];
    const stated = statedSettings(patch, stateOfPatch(patch));
    const isWhole = (name: SettingName): boolean =>
      wordOf(system, name) < 0 || (maskOf(system, name) & ~patch.masks[wordOf(system, name)]) === 0;
    const settings = new Map([...stated].filter(([name]) => namesOf(system).includes(name) && isWhole(name)));
    for (const name of speedNames()) {
      const rate =
        this.#named.get(name) ??
        this.#rate(this.#hasSpeedCode ? stated.get(name) : undefined, this.#numbered.get(name));
      if (rate === undefined) settings.delete(name);
      else settings.set(name, rate);
    }
    if (this.#line !== undefined && this.#line <= 0xff && holds(system, "line")) settings.set("line", this.#line);
    return settings;
  }

  notes(): string[] {
    return naming("not understood", this.#strange);
  }

  /** C libraries keep a code or a rate beside the control word, or nothing. */
  #rate(coded: number | undefined, number: number | undefined): number | undefined {
    if (this.#system.speedCodes === undefined) return number;
    if (!number) return coded;
    const asCode =
      (number & ~speedMask(this.#system)) === 0 && number <= 0xffff
        ? codedRate(this.#system, number, "ospeed")
        : number;
    if (asCode === OTHER_RATE || coded === undefined || coded === asCode)
      return coded ?? (asCode === OTHER_RATE ? undefined : asCode);
    this.#strange.add(`the speed ${number} beside a control word for ${coded}`);
    return undefined;
  }

  #number(text: string): number | undefined {
    const term = Object.hasOwn(SYNONYMS, text.trim()) ? SYNONYMS[text.trim()] : text.trim();
    const value = term.startsWith("'") ? literalBytes(term)[0] : (cNumber(term) ?? this.#header.get(term));
    if (value === undefined) this.#strange.add(term);
    return value;
  }

  #assignSpeed(member: string, value: string): void {
    const name = /^\s*B(\d{1,9})$/.exec(value);
    const rate = name === null ? this.#number(value) : Number(name[1]);
    for (const side of speedNames()) {
      if (member !== "speed" && member !== side) continue;
      this.#named.delete(side);
      if (rate !== undefined) (name === null ? this.#numbered : this.#named).set(side, rate);
    }
  }

  #assignSlot(index: string, text: string): void {
    const slot = this.#number(index);
    const value = text.trim() === "_POSIX_VDISABLE" ? this.#system.disabled : this.#number(text);
    if (value !== undefined && value > 0xff) this.#strange.add(text);
    if (slot !== undefined && slot < this.#system.slotCount)
      this.#patch.slots[slot] = value === undefined || value > 0xff ? -1 : value;
  }

  /** The bits of `A | B`, and whether every term was understood. Speeds by name are taken on the way. */
  #bitsOf(word: number, terms: string[], setsSpeed: boolean): [number, boolean] {
    let [bits, isSure] = [0, true];
    for (const term of terms) {
      const speed = /^(B\d+)(<<IBSHIFT)?$/.exec(term);
      if (word === CFLAG && (speed !== null || /^(?:BOTHER|CBAUD)/.test(term))) {
        if (speed === null) this.#named.clear();
        else if (setsSpeed && term !== "B0<<IBSHIFT") this.#assignSpeed(speed[2] ? "ispeed" : "speed", speed[1]);
        continue;
      }
      const name = primitiveOf(term.toLowerCase())?.name;
      const isElsewhere = name !== undefined && holds(this.#system, name) && wordOf(this.#system, name) !== word;
      if (isElsewhere) this.#strange.add(`${term} in c_${WORD_NAMES[word]}`);
      const value = isElsewhere ? undefined : this.#number(term);
      if (word === CFLAG && cNumber(term)) this.#hasSpeedCode = true;
      bits |= value ?? 0;
      isSure &&= value !== undefined;
    }
    return [bits, isSure];
  }

  #assignWord(word: number, operator: string, expression: string): void {
    const { words, masks } = this.#patch;
    const text = expression.replace(/\s/g, "");
    const clears = operator === "&=" && /^\(?(?:~\w+(?:&~\w+)*|~\([\w|()]+)$/.test(text);
    if (!clears && (operator === "&=" || /[~&]/.test(text))) {
      this.#strange.add(`c_${WORD_NAMES[word]} ${operator} ${text}`);
      masks[word] = 0;
      return;
    }
    const [bits, isSure] = this.#bitsOf(word, text.replace(/[~()]/g, "").split(/[|&+]/), !clears);
    // A term that is not understood may have set or cleared any bit.
    const kept = isSure ? masks[word] : masks[word] & (clears ? ~words[word] : operator === "=" ? 0 : words[word]);
    words[word] = (clears ? words[word] & ~bits : operator === "=" ? bits : words[word] | bits) >>> 0;
    masks[word] = operator === "=" && isSure ? ALL_BITS : (kept | bits) >>> 0;
  }
}
