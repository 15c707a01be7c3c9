import type { Choice } from "../../lines/target.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import { suggestion } from "../../termios/suggestion.ts";

type Switch = "json" | "help" | "version";
type Valued = "file" | "dialect" | "sim" | "system" | "ttymodes";
/** The options that ask for a report. */
export type ReportOption = "a" | "e" | "g";

export interface OptionRow {
  /** Its letters, each of which does the same. */
  letters: string[];
  /** Without the dashes. */
  name: "all" | "save" | Switch | Valued | undefined;
  /** What its value is called, if it takes one. */
  value: string | undefined;
  meaning: string;
}

export function optionRows(): OptionRow[] {
  const row = (letters: string[], name: OptionRow["name"], value: string | undefined, meaning: string): OptionRow => ({
    letters,
    name,
    value,
    meaning,
  });
  return [
    row(["a"], "all", undefined, "print every setting"),
    row(["e"], undefined, undefined, "the same, with BSD's table of characters in the BSD dialects"),
    row(["g"], "save", undefined, "print a save string, which restores the settings when it is given as an operand"),
    row([], "json", undefined, "print the settings as JSON, after applying any operands"),
    row(["F", "f"], "file", "DEVICE", "use DEVICE instead of standard input"),
    row([], "dialect", "NAME", "speak gnu, sunos, hpux, bsd or macos (or set TSSTTY_DIALECT)"),
    row([], "sim", "FILE", "use the simulated line in FILE, creating it if need be (or set TSSTTY_SIM)"),
    row([], "system", "NAME", "make a new simulated line linux, sunos, hpux, freebsd, macos or bsd43"),
    row([], "ttymodes", "CONF", "start a new simulated SunOS line from the ttymodes of an options.conf"),
    row([], "help", undefined, "print this summary and the dialect's operands"),
    row([], "version", undefined, "print the version"),
  ];
}

export interface Invocation {
  choice: Choice;
  ttymodes: string | undefined;
  reports: ReportOption[];
  reportAfterOperand: boolean;
  switches: Switch[];
  operands: string[];
  /** The first mistake. It is reported once the dialect, and so the exit status, is known. */
  mistake: TssttyError | undefined;
}

/** Long options may be abbreviated. GNU's come first, so that its abbreviations keep their meaning. */
function longOption(word: string): OptionRow {
  const name = word.slice(2).split("=")[0];
  const rows = optionRows().filter((row) => row.name !== undefined);
  const found =
    rows.find((row) => row.name === name) ?? rows.find((row) => name !== "" && `${row.name}`.startsWith(name));
  if (found !== undefined) return found;
  throw new TssttyError(
    `unknown option ${quoted(word)}${suggestion(
      `--${name}`,
      rows.map((row) => `--${row.name}`),
    )}`,
  );
}

function recordValue(invocation: Invocation, name: Valued, value: string): void {
  const choice = invocation.choice;
  if (name === "file") {
    if (choice.device !== undefined) throw new TssttyError("only one device can be given");
    choice.device = value;
  } else if (name === "dialect") choice.dialect = value;
  else if (name === "sim") choice.sim = value;
  else if (name === "system") choice.system = value;
  else invocation.ttymodes = value;
}

function recordReport(invocation: Invocation, letter: ReportOption): void {
  invocation.reports.push(letter);
  if (invocation.operands.length > 0) invocation.reportAfterOperand = true;
}

/** Reads the option or operand at `index`, and gives the number of words that it took. */
function readWord(invocation: Invocation, words: string[], index: number): number {
  const word = words.at(index) ?? "";
  const withValue = (name: Valued, attached: string | undefined): number => {
    const value = attached ?? words.at(index + 1) ?? "";
    if (value === "") throw new TssttyError(`missing value after ${quoted(word)}`);
    recordValue(invocation, name, value);
    return attached === undefined ? 2 : 1;
  };
  if (word.startsWith("--") && word !== "--") {
    const row = longOption(word);
    const equals = word.indexOf("=");
    if (row.value !== undefined) return withValue(row.name as Valued, equals < 0 ? undefined : word.slice(equals + 1));
    if (equals >= 0) throw new TssttyError(`--${row.name} takes no value`);
    if (row.letters.length === 0) invocation.switches.push(row.name as Switch);
    else recordReport(invocation, row.letters.at(0) as ReportOption);
    return 1;
  }
  let end = 1;
  while (end < word.length && "aeg".includes(word.charAt(end))) end += 1;
  // -f takes a path in the same word only if it is absolute: -flow and -flusho are operands.
  const rest = word.slice(end);
  const namesDevice = rest.startsWith("F") || rest === "f" || rest.startsWith("f/");
  if (!word.startsWith("-") || word === "-" || (rest !== "" && !namesDevice)) {
    invocation.operands.push(word);
    return 1;
  }
  for (let at = 1; at < end; at++) recordReport(invocation, word.charAt(at) as ReportOption);
  return namesDevice ? withValue("file", rest.length > 1 ? rest.slice(1) : undefined) : 1;
}

export function parseInvocation(words: string[]): Invocation {
  const invocation: Invocation = {
    choice: {},
    ttymodes: undefined,
    reports: [],
    reportAfterOperand: false,
    switches: [],
    operands: [],
    mistake: undefined,
  };
  let index = 0;
  while (index < words.length) {
    if (words[index] === "--" && invocation.operands.length === 0) {
      invocation.operands = words.slice(index + 1);
      break;
    }
    try {
      index += readWord(invocation, words, index);
    } catch (error) {
      if (!(error instanceof TssttyError)) throw error;
      if (invocation.mistake === undefined) invocation.mistake = error;
      index += 1;
    }
  }
  return invocation;
}
