import type { SettingName } from "./names.generated.ts";
import { offValue, type Settings, settingsFrom, type Values } from "./settings.ts";
import { copyState, defaultState, get, isEclipsed, isSlotSharer, set, settingsOf } from "./state.ts";
import { namesOf, namesWithTies, type System, sharesSlots } from "./system.ts";
import type { Termios } from "./termios.ts";

/**
 * Stores as much of the settings as the state's system holds. What is already right is not written,
 * which keeps its encoding; and where slots are shared, only the pair that icanon selects is.
 */
export function store(state: Termios, settings: Settings): void {
  for (const [name, value] of settings) {
    if (!isSlotSharer(name) && get(state, name) !== value) set(state, name, value);
  }
  for (const [name, value] of settings) {
    if (isSlotSharer(name) && !isEclipsed(state, name)) set(state, name, value);
  }
}

export function withValues(state: Termios, values: Values): Termios {
  const copy = copyState(state);
  store(copy, settingsFrom(values));
  return copy;
}

/** The pair that shared slots have no room for comes back with these values, so at these it is no loss. */
export function usualValue(name: SettingName): number {
  return name === "min" ? 1 : name === "eof" ? 4 : offValue(name);
}

/** The part of the settings that a state does not bear out. */
export function lostIn(state: Termios, settings: Settings): Settings {
  const lost = new Map<SettingName, number>();
  for (const [name, value] of settings) {
    if (value !== (isEclipsed(state, name) ? usualValue(name) : get(state, name))) lost.set(name, value);
  }
  return lost;
}

/** A line of the target system, on which everything that the source system lacks is off. */
export function baseFor(source: System, target: System): Termios {
  const state = defaultState(target);
  const known = namesWithTies(source);
  const unshares = sharesSlots(source) && !sharesSlots(target);
  for (const name of namesOf(target)) {
    if (!known.includes(name)) set(state, name, offValue(name));
    else if (unshares && isSlotSharer(name)) set(state, name, usualValue(name));
  }
  return state;
}

/** A state as another system would hold it. */
export function viewOn(state: Termios, system: System): Termios {
  if (state.system === system) return copyState(state);
  const view = baseFor(state.system, system);
  store(view, settingsOf(state));
  return view;
}
