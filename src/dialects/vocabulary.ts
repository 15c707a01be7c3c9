// What a word means: in a dialect, in the model, or failing those in another dialect.
import { systemNamed } from "../systems/index.ts";
import { SETTINGS, type Setting, settingNamed } from "../termios/settings.ts";
import { namesOf, type System, spellingOfName } from "../termios/system.ts";
import type { Dialect } from "./dialect.ts";
import { DIALECT_NAMES, dialectNamed } from "./index.ts";

/** Operands that print, and `drain`, which says how to write. */
export const COMMAND_WORDS = ["size", "speed", "all", "everything", "drain", "-drain"];

const NEGATABLE = "[-]";

export function negated(operand: string): string {
  if (operand.startsWith("?")) return `?${negated(operand.slice(1))}`;
  return operand.startsWith("-") ? operand.slice(1) : `-${operand}`;
}

/** A dialect's words, with its system's spellings as aliases. */
export interface Vocabulary {
  words: Map<string, string>;
  speaker: System;
}

export function vocabularyOf(dialect: Dialect, speaker: System, multibyteLocale: boolean): Vocabulary {
  const words = new Map<string, string>();
  for (const [word, operands] of Object.entries(dialect.words(multibyteLocale))) words.set(word, operands);
  const spellings = speaker.table.spellings;
  for (const word of Object.keys(spellings)) words.set(NEGATABLE + word, spellings[word]);
  return { words, speaker };
}

export function everyVocabulary(multibyteLocale: boolean): Vocabulary[] {
  return DIALECT_NAMES.map((name) => {
    const dialect = dialectNamed(name);
    return vocabularyOf(dialect, systemNamed(dialect.system), multibyteLocale);
  });
}

export function expansionOf(vocabulary: Vocabulary, word: string): string[] | undefined {
  const negative = word.startsWith("-");
  const exact = word.startsWith(NEGATABLE) ? undefined : vocabulary.words.get(word);
  const text = exact ?? vocabulary.words.get(NEGATABLE + (negative ? word.slice(1) : word));
  if (text === undefined) return undefined;
  const operands = text.split(" ").filter((operand) => operand !== "");
  return exact === undefined && negative ? operands.map((operand) => negated(operand)) : operands;
}

function operandsOf(setting: Setting, word: string): string[] {
  return setting.kind === "choice" ? setting.words : setting.kind === "flag" ? [word, `-${word}`] : [word];
}

/** The words of a choice that a system has bits for. */
export function choiceWordsOn(system: System, setting: Setting): string[] {
  const field = system.fields.get(setting.name);
  return setting.words.filter((_, value) => field !== undefined && field.codes[value] >= 0);
}

/** Every operand of a dialect proper, without those it borrows. */
export function ownOperands(vocabulary: Vocabulary): string[] {
  const operands: string[] = [];
  const add = (words: string[]): void => {
    for (const word of words) if (!operands.includes(word)) operands.push(word);
  };
  for (const name of namesOf(vocabulary.speaker)) {
    const setting = settingNamed(name);
    const word = spellingOfName(vocabulary.speaker, name).word;
    add(setting.kind === "choice" ? choiceWordsOn(vocabulary.speaker, setting) : operandsOf(setting, word));
  }
  for (const key of vocabulary.words.keys()) {
    const word = key.slice(NEGATABLE.length);
    if (key.startsWith(NEGATABLE)) add([word, `-${word}`]);
    else add([key]);
  }
  add(COMMAND_WORDS);
  return operands;
}

/** Every operand that is understood, a dialect's own first. */
export function allOperands(own: Vocabulary): string[] {
  let operands = ownOperands(own);
  for (const vocabulary of everyVocabulary(false)) operands = operands.concat(ownOperands(vocabulary));
  for (const setting of SETTINGS) operands = operands.concat(operandsOf(setting, setting.name));
  return operands;
}
