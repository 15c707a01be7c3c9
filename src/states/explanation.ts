// What a state means, in words.

import { settingsMembers, stateMembers } from "../formats/json.ts";
import { DISABLED } from "../termios/notation.ts";
import type { Setting } from "../termios/setting-table.ts";
import { settingNamed } from "../termios/settings.ts";
import { defaultState, get } from "../termios/state.ts";
import { isTied, namesOf, phraseOn, spellingOfName } from "../termios/system.ts";
import type { Snapshot } from "./snapshot.ts";
import { meaningOf, notablyUnknownIn, summaryOfSnapshot } from "./snapshot.ts";

export interface ExplainedSetting {
  /** The setting as an operand, such as `-echo` or `erase ^H`. */
  setting: string;
  /** What it does. */
  meaning: string;
}

export interface Explanation {
  /** One line, such as `9600 8N1, no flow control, raw, no echo`. */
  summary: string;
  /** The settings that differ from the system's defaults, or all. */
  settings: ExplainedSetting[];
  /** Settings that the system has and the source does not state. */
  unknown: string[];
  /** Damage and doubts in the source. */
  notes: string[];
  /** False if the source does not tell its system for certain, so that the one named is a guess. */
  isSystemCertain: boolean;
}

function meaningIn(setting: Setting, value: number): string {
  const off = setting.kind === "flag" ? value === 0 : value === DISABLED;
  if (!off) return setting.meaning;
  return (
    setting.meaningOff ||
    (setting.kind === "char" ? `disabled (it ${setting.meaning})` : `off (when on, ${setting.meaning})`)
  );
}

function explained(snapshot: Snapshot, all: boolean): ExplainedSetting[] {
  const { system } = snapshot;
  const defaults = defaultState(system);
  return [...meaningOf(snapshot)].flatMap(([name, value]) => {
    const setting = settingNamed(name);
    const usual = get(defaults, name);
    if (isTied(system, name) || (!all && (value === usual || setting.kind === "size"))) return [];
    const instead =
      value === usual || setting.kind === "flag"
        ? ""
        : ` (default: ${phraseOn(system, name, usual).split(" ").at(-1)})`;
    const meaning = meaningIn(setting, value).replace(/; 0 .*/, value === 0 ? "$&" : "") + instead;
    return [{ setting: phraseOn(system, name, value), meaning }];
  });
}

export function explainSnapshot(snapshot: Snapshot, all: boolean): Explanation {
  return {
    summary: summaryOfSnapshot(snapshot),
    settings: explained(snapshot, all || snapshot.told === "not at all"),
    unknown: notablyUnknownIn(snapshot).map((name) => spellingOfName(snapshot.system, name).word),
    notes: snapshot.notes,
    isSystemCertain: snapshot.told === undefined,
  };
}

/** The members of the JSON form. Only a whole state has a save string. */
export function snapshotMembers({ system, settings, bits }: Snapshot): string[] {
  return bits !== undefined && settings.size === namesOf(system).length
    ? stateMembers(bits)
    : settingsMembers(system, settings);
}
