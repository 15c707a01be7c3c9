// The ttymodes property of options.conf: the state in which SunOS starts every terminal.
import { systemNamed } from "../systems/index.ts";
import { TssttyError } from "../termios/error.ts";
import { digitsValue } from "../termios/notation.ts";
import type { Patch } from "../termios/patch.ts";
import {
  type Entry,
  findProperty,
  type Problem,
  type Property,
  parseEntries,
  positionOf,
  type Token,
} from "./driver-conf.ts";
import { SUNOS_FIELDS } from "./save-positional.ts";
import { parseSaveString } from "./save-string.ts";

/** The fewest fields that any release has taken. */
const OLDEST_FIELDS = 20;
/** A file with more is not an options.conf, and listing them helps nobody. */
const MOST_PROBLEMS = 20;

export interface Ttymodes {
  entries: Entry[];
  /** The entry that has the property, or else the one to which it belongs. */
  entry: Entry | undefined;
  property: Property | undefined;
}

function isOptionsEntry(entry: Entry): boolean {
  const name = findProperty(entry, "name");
  return name !== undefined && name.values.length > 0 && name.values[0].text === "options";
}

/** The property of the `options` node counts before a driver-wide one. That of another node does not count. */
export function findTtymodes(text: string): Ttymodes {
  const entries = parseEntries(text);
  const own = entries.filter((each) => isOptionsEntry(each));
  const candidates = own.concat(
    entries.filter((each) => findProperty(each, "name") === undefined || each.problems.length > 0),
  );
  const holder = candidates.find((each) => findProperty(each, "ttymodes") !== undefined);
  if (holder !== undefined) return { entries, entry: holder, property: findProperty(holder, "ttymodes") };
  return { entries, entry: own.length > 0 ? own[0] : undefined, property: undefined };
}

/** What is wrong with the fields of a ttymodes string, of which the kernel wants `needed`. */
function fieldProblems(value: Token, needed: number): Problem[] {
  const fields = value.text.split(":").slice(0, SUNOS_FIELDS);
  const problems: Problem[] = [];
  // An escape in the string shifts its characters, and then the opening quote has to stand for them all.
  const plain = value.end - value.start === value.text.length + 2;
  let offset = value.start + 1;
  for (let index = 0; index < fields.length; index++) {
    if (digitsValue(fields[index], 16) < 0) {
      const cause = fields[index] === "" ? "is empty" : "must be hexadecimal digits alone, with no 0x, sign or space";
      problems.push({ offset: plain ? offset : value.start, message: `field ${index + 1} ${cause}` });
    }
    offset += fields[index].length + 1;
  }
  if (fields.length < needed) {
    const message = `the value has ${fields.length} fields: illumos needs 22 since 2017, and needed 21 from 2014 and 20 before`;
    problems.push({ offset: value.end - 1, message });
  }
  return problems;
}

/** Why a kernel that wants `needed` fields would not use the value. */
export function ttymodesProblems(found: Ttymodes, needed: number): Problem[] {
  const { entry, property } = found;
  // With no property in sight, any broken entry may be what swallowed it.
  if (entry === undefined || property === undefined)
    return found.entries.flatMap((each) => each.problems).slice(0, MOST_PROBLEMS);
  if (property.values.length > 0 && property.values[0].kind === "string") {
    return entry.problems.concat(fieldProblems(property.values[0], needed));
  }
  return entry.problems.length > 0 ? entry.problems : [{ offset: property.start, message: "ttymodes has no value" }];
}

/** Whether some release's kernel takes the file. */
export function isUsable(text: string): boolean {
  return ttymodesProblems(findTtymodes(text), OLDEST_FIELDS).length === 0;
}

export function problemError(text: string, problem: Problem): TssttyError {
  const position = positionOf(text, problem.offset);
  return new TssttyError(`line ${position[0]}, column ${position[1]}: ${problem.message}`);
}

/** The value as the kernel reads it, where words wrap at 32 bits and slots at 8. Undefined if the file sets none. */
export function readTtymodes(text: string): Patch | undefined {
  const found = findTtymodes(text);
  const problems = ttymodesProblems(found, OLDEST_FIELDS);
  if (problems.length > 0) throw problemError(text, problems[0]);
  if (found.property === undefined) return undefined;
  const fields = found.property.values[0].text.split(":").slice(0, SUNOS_FIELDS);
  return parseSaveString(
    fields.map((field, index) => field.slice(index < 4 ? -8 : -2)).join(":"),
    systemNamed("sunos"),
  );
}
