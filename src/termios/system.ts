// What a line has on one operating system, in the compact form that `npm run generate` derives from src/systems/.

import type { ChoiceName, DialectName, FlagName, SettingName, SystemName } from "./names.generated.ts";
import { SETTING_COUNT, settingAt, settingIndex } from "./names.generated.ts";
import { ABSENT, FIRST_SLOT, TIED } from "./places.ts";
import { phrase } from "./settings.ts";

/** How a system that keeps speed codes in its control word lays them out. */
export interface CodeLayout {
  /** The bit that holds the fifth bit of the output code. The low four are at the bottom of the word. */
  outputExtension: number;
  /** Likewise for the input code, whose low four bits start at bit 16. 0 where there is no input code. */
  inputExtension: number;
  /** Whether a rate that has no code can be held. */
  anyRate: boolean;
  /** Whether an input code of 0 stays 0 when the output speed changes, so that the input speed moves too. */
  inputFollows: boolean;
}

export interface SpeedCodes extends CodeLayout {
  /** The rate of a code, and of each; OTHER_RATE where the code leaves it to the numeric speed fields. */
  rateAt: (code: number) => number;
  rates: () => number[];
}

/** A flag that has no bit of its own, and always reads as another does. */
export interface Tie {
  name: FlagName;
  to: FlagName;
}

/** A setting under the name that a system gives it. */
export interface Spelling {
  word: string;
  name: SettingName;
  inverted: boolean;
}

export interface System {
  name: SystemName;
  title: string;
  /** The dialect that is spoken there. */
  dialect: DialectName;
  /** A setting's home and its bits there, by its place in the model's order. */
  homeAt: (index: number) => number;
  maskAt: (index: number) => number;
  /** The bits of each word of a choice, or -1 for a word that the system lacks. */
  codes: (name: ChoiceName) => number[];
  slotCount: number;
  /** The byte that switches a special character off. */
  disabled: number;
  /** Undefined where speeds are plain numbers. */
  speedCodes: SpeedCodes | undefined;
  ties: Tie[];
  spellings: Spelling[];
  /** Functions, like `rates`, so that a call which does not need them builds no arrays. */
  defaultWords: () => number[];
  defaultSlots: () => number[];
  defaultSpeed: number;
}

function homeOf(system: System, name: SettingName): number {
  return system.homeAt(settingIndex(name));
}

/** Whether the system has a place of its own for a setting. */
export function holds(system: System, name: SettingName): boolean {
  const home = homeOf(system, name);
  return home !== ABSENT && home !== TIED;
}

export function isTied(system: System, name: SettingName): boolean {
  return homeOf(system, name) === TIED;
}

/** The flag word of a mode, or -1. */
export function wordOf(system: System, name: SettingName): number {
  const home = homeOf(system, name);
  return home >= 0 && home < FIRST_SLOT ? home : -1;
}

/** The bits of a mode, or 0. */
export function maskOf(system: System, name: SettingName): number {
  return system.maskAt(settingIndex(name));
}

/** The slot of a character, min or time, or -1. */
export function slotOf(system: System, name: SettingName): number {
  return Math.max(homeOf(system, name) - FIRST_SLOT, -1);
}

/** Whether min and time live in the slots of eof and eol. */
export function sharesSlots(system: System): boolean {
  return slotOf(system, "min") === slotOf(system, "eof");
}

/** The settings that a system stores, in the model's order. */
export function namesOf(system: System): SettingName[] {
  const names: SettingName[] = [];
  for (let index = 0; index < SETTING_COUNT; index++) {
    const home = system.homeAt(index);
    if (home !== ABSENT && home !== TIED) names.push(settingAt(index));
  }
  return names;
}

/** The settings that a system stores, then those that it ties to one of them. */
export function namesWithTies(system: System): SettingName[] {
  const names = namesOf(system);
  for (const tie of system.ties) names.push(tie.name);
  return names;
}

/** What a word that a system uses for a setting stands for. */
export function spellingOfWord(system: System, word: string): Spelling {
  for (const spelling of system.spellings) if (spelling.word === word) return spelling;
  return { word, name: word as SettingName, inverted: false };
}

export function spellingOfName(system: System, name: SettingName): Spelling {
  for (const spelling of system.spellings) if (spelling.name === name) return spelling;
  return { word: name, name, inverted: false };
}

/** A value in a system's own words. */
export function phraseOn(system: System, name: SettingName, value: number): string {
  const spelling = spellingOfName(system, name);
  return phrase(name, spelling.inverted ? 1 - value : value, spelling.word);
}
