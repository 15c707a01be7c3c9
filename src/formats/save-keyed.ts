// Save strings of `key=value` fields after a tag: BSD's gfmt1, and our own hpux1 in its image.
import { systemNamed } from "../systems/index.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import type { SettingName } from "../termios/names.generated.ts";
import { digitsValue, hex } from "../termios/notation.ts";
import { ALL_BITS, emptyPatch, type Patch, stateWord } from "../termios/patch.ts";
import { WORD_NAMES } from "../termios/places.ts";
import type { SpeedName } from "../termios/speeds.ts";
import { suggestion } from "../termios/suggestion.ts";
import { namesOf, type System, slotOf, wordOf } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";

function tagOf(system: System): string {
  return system.name === "hpux" ? "hpux1:" : "gfmt1:";
}

export function isKeyed(text: string): boolean {
  return text.startsWith("gfmt1:") || text.startsWith("hpux1:");
}

function wordKeys(system: System): string[] {
  const used = namesOf(system).map((name) => wordOf(system, name));
  const extra = WORD_NAMES.filter((_, word) => word > 3 && used.includes(word));
  return ["cflag", "iflag", "lflag", "oflag"].concat(extra);
}

/** The system's slots under BSD's names, in the order of its save string and its reports. */
export function slotKeys(system: System): string[] {
  const keys = namesOf(system)
    .filter((name) => slotOf(system, name) >= 0)
    .map((name): string => (name === "rprnt" ? "reprint" : name));
  return keys.sort((a, b) => (a < b ? -1 : 1));
}

export function settingOfKey(key: string): SettingName {
  return key === "reprint" ? "rprnt" : (key as SettingName);
}

export function formatKeyed(state: Termios): string {
  const system = state.system;
  let text = tagOf(system);
  for (const key of wordKeys(system)) text += `${key}=${hex(state.words[WORD_NAMES.indexOf(key)])}:`;
  for (const key of slotKeys(system)) text += `${key}=${hex(state.slots[slotOf(system, settingOfKey(key))])}:`;
  return `${text}ispeed=${state.ispeed}:ospeed=${state.ospeed}`;
}

/** One hexadecimal field of any save string. */
export function readField(text: string, largest: number, label: string): number {
  const value = digitsValue(text.startsWith("0x") || text.startsWith("0X") ? text.slice(2) : text, 16);
  if (value >= 0 && value <= largest) return value;
  const cause = text === "" ? "is empty" : value < 0 ? "is not hexadecimal" : `overflows: the most is ${hex(largest)}`;
  throw new TssttyError(`${label} of the save string, ${quoted(text)}, ${cause}`);
}

export function readSpeedField(patch: Patch, key: SpeedName, text: string): void {
  const rate = digitsValue(text, 10);
  if (rate < 0 || rate > ALL_BITS) {
    throw new TssttyError(`${key} of the save string, ${quoted(text)}, is not a decimal number up to ${ALL_BITS}`);
  }
  patch.speeds.set(key, rate);
}

/** Only erase2 and our 4.3BSD keys tell one gfmt1 system from another. */
function recognise(text: string, expected: System | undefined): System {
  if (text.startsWith("hpux1:")) return systemNamed("hpux");
  if (text.includes(":oldflag=") || text.includes(":quote=")) return systemNamed("bsd43");
  if (text.includes(":erase2=")) return systemNamed("freebsd");
  return expected !== undefined && expected.speedCodes === undefined ? expected : systemNamed("macos");
}

export function parseKeyed(text: string, expected: System | undefined): Patch {
  const system = recognise(text, expected);
  const patch = emptyPatch(system, system.slotCount);
  const words = wordKeys(system);
  const slots = slotKeys(system);
  const fields = text.split(":").slice(1);
  if (fields[fields.length - 1] === "") fields.pop();
  for (const field of fields) {
    const equals = field.indexOf("=");
    if (equals < 0) throw new TssttyError(`the save string's field ${quoted(field)} has no '=' and value`);
    const key = field.slice(0, equals);
    const value = field.slice(equals + 1);
    if (words.includes(key)) stateWord(patch, WORD_NAMES.indexOf(key), readField(value, ALL_BITS, key), ALL_BITS);
    else if (slots.includes(key)) patch.slots[slotOf(system, settingOfKey(key))] = readField(value, 0xff, key);
    else if (key === "ispeed" || key === "ospeed") readSpeedField(patch, key, value);
    else
      throw new TssttyError(`the save string has an unknown key ${quoted(key)}${suggestion(key, words.concat(slots))}`);
  }
  return patch;
}
