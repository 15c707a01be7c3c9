// The JSON form of a state: what `--json` prints, and the body of a simulated line's file.

import { systemAmong } from "../systems/index.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import type { ChoiceWord, SettingName } from "../termios/names.generated.ts";
import { readableSystems } from "../termios/names.generated.ts";
import { DISABLED } from "../termios/notation.ts";
import type { Setting } from "../termios/setting-table.ts";
import { isMode, largestValue, phrase, type Settings, settingNamed } from "../termios/settings.ts";
import { defaultState, get, isEclipsed, set } from "../termios/state.ts";
import { suggestion } from "../termios/suggestion.ts";
import { namesOf, phraseOn, type System, spellingOfName, spellingOfWord } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";
import { placeOfFault } from "./json-fault.ts";
import { formatSaveString, parseSaveString, stateOfPatch } from "./save-string.ts";

const FORMAT_VERSION = 1;
/** Many times what any state has. The native build's parser takes a time that grows with the square of their number. */
const MOST_MEMBERS = 4000;

export type JsonObject = Record<string, unknown>;

/** What a document states. Absent settings are unknown. */
export interface Document {
  system: System;
  settings: Settings;
  /** The state of its `save` member, which carries the bits that have no name. */
  saved: Termios | undefined;
}

export function member(key: string, json: string): string {
  return `"${key}": ${json}`;
}

/** An object from its members' text, at a depth of nesting. */
export function objectText(members: string[], depth: number): string {
  const indent = "  ".repeat(depth);
  return members.length === 0 ? "{}" : `{\n${indent}  ${members.join(`,\n${indent}  `)}\n${indent}}`;
}

/** The members for the known settings of a system. */
export function settingsMembers(system: System, settings: Settings): string[] {
  const top = [member("format", `${FORMAT_VERSION}`), member("system", `"${system.name}"`)];
  const modes: string[] = [];
  const chars: string[] = [];
  for (const name of namesOf(system)) {
    const value = settings.get(name);
    if (value === undefined) continue;
    const setting = settingNamed(name);
    if (setting.kind === "flag") {
      const spelling = spellingOfName(system, name);
      modes.push(member(spelling.word, `${(value === 1) !== spelling.inverted}`));
    } else if (setting.kind === "choice") modes.push(member(name, `"${phrase(name, value, name)}"`));
    else if (setting.kind === "char") chars.push(member(name, value === DISABLED ? "null" : `${value}`));
    else top.push(member(name, `${value}`));
  }
  return top.concat([member("modes", objectText(modes, 1)), member("chars", objectText(chars, 1))]);
}

export function stateMembers(state: Termios): string[] {
  const settings = new Map<SettingName, number>();
  for (const name of namesOf(state.system)) settings.set(name, get(state, name));
  return settingsMembers(state.system, settings).concat([member("save", `"${formatSaveString(state)}"`)]);
}

export function documentText(members: string[]): string {
  return `${objectText(members, 0)}\n`;
}

export function asObject(value: unknown, label: string): JsonObject {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as JsonObject;
  throw new TssttyError(`${label} must be a JSON object`);
}

export function asInteger(value: unknown, largest: number, label: string): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= largest) return value;
  throw new TssttyError(`${label} must be a whole number from 0 to ${largest}`);
}

export function asBoolean(value: unknown, label: string): boolean {
  if (typeof value === "boolean") return value;
  throw new TssttyError(`${label} must be true or false`);
}

export function parseObject(text: string): JsonObject {
  // Each member has a colon, and little else has.
  if (text.split(":").length > MOST_MEMBERS)
    throw new TssttyError(`it has more than the limit of ${MOST_MEMBERS} members`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new TssttyError(text.trim() === "" ? "it is empty" : `it is not valid JSON at ${placeOfFault(text)}`);
  }
  return asObject(value, "it");
}

function readValue(setting: Setting, value: unknown, label: string): number {
  if (setting.kind === "flag") return asBoolean(value, label) ? 1 : 0;
  if (setting.kind === "char" && value === null) return DISABLED;
  if (setting.kind !== "choice") return asInteger(value, largestValue(setting.kind), label);
  if (typeof value === "string" && setting.words.includes(value as ChoiceWord))
    return setting.words.indexOf(value as ChoiceWord);
  throw new TssttyError(`${label} must be one of ${setting.words.join(", ")}`);
}

function sectionOf(setting: Setting): string {
  return isMode(setting.kind) ? "modes." : setting.kind === "char" ? "chars." : "";
}

function readSection(document: Document, object: JsonObject, section: string, skipped: string[]): void {
  const names = namesOf(document.system).filter((name) => sectionOf(settingNamed(name)) === section);
  const words = names.map((name) => spellingOfName(document.system, name).word);
  for (const key of Object.keys(object)) {
    if (skipped.includes(key)) continue;
    if (!words.includes(key)) {
      throw new TssttyError(`${document.system.title} has no ${quoted(section + key)}${suggestion(key, words)}`);
    }
    const spelling = spellingOfWord(document.system, key);
    const value = readValue(settingNamed(spelling.name), object[key], section + key);
    document.settings.set(spelling.name, spelling.inverted ? 1 - value : value);
  }
}

/** Checks a parsed document. `others` are members that the caller reads or ignores. */
export function readDocument(object: JsonObject, others: string[]): Document {
  const format = object.format === undefined ? FORMAT_VERSION : asInteger(object.format, 0xffffffff, "format");
  if (format !== FORMAT_VERSION) {
    const cause = format > FORMAT_VERSION ? "comes from a newer tsstty" : "has an unknown version";
    throw new TssttyError(`it ${cause}: its format is ${format}, and this release reads ${FORMAT_VERSION}`);
  }
  const name = object.system;
  if (typeof name !== "string") throw new TssttyError("it does not name its system");
  const system = systemAmong(name, readableSystems());
  const document: Document = { system, settings: new Map<SettingName, number>(), saved: undefined };
  readSection(document, object, "", others.concat(["format", "system", "modes", "chars", "save"]));
  if (object.modes !== undefined) readSection(document, asObject(object.modes, "modes"), "modes.", []);
  if (object.chars !== undefined) readSection(document, asObject(object.chars, "chars"), "chars.", []);
  const save = object.save;
  if (save !== undefined) {
    const patch = parseSaveString(typeof save === "string" ? save : "", system);
    if (patch.system !== system) throw new TssttyError(`its save string is not one of ${system.title}`);
    document.saved = stateOfPatch(patch);
  }
  return document;
}

/** Whether a given setting has to be written: it differs, or it is the input speed, which the output speed can move. */
export function isEdited(state: Termios, given: Settings, name: SettingName): boolean {
  const value = given.get(name);
  return (
    value !== undefined && (value !== get(state, name) || (name === "ispeed" && given.get("ospeed") !== state.ospeed))
  );
}

/** The document's settings over its save string, or over the defaults. A named value wins, so the file can be edited. */
export function stateOfDocument(document: Document): Termios {
  const state = document.saved ?? defaultState(document.system);
  const edited = namesOf(state.system).filter((name) => isEdited(state, document.settings, name));
  const write = (name: SettingName): void => {
    const value = document.settings.get(name) ?? 0;
    if (value !== get(state, name) && !set(state, name, value)) {
      throw new TssttyError(`${state.system.title} has no ${phraseOn(state.system, name, value)}`);
    }
  };
  for (const name of edited) write(name);
  // Where two edited names share a slot, the one that icanon selects has the last word.
  for (const name of edited) if (!isEclipsed(state, name)) write(name);
  return state;
}
