// A state as the driver uses it: what is in effect on its system, in a form that is quick to ask.

import { behaviourOf } from "../systems/tables.ts";
import type { Behaviour, Delay } from "../termios/behaviour.ts";
import type { ChoiceName, FlagName, SettingName } from "../termios/names.generated.ts";
import { choiceOf, choiceWords } from "../termios/names.generated.ts";
import { DISABLED } from "../termios/notation.ts";
import { settingTable } from "../termios/setting-table.ts";
import { offValue } from "../termios/settings.ts";
import { get, isEclipsed } from "../termios/state.ts";
import { holds } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";

export const BS = 0x08;
export const TAB = 0x09;
export const NL = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const BACKSLASH = 0x5c;
export const DEL = 0x7f;

export type Parity = "none" | "even" | "odd" | "mark" | "space";

export interface Framing {
  bits: number;
  parity: Parity;
  stopBits: number;
}

export interface Modes {
  on: Record<FlagName, boolean>;
  /** Every setting that is not a flag. A character that is not in effect is DISABLED. */
  value: Record<Exclude<SettingName, FlagName>, number>;
  /** Two characters that have an effect even where they are not in effect as keys. */
  stored: Record<"werase" | "rprnt", number>;
  delays: Partial<Record<ChoiceName, Delay>>;
  behaviour: Behaviour;
  framing: Framing;
  /** Whether input is gathered into lines here. With extproc the far end does that. */
  canonical: boolean;
  /** The character that escapes erase and kill, or DISABLED. */
  escapeKey: number;
}

function parityOf(on: Modes["on"]): Parity {
  if (!on.parenb) return "none";
  if (on.cmspar) return on.parodd ? "mark" : "space";
  return on.parodd ? "odd" : on.par0 ? "space" : "even";
}

/** How a part learns the modes of the moment. */
export interface Current {
  readonly modes: Modes;
}

export function compileModes(state: Termios): Modes {
  const behaviour = behaviourOf(state.system);
  const idle = get(state, "iexten") === 1 ? behaviour.inert : [...behaviour.inert, ...behaviour.extended];
  const effective = (name: SettingName): number =>
    idle.includes(name) || isEclipsed(state, name) ? offValue(name) : get(state, name);
  const flags = settingTable().filter(({ kind }) => kind === "flag");
  const others = settingTable().filter(({ kind }) => kind !== "flag");
  const on = Object.fromEntries(flags.map(({ name }) => [name, effective(name) === 1])) as Modes["on"];
  const value = Object.fromEntries(others.map(({ name }) => [name, effective(name)])) as Modes["value"];
  const old = behaviour.oldInterface === "native";
  on.xcase &&= on.icanon;
  on.onoeot ||= on.icanon && old;
  on.inpck &&= on.parodd || !(on.par0 || on.par1);

  const bits = value.csize + 5;
  const styles = old && bits === 8 ? [] : behaviour.delays;
  const delays: Modes["delays"] = {};
  for (const delay of styles) {
    const name = choiceOf(delay.word) as ChoiceName;
    if (choiceWords(name)[value[name]] === delay.word) delays[name] = delay;
  }
  const escapeKey = holds(state.system, "quote") ? value.quote : BACKSLASH;
  return {
    on,
    value,
    stored: { werase: get(state, "werase"), rprnt: get(state, "rprnt") },
    delays,
    behaviour,
    framing: { bits, parity: parityOf(on), stopBits: on.cstopb || (on.cstopb110 && state.ospeed === 110) ? 2 : 1 },
    canonical: on.icanon && !on.extproc,
    escapeKey: on.icanon && behaviour.escapable.length > 0 ? escapeKey : DISABLED,
  };
}

/** Start bit, data, parity and stop bits. */
export function frameLength({ bits, parity, stopBits }: Framing): number {
  return 1 + bits + (parity === "none" ? 0 : 1) + stopBits;
}
