import { existsSync } from "node:fs";
import type { Dialect, ReportStyle } from "../../dialects/dialect.ts";
import { dialectNamed, dialectOf, isDialect, speakerOn } from "../../dialects/index.ts";
import { type Program, parseOperands } from "../../dialects/parser.ts";
import type { Printed } from "../../dialects/vocabulary.ts";
import { documentText, stateMembers } from "../../formats/json.ts";
import { saveStringOn, stateOfPatch } from "../../formats/save-string.ts";
import { decodeText } from "../../formats/text.ts";
import { readTtymodes } from "../../formats/ttymodes.ts";
import { hostSystem } from "../../lines/host/host-line.ts";
import { change, outcomeNotes, refusalMessage } from "../../lines/line.ts";
import type { Platform } from "../../lines/os/bridge.ts";
import { isMultibyteLocale, npxWarning } from "../../lines/os/environment.ts";
import { readPath } from "../../lines/os/files.ts";
import {
  type Choice,
  chooseTarget,
  isOwnTerminal,
  openTarget,
  type Target,
  withEnvironment,
} from "../../lines/target.ts";
import { systemNamed } from "../../systems/index.ts";
import { inSource, quoted, TssttyError } from "../../termios/error.ts";
import { defaultState, get } from "../../termios/state.ts";
import type { Termios } from "../../termios/termios.ts";
import { VERSION } from "../../version.ts";
import { fail, print, reportWidth, tell } from "../output.ts";
import { helpText } from "./help.ts";
import type { ReportOption } from "./options.ts";
import { type Invocation, parseInvocation } from "./options.ts";
import { withRawBytes } from "./raw-bytes.ts";

const COMMAND = "tsstty";

function startingState(conf: string, choice: Choice): Termios {
  if (choice.sim === undefined) throw new TssttyError("--ttymodes starts a simulated line: give --sim FILE too");
  if (existsSync(choice.sim))
    throw new TssttyError(`--ttymodes starts a new line, but ${quoted(choice.sim)} exists already`);
  if (choice.system !== undefined && choice.system !== "sunos")
    throw new TssttyError("--ttymodes starts a sunos line, not another --system");
  const text = decodeText(readPath(conf));
  const patch = inSource(quoted(conf), () => readTtymodes(text));
  if (patch !== undefined) return stateOfPatch(patch);
  tell(COMMAND, `${quoted(conf)} sets no ttymodes, so the kernel's default applies`);
  return defaultState(systemNamed("sunos"));
}

function chosenReport(invocation: Invocation, dialect: Dialect, program: Program): ReportOption | undefined {
  const reports = invocation.reports;
  if (reports.length === 0) return undefined;
  const last = reports[reports.length - 1];
  if (!dialect.mixesOptions && reports.some((letter) => (letter === "g") !== (last === "g"))) {
    throw new TssttyError("-a and -g cannot be used together");
  }
  if (program.steps.length > 0 && (!dialect.mixesOptions || invocation.reportAfterOperand)) {
    const rule = dialect.mixesOptions
      ? "must come before the operands"
      : "only prints, and cannot be used with operands";
    throw new TssttyError(`-${last} ${rule}`);
  }
  return last;
}

type Shown = ReportOption | Printed | "brief";

function printed(what: Shown, state: Termios, target: Target, platform: Platform): string {
  const dialect = target.dialect;
  if (what === "size") return `${get(state, "rows")} ${get(state, "columns")}\n`;
  if (what === "speed") {
    return dialect.printsBothSpeeds && state.ispeed !== state.ospeed
      ? `${state.ispeed} ${state.ospeed}\n`
      : `${state.ospeed}\n`;
  }
  const speaker = speakerOn(dialect, state.system);
  if (what === "g") return `${saveStringOn(state, speaker)}\n`;
  const style: ReportStyle = what === "brief" ? "brief" : what === "a" ? "all" : "everything";
  return dialect.report(state, style, speaker, reportWidth(platform));
}

function execute(invocation: Invocation, target: Target, platform: Platform): number {
  const { operands } = invocation;
  const program = parseOperands(
    withRawBytes(operands),
    target.dialect,
    target.system,
    operands.length > 0 && isMultibyteLocale(),
  );
  const report = chosenReport(invocation, target.dialect, program);
  const json = invocation.switches.includes("json");
  const line = openTarget(target, platform);
  let output = "";
  const show = (what: Shown, state: Termios): void => {
    if (!json) output += printed(what, state, target, platform);
  };

  if (program.steps.every((step) => step.kind === "print")) {
    const state = line.read();
    if (report !== undefined || program.steps.length === 0) show(report ?? "brief", state);
    for (const step of program.steps) if (step.kind === "print") show(step.what, state);
    print(json ? documentText(stateMembers(state)) : output);
    return 0;
  }

  const outcome = change(line, program.drain ? "drain" : "now", speakerOn(target.dialect, line.system), (draft) => {
    if (report !== undefined) show(report, draft.state);
    for (const step of program.steps) {
      if (step.kind === "print") show(step.what, draft.state);
      else draft.apply(step.changes);
    }
  });
  const refusal = refusalMessage(line, outcome);
  for (const note of program.notes.concat(outcomeNotes(line, outcome))) tell(COMMAND, note);
  tell(COMMAND, refusal);
  if (isOwnTerminal(target)) tell(COMMAND, npxWarning(COMMAND));
  print(json ? documentText(stateMembers(outcome.kept)) : output);
  return refusal === undefined ? 0 : target.dialect.failure;
}

/** Runs the command and gives its exit status. */
export function main(words: string[], platform: Platform): number {
  let failure = 1;
  try {
    const invocation = parseInvocation(words);
    const choice = withEnvironment(invocation.choice);
    const word = choice.dialect ?? "";
    const named = isDialect(word) ? dialectNamed(word) : undefined;
    if (named !== undefined) failure = named.failure;
    if (invocation.switches.includes("help")) print(helpText(named ?? dialectOf(hostSystem())));
    else if (invocation.switches.includes("version")) print(`${COMMAND} ${VERSION}\n`);
    else {
      const initial = invocation.ttymodes === undefined ? undefined : startingState(invocation.ttymodes, choice);
      const target = chooseTarget(choice, platform, initial);
      failure = target.dialect.failure;
      if (invocation.mistake !== undefined) throw invocation.mistake;
      return execute(invocation, target, platform);
    }
    return 0;
  } catch (error) {
    return fail(COMMAND, error instanceof Error ? error : new Error("unknown failure"), failure);
  }
}
