// Save strings that are a row of hexadecimal fields: the four flag words, then the character slots.
import { systemNamed } from "../systems/index.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import { digitsValue, hex } from "../termios/notation.ts";
import { ALL_BITS, emptyPatch, type Patch, stateWord } from "../termios/patch.ts";
import { CFLAG } from "../termios/places.ts";
import type { SpeedName } from "../termios/speeds.ts";
import { codedRate } from "../termios/speeds.ts";
import type { System } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";
import { readField, readSpeedField } from "./save-keyed.ts";

const FLAG_WORDS = 4;
const TERMIO_FIELDS = 12;
export const SUNOS_FIELDS = 22;
const CODESET_FIELDS = 44;
const AIX_SLOTS = 16;

export type Codeset = "euc" | "utf8";

/** What an ordinary SunOS terminal wants after the 22 fields: version, type, count, locale name, forty widths. */
export function codesetSuffix(codeset: Codeset): string {
  return (codeset === "euc" ? ":1:1:0:00" : ":1:3:4:5554462d38") + ":0".repeat(CODESET_FIELDS - 4);
}

/** Speeds that the control word cannot state follow the fields as `:ispeed=N:ospeed=N`. */
export function formatPositional(state: Termios): string {
  let text = hex(state.words[0]);
  for (let word = 1; word < FLAG_WORDS; word++) text += `:${hex(state.words[word])}`;
  for (let slot = 0; slot < state.slots.length; slot++) text += `:${hex(state.slots[slot])}`;
  const cflag = +state.words[CFLAG];
  const coded =
    codedRate(state.system, cflag, "ispeed") === state.ispeed &&
    codedRate(state.system, cflag, "ospeed") === state.ospeed;
  return coded ? text : `${text}:ispeed=${state.ispeed}:ospeed=${state.ospeed}`;
}

/**
 * The start of a GNU string is also a well-formed SunOS string. Telling them apart rests on where
 * they differ: Linux has min in slot 6 and nothing in slot 17; SunOS has dsusp, status and erase2.
 */
function couldBeCutLinux(values: number[]): boolean {
  const slot = (index: number): number => (FLAG_WORDS + index < values.length ? values[FLAG_WORDS + index] : 0);
  const printedBySunos = values.length === TERMIO_FIELDS || values.length >= 20;
  if (slot(17) !== 0 || (printedBySunos && (slot(11) === 0x19 || slot(16) === 0x14))) return false;
  const hasIutf8 = (values[0] & 0x4000) !== 0;
  const eofWithoutIcanon = (values[3] & 0x2) === 0 && slot(4) === 4;
  return !printedBySunos || slot(6) !== 0 || hasIutf8 || eofWithoutIcanon;
}

function recognise(fields: string[], expected: System | undefined): System {
  const count = fields.length;
  const values = fields.map((field) => digitsValue(field, 16));
  if (count === FLAG_WORDS + 32) return systemNamed("linux");
  if (count === SUNOS_FIELDS + CODESET_FIELDS) return systemNamed("sunos");
  // GNU's layout with BSD's numbers, as GNU-style programs print on macOS. No BSD mode lies in these control bits.
  if (count === FLAG_WORDS + 20 && (values[CFLAG] & 0xfe) === 0) {
    return expected !== undefined && expected.speedCodes === undefined ? expected : systemNamed("macos");
  }
  if (count >= TERMIO_FIELDS && count <= SUNOS_FIELDS) {
    if (expected?.name === "sunos" || !couldBeCutLinux(values)) return systemNamed("sunos");
    throw new TssttyError(
      `the save string has ${count} fields and looks like a cut-off GNU string, which has 36; ` +
        "if it comes from SunOS, name that (tsstty --dialect sunos, ttykit --from sunos)",
    );
  }
  throw new TssttyError(
    `the save string is cut off or too long: it has ${count} fields, where GNU's has 36, SunOS's 12 to 22, or 66, and AIX's 20`,
  );
}

/** AIX has its 16 slots first, then the four words, and a colon after each. Its control word has cread where others have werase. */
function isAix(fields: string[], expected: System | undefined): boolean {
  if (
    fields.length !== AIX_SLOTS + FLAG_WORDS &&
    (fields.length !== AIX_SLOTS + FLAG_WORDS + 1 || fields[fields.length - 1] !== "")
  )
    return false;
  if (expected?.name === "aix") return true;
  const values = fields.map((field) => digitsValue(field, 16));
  return (
    values.slice(0, AIX_SLOTS).every((value) => value <= 0xff) &&
    (values[AIX_SLOTS + CFLAG] & 0x80) !== 0 &&
    (fields.length > AIX_SLOTS + FLAG_WORDS || values[AIX_SLOTS + CFLAG] > 0xff)
  );
}

function parseAix(fields: string[]): Patch {
  const system = systemNamed("aix");
  const patch = emptyPatch(system, AIX_SLOTS);
  for (let index = 0; index < AIX_SLOTS + FLAG_WORDS; index++) {
    const value = readField(fields[index], index < AIX_SLOTS ? 0xff : ALL_BITS, `field ${index + 1}`);
    if (index < AIX_SLOTS) patch.slots[index] = value;
    else stateWord(patch, index - AIX_SLOTS, value, ALL_BITS);
  }
  const inputCode = (patch.words[CFLAG] >>> 16) & 15;
  patch.words[CFLAG] = (patch.words[CFLAG] & ~(15 << 16)) >>> 0;
  if (inputCode !== 0) patch.speeds.set("ispeed", codedRate(system, inputCode, "ospeed"));
  return patch;
}

export function parsePositional(text: string, expected: System | undefined): Patch {
  const all = text.split(":");
  if (isAix(all, expected)) return parseAix(all);
  const hasSpeeds =
    all.length > 2 && all[all.length - 2].startsWith("ispeed=") && all[all.length - 1].startsWith("ospeed=");
  const fields = hasSpeeds ? all.slice(0, all.length - 2) : all;
  const system = recognise(fields, expected);
  const patch = emptyPatch(system, system.slotCount);
  for (let index = 0; index < fields.length; index++) {
    const label = `field ${index + 1}`;
    const slot = index - FLAG_WORDS;
    if (slot < 0) stateWord(patch, index, readField(fields[index], ALL_BITS, label), ALL_BITS);
    else if (slot < patch.slots.length) patch.slots[slot] = readField(fields[index], 0xff, label);
    else if (digitsValue(fields[index], 16) < 0) {
      throw new TssttyError(`${label} of the save string, ${quoted(fields[index])}, is not hexadecimal`);
    }
  }
  for (const field of all.slice(fields.length)) readSpeedField(patch, field.slice(0, 6) as SpeedName, field.slice(7));
  return patch;
}
