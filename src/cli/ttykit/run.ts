import type { Command } from "commander";
import { speakerOn } from "../../dialects/index.ts";
import { changesOf, parseOperands } from "../../dialects/parser.ts";
import { letGo } from "../../lines/host/host-port.ts";
import { applyChanges, changesWindow, outcomeNotes, refusalMessage } from "../../lines/line.ts";
import { isMultibyteLocale } from "../../lines/os/environment.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { openTarget } from "../../lines/target.ts";
import { TssttyError } from "../../termios/error.ts";
import { type Context, type LineOptions, portOf, subcommand, targetOf, withLineOptions } from "./arguments.ts";
import { note } from "./console.ts";
import { runProgram } from "./plain-command.ts";
import type { Ending } from "./supervision.ts";
import { statusOf, tidyOnSignal } from "./supervision.ts";
import { TemporarySettings } from "./temporary-settings.ts";

/** As long as the kernel's last close would wait. */
const STALL_BEFORE = 30_000;
const STALL_AFTER = 5000;

async function run(operands: string[], options: LineOptions, command: string[]): Promise<number> {
  const target = targetOf(options);
  const parsed = parseOperands(operands, target.dialect, target.system, isMultibyteLocale());
  const changes = changesOf(parsed);
  const line = openTarget(target, nodePlatform);
  const settings = new TemporarySettings(line, changesWindow(changes));
  const drain = async (stall: number): Promise<boolean> =>
    line.fd < 0 || !parsed.drain || portOf(target, line).drain(stall);
  const tidy = (): void => {
    settings.restore();
    letGo(nodePlatform, line, 0);
  };

  const work = async (): Promise<Ending> => {
    if (!(await drain(STALL_BEFORE))) {
      throw new TssttyError(
        `the output of ${line.label} is stalled, so the command was not run; -drain does not wait`,
        "ETIMEDOUT",
      );
    }
    const outcome = applyChanges(line, "now", speakerOn(target.dialect, line.system), changes);
    const refusal = refusalMessage(line, outcome);
    if (refusal !== undefined) throw new TssttyError(`${refusal}; the command was not run`, "REFUSED");
    for (const each of [...parsed.notes, ...outcomeNotes(line, outcome)]) note(each);
    const ending = await runProgram(command, settings.env, settings);
    // What the command wrote goes out at the command's speed.
    if (ending.signal === undefined && line.uart() !== undefined && !(await drain(STALL_AFTER)))
      note(`the output of ${line.label} is stalled, and some of it was not sent`);
    return ending;
  };
  return statusOf(await tidyOnSignal(tidy, () => work().finally(tidy)));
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
