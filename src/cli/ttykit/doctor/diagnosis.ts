// What can be wrong with the settings of a terminal or of a data link, and the settings that mend it.

import type { Snapshot } from "../../../states/snapshot.ts";
import { meaningOf } from "../../../states/snapshot.ts";
import type { CharName, SettingName } from "../../../termios/names.generated.ts";
import { caretNotation, DISABLED } from "../../../termios/notation.ts";
import type { Settings, Values } from "../../../termios/settings.ts";
import { kindOf, settingsFrom } from "../../../termios/settings.ts";
import { defaultState, get } from "../../../termios/state.ts";
import type { System } from "../../../termios/system.ts";
import { phraseOn, sharesSlots } from "../../../termios/system.ts";

export interface Finding {
  id: string;
  problem: string;
  cause: string;
  /** Empty where no setting mends it. */
  mend: Settings;
}

/** What the surroundings say the settings should be. Undefined is not known. */
export interface Expectations {
  /** What the Backspace key has been seen to send. */
  backspace?: number;
  utf8?: boolean;
  size?: number[];
}

const [CTRL_C, BS, DEL] = [0x03, 0x08, 0x7f];
/** Tab, newline, return, and the start of the arrow keys. */
const TYPED_CONTROLS = [0x09, 0x0a, 0x0d, 0x1b];
const USUAL_LINK_SPEED = 9600;
const ESSENTIAL: CharName[] = ["erase", "kill", "eof"];

/** Judges only what is known. */
class Examination {
  readonly findings: Finding[] = [];
  readonly system: System;
  readonly known: Settings;

  constructor(snapshot: Snapshot) {
    this.system = snapshot.system;
    this.known = meaningOf(snapshot);
  }

  usual(name: SettingName): number {
    return get(defaultState(this.system), name);
  }

  /** `besides` is set along with the mend, and is no fault by itself. */
  check(id: string, problem: string, wanted: Values, remark = "", besides: Values = {}): void {
    const wrong = [...settingsFrom(wanted)].filter(([name, value]) => (this.known.get(name) ?? value) !== value);
    const also = [...settingsFrom(besides)].filter(([name, value]) => this.known.get(name) !== value);
    const cause = wrong.map(([name]) => phraseOn(this.system, name, this.known.get(name) as number)).join(" ");
    if (wrong.length > 0)
      this.findings.push({ id, problem, cause: cause + remark, mend: new Map([...wrong, ...also]) });
  }
}

function checkKeys(exam: Examination, backspace: number | undefined): void {
  const keys = [...exam.known].filter(([name]) => kindOf(name) === "char");
  const restored = (isWrong: (name: SettingName, value: number) => boolean): Values =>
    Object.fromEntries(
      keys.filter(([name, value]) => name !== "intr" && isWrong(name, value)).map(([name]) => [name, exam.usual(name)]),
    );
  const isText = (value: number): boolean => (value >= 0x20 && value < DEL) || TYPED_CONTROLS.includes(value);
  const erase = exam.known.get("erase");
  if (backspace !== undefined)
    exam.check(
      "erase",
      "Backspace does not erase",
      { erase: backspace },
      `, but the key sends ${caretNotation(backspace)}`,
    );
  else if (erase !== BS && erase !== DEL)
    exam.check("erase", "Backspace does not erase", { erase: exam.usual("erase") });
  const judged = (name: SettingName): boolean => name !== "erase";
  exam.check(
    "stolen-key",
    "An ordinary key has a special meaning",
    restored((name, value) => judged(name) && isText(value) && !(name.startsWith("eol") && value === 0x0a)),
  );
  const stopsForGood =
    exam.known.get("ixon") === 1 && exam.known.get("ixany") !== 1 && exam.known.get("stop") !== DISABLED;
  const isNeeded = (name: SettingName): boolean =>
    ESSENTIAL.includes(name as CharName) || (name === "start" && stopsForGood);
  exam.check(
    "missing-key",
    "A key that is needed is switched off",
    restored((name, value) => judged(name) && value === DISABLED && isNeeded(name)),
  );
  const isShared = (name: SettingName, value: number): boolean =>
    value > 0 &&
    value < 0x80 &&
    !isText(value) &&
    keys.some(
      ([other, same]) =>
        same === value && !other.startsWith(name) && !name.startsWith(other) && other !== "swtch" && name !== "swtch",
    );
  exam.check(
    "shared-key",
    "One key has two meanings",
    restored((name, value) => judged(name) && isShared(name, value)),
  );
}

function checkSpeed(exam: Examination, speed: number): void {
  if (exam.known.get("ospeed") === 0)
    exam.check("hung-up", "Speed 0 hangs the line up, and drops DTR", { ospeed: speed }, "", { ispeed: speed });
}

function checkSize(exam: Examination, size: number[] | undefined): void {
  const [rows, columns] = [exam.known.get("rows"), exam.known.get("columns")];
  const problem = rows === 0 || columns === 0 ? "The window size is zero" : "The window size is stale";
  if (size !== undefined)
    exam.check(
      "size",
      problem,
      { rows: size[0], columns: size[1] },
      `, but the terminal says ${size[0]} by ${size[1]}`,
    );
  else if (rows === 0 || columns === 0)
    exam.findings.push({
      id: "size",
      problem,
      cause: `rows ${rows} columns ${columns}, and the terminal did not tell its size`,
      mend: new Map(),
    });
}

/** With `isInUse`, it passes over the modes that editors, shells and password prompts set on purpose. */
export function diagnoseTerminal(snapshot: Snapshot, expected: Expectations, isInUse: boolean): Finding[] {
  const exam = new Examination(snapshot);
  const isCooked = exam.known.get("icanon") !== 0;
  if (!isInUse) exam.check("no-echo", "No echo: what you type is not shown", { echo: 1 });
  if (!isInUse || isCooked) {
    const ends: Values = sharesSlots(exam.system) ? { eof: exam.usual("eof"), eol: exam.usual("eol") } : {};
    exam.check("raw", "Left raw: lines cannot be edited", { icanon: 1 }, "", { iexten: 1, ixon: 1, ...ends });
    exam.check("enter", "Enter does not end a line", { icrnl: 1, igncr: 0, inlcr: 0 });
    exam.check("staircase", "Staircase output: new lines do not start at the margin", { opost: 1, onlcr: 1, ocrnl: 0 });
    const intr: Values = exam.known.get("intr") === exam.usual("intr") ? {} : { intr: CTRL_C };
    exam.check("dead-ctrl-c", "Ctrl-C does not interrupt", { isig: 1, ...intr });
    checkKeys(exam, expected.backspace);
  }
  if (!isInUse) exam.check("extproc", "Editing and echo are left to a far end that may not do them", { extproc: 0 });
  exam.check("deaf", "Nothing that is typed arrives", { cread: 1 });
  exam.check("case", "Letters change their case", { iuclc: 0, olcuc: 0, xcase: 0 });
  exam.check("discarding", "Output is thrown away", { flusho: 0 });
  if (expected.utf8) {
    exam.check("iutf8", "Erasing a non-ASCII character leaves part of it behind", { iutf8: 1 }, " in a UTF-8 locale");
    exam.check("seven-bits", "Non-ASCII keys turn into other characters", { istrip: 0 }, " in a UTF-8 locale");
  }
  checkSpeed(exam, exam.usual("ospeed"));
  checkSize(exam, expected.size);
  return exam.findings;
}

/** Whether XON/XOFF is on in both directions, which no system starts with, so that someone has chosen it. */
export function hasChosenFlow({ settings }: Snapshot): boolean {
  return settings.get("ixon") === 1 && settings.get("ixoff") === 1 && settings.get("icanon") === 0;
}

export function diagnoseLink(snapshot: Snapshot): Finding[] {
  const exam = new Examination(snapshot);
  const isCooked = exam.known.get("icanon") === 1;
  const echoes = "Echo sends the device its own output back";
  exam.check("link-echo", echoes, { echo: 0, ...(isCooked && { echonl: 0 }) });
  if (snapshot.source.includes("stty command") && snapshot.device !== undefined && !exam.known.has("echo")) {
    const cause = "echo, which a port starts with, and which the command leaves on";
    exam.findings.push({ id: "link-echo", problem: echoes, cause, mend: settingsFrom({ echo: 0 }) });
  }
  const output: Values =
    exam.known.get("opost") === 0 ||
    (["onlcr", "ocrnl", "onocr", "olcuc"] as const).every((name) => !exam.known.get(name))
      ? {}
      : { opost: 0 };
  exam.check("link-newlines", "Returns and newlines in the data are changed", {
    icrnl: 0,
    inlcr: 0,
    igncr: 0,
    ...output,
  });
  const flow =
    exam.known.get("ixon") === 1
      ? "are taken for flow control"
      : "are sent among the data when the input is nearly full";
  if (!hasChosenFlow(snapshot))
    exam.check("link-xon-xoff", `The bytes 0x11 and 0x13 ${flow}, which damages binary data`, { ixon: 0, ixoff: 0 });
  exam.check("link-editing", "Data is held until a newline, and some bytes erase others", { icanon: 0 }, "", {
    min: 1,
    time: 0,
  });
  exam.check("link-signals", "Bytes such as 0x03 are dropped, with all that is waiting", { isig: 0 });
  exam.check("link-bits", "Received bytes are altered", {
    iuclc: 0,
    ...(exam.known.get("csize") === 3 && { istrip: 0 }),
  });
  exam.check("deaf", "Nothing is received", { cread: 1 });
  checkSpeed(exam, USUAL_LINK_SPEED);
  return exam.findings;
}
