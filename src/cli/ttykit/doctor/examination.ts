// Examining a live line, and mending it.
import { spawnSync } from "node:child_process";
import { constants } from "node:fs";
import type { Line } from "../../../lines/line.ts";
import { applyChanges, refusalMessage, settingChanges } from "../../../lines/line.ts";
import { NO_DATA, Op } from "../../../lines/os/bridge.ts";
import { localeName } from "../../../lines/os/environment.ts";
import { nodePlatform } from "../../../lines/os/node-platform.ts";
import type { Target } from "../../../lines/target.ts";
import { openTarget } from "../../../lines/target.ts";
import type { Snapshot } from "../../../states/snapshot.ts";
import { snapshotOfState } from "../../../states/snapshot.ts";
import { quoted, TssttyError } from "../../../termios/error.ts";
import { caretNotation } from "../../../termios/notation.ts";
import type { Port } from "../../../termios/port.ts";
import { portOf } from "../arguments.ts";
import { note } from "../console.ts";
import type { Finding } from "./diagnosis.ts";
import { diagnoseLink, diagnoseTerminal, hasChosenFlow } from "./diagnosis.ts";
import { askKey, resetEmulator, surveyEmulator } from "./emulator.ts";
import type { Role } from "./role.ts";
import { roleOf } from "./role.ts";

export interface ExaminationOptions {
  as?: Role["kind"];
  fix?: boolean;
  backspace?: boolean;
  timeout: number;
}

export interface Examination {
  kind: Role["kind"];
  findings: Finding[];
  fixed: Finding[];
  /** What could not be judged, and what to do about it. */
  hints: string[];
  emulatorReset: boolean;
}

const KEY_MILLISECONDS = 30_000;
const NO_SETTING = new Map();

export const STOPPED: Finding = {
  id: "stopped",
  problem: "Output is stopped",
  cause: "Ctrl-S was typed (Ctrl-Q resumes), or a program suspended it",
  mend: NO_SETTING,
};

const NON_BLOCKING: Finding = {
  id: "non-blocking",
  problem: 'Programs fail with "Resource temporarily unavailable"',
  cause: "a program left standard input non-blocking",
  mend: NO_SETTING,
};

/** terminfo is often wrong about the key, so a disagreement is no fault. */
function backspaceHint(erase: number | undefined): string[] {
  const { stdout, status } = spawnSync("tput", ["kbs"], { stdio: ["ignore", "pipe", "ignore"], timeout: 2000 });
  if (status !== 0 || stdout.length !== 1 || stdout[0] === erase) return [];
  return [
    `terminfo expects Backspace to send ${caretNotation(stdout[0])}. If the key does not erase, ttykit doctor --backspace tries it.`,
  ];
}

function pressedBackspace(line: Line, canAsk: boolean): number {
  if (!canAsk) throw new TssttyError("--backspace works only in the foreground, on the terminal that it is typed at");
  const byte = askKey(line, "Press Backspace: ", KEY_MILLISECONDS);
  if (byte === 0x08 || byte === 0x7f) return byte;
  throw new TssttyError(
    byte === undefined ? "no key was read" : `the key sent ${caretNotation(byte)}, and Backspace sends ^H or ^?`,
  );
}

/** Gives those findings whose settings the line took. */
function mendSettings(line: Line, findings: Finding[]): Finding[] {
  return findings.filter(({ mend }) => {
    if (mend.size === 0) return false;
    const refusal = refusalMessage(line, applyChanges(line, "now", line.system, settingChanges(mend, "require")));
    note(refusal);
    return refusal === undefined;
  });
}

function examineTerminal(
  line: Line,
  port: Port,
  snapshot: Snapshot,
  role: Role,
  options: ExaminationOptions,
): Examination {
  const isInUse = role.user !== undefined && options.as === undefined;
  const flags = line.fd === 0 ? nodePlatform.call(Op.getStatusFlags, 0, 0, NO_DATA) : 0;
  const blocked = [
    ...(port.status().outputSuspended ? [STOPPED] : []),
    ...(flags > 0 && flags & constants.O_NONBLOCK && !isInUse ? [NON_BLOCKING] : []),
  ];
  if (options.fix && blocked.includes(STOPPED)) port.setFlow("output", true);
  if (options.fix && blocked.includes(NON_BLOCKING))
    nodePlatform.call(Op.setStatusFlags, 0, flags & ~constants.O_NONBLOCK, NO_DATA);
  const isScreen = line.fd >= 0 && (role.isOurs || options.as !== undefined);
  const hasEmulator = isScreen && process.env.TERM !== "dumb" && !port.status().outputSuspended;
  // On another terminal, or from the background, someone else would read the answer.
  const canAsk = role.isOurs && nodePlatform.call(Op.isForeground, line.fd, 0, NO_DATA) !== 0;
  const backspace = options.backspace ? pressedBackspace(line, canAsk) : undefined;
  const patience = canAsk ? options.timeout * 1000 : 0;
  const survey = hasEmulator && patience > 0 ? surveyEmulator(line, patience) : undefined;
  const faults = diagnoseTerminal(
    snapshot,
    { backspace, utf8: role.isOurs && /utf-?8/.test(localeName()), size: survey?.size },
    isInUse,
  );
  const leftovers = survey?.findings ?? [];
  const fixed = options.fix ? [...blocked, ...mendSettings(line, faults), ...leftovers] : [];
  const emulatorReset = options.fix === true && hasEmulator;
  if (emulatorReset) resetEmulator(line, survey?.size === undefined ? 0 : patience);
  const hints = [
    ...(isInUse
      ? [
          `${quoted(`${role.user}`)} is running there and may have chosen its modes, so those were not judged. Run doctor there, or add --as terminal.`,
        ]
      : []),
    ...(role.isOurs && backspace === undefined && !faults.some(({ id }) => id === "erase")
      ? backspaceHint(snapshot.settings.get("erase"))
      : []),
    ...(hasEmulator && !options.fix && survey?.findings === undefined
      ? [
          "If the cursor is hidden, the mouse types garbage or the screen scrolls oddly, ttykit doctor --fix resets the emulator.",
        ]
      : []),
  ];
  return { kind: "terminal", findings: [...blocked, ...faults, ...leftovers], fixed, hints, emulatorReset };
}

export function linkHints(snapshot: Snapshot): string[] {
  return hasChosenFlow(snapshot)
    ? ["XON/XOFF is on in both directions. That suits text, and damages binary data."]
    : [];
}

/** Nothing is ever written to a link. */
export function examine(target: Target, options: ExaminationOptions): Examination {
  const line = openTarget(target, nodePlatform);
  const snapshot = snapshotOfState(line.read(), line.label);
  const port = portOf(target, line);
  const role = roleOf(line, snapshot, port.status().modem !== undefined);
  if ((options.as ?? role.kind) === "terminal") return examineTerminal(line, port, snapshot, role, options);
  const findings = diagnoseLink(snapshot);
  return {
    kind: "link",
    findings,
    fixed: options.fix ? mendSettings(line, findings) : [],
    hints: linkHints(snapshot),
    emulatorReset: false,
  };
}
