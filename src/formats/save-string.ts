import { TssttyError } from "../termios/error.ts";
import type { SettingName } from "../termios/names.generated.ts";
import { digitsValue } from "../termios/notation.ts";
import { type Patch, writeBits } from "../termios/patch.ts";
import { speedNames } from "../termios/speeds.ts";
import { defaultState } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";
import { store, viewOn } from "../termios/translate.ts";
import { formatKeyed, isKeyed, parseKeyed } from "./save-keyed.ts";
import { formatPositional, parsePositional } from "./save-positional.ts";

/** Five times the longest real one. */
export const LONGEST_SAVE_STRING = 2000;

/** Whether a word is meant as a save string, be it a good or a damaged one. */
export function isSaveString(word: string): boolean {
  const text = word.trim();
  const first = text.slice(text.startsWith("0x") ? 2 : 0, text.indexOf(":"));
  return isKeyed(text) || (text.includes(":") && digitsValue(first, 16) >= 0);
}

/** Reads any system's save string. `expected` settles what the text leaves open. */
export function parseSaveString(word: string, expected: System | undefined): Patch {
  const text = word.trim();
  if (text.length > LONGEST_SAVE_STRING) {
    throw new TssttyError(`the save string is too long: the limit is ${LONGEST_SAVE_STRING} characters`);
  }
  return isKeyed(text) ? parseKeyed(text, expected) : parsePositional(text, expected);
}

/** The save string of a state on its own system. */
export function formatSaveString(state: Termios): string {
  const hasInputCode = (state.system.speedCodes?.inputExtension ?? 0) !== 0;
  return hasInputCode ? formatPositional(state) : formatKeyed(state);
}

/** A line's state in any system's save string. Speeds which that system lacks are kept, so that restoring is exact. */
export function saveStringOn(state: Termios, system: System): string {
  const view = viewOn(state, system);
  view.ispeed = state.ispeed;
  view.ospeed = state.ospeed;
  return formatSaveString(view);
}

/** The patch over its system's defaults. */
export function stateOfPatch(patch: Patch): Termios {
  const state = defaultState(patch.system);
  writeBits(state, patch);
  const speeds = new Map<SettingName, number>();
  for (const name of speedNames()) {
    const rate = patch.speeds.get(name);
    if (rate !== undefined) speeds.set(name, rate);
  }
  store(state, speeds);
  return state;
}
