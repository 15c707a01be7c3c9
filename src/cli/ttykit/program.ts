import { Command } from "commander";
import { escaped } from "../../termios/error.ts";
import { VERSION } from "../../version.ts";
import { print, printError } from "../output.ts";
import type { Context } from "./arguments.ts";
import { COMMAND } from "./console.ts";
import { convertCommand } from "./convert.ts";
import { diffCommand } from "./diff.ts";
import { doctorCommand } from "./doctor.ts";
import { explainCommand } from "./explain.ts";
import { lineCommand } from "./line.ts";
import { runCommand } from "./run.ts";
import { ttymodesCommand } from "./ttymodes.ts";
import { typeCommand } from "./type.ts";
import { watchCommand } from "./watch.ts";

/** Keeps commander away from process.stdout and process.exit, both of which touch the terminal. */
function contain(command: Command): void {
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

export function buildProgram(context: Context): Command {
  const program = new Command(COMMAND)
    .description("The tools around tsstty: explain, compare, convert and repair terminal settings.")
    .version(`${COMMAND} ${VERSION}`, "--version", "print the version")
    .enablePositionalOptions();
  const commands = [
    explainCommand,
    diffCommand,
    convertCommand,
    ttymodesCommand,
    runCommand,
    doctorCommand,
    watchCommand,
    lineCommand,
    typeCommand,
  ];
  for (const command of commands) program.addCommand(command(context));
  contain(program);
  return program;
}
