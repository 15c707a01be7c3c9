// Completions for bash, zsh and fish, from one description of both commands.
import type { Command } from "commander";
import { optionRows } from "../../src/cli/tsstty/options.ts";
import { dialectNamed } from "../../src/dialects/index.ts";
import { ownOperands, vocabularyOf } from "../../src/dialects/vocabulary.ts";
import { systemNamed } from "../../src/systems/index.ts";
import { type DialectName, dialectNames, lineSystems, readableSystems } from "../../src/termios/names.generated.ts";

const NOTICE = "# Written by `npm run generate`.";
const KNOWN_VALUES: Record<string, string[]> = {
  "--dialect": dialectNames(),
  "--system": lineSystems(),
  "--from": readableSystems(),
};

interface Flag {
  spellings: string[];
  meaning: string;
  /** The words that its value can be; "files" if it is a path or anything else; undefined if it takes none. */
  values: string[] | "files" | undefined;
}

/** A command or subcommand. One with children completes their names, and the others complete files or operands. */
interface Place {
  path: string[];
  flags: Flag[];
  children: [name: string, meaning: string][];
  /** The dialect of its operands when none is named, if it takes any. */
  operands?: string;
}

function tssttyPlaces(): Place[] {
  const flags = optionRows().map(
    ({ letters, name, value, meaning }): Flag => ({
      spellings: [...letters.map((letter) => `-${letter}`), ...(name ? [`--${name}`] : [])],
      meaning,
      values: value ? (KNOWN_VALUES[`--${name}`] ?? "files") : undefined,
    }),
  );
  return [{ path: [], flags, children: [], operands: "gnu" }];
}

/** The deepest first, since the first that matches is taken. */
function ttykitPlaces(command: Command, path: string[]): Place[] {
  const flags = command
    .createHelp()
    .visibleOptions(command)
    .map(
      (option): Flag => ({
        spellings: [option.short, option.long].filter((each) => each !== undefined),
        meaning: option.description,
        values: option.required ? (option.argChoices ?? KNOWN_VALUES[option.long ?? ""] ?? "files") : undefined,
      }),
    );
  const takesOperands = command.registeredArguments.some((each) => each.name() === "operands");
  const operands = takesOperands ? (path[0] === "ttymodes" ? "sunos" : "gnu") : undefined;
  const here: Place = {
    path,
    flags,
    children: command.commands.map((each) => [each.name(), each.description()]),
    operands,
  };
  return [...command.commands.flatMap((each) => ttykitPlaces(each, [...path, each.name()])), here];
}

function operandsOf(name: DialectName): string {
  const dialect = dialectNamed(name);
  return ownOperands(vocabularyOf(dialect, systemNamed(dialect.system), false)).join(" ");
}

/** bash and zsh share this: from `line` and `previous` it sets `offers`, and `files` if paths fit too. */
function shellCore(places: Place[]): string {
  const branch = ({ path, flags, children, operands }: Place): string[] => [
    `    "${path.map((word) => `${word} `).join("")}"*)`,
    "      case $previous in",
    ...flags.flatMap(({ spellings, values }) =>
      values
        ? [`        ${spellings.join(" | ")}) ${values === "files" ? "files=1" : `offers="${values.join(" ")}"`} ;;`]
        : [],
    ),
    "        *)",
    `          offers="${[...children.map(([name]) => name), ...flags.flatMap(({ spellings }) => spellings)].join(" ")}"`,
    ...(path.length > 0 && children.length === 0 ? ["          files=1"] : []),
    ...(operands ? [`          dialect=\${TSSTTY_DIALECT:-${operands}} ;;`] : ["          ;;"]),
    "      esac ;;",
  ];
  return [
    "  local offers= files= dialect=",
    "  case $line in",
    ...places.flatMap(branch),
    "  esac",
    `  if [[ -n $dialect && $line == *--dialect[\\ =]* ]]; then dialect=\${line##*--dialect[ =]}; dialect=\${dialect#= }; fi`,
    `  case \${dialect%% *} in`,
    ...dialectNames().map((name) => `    ${name}) offers="$offers ${operandsOf(name)}" ;;`),
    "  esac",
  ].join("\n");
}

function bash(command: string, places: Place[]): string {
  return `${NOTICE}
_${command}() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD - 1]} line="\${COMP_WORDS[*]:1:COMP_CWORD-1} "
${shellCore(places)}
  COMPREPLY=($(compgen -W "$offers" -- "$current"))
  if [[ -n $files ]]; then
    compopt -o filenames 2>/dev/null
    mapfile -t -O \${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- "$current")
  fi
}
complete -F _${command} ${command}
`;
}

function zsh(command: string, places: Place[]): string {
  return `#compdef ${command}
${NOTICE}
_${command}() {
  local previous=\${words[CURRENT - 1]} line="\${words[2,CURRENT-1]} "
${shellCore(places)}
  compadd -- \${=offers}
  if [[ -n $files ]]; then _files; fi
}
_${command} "$@"
`;
}

function fish(command: string, places: Place[]): string {
  const text = (meaning: string): string => `-d '${meaning.replace(/[\\']/g, "\\$&")}'`;
  const rules = places.flatMap(({ path, flags, children, operands }) => {
    const tests = path.map((word) => `__fish_seen_subcommand_from ${word}`);
    if (children.length > 0) tests.push(`not __fish_seen_subcommand_from ${children.map(([name]) => name).join(" ")}`);
    const rule = (rest: string, ...more: string[]): string =>
      `complete -c ${command}${[...tests, ...more].map((each) => ` -n '${each}'`).join("")} ${rest}`;
    return [
      ...(path.length === 0 ? [rule("-f")] : []),
      ...children.map(([name, meaning]) => rule(`-f -a ${name} ${text(meaning)}`)),
      ...flags.map(({ spellings, meaning, values }) => {
        const names = spellings.map((each) => (each.startsWith("--") ? `-l ${each.slice(2)}` : `-s ${each.slice(1)}`));
        return rule(
          `${names.join(" ")}${values === "files" ? " -rF" : values ? ` -x -a '${values.join(" ")}'` : ""} ${text(meaning)}`,
        );
      }),
      ...(operands
        ? dialectNames().map((name) => rule(`-a '${operandsOf(name)}'`, `__${command}_speaks ${name} ${operands}`))
        : []),
    ];
  });
  return `${NOTICE}
function __${command}_speaks --argument-names dialect fallback
    set -l named (commandline -cp | string replace -rf -- '.*--dialect[ =](\\w+).*' '$1') $TSSTTY_DIALECT $fallback
    test $named[1] = $dialect
end
${rules.join("\n")}
`;
}

/** The text of each file, by its path. */
export function completionFiles(ttykit: Command): Record<string, string> {
  const commands = Object.entries({ tsstty: tssttyPlaces(), ttykit: ttykitPlaces(ttykit, []) });
  return Object.fromEntries(
    commands.flatMap(([command, places]) => [
      [`completions/bash/${command}`, bash(command, places)],
      [`completions/zsh/_${command}`, zsh(command, places)],
      [`completions/fish/${command}.fish`, fish(command, places)],
    ]),
  );
}
