// The generated parts of the manual pages.
import { Command, type Option } from "commander";
import { commandEntries, optionUsage } from "../../src/cli/tsstty/help.ts";
import { optionRows } from "../../src/cli/tsstty/options.ts";
import { EXAMPLES, withStateOptions } from "../../src/cli/ttykit/arguments.ts";
import { dialectNamed } from "../../src/dialects/index.ts";
import { combinationEntries, usageOf } from "../../src/dialects/reference.ts";
import { vocabularyOf } from "../../src/dialects/vocabulary.ts";
import { systemNamed } from "../../src/systems/index.ts";
import { dialectNames, lineSystems } from "../../src/termios/names.generated.ts";
import { settingTable } from "../../src/termios/setting-table.ts";
import { namesOf, spellingOfName } from "../../src/termios/system.ts";

function escaped(text: string): string {
  return text
    .replaceAll("\\", "\\e")
    .replaceAll("-", "\\-")
    .replaceAll("'", "\\(aq")
    .replaceAll("^", "\\(ha")
    .replace(/^\./, "\\&.");
}

function filled(text: string): string[] {
  return escaped(text).match(/\S.{0,74}(?= |$)/g) ?? [];
}

function item(term: string, ...sentences: string[]): string[] {
  return [".TP", `\\fB${escaped(term)}\\fR`, ...sentences.flatMap(filled)];
}

export function sentence(text: string): string {
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}

function settings(): string[] {
  const systems = lineSystems().map((name) => systemNamed(name));
  return settingTable().flatMap((setting, index) => {
    const holders = systems.filter((system) => namesOf(system).includes(setting.name));
    const spellings = new Map(
      holders
        .map((system) => spellingOfName(system, setting.name))
        .map((each) => [each.word, each.inverted ? `-${each.word}` : each.word]),
    );
    spellings.delete(setting.name);
    return [
      ...(settingTable()[index - 1]?.group === setting.group ? [] : [`.SS ${setting.group}`]),
      ...item(
        usageOf(setting, setting.name, setting.words),
        sentence(setting.meaning),
        spellings.size === 0 ? "" : `Also spelt ${[...spellings.values()].join(", ")}.`,
        holders.length === systems.length
          ? ""
          : `(${holders.map(({ name }) => name).join(", ") || "only in reports that ttykit reads"})`,
      ),
    ];
  });
}

/** Each word once, with each of its meanings and the dialects that have it. */
function combinations(): string[] {
  const words = new Map<string, Map<string, string[]>>();
  for (const name of dialectNames()) {
    const dialect = dialectNamed(name);
    for (const { usage, meaning } of combinationEntries(vocabularyOf(dialect, systemNamed(dialect.system), false))) {
      const meanings = words.get(usage) ?? new Map<string, string[]>();
      words.set(usage, meanings.set(meaning, [...(meanings.get(meaning) ?? []), name]));
    }
  }
  const key = (usage: string): string =>
    usage
      .replace(/^\[-\]/, "")
      .replace(/^-(.*)/, "$1 ")
      .toLowerCase();
  return [...words]
    .sort(([a], [b]) => (key(a) < key(b) ? -1 : 1))
    .flatMap(([usage, meanings]) => [
      ...item(usage),
      ...[...meanings].flatMap(([meaning, names], index) => [
        ...(index > 0 ? [".br"] : []),
        ...filled(`${names.length === dialectNames().length ? "all" : names.join(", ")}: ${meaning}`),
      ]),
    ]);
}

/** The options that choose a line or a state. The manual explains them once. */
const SHARED = withStateOptions(new Command()).options;

function optionItem(command: Command, option: Option): string[] {
  return item(option.flags, sentence(command.createHelp().optionDescription(option)));
}

function commandSection(command: Command, path: string): string[] {
  const isShared = ({ long }: Option): boolean => SHARED.some((each) => each.long === long);
  const shared = command.options.filter(isShared).map(({ short, long }) => short ?? long);
  return [
    ".PP",
    `\\fB${path}\\fR ${escaped(command.usage())}`,
    ".PP",
    ...filled(sentence(command.description())),
    ...(shared.length > 0 ? filled(`It takes the common options ${shared.join(", ")}.`) : []),
    ...command.registeredArguments.flatMap((each) => item(each.name(), sentence(each.description))),
    ...command.options.filter((each) => !isShared(each)).flatMap((each) => optionItem(command, each)),
    ".PP",
    ".RS 4",
    ".nf",
    ...(EXAMPLES.get(command) ?? []).map(escaped),
    ".fi",
    ".RE",
  ];
}

/** The text of each region that a page can hold, by name. */
export function roffRegions(ttykit: Command): Record<string, string[]> {
  const leaves = (command: Command): string[] =>
    command.commands.length === 0
      ? commandSection(command, `ttykit ${command.name()}`)
      : command.commands.flatMap((each) => commandSection(each, `ttykit ${command.name()} ${each.name()}`));
  return {
    options: optionRows().flatMap((row) => item(optionUsage(row), sentence(row.meaning))),
    commands: commandEntries().flatMap(({ usage, meaning }) => item(usage, sentence(meaning))),
    common: SHARED.flatMap((each) => optionItem(ttykit, each)),
    settings: settings(),
    combinations: combinations(),
    // A section cannot begin with a paragraph break.
    ...Object.fromEntries(ttykit.commands.map((command) => [command.name(), leaves(command).slice(1)])),
  };
}
