// Follows the blocks, cases and one-line branches of code, to tell which statements run only under a condition.
import type { Token } from "./lexer.ts";
import { DEEPEST, tooDeep } from "./parser.ts";
import { CALLS } from "./steps.ts";

export class Branches {
  /** Each open block, by the place of the token that began it, or its latest case. */
  readonly #blocks = [-1];
  /** For each open parenthesis, whether it holds the condition of an `if` or a loop. */
  readonly #parentheses: boolean[] = [];
  /** What makes the present statement conditional, and what does so for the rest of the line. */
  #statement: number[] = [];
  #line: number[] = [];
  /** In `cfsetispeed(…) < 0 || cfsetospeed(…) < 0` the second call runs, since the first is taken to succeed. */
  #isAfterCall = false;

  /** The branches around the present token, the outermost first. */
  get path(): number[] {
    if (this.#blocks.length + this.#parentheses.length > DEEPEST) throw tooDeep();
    return [...this.#blocks, ...this.#statement, ...this.#line];
  }

  /** To be called for each token in turn. Words count only where code would have them, since prose may stand around it. */
  pass(tokens: Token[], at: number): void {
    const { text, after } = tokens[at];
    const before = tokens[at - 1]?.text;
    const blocks = this.#blocks;
    if (after === "newline" && !["&&", "||", "=>"].includes(before)) this.#line = [];
    if (text === ";" || text === "{" || text === "}") [this.#statement, this.#line] = [[], []];
    if (text === "{" || text.startsWith("#if")) blocks.push(at);
    else if ((text === "}" || text === "#endif") && blocks.length > 1) blocks.pop();
    else if (text.startsWith("#el") || isLabel(tokens, at)) blocks[blocks.length - 1] = at;
    else if (text === "(") this.#parentheses.push(["if", "while", "for"].includes(before));
    else if (text === ")" ? this.#parentheses.pop() : text === "else" && (before === ";" || before === "}"))
      this.#statement = [at];
    else if (text === "=>" || (text === "?" && after !== "nothing")) this.#line = [at];
    else if ((text === "&&" || text === "||") && !this.#isAfterCall) this.#line = [at];
    if (CALLS.has(text) || ["&&", "||", ";", "{", "if"].includes(text)) this.#isAfterCall = CALLS.has(text);
  }
}

function isLabel(tokens: Token[], at: number): boolean {
  if (tokens[at].text === "default") return tokens[at + 1].text === ":";
  const startsStatement = tokens[at].after === "newline" || /^[;:{}]$/.test(tokens[at - 1].text);
  return (
    tokens[at].text === "case" && startsStatement && tokens.slice(at + 2, at + 16).some(({ text }) => text === ":")
  );
}

/** For each path, whether it may be passed over. What holds them all is taken to run. */
export function areConditional(paths: number[][]): boolean[] {
  let shared = paths[0]?.length ?? 0;
  for (const path of paths) {
    const differs = paths[0].findIndex((branch, depth) => branch !== path[depth]);
    if (differs >= 0) shared = Math.min(shared, differs);
  }
  return paths.map((path) => path.length > shared);
}
