// Two states compared by meaning, and the operands that turn the first into the second.

import type { Dialect } from "../dialects/dialect.ts";
import { dialectOf } from "../dialects/index.ts";
import { operandsFor } from "../dialects/operands.ts";
import type { Difference } from "../termios/differences.ts";
import { differencesOf, plainValue } from "../termios/differences.ts";
import type { DialectName, SettingName, SystemName } from "../termios/names.generated.ts";
import type { Settings } from "../termios/settings.ts";
import { offValue } from "../termios/settings.ts";
import { defaultState, get, isEclipsed } from "../termios/state.ts";
import { isTied, phraseOn } from "../termios/system.ts";
import { store } from "../termios/translate.ts";
import type { Snapshot } from "./snapshot.ts";
import { lackedBy, meaningOf, notablyUnknownIn, unknownIn } from "./snapshot.ts";

/** As `ttykit diff --json` prints it. */
export interface Comparison {
  /** The first state's system. */
  a: SystemName;
  /** The second state's system. */
  b: SystemName;
  /** Each setting on which they disagree, with its two values as `get` has them. */
  differences: { setting: SettingName; a: boolean | string | number | null; b: boolean | string | number | null }[];
  /** The dialect of `operands`. */
  dialect: DialectName;
  /** What turns the first into the second. */
  operands: string[];
  /** Settings of the second that the first's system cannot hold. */
  unreachable: string[];
  /** Settings that only one side states, and that were not compared. */
  unknown: string[];
}

/** The known settings, with what the system lacks as off. */
function comparable(snapshot: Snapshot): Settings {
  const lacking = lackedBy(snapshot).map((name): [SettingName, number] => [name, offValue(name)]);
  return new Map([...lacking, ...meaningOf(snapshot)]);
}

/** What to set on A: the differences, and the settings that setting them would disturb. */
function wantedSettings(a: Snapshot, differences: Difference[], b: Settings): Settings {
  const names = differences.map(({ name }) => name);
  const pairs: SettingName[][] = [
    ["ospeed", "ispeed"],
    ["crtscts", "crtsxoff"],
  ];
  const together = pairs.filter((pair) => pair.some((name) => names.includes(name))).flat();
  if (names.includes("nohang")) together.push("hupcl");
  // Where slots are shared, a change of icanon gives them their other meaning.
  const trial = defaultState(a.system);
  store(trial, b);
  const unveiled = (["eof", "eol", "min", "time"] as const).filter(
    (name) => names.includes("icanon") && !meaningOf(a).has(name) && !unknownIn(a).includes(name),
  );
  const reachable = (name: SettingName): boolean =>
    b.has(name) && !isEclipsed(trial, name) && get(trial, name) === b.get(name);
  return new Map([...names, ...together, ...unveiled].filter(reachable).map((name) => [name, b.get(name) as number]));
}

export function differencesBetween(a: Snapshot, b: Snapshot): Difference[] {
  // A tie on both sides only repeats the difference of its partner.
  return differencesOf(comparable(a), comparable(b)).filter(
    ({ name }) => !(isTied(a.system, name) && isTied(b.system, name)),
  );
}

export function compareSnapshots(a: Snapshot, b: Snapshot, dialect: Dialect = dialectOf(a.system)): Comparison {
  const differences = differencesBetween(a, b);
  const wanted = wantedSettings(a, differences, comparable(b));
  const oneSided = (snapshot: Snapshot, other: Snapshot): SettingName[] =>
    notablyUnknownIn(snapshot).filter((name) => other.settings.has(name));
  return {
    a: a.system.name,
    b: b.system.name,
    differences: differences.map(({ name, before, after }) => ({
      setting: name,
      a: plainValue(name, before),
      b: plainValue(name, after),
    })),
    dialect: dialect.name,
    operands: operandsFor(wanted, dialect, a.system),
    unreachable: differences
      .filter(({ name }) => !wanted.has(name))
      .map(({ name, after }) => phraseOn(b.system, name, after)),
    unknown: [...oneSided(a, b), ...oneSided(b, a)],
  };
}
