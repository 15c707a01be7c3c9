// What a word means: in a dialect, in the model, or failing those in another dialect.
import { systemNamed } from "../systems/index.ts";
import type { ChoiceName, DialectName } from "../termios/names.generated.ts";
import { dialectNames } from "../termios/names.generated.ts";
import type { Setting } from "../termios/setting-table.ts";
import { settingTable } from "../termios/setting-table.ts";
import { settingNamed } from "../termios/settings.ts";
import { namesOf, type System, spellingOfName, spellingOfWord } from "../termios/system.ts";
import type { Dialect } from "./dialect.ts";
import { dialectNamed } from "./index.ts";
import { wordsEntry, wordsKeys } from "./words/compact.generated.ts";

/** The operands that print. */
export type Printed = "size" | "speed" | "all" | "everything";

export function isPrinting(word: string): word is Printed {
  return word === "size" || word === "speed" || word === "all" || word === "everything";
}

const NEGATABLE = "[-]";

export function negated(operand: string): string {
  if (operand.startsWith("?")) return `?${negated(operand.slice(1))}`;
  return operand.startsWith("-") ? operand.slice(1) : `-${operand}`;
}

/** A dialect's words, and the system whose spellings count among them. */
export interface Vocabulary {
  dialect: DialectName;
  multibyteLocale: boolean;
  speaker: System;
}

export function vocabularyOf(dialect: Dialect, speaker: System, multibyteLocale: boolean): Vocabulary {
  return { dialect: dialect.name, multibyteLocale, speaker };
}

export function everyVocabulary(multibyteLocale: boolean): Vocabulary[] {
  return dialectNames().map((name) => {
    const dialect = dialectNamed(name);
    return vocabularyOf(dialect, systemNamed(dialect.system), multibyteLocale);
  });
}

export function entry(vocabulary: Vocabulary, key: string): string | undefined {
  return wordsEntry(vocabulary.dialect, key, vocabulary.multibyteLocale);
}

export function expansionOf(vocabulary: Vocabulary, word: string): string[] | undefined {
  const exact = word.startsWith(NEGATABLE) ? undefined : entry(vocabulary, word);
  if (exact !== undefined) return exact === "" ? [] : exact.split(" ");
  const negative = word.startsWith("-");
  const bare = negative ? word.slice(1) : word;
  const { name, inverted } = spellingOfWord(vocabulary.speaker, bare);
  if (name !== bare) return [inverted === negative ? name : `-${name}`];
  const text = entry(vocabulary, NEGATABLE + bare);
  if (text === undefined) return undefined;
  return text.split(" ").map((operand) => (negative ? negated(operand) : operand));
}

function operandsOf(setting: Setting, word: string): string[] {
  return setting.kind === "choice" ? setting.words : setting.kind === "flag" ? [word, `-${word}`] : [word];
}

/** The words of a choice that a system has bits for. */
export function choiceWordsOn(system: System, setting: Setting): string[] {
  if (setting.kind !== "choice") return [];
  const codes = system.codes(setting.name as ChoiceName);
  return setting.words.filter((_, value) => codes[value] >= 0);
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
  for (const key of wordsKeys(vocabulary.dialect)) {
    const word = key.slice(NEGATABLE.length);
    if (key.startsWith(NEGATABLE)) add([word, `-${word}`]);
    else add([key]);
  }
  for (const { word } of vocabulary.speaker.spellings) add([word, `-${word}`]);
  add(["size", "speed", "all", "everything", "drain", "-drain"]);
  return operands;
}

/** Every operand that is understood, a dialect's own first. */
export function allOperands(own: Vocabulary): string[] {
  let operands = ownOperands(own);
  for (const vocabulary of everyVocabulary(false)) operands = operands.concat(ownOperands(vocabulary));
  for (const setting of settingTable()) operands = operands.concat(operandsOf(setting, setting.name));
  return operands;
}
