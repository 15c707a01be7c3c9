// A struct termios as programmers meet it: from strace, gdb or Python, or in C statements.

import { headerNumbers } from "../../formats/views/header.ts";
import { systemNamed } from "../../systems/index.ts";
import { TssttyError } from "../../termios/error.ts";
import { lineSystems, readableSystems } from "../../termios/names.generated.ts";
import { WORD_NAMES } from "../../termios/places.ts";
import type { System } from "../../termios/system.ts";
import type { Snapshot } from "../snapshot.ts";
import { MOST_STRUCTURES, membersIn, type Structure, withArray } from "./assignments.ts";
import { cNumber } from "./c-values.ts";
import { Members } from "./members.ts";

const WORDS = WORD_NAMES.slice(0, 4);
const PYTHON_LIST = /\[\s{0,9}((?:(?:(?:termios\.)?B\d{1,7}|0x[\da-fA-F]{1,8}|\d{1,10}L?),\s{0,20}){6})(?=\[)/g;
const OLD_STRACE = /\{(B\d+|BOTHER|0x?[\da-f]+ \/\* B\?+ \*\/)((?: -?(?:opost|isig|icanon|echo))+) \.\.\.\}/g;

function listsIn(text: string): Structure[] {
  return [...text.matchAll(PYTHON_LIST)].slice(0, MOST_STRUCTURES + 1).map((match) => {
    const values = match[1].split(",");
    const assignments = [...WORDS, "ispeed", "ospeed"].map((member, at) => ({
      member,
      operator: "=",
      value: values[at].trim().replace("termios.", ""),
    }));
    const structure = { source: "Python's tcgetattr", assignments, slotCount: 0, isLinux: false };
    withArray(structure, text.slice(match.index + match[0].length).slice(0, 2000));
    return structure;
  });
}

function oldTracesIn(text: string): Structure[] {
  return [...text.matchAll(OLD_STRACE)].slice(0, MOST_STRUCTURES + 1).map(([, speed, flags]) => {
    const assignments = flags
      .trim()
      .split(" ")
      .map((flag) => ({
        member: flag.endsWith("opost") ? "oflag" : "lflag",
        operator: flag.startsWith("-") ? "&=" : "|=",
        value: flag.toUpperCase().replace("-", "~"),
      }));
    if (speed !== "BOTHER") assignments.push({ member: "speed", operator: "=", value: speed });
    return { source: "strace", assignments, slotCount: 0, isLinux: true };
  });
}

/** Names mean the same everywhere. Numbers do not, so for them something has to tell the system. */
function systemOf({ assignments, slotCount, isLinux }: Structure): Pick<Snapshot, "system" | "told"> {
  if (isLinux || slotCount === 32 || slotCount === 31) return { system: systemNamed("linux") };
  if (slotCount === 19 || slotCount === 20)
    return { system: systemNamed(slotCount === 19 ? "sunos" : "macos"), told: "probably" };
  const terms = assignments
    .filter(({ member }) => WORDS.includes(member))
    .flatMap(({ value }) => value.match(/\w+/g) ?? []);
  if (terms.some((term) => cNumber(term)))
    throw new TssttyError(
      `its numbers differ between systems, and nothing tells which it is; name it with --from (${readableSystems().join(", ")})`,
    );
  const systems = lineSystems().map(systemNamed);
  const counts = systems.map(headerNumbers).map((header) => terms.filter((term) => header.has(term)).length);
  return { system: systems[counts.indexOf(Math.max(...counts))], told: "not at all" };
}

/** Each structure in a text. */
export function readStructures(text: string, from: System | undefined): Snapshot[] {
  const code = text.replace(/(?<!0x?[\da-f]{1,8} )\/\*[^*]{0,400}\*\/|(?<=^|[\s;])\/\/.*|\\$/gm, " ");
  const structures = [...oldTracesIn(code), ...listsIn(code), ...membersIn(code)];
  if (structures.length > MOST_STRUCTURES)
    throw new TssttyError(`it holds more than the limit of ${MOST_STRUCTURES} structures`);
  const notes = /\bTCSETS\w*, \{.{0,900}\) += -1 /.test(code)
    ? ["a call in the trace failed, so the line may not have taken its settings"]
    : [];
  return structures.map((structure) => {
    const { system, told } = from === undefined ? systemOf(structure) : { system: from, told: undefined };
    const members = new Members(system);
    for (const assignment of structure.assignments) members.assign(assignment);
    return {
      system,
      told,
      source: structure.source,
      settings: members.settings(),
      notes: [...members.notes(), ...notes],
    };
  });
}
