import { CommanderError } from "commander";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { fail } from "../output.ts";
import type { Context } from "./arguments.ts";
import { COMMAND } from "./console.ts";
import { buildProgram } from "./program.ts";

/** 1 is an answer (they differ, it is broken), as with diff and grep. A subcommand that runs a command keeps clear of its statuses, as env does. */
const TROUBLE = 2;
const RUN_TROUBLE = 125;

async function main(words: string[]): Promise<number> {
  const split = ["run", "line", "pair", "tap", "exec"].includes(words[0]) ? words.indexOf("--") : -1;
  const context: Context = { status: 0, commandWords: split < 0 ? undefined : words.slice(split + 1) };
  const trouble = ["run", "pair", "tap", "exec"].includes(words[0]) ? RUN_TROUBLE : TROUBLE;
  const crash = (error: Error): void => {
    // Exit listeners give back the terminal and remove the devices, and the quick way out would skip them.
    process.emit("exit", trouble);
    nodePlatform.exit(fail(COMMAND, error, trouble));
  };
  process.on("uncaughtException", crash);
  // Commander would take the operand -flusho for -f with a value, so it knows only -F.
  const own = words.slice(0, split < 0 ? undefined : split).map((word) => (word === "-f" ? "-F" : word));
  try {
    await (await buildProgram(context, words[0])).parseAsync(own, { from: "user" });
    return context.status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : trouble;
    return fail(COMMAND, error as Error, trouble);
  }
}

main(process.argv.slice(2)).then(nodePlatform.exit);
