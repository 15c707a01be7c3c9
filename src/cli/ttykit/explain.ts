import type { Command } from "commander";
import { documentText, member } from "../../formats/json.ts";
import { explainSnapshot, snapshotMembers } from "../../states/explanation.ts";
import { isHistory } from "../../states/history.ts";
import type { Snapshot } from "../../states/snapshot.ts";
import { notablyUnknownIn, originOf, summaryOfSnapshot, UNSPOKEN } from "../../states/snapshot.ts";
import { isLineSystem } from "../../systems/index.ts";
import type { SettingName } from "../../termios/names.generated.ts";
import { settingNamed } from "../../termios/settings.ts";
import { namesOf, spellingOfName } from "../../termios/system.ts";
import { print } from "../output.ts";
import { STATE_HELP, type StateOptions, subcommand, withStateOptions } from "./arguments.ts";
import { alternatives, colour, columns, paragraph, printLines } from "./console.ts";
import { printComparison } from "./diff.ts";
import { printHistory } from "./history.ts";
import { loadStates } from "./load-state.ts";

const FEW = 3;

/** What the source leaves unknown: by name with --all, and otherwise by kind. */
function silence(snapshot: Snapshot, unknown: string[], all: boolean): string[] {
  if (all) return ["", "It does not state:", ...paragraph(unknown.join(" ")).map((line) => `  ${line}`)];
  if (snapshot.told === "not at all") return ["", "It states nothing else."];
  const names = notablyUnknownIn(snapshot).filter((name) => !UNSPOKEN.includes(name));
  if (names.length === 0) return [];
  const parts = [...new Set(names.map((name) => settingNamed(name).group))].map((group) => {
    const inGroup = (name: SettingName): boolean => settingNamed(name).group === group;
    const missing = names.filter(inGroup).map((name) => spellingOfName(snapshot.system, name).word);
    if (missing.length <= FEW) return missing.join(", ");
    const isWhole =
      missing.length === namesOf(snapshot.system).filter((name) => inGroup(name) && !UNSPOKEN.includes(name)).length;
    return `${isWhole ? "the" : "some of the"} ${group.toLowerCase()}`;
  });
  return ["", ...paragraph(`It does not state ${alternatives(parts)}.`)];
}

export function printExplanation(snapshot: Snapshot, options: { all?: boolean; json?: boolean }): void {
  const { system, settings } = snapshot;
  const {
    summary,
    settings: explained,
    unknown,
    notes,
    isSystemCertain,
  } = explainSnapshot(snapshot, options.all === true);
  if (options.json) {
    const explanation = JSON.stringify({ summary, unknown, notes, isSystemCertain }, undefined, 2).replaceAll(
      "\n",
      "\n  ",
    );
    print(documentText([...snapshotMembers(snapshot), member("explanation", explanation)]));
    return;
  }
  const { title } = system;
  const defaults = isLineSystem(system)
    ? `the defaults of ${title}`
    : `its family's defaults (those of ${title} are not known)`;
  const origin = originOf(snapshot);
  const size =
    settings.get("rows") && settings.get("columns")
      ? `; ${settings.get("rows")} rows, ${settings.get("columns")} columns`
      : "";
  const rows = columns(
    explained.map(({ setting, meaning }) => [setting, meaning]),
    (cell, column) => (column === 0 ? colour.cyan(cell) : cell),
  );
  const heading =
    options.all || snapshot.told === "not at all"
      ? `${unknown.length > 0 ? "The settings that it states" : "All settings"}:`
      : rows.length > 0
        ? `Differences from ${defaults}:`
        : `Nothing${unknown.length > 0 ? " known" : ""} differs from ${defaults}.`;
  printLines([
    colour.bold(summary),
    `${snapshot.told === undefined ? origin : origin[0].toUpperCase() + origin.slice(1)}, from ${snapshot.source}${size}`,
    "",
    heading,
    ...rows,
    ...(unknown.length > 0 ? silence(snapshot, unknown, options.all === true) : []),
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
    .action((state: string | undefined, options: StateOptions & { all?: boolean }) => {
      const states = loadStates(state, options);
      if (isHistory(states)) return printHistory(states, options);
      const [first, second] = states;
      if (second === undefined) return printExplanation(first, options);
      if (!options.json)
        printLines([
          "It holds two states:",
          `  A: ${summaryOfSnapshot(first)}`,
          `  B: ${summaryOfSnapshot(second)}`,
          "",
        ]);
      printComparison(first, second, options);
    });
}
