// Tells which form a text has, and hands it to that form's reader in forms/.

import { parseObject, readDocument, stateOfDocument } from "../formats/json.ts";
import { formatSaveString, parseSaveString } from "../formats/save-string.ts";
import { LARGEST_INPUT, tooLarge } from "../formats/text.ts";
import { isUsable, readTtymodes } from "../formats/ttymodes.ts";
import { systemAmong, systemNamed } from "../systems/index.ts";
import { differencesOf } from "../termios/differences.ts";
import { inSource, TssttyError } from "../termios/error.ts";
import type { SystemName } from "../termios/names.generated.ts";
import { readableSystems } from "../termios/names.generated.ts";
import { copyState, defaultState } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import { holds } from "../termios/system.ts";
import { store } from "../termios/translate.ts";
import { plainText, withoutCommands, withoutMargins } from "./forms/clean.ts";
import { sidesOfDiff } from "./forms/diff.ts";
import { readBareOperands, readCommands } from "./forms/operands.ts";
import type { ReportContext } from "./forms/report.ts";
import { readReport, reportsIn, withOmissions } from "./forms/report.ts";
import { readSaveString, saveStringsIn } from "./forms/save-strings.ts";
import { readSerialNotation } from "./forms/serial.ts";
import { readStructures } from "./forms/structure.ts";
import { meaningOf, type Snapshot, snapshotOfPatch, snapshotOfState } from "./snapshot.ts";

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

function readPaste(paste: string, context: ReportContext): Snapshot[] {
  const { from, isExcerpt } = context;
  const structures = readStructures(paste, from);
  if (structures.length > 0) return structures;
  const text = withoutMargins(paste);
  const output = withoutCommands(text);
  const printed = readPrinted(output, context).filter(({ settings }) => settings.size > 0);
  if (printed.length > 0) return printed;
  const written = isExcerpt
    ? undefined
    : (readSerialNotation(paste) ?? readCommands(paste, from) ?? readBareOperands(paste, from));
  if (written !== undefined) return [written];
  const fragment = readReport(output, context);
  return isExcerpt || fragment.settings.size >= 2 ? [fragment] : [];
}

/** One state from two, if they can be the same. */
function merged(a: Snapshot, b: Snapshot): Snapshot | undefined {
  // The one that is sure of its system leads, and of two such the later, if it has the bits.
  const laterLeads = b.told === undefined && (a.told !== undefined || b.bits !== undefined);
  const [main, other] = laterLeads ? [b, a] : [a, b];
  if (main.system !== other.system && other.told === undefined) return undefined;
  if (differencesOf(meaningOf(a), meaningOf(b)).length > 0) return undefined;
  const added = [...other.settings].filter(([name]) => !main.settings.has(name) && holds(main.system, name));
  const bits = main.bits && copyState(main.bits);
  if (bits !== undefined) store(bits, new Map(added));
  return {
    ...main,
    bits,
    repeated: true,
    source: a.source.includes(b.source) ? a.source : `${a.source} and ${b.source} that agree`,
    settings: new Map([...main.settings, ...added]),
    notes: [...new Set([...a.notes, ...b.notes])],
  };
}

function distinct(snapshots: Snapshot[]): Snapshot[] {
  const states: Snapshot[] = [];
  for (const snapshot of snapshots) {
    const index = states.findLastIndex((state) => merged(state, snapshot));
    if (index < 0) states.push(snapshot);
    else states[index] = merged(states[index], snapshot) as Snapshot;
  }
  return states;
}

function readAll(text: string, from: System | undefined): Snapshot[] {
  if (/^\s*\{\s*(?:"|\}|$)/.test(text)) return [readJson(text)];
  const plain = plainText(text);
  const cleaned = withoutCommands(withoutMargins(plain));
  // Before the other forms, any of which its comments may quote.
  if (/\bttymodes\s*=|\bname\s*=\s*"options"/i.test(text) || /\bttymodes\s*=/.test(cleaned)) {
    const values = sidesOfDiff(plain)?.texts.map((side) => saveStringsIn(side.replace(/#.*/g, "")));
    if (values?.every((side) => side.length === 1))
      return values.map(([{ word }]) => readSaveString(word, systemNamed("sunos")));
    // A paste of the file is read without its margins. The file itself must be read as the kernel would.
    const isPaste = !isUsable(text) && cleaned.includes("ttymodes") && isUsable(cleaned);
    return [readOptionsConf(isPaste ? cleaned : text)];
  }
  if (/["']?\bsystem["']?\s*:\s*["']/.test(cleaned) && cleaned.includes("{")) {
    const start = cleaned.indexOf("{");
    return [
      readJson(
        cleaned.slice(0, start).replace(/[^\n]/g, " ") +
          cleaned.slice(start, cleaned.lastIndexOf("}") + 1 || undefined),
      ),
    ];
  }
  const sides = sidesOfDiff(plain);
  if (sides === undefined) return distinct(readPaste(plain, { from, whole: cleaned, isExcerpt: false }));
  const context = { from, whole: sides.texts.join(""), isExcerpt: !sides.whole };
  const states = sides.texts.flatMap((side) => distinct(readPaste(side, context)));
  if (states.every(({ settings }) => settings.size === 0)) return [];
  return states.length === 2 ? withOmissions(states, sides.texts) : states;
}

/** The state in a text, or the two of a before and after. `from` settles what the text leaves ambiguous. */
export function readStates(text: string, from: System | undefined): Snapshot[] {
  if (text.length > LARGEST_INPUT) throw tooLarge("the text");
  if (text.trim() === "") throw new TssttyError("it is empty");
  const states = readAll(text, from);
  if (states.length === 0)
    throw new TssttyError(
      "it holds no save string, stty report, operands, serial notation, termios structure, options.conf or tsstty JSON",
    );
  if (states.length > 2)
    throw new TssttyError(`it holds ${states.length} different states; give one, or two to compare`);
  for (const { told, system, notes } of states)
    if (told === "probably")
      notes.push(`the system is not known for certain; it is read as ${system.title}, unless --from names another`);
  return states;
}

export function onlyState(states: Snapshot[]): Snapshot {
  if (states.length > 1)
    throw new TssttyError("it holds two different states; give one, or compare them with ttykit diff");
  return states[0];
}

export function readState(text: string, from: System | undefined): Snapshot {
  return onlyState(readStates(text, from));
}
