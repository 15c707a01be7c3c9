// A snapshot in another dialect's terms, with an account of what did not make it.

import { dialectOf } from "../dialects/index.ts";
import { operandsFor, shellWords } from "../dialects/operands.ts";
import { documentText, settingsMembers } from "../formats/json.ts";
import { type Codeset, codesetSuffix } from "../formats/save-positional.ts";
import { formatSaveString } from "../formats/save-string.ts";
import { unnamedPhrase } from "../termios/changes.ts";
import { TssttyError } from "../termios/error.ts";
import type { SettingName } from "../termios/names.generated.ts";
import { WORD_NAMES } from "../termios/places.ts";
import { kindOf, offValue, type Settings } from "../termios/settings.ts";
import { codeInputSpeed, speedNames } from "../termios/speeds.ts";
import { copyState, defaultState, get, isEclipsed, unnamedBits } from "../termios/state.ts";
import { isTied, namesOf, phraseOn, type System, wordOf } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";
import { baseFor, lostIn, store } from "../termios/translate.ts";
import { readState } from "./read.ts";
import { meaningOf, type Snapshot, UNSPOKEN, unknownIn } from "./snapshot.ts";

export const FORMS = ["save", "operands", "report", "json"] as const;
export type Form = (typeof FORMS)[number];

export interface Conversion {
  /** The result, without a final newline. */
  text: string;
  /** Settings that the result cannot carry, such as `dsusp ^Y`. */
  lost: string[];
  /** Settings that the source does not state and the result must. They have the target's defaults. */
  unknown: string[];
}

/** So does SunOS's termiox, which an ordinary terminal does not have. */
function goesWithoutSaying(system: System, name: SettingName): boolean {
  return UNSPOKEN.includes(name) || (system.name === "sunos" && wordOf(system, name) > 3);
}

function isSize(name: SettingName): boolean {
  return kindOf(name) === "size";
}

function only(settings: Settings, wanted: (name: SettingName, value: number) => boolean): Settings {
  return new Map([...settings].filter(([name, value]) => wanted(name, value)));
}

function stateOn(snapshot: Snapshot, system: System): Termios {
  if (snapshot.system === system && snapshot.bits !== undefined) return snapshot.bits;
  const state = snapshot.told === undefined ? baseFor(snapshot.system, system) : defaultState(system);
  store(state, meaningOf(snapshot));
  return state;
}

function unnamedLosses(snapshot: Snapshot): string[] {
  const bits = WORD_NAMES.map((_, word) => (snapshot.bits === undefined ? 0 : unnamedBits(snapshot.bits, word)));
  return bits.flatMap((value, word) => (value === 0 ? [] : [unnamedPhrase(word, value)]));
}

/** Only what is known, and what the source system lacks, which is off. */
function jsonText(snapshot: Snapshot, state: Termios, lost: Settings): string {
  const stated = snapshot.system === state.system ? snapshot.settings : meaningOf(snapshot);
  const unknown = namesOf(snapshot.told === undefined ? snapshot.system : state.system).filter(
    (name) => !stated.has(name),
  );
  const known = namesOf(state.system).filter((name) => !unknown.includes(name) && !lost.has(name));
  return documentText(settingsMembers(state.system, new Map(known.map((name) => [name, get(state, name)])))).trimEnd();
}

/** What some programs want of a save string beyond its system's usual form. */
export interface Variant {
  /** For the 66 fields that a real SunOS terminal requires. */
  codeset?: Codeset;
  /** For GNU stty on glibc 2.42 and later, which fails after restoring a string without the input speed's code. */
  inputSpeedCode?: boolean;
}

/** The string has no room for a rate with no code. Restoring it leaves the speed as it is. */
function forNewGnu(state: Termios, lost: Settings): string {
  const coded = copyState(state);
  for (const name of speedNames())
    if (!state.system.speedCodes?.rates().includes(state[name])) lost.set(name, state[name]);
  codeInputSpeed(coded);
  return formatSaveString(coded).replace(/:ispeed=.*/, "");
}

export function convertSnapshot(snapshot: Snapshot, system: System, form: Form, variant: Variant = {}): Conversion {
  const { codeset, inputSpeedCode } = variant;
  if (inputSpeedCode && (system.name !== "linux" || form !== "save")) {
    throw new TssttyError("the input speed's code can be added only to a GNU save string");
  }
  if (codeset !== undefined && (system.name !== "sunos" || form !== "save")) {
    throw new TssttyError("a codeset belongs only in a SunOS save string");
  }
  const dialect = dialectOf(system);
  const state = stateOn(snapshot, system);
  // The window belongs to the screen: a form that leaves it out loses nothing.
  const meaning = only(meaningOf(snapshot), (name) => !isSize(name));
  const lost = lostIn(state, meaning);
  const carried = only(meaning, (name) => !lost.has(name) && !isEclipsed(state, name));
  let unknown: string[] = [];
  let text: string;
  if (form === "json") {
    text = jsonText(snapshot, state, lost);
  } else if (form === "operands") {
    const spoken = only(carried, (name, value) => value !== 0 || !(UNSPOKEN.includes(name) || name === "line"));
    text = shellWords(operandsFor(spoken, dialect, system));
  } else {
    text = form === "save" ? formatSaveString(state) : dialect.report(state, "all", system, 80);
    // Neither form has room for all that its system holds. Reading it back tells what it does state.
    const { settings, doubted = [] } = readState(text, system);
    const stated = new Set([...settings.keys(), ...doubted]);
    for (const [name, value] of carried) {
      if (!stated.has(name) && !isTied(system, name) && value !== offValue(name)) lost.set(name, value);
    }
    unknown = unknownIn(
      snapshot.told === undefined ? snapshot : { ...snapshot, system, settings: meaningOf(snapshot) },
    ).filter((name) => stated.has(name) && !isSize(name) && !goesWithoutSaying(snapshot.system, name));
    if (inputSpeedCode) text = forNewGnu(state, lost);
    text = text.replace(/\n$/, "") + (codeset === undefined ? "" : codesetSuffix(codeset));
  }
  const lostBits = form === "save" && snapshot.system === system ? [] : unnamedLosses(snapshot);
  return {
    text,
    lost: [...[...lost].map(([name, value]) => phraseOn(snapshot.system, name, value)), ...lostBits],
    unknown,
  };
}
