import { isKeyed } from "../save-keyed.ts";
import { isSaveString, LONGEST_SAVE_STRING } from "../save-string.ts";

/** More than a time of day or a network address has. */
const FEWEST_FIELDS = 9;
const CONTINUATION = /^(?:[\w=]*[:=][\w:=]*|[\da-f]{1,6})$/;

function isWhole(word: string, nextLine: string): boolean {
  if (word.length > LONGEST_SAVE_STRING || isKeyed(nextLine)) return true;
  // A line that could stand alone is a second string, unless it is the codeset part of a long SunOS one.
  const [fields, more] = [word, nextLine].map((text) => text.split(":").length);
  return (
    !word.endsWith(":") &&
    (word.includes("=")
      ? /:ospeed=\d+$/.test(word) && more > 1
      : more >= 20 && fields >= 20 && !nextLine.includes(":0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0"))
  );
}

/** The different save strings in a text. One that a wrap has broken across lines is joined again. */
export function saveStringsIn(text: string): string[] {
  const lone = text.trim();
  if (!/\s/.test(lone) && isSaveString(lone)) return [lone];
  const strings: string[] = [];
  let open = false;
  for (const line of text.split("\n").map((each) => each.trim())) {
    if (open && CONTINUATION.test(line) && !isWhole(strings[strings.length - 1], line)) {
      strings[strings.length - 1] += line;
      continue;
    }
    open = false;
    for (const match of line.matchAll(/[\w:=]+/g)) {
      const word = match[0].replace(/^\w+=/, "");
      if (!isKeyed(word) && !(isSaveString(word) && word.split(":").length >= FEWEST_FIELDS)) continue;
      strings.push(word);
      open = match.index + match[0].length === line.length;
    }
  }
  return [...new Set(strings)];
}
