import type { Command } from "commander";
import { documentText, member, settingsMembers, stateMembers } from "../../formats/json.ts";
import { meaningOf, notablyUnknownIn, type Snapshot } from "../../formats/snapshot.ts";
import { isLineSystem } from "../../systems/index.ts";
import { DISABLED } from "../../termios/notation.ts";
import type { Setting } from "../../termios/setting-table.ts";
import { settingNamed } from "../../termios/settings.ts";
import { defaultState, get } from "../../termios/state.ts";
import { summaryOf } from "../../termios/summary.ts";
import { isTied, namesOf, phraseOn, spellingOfName } from "../../termios/system.ts";
import { print } from "../output.ts";
import { loadState, STATE_HELP, type StateOptions, subcommand, withStateOptions } from "./arguments.ts";
import { colour, columns, filled, printLines } from "./console.ts";

function meaningIn(setting: Setting, value: number): string {
  const off = setting.kind === "flag" ? value === 0 : value === DISABLED;
  if (!off) return setting.meaning;
  return (
    setting.meaningOff ||
    (setting.kind === "char" ? `disabled (it ${setting.meaning})` : `off (when on, ${setting.meaning})`)
  );
}

function rowsOf(snapshot: Snapshot, all: boolean): string[][] {
  const defaults = defaultState(snapshot.system);
  const rows: string[][] = [];
  for (const [name, value] of meaningOf(snapshot)) {
    const setting = settingNamed(name);
    const usual = get(defaults, name);
    if (isTied(snapshot.system, name) || (!all && (value === usual || setting.kind === "size"))) continue;
    const instead =
      value === usual || setting.kind === "flag"
        ? ""
        : ` (default: ${phraseOn(snapshot.system, name, usual).split(" ").at(-1)})`;
    rows.push([
      phraseOn(snapshot.system, name, value),
      meaningIn(setting, value).replace(/; 0 .*/, value === 0 ? "$&" : "") + instead,
    ]);
  }
  return rows;
}

export function printExplanation(snapshot: Snapshot, options: { all?: boolean; json?: boolean }): void {
  const { system, settings, notes, bits } = snapshot;
  const summary = summaryOf(meaningOf(snapshot));
  const unknown = notablyUnknownIn(snapshot).map((name) => spellingOfName(system, name).word);
  if (options.json) {
    const whole = bits !== undefined && settings.size === namesOf(system).length;
    const explanation = member(
      "explanation",
      JSON.stringify({ summary, unknown, notes }, undefined, 2).replaceAll("\n", "\n  "),
    );
    print(documentText([...(whole ? stateMembers(bits) : settingsMembers(system, settings)), explanation]));
    return;
  }
  const title = system.title;
  const defaults = isLineSystem(system)
    ? `the defaults of ${title}`
    : `its family's defaults (those of ${title} are not known)`;
  const size =
    settings.get("rows") && settings.get("columns")
      ? `; ${settings.get("rows")} rows, ${settings.get("columns")} columns`
      : "";
  const rows = columns(rowsOf(snapshot, options.all === true), (cell, column) =>
    column === 0 ? colour.cyan(cell) : cell,
  );
  const heading = options.all
    ? "All settings:"
    : rows.length > 0
      ? `Differences from ${defaults}:`
      : `Nothing${unknown.length > 0 ? " known" : ""} differs from ${defaults}.`;
  printLines([
    colour.bold(summary),
    `${title}, from ${snapshot.source}${size}`,
    "",
    heading,
    ...rows,
    ...(unknown.length > 0 ? ["", "Unknown:", ...filled(unknown)] : []),
    ...(notes.length > 0 ? ["", "Notes:", ...notes.map((each) => `  ${each}`)] : []),
  ]);
}

export function explainCommand(): Command {
  const examples = ["ttykit explain /dev/ttyUSB0", "ttykit explain - < pasted-report.txt"];
  return withStateOptions(
    subcommand("explain", "say what a state means, and how it differs from its system's defaults", examples),
  )
    .argument("[state]", `${STATE_HELP}; by default the terminal`)
    .option("-a, --all", "explain every setting")
    .option("--json", "print the state as tsstty --json does")
    .action((state: string | undefined, options: StateOptions & { all?: boolean }) =>
      printExplanation(loadState(state, options), options),
    );
}
