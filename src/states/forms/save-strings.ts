import { isKeyed } from "../../formats/save-keyed.ts";
import { isSaveString, LONGEST_SAVE_STRING, parseSaveString } from "../../formats/save-string.ts";
import type { System } from "../../termios/system.ts";
import type { Snapshot } from "../snapshot.ts";
import { snapshotOfPatch } from "../snapshot.ts";

/** More than a time of day or a network address has. */
const FEWEST_FIELDS = 9;
const AIX_PARTS = 21;
const CONTINUATION = /^(?:[\w=]*[:=][\w:=]*|[\da-f]{1,6})$/;

function isWhole(word: string, nextLine: string): boolean {
  if (word.length > LONGEST_SAVE_STRING || isKeyed(nextLine)) return true;
  if (
    word.endsWith(":") &&
    nextLine.endsWith(":") &&
    [word, nextLine].every((text) => text.split(":").length === AIX_PARTS)
  )
    return true;
  // A line that could stand alone is a second string, unless it is the codeset part of a long SunOS one.
  const [fields, more] = [word, nextLine].map((text) => text.split(":").length);
  return (
    !word.endsWith(":") &&
    (word.includes("=")
      ? /:ospeed=\d+$/.test(word) && more > 1
      : more >= 20 && fields >= 20 && !nextLine.includes(":0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0"))
  );
}

/** The save strings in a text, with where each starts and ends. One that a wrap has broken across lines is joined again. */
export function saveStringsIn(text: string): { word: string; start: number; end: number }[] {
  const lone = text.trim();
  if (!/\s/.test(lone) && isSaveString(lone)) return [{ word: lone, start: 0, end: text.length }];
  const strings: { word: string; start: number; end: number }[] = [];
  let open = false;
  let offset = 0;
  for (const line of text.split("\n")) {
    const [start, last] = [offset, strings[strings.length - 1]];
    offset += line.length + 1;
    if (open && CONTINUATION.test(line.trim()) && !isWhole(last.word, line.trim())) {
      last.word += line.trim();
      last.end = offset - 1;
      continue;
    }
    open = false;
    for (const match of line.matchAll(/[\w:=]+/g)) {
      const word = match[0].replace(/^\w+=/, "");
      if (!isKeyed(word) && !(isSaveString(word) && word.split(":").length >= FEWEST_FIELDS)) continue;
      const end = match.index + match[0].length;
      strings.push({ word, start: start + match.index, end: start + end });
      open = end === line.trimEnd().length;
    }
  }
  return strings;
}

export function readSaveString(word: string, from: System | undefined): Snapshot {
  const snapshot = snapshotOfPatch(parseSaveString(word, from), "a save string");
  if (from === undefined && snapshot.system.name === "macos")
    snapshot.notes.push("read as macOS; NetBSD's and OpenBSD's strings look the same, so name those with --from");
  return snapshot;
}
