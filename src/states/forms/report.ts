// The reports that stty prints, whole or in part.

import { systemNamed } from "../../systems/index.ts";
import { readableSystems } from "../../termios/names.generated.ts";
import type { Settings } from "../../termios/settings.ts";
import type { System } from "../../termios/system.ts";
import type { Snapshot } from "../snapshot.ts";
import { impliedSettings, isWholeBrief } from "./brief.ts";
import { detectSystem } from "./detect.ts";
import { Findings } from "./findings.ts";
import { readValues } from "./report-values.ts";
import { readModes } from "./report-words.ts";

const HEADING = /(?:\bispeed\s+\d+\s+baud;?\s+o|\b)speed\s+\d+\s+baud/g;
const ELLIPSIS = /\.\.\.|\u2026|\bsnip\b/;

/** Splits a text where a second or later report starts. */
export function reportsIn(text: string): string[] {
  const headings = [...text.matchAll(HEADING)];
  const starts = (headings.length > 0 ? headings : [...text.matchAll(/\blflags:/g)]).map(({ index }) => index).slice(1);
  return [0, ...starts].map((start, index) => text.slice(start, starts[index]));
}

function findingsIn(text: string, system: System): Findings {
  const findings = new Findings(system);
  readModes(readValues(text, findings), findings, text.search(HEADING) >= 0);
  return findings;
}

function silenceOf(text: string, system: System, stated: Settings): Settings {
  return impliedSettings(text, system, stated, (report) => findingsIn(report, system).settings());
}

/** In a diff of two brief reports, what one side adds is what the other left out. */
export function withOmissions(sides: Snapshot[], texts: string[]): Snapshot[] {
  const silences = sides.map(({ system, settings, doubted }, side) =>
    doubted?.length === 0 ? silenceOf(texts[side], system, settings) : new Map(),
  );
  if (silences.some(({ size }) => size === 0)) return sides;
  return sides.map((snapshot, side) => {
    const omitted = [...silences[side]].filter(([name]) => sides[1 - side].settings.has(name));
    return { ...snapshot, settings: new Map([...snapshot.settings, ...omitted]) };
  });
}

export interface ReportContext {
  from: System | undefined;
  /** Where to look for signs of the system, if the report has none. */
  whole: string;
  /** Whether lines may have been left out. */
  isExcerpt: boolean;
}

export function readReport(text: string, { from, whole, isExcerpt }: ReportContext): Snapshot {
  const detected =
    from === undefined ? (detectSystem(text) ?? detectSystem(whole)) : { name: from.name, isCertain: true };
  let findings = findingsIn(text, systemNamed(detected?.name ?? "linux"));
  if (detected === undefined && findings.foreign().length > 0) {
    const all = readableSystems().map((name) => findingsIn(text, systemNamed(name)));
    findings = all.find((each) => each.foreign().length === 0) ?? findings;
  }
  const { system } = findings;
  const stated = findings.settings();
  const isOdd = findings.foreign().length > 0 || [...findings.strange].some((word) => /^-\w|^=$/.test(word));
  const told =
    detected === undefined
      ? "not at all"
      : from === undefined && (isOdd || !detected.isCertain)
        ? "probably"
        : undefined;
  const mayBeCut = findings.cutOff !== undefined || [...findings.strange].some((word) => text.endsWith(word));
  const isIntact = !isExcerpt && !isOdd && findings.doubted().length === 0 && !mayBeCut && !ELLIPSIS.test(text);
  const implied = isIntact && isWholeBrief(text, system) ? silenceOf(text, system, stated) : new Map();
  return {
    system,
    told,
    source: implied.size > 0 ? "a brief report" : "a report",
    settings: new Map([...stated, ...implied]),
    doubted: findings.doubted(),
    notes: findings.notes(),
  };
}
