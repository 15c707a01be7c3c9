// Tells what a text holds, and reads it: our JSON, an options.conf, a save string, or a pasted report.

import { systemAmong, systemNamed } from "../systems/index.ts";
import { inSource, TssttyError } from "../termios/error.ts";
import type { SystemName } from "../termios/names.ts";
import { readableSystems } from "../termios/names.ts";
import { defaultState } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import { parseObject, readDocument, stateOfDocument } from "./json.ts";
import { BODY_START, cleanPaste } from "./paste/clean.ts";
import { detectSystem } from "./paste/detect.ts";
import { Findings } from "./paste/findings.ts";
import { readModes } from "./paste/modes.ts";
import { saveStringsIn } from "./paste/save-strings.ts";
import { readValues } from "./paste/values.ts";
import { formatSaveString, parseSaveString } from "./save-string.ts";
import { type Snapshot, snapshotOfPatch, snapshotOfState } from "./snapshot.ts";
import { LARGEST_INPUT, tooLarge } from "./text.ts";
import { isUsable, readTtymodes } from "./ttymodes.ts";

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

function readSaveString(word: string, from: System | undefined): Snapshot {
  const snapshot = snapshotOfPatch(parseSaveString(word, from), "a save string");
  if (from === undefined && snapshot.system.name === "macos") {
    snapshot.notes.push("read as macOS; NetBSD's and OpenBSD's strings look the same, so name those with --from");
  }
  return snapshot;
}

function readReport(text: string, from: System | undefined): Snapshot {
  const reports = text.match(/\bo?speed\s+\d+\s+baud/g)?.length ?? 0;
  if (reports > 1) throw new TssttyError(`it holds ${reports} reports; give one at a time`);
  const detected = from?.name ?? detectSystem(text);
  const findings = new Findings(systemNamed(detected ?? "linux"));
  readModes(readValues(text, findings), findings);
  const settings = findings.settings();
  if (settings.size === 0 || (settings.size < 3 && !BODY_START.test(text))) {
    throw new TssttyError("it holds no save string, stty report, options.conf or tsstty JSON");
  }
  if (detected === undefined) {
    throw new TssttyError(
      `nothing in this report tells its system; name it with --from (${readableSystems().join(", ")})`,
    );
  }
  return {
    system: findings.system,
    source: "a report",
    settings,
    doubted: findings.doubted(),
    notes: findings.notes(),
  };
}

/** `from` settles what the text leaves ambiguous. */
export function readState(text: string, from: System | undefined): Snapshot {
  if (text.length > LARGEST_INPUT) throw tooLarge("the text");
  if (text.trim() === "") throw new TssttyError("it is empty");
  if (text.trimStart().startsWith("{")) return readJson(text);
  const cleaned = cleanPaste(text);
  // Before the other forms, any of which its comments may quote.
  if (/\bttymodes\s*=|\bname\s*=\s*"options"/i.test(text) || /\bttymodes\s*=/.test(cleaned)) {
    // A paste of the file is read without its margins. The file itself must be read as the kernel would.
    const isPaste = !isUsable(text) && cleaned.includes("ttymodes") && isUsable(cleaned);
    return readOptionsConf(isPaste ? cleaned : text);
  }
  if (/"system"\s*:/.test(cleaned))
    return readJson(cleaned.slice(cleaned.indexOf("{"), cleaned.lastIndexOf("}") + 1) || cleaned);
  const saved = /\bspeed\s+\d+\s+baud|\blflags:/.test(cleaned) ? [] : saveStringsIn(cleaned);
  if (saved.length > 1) throw new TssttyError(`it holds ${saved.length} different save strings; give one at a time`);
  return saved.length === 1 ? readSaveString(saved[0], from) : readReport(cleaned, from);
}
