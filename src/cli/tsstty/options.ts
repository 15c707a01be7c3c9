import type { Choice } from "../../lines/target.ts";
import { quoted, suggestion, TssttyError } from "../../termios/error.ts";

export interface OptionRow {
  /** Its letters, each of which does the same. */
  letters: string;
  /** Without the dashes; "" if it has only a letter. */
  name: string;
  /** What its value is called; "" if it takes none. */
  value: string;
  meaning: string;
}

export function optionRows(): OptionRow[] {
  const row = (letters: string, name: string, value: string, meaning: string): OptionRow => ({
    letters,
    name,
    value,
    meaning,
  });
  return [
    row("a", "all", "", "print every setting"),
    row("e", "", "", "the same, with BSD's table of characters in the BSD dialects"),
    row("g", "save", "", "print a save string, which restores the settings when it is given as an operand"),
    row("", "json", "", "print the settings as JSON, after applying any operands"),
    row("Ff", "file", "DEVICE", "use DEVICE instead of standard input"),
    row("", "dialect", "NAME", "speak gnu, sunos, hpux, bsd or macos (or set TSSTTY_DIALECT)"),
    row("", "sim", "FILE", "use the simulated line in FILE, creating it if need be (or set TSSTTY_SIM)"),
    row("", "system", "NAME", "make a new simulated line linux, sunos, hpux, freebsd, macos or bsd43"),
    row("", "ttymodes", "CONF", "start a new simulated SunOS line from the ttymodes of an options.conf"),
    row("", "help", "", "print this summary and the dialect's operands"),
    row("", "version", "", "print the version"),
  ];
}

export interface Invocation {
  choice: Choice;
  ttymodes: string;
  /** The letters of -a, -e and -g, in order. */
  reports: string[];
  reportAfterOperand: boolean;
  /** Those of json, help and version that were given. */
  switches: string[];
  operands: string[];
  /** The first mistake. It is reported once the dialect, and so the exit status, is known. */
  mistake: TssttyError | undefined;
}

/** Long options may be abbreviated. GNU's come first, so that its abbreviations keep their meaning. */
function longOption(word: string): OptionRow {
  const name = word.slice(2).split("=")[0];
  const rows = optionRows().filter((row) => row.name !== "");
  const found = rows.find((row) => row.name === name) ?? rows.find((row) => name !== "" && row.name.startsWith(name));
  if (found !== undefined) return found;
  throw new TssttyError(
    `unknown option ${quoted(word)}${suggestion(
      `--${name}`,
      rows.map((row) => `--${row.name}`),
    )}`,
  );
}

function record(invocation: Invocation, name: string, value: string): void {
  const choice = invocation.choice;
  if (name === "file") {
    if (choice.device !== "") throw new TssttyError("only one device can be given");
    choice.device = value;
  } else if (name === "dialect") choice.dialect = value;
  else if (name === "sim") choice.sim = value;
  else if (name === "system") choice.system = value;
  else if (name === "ttymodes") invocation.ttymodes = value;
  else if (name.length > 1) invocation.switches.push(name);
  else {
    invocation.reports.push(name);
    if (invocation.operands.length > 0) invocation.reportAfterOperand = true;
  }
}

/** Reads the option or operand at `index`, and gives the number of words that it took. */
function readWord(invocation: Invocation, words: string[], index: number): number {
  const word = words.at(index) ?? "";
  const withValue = (name: string, attached: string | undefined): number => {
    const value = attached ?? words.at(index + 1) ?? "";
    if (value === "") throw new TssttyError(`missing value after ${quoted(word)}`);
    record(invocation, name, value);
    return attached === undefined ? 2 : 1;
  };
  if (word.startsWith("--") && word !== "--") {
    const row = longOption(word);
    const equals = word.indexOf("=");
    if (row.value !== "") return withValue(row.name, equals < 0 ? undefined : word.slice(equals + 1));
    if (equals >= 0) throw new TssttyError(`--${row.name} takes no value`);
    record(invocation, row.letters === "" ? row.name : row.letters, "");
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
  for (let at = 1; at < end; at++) record(invocation, word.charAt(at), "");
  return namesDevice ? withValue("file", rest.length > 1 ? rest.slice(1) : undefined) : 1;
}

export function parseInvocation(words: string[]): Invocation {
  const invocation: Invocation = {
    choice: { device: "", sim: "", system: "", dialect: "" },
    ttymodes: "",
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
