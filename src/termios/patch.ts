import type { Settings } from "./settings.ts";
import { codedRate, decodeSpeeds, speedMask } from "./speeds.ts";
import { get, isEclipsed, type Termios } from "./state.ts";
import { CFLAG, OTHER_RATE, type System, slotOf, WORD_NAMES } from "./system.ts";

export const ALL_BITS = 0xffffffff;

/** Part of a state in one system's own bits: what a save string or a word-wide operand states. */
export interface Patch {
  system: System;
  words: number[];
  /** The bits of each word that are stated. */
  masks: number[];
  /** -1 where a slot is not stated. */
  slots: number[];
  /** Speeds that are stated as numbers. They outrank the codes in the control word. */
  speeds: Settings;
}

export function emptyPatch(system: System): Patch {
  return {
    system,
    words: WORD_NAMES.map(() => 0),
    masks: WORD_NAMES.map(() => 0),
    slots: new Array<number>(system.table.slotCount).fill(-1),
    speeds: new Map<string, number>(),
  };
}

export function stateWord(patch: Patch, word: number, value: number, mask: number): void {
  patch.words[word] = value;
  patch.masks[word] = mask;
}

/** Writes the words and slots into a state of the same system. Numeric speeds are left to the caller. */
export function writeBits(state: Termios, patch: Patch): void {
  for (let word = 0; word < patch.words.length; word++) {
    const mask = patch.masks[word];
    state.words[word] = ((state.words[word] & ~mask) | (patch.words[word] & mask)) >>> 0;
  }
  for (let slot = 0; slot < patch.slots.length; slot++) {
    if (patch.slots[slot] >= 0) state.slots[slot] = patch.slots[slot];
  }
  if ((patch.masks[CFLAG] & speedMask(patch.system)) !== 0) decodeSpeeds(state);
}

/** What a patch means, read from a state that it has been written into. */
export function statedSettings(patch: Patch, written: Termios): Settings {
  const system = patch.system;
  const settings = new Map<string, number>();
  for (const name of ["ospeed", "ispeed"]) {
    const coded = patch.masks[CFLAG] === ALL_BITS && codedRate(system, patch.words[CFLAG], name) !== OTHER_RATE;
    const rate = patch.speeds.get(name) ?? (coded ? get(written, name) : OTHER_RATE);
    if (rate !== OTHER_RATE) settings.set(name, rate);
  }
  for (const [name, field] of system.fields) {
    if ((patch.masks[field.word] & field.mask) !== 0) settings.set(name, get(written, name));
  }
  for (const name of Object.keys(system.table.ties)) {
    if (settings.has(system.table.ties[name])) settings.set(name, get(written, name));
  }
  for (const name of Object.keys(system.table.slots)) {
    if (patch.slots[slotOf(system, name)] >= 0 && !isEclipsed(written, name)) settings.set(name, get(written, name));
  }
  return settings;
}
