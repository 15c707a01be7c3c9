// The parts of a report that carry values: speeds, sizes, `name = value;`, and BSD's character table.

import type { SettingName } from "../../termios/names.generated.ts";
import { caretValue, DISABLED } from "../../termios/notation.ts";
import { settingTable } from "../../termios/setting-table.ts";
import { kindOf, largestValue, settingNamed } from "../../termios/settings.ts";
import type { Findings } from "./findings.ts";

const ALIASES: Record<string, string> = { reprint: "rprnt", flush: "discard" };
const SLOT_WORDS = [
  ...settingTable()
    .filter(({ kind }) => kind === "char" || kind === "count")
    .map(({ name }) => name),
  ...Object.keys(ALIASES),
];
const VALUE_WORDS = [...SLOT_WORDS, "rows", "columns", "xpixels", "ypixels", "line"].join("|");

/** `<undef>` in any language. */
const UNDEF = "<[^<>;=\\n]{2,24}>";
/** `^|` is how older SunOS writes Ctrl-\. `^/` and the like are damage. */
const CHARACTER = "DEL|(?:M-|-)?(?:\\^\\\\\\\\|\\^[?-z|]|[!-~])";
const SPACE = "(?:M-|-)? ";

/** What has been read is replaced by this word, so that it is not read again. It cannot be in a cleaned text. */
export const READ_MARK = "\0";
const READ = ` ${READ_MARK} `;

/** What reports hold besides settings: BSD's labels, and the code set of SunOS and AIX. */
const NOISE = /\b(?:[ilco]|old)flags:|\bcchars:|\bcsdata\s+[\w?.-]+|\b(?:eucw|scrw)\s+[\d:?]+,?/g;

function characterValue(text: string): number | undefined {
  if (text.length > 3 && text.startsWith("<")) return DISABLED;
  return caretValue(text.replace(/^-(?=.)/, "M-").replace("^\\\\", "^\\"));
}

function state(findings: Findings, word: string, text: string | undefined): void {
  const name = (ALIASES[word] ?? word) as SettingName;
  const { kind } = settingNamed(name);
  // Quit is ^\ nearly everywhere, and backslashes get lost.
  const value =
    text === undefined || (name === "quit" && text === "^")
      ? undefined
      : kind === "char"
        ? characterValue(text)
        : Number(text);
  if (value !== undefined && value <= largestValue(kind)) findings.state(name, value);
  else findings.damaged(name);
}

/** The value after `name =`. HP-UX and AIX put no semicolon at the end of a row, so there more text must follow. */
function valuePattern(word: string, system: string): RegExp {
  const isCharacter = kindOf((ALIASES[word] ?? word) as SettingName) === "char";
  const rowEnd = system === "hpux" || system === "aix" ? "(?<!;)(?=\\s+\\S)|(?=\\n)(?<== (?:M-)?[; ])|" : "";
  const value = isCharacter
    ? `\\s*(${UNDEF})|(?:\\s+(${CHARACTER})| (${SPACE}))(?:;|${rowEnd}$^)`
    : `\\s*(\\d+)(?:;|${rowEnd}$^)`;
  return new RegExp(value, "y");
}

function readAssignments(text: string, findings: Findings): string {
  // An `=` that is padded to a column is a value in BSD's table.
  const names = new RegExp(`(?<![\\w-])(${VALUE_WORDS})(?:\\s{1,20}=(?! {7})|(?=\\s{1,20}<[^<>]{2,24}>;?\\s))`, "g");
  const patterns = new Map<string, RegExp>();
  let rest = "";
  let from = 0;
  for (let name = names.exec(text); name !== null; name = names.exec(text)) {
    // Only HP-UX leaves out the `=`. Elsewhere this is the last name of a table's row.
    if (!name[0].endsWith("=") && findings.system.name !== "hpux") continue;
    const pattern = patterns.get(name[1]) ?? valuePattern(name[1], findings.system.name);
    patterns.set(name[1], pattern);
    pattern.lastIndex = names.lastIndex;
    const value = pattern.exec(text);
    state(findings, name[1], value?.[1] ?? value?.[2] ?? value?.[3]);
    if (value !== null) names.lastIndex = pattern.lastIndex;
    rest += text.slice(from, name.index) + READ;
    from = names.lastIndex;
  }
  return rest + text.slice(from);
}

const CELL_WIDTH = 8;
const ROW_CELLS = 9;
const CELL = new RegExp(`^(?:${UNDEF}|${CHARACTER}|${SPACE})$`);

function isCell(word: string, text: string | undefined): boolean {
  return text !== undefined && (word === "min" || word === "time" ? /^\d+$/ : CELL).test(text);
}

/** A row of names over a row of values. If a value is lost, nothing tells which, so the whole row is unknown. */
function readTables(text: string, findings: Findings): string {
  const header = new RegExp(`(?<!\\S)(?:(?:${SLOT_WORDS.join("|")})(?:[ \\t]{0,16}\\n|[ \\t]{1,16})){1,30}`, "g");
  let rest = "";
  let from = 0;
  for (let names = header.exec(text); names !== null; names = header.exec(text)) {
    const words = names[0].trim().split(/\s+/);
    const after = text.slice(header.lastIndex, header.lastIndex + 400);
    const row = after.split("\n")[0];
    // Only an intact row's columns can show a value that is a space.
    const columns = words.map((_, index) =>
      row
        .slice(index * CELL_WIDTH, (index + 1) * CELL_WIDTH)
        .trimEnd()
        .replace(/^(M-)?$/, "$1 "),
    );
    const aligned =
      row.length === words.length * CELL_WIDTH && words.every((word, index) => isCell(word, columns[index]));
    const spaced = after.match(new RegExp(`^(?:\\s*\\S+(?=\\s)){${words.length}}`))?.[0] ?? "";
    const cells = aligned ? columns : spaced.trim().split(/\s+/);
    const whole = words.length <= ROW_CELLS && words.every((word, index) => isCell(word, cells[index]));
    if (!whole && words.length === 1) continue;
    for (const [index, word] of words.entries()) state(findings, word, whole ? cells[index] : undefined);
    if (whole) header.lastIndex += aligned ? row.length : spaced.length;
    rest += text.slice(from, names.index) + READ;
    from = header.lastIndex;
  }
  return rest + text.slice(from);
}

/** Reads every value, and gives the text that is left. */
export function readValues(report: string, findings: Findings): string {
  const take = (names: string[], digits: string): string => {
    for (const name of names) state(findings, name, digits);
    return READ;
  };
  const rest = readAssignments(report, findings)
    .replace(/\b([io]?)speed\s+(\d+)\s+baud;?/g, (_, side: string, rate: string) =>
      take(side ? [`${side}speed`] : ["ospeed", "ispeed"], rate),
    )
    .replace(/\b(rows|columns)\s+(\d+);/g, (_, name: string, count: string) => take([name], count))
    .replace(/\b(\d+)\s+(rows|columns);/g, (_, count: string, name: string) => take([name], count));
  return (findings.system.speedCodes === undefined ? readTables(rest, findings) : rest).replace(NOISE, READ);
}
