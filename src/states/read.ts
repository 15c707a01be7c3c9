// Tells which form a text has, and hands it to that form's reader in forms/.

import { parseObject, readDocument, stateOfDocument } from "../formats/json.ts";
import { formatSaveString, parseSaveString } from "../formats/save-string.ts";
import { LARGEST_INPUT, tooLarge } from "../formats/text.ts";
import { isUsable, readTtymodes } from "../formats/ttymodes.ts";
import { systemAmong, systemNamed } from "../systems/index.ts";
import { inSource, TssttyError } from "../termios/error.ts";
import type { SystemName } from "../termios/names.generated.ts";
import { readableSystems } from "../termios/names.generated.ts";
import { defaultState } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import { plainText, withoutCommands, withoutMargins } from "./forms/clean.ts";
import { readCode } from "./forms/code.ts";
import { sidesOfDiff } from "./forms/diff.ts";
import { readBareOperands, readCommands } from "./forms/operands.ts";
import type { ReportContext } from "./forms/report.ts";
import { readReport, reportsIn, withOmissions } from "./forms/report.ts";
import { readSaveString, saveStringsIn } from "./forms/save-strings.ts";
import { readSerialNotation } from "./forms/serial.ts";
import { readWindowsMode } from "./forms/windows-mode.ts";
import { distinct, historyOf, isHistory } from "./history.ts";
import { type Snapshot, snapshotOfPatch, snapshotOfState } from "./snapshot.ts";

const OTHER_NAMES: Record<string, SystemName> = { gnu: "linux", busybox: "linux", bsd: "freebsd", solaris: "sunos" };

/** A system by its own name, or by that of a dialect or program. */
export function systemKnownAs(name: string, allowed: SystemName[] = readableSystems()): System {
  return systemAmong(Object.hasOwn(OTHER_NAMES, name) ? OTHER_NAMES[name] : name, allowed);
}

function readJson(text: string): Snapshot {
  const document = inSource("as JSON", () => readDocument(parseObject(text), ["port", "explanation"]));
  if (document.saved !== undefined) return snapshotOfState(stateOfDocument(document), "JSON");
  return { system: document.system, source: "JSON", settings: document.settings, notes: [] };
}

export function readOptionsConf(text: string): Snapshot {
  const patch = readTtymodes(text);
  if (patch !== undefined) return snapshotOfPatch(patch, "the ttymodes of an options.conf");
  const sunos = systemNamed("sunos");
  const source = "the kernel's default, since the options.conf sets no ttymodes";
  return snapshotOfPatch(parseSaveString(formatSaveString(defaultState(sunos)), sunos), source);
}

/** What only a report has. */
const REPORT_SIGN = /\bspeed\s+\d+\s+baud|\b(?:[ilco]flags|cchars):|\b[a-z]{3,7}2?\s+=\s+(?:\^|<|\d+;)/;
const MOST_PARTS = 200;

/** The save strings and reports of a text, in their order. */
function readPrinted(text: string, context: ReportContext): Snapshot[] {
  const saved = saveStringsIn(text);
  const gaps = [0, ...saved.map(({ end }) => end)].map((start, index) => text.slice(start, saved[index]?.start));
  const reports = gaps.map((gap) => (REPORT_SIGN.test(gap) ? reportsIn(gap) : []));
  if (saved.length + reports.flat().length > MOST_PARTS)
    throw new TssttyError(`it holds more than the limit of ${MOST_PARTS} states`);
  return reports.flatMap((texts, index) => [
    ...texts.map((report) => readReport(report, context)),
    ...(index < saved.length ? [readSaveString(saved[index].word, context.from)] : []),
  ]);
}

/** A paste, in the stages of its cleaning. */
interface Paste extends ReportContext {
  plain: string;
  /** Without margins, prompts and commands. */
  output: string;
}

const oneOrNone = (snapshot: Snapshot | undefined): Snapshot[] => (snapshot === undefined ? [] : [snapshot]);

/** The first that finds anything wins. Those that are `written` by people are never found in a part of a diff. */
const FORMS: { read: (paste: Paste) => Snapshot[]; isWritten?: boolean }[] = [
  { read: ({ plain, from }) => readCode(plain, from) },
  { read: (paste) => readPrinted(paste.output, paste).filter(({ settings }) => settings.size > 0) },
  { read: ({ plain }) => readWindowsMode(plain) },
  { read: ({ plain }) => oneOrNone(readSerialNotation(plain)), isWritten: true },
  { read: ({ plain, from }) => oneOrNone(readCommands(plain, from)), isWritten: true },
  { read: ({ plain, from }) => oneOrNone(readBareOperands(plain, from)), isWritten: true },
  {
    read: (paste) => [readReport(paste.output, paste)].filter(({ settings }) => paste.isExcerpt || settings.size >= 2),
  },
];

function readPaste(plain: string, context: ReportContext): Snapshot[] {
  const paste = { ...context, plain, output: withoutCommands(withoutMargins(plain)) };
  for (const { read, isWritten } of FORMS) {
    const states = isWritten && context.isExcerpt ? [] : read(paste);
    if (states.length > 0) return states[0].descriptor === undefined ? distinct(states) : historyOf(states);
  }
  return [];
}

/** A whole text, as it came, as its author saw it, and without margins, prompts and commands. */
type Text = Record<"given" | "plain" | "cleaned", string>;

function readConfiguration({ given, plain, cleaned }: Text): Snapshot[] | undefined {
  if (!/\bttymodes\s*=|\bname\s*=\s*"options"/i.test(given) && !/\bttymodes\s*=/.test(cleaned)) return undefined;
  const values = sidesOfDiff(plain)?.texts.map((side) => saveStringsIn(side.replace(/#.*/g, "")));
  if (values?.every((side) => side.length === 1))
    return values.map(([{ word }]) => readSaveString(word, systemNamed("sunos")));
  // A paste of the file is read without its margins. The file itself must be read as the kernel would.
  const isPaste = !isUsable(given) && cleaned.includes("ttymodes") && isUsable(cleaned);
  return [readOptionsConf(isPaste ? cleaned : given)];
}

function readPastedJson({ cleaned }: Text): Snapshot[] | undefined {
  const [start, end] = [cleaned.indexOf("{"), cleaned.lastIndexOf("}") + 1 || undefined];
  if (start < 0 || !/["']?\bsystem["']?\s*:\s*["']/.test(cleaned)) return undefined;
  // Blanks keep the places that an error names.
  return [readJson(cleaned.slice(0, start).replace(/[^\n]/g, " ") + cleaned.slice(start, end))];
}

function readDiff({ plain }: Text, from: System | undefined): Snapshot[] | undefined {
  const sides = sidesOfDiff(plain);
  if (sides === undefined) return undefined;
  const context = { from, whole: sides.texts.join(""), isExcerpt: !sides.whole };
  const states = sides.texts
    .flatMap((side) => readPaste(side, context))
    .map((state) => ({ ...state, descriptor: undefined }));
  if (states.every(({ settings }) => settings.size === 0)) return [];
  return states.length === 2 ? withOmissions(states, sides.texts) : states;
}

/** An options.conf comes first, since its comments may quote any other form. */
function readAll(given: string, from: System | undefined): Snapshot[] {
  if (/^\s*\{\s*(?:"|\}|$)/.test(given)) return [readJson(given)];
  const plain = plainText(given);
  const text = { given, plain, cleaned: withoutCommands(withoutMargins(plain)) };
  return (
    readConfiguration(text) ??
    readPastedJson(text) ??
    readDiff(text, from) ??
    readPaste(plain, { from, whole: text.cleaned, isExcerpt: false })
  );
}

/** The state in a text, the two of a before and after, or the history in a trace. `from` settles what the text leaves ambiguous. */
export function readStates(text: string, from: System | undefined): Snapshot[] {
  if (text.length > LARGEST_INPUT) throw tooLarge("the text");
  if (text.trim() === "") throw new TssttyError("it is empty");
  const states = readAll(text, from);
  if (states.length === 0)
    throw new TssttyError(
      "it holds no save string, stty report, operands, serial notation, termios structure, options.conf or tsstty JSON",
    );
  if (states.length > 2 && states[0].descriptor === undefined)
    throw new TssttyError(`it holds ${states.length} different states; give one, or two to compare`);
  for (const { told, system, notes } of states)
    if (told === "probably")
      notes.push(`the system is not known for certain; it is read as ${system.title}, unless --from names another`);
  return states;
}

export function onlyState(states: Snapshot[]): Snapshot {
  if (isHistory(states))
    throw new TssttyError(`it holds ${states.length} states, which ttykit explain shows in order; give one`);
  if (states.length > 1)
    throw new TssttyError("it holds two different states; give one, or compare them with ttykit diff");
  return states[0];
}

export function readState(text: string, from: System | undefined): Snapshot {
  return onlyState(readStates(text, from));
}
