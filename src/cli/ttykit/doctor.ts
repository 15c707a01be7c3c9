import { spawnSync } from "node:child_process";
import type { Command } from "commander";
import { operandsFor } from "../../dialects/operands.ts";
import { applyChanges, refusalMessage, settingChanges } from "../../lines/line.ts";
import { NO_DATA, Op } from "../../lines/os/bridge.ts";
import { localeName, npxWarning } from "../../lines/os/environment.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { isOwnTerminal, openTarget, type Target } from "../../lines/target.ts";
import {
  type Context,
  commandFor,
  type LineOptions,
  numberUpTo,
  portOf,
  subcommand,
  targetOf,
  withLineArgument,
  withLineOptions,
} from "./arguments.ts";
import { COMMAND, colour, note, printJson, printLines, terminalNewline } from "./console.ts";
import { diagnose, type Finding } from "./diagnosis.ts";
import { askSize, resetEmulator } from "./emulator.ts";

interface Options extends LineOptions {
  fix?: boolean;
  timeout: number;
}

const STOPPED: Finding = {
  id: "stopped",
  problem: "Output is stopped",
  cause: "Ctrl-S was typed (Ctrl-Q resumes), or a program suspended it",
  mend: new Map(),
};

/** The byte that terminfo gives for the Backspace key. */
function backspaceKey(): number | undefined {
  const { stdout, status } = spawnSync("tput", ["kbs"], { stdio: ["ignore", "pipe", "ignore"], timeout: 2000 });
  return status === 0 && stdout.length === 1 ? stdout[0] : undefined;
}

function mendingCommand(finding: Finding, target: Target): string {
  if (finding === STOPPED) return commandFor(target, [COMMAND, "line"], ["--resume"]);
  const operands = operandsFor(finding.mend, target.dialect, target.system);
  // A guess is all that is left for a size, so it is offered and never applied.
  return commandFor(
    target,
    ["tsstty", ...(target.dialect.name === target.system.dialect ? [] : ["--dialect", target.dialect.name])],
    operands.length > 0 ? operands : ["rows", "24", "columns", "80"],
  );
}

async function doctor(options: Options): Promise<number> {
  const target = targetOf(options);
  const line = openTarget(target, nodePlatform);
  const state = line.read();
  const port = portOf(target, line);
  const stopped = port.status().outputSuspended;
  if (stopped && options.fix) port.setFlow("output", true);
  const hasEmulator = line.fd >= 0 && process.env.TERM !== "dumb" && !port.status().outputSuspended;
  // On another terminal, or from the background, someone else would read the answer.
  const canAsk = hasEmulator && isOwnTerminal(target) && nodePlatform.call(Op.isForeground, line.fd, 0, NO_DATA) !== 0;
  if (options.fix && hasEmulator) resetEmulator(line);
  const size = canAsk && options.timeout > 0 ? askSize(line, options.timeout * 1000) : undefined;
  const findings = [
    ...(stopped ? [STOPPED] : []),
    ...diagnose(state, { backspace: backspaceKey(), utf8: /utf-?8/.test(localeName()), size }),
  ];

  const results = findings.map((finding) => {
    let fixed = options.fix === true && finding === STOPPED;
    if (options.fix && finding.mend.size > 0) {
      const changes = settingChanges(finding.mend, "require");
      const refusal = refusalMessage(line, applyChanges(line, "now", line.system, changes));
      note(refusal);
      fixed = refusal === undefined;
    }
    return {
      id: finding.id,
      problem: finding.problem,
      cause: finding.cause,
      command: mendingCommand(finding, target),
      fixed,
    };
  });
  if (options.fix && isOwnTerminal(target)) note(npxWarning(COMMAND));

  if (options.json) printJson({ problems: results, emulatorReset: options.fix === true && hasEmulator });
  else {
    const lines = results.flatMap(({ problem, cause, command, fixed }) => [
      (fixed ? colour.green : colour.red)(problem),
      `  cause: ${cause}`,
      `  ${fixed ? "fixed" : "mend"}: ${colour.bold(command)}`,
    ]);
    if (results.length === 0) lines.push(colour.green("No problems found."));
    if (options.fix && hasEmulator)
      lines.push("Reset the emulator's mouse and focus reports, alternate screen and cursor.");
    printLines(lines, terminalNewline());
  }
  return results.every(({ fixed }) => fixed) ? 0 : 1;
}

export function doctorCommand(context: Context): Command {
  const summary = "find what is wrong with a terminal, and how to mend it; exits 1 while anything is";
  return withLineOptions(subcommand("doctor", summary, ["ttykit doctor", "ttykit doctor --fix"]))
    .argument("[line]", "a device or a simulated line; by default the terminal")
    .option("--fix", "mend it, and reset the modes that a crashed program leaves in the emulator")
    .option(
      "--timeout <seconds>",
      "how long to wait for the terminal to tell its size; 0 does not ask",
      numberUpTo(60),
      0.5,
    )
    .option("--json", "print the problems as JSON")
    .action(async (path: string | undefined, options: Options) => {
      context.status = await doctor(withLineArgument(path, options));
    });
}
