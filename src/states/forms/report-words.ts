// The mode words of a report.

import type { SettingName } from "../../termios/names.generated.ts";
import { settingAt } from "../../termios/names.generated.ts";
import { settingTable } from "../../termios/setting-table.ts";
import { primitiveOf } from "../../termios/settings.ts";
import { holds, type System, spellingOfWord } from "../../termios/system.ts";
import type { Findings } from "./findings.ts";
import { READ_MARK } from "./report-values.ts";

/** What the words of reports state, where that is not just the model's mode of that name. */
function reportWords(system: System): Record<string, string> {
  const bothDirections = system.speedCodes === undefined && holds(system, "crtsxoff");
  return {
    ...(bothDirections ? { crtscts: "crtscts crtsxoff", "-crtscts": "-crtscts -crtsxoff" } : {}),
    ctsflow: "crtscts -crtsxoff",
    rtsflow: "-crtscts crtsxoff",
    oxtabs: "tab3",
    // macOS has tab1 and tab2 as well, and never shows them.
    "-oxtabs": system.name === "macos" ? "" : "tab0",
    pending: "pendin",
    "-pending": "-pendin",
    "-parity": "-parenb",
    evenp: "parenb -parodd -cmspar",
    oddp: "parenb parodd -cmspar",
    markp: "parenb parodd cmspar",
    spacep: "parenb -parodd cmspar",
    "nul-fill": "ofill -ofdel",
    "del-fill": "ofill ofdel",
  };
}

type Statement = [name: SettingName, value: number];

/** Every mode word, with what it states. */
function lexicon(system: System): Map<string, Statement[]> {
  const statement = (word: string): Statement => {
    const spelling = spellingOfWord(system, word.replace(/^-/, ""));
    const primitive = primitiveOf(spelling.inverted !== word.startsWith("-") ? `-${spelling.name}` : spelling.name);
    return [settingAt(primitive?.index as number), primitive?.value as number];
  };
  const flags = [
    ...settingTable()
      .filter(({ kind }) => kind === "flag")
      .map(({ name }) => name),
    ...system.spellings.map(({ word }) => word),
  ];
  const plain = [...flags, ...flags.map((word) => `-${word}`), ...settingTable().flatMap(({ words }) => words)];
  return new Map([
    ...plain.map((word): [string, Statement[]] => [word, [statement(word)]]),
    ...Object.entries(reportWords(system)).map(([word, text]): [string, Statement[]] => [
      word,
      text.split(" ").filter(Boolean).map(statement),
    ]),
  ]);
}

type Lexicon = Map<string, Statement[]>;

/** Fewer mode words than this, among mostly other words, are prose. */
const SHORTEST_RUN = 3;

/** A word without the punctuation around it, or the words that have been run together in it. */
function separated(word: string, known: Lexicon): string[] {
  if (known.has(word) || word.length > 60) return [word];
  const parts = word.replace(/^[*"'(|]+|[*"'),.|]+$/g, "").split(/(?=-)/);
  return parts.every((part) => known.has(part)) ? parts : [word];
}

/** Lines of words, with those mended that a hard wrap cut in two. */
function wordRows(text: string, known: Lexicon): string[][] {
  // A cell of a table counts as a line.
  const rows = text.split(/\n|(?<!\S)\|(?!\S)/).map((line) => line.split(/[\s;]+/).filter(Boolean));
  for (const [index, row] of rows.entries()) {
    const next = rows[index + 1];
    const joined = `${row.at(-1)}${next?.[0]}`;
    if (known.has(joined) && !(known.has(row.at(-1) as string) && known.has(next[0]))) {
      row[row.length - 1] = joined;
      next.shift();
    }
  }
  return rows.map((row) => row.flatMap((word) => separated(word, known))).filter((row) => row.length > 0);
}

/** For each word of a row, whether it is the report's. */
function trusted(row: string[], known: Lexicon): boolean[] {
  const isOurs = row.map((word) => word === READ_MARK || known.has(word));
  // Prose has ordinary words. A word that is unknown but has a sign is some other system's mode.
  const prose = row.filter((word, at) => !isOurs[at] && !/^-\w/.test(word)).length;
  const isBody =
    3 * prose < row.length || (row.length === 2 && row.some((word) => word.startsWith("-") && known.has(word)));
  const trust: boolean[] = [];
  for (let start = 0; start < row.length; ) {
    let end = start;
    while (isOurs[end]) end++;
    const inRun = isBody || end - start >= SHORTEST_RUN || row.slice(start, end).includes(READ_MARK);
    for (; start < end; start++) trust.push(inRun);
    if (start++ < row.length) trust.push(false);
  }
  return trust;
}

/** The words to read. All others from the first row of the body to its last are named, and so are modes outside it. */
function bodyWords(rows: string[][], known: Lexicon, findings: Findings, hasHeading: boolean): string[] {
  const trusts = rows.map((row) => trusted(row, known));
  const first = hasHeading
    ? rows.findIndex((row) => row.includes(READ_MARK))
    : trusts.findIndex((trust) => trust.includes(true));
  const last = trusts.findLastIndex((trust) => trust.includes(true));
  return rows.flatMap((row, index) =>
    row.filter((word, at) => {
      if (word === READ_MARK) return false;
      const inBody = index >= first && index <= last;
      // A minus that has come loose may be this word's sign.
      if (inBody && trusts[index][at] && !(at > 0 && row[at - 1] === "-")) return true;
      if (known.has(word)) findings.aside.add(word);
      else if (
        inBody ||
        /^B\d+$/.test(word) ||
        (/^[A-Z\d]{4,}$/.test(word) && known.has(word.toLowerCase())) ||
        (index === last + 1 && (/^-\w/.test(word) || row.length === 1))
      )
        findings.strange.add(word);
      return false;
    }),
  );
}

const DELAYS: SettingName[] = ["crdly", "nldly", "tabdly", "bsdly", "vtdly", "ffdly"];

/** System V's full reports list the delays after ofdel, in this order, and leave out those that are 0. */
function stateOmittedDelays(text: string, findings: Findings): void {
  const listed = text.match(
    /\bofdel((?:\s+(?:(?:cr|nl|tab|bs|vt|ff)\d|-?tostop))*)( \n|\s+-?rtsxoff|(?<=tostop[\s\w]{0,40})\n)?/,
  );
  if (listed === null) return;
  const lastShown = DELAYS.findLastIndex((name) => findings.has(name));
  for (const name of listed[2] === undefined ? DELAYS.slice(0, Math.max(lastShown, 0)) : DELAYS) {
    if (!findings.has(name)) findings.state(name, 0);
  }
}

/** `text` is what is left when the values have been read. */
export function readModes(text: string, findings: Findings, hasHeading: boolean): void {
  const known = lexicon(findings.system);
  const words = bodyWords(wordRows(text, known), known, findings, hasHeading);
  // Where a full report just stops, `-echo` may be the start of `-echonl`.
  const last = words.at(-1) ?? "";
  const isFull = findings.has("rows") || ["cread", "isig", "icanon", "-ignbrk"].some((word) => words.includes(word));
  if (
    isFull &&
    text.endsWith(last) &&
    [...known.keys()].some((word) => word !== last && word.startsWith(last)) &&
    words.pop()
  )
    findings.cutOff = last;
  for (const word of words) for (const [name, value] of known.get(word) ?? []) findings.state(name, value);
  if (["sunos", "hpux", "aix"].includes(findings.system.name)) stateOmittedDelays(text, findings);
}
