import { existsSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Command } from "commander";
import { dialectNamed, speakerOn } from "../../dialects/index.ts";
import { shellWords } from "../../dialects/operands.ts";
import type { Program } from "../../dialects/parser.ts";
import { changesOf, parseOperands } from "../../dialects/parser.ts";
import { saveStringOn } from "../../formats/save-string.ts";
import { letGo } from "../../lines/host/host-port.ts";
import { applyChanges, type Line, outcomeNotes, refusalMessage } from "../../lines/line.ts";
import { npxWarning } from "../../lines/os/environment.ts";
import { codeOf } from "../../lines/os/errno.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { within } from "../../lines/os/signals.ts";
import type { WaitingPort } from "../../lines/port.ts";
import type { Target } from "../../lines/target.ts";
import { isOwnTerminal, openTarget } from "../../lines/target.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import { SIGNALS, type Signal } from "../../termios/port.ts";
import { settingsOf } from "../../termios/state.ts";
import { summaryOf } from "../../termios/summary.ts";
import type { Context } from "./arguments.ts";
import {
  examinedTarget,
  type LineOptions,
  numberUpTo,
  portOf,
  subcommand,
  targetOf,
  withLineArgument,
  withLineOptions,
} from "./arguments.ts";
import { COMMAND, colour, note, printJson, printLines, terminalNewline } from "./console.ts";
import type { Step } from "./line-steps.ts";
import { collectSteps, FAR_END } from "./line-steps.ts";
import { runProgram } from "./plain-command.ts";
import { presetOperands } from "./preset.ts";
import type { Ending } from "./supervision.ts";
import { statusOf, tidyOnSignal } from "./supervision.ts";

interface Options extends LineOptions {
  timeout: number;
}

/** Some drivers take a while to bring their hardware up. */
const SHORTEST_OPEN = 2000;

function show(line: Line, port: WaitingPort, json: boolean): void {
  const summary = summaryOf(settingsOf(line.read()));
  const status = port.status();
  if (json) {
    printJson({ summary, ...status });
    return;
  }
  const { modem, inputQueue, outputQueue, exclusive, outputSuspended } = status;
  const signals =
    modem &&
    SIGNALS.map((signal) => `${signal.toUpperCase()} ${modem[signal] ? colour.green("on") : "off"}`).join(", ");
  const lines = [
    colour.bold(summary),
    `modem lines: ${signals ?? "none on this device"}`,
    `queued: ${inputQueue} in, ${outputQueue} out`,
    `output: ${outputSuspended === undefined ? "unknown (a serial port does not tell whether it is stopped)" : outputSuspended ? "suspended" : "running"}`,
    `exclusive: ${exclusive === undefined ? "unknown" : exclusive ? "on" : "off"}`,
  ];
  printLines(lines, terminalNewline());
}

/** A preset waits for pending output, so what frees that output has to come before it. */
function withPreset(steps: Step[], preset: Step): Step[] {
  const firstWait = steps.findIndex(({ output }) => output === "awaits");
  const freeing = steps.slice(0, firstWait < 0 ? undefined : firstWait).filter(({ output }) => output === "frees");
  return [...freeing, preset, ...steps];
}

function presetStep(line: Line, target: Target, program: Program): Step {
  const action = async (port: WaitingPort, stall: number): Promise<boolean> => {
    if (!(await port.drain(stall))) return false;
    const speaker = speakerOn(target.dialect, line.system);
    if (isOwnTerminal(target) && line.uart() === undefined) {
      // Enter may no longer end a line, and nothing is echoed.
      const undo = shellWords(["tsstty", saveStringOn(line.read(), speaker)]);
      note(
        `no device was given, so this makes your own terminal raw; to undo it, type 'tsstty sane' and Ctrl-J, or: ${undo}`,
      );
      note(npxWarning(COMMAND));
    }
    const outcome = applyChanges(line, "now", speaker, changesOf(program));
    const refusal = refusalMessage(line, outcome);
    if (refusal !== undefined) throw new TssttyError(refusal, "REFUSED");
    for (const each of [...program.notes, ...outcomeNotes(line, outcome)]) note(each);
    return true;
  };
  return { name: "the drain before the preset", action };
}

/** An open waits for the last close of another program, which may be waiting for stalled output. */
function openInTime(target: Target, steps: Step[], stall: number): Line {
  const writes = process.platform === "freebsd" && steps.some(({ name }) => name === "suspend" || name === "resume");
  const open = (): Line => openTarget(target, nodePlatform, writes);
  try {
    return target.device === undefined ? open() : within(Math.max(stall, SHORTEST_OPEN), open);
  } catch (error) {
    if (codeOf(error) !== "EINTR") throw error;
    throw new TssttyError(
      `opening ${quoted(`${target.device}`)} timed out; another program's close is waiting for its output`,
      "ETIMEDOUT",
    );
  }
}

async function work(preset: string | undefined, given: Step[], options: Options, command?: string[]): Promise<number> {
  const isLook = preset === undefined && given.length === 0 && command === undefined;
  const target = isLook ? examinedTarget(options) : targetOf(options);
  const stall = options.timeout * 1000;
  const program =
    preset === undefined ? undefined : parseOperands(presetOperands(preset), dialectNamed("gnu"), target.system, false);
  const farEnd = given.find(({ name }) => FAR_END.includes(name as Signal));
  if (farEnd !== undefined && target.store === undefined) {
    throw new TssttyError(`${farEnd.name.toUpperCase()} is driven by the far end; only a simulated line can set it`);
  }
  if (command?.length === 0) throw new TssttyError("give the command after --");
  const line = openInTime(target, given, stall);
  line.read();
  const port = portOf(target, line);
  const steps = program === undefined ? given : withPreset(given, presetStep(line, target, program));

  const perform = async (): Promise<Ending> => {
    for (const { name, action } of steps) {
      if ((await action(port, stall)) !== false) continue;
      // A signal that cut the step short gets its turn first.
      await nextTurn();
      await nextTurn();
      const advice = name.startsWith("wait")
        ? ""
        : "; flow control may be holding the output, which --flush output discards";
      throw new TssttyError(`${name} timed out after ${options.timeout} s on ${line.label}${advice}`, "ETIMEDOUT");
    }
    if (options.json || (steps.length === 0 && command === undefined)) show(line, port, options.json === true);
    if (command === undefined) return { status: 0 };
    const ending = await runProgram(command);
    if (ending.signal === undefined && !(await port.drain(stall)))
      note(`the output of ${line.label} is stalled, and some of it was not sent`);
    return ending;
  };
  let patience = 0;
  const tidy = (): void => letGo(nodePlatform, line, patience);
  try {
    const ending = await tidyOnSignal(tidy, perform);
    if (command === undefined) patience = stall;
    return statusOf(ending);
  } finally {
    tidy();
  }
}

/** Whether a word is meant as a device or a line's file, and not as the start of a preset. */
function namesLine(word: string): boolean {
  return /^\.{0,2}\/|\.json$/.test(word) || (existsSync(word) && !/^\d|^(?:rtscts|xonxoff|none)$/i.test(word));
}

export function lineCommand(context: Context): Command {
  const examples = [
    "ttykit line -F /dev/ttyUSB0 115200,8N1,rtscts",
    "ttykit line -F /dev/ttyUSB0 --dtr off --pause 100 --dtr on",
    "ttykit line -F /dev/ttyUSB0 --dtr off -- sleep 60",
  ];
  const summary =
    "set up a serial port, work its wires, and hold it open for a command; with none of these, show the port";
  const command = withLineOptions(subcommand("line", summary, examples))
    .usage("[options] [line] [preset] [-- command [arguments...]]")
    .argument(
      "[preset...]",
      "after an optional device or simulated line: speed, framing and flow control (rtscts, xonxoff, none) for a raw line with no echo",
    );
  const steps = collectSteps(command);
  return command
    .option("--timeout <seconds>", "how long a step may stall", numberUpTo(86_400), 5)
    .option("--json", "show the port as JSON, after any steps")
    .action(async (words: string[], options: Options) => {
      // Before there were commands, -- could stand in front of a preset.
      const isPreset =
        words.length === 0 && context.commandWords?.length === 1 && /^\d[\w,.]*$/.test(context.commandWords[0]);
      const path = words.length > 0 && namesLine(words[0]) ? words.shift() : undefined;
      const preset = (isPreset ? context.commandWords : words)?.join(" ") || undefined;
      context.status = await work(
        preset,
        steps,
        withLineArgument(path, options),
        isPreset ? undefined : context.commandWords,
      );
    });
}
