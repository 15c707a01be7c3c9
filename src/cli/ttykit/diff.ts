import type { Command } from "commander";
import { chosenDialect } from "../../dialects/index.ts";
import { shellWords } from "../../dialects/operands.ts";
import { compareSnapshots, differencesBetween } from "../../states/comparison.ts";
import { byDescriptor, descriptorName, isHistory, lastLeft } from "../../states/history.ts";
import { onlyState } from "../../states/read.ts";
import type { Snapshot } from "../../states/snapshot.ts";
import { originOf } from "../../states/snapshot.ts";
import { TssttyError } from "../../termios/error.ts";
import { settingNamed } from "../../termios/settings.ts";
import { phraseOn } from "../../termios/system.ts";
import { type Context, STATE_HELP, type StateOptions, subcommand, withStateOptions } from "./arguments.ts";
import { colour, columns, note, printJson, printLines } from "./console.ts";
import { loadState, loadStates, tellNotes } from "./load-state.ts";

/** Gives the exit status. */
export function printComparison(a: Snapshot, b: Snapshot, options: StateOptions): number {
  const dialectName = options.dialect ?? process.env.TSSTTY_DIALECT;
  const comparison = compareSnapshots(a, b, dialectName ? chosenDialect(dialectName) : undefined);
  const { dialect, operands, unreachable, unknown } = comparison;
  const rows = differencesBetween(a, b).map(({ name, before, after }) => [
    phraseOn(a.system, name, before),
    phraseOn(b.system, name, after),
    settingNamed(name).meaning,
  ]);
  if (options.json) printJson(comparison);
  else if (rows.length > 0) {
    const paints = [colour.red, colour.green, colour.dim];
    const head = [`A (${originOf(a)})`, `B (${originOf(b)})`, "setting"];
    const choice = dialect === "gnu" && a.system.name === "linux" ? [] : ["--dialect", dialect];
    printLines([
      ...columns([head, ...rows], (cell, column) => paints[column](cell)),
      ...(unreachable.length > 0 ? ["", `${a.system.title} cannot hold: ${unreachable.join(", ")}`] : []),
      ...(operands.length > 0 ? ["", "To turn A into B:", `  ${shellWords(["tsstty", ...choice, ...operands])}`] : []),
    ]);
  }
  tellNotes(a, "A: ");
  tellNotes(b, "B: ");
  if (!options.json && unknown.length > 0)
    note(`not compared, since one side does not state them: ${unknown.join(" ")}`);
  return rows.length > 0 ? 1 : 0;
}

/** The first state with the last. In a trace they are those of one descriptor. */
function compareWithin(states: Snapshot[], options: StateOptions): number {
  const changing = new Set(byDescriptor(states).flatMap((history) => (history.length > 1 ? history : [])));
  if (changing.size === 0)
    throw new TssttyError(
      "it holds the states of different descriptors, none of which changes; ttykit explain shows them",
    );
  const history = lastLeft(states.filter((state) => changing.has(state)));
  if (isHistory(states)) note(`A is the first state of ${descriptorName(history[0])}, and B its last`);
  return printComparison(history[0], history[history.length - 1], options);
}

function compare(first: string, second: string | undefined, options: StateOptions): number {
  if (first === "-" && second === "-") throw new TssttyError("standard input can be only one of the two states");
  const states = loadStates(first, { from: options.from });
  if (states.length > 1 && second === undefined && !options.file && !options.sim) return compareWithin(states, options);
  const a = onlyState(states);
  if (a.repeated && second === undefined) note("the states in A agree, so they are compared as one with the line");
  // With the first state on standard input, "the terminal" can only be the controlling one.
  const ownTerminal =
    first === "-" && !options.file && !options.sim && !process.env.TSSTTY_SIM ? "/dev/tty" : undefined;
  return printComparison(a, loadState(second ?? ownTerminal, options), options);
}

export function diffCommand(context: Context): Command {
  const examples = ['ttykit diff "$saved" /dev/tty', "ttykit diff linux-report.txt mac-report.txt"];
  return withStateOptions(
    subcommand("diff", "compare two states by meaning; exits 0 if they agree, 1 if not, 2 on trouble", examples),
  )
    .argument("<a>", STATE_HELP)
    .argument("[b]", "likewise; by default the second state in A, or else the terminal")
    .option("--json", "print the differences and operands as JSON")
    .action((a: string, b: string | undefined, options: StateOptions) => {
      context.status = compare(a, b, options);
    });
}
