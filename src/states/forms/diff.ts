// The two sides of a diff.
import { TssttyError } from "../../termios/error.ts";
import { primitiveOf } from "../../termios/settings.ts";
import { BODY_START } from "./clean.ts";

export interface Sides {
  texts: string[];
  /** Whether no line has been left out. */
  whole: boolean;
}

const HUNK = /^(.{0,20}?)@@ -(\d+)(?:,\d+)? \+\d+(?:,\d+)? @@/;
const COMMAND = /^(.{0,20}?)(?<![\w,])\d+(?:,\d+)?[acd]\d+(?:,\d+)?\s*$/;
const HEADING = /^(?:(?:---|\+\+\+|\*\*\*)(?:\s|$)|diff |index |\\ )/;
const USUAL_CONTEXT = 3;

function startsBody(line: string): boolean {
  const [word] = line.trim().split(/[\s;]/);
  return primitiveOf(word) !== undefined || line.trim().search(BODY_START) === 0;
}

/** A marker, and then something that a state can start with. */
function marked(lines: string[], marker: string): boolean {
  return lines.some((line) => line.trimStart().startsWith(marker) && startsBody(line.trimStart().slice(1)));
}

/** Takes off the margin that stands in front of a diff's heading. */
function unindented(lines: string[], heading: RegExp, marker: string): string[] {
  const margin =
    heading.exec(lines.find((line) => heading.test(line)) ?? "")?.[1] ??
    (lines.find((line) => line.trimStart().startsWith(marker)) ?? "").split(marker)[0];
  return lines.map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
}

function sides(lines: string[], markers: string, isShared: (line: string) => boolean): string[] {
  const body = lines.filter((line) => !HEADING.test(line) && !HUNK.test(line) && !COMMAND.test(line));
  return [...markers].map((marker) =>
    body.flatMap((line) => (line.startsWith(marker) || isShared(line) ? [`${line.slice(1)}\n`] : [])).join(""),
  );
}

/** Undefined if the text is no diff. */
export function sidesOfDiff(text: string): Sides | undefined {
  const all = text.split("\n").filter(Boolean);
  const middle = all.findIndex((line) => /^--- \d+(?:,\d+)? ----$/.test(line));
  if (middle >= 0) {
    const halves = [all.slice(0, middle), all.slice(middle)];
    if (all.filter((line) => /^\*{15}$/.test(line)).length > 1)
      throw new TssttyError("it is a context diff of several parts; make it with diff -u");
    const texts = halves.map((half) => sides(half, "!", (line) => /^[-+ ] /.test(line))[0]);
    // A side in which nothing has changed is left out, context and all.
    return { texts: texts.map((side) => side || sides(all, " ", () => false)[0]), whole: false };
  }
  if (/baud;[^\n]{0,80}(?:\t| \| )\s{0,80}i?speed \d+ baud/.test(text))
    throw new TssttyError("it has two reports side by side; put one under the other, or use diff -u");
  if (all.some((line) => COMMAND.test(line)) || (marked(all, "<") && marked(all, ">"))) {
    const texts = sides(unindented(all, COMMAND, "<"), "<>", () => false);
    if (texts.join("") !== "") return { texts, whole: false };
  }
  // A plus and a space may be a bullet, unless there is a minus too.
  const added =
    all.some((line) => /^\s{0,20}\+\S/.test(line) && marked([line], "+")) ||
    (marked(all, "+") && all.some((line) => /^\s{0,20}- /.test(line)));
  const removed = all.some((line) => line.startsWith("--") && marked([line], "-"));
  const hunks = all.flatMap((line) => HUNK.exec(line)?.[2] ?? []);
  if (hunks.length === 0 && !added && !removed) return undefined;
  const lines = unindented(all, HUNK, "+");
  // A line of context may have lost its space, but then one that starts with a minus cannot be told from a removed one.
  const texts = sides(
    lines.map((line) => (/^[a-z\d]/.test(line) && !HEADING.test(line) ? ` ${line}` : line)),
    "-+",
    (line) => line.startsWith(" "),
  );
  const lastChange = lines.findLastIndex((line) => /^[-+]/.test(line));
  const context = lines.slice(lastChange + 1).filter((line) => line.startsWith(" ")).length;
  return { texts, whole: hunks.length === 1 && hunks[0] === "1" && context < USUAL_CONTEXT };
}
