// Finds what a text does to the members of a struct termios: in a dump of one, or in C statements.
import { areConditional } from "./branches.ts";
import { characterArray } from "./c-values.ts";
import type { Assignment } from "./members.ts";

export interface Structure {
  source: string;
  assignments: Assignment[];
  /** How many slots its array has. */
  slotCount: number;
  /** Whether something in it is Linux's alone. */
  isLinux: boolean;
}

export const MOST_STRUCTURES = 200;

const MEMBER =
  /\b(?:c_([iocl]flag)s?|c_(line|[io]speed|cc))(?:\s?\[\s?(\w+)\s?\])?\s{0,20}((?:[-+*/%^|&]|<<|>>)=|=(?!=)|:)\s{0,20}|\b(?:cfset([io]?speed)|(cfmakeraw))\s?\(\s?&?\(?([\w.>-]{0,40})\)?\s?,?\s{0,9}/g;
const OWNER = /([\w.>-]{1,40}?)(?:\.|->)$/;
const EXPRESSION = /[\s(~]{0,40}(?:'(?:\\.{1,3}|[^'\\])'|\w+)(?:[\s)]{0,40}(?:<<|[|&])[\s(~]{0,40}\w+){0,60}/y;
/** What shows that a statement goes on in a way that is not read, as in `5 * 10` or `CTRL('d')`. */
const REST = /[ \t)]{0,40}(?:[-+*%^?<>|&([=]|\/(?!\*)|\.(?!\.\.)\w)[^;\n]{0,60}/y;
/** `x = (x & ~A) | B` and its halves. */
const SELF =
  /\b(c_[iocl]flag)\s{0,9}=[\s(]{0,9}([\w.>-]{1,40})\1\s{0,9}(?:&([\s\w()|]{0,9}~(?:\w+|\([\s\w|]{1,400}\)))[\s)]{0,9})?(?:\|([^;]{1,400}))?;/g;

export function withArray(structure: Structure, text: string): number {
  const { items, length } = characterArray(text);
  for (const [index, value] of items)
    structure.assignments.push({ member: "cc", index, operator: "=", value: `${value ?? "?"}` });
  structure.slotCount = items.length;
  return length;
}

/** As `x &= ~A, x |= B`. */
function withoutSelf(text: string): string {
  return text.replace(SELF, (whole, member, owner, cleared, added, at) => {
    const steps = [cleared && `${member} &= ${cleared}`, added && `${member} |= ${added}`].filter(Boolean);
    return steps.length > 0 && text.endsWith(owner, at) ? `${steps.join(", ")};` : whole;
  });
}

function valueAt(text: string, at: number, isDump: boolean): string | undefined {
  EXPRESSION.lastIndex = at;
  const value = EXPRESSION.exec(text)?.[0];
  if (value === undefined) return undefined;
  if (isDump) return EXPRESSION.lastIndex === text.length ? `${value}...` : value;
  REST.lastIndex = EXPRESSION.lastIndex;
  return value + (REST.exec(text)?.[0] ?? "");
}

/** A structure in braces ends where a flag word comes again. Statements act on the variable that they name. */
export function membersIn(code: string): Structure[] {
  const isTrace = /\bioctl\(|\bTC[GS]ETS/.test(code) && /\{c_iflags?=/.test(code);
  const isDump =
    isTrace || /\{\s{0,40}c_iflag\b/.test(code) || /\bc_iflag\b[^;]{0,200}\bc_oflag\b[^;]{0,200}\bc_cflag\b/.test(code);
  const text = isDump ? code : withoutSelf(code);
  const source = isTrace ? "strace" : isDump ? "a structure" : "C statements";
  const structures = new Map<string, Structure>();
  const places = new Map<Assignment, number>();
  let name = "";
  MEMBER.lastIndex = 0;
  for (let match = MEMBER.exec(text); match !== null && structures.size <= MOST_STRUCTURES; match = MEMBER.exec(text)) {
    const [, word, other, index, operator = "=", speed, call, argument] = match;
    const member = word ?? other ?? speed ?? call;
    if (!isDump) name = argument ?? OWNER.exec(text.slice(Math.max(0, match.index - 42), match.index))?.[1] ?? name;
    else if (word && structures.get(name)?.assignments.some((each) => each.member === word)) name = `${match.index}`;
    const structure = structures.get(name) ?? { source, assignments: [], slotCount: 0, isLinux: isTrace };
    structures.set(name, structure);
    structure.isLinux ||= member === "line";
    const at = MEMBER.lastIndex;
    if (member === "cc" && index === undefined) MEMBER.lastIndex += withArray(structure, text.slice(at, at + 2000));
    else {
      const value = call ?? valueAt(text, at, isDump) ?? (isTrace && text[at] === "," ? "0" : "?");
      const assignment = { member, index, operator: operator.replace(":", "="), value };
      structure.assignments.push(assignment);
      places.set(assignment, match.index);
    }
  }
  const conditional = isDump ? [] : areConditional(text, [...places.values()]);
  for (const [index, assignment] of [...places.keys()].entries()) assignment.isConditional = conditional[index];
  return [...structures.values()];
}
