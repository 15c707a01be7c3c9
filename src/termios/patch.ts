import type { SettingName } from "./names.generated.ts";
import { CFLAG, OTHER_RATE } from "./places.ts";
import type { Settings } from "./settings.ts";
import { codedRate, decodeSpeeds, speedMask, speedNames } from "./speeds.ts";
import { get, isEclipsed } from "./state.ts";
import type { System } from "./system.ts";
import { maskOf, namesOf, slotOf, wordOf } from "./system.ts";
import type { Termios } from "./termios.ts";

export const ALL_BITS = 0xffffffff;

/** Part of a state in one system's own bits: what a save string or a word-wide operand states. */
export interface Patch {
  system: System;
  words: number[];
  /** The bits of each word that are stated. */
  masks: number[];
  /** -1, or missing from the end, where a slot is not stated. */
  slots: number[];
  /** Speeds that are stated as numbers. They outrank the codes in the control word. */
  speeds: Settings;
}

/** `slotCount` can be 0 for a patch that will state no slot. */
export function emptyPatch(system: System, slotCount: number): Patch {
  return {
    system,
    words: [0, 0, 0, 0, 0, 0, 0],
    masks: [0, 0, 0, 0, 0, 0, 0],
    slots: new Array<number>(slotCount).fill(-1),
    speeds: new Map<SettingName, number>(),
  };
}

export function stateWord(patch: Patch, word: number, value: number, mask: number): void {
  patch.words[word] = value;
  patch.masks[word] = mask;
}

/** Writes the words and slots into a state of the same system. Numeric speeds are left to the caller. */
export function writeBits(state: Termios, patch: Patch): void {
  for (let word = 0; word < patch.words.length; word++) {
    const mask = +patch.masks[word];
    if (mask === 0) continue;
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
  const settings = new Map<SettingName, number>();
  for (const name of speedNames()) {
    const coded = patch.masks[CFLAG] === ALL_BITS && codedRate(system, +patch.words[CFLAG], name) !== OTHER_RATE;
    const rate = patch.speeds.get(name) ?? (coded ? get(written, name) : OTHER_RATE);
    if (rate !== OTHER_RATE) settings.set(name, rate);
  }
  const names = namesOf(system);
  for (const name of names) {
    const word = wordOf(system, name);
    if (word >= 0 && (patch.masks[word] & maskOf(system, name)) !== 0) settings.set(name, get(written, name));
  }
  for (const tie of system.ties) if (settings.has(tie.to)) settings.set(tie.name, get(written, tie.name));
  const slotted = names.filter(
    (name) => slotOf(system, name) >= 0 && (patch.slots.at(slotOf(system, name)) ?? -1) >= 0,
  );
  for (const name of slotted.sort((a, b) => slotOf(system, a) - slotOf(system, b))) {
    if (!isEclipsed(written, name)) settings.set(name, get(written, name));
  }
  return settings;
}

/** Whether a patch replaces the whole control word and yet states no speed, as GNU's save string does at a rate with no code. */
export function omitsRate(patch: Patch): boolean {
  if (patch.masks[CFLAG] !== ALL_BITS || patch.speeds.has("ospeed")) return false;
  return codedRate(patch.system, +patch.words[CFLAG], "ospeed") === OTHER_RATE;
}
