import type { Behaviour } from "./behaviour.ts";
import { choiceOf, phrase, SETTINGS } from "./settings.ts";

/** The flag words of a state: the four of termios, the two of termiox, and one for old Berkeley modes. */
export const WORD_NAMES = ["iflag", "oflag", "cflag", "lflag", "hflag", "xflag", "oldflag"];
export const CFLAG = 2;

/** Where a mode lives. `codes[value]` are its bits, or -1 for a value that the system lacks. */
export interface Field {
  word: number;
  mask: number;
  codes: number[];
}

/** How a system that keeps speed codes in its control word lays them out. */
export interface SpeedCodes {
  /** The rate of each code; OTHER_RATE where the code leaves it to the numeric speed fields. */
  rates: number[];
  /** The bit that holds the fifth bit of the output code. The low four are at the bottom of the word. */
  outputExtension: number;
  /** Likewise for the input code, whose low four bits start at bit 16. 0 where there is no input code. */
  inputExtension: number;
  /** Whether a rate outside `rates` can be held. */
  anyRate: boolean;
  /** Whether an input code of 0 stays 0 when the output speed changes, so that the input speed moves too. */
  inputFollows: boolean;
}

export const OTHER_RATE = -1;

/** What a line has on one operating system. */
export interface SystemTable {
  name: string;
  title: string;
  /** The dialect that is spoken there. */
  dialect: string;
  /** For each of WORD_NAMES, the bits of each flag and of each word of a choice. */
  bits: Record<string, number>[];
  slots: Record<string, number>;
  slotCount: number;
  /** The byte that switches a special character off. */
  disabled: number;
  /** Absent where speeds are plain numbers. */
  speedCodes?: SpeedCodes;
  hasDiscipline: boolean;
  /** Settings that have no bit of their own and always read as another setting does. */
  ties: Record<string, string>;
  /** The system's own words for modes that the model names otherwise. A leading `-` inverts. */
  spellings: Record<string, string>;
  defaultWords: number[];
  defaultSlots: number[];
  defaultSpeed: number;
  /** How its driver acts. A function, because tsstty itself never asks. */
  behaviour: () => Behaviour;
}

export interface System {
  name: string;
  table: SystemTable;
  fields: Map<string, Field>;
}

function addFields(fields: Map<string, Field>, word: number, bits: Record<string, number>): void {
  for (const key of Object.keys(bits)) {
    const choice = choiceOf(key);
    if (choice === undefined) {
      fields.set(key, { word, mask: bits[key], codes: [0, bits[key]] });
    } else if (!fields.has(choice.name)) {
      const codes: number[] = [];
      for (const each of choice.words) codes.push(bits[each] ?? -1);
      let mask = 0;
      for (const code of codes) if (code > 0) mask |= code;
      fields.set(choice.name, { word, mask, codes });
    }
  }
}

export function buildSystem(table: SystemTable): System {
  const fields = new Map<string, Field>();
  let word = 0;
  for (const bits of table.bits) addFields(fields, word++, bits);
  return { name: table.name, table, fields };
}

/** The slot of a character, min or time, or -1. */
export function slotOf(system: System, name: string): number {
  return system.table.slots[name] ?? -1;
}

/** Whether min and time live in the slots of eof and eol. */
export function sharesSlots(system: System): boolean {
  return slotOf(system, "min") === slotOf(system, "eof");
}

/** The settings that a system stores, in the model's order. */
export function namesOf(system: System): string[] {
  const names: string[] = [];
  for (const { name, kind } of SETTINGS) {
    const always = kind === "speed" || kind === "size" || (kind === "discipline" && system.table.hasDiscipline);
    if (always || system.fields.has(name) || slotOf(system, name) >= 0) names.push(name);
  }
  return names;
}

/** The settings that a system stores, then those that it ties to one of them. */
export function namesWithTies(system: System): string[] {
  return namesOf(system).concat(Object.keys(system.table.ties));
}

/** A setting under the name that a system gives it. */
export interface Spelling {
  word: string;
  name: string;
  inverted: boolean;
}

export function spellingOfWord(system: System, word: string): Spelling {
  const target = system.table.spellings[word] ?? word;
  const inverted = target.startsWith("-");
  return { word, name: inverted ? target.slice(1) : target, inverted };
}

export function spellingOfName(system: System, name: string): Spelling {
  const spellings = Object.keys(system.table.spellings).map((word) => spellingOfWord(system, word));
  return spellings.find((each) => each.name === name) ?? { word: name, name, inverted: false };
}

/** A value in a system's own words. */
export function phraseOn(system: System, name: string, value: number): string {
  const spelling = spellingOfName(system, name);
  return phrase(name, spelling.inverted ? 1 - value : value, spelling.word);
}
