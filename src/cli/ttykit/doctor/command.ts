import { existsSync, statSync } from "node:fs";
import { type Command, Option } from "commander";
import type { Dialect } from "../../../dialects/dialect.ts";
import { dialectOf } from "../../../dialects/index.ts";
import { operandsFor, shellWords } from "../../../dialects/operands.ts";
import { decodeText } from "../../../formats/text.ts";
import { npxWarning } from "../../../lines/os/environment.ts";
import { readPath } from "../../../lines/os/files.ts";
import { isOwnTerminal } from "../../../lines/target.ts";
import { descriptorName, isHistory, lastLeft } from "../../../states/history.ts";
import { notablyUnknownIn, type Snapshot } from "../../../states/snapshot.ts";
import { escaped, TssttyError } from "../../../termios/error.ts";
import type { Settings, Values } from "../../../termios/settings.ts";
import { settingsFrom } from "../../../termios/settings.ts";
import type { System } from "../../../termios/system.ts";
import type { Context, StateOptions } from "../arguments.ts";
import {
  commandFor,
  examinedTarget,
  isDevice,
  numberUpTo,
  STATE_HELP,
  subcommand,
  withLineArgument,
  withStateOptions,
} from "../arguments.ts";
import { COMMAND, colour, note, paragraph, printJson, printLines, terminalNewline } from "../console.ts";
import { loadStates, tellNotes } from "../load-state.ts";
import type { Finding } from "./diagnosis.ts";
import { diagnoseLink, diagnoseTerminal } from "./diagnosis.ts";
import type { Examination, ExaminationOptions } from "./examination.ts";
import { examine, linkHints, STOPPED } from "./examination.ts";
import { isSerialPort, likelyKind } from "./role.ts";

interface Options extends StateOptions, ExaminationOptions {}

/** A guess is all that is left for a size that nobody tells, so it is offered and never applied. */
const USUAL_SIZE: Values = { rows: 24, columns: 80 };

/** How to word commands for the line, or for a paste, for the line that it came from. */
interface Subject {
  system: System;
  dialect: Dialect;
  command(start: string[], rest: string[]): string;
}

function mendOf({ id, mend }: Finding): Settings {
  return id === "size" && mend.size === 0 ? settingsFrom(USUAL_SIZE) : mend;
}

function mendingCommand(findings: Finding[], { system, dialect, command }: Subject, as: string | undefined): string {
  const setting = (some: Finding[]): string =>
    command(
      ["tsstty", ...(dialect.name === system.dialect ? [] : ["--dialect", dialect.name])],
      operandsFor(new Map(some.flatMap((finding) => [...mendOf(finding)])), dialect, system),
    );
  if (findings.every((finding) => mendOf(finding).size > 0)) return setting(findings);
  if (findings.length === 1 && findings[0] === STOPPED) return command([COMMAND, "line"], ["--resume"]);
  const guesses = findings.filter((finding) => finding.mend.size === 0 && mendOf(finding).size > 0);
  const fix = command([COMMAND, "doctor"], ["--fix", ...(as === undefined ? [] : ["--as", as])]);
  return guesses.length === 0 ? fix : `${setting(guesses)}; ${fix}`;
}

function report(
  { kind, findings, fixed, hints, emulatorReset }: Examination,
  subject: Subject,
  options: Options,
): number {
  const left = findings.filter((finding) => !fixed.includes(finding));
  const command = left.length === 0 ? null : mendingCommand(left, subject, options.as);
  const problems = findings.map((finding) => {
    const { id, problem, cause } = finding;
    return {
      id,
      problem,
      cause,
      command: mendingCommand([finding], subject, options.as),
      fixed: fixed.includes(finding),
    };
  });
  if (options.json) printJson({ problems, emulatorReset, role: kind, command, hints });
  else {
    const lines = [
      ...(kind === "link" && options.as === undefined
        ? ["This looks like a data link. If people log in on it, add --as terminal."]
        : []),
      ...problems.flatMap((each) => [
        (each.fixed ? colour.green : colour.red)(each.problem),
        `  cause: ${each.cause}`,
        `  ${each.fixed ? "fixed" : "mend"}: ${colour.bold(each.command)}`,
      ]),
      ...(problems.length === 0 ? [colour.green("No problems found.")] : []),
      ...(left.length > 1 ? [`To mend it all: ${colour.bold(`${command}`)}`] : []),
      ...(emulatorReset ? ["Reset the emulator's mouse reports, screen, margins, insert mode and cursor."] : []),
      ...hints.flatMap(paragraph),
    ];
    printLines(lines, terminalNewline());
  }
  return left.length === 0 ? 0 : 1;
}

function examinePaste(state: string, options: Options): number {
  if (options.fix || options.backspace)
    throw new TssttyError("a paste can only be examined; run the command that doctor offers on the line itself");
  const states = loadStates(state, options);
  const snapshot = lastLeft(states).at(-1) as Snapshot;
  const which = isHistory(states)
    ? `This is about the last state of ${escaped(descriptorName(snapshot))}.`
    : "It holds two states; this is about the second.";
  const kind = options.as ?? likelyKind(snapshot);
  const findings = kind === "link" ? diagnoseLink(snapshot) : diagnoseTerminal(snapshot, {}, false);
  const hints = [
    ...(states.length > 1 ? [which] : []),
    ...(kind === "link" ? linkHints(snapshot) : []),
    ...(notablyUnknownIn(snapshot).length > 0 ? ["Only the settings that it states were judged."] : []),
  ];
  tellNotes(snapshot);
  const { system, device = "" } = snapshot;
  const line = device.startsWith("/") && isSerialPort(device) ? ["-F", device] : [];
  const command = (start: string[], rest: string[]): string => shellWords([...start, ...line, ...rest]);
  return report(
    { kind, findings, fixed: [], hints, emulatorReset: false },
    { system, dialect: dialectOf(system), command },
    options,
  );
}

function examineLine(options: Options): number {
  const target = examinedTarget(options);
  const result = examine(target, options);
  if (options.fix && isOwnTerminal(target)) note(npxWarning(COMMAND));
  return report(result, { ...target, command: (start, rest) => commandFor(target, start, rest) }, options);
}

function isLine(path: string): boolean {
  if (path === "/dev/stdin" || !existsSync(path)) return false;
  if (isDevice(path)) return true;
  // A pipe can be read only once.
  return statSync(path).isFile() && /^\s*\{[\s\S]*"save"/.test(decodeText(readPath(path)));
}

export function doctorCommand(context: Context): Command {
  const summary = "find what is wrong with a terminal or a data link, and how to mend it; exits 1 while anything is";
  const examples = ["ttykit doctor --fix", "ttykit doctor /dev/ttyUSB0", "ttykit doctor - < pasted-report.txt"];
  return withStateOptions(subcommand("doctor", summary, examples))
    .argument("[state]", `${STATE_HELP}; by default the terminal`)
    .option("--fix", "mend it, and on your terminal reset what a crashed program leaves in the emulator")
    .addOption(
      new Option("--as <role>", "say what the line is for, where doctor would guess wrong").choices([
        "terminal",
        "link",
      ]),
    )
    .option("--backspace", "ask you to press Backspace, and compare it with erase")
    .option("--timeout <seconds>", "how long to wait for the emulator's answers; 0 does not ask", numberUpTo(60), 0.5)
    .option("--json", "print the problems as JSON")
    .action((state: string | undefined, options: Options) => {
      context.status =
        state === undefined || isLine(state)
          ? examineLine(withLineArgument(state, options))
          : examinePaste(state, options);
    });
}
