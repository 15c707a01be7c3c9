import { DISABLED } from "./notation.ts";
import { offValue, type Settings } from "./settings.ts";
import { holdsRate, setSpeed, speedMask } from "./speeds.ts";
import { CFLAG, type Field, namesWithTies, type System, sharesSlots, slotOf, WORD_NAMES } from "./system.ts";

export const WINDOW_NAMES = ["rows", "columns", "xpixels", "ypixels"];

/**
 * Everything a line holds. It is kept in its system's own bits, so that bits without a name
 * survive, and is read and written by meaning through `get` and `set`.
 */
export interface Termios {
  system: System;
  words: number[];
  slots: number[];
  ispeed: number;
  ospeed: number;
  line: number;
  /** In the order of WINDOW_NAMES. */
  window: number[];
}

function padded(values: number[], length: number): number[] {
  const result = values.slice();
  while (result.length < length) result.push(0);
  return result;
}

export function defaultState(system: System): Termios {
  const table = system.table;
  return {
    system,
    words: padded(table.defaultWords, WORD_NAMES.length),
    slots: padded(table.defaultSlots, table.slotCount),
    ispeed: table.defaultSpeed,
    ospeed: table.defaultSpeed,
    line: 0,
    window: [0, 0, 0, 0],
  };
}

export function copyState(state: Termios): Termios {
  return { ...state, words: state.words.slice(), slots: state.slots.slice(), window: state.window.slice() };
}

function isCount(name: string): boolean {
  return name === "min" || name === "time";
}

/** The highest value whose bits are all there: macOS can hold tab1 and tab3 at once, and tab3 wins. */
function fieldValue(field: Field, word: number): number {
  for (let value = field.codes.length - 1; value > 0; value--) {
    const code = field.codes[value];
    if (code > 0 && (word & code) >>> 0 === code) return value;
  }
  return 0;
}

/** A setting's value. One that the line lacks reads as off. */
export function get(state: Termios, name: string): number {
  const system = state.system;
  const field = system.fields.get(name);
  if (field !== undefined) return fieldValue(field, state.words[field.word]);
  const slot = slotOf(system, name);
  if (slot >= 0) return state.slots[slot] === system.table.disabled && !isCount(name) ? DISABLED : state.slots[slot];
  if (name === "ispeed") return state.ispeed;
  if (name === "ospeed") return state.ospeed;
  if (name === "line") return state.line;
  if (WINDOW_NAMES.includes(name)) return state.window[WINDOW_NAMES.indexOf(name)];
  const tie = system.table.ties[name] ?? "";
  return tie === "" ? offValue(name) : get(state, tie);
}

export function isOn(state: Termios, name: string): boolean {
  return get(state, name) === 1;
}

/** Stores a value, and tells whether the system has a place for it. If not, nothing changes. */
export function set(state: Termios, name: string, value: number): boolean {
  const system = state.system;
  const field = system.fields.get(name);
  const slot = slotOf(system, name);
  if (field !== undefined) {
    if (field.codes[value] < 0) return false;
    state.words[field.word] = ((state.words[field.word] & ~field.mask) | field.codes[value]) >>> 0;
  } else if (slot >= 0) {
    state.slots[slot] = value === DISABLED ? system.table.disabled : value;
  } else if (name === "ispeed" || name === "ospeed") {
    if (!holdsRate(system, value)) return false;
    setSpeed(state, name, value);
  } else if (name === "line" && system.table.hasDiscipline) {
    state.line = value;
  } else if (WINDOW_NAMES.includes(name)) {
    state.window[WINDOW_NAMES.indexOf(name)] = value;
  } else {
    return false;
  }
  return true;
}

export function isSlotSharer(name: string): boolean {
  return name === "eof" || name === "eol" || isCount(name);
}

/** Whether a setting's slot holds something else for now: min and time with icanon, eof and eol without. */
export function isEclipsed(state: Termios, name: string): boolean {
  return isSlotSharer(name) && sharesSlots(state.system) && isCount(name) === isOn(state, "icanon");
}

/** All that a state means, fit to be carried to another system. */
export function settingsOf(state: Termios): Settings {
  const settings = new Map<string, number>();
  for (const name of namesWithTies(state.system)) {
    if (!isEclipsed(state, name)) settings.set(name, get(state, name));
  }
  return settings;
}

/** The bits of a flag word that neither a mode nor a speed accounts for. */
export function unnamedBits(state: Termios, word: number): number {
  let named = word === CFLAG ? speedMask(state.system) : 0;
  for (const field of state.system.fields.values()) if (field.word === word) named |= field.mask;
  return (state.words[word] & ~named) >>> 0;
}
