import { type Command, Option } from "commander";
import { dialectNamed, speakerOn } from "../../dialects/index.ts";
import { changesOf, parseOperands } from "../../dialects/parser.ts";
import { BREAK_MILLISECONDS } from "../../formats/views/requests.ts";
import { npxWarning } from "../../lines/environment.ts";
import { sleep } from "../../lines/files.ts";
import { applyChanges, type Line, refusalMessage } from "../../lines/line.ts";
import { nodePlatform } from "../../lines/node-platform.ts";
import { type BlockingPort, waitFor } from "../../lines/port.ts";
import { isOwnTerminal, openTarget } from "../../lines/target.ts";
import { TssttyError } from "../../termios/error.ts";
import { type Direction, QUEUES, type Queue, SIGNALS, type Signal } from "../../termios/port.ts";
import { settingsOf } from "../../termios/state.ts";
import { summaryOf } from "../../termios/summary.ts";
import { type LineOptions, numberUpTo, portOf, subcommand, targetOf, withLineOptions } from "./arguments.ts";
import { COMMAND, colour, note, printJson, printLines, terminalNewline } from "./console.ts";
import { presetOperands } from "./preset.ts";

interface Options extends LineOptions {
  timeout: number;
}

/** Gives false if it ran out of time. */
type Action = (port: BlockingPort, milliseconds: number) => unknown;

interface Step {
  name: string;
  action: Action;
}

const FAR_END: Signal[] = ["cts", "cd", "dsr", "ri"];

function stepOptions(): [Option, (value: string) => Action][] {
  const onOff = (flag: string, meaning: string): Option =>
    new Option(`--${flag} <state>`, meaning).choices(["on", "off"]);
  const direction = (flag: string): Option =>
    new Option(`--${flag} [direction]`, `${flag} the flow`).choices(["output", "input"]).preset("output");
  const signalOption = (signal: Signal): [Option, (value: string) => Action] => [
    onOff(
      signal,
      FAR_END.includes(signal)
        ? `set ${signal.toUpperCase()}, as the far end of a simulated line`
        : `raise or drop ${signal.toUpperCase()}`,
    ),
    (value) => (port) => port.setSignal(signal, value === "on"),
  ];
  const raised = (port: BlockingPort, signal: Signal): boolean => {
    const { modem } = port.status();
    if (modem === undefined)
      throw new TssttyError(`cannot wait for ${signal.toUpperCase()}: the device has no modem lines`);
    return modem[signal];
  };
  return [
    ...SIGNALS.map(signalOption),
    [
      new Option("--wait <signal>", "wait until the far end raises this").choices(FAR_END),
      (value) => (port, limit) => waitFor(() => raised(port, value as Signal), limit),
    ],
    [
      new Option("--pause <ms>", "wait, with the port open").argParser(numberUpTo(86_400_000)),
      (value) => () => sleep(Number(value)),
    ],
    [
      new Option("--break [ms]", "send a break").argParser(numberUpTo(60_000)).preset(`${BREAK_MILLISECONDS}`),
      (value) => (port, limit) => port.sendBreak(Number(value), limit),
    ],
    [new Option("--drain", "wait until all output has been sent"), () => (port, limit) => port.drain(limit)],
    [
      new Option("--flush [queue]", "discard what is queued").choices(QUEUES).preset("both"),
      (value) => (port) => port.flush(value as Queue),
    ],
    [direction("suspend"), (value) => (port) => port.setFlow(value as Direction, false)],
    [direction("resume"), (value) => (port) => port.setFlow(value as Direction, true)],
    [onOff("exclusive", "refuse or allow further opens"), (value) => (port) => port.setExclusive(value === "on")],
  ];
}

function show(line: Line, port: BlockingPort, json: boolean): void {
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
    `output: ${outputSuspended ? "suspended" : "running"}`,
    `exclusive: ${exclusive === undefined ? "unknown" : exclusive ? "on" : "off"}`,
  ];
  printLines(lines, terminalNewline());
}

function work(preset: string | undefined, steps: Step[], options: Options): void {
  const target = targetOf(options);
  const changes =
    preset === undefined
      ? []
      : changesOf(parseOperands(presetOperands(preset), dialectNamed("gnu"), target.system, false));
  const farEnd = steps.find(({ name }) => FAR_END.includes(name as Signal));
  if (farEnd !== undefined && target.store === undefined) {
    throw new TssttyError(`${farEnd.name.toUpperCase()} is driven by the far end; only a simulated line can set it`);
  }
  const line = openTarget(target, nodePlatform);
  line.read();
  const port = portOf(target, line);
  const applyPreset: Action = (_port, limit) => {
    if (!port.drain(limit)) return false;
    const refusal = refusalMessage(line, applyChanges(line, "now", speakerOn(target.dialect, line.system), changes));
    if (refusal !== "") throw new TssttyError(refusal, "REFUSED");
    if (isOwnTerminal(target)) note(npxWarning(COMMAND));
    return true;
  };
  for (const { name, action } of [
    ...(preset === undefined ? [] : [{ name: "the drain before the preset", action: applyPreset }]),
    ...steps,
  ]) {
    if (action(port, options.timeout * 1000) !== false) continue;
    const advice = name.startsWith("wait")
      ? ""
      : "; flow control may be holding the output, which --flush output discards";
    throw new TssttyError(`${name} timed out after ${options.timeout} s on ${line.label}${advice}`, "ETIMEDOUT");
  }
  if (options.json || (preset === undefined && steps.length === 0)) show(line, port, options.json === true);
}

export function lineCommand(): Command {
  const examples = [
    "ttykit line -F /dev/ttyUSB0 115200,8N1,rtscts",
    "ttykit line -F /dev/ttyUSB0 --dtr off --pause 100 --dtr on",
  ];
  const command = withLineOptions(
    subcommand("line", "serial work: a preset, then each step in order; with neither, show the port", examples),
  ).argument("[preset]", "speed, framing and flow control (rtscts, xonxoff, none) for a raw line with no echo");
  const steps: Step[] = [];
  for (const [option, actionFor] of stepOptions()) {
    command.addOption(option).on(`option:${option.name()}`, () => {
      const value = `${command.getOptionValue(option.attributeName())}`;
      steps.push({
        name: option.name() === "wait" ? `waiting for ${value.toUpperCase()}` : option.name(),
        action: actionFor(value),
      });
    });
  }
  return command
    .option("--timeout <seconds>", "how long a step may stall", numberUpTo(86_400), 5)
    .option("--json", "show the port as JSON, after any steps")
    .action((preset: string | undefined, options: Options) => work(preset, steps, options));
}
