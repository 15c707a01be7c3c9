import type { ChoiceName, FlagName, SettingName } from "./names.generated.ts";
import { at, kindAt, SETTING_COUNT, settingAt, settingIndex } from "./names.generated.ts";
import { DISABLED } from "./notation.ts";
import { CFLAG, FIRST_SLOT, OWN_MEMBER } from "./places.ts";
import { offValue, type Settings } from "./settings.ts";
import { holdsRate, isSpeedAt, setSpeed, speedAt, speedMask } from "./speeds.ts";
import { namesWithTies, type System, sharesSlots } from "./system.ts";
import type { Termios } from "./termios.ts";

export function defaultState(system: System): Termios {
  const slots = new Uint8Array(system.slotCount);
  slots.set(new Uint8Array(system.defaultSlots()));
  return {
    system,
    words: system.defaultWords(),
    slots,
    ispeed: system.defaultSpeed,
    ospeed: system.defaultSpeed,
    line: 0,
    window: [0, 0, 0, 0],
  };
}

export function copyState(state: Termios): Termios {
  return { ...state, words: state.words.slice(), slots: state.slots.slice(), window: state.window.slice() };
}

function sameNumbers(a: number[], b: number[]): boolean {
  for (let index = 0; index < a.length; index++) if (a[index] - b[index] !== 0) return false;
  return true;
}

/** Whether two states of one system agree in every bit. */
export function sameState(a: Termios, b: Termios): boolean {
  const members = a.ispeed === b.ispeed && a.ospeed === b.ospeed && a.line === b.line;
  return (
    members &&
    Buffer.compare(a.slots, b.slots) === 0 &&
    sameNumbers(a.words, b.words) &&
    sameNumbers(a.window, b.window)
  );
}

function isCount(name: SettingName): boolean {
  return name === "min" || name === "time";
}

/** The highest value whose bits are all there: macOS can hold tab1 and tab3 at once, and tab3 wins. */
function choiceValue(codes: number[], bits: number): number {
  for (let value = codes.length - 1; value > 0; value--) {
    const code = +codes[value];
    if (code > 0 && (bits & code) === code) return value;
  }
  return 0;
}

/** A setting's value. One that the line lacks reads as off. */
export function get(state: Termios, name: SettingName): number {
  return valueAt(state, settingIndex(name));
}

/** The same, for a caller that has looked the setting up already. */
export function valueAt(state: Termios, index: number): number {
  const system = state.system;
  const home = system.homeAt(index);
  if (home >= FIRST_SLOT) {
    const byte = state.slots[home - FIRST_SLOT];
    return byte === system.disabled && kindAt(index) === "char" ? DISABLED : byte;
  }
  if (home >= 0) {
    const bits = state.words[home] & system.maskAt(index);
    if (bits === 0) return 0;
    return kindAt(index) === "flag" ? 1 : choiceValue(system.codes(settingAt(index) as ChoiceName), bits);
  }
  if (home === OWN_MEMBER) {
    if (index === at.ispeed) return state.ispeed;
    if (index === at.ospeed) return state.ospeed;
    return index === at.line ? state.line : +state.window[index - at.rows];
  }
  const name = settingAt(index);
  for (const tie of system.ties) if (tie.name === name) return get(state, tie.to);
  return offValue(name);
}

export function isOn(state: Termios, name: FlagName): boolean {
  return get(state, name) === 1;
}

/** Stores a value, and tells whether the system has a place for it. If not, nothing changes. */
export function set(state: Termios, name: SettingName, value: number): boolean {
  return setAt(state, settingIndex(name), value);
}

export function setAt(state: Termios, index: number, value: number): boolean {
  const system = state.system;
  const home = system.homeAt(index);
  if (home >= FIRST_SLOT) {
    state.slots[home - FIRST_SLOT] = value === DISABLED ? system.disabled : value;
  } else if (home >= 0) {
    const mask = system.maskAt(index);
    const code = kindAt(index) === "flag" ? value * mask : +system.codes(settingAt(index) as ChoiceName)[value];
    if (code < 0) return false;
    state.words[home] = ((state.words[home] & ~mask) | code) >>> 0;
  } else if (home !== OWN_MEMBER) {
    return false;
  } else if (isSpeedAt(index)) {
    if (!holdsRate(system, value)) return false;
    setSpeed(state, speedAt(index), value);
  } else if (index === at.line) {
    state.line = value;
  } else {
    state.window[index - at.rows] = value;
  }
  return true;
}

export function isSlotSharer(name: SettingName): boolean {
  return name === "eof" || name === "eol" || isCount(name);
}

/** Whether a setting's slot holds something else for now: min and time with icanon, eof and eol without. */
export function isEclipsed(state: Termios, name: SettingName): boolean {
  return isSlotSharer(name) && sharesSlots(state.system) && isCount(name) === isOn(state, "icanon");
}

/** All that a state means, fit to be carried to another system. */
export function settingsOf(state: Termios): Settings {
  const settings = new Map<SettingName, number>();
  for (const name of namesWithTies(state.system)) {
    if (!isEclipsed(state, name)) settings.set(name, get(state, name));
  }
  return settings;
}

/** The bits of a flag word that neither a mode nor a speed accounts for. */
export function unnamedBits(state: Termios, word: number): number {
  let named = word === CFLAG ? speedMask(state.system) : 0;
  const { system } = state;
  for (let index = 0; index < SETTING_COUNT; index++) if (system.homeAt(index) === word) named |= system.maskAt(index);
  return (state.words[word] & ~named) >>> 0;
}
