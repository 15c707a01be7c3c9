// A snapshot in another dialect's terms, with an account of what did not make it.
import { documentText, settingsMembers } from "../formats/json.ts";
import { type Codeset, codesetSuffix } from "../formats/save-positional.ts";
import { formatSaveString, parseSaveString } from "../formats/save-string.ts";
import { meaningOf, type Snapshot, snapshotOfPatch, unknownIn } from "../formats/snapshot.ts";
import { unnamedPhrase } from "../termios/changes.ts";
import { TssttyError } from "../termios/error.ts";
import { offValue, type Settings, settingNamed } from "../termios/settings.ts";
import { get, isEclipsed, type Termios, unnamedBits } from "../termios/state.ts";
import { namesOf, phraseOn, type System, WORD_NAMES } from "../termios/system.ts";
import { baseFor, lostIn, store } from "../termios/translate.ts";
import { dialectOf } from "./index.ts";
import { operandsFor, shellWords } from "./operands.ts";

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

/** Modes that no report shows and no real stty has an operand for. While they are off, they go without saying. */
const UNSPOKEN = ["pendin", "onoeot", "cignore"];

/** So does SunOS's termiox, which an ordinary terminal does not have. */
function goesWithoutSaying(system: System, name: string): boolean {
  return UNSPOKEN.includes(name) || (system.name === "sunos" && (system.fields.get(name)?.word ?? 0) > 3);
}

function isSize(name: string): boolean {
  return settingNamed(name).kind === "size";
}

function only(settings: Settings, wanted: (name: string, value: number) => boolean): Settings {
  return new Map([...settings].filter(([name, value]) => wanted(name, value)));
}

function stateOn(snapshot: Snapshot, system: System): Termios {
  if (snapshot.system === system && snapshot.bits !== undefined) return snapshot.bits;
  const state = baseFor(snapshot.system, system);
  store(state, meaningOf(snapshot));
  return state;
}

function unnamedLosses(snapshot: Snapshot): string[] {
  const bits = WORD_NAMES.map((_, word) => (snapshot.bits === undefined ? 0 : unnamedBits(snapshot.bits, word)));
  return bits.flatMap((value, word) => (value === 0 ? [] : [unnamedPhrase(word, value)]));
}

export function convertSnapshot(snapshot: Snapshot, system: System, form: Form, codeset?: Codeset): Conversion {
  if (codeset !== undefined && (system.name !== "sunos" || form !== "save")) {
    throw new TssttyError("a codeset belongs only in a SunOS save string");
  }
  const dialect = dialectOf(system);
  const state = stateOn(snapshot, system);
  // The window belongs to the screen: save strings and operands leave it out, and that is no loss.
  const meaning = only(meaningOf(snapshot), (name) => form === "report" || form === "json" || !isSize(name));
  const lost = lostIn(state, meaning);
  const carried = only(meaning, (name) => !lost.has(name) && !isEclipsed(state, name));
  let mustState: string[] = [];
  let text: string;
  if (form === "save") {
    text = formatSaveString(state);
    const saved = snapshotOfPatch(parseSaveString(text, system), "").settings;
    for (const [name, value] of carried) {
      if (!saved.has(name) && !(name in system.table.ties) && value !== offValue(name)) lost.set(name, value);
    }
    mustState = [...saved.keys()];
    text += codeset === undefined ? "" : codesetSuffix(codeset);
  } else if (form === "report") {
    text = dialect.report(state, "all", system, 80).replace(/\n$/, "");
    mustState = namesOf(system).filter((name) => !isSize(name));
  } else if (form === "operands") {
    const spoken = only(carried, (name, value) => value !== 0 || !(UNSPOKEN.includes(name) || name === "line"));
    text = shellWords(operandsFor(spoken, dialect, system));
  } else {
    const unknown = unknownIn(snapshot);
    const known = namesOf(system).filter((name) => !unknown.includes(name) && !lost.has(name));
    text = documentText(settingsMembers(system, new Map(known.map((name) => [name, get(state, name)])))).trimEnd();
  }
  const keepsBits = form === "save" && snapshot.system === system;
  return {
    text,
    lost: [
      ...[...lost].map(([name, value]) => phraseOn(snapshot.system, name, value)),
      ...(keepsBits ? [] : unnamedLosses(snapshot)),
    ],
    unknown: unknownIn(snapshot).filter(
      (name) => mustState.includes(name) && !goesWithoutSaying(snapshot.system, name),
    ),
  };
}
