// The mode words of a report.

import type { SettingName } from "../../termios/names.ts";
import { settingTable } from "../../termios/setting-table.ts";
import { primitiveOf } from "../../termios/settings.ts";
import { holds, type System, spellingOfWord } from "../../termios/system.ts";
import type { Findings } from "./findings.ts";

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
    return [primitive?.name as SettingName, primitive?.value as number];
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

/** Fewer mode words than this among other text are more likely prose. */
const SHORTEST_RUN = 3;

/** Lines of words, with those mended that a hard wrap cut in two. */
function wordRows(text: string, known: Map<string, Statement[]>): string[][] {
  const lines = text.replace(/\b(?:[ilco]|old)flags:|\bcchars:|;/g, " ").split("\n");
  const rows = lines.map((line) => line.split(/\s+/).filter(Boolean));
  for (const [index, row] of rows.entries()) {
    const next = rows[index + 1];
    const joined = `${row.at(-1)}${next?.[0]}`;
    if (known.has(joined) && !(known.has(row.at(-1) as string) && known.has(next[0]))) {
      row[row.length - 1] = joined;
      next.shift();
    }
  }
  return rows;
}

function trustedWords(row: string[], known: Map<string, Statement[]>): string[] {
  const runs: string[][] = [[]];
  for (const word of row) {
    if (known.has(word)) runs[runs.length - 1].push(word);
    else runs.push([]);
  }
  return runs.filter((run) => runs.length === 1 || run.length >= SHORTEST_RUN).flat();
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

export function readModes(text: string, findings: Findings): void {
  const known = lexicon(findings.system);
  const words = wordRows(text, known).flatMap((row) => trustedWords(row, known));
  // Where the text just stops, `-echo` may be the start of `-echonl`.
  const last = words.at(-1) ?? "";
  if (text.endsWith(last) && [...known.keys()].some((word) => word !== last && word.startsWith(last))) words.pop();
  for (const word of words) for (const [name, value] of known.get(word) ?? []) findings.state(name, value);
  if (["sunos", "hpux", "aix"].includes(findings.system.name)) stateOmittedDelays(text, findings);
}
