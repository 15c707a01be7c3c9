// The steps of `ttykit line`, which run in the order of their options.
import { setTimeout as delay } from "node:timers/promises";
import { type Command, Option } from "commander";
import { BREAK_MILLISECONDS } from "../../formats/views/requests.ts";
import type { WaitingPort } from "../../lines/port.ts";
import { waitFor } from "../../lines/port.ts";
import { TssttyError } from "../../termios/error.ts";
import type { Direction, Queue, Signal } from "../../termios/port.ts";
import { QUEUES, SIGNALS } from "../../termios/port.ts";
import { numberUpTo } from "./arguments.ts";

/** Gives false if it ran out of time. */
type Action = (port: WaitingPort, milliseconds: number) => unknown;

export interface Step {
  name: string;
  action: Action;
  /** What it does about pending output. */
  output?: "frees" | "awaits";
}

export const FAR_END: Signal[] = ["cts", "cd", "dsr", "ri"];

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
  const raised = (port: WaitingPort, signal: Signal): boolean => {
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
      (value) => () => delay(Number(value)),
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

/** Adds the options to the command. The list fills as they are parsed. */
export function collectSteps(command: Command): Step[] {
  const steps: Step[] = [];
  for (const [option, actionFor] of stepOptions()) {
    const name = option.name();
    command.addOption(option).on(`option:${name}`, () => {
      const value = `${command.getOptionValue(option.attributeName())}`;
      const frees = (name === "flush" || name === "resume") && value !== "input";
      steps.push({
        name: name === "wait" ? `waiting for ${value.toUpperCase()}` : name,
        action: actionFor(value),
        output: frees ? "frees" : name === "drain" || name === "break" ? "awaits" : undefined,
      });
    });
  }
  return steps;
}
