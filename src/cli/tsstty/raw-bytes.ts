import { existsSync } from "node:fs";
import { readPath } from "../../lines/os/files.ts";
import { caretNotation } from "../../termios/notation.ts";

const COMMAND_LINE = "/proc/self/cmdline";

function isUndecodable(word: string): boolean {
  return word === "\ufffd";
}

/**
 * A lone byte above 127 is a fair value for a special character, but it is not UTF-8, so it
 * arrives as a replacement character. Where the kernel shows the command line, this gives such words as `M-x`.
 */
export function withRawBytes(operands: string[]): string[] {
  if (!operands.some((word) => isUndecodable(word)) || !existsSync(COMMAND_LINE)) return operands;
  const bytes = readPath(COMMAND_LINE);
  const lone: number[] = [];
  for (let at = 1; at + 1 < bytes.length; at++) {
    if (bytes[at] > 0x7f && bytes[at - 1] === 0 && bytes[at + 1] === 0) lone.push(bytes[at]);
  }
  if (lone.length !== operands.filter((word) => isUndecodable(word)).length) return operands;
  return operands.map((word) => (isUndecodable(word) ? caretNotation(Number(lone.shift())) : word));
}
