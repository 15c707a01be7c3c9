// The System V structures as views of a state. Each has the numbering of the line's own system, where it has one.
import { systemNamed } from "../../systems/index.ts";
import { behaviourOf } from "../../systems/tables.ts";
import { Draft } from "../../termios/changes.ts";
import { failure, type TssttyError } from "../../termios/error.ts";
import type { FlagName, SettingName } from "../../termios/names.generated.ts";
import { ALL_BITS, emptyPatch, type Patch, stateWord, writeBits } from "../../termios/patch.ts";
import { CFLAG, OTHER_RATE } from "../../termios/places.ts";
import { codedRate, speedMask } from "../../termios/speeds.ts";
import { get, isOn, set } from "../../termios/state.ts";
import { holds, maskOf, namesOf, type System, slotOf, wordOf } from "../../termios/system.ts";
import type { Termios } from "../../termios/termios.ts";
import { viewOn } from "../../termios/translate.ts";
import type { Remembered } from "./remembered.ts";

interface FlagWords {
  /** Input modes. */
  iflag: number;
  /** Output modes. */
  oflag: number;
  /** Control modes. */
  cflag: number;
  /** Local modes. */
  lflag: number;
}

export interface TermioStructure extends FlagWords {
  /** The line discipline. */
  line: number;
  /** The special characters, and min and time, in the system's order. */
  cc: number[];
}

/** Where the control word holds speed codes, a changed code sets the speed; so does a changed number. */
export interface TermiosStructure extends TermioStructure {
  /** The input speed in baud. */
  ispeed: number;
  /** The output speed in baud. */
  ospeed: number;
}

export interface TermioxStructure {
  /** Hardware flow control: RTSXOFF, CTSXON and the like. */
  hflag: number;
  /** The sources of the clocks. */
  cflag: number;
  /** The five reserved words. Like the spare one they mean nothing, and are read back only once they have been written. */
  rflag?: number[];
  /** The spare word. */
  sflag?: number;
}

export interface WindowSize {
  /** The height in characters. */
  rows: number;
  /** The width in characters. */
  columns: number;
  /** The width in pixels. */
  xpixels: number;
  /** The height in pixels. */
  ypixels: number;
}

const TERMIO_SLOTS = 8;
const RESERVED_WORDS = 5;
const HFLAG = 4;
const XFLAG = 5;

export function invalid(cause: string): TssttyError {
  return failure("EINVAL", cause);
}

/** A member of a caller's structure. */
export function checked(value: number, largest: number, label: string): number {
  if (Number.isInteger(value) && value >= 0 && value <= largest) return value;
  throw invalid(`${label} must be a whole number from 0 to ${largest}`);
}

/** JavaScript's bit operators give negative numbers for words with the top bit set. */
function wordsOf({ iflag, oflag, cflag, lflag }: FlagWords, largest: number): number[] {
  return [iflag, oflag, cflag, lflag].map((word) =>
    checked(Number.isInteger(word) && word < 0 && word === (word | 0) ? word >>> 0 : word, largest, "a flag word"),
  );
}

function slotsOf(cc: number[], count: number): number[] {
  if (cc?.length !== count) throw invalid(`cc must have ${count} characters`);
  return Array.from(cc, (value) => checked(value, 0xff, "a character"));
}

/** The manuals have an impossible change of speed ignored. */
function withPossibleSpeed(patch: Patch): Patch {
  const { system, words, masks } = patch;
  const isImpossible = system.speedCodes?.anyRate === false && codedRate(system, words[CFLAG], "ospeed") === OTHER_RATE;
  if (isImpossible) masks[CFLAG] = (masks[CFLAG] & ~speedMask(system)) >>> 0;
  return patch;
}

export function readTermios(state: Termios): TermiosStructure {
  const [iflag, oflag, cflag, lflag] = state.words;
  return {
    iflag,
    oflag,
    cflag,
    lflag,
    line: state.line,
    cc: [...state.slots],
    ispeed: state.ispeed,
    ospeed: state.ospeed,
  };
}

export function writeTermios(state: Termios, structure: TermiosStructure): void {
  const changed = (["ospeed", "ispeed"] as const).filter(
    (name) => checked(structure[name], ALL_BITS, name) !== state[name],
  );
  const patch = { ...emptyPatch(state.system, 0), slots: slotsOf(structure.cc, state.system.slotCount) };
  for (const [word, value] of wordsOf(structure, ALL_BITS).entries()) stateWord(patch, word, value, ALL_BITS);
  writeBits(state, withPossibleSpeed(patch));
  set(state, "line", checked(structure.line, 0xff, "line"));
  for (const name of changed) set(state, name, structure[name]);
}

/** The BSD systems never had termio, so they are seen in SunOS's numbering. */
function termioSystem(state: Termios): System {
  return state.system.speedCodes === undefined ? systemNamed("sunos") : state.system;
}

/** The slots of termios that termio's eight stand for. If min and time are not among them, they share with eof and eol. */
function termioSlots(system: System, canonical: boolean): number[] {
  const shares = !canonical && slotOf(system, "min") >= TERMIO_SLOTS;
  return [0, 1, 2, 3, shares ? slotOf(system, "min") : 4, shares ? slotOf(system, "time") : 5, 6, 7];
}

/** The bits of a flag word that termio has. HP-UX keeps tostop in another word. */
function termioMask(system: System, word: number): number {
  const elsewhere = behaviourOf(system).oldInterface === "jobControlOnly" && word === wordOf(system, "tostop");
  return 0xffff & ~(elsewhere ? maskOf(system, "tostop") : 0);
}

export function readTermio(state: Termios): TermioStructure {
  const view = viewOn(state, termioSystem(state));
  const [iflag, oflag, cflag, lflag] = view.words.map((bits, word) => bits & termioMask(view.system, word));
  return {
    iflag,
    oflag,
    cflag,
    lflag,
    line: view.line,
    cc: termioSlots(view.system, isOn(view, "icanon")).map((slot) => view.slots[slot]),
  };
}

export function writeTermio(state: Termios, structure: TermioStructure): void {
  const patch = emptyPatch(termioSystem(state), termioSystem(state).slotCount);
  for (const [word, value] of wordsOf(structure, 0xffff).entries())
    stateWord(patch, word, value, termioMask(patch.system, word));
  const cc = slotsOf(structure.cc, TERMIO_SLOTS);
  const canonical = (structure.lflag & maskOf(patch.system, "icanon")) !== 0;
  for (const [index, slot] of termioSlots(patch.system, canonical).entries()) patch.slots[slot] = cc[index];
  const before = viewOn(state, patch.system);
  const after = viewOn(before, patch.system);
  writeBits(after, withPossibleSpeed(patch));
  if (after.ospeed !== before.ospeed)
    patch.speeds = new Map([
      ["ospeed", after.ospeed],
      ["ispeed", after.ispeed],
    ]);
  const draft = new Draft(state);
  draft.apply([{ kind: "patch", patch, policy: "pass" }]);
  Object.assign(state, draft.state);
  set(state, "line", checked(structure.line, 0xff, "line"));
}

/** A line without termiox has the same flow control under other names. */
function flowName(state: Termios, name: SettingName): SettingName {
  return holds(state.system, name) ? name : name === "ctsxon" ? "crtscts" : name === "rtsxoff" ? "crtsxoff" : name;
}

function termioxNames(): SettingName[] {
  const sunos = systemNamed("sunos");
  return namesOf(sunos).filter((name) => wordOf(sunos, name) >= HFLAG);
}

export function readTermiox(state: Termios, { spare }: Remembered): TermioxStructure {
  const view = viewOn(state, systemNamed("sunos"));
  for (const name of termioxNames()) set(view, name, get(state, flowName(state, name)));
  return { hflag: view.words[HFLAG], cflag: view.words[XFLAG], ...structuredClone(spare) };
}

/** Each pair wants one wire for two purposes, or leaves none to hold the connection. */
const EXCLUSIONS: FlagName[][] = [
  ["rtsxoff", "dtrxoff"],
  ["ctsxon", "mdmbuf"],
  ["hupcl", "dtrxoff"],
];

/** Bits that the line does not support are ignored. */
export function writeTermiox(state: Termios, structure: TermioxStructure, remembered: Remembered): void {
  const view = viewOn(state, systemNamed("sunos"));
  view.words[HFLAG] = checked(structure.hflag, 0xffff, "hflag");
  view.words[XFLAG] = checked(structure.cflag, 0xffff, "cflag");
  const clash = EXCLUSIONS.find((pair) => pair.every((name) => isOn(view, name)));
  if (clash !== undefined) throw invalid(`${clash.join(" and ").replace("mdmbuf", "cdxon")} exclude each other`);
  const { rflag, sflag } = structure;
  if (rflag !== undefined && rflag?.length !== RESERVED_WORDS) throw invalid(`rflag must have ${RESERVED_WORDS} words`);
  remembered.spare = {
    ...(rflag && { rflag: Array.from(rflag, (word) => checked(word, 0xffff, "a word of rflag")) }),
    ...(sflag !== undefined && { sflag: checked(sflag, 0xffff, "sflag") }),
  };
  for (const name of termioxNames()) set(state, flowName(state, name), get(view, name));
}

export function readWindowSize({ window: [rows, columns, xpixels, ypixels] }: Termios): WindowSize {
  return { rows, columns, xpixels, ypixels };
}

export function writeWindowSize(state: Termios, { rows, columns, xpixels, ypixels }: WindowSize): void {
  state.window = [rows, columns, xpixels, ypixels].map((size) => checked(size, 0xffff, "a size"));
}
