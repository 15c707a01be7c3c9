// A state as the driver uses it: what is in effect on its system, in a form that is quick to ask.

import { TABLES } from "../systems/tables.ts";
import type { Behaviour, Delay, Quirk } from "../termios/behaviour.ts";
import type { SettingName } from "../termios/names.ts";
import { DISABLED } from "../termios/notation.ts";
import { settingTable } from "../termios/setting-table.ts";
import { offValue, phrase } from "../termios/settings.ts";
import { get, isEclipsed, type Termios } from "../termios/state.ts";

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
  on: Record<string, boolean>;
  /** Every setting that is not a flag. A character that is not in effect is DISABLED. */
  value: Record<string, number>;
  /** By the name of the choice, such as `crdly`. */
  delays: Record<string, Delay | undefined>;
  quirk: Partial<Record<Quirk, true>>;
  behaviour: Behaviour;
  framing: Framing;
  /** Whether input is gathered into lines here. With extproc the far end does that. */
  canonical: boolean;
  /** The character that escapes erase and kill, or DISABLED. */
  escapeKey: number;
}

function parityOf(on: Record<string, boolean>): Parity {
  if (!on.parenb) return "none";
  if (on.cmspar) return on.parodd ? "mark" : "space";
  return on.parodd ? "odd" : on.par0 ? "space" : "even";
}

export function compileModes(state: Termios): Modes {
  const behaviour = TABLES[state.system.name]().behaviour();
  const quirk: Modes["quirk"] = Object.fromEntries(behaviour.quirks.map((each) => [each, true]));
  const idle = get(state, "iexten") === 1 ? behaviour.inert : [...behaviour.inert, ...behaviour.extended];
  const effective = (name: SettingName): number =>
    idle.includes(name) || isEclipsed(state, name) ? offValue(name) : get(state, name);
  const on = Object.fromEntries(
    settingTable()
      .filter(({ kind }) => kind === "flag")
      .map(({ name }) => [name, effective(name) === 1]),
  );
  const value = Object.fromEntries(
    settingTable()
      .filter(({ kind }) => kind !== "flag")
      .map(({ name }) => [name, effective(name)]),
  );
  if (quirk.weraseBeatsKill && get(state, "werase") === value.kill) value.werase = value.kill;
  on.xcase &&= on.icanon;
  on.onoeot ||= on.icanon && quirk.dropsEotWhenCanonical === true;
  on.inpck &&= on.parodd || !(on.par0 || on.par1);

  const bits = value.csize + 5;
  const styles = quirk.noDelaysAtEightBits && bits === 8 ? [] : behaviour.delays;
  const delayNames = settingTable()
    .map(({ name }) => name)
    .filter((name) => name.endsWith("dly"));
  const escapeKey = quirk.escapesWithQuote ? value.quote : BACKSLASH;
  return {
    on,
    value,
    delays: Object.fromEntries(
      delayNames.map((name) => [name, styles.find(({ word }) => word === phrase(name, value[name], name))]),
    ),
    quirk,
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
