import { Command, type Option } from "commander";
import { escaped } from "../../termios/error.ts";
import { VERSION } from "../../version.ts";
import { print, printError } from "../output.ts";
import type { Context } from "./arguments.ts";
import { alternatives, COMMAND } from "./console.ts";

/** Commander says "preset" for what an option means without a value. Here a preset is a port's settings. */
function optionDescription({ description, argChoices, presetArg, defaultValue }: Option): string {
  const usual = presetArg ?? defaultValue;
  const choices = argChoices && `: ${alternatives(argChoices)}`;
  return `${description}${choices ?? ""}${usual === undefined ? "" : ` (by default ${usual})`}`;
}

/** Keeps commander away from process.stdout and process.exit, both of which touch the terminal. */
function contain(command: Command): void {
  command.configureHelp({ optionDescription });
  command.exitOverride().configureOutput({
    writeOut: print,
    writeErr: printError,
    outputError: (text, write) =>
      write(
        `${COMMAND}: ${escaped(
          text
            .trimEnd()
            .replace(/^error: /, "")
            .replace("\n(Did", " (did"),
        )}\n`,
      ),
    getOutHelpWidth: () => 80,
    getErrHelpWidth: () => 80,
    getOutHasColors: () => false,
    getErrHasColors: () => false,
  });
  for (const child of command.commands) contain(child);
}

/** A subcommand's file is loaded only when it is needed. */
const SUBCOMMANDS: Record<string, () => Promise<(context: Context) => Command>> = {
  explain: async () => (await import("./explain.ts")).explainCommand,
  diff: async () => (await import("./diff.ts")).diffCommand,
  convert: async () => (await import("./convert.ts")).convertCommand,
  ttymodes: async () => (await import("./ttymodes.ts")).ttymodesCommand,
  run: async () => (await import("./run.ts")).runCommand,
  doctor: async () => (await import("./doctor/command.ts")).doctorCommand,
  watch: async () => (await import("./watch.ts")).watchCommand,
  line: async () => (await import("./line.ts")).lineCommand,
  type: async () => (await import("./type.ts")).typeCommand,
  pair: async () => (await import("./pair.ts")).pairCommand,
  tap: async () => (await import("./tap.ts")).tapCommand,
  exec: async () => (await import("./exec.ts")).execCommand,
};

/** With the one subcommand that is named, or with all. */
export async function buildProgram(context: Context, name = ""): Promise<Command> {
  const program = new Command(COMMAND)
    .description("The tools around tsstty: explain, compare and mend terminal settings, and simulate serial lines.")
    .version(`${COMMAND} ${VERSION}`, "--version", "print the version")
    .enablePositionalOptions();
  for (const load of Object.hasOwn(SUBCOMMANDS, name) ? [SUBCOMMANDS[name]] : Object.values(SUBCOMMANDS))
    program.addCommand((await load())(context));
  contain(program);
  return program;
}
