// Operands, alone or in stty command lines. What the systems would make of them differently is left unknown.

import { dialectOf } from "../../dialects/index.ts";
import { changesOf, parseOperands } from "../../dialects/parser.ts";
import { isPrinting, ownOperands, vocabularyOf } from "../../dialects/vocabulary.ts";
import { LONGEST_SAVE_STRING, stateOfPatch } from "../../formats/save-string.ts";
import { systemNamed } from "../../systems/index.ts";
import { inSource, TssttyError } from "../../termios/error.ts";
import type { SettingName, SystemName } from "../../termios/names.generated.ts";
import { lineSystems, settingAt } from "../../termios/names.generated.ts";
import { statedSettings } from "../../termios/patch.ts";
import type { Settings } from "../../termios/settings.ts";
import { offValue } from "../../termios/settings.ts";
import type { System } from "../../termios/system.ts";
import { holds, namesOf, namesWithTies } from "../../termios/system.ts";
import type { Snapshot } from "../snapshot.ts";
import { leftOut, naming } from "./findings.ts";

const COMMAND = /(?:^|[\s;&|(`"'/])(?:ts)?stty[ \t]+([^\n]*)/g;
const SHELL_WORD = /[ \t]*(?:(\d?[<>]&?)[ \t]*)?((?:'[^']*'|"[^"]*"|\\.|<undef>|[^\s;&|<>()`'"\\])+)/y;
const DEVICE_OPTIONS: Record<string, SystemName[]> = {
  "-F": ["linux"],
  "--file": ["linux"],
  "-f": ["macos", "freebsd"],
};
const MOST_OPERANDS = 2000;

interface Command {
  operands: string[];
  device: string;
  /** The systems that have its options. */
  systems: SystemName[] | undefined;
}

/** Splits as a shell does, as far as the end of the first command. */
function commandOf(line: string): Command {
  const command: Command = { operands: [], device: "", systems: undefined };
  let isDevice = false;
  SHELL_WORD.lastIndex = 0;
  for (let match = SHELL_WORD.exec(line); match !== null && !match[2].startsWith("#"); match = SHELL_WORD.exec(line)) {
    const word = match[2].replace(/'([^']*)'|"([^"]*)"|\\(.)/g, "$1$2$3");
    const [, option, attached] = /^(-F|-f$|--file)=?(.*)/.exec(word) ?? [];
    if (option !== undefined) command.systems = DEVICE_OPTIONS[option];
    if (isDevice || attached || match[1] === "<") command.device = attached || word;
    else if (
      option === undefined &&
      match[1] === undefined &&
      !/^(?:-[age]|--all|--save|--)$/.test(word) &&
      !isPrinting(word)
    )
      command.operands.push(word);
    isDevice = attached === "";
  }
  return command;
}

function meaningOn(system: System, operands: string[]): Settings {
  const settings: Settings = new Map();
  for (const change of changesOf(parseOperands(operands, dialectOf(system), system, false))) {
    const stated =
      change.kind === "set"
        ? [[settingAt(change.index), change.value] as const]
        : statedSettings(change.patch, stateOfPatch(change.patch));
    for (const [name, value] of stated) settings.set(name, value);
  }
  // It means the output speed.
  if (settings.get("ispeed") === 0 && settings.delete("ispeed") && settings.has("ospeed"))
    settings.set("ispeed", settings.get("ospeed") as number);
  return settings;
}

/** The systems that have the most of these words for their own. */
function likeliest(systems: System[], operands: string[]): System[] {
  const counts = systems.map((system) => {
    const own = new Set(ownOperands(vocabularyOf(dialectOf(system), system, false)));
    return operands.filter((word) => own.has(word)).length;
  });
  return systems.filter((_, index) => counts[index] === Math.max(...counts));
}

function readOperands(operands: string[], names: SystemName[], from: System | undefined, source: string): Snapshot {
  if (operands.length > MOST_OPERANDS) throw new TssttyError(`it has more than the limit of ${MOST_OPERANDS} operands`);
  let failure: unknown;
  const readings = likeliest(from ? [from] : names.map(systemNamed), operands).flatMap((system) => {
    try {
      return [{ system, settings: meaningOn(system, operands) }];
    } catch (error) {
      failure ??= error;
      return [];
    }
  });
  if (readings.length === 0) throw failure;
  const [{ system, settings: first }] = readings;
  const mentioned = namesOf(system).filter((name) => readings.some(({ settings }) => settings.has(name)));
  const isAgreed = (name: SettingName): boolean =>
    first.has(name) &&
    readings.every((each) => !holds(each.system, name) || each.settings.get(name) === first.get(name));
  const disputed = mentioned.filter((name) => !isAgreed(name));
  const lacking = [...first].filter(
    ([name, value]) => !namesWithTies(system).includes(name) && value !== offValue(name),
  );
  return {
    system,
    told: from !== undefined || names.length === 1 ? undefined : readings.length === 1 ? "probably" : "not at all",
    source,
    settings: new Map(mentioned.filter(isAgreed).map((name) => [name, first.get(name) as number])),
    notes: [
      ...naming(
        "left unknown, since the systems differ on what these operands do to them; name one with --from",
        disputed,
      ),
      ...lacking.map(([name]) => leftOut(name, system)),
    ],
  };
}

/** The result of the stty commands in a text, in their order. Undefined if none of them sets anything. */
export function readCommands(text: string, from: System | undefined): Snapshot | undefined {
  const commands = text
    .replace(/\\\n/g, " ")
    .split(/(?<=[;&|])(?=[ \t]{0,8}(?:ts)?stty )/)
    .flatMap((part) => [...part.matchAll(COMMAND)].map((match) => commandOf(match[1].slice(0, LONGEST_SAVE_STRING))))
    .filter(({ operands }) => operands.length > 0);
  if (commands.length === 0) return undefined;
  const devices = new Set(commands.map(({ device }) => device));
  if (devices.size > 1) throw new TssttyError(`its commands set ${devices.size} different lines; give those of one`);
  const operands = commands.flatMap((command) => command.operands);
  const snapshot = inSource("as an stty command", () =>
    readOperands(
      operands,
      commands[0].systems ?? lineSystems(),
      from,
      commands.length > 1 ? "stty commands" : "an stty command",
    ),
  );
  return { ...snapshot, device: commands[0].device || undefined };
}

/** Undefined unless the whole text is operands. */
export function readBareOperands(text: string, from: System | undefined): Snapshot | undefined {
  const operands = text
    .trim()
    .split(/\s+/)
    .map((word) => word.replace(/^(['"])(.+)\1$/, "$2"));
  try {
    return readOperands(operands, lineSystems(), from, "operands");
  } catch (error) {
    if (error instanceof TssttyError) return undefined;
    throw error;
  }
}
