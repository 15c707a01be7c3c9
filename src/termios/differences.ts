import type { SettingName } from "./names.generated.ts";
import { DISABLED } from "./notation.ts";
import { settingTable } from "./setting-table.ts";
import { type Settings, settingNamed } from "./settings.ts";

export interface Difference {
  name: SettingName;
  before: number;
  after: number;
}

/** The settings that both sides know and disagree on, in the model's order. */
export function differencesOf(a: Settings, b: Settings): Difference[] {
  return settingTable().flatMap(({ name }) => {
    const [before, after] = [a.get(name), b.get(name)];
    return before === undefined || after === undefined || before === after ? [] : [{ name, before, after }];
  });
}

/** A value as JSON has it. */
export function plainValue(name: SettingName, value: number): boolean | string | number | null {
  const { kind, words } = settingNamed(name);
  return kind === "flag" ? value === 1 : kind === "choice" ? words[value] : value === DISABLED ? null : value;
}
