// The two dumps that do not name their members: Python's list, and the summary of an old strace.
import type { Token } from "./lexer.ts";
import { Parser } from "./parser.ts";
import { type Member, type Step, type Structure, stepOf } from "./steps.ts";

const LISTED: Member[] = ["iflag", "oflag", "cflag", "lflag", "ispeed", "ospeed"];

/** `[1280, 5, 191, 35387, 15, 15, [b'\x03', …]]` */
function pythonList(parser: Parser): Structure | undefined {
  const steps: Step[] = [];
  for (const member of LISTED) {
    if (parser.peek().type !== "number" && !/^(?:B\d+|termios)$/.test(parser.peek().text)) return undefined;
    steps.push({ member, operator: "=", text: parser.peek().text, value: parser.expression() });
    if (parser.take(",") === undefined) return undefined;
  }
  if (parser.peek().text !== "[") return undefined;
  return { source: "Python's tcgetattr", steps: [...steps, { ...steps[0], member: "cc", array: parser.byteArray() }] };
}

/** `{B38400 opost isig -icanon echo ...}` */
function oldSummary(parser: Parser): Structure | undefined {
  const speed = parser.peek().text;
  parser.at++;
  const steps = [/^B\d+$/.test(speed) ? stepOf("speed", "=", speed) : stepOf("ospeed", "=", "BOTHER")];
  for (const word of ["opost", "isig", "icanon", "echo"]) {
    const operator = parser.take("-") === undefined ? "|=" : "&^=";
    if (parser.take(word) === undefined) break;
    steps.push(stepOf(word === "opost" ? "oflag" : "lflag", operator, word.toUpperCase()));
  }
  return steps.length > 1 ? { source: "strace", steps } : undefined;
}

export function dumpAt(tokens: Token[], at: number): Structure | undefined {
  if (tokens[at].text === "[") return pythonList(new Parser(tokens, at + 1));
  return tokens[at].text === "{" && /^[B0]/.test(tokens[at + 1].text)
    ? oldSummary(new Parser(tokens, at + 1))
    : undefined;
}
