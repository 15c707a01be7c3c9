// Changing the ttymodes value of an options.conf, and not a byte besides.
import { SUNOS_FIELDS } from "./save-positional.ts";
import { detectMarking } from "./text.ts";
import { findTtymodes, problemError } from "./ttymodes.ts";

/** A file as text that encodes back to the very same bytes, whatever its code page. */
export interface ExactText {
  text: string;
  encode: (text: string) => Buffer;
}

export function exactText(bytes: Uint8Array): ExactText {
  const { encoding, markLength } = detectMarking(bytes);
  const units = encoding === "bytes" ? "latin1" : "utf16le";
  const ordered = (body: Buffer): Buffer => (encoding === "utf16be" ? body.swap16() : body);
  return {
    text: ordered(Buffer.from(bytes.subarray(markLength))).toString(units),
    encode: (text) => Buffer.concat([bytes.subarray(0, markLength), ordered(Buffer.from(text, units))]),
  };
}

/** The text with `fields` as its ttymodes. Whatever followed the 22nd field stays. */
export function withTtymodes(text: string, fields: string): string {
  const { entries, entry, property } = findTtymodes(text);
  const problems =
    entry === undefined || property === undefined ? entries.flatMap((each) => each.problems) : entry.problems;
  if (problems.length > 0) throw problemError(text, problems[0]);
  const newline = text.match(/\r\n|\n|\r/)?.[0] ?? "\n";
  const splice = (start: number, end: number, part: string): string => text.slice(0, start) + part + text.slice(end);
  if (entry === undefined) {
    const gap = text === "" || /[\r\n]$/.test(text) ? "" : newline;
    return `${text}${gap}name="options" class="root"${newline}ttymodes="${fields}";${newline}`;
  }
  if (property === undefined) {
    const end = entry.properties[entry.properties.length - 1].end;
    return splice(end, end, `${newline}ttymodes="${fields}"`);
  }
  const [value] = property.values;
  if (value === undefined) return splice(property.end, property.end, `="${fields}"`);
  const tail = text
    .slice(value.start + 1, value.end - 1)
    .split(":")
    .slice(SUNOS_FIELDS);
  return splice(value.start + 1, value.end - 1, [fields, ...tail].join(":"));
}
