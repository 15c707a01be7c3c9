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

/** Runs a reader, and puts the source of its input in front of any complaint. */
export function inSource<T>(source: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof TssttyError) throw new TssttyError(`${source}: ${error.message}`, error.code);
    throw error;
  }
}
