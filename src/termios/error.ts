import { hex } from "./notation.ts";

/** Open, because a system call can fail with any errno. */
export type ErrorCode =
  | "BAD_INPUT"
  | "REFUSED"
  | "NO_BRIDGE"
  | "UNSUPPORTED"
  | "ENOTTY"
  | "EAGAIN"
  | "EBADF"
  | "EBUSY"
  | "EINVAL"
  | "EIO"
  | "ETIMEDOUT"
  | "EACCES"
  | "EEXIST"
  | "ENOENT"
  | "EPERM"
  | "ESRCH"
  | (string & {});

/** A failure that the user can act on. Anything else that is thrown is a fault of ours. */
export class TssttyError extends Error {
  /**
   * - `BAD_INPUT`: an argument, an operand or a file is wrong, and nothing was changed.
   * - `REFUSED`: the line did not take a setting. The others stay applied.
   * - `NO_BRIDGE`: the C part that makes the system calls could not be loaded or compiled.
   * - `UNSUPPORTED`: this kernel or sandbox cannot give a simulated line a device path.
   * - `ENOTTY`: it is not a terminal, or has no such request.
   * - `EAGAIN`: a call that may not wait would have had to.
   * - `EBADF`: the line has been closed.
   * - `EBUSY`: the line is in exclusive use.
   * - `EINVAL`: a request's argument is wrong.
   * - `EIO`: the line has hung up, or job control forbids the call.
   * - `ETIMEDOUT`: the output did not drain.
   * - Any other errno's name, for a failed system call.
   */
  readonly code: ErrorCode;

  constructor(message: string, code: ErrorCode = "BAD_INPUT") {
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
