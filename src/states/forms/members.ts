// The members of a struct termios, as far as assignments to them tell.

import { stateOfPatch } from "../../formats/save-string.ts";
import { headerNumbers } from "../../formats/views/header.ts";
import type { SettingName } from "../../termios/names.generated.ts";
import { settingAt } from "../../termios/names.generated.ts";
import type { Patch } from "../../termios/patch.ts";
import { ALL_BITS, emptyPatch, statedSettings } from "../../termios/patch.ts";
import { CFLAG, WORD_NAMES } from "../../termios/places.ts";
import type { Settings } from "../../termios/settings.ts";
import { primitiveOf } from "../../termios/settings.ts";
import { speedMask, speedNames } from "../../termios/speeds.ts";
import type { System } from "../../termios/system.ts";
import { holds, maskOf, namesOf, slotOf, wordOf } from "../../termios/system.ts";
import { cNumber, literalBytes } from "./c-values.ts";
import { naming } from "./findings.ts";
import { MemberSpeeds } from "./member-speeds.ts";

/** One member and what is done to it. */
export interface Assignment {
  member: string;
  /** For c_cc, the slot's number or name. */
  index?: string;
  operator: string;
  value: string;
  /** Whether the program may pass it over. */
  isConditional?: boolean;
}

/** Other names that headers and strace have for these. */
const SYNONYMS: Record<string, string> = {
  XTABS: "TAB3",
  OXTABS: "TAB3",
  VSWTC: "VSWTCH",
  N_TTY: "0",
  CCTS_OFLOW: "CRTSCTS",
};

/** `~A & ~(B | C)` and `A | B`, without their last parentheses. */
const CLEARING = /^\(*(?:~(?:\w+|\([\w|]+\))&)*~(?:\w+|\([\w|(]+)$/;
const SETTING = /^[\w()|.?]*$/;

export class Members {
  readonly #system: System;
  readonly #header: Map<string, number>;
  readonly #patch: Patch;
  readonly #strange = new Set<string>();
  readonly #conditional = new Set<string>();
  readonly #speeds: MemberSpeeds;
  #line: number | undefined;

  constructor(system: System) {
    this.#system = system;
    this.#speeds = new MemberSpeeds(system, this.#strange);
    this.#header = headerNumbers(system);
    this.#patch = emptyPatch(system, system.slotCount);
  }

  assign(assignment: Assignment): void {
    if (assignment.isConditional) this.#assignPerhaps(assignment);
    else this.#assignSurely(assignment);
  }

  /** Only what it would leave as it is stays known. */
  #assignPerhaps(assignment: Assignment): void {
    const patch = this.#patch;
    const [words, masks, slots] = [patch.words, patch.masks, patch.slots].map((numbers) => [...numbers]);
    const [speedsBefore, line] = [this.#speeds.knowledge, this.#line];
    this.#assignSurely(assignment);
    patch.masks = masks.map((mask, at) => (mask & patch.masks[at] & ~(words[at] ^ patch.words[at])) >>> 0);
    patch.slots = slots.map((value, at) => (value === patch.slots[at] ? value : -1));
    if (line !== this.#line) this.#line = undefined;
    if (speedsBefore !== this.#speeds.knowledge || (words[CFLAG] ^ patch.words[CFLAG]) & speedMask(this.#system))
      this.#speeds.forget();
    this.#conditional.add(`${assignment.operator} ${assignment.value.trim()}`.replace(/^= /, ""));
  }

  #assignSurely({ member, index, operator, value: given }: Assignment): void {
    const word = WORD_NAMES.indexOf(member);
    // Arithmetic on a member is not worked out.
    const value = word < 0 && operator !== "=" ? `${operator} ${given}` : given;
    if (word >= 0) this.#assignWord(word, operator, value);
    else if (member === "cc") this.#assignSlot(`${index}`, value);
    else if (member === "line") this.#line = this.#number(value);
    else if (member.endsWith("speed")) this.#speeds.assign(member, value, (text) => this.#number(text));
    else {
      // A call whose effect differs between systems.
      this.#strange.add(member);
      this.#patch.masks.fill(0);
      for (const name of ["min", "time"] as const) this.#patch.slots[slotOf(this.#system, name)] = -1;
    }
  }

  settings(): Settings {
    const [system, patch] = [this.#system, this.#patch];
    const stated = statedSettings(patch, stateOfPatch(patch));
    const isWhole = (name: SettingName): boolean =>
      wordOf(system, name) < 0 || (maskOf(system, name) & ~patch.masks[wordOf(system, name)]) === 0;
    const settings = new Map([...stated].filter(([name]) => namesOf(system).includes(name) && isWhole(name)));
    for (const name of speedNames()) {
      const rate = this.#speeds.rate(name, stated.get(name));
      if (rate === undefined) settings.delete(name);
      else settings.set(name, rate);
    }
    if (this.#line !== undefined && this.#line <= 0xff && holds(system, "line")) settings.set("line", this.#line);
    return settings;
  }

  notes(): string[] {
    return [
      ...naming("not understood", this.#strange),
      ...naming("left unknown, since it depends on a condition", this.#conditional),
    ];
  }

  #number(text: string): number | undefined {
    const term = Object.hasOwn(SYNONYMS, text.trim()) ? SYNONYMS[text.trim()] : text.trim();
    const value = /^'(?:\\.{1,3}|[^'\\])'$/.test(term)
      ? literalBytes(term)[0]
      : (cNumber(term) ?? this.#header.get(term));
    if (value === undefined) this.#strange.add(term);
    return value;
  }

  #assignSlot(index: string, text: string): void {
    const slot = this.#number(index);
    const value = text.trim() === "_POSIX_VDISABLE" ? this.#system.disabled : this.#number(text);
    if (value !== undefined && value > 0xff) this.#strange.add(text);
    if (slot !== undefined && slot < this.#system.slotCount)
      this.#patch.slots[slot] = value === undefined || value > 0xff ? -1 : value;
  }

  /** The values of the terms of `A | B`, undefined where one is not understood. Speeds are taken on the way. */
  #valuesOf(word: number, terms: string[], clears: boolean): (number | undefined)[] {
    return terms.map((term) => {
      if (word === CFLAG && this.#speeds.takeName(term, clears)) return 0;
      const primitive = primitiveOf(term.toLowerCase());
      const name = primitive && settingAt(primitive.index);
      const isElsewhere = name !== undefined && holds(this.#system, name) && wordOf(this.#system, name) !== word;
      if (isElsewhere) this.#strange.add(`${term} in c_${WORD_NAMES[word]}`);
      const value = isElsewhere ? undefined : this.#number(term);
      if (word === CFLAG) this.#speeds.takeBits(cNumber(term) ?? 0);
      return value;
    });
  }

  #assignWord(word: number, operator: string, expression: string): void {
    const { words, masks } = this.#patch;
    const text = expression.replace(/\s/g, "");
    const clears = operator === "&=" && CLEARING.test(text);
    const sets = (operator === "=" || operator === "|=") && SETTING.test(text.replaceAll("<<IBSHIFT", ""));
    if (!clears && !sets) {
      this.#strange.add(`c_${WORD_NAMES[word]} ${operator} ${text}`);
      masks[word] = 0;
      if (word === CFLAG) this.#speeds.forget();
      return;
    }
    if (word === CFLAG && operator === "=") this.#speeds.forget(true);
    const values = this.#valuesOf(word, text.replace(/[~()]/g, "").split(/[|&]/), clears);
    const bits = values.reduce<number>((all, value) => (all | (value ?? 0)) >>> 0, 0);
    // A term that is not understood may have set or cleared any bit.
    const isSure = !values.includes(undefined);
    const kept = isSure ? masks[word] : masks[word] & (clears ? ~words[word] : operator === "=" ? 0 : words[word]);
    words[word] = (clears ? words[word] & ~bits : operator === "=" ? bits : words[word] | bits) >>> 0;
    masks[word] = operator === "=" && isSure ? ALL_BITS : (kept | bits) >>> 0;
  }
}
