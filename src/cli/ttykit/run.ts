import { constants } from "node:os";
import type { Command } from "commander";
import { speakerOn } from "../../dialects/index.ts";
import { changesOf, parseOperands } from "../../dialects/parser.ts";
import { Op } from "../../lines/bridge.ts";
import { isMultibyteLocale } from "../../lines/environment.ts";
import { fileError } from "../../lines/errno.ts";
import { applyChanges, changesWindow, lossMessage, refusalMessage } from "../../lines/line.ts";
import { nodePlatform } from "../../lines/node-platform.ts";
import { openTarget } from "../../lines/target.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import { type Context, type LineOptions, subcommand, targetOf, withLineOptions } from "./arguments.ts";
import { note } from "./console.ts";
import { ask, Loan, RELAYED, Relay, raise } from "./supervision.ts";

async function run(operands: string[], options: LineOptions, [program, ...words]: string[]): Promise<number> {
  const target = targetOf(options);
  const parsed = parseOperands(operands, target.dialect, target.system, isMultibyteLocale());
  const changes = changesOf(parsed);
  const { execa } = await import("execa");
  const line = openTarget(target, nodePlatform);
  const loan = new Loan(line, changesWindow(changes));
  const relay = new Relay();
  for (const signal of RELAYED) relay.listen(signal);
  process.on("SIGCHLD", () => {
    if (relay.pid === undefined || ask(Op.childStopped, -1, relay.pid) !== 1) return;
    loan.takeBack();
    raise("SIGTSTP");
    relay.listen("SIGTSTP");
    loan.lendAgain();
    relay.send("SIGCONT");
  });

  let result: { exitCode?: number; signal?: string; cause?: unknown };
  try {
    const outcome = applyChanges(line, parsed.drain ? "drain" : "now", speakerOn(target.dialect, line.system), changes);
    const refusal = refusalMessage(line, outcome);
    if (refusal !== "") throw new TssttyError(`${refusal}; the command was not run`, "REFUSED");
    note(lossMessage(line, outcome));
    const child = execa(program, words, { stdio: "inherit", reject: false, cleanup: false });
    relay.pid = child.pid;
    result = await child;
  } finally {
    relay.pid = undefined;
    loan.takeBack();
  }

  if (result.exitCode !== undefined) return result.exitCode;
  if (result.signal === undefined) {
    const error = fileError(result.cause, `cannot run ${quoted(program)}`);
    note(error.message);
    return error.code === "ENOENT" ? 127 : 126;
  }
  // A shell leaves a loop on Ctrl-C only if its child died of the signal.
  if (result.signal === "SIGINT" && relay.interrupted) raise("SIGINT");
  return 128 + constants.signals[result.signal as NodeJS.Signals];
}

export function runCommand(context: Context): Command {
  const examples = ["ttykit run raw -echo -- ./game", "ttykit run -F /dev/ttyUSB0 115200 raw -- ./flash firmware.bin"];
  return withLineOptions(
    subcommand("run", "apply operands, run a command, and restore the settings however it ends", examples),
  )
    .usage("[options] [operands...] -- command [arguments...]")
    .argument("[operands...]", "as for tsstty; then -- and the command")
    .allowUnknownOption()
    .action(async (operands: string[], options: LineOptions) => {
      if (!context.commandWords?.[0])
        throw new TssttyError("give the command after --, as in: ttykit run raw -echo -- cat");
      context.status = await run(operands, options, context.commandWords);
    });
}
