import type { Dialect } from "../../dialects/dialect.ts";
import { combinationEntries, type Entry, settingEntries } from "../../dialects/reference.ts";
import { vocabularyOf } from "../../dialects/vocabulary.ts";
import { systemNamed } from "../../systems/index.ts";
import { type OptionRow, optionRows } from "./options.ts";

const INDENT = 24;
const WIDTH = 80;

export function optionUsage(row: OptionRow): string {
  const forms = row.letters.map((letter) => `-${letter}`).concat(row.name === undefined ? [] : [`--${row.name}`]);
  return `${forms.join(", ")} ${row.value ?? ""}`.trimEnd();
}

/** The operands that are not settings, and mean the same in every dialect. */
export function commandEntries(): Entry[] {
  const entry = (usage: string, meaning: string): Entry => ({ group: "In every dialect", usage, meaning });
  return [
    entry("N", "set both speeds to N baud"),
    entry("SAVE-STRING", "restore what -g printed, on this or any other system"),
    entry("size", "print the rows and columns"),
    entry("speed", "print the speed"),
    entry("all, everything", "print every setting, as -e does"),
    entry("[-]drain", "send pending output before changing anything (on by default)"),
  ];
}

function entryText(entry: Entry): string {
  let text = "";
  let line = `  ${entry.usage}`;
  for (const word of entry.meaning.split(" ")) {
    const crowded = line.length >= INDENT && text === "" && line === `  ${entry.usage}`;
    if (crowded || line.length + 1 + word.length > WIDTH) {
      text += `${line}\n`;
      line = "";
    }
    line = `${line.padEnd(INDENT - 1)} ${word}`;
  }
  return `${text}${line}\n`;
}

export function helpText(dialect: Dialect): string {
  const system = systemNamed(dialect.system);
  const options = optionRows().map(
    (row): Entry => ({ group: "Options", usage: optionUsage(row), meaning: row.meaning }),
  );
  let text =
    "Usage: tsstty [OPTION]... [OPERAND]...\n" +
    "Print or change the settings of a terminal. With no operand, print those that\nare out of the ordinary.\n\n" +
    "  tsstty -a                      show everything\n" +
    '  saved=$(tsstty -g); tsstty raw -echo; ...; tsstty "$saved"\n' +
    "  tsstty -F /dev/ttyUSB0 250000  any baud rate\n";
  let group = "";
  for (const entry of options.concat(
    commandEntries(),
    settingEntries(system),
    combinationEntries(vocabularyOf(dialect, system, false)),
  )) {
    if (entry.group !== group) text += `\n${entry.group}:\n`;
    group = entry.group;
    text += entryText(entry);
  }
  return (
    `${text}\nThese are the operands of the ${dialect.name} dialect; those of the others work too.\n` +
    "CHAR is one character, ^X, M-x, a number such as 127, 0x7f or 0177, or undef.\nSee tsstty(1) for the rest.\n"
  );
}
