// The operand tables of --help and the manual, drawn from the tables that the parser reads.

import { WORD_NAMES } from "../termios/places.ts";
import type { Setting } from "../termios/setting-table.ts";
import { settingTable } from "../termios/setting-table.ts";
import { namesOf, type System, spellingOfName } from "../termios/system.ts";
import { choiceWordsOn, entry, type Vocabulary } from "./vocabulary.ts";
import { wordsKeys } from "./words/compact.generated.ts";

export interface Entry {
  group: string;
  usage: string;
  meaning: string;
}

/** How a setting is written as an operand, given its name and the words of a choice. */
export function usageOf(setting: Setting, word: string, choices: string[]): string {
  if (setting.kind === "choice") return choices.join(" ");
  return setting.kind === "flag" ? `[-]${word}` : `${word} ${setting.kind === "char" ? "CHAR" : "N"}`;
}

export function settingEntries(system: System): Entry[] {
  const names = namesOf(system);
  return settingTable()
    .filter((setting) => names.includes(setting.name))
    .map((setting) => {
      const spelling = spellingOfName(system, setting.name);
      const meaning = spelling.inverted ? `when off, ${setting.meaning}` : setting.meaning;
      return { group: setting.group, usage: usageOf(setting, spelling.word, choiceWordsOn(system, setting)), meaning };
    });
}

function tokenInWords(token: string): string {
  if (token.startsWith("?")) return token.slice(1);
  const word = WORD_NAMES.find((name) => token.startsWith(name));
  if (word === undefined) return token;
  const rest = token.slice(word.length);
  if (rest === "=0") return `(all of ${word} off)`;
  if (!rest.startsWith("=")) return `(${word} bit ${rest.slice(1)} ${rest.startsWith("+") ? "on" : "off"})`;
  const kept = rest.split(",").slice(1);
  return kept.length === 0 ? `(default ${word})` : `(default ${word}, keeping ${kept.join(", ")})`;
}

export function combinationEntries(vocabulary: Vocabulary): Entry[] {
  return wordsKeys(vocabulary.dialect).map((usage) => {
    const meaning = (entry(vocabulary, usage) ?? "")
      .split(" ")
      .map((token) => tokenInWords(token))
      .join(" ");
    return { group: "Aliases and combinations", usage, meaning: meaning === "" ? "(no effect)" : meaning };
  });
}
