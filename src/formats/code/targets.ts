// What an assignment or a call changes.
import { excerpt, type Token } from "./lexer.ts";
import type { Parser } from "./parser.ts";

/** In tokens. */
const [LONGEST_VARIABLE, LONGEST_LIST] = [12, 60];
const MOST_TARGETS = 8;

/** The variable that is written just before `end`, without the stars and brackets of a pointer. */
export function variableBefore(tokens: Token[], end: number): string {
  let start = end - 1;
  const goesOn = (): boolean =>
    tokens[start].after === "nothing" && /^(?:[\w$]+|[.[\])]|->)$/.test(tokens[start - 1].text);
  while (
    start > Math.max(end - LONGEST_VARIABLE, 0) &&
    goesOn() &&
    !(tokens[start - 1].text === ")" && tokens[start].type === "name")
  )
    start--;
  return excerpt(tokens, start, end).replaceAll(")", "");
}

/** The variable that an argument points to, past any cast. */
export function variableAt(tokens: Token[], parser: Parser): string {
  const isCast = parser.peek().text === "(" && /^(?:struct|void|char|termios)$/.test(parser.peek(1).text);
  if (isCast) parser.at += [3, 4, 5].find((length) => parser.peek(length - 1).text === ")") ?? 0;
  while (parser.take("&", "mut", "*") !== undefined);
  const start = parser.at;
  const goesOn = ({ after, text }: Token): boolean => after === "nothing" && /^(?:[\w$]+|[.[\]]|->)$/.test(text);
  while (
    parser.at < start + LONGEST_VARIABLE &&
    (parser.at === start ? parser.peek().type === "name" : goesOn(parser.peek()))
  )
    parser.at++;
  // Rust gives a pointer with a method.
  return excerpt(tokens, start, parser.peek().text === "(" ? parser.at - 2 : parser.at);
}

/** Go assigns to a list, as in `a, b = 1, 0`. Passes over the targets after the one at `at`, and counts those before it. */
export function placeInList(tokens: Token[], at: number, parser: Parser): number {
  if (parser.take(",") !== undefined) for (let count = 0; count < MOST_TARGETS && parser.skipItem(); count++);
  const before = tokens.slice(Math.max(at - LONGEST_LIST, 0), at + 1);
  const start = before.findLastIndex(({ after, text }) => after === "newline" || /^[;:{}]$/.test(text));
  return before.slice(Math.max(start, 0)).filter(({ text }) => text === ",").length;
}

/** Passes over the further targets of `a = b = 0`. */
export function skipChain(parser: Parser): void {
  for (let count = 0; count < MOST_TARGETS; count++) {
    const start = parser.at;
    const isName = parser.peek().type === "name";
    if (isName) parser.expression();
    if (isName && parser.take("=") !== undefined) continue;
    parser.at = start;
    return;
  }
}
