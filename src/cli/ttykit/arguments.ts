// The options and arguments that subcommands share.
import { existsSync, statSync } from "node:fs";
import { Command, InvalidArgumentError } from "commander";
import { shellWords } from "../../dialects/operands.ts";
import { storedPort } from "../../lines/file/stored-port.ts";
import { hostPort } from "../../lines/host/host-port.ts";
import type { Line } from "../../lines/line.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import type { WaitingPort } from "../../lines/port.ts";
import { chooseTarget, type Target, withEnvironment } from "../../lines/target.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import { readableSystems } from "../../termios/names.generated.ts";
import { note } from "./console.ts";

export interface LineOptions {
  file?: string;
  sim?: string;
  system?: string;
  dialect?: string;
  json?: boolean;
}

export interface StateOptions extends LineOptions {
  from?: string;
}

/** Where an action leaves the exit status, and finds the words after `--`. */
export interface Context {
  status: number;
  commandWords: string[] | undefined;
}

/** A subcommand's examples, for its help and the manual. */
export const EXAMPLES = new Map<Command, string[]>();

export function subcommand(name: string, summary: string, examples: string[]): Command {
  const command = new Command(name).description(summary);
  EXAMPLES.set(command, examples);
  return command.addHelpText("after", `\nExample:\n${examples.map((example) => `  ${example}`).join("\n")}`);
}

function nonEmpty(value: string): string {
  if (value === "") throw new InvalidArgumentError("It is empty.");
  return value;
}

export function withSimOptions(command: Command): Command {
  return command
    .option("--sim <file>", "use this simulated line (or set TSSTTY_SIM)", nonEmpty)
    .option("--system <name>", "the system of a new simulated line", nonEmpty);
}

export function withLineOptions(command: Command): Command {
  command.option("-F, --file <device>", "use this device instead of standard input (also -f)", nonEmpty);
  return withSimOptions(command).option(
    "--dialect <name>",
    "the dialect of operands (or set TSSTTY_DIALECT)",
    nonEmpty,
  );
}

export const STATE_HELP = "a save string or other text, a file, - for standard input, a device or a simulated line";

export function withStateOptions(command: Command): Command {
  return withLineOptions(command).option(
    "--from <system>",
    `settle an ambiguous state: ${readableSystems().join(", ")}`,
  );
}

/** A parser for a number within limits. */
export function numberUpTo(largest: number, smallest = 0): (text: string) => number {
  return (text) => {
    if (/^\d*\.?\d+(?:e-?\d+)?$/.test(text) && Number(text) >= smallest && Number(text) <= largest) return Number(text);
    throw new InvalidArgumentError(`It must be a number from ${smallest} to ${largest}.`);
  };
}

export function targetOf({ file, sim, system, dialect }: LineOptions): Target {
  return chooseTarget(withEnvironment({ device: file, sim, system, dialect }), nodePlatform, undefined);
}

/** For a command that only looks. A simulated line is still created, but its name may be a slip. */
export function examinedTarget(options: LineOptions): Target {
  const target = targetOf(options);
  if (target.store !== undefined && options.system === undefined && !existsSync(target.store.path))
    note(`${quoted(target.store.path)} did not exist, so it is a new line with the defaults of ${target.system.title}`);
  return target;
}

export function portOf(target: Target, line: Line): WaitingPort {
  return target.store === undefined ? hostPort(nodePlatform, line) : storedPort(target.store);
}

/** A command that acts on the same line, ready to paste. */
export function commandFor(target: Target, start: string[], rest: string[]): string {
  const choice =
    target.store !== undefined
      ? ["--sim", target.store.path]
      : target.device === undefined
        ? []
        : ["-F", target.device];
  return shellWords([...start, ...choice, ...rest]);
}

export function isDevice(path: string): boolean {
  return existsSync(path) && statSync(path).isCharacterDevice();
}

/** Options with an argument that names a live line folded into them. */
export function withLineArgument<Options extends LineOptions>(path: string | undefined, options: Options): Options {
  if (path === undefined) return options;
  if (options.file !== undefined || options.sim !== undefined) throw new TssttyError("the line is given twice");
  if (!existsSync(path)) throw new TssttyError(`cannot open ${quoted(path)}: no such file or directory`, "ENOENT");
  return isDevice(path) ? { ...options, file: path } : { ...options, sim: path };
}
