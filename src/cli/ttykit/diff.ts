import type { Command } from "commander";
import { chosenDialect, dialectOf } from "../../dialects/index.ts";
import { operandsFor, shellWords } from "../../dialects/operands.ts";
import { meaningOf, notablyUnknownIn, type Snapshot, unknownIn } from "../../formats/snapshot.ts";
import { type Difference, differencesOf, plainValue } from "../../termios/differences.ts";
import { TssttyError } from "../../termios/error.ts";
import type { SettingName } from "../../termios/names.ts";
import { settingTable } from "../../termios/setting-table.ts";
import { offValue, type Settings, settingNamed } from "../../termios/settings.ts";
import { defaultState, get, isEclipsed } from "../../termios/state.ts";
import { isTied, namesWithTies, phraseOn } from "../../termios/system.ts";
import { store } from "../../termios/translate.ts";
import { type Context, loadState, STATE_HELP, type StateOptions, subcommand, withStateOptions } from "./arguments.ts";
import { colour, columns, note, printJson, printLines } from "./console.ts";

/** The known settings, with what the system lacks as off. */
function comparable(snapshot: Snapshot): Settings {
  const own = namesWithTies(snapshot.system);
  const lacking = settingTable()
    .filter(({ name }) => !own.includes(name))
    .map(({ name }): [SettingName, number] => [name, offValue(name)]);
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

function compare(first: string, second: string | undefined, options: StateOptions): number {
  if (first === "-" && second === "-") throw new TssttyError("standard input can be only one of the two states");
  const a = loadState(first, { from: options.from });
  // With the first state on standard input, "the terminal" can only be the controlling one.
  const ownTerminal =
    first === "-" && !options.file && !options.sim && !process.env.TSSTTY_SIM ? "/dev/tty" : undefined;
  const b = loadState(second ?? ownTerminal, options);
  const [knownA, knownB] = [comparable(a), comparable(b)];
  const dialectName = options.dialect ?? process.env.TSSTTY_DIALECT;
  const dialect = dialectName ? chosenDialect(dialectName) : dialectOf(a.system);
  // A tie on both sides only repeats the difference of its partner.
  const differences = differencesOf(knownA, knownB).filter(
    ({ name }) => !(isTied(a.system, name) && isTied(b.system, name)),
  );
  const wanted = wantedSettings(a, differences, knownB);
  const operands = operandsFor(wanted, dialect, a.system);
  const beyond = differences
    .filter(({ name }) => !wanted.has(name))
    .map(({ name, after }) => phraseOn(b.system, name, after));
  const oneSided = (snapshot: Snapshot, other: Snapshot): SettingName[] =>
    notablyUnknownIn(snapshot).filter((name) => other.settings.has(name));
  const unknown = [...oneSided(a, b), ...oneSided(b, a)];

  if (options.json) {
    const listed = differences.map(({ name, before, after }) => ({
      setting: name,
      a: plainValue(name, before),
      b: plainValue(name, after),
    }));
    printJson({
      a: a.system.name,
      b: b.system.name,
      differences: listed,
      dialect: dialect.name,
      operands,
      unreachable: beyond,
      unknown,
    });
  } else if (differences.length > 0) {
    const rows = differences.map(({ name, before, after }) => [
      phraseOn(a.system, name, before),
      phraseOn(b.system, name, after),
      settingNamed(name).meaning,
    ]);
    const paints = [colour.red, colour.green, colour.dim];
    const head = [`A (${a.system.title})`, `B (${b.system.title})`, "setting"];
    const choice = dialect.name === "gnu" && a.system.name === "linux" ? [] : ["--dialect", dialect.name];
    printLines([
      ...columns([head, ...rows], (cell, column) => paints[column](cell)),
      ...(beyond.length > 0 ? ["", `${a.system.title} cannot hold: ${beyond.join(", ")}`] : []),
      ...(operands.length > 0 ? ["", "To turn A into B:", `  ${shellWords(["tsstty", ...choice, ...operands])}`] : []),
    ]);
  }
  if (!options.json && unknown.length > 0)
    note(`not compared, since one side does not state them: ${unknown.join(" ")}`);
  return differences.length > 0 ? 1 : 0;
}

export function diffCommand(context: Context): Command {
  const examples = ['ttykit diff "$saved" /dev/tty', "ttykit diff linux-report.txt mac-report.txt"];
  return withStateOptions(
    subcommand("diff", "compare two states by meaning; exits 0 if they agree, 1 if not, 2 on trouble", examples),
  )
    .argument("<a>", STATE_HELP)
    .argument("[b]", "likewise; by default the terminal")
    .option("--json", "print the differences and operands as JSON")
    .action((a: string, b: string | undefined, options: StateOptions) => {
      context.status = compare(a, b, options);
    });
}
