import type { Command } from "commander";
import { explainSnapshot, snapshotMembers } from "../../dialects/explanation.ts";
import { documentText, member } from "../../formats/json.ts";
import type { Snapshot } from "../../formats/snapshot.ts";
import { isLineSystem } from "../../systems/index.ts";
import { print } from "../output.ts";
import { loadState, STATE_HELP, type StateOptions, subcommand, withStateOptions } from "./arguments.ts";
import { colour, columns, filled, printLines } from "./console.ts";

export function printExplanation(snapshot: Snapshot, options: { all?: boolean; json?: boolean }): void {
  const { system, settings } = snapshot;
  const { summary, settings: explained, unknown, notes } = explainSnapshot(snapshot, options.all === true);
  if (options.json) {
    const explanation = JSON.stringify({ summary, unknown, notes }, undefined, 2).replaceAll("\n", "\n  ");
    print(documentText([...snapshotMembers(snapshot), member("explanation", explanation)]));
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
  const rows = columns(
    explained.map(({ setting, meaning }) => [setting, meaning]),
    (cell, column) => (column === 0 ? colour.cyan(cell) : cell),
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
