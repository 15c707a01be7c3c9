import type { ChoiceName, ChoiceWord, Kind, SettingName } from "./names.generated.ts";
import { choiceOf, choiceWords, kindAt, settingIndex } from "./names.generated.ts";
import { caretNotation, DISABLED } from "./notation.ts";
import type { Setting } from "./setting-table.ts";
import { settingTable } from "./setting-table.ts";

/**
 * Values by setting. What is absent is unknown. A flag is 0 or 1, a choice is an index into its words,
 * a character is a byte or DISABLED, and the other kinds are plain numbers.
 */
export type Settings = Map<SettingName, number>;

/** Some settings with their values, as source code states them. */
export type Values = Partial<Record<SettingName, number>>;

export function settingsFrom(values: Values): Settings {
  return new Map(Object.entries(values) as [SettingName, number][]);
}

export function isSetting(word: string): word is SettingName {
  return settingIndex(word) >= 0;
}

export function kindOf(name: SettingName): Kind {
  return kindAt(settingIndex(name));
}

export function settingNamed(name: SettingName): Setting {
  return settingTable()[settingIndex(name)];
}

/** A word of the model itself. `value` is undefined if the next word gives it. */
export interface Primitive {
  /** The setting's place in the model's order. */
  index: number;
  value: number | undefined;
}

export function primitiveOf(word: string): Primitive | undefined {
  const negative = word.startsWith("-");
  const index = settingIndex(negative ? word.slice(1) : word);
  if (index < 0) {
    const choice = choiceOf(word);
    if (choice === undefined) return undefined;
    return { index: settingIndex(choice), value: choiceWords(choice).indexOf(word as ChoiceWord) };
  }
  const kind = kindAt(index);
  if (kind === "flag") return { index, value: negative ? 0 : 1 };
  return negative || kind === "choice" ? undefined : { index, value: undefined };
}

export function isMode(kind: Kind): boolean {
  return kind === "flag" || kind === "choice";
}

/** What a setting reads as on a line that lacks it. */
export function offValue(name: SettingName): number {
  return kindOf(name) === "char" ? DISABLED : 0;
}

export function largestValue(kind: Kind): number {
  return kind === "speed" ? 0xffffffff : kind === "size" ? 0xffff : 0xff;
}

/** A value in words: `-echo`, `cs7`, `intr ^C`, `rows 24`. The label is the name to show. */
export function phrase(name: SettingName, value: number, label: string): string {
  const kind = kindOf(name);
  if (kind === "flag") return value === 0 ? `-${label}` : label;
  if (kind === "choice") return choiceWords(name as ChoiceName).at(value) ?? name;
  return `${label} ${kind === "char" ? caretNotation(value) : `${value}`}`;
}
