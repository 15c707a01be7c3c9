// What a brief report says by its silence. The dialect's own report is asked which value it would leave out.

import { dialectOf } from "../../dialects/index.ts";
import type { SettingName, SystemName } from "../../termios/names.generated.ts";
import type { Settings } from "../../termios/settings.ts";
import { isMode, kindOf, settingNamed } from "../../termios/settings.ts";
import { defaultState, get, isEclipsed, set } from "../../termios/state.ts";
import type { System } from "../../termios/system.ts";
import { namesOf } from "../../termios/system.ts";
import type { Termios } from "../../termios/termios.ts";
import { store } from "../../termios/translate.ts";

/** Whether a report has the first and the last thing that its program always prints, and nothing that only `-a` does. */
const WHOLE_BRIEF: Partial<Record<SystemName, RegExp>> = {
  linux: /speed\s+\d+\s+baud;\s+line\s+=\s+\d+;/,
  sunos: /baud;\s+(?:-parity|(?:even|odd|mark|space)p)\s[\s\S]*\bechok\b/,
  freebsd: /baud;\s+[ilco]flags:[\s\S]*\bparenb\b/,
  macos: /baud;\s+[ilco]flags:[\s\S]*\bparenb\b/,
};

/** Some releases of the system's program do not have these, or have another default for them. */
const NOT_IMPLIED: Partial<Record<SystemName, SettingName[]>> = {
  linux: ["swtch"],
  sunos: ["status", "erase2"],
  freebsd: ["iutf8"],
};

const CTRL_Z = 0x1a;

function briefWords(state: Termios): string[] {
  return dialectOf(state.system).report(state, "brief", state.system, 80).split(/\s+/);
}

function candidates(name: SettingName, usual: number): number[] {
  const { kind, words } = settingNamed(name);
  if (kind === "char" || kind === "count") return [...new Set([usual, CTRL_Z, 2])];
  return kind === "flag" ? [0, 1] : words.map((_, value) => value);
}

/** The one value with which the report would print least beyond what it did. The state is left with it. */
function silentValue(state: Termios, name: SettingName, printed: Set<string>): number | undefined {
  const usual = get(state, name);
  const costs = candidates(name, usual).flatMap((value) => {
    if (!set(state, name, value)) return [];
    const words = briefWords(state);
    // A character's value may be printed for another, so there the number of words counts.
    return [{ value, cost: isMode(kindOf(name)) ? words.filter((word) => !printed.has(word)).length : words.length }];
  });
  const [best, next] = costs.toSorted((a, b) => a.cost - b.cost);
  const found = next !== undefined && best.cost < next.cost ? best.value : undefined;
  set(state, name, found ?? usual);
  return found;
}

export function isWholeBrief(text: string, system: System): boolean {
  return WHOLE_BRIEF[system.name]?.test(text) === true;
}

/** The settings that a brief report with these words omits. `reread` gives what a report states. For a full report there are none. */
export function impliedSettings(
  text: string,
  system: System,
  stated: Settings,
  reread: (report: string) => Settings,
): Settings {
  const implied: Settings = new Map();
  if (!(system.name in WHOLE_BRIEF)) return implied;
  const state = defaultState(system);
  store(state, stated);
  const printed = new Set(text.split(/\s+/));
  // Some modes are printed only under others, which come before them. The second round sees them all settled.
  const open = namesOf(system).filter((name) => !stated.has(name) && !NOT_IMPLIED[system.name]?.includes(name));
  for (const name of [...open.toReversed(), ...open]) {
    const value = isEclipsed(state, name) ? undefined : silentValue(state, name, printed);
    if (value === undefined) implied.delete(name);
    else implied.set(name, value);
  }
  // A program that prints what ours would not has other ideas of what goes without saying.
  const shown = reread(dialectOf(system).report(state, "brief", system, 80));
  const surplus = [...stated.keys()].filter((name) => !shown.has(name) && kindOf(name) !== "size");
  if (surplus.some((name) => kindOf(name) !== "char")) return new Map();
  return surplus.length === 0 ? implied : new Map([...implied].filter(([name]) => isMode(kindOf(name))));
}
