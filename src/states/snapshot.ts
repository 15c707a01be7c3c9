import { stateOfPatch } from "../formats/save-string.ts";
import type { SettingName } from "../termios/names.generated.ts";
import { type Patch, statedSettings } from "../termios/patch.ts";
import { settingTable } from "../termios/setting-table.ts";
import { kindOf, type Settings } from "../termios/settings.ts";
import { get, isSlotSharer } from "../termios/state.ts";
import { summaryOf } from "../termios/summary.ts";
import { namesOf, namesWithTies, type System, sharesSlots } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";

/** What is known of a line's state, from whatever source. */
export interface Snapshot {
  system: System;
  /** How well the source tells its system. Where it tells nothing, `system` is just one that has these settings. */
  told?: "probably" | "not at all";
  /** What it was read from, such as "a save string". */
  source: string;
  /** Whether the source holds it more than once. */
  repeated?: boolean;
  /** The system's own settings, as far as they are known. */
  settings: Settings;
  /** The bits behind the settings, where the source gives them. Defaults stand in for what is unknown. */
  bits?: Termios;
  /** Settings that the source has, but whose value cannot be trusted. */
  doubted?: SettingName[];
  /** Whether the source changes a state, and leaves what it does not mention as it was. */
  isChange?: boolean;
  /** Whether the speed is known to be one without a code, and its rate is not known. */
  isRateHidden?: boolean;
  /** The line that it is of, where the source names that. */
  device?: string;
  /** In a trace: what it is the state of, and whether the program set it. */
  descriptor?: { number: number | undefined; path: string | undefined };
  wasSet?: boolean;
  /** Damage and doubts that the reader should hear of. */
  notes: string[];
}

/** Modes that no report shows and no real stty has an operand for. While they are off, they go without saying. */
export const UNSPOKEN: SettingName[] = ["pendin", "onoeot", "cignore"];

export function snapshotOfState(state: Termios, source: string): Snapshot {
  const settings = new Map(namesOf(state.system).map((name) => [name, get(state, name)]));
  return { system: state.system, source, settings, bits: state, notes: [] };
}

export function snapshotOfPatch(patch: Patch, source: string): Snapshot {
  const bits = stateOfPatch(patch);
  const stated = statedSettings(patch, bits);
  const known = (name: SettingName): boolean => stated.has(name) || (sharesSlots(patch.system) && isSlotSharer(name));
  const settings = new Map(
    namesOf(patch.system)
      .filter(known)
      .map((name) => [name, stated.get(name) ?? get(bits, name)]),
  );
  return { system: patch.system, source, settings, bits, notes: [] };
}

/** Whether a setting's slot holds something else, or may, for all that the snapshot says of icanon. */
function isShadowed({ system, settings }: Snapshot, name: SettingName): boolean {
  if (!sharesSlots(system) || !isSlotSharer(name)) return false;
  return settings.get("icanon") !== (name === "eof" || name === "eol" ? 1 : 0);
}

/** The known settings as they carry to another system: with ties spelt out, and without shadowed slots. */
export function meaningOf(snapshot: Snapshot): Settings {
  const known = namesOf(snapshot.system).filter((name) => snapshot.settings.has(name) && !isShadowed(snapshot, name));
  const meaning = new Map(known.map((name) => [name, snapshot.settings.get(name) as number]));
  for (const { name, to } of snapshot.system.ties) {
    const value = meaning.get(to);
    if (value !== undefined) meaning.set(name, value);
  }
  return meaning;
}

export function summaryOfSnapshot(snapshot: Snapshot): string {
  return summaryOf(meaningOf(snapshot), snapshot.isChange);
}

/** The settings that are off because the system does not have them. Of a system that is not certain, that cannot be said. */
export function lackedBy({ system, told }: Snapshot): SettingName[] {
  const own = namesWithTies(system);
  return told !== undefined ? [] : settingTable().flatMap(({ name }) => (own.includes(name) ? [] : [name]));
}

/** The system's title, as far as it can be stated. */
export function originOf({ system, told }: Snapshot): string {
  return told === undefined ? system.title : told === "probably" ? `probably ${system.title}` : "any system";
}

export function unknownIn(snapshot: Snapshot): SettingName[] {
  const moot = (name: SettingName): boolean => snapshot.settings.has("icanon") && isShadowed(snapshot, name);
  return namesOf(snapshot.system).filter((name) => !snapshot.settings.has(name) && !moot(name));
}

/** The unknowns to tell the user of. Sizes and the discipline go without saying in a save string. */
export function notablyUnknownIn(snapshot: Snapshot): SettingName[] {
  return unknownIn(snapshot).filter((name) => !["size", "discipline"].includes(kindOf(name)));
}
