// The syntax of a SunOS driver.conf file, such as /kernel/drv/options.conf.
import { digitsValue } from "../termios/notation.ts";

const LONGEST_TOKEN = 1024;

export interface Token {
  kind: "key" | "string" | "number" | "=" | "," | ";" | "bad";
  start: number;
  end: number;
  /** A key or number as written, a string's value, or what is wrong with a bad token. */
  text: string;
}

export interface Property {
  key: string;
  start: number;
  /** The end of the key, or of its last value. */
  end: number;
  values: Token[];
}

export interface Problem {
  offset: number;
  message: string;
}

export interface Entry {
  start: number;
  /** The offset of its `;`, or -1 if the file ends first. */
  terminator: number;
  properties: Property[];
  /** What makes the kernel drop the entry. */
  problems: Problem[];
  /** What it only complains of. */
  warnings: Problem[];
}

function isKeyStart(character: string): boolean {
  return character === "_" || (character >= "a" && character <= "z") || (character >= "A" && character <= "Z");
}

function isDigit(character: string): boolean {
  return character >= "0" && character <= "9";
}

function stringToken(text: string, start: number): Token {
  let value = "";
  let at = start + 1;
  while (at < text.length && text.charAt(at) !== '"' && text.charAt(at) !== "\n") {
    let digits = 0;
    while (text.charAt(at) === "\\" && digitsValue(text.charAt(at + 1 + digits), 8) >= 0) digits += 1;
    if (digits > 0) value += String.fromCharCode(digitsValue(text.slice(at + 1, at + 1 + digits), 8) & 0xff);
    else if (text.charAt(at) === "\\") value += text.charAt(at + 1);
    else value += text.charAt(at);
    at += text.charAt(at) === "\\" ? 1 + Math.max(digits, 1) : 1;
  }
  if (text.charAt(at) === '"') return { kind: "string", start, end: at + 1, text: value };
  return { kind: "bad", start, end: at, text: "this string is not closed on its line" };
}

function tokenAt(text: string, start: number): Token {
  const first = text.charAt(start);
  if (first === '"') return stringToken(text, start);
  if (first === "=" || first === "," || first === ";") {
    return { kind: first === "=" ? "=" : first === "," ? "," : ";", start, end: start + 1, text: first };
  }
  let end = start + 1;
  if (!isKeyStart(first) && !isDigit(first) && first !== "-" && first !== "~") {
    return { kind: "bad", start, end, text: "this character cannot stand outside a string or a comment" };
  }
  while (isKeyStart(text.charAt(end)) || isDigit(text.charAt(end)) || text.charAt(end) === "-") end += 1;
  return { kind: isKeyStart(first) ? "key" : "number", start, end, text: text.slice(start, end) };
}

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  while (at < text.length) {
    const character = text.charAt(at);
    if (character === "#") {
      while (at < text.length && text.charAt(at) !== "\n" && text.charAt(at) !== "\r") at += 1;
    } else if (" \t\r\n".includes(character)) {
      at += 1;
    } else {
      const token = tokenAt(text, at);
      const tooLong = token.kind !== "bad" && token.text.length >= LONGEST_TOKEN;
      tokens.push(tooLong ? { ...token, kind: "bad", text: `a token must fit in ${LONGEST_TOKEN} bytes` } : token);
      at = token.end;
    }
  }
  return tokens;
}

function isInteger(text: string): boolean {
  const digits = (text.startsWith("-") || text.startsWith("~") ? text.slice(1) : text).toLowerCase();
  return (
    (digits.startsWith("0x")
      ? digitsValue(digits.slice(2), 16)
      : digitsValue(digits, digits.startsWith("0") ? 8 : 10)) >= 0
  );
}

/** Adds a token to an entry, given the kind of the one before. Gives what is wrong with it, or "". */
function addToken(entry: Entry, token: Token, previous: string): string {
  const property = entry.properties.length === 0 ? undefined : entry.properties[entry.properties.length - 1];
  const wantsValue = previous === "=" || previous === ",";
  const unquoted = "the ttymodes value must stand in double quotes";
  if (token.kind === "bad")
    return wantsValue && property?.key === "ttymodes" && token.end === token.start + 1 ? unquoted : token.text;
  if (wantsValue && property !== undefined) {
    if (property.key === "ttymodes" && token.kind !== "string" && token.kind !== ";") return unquoted;
    // A bare word as a value costs only its own property.
    if (token.kind === "key" && previous === "=" && !isPlacing(property.key)) {
      entry.warnings.push({
        offset: token.start,
        message: `${property.key} is ignored, since its value has no quotes`,
      });
      property.end = token.end;
      return "";
    }
    if (token.kind !== "string" && !(token.kind === "number" && isInteger(token.text))) {
      return `a quoted string or an integer must follow '${previous}'`;
    }
    property.values.push(token);
    property.end = token.end;
    return property.values[0].kind === token.kind ? "" : "a list cannot mix strings and integers";
  }
  if (token.kind === "key") {
    const repeated = isPlacing(token.text) && findProperty(entry, token.text.toLowerCase()) !== undefined;
    entry.properties.push({ key: token.text, start: token.start, end: token.end, values: [] });
    if (repeated) return `this entry has a second ${token.text}; is a ';' missing before it?`;
  }
  const follows =
    token.kind === "=" ? previous === "key" : token.kind === "," && (previous === "string" || previous === "number");
  if (token.kind === "key" || token.kind === ";" || follows) return "";
  return token.kind === "string" && previous === "string"
    ? "adjacent strings are not joined"
    : "a key or ';' is expected here";
}

/** The keys that say which node an entry is for. They may be written in capitals, and only once. */
function isPlacing(key: string): boolean {
  return ["name", "parent", "class", "NAME", "PARENT", "CLASS"].includes(key);
}

/** Of a property that is given twice, the last counts. */
export function findProperty(entry: Entry, key: string): Property | undefined {
  const found = entry.properties.filter(
    (each) => each.key === key || (isPlacing(key) && each.key === key.toUpperCase()),
  );
  return found.length === 0 ? undefined : found[found.length - 1];
}

function finish(entry: Entry): void {
  const name = findProperty(entry, "name");
  const placed = findProperty(entry, "parent") !== undefined || findProperty(entry, "class") !== undefined;
  if (entry.problems.length > 0) return;
  const miscased = entry.properties.find(({ key }) => key !== "ttymodes" && key.toLowerCase() === "ttymodes");
  if (miscased !== undefined)
    entry.problems.push({ offset: miscased.start, message: "the key must be ttymodes, in lower case" });
  else if (entry.terminator < 0)
    entry.problems.push({ offset: entry.start, message: "this entry has no ';' at its end" });
  else if (name !== undefined && !placed)
    entry.problems.push({ offset: name.start, message: "an entry with a name needs a parent or a class" });
  else if (name === undefined && placed)
    entry.problems.push({ offset: entry.start, message: "an entry with a parent or a class needs a name" });
}

export function parseEntries(text: string): Entry[] {
  const entries: Entry[] = [];
  let previous = ";";
  for (const token of tokenize(text)) {
    if (previous === ";")
      entries.push({ start: token.start, terminator: -1, properties: [], problems: [], warnings: [] });
    const entry = entries[entries.length - 1];
    const message = addToken(entry, token, previous);
    // After one syntax error the rest of the entry cannot be judged.
    if (message !== "" && entry.problems.length === 0) entry.problems.push({ offset: token.start, message });
    if (token.kind === ";") entry.terminator = token.start;
    // After a bare word as a value, a key or the end must follow.
    previous = token.kind === "key" && previous === "=" ? "word" : token.kind;
  }
  for (const entry of entries) finish(entry);
  return entries;
}

/** The line and the column of an offset, both from 1. */
export function positionOf(text: string, offset: number): number[] {
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < offset; at++) {
    const character = text.charAt(at);
    if (character === "\n" || (character === "\r" && text.charAt(at + 1) !== "\n")) {
      line += 1;
      lineStart = at + 1;
    }
  }
  return [line, offset - lineStart + 1];
}
