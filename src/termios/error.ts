import { hex } from "./notation.ts";

/** A failure that the user can act on. Anything else that is thrown is a fault of ours. */
export class TssttyError extends Error {
  /** `BAD_INPUT`, `REFUSED`, `NO_BRIDGE`, or the name of an errno such as `ENOTTY`. */
  readonly code: string;

  constructor(message: string, code: string = "BAD_INPUT") {
    super(message);
    this.name = "TssttyError";
    this.code = code;
  }
}

/** The error of a system call, with the errno's name as its code and in front of its message. */
export function failure(code: string, cause: string): TssttyError {
  return new TssttyError(`${code}: ${cause}`, code);
}

const LONGEST_QUOTATION = 200;

function actsOnTerminal(code: number): boolean {
  const bidiOverride = (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || bidiOverride;
}

/** Makes outside text safe to show on a terminal. */
export function escaped(text: string): string {
  let shown = "";
  for (const character of text) {
    const code = character.charCodeAt(0);
    if (!actsOnTerminal(code)) shown += character;
    else shown += code > 0xff ? `\\u${hex(code)}` : `\\x${hex(code).padStart(2, "0")}`;
  }
  return shown;
}

/** Outside text as it stands in a message: escaped, quoted and of bounded length. */
export function quoted(text: string): string {
  const cut = text.length > LONGEST_QUOTATION;
  return `'${escaped(cut ? text.slice(0, LONGEST_QUOTATION) : text)}${cut ? "..." : ""}'`;
}

/** Edit distance, where swapping two neighbours counts as one edit. */
function distance(a: string, b: string): number {
  const width = b.length + 1;
  const costs: number[] = [];
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length; j++) {
      let cost = i + j;
      if (i > 0 && j > 0) {
        const here = i * width + j;
        const replace = costs[here - width - 1] + (a.charAt(i - 1) === b.charAt(j - 1) ? 0 : 1);
        cost = Math.min(replace, costs[here - width] + 1, costs[here - 1] + 1);
        if (i > 1 && j > 1 && a.charAt(i - 1) === b.charAt(j - 2) && a.charAt(i - 2) === b.charAt(j - 1)) {
          cost = Math.min(cost, costs[here - 2 * width - 2] + 1);
        }
      }
      costs.push(cost);
    }
  }
  return costs[costs.length - 1];
}

/** The end of a message about a misspelt word. Of equally near candidates, the first wins. */
export function suggestion(word: string, candidates: string[]): string {
  if (word === "" || word.length > 40) return "";
  let best = "";
  let least = Math.max(word.length, 2);
  for (const candidate of candidates) {
    const cost = distance(word.toLowerCase(), candidate);
    if (cost < least) {
      best = candidate;
      least = cost;
    }
  }
  return best === "" ? "" : `; the nearest is ${quoted(best)}`;
}

/** Runs a reader, and puts the source of its input in front of any complaint. */
export function inSource<T>(source: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof TssttyError) throw new TssttyError(`${source}: ${error.message}`, error.code);
    throw error;
  }
}
