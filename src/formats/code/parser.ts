// Expressions of bits, and arrays of bytes. What else stands in their place is passed over, and comes out as `other`.
import { TssttyError } from "../../termios/error.ts";
import { bytesIn, excerpt, numberIn, type Token } from "./lexer.ts";

export type Expression =
  | { kind: "number"; value: number }
  /** In `a->b.c` and `libc::C`, the owner is all before the last name. */
  | { kind: "name"; owner: string; name: string }
  /** `!` turns all bits over in Rust, and gives 0 or 1 in C. */
  | { kind: "~" | "!"; operand: Expression }
  | { kind: "|" | "&" | "<<"; operands: Expression[] }
  | { kind: "other"; text: string };

export interface ByteArray {
  /** Those before any cut. */
  bytes: number[];
  isCut: boolean;
  /** gdb leaves out the last NUL of an array that it prints as text. */
  isText: boolean;
}

export const DEEPEST = 100;
const [LONGEST_ARRAY, LONGEST_ITEM] = [64, 24];
/** The loosest first. */
const BINARY = ["|", "&", "<<"] as const;
/** Casts and conversions to these leave a termios value as it is. A slot refuses what is too large for a byte. */
const TYPE = /^(?:tcflag_t|cc_t|speed_t|unsigned|int|long|char|byte|u?int(?:8|32|64)?(?:_t)?|[ui](?:8|32|64|size)|_)$/;
const ELISION = /\.\.|\u2026|\[snip|<snip/;

export function tooDeep(): TssttyError {
  return new TssttyError(`its code is nested deeper than the limit of ${DEEPEST} levels`);
}

export class Parser {
  at: number;
  readonly #tokens: Token[];
  #depth = 0;

  constructor(tokens: Token[], at: number) {
    this.#tokens = tokens;
    this.at = at;
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.at + ahead, this.#tokens.length - 1)];
  }

  /** Takes the next token if it is one of these, and gives it. */
  take(...texts: string[]): string | undefined {
    const { text } = this.peek();
    if (!texts.includes(text)) return undefined;
    this.at++;
    return text;
  }

  expression(level = 0): Expression {
    if (level === BINARY.length) return this.#unary();
    const kind = BINARY[level];
    const operands = [this.expression(level + 1)];
    for (let mark = this.peek().text; mark === kind || (kind === "&" && mark === "&^"); mark = this.peek().text) {
      this.at++;
      const operand = this.expression(level + 1);
      operands.push(mark === "&^" ? { kind: "~", operand } : operand);
    }
    return operands.length === 1 ? operands[0] : { kind, operands };
  }

  /** Passes over an argument or an item of a list, whatever it is. Tells whether a comma has ended it. */
  skipItem(): boolean {
    const start = this.at;
    const goesOn = ({ text, after }: Token): boolean =>
      !/^[,;=)\]}]?$/.test(text) && (this.at === start || after !== "newline");
    while (this.at < start + LONGEST_ITEM && goesOn(this.peek())) this.#skipRest(0);
    return this.take(",") !== undefined;
  }

  /** In braces or brackets, or as gdb's run of strings and repeated characters. */
  byteArray(): ByteArray {
    const close = { "{": "}", "[": "]" }[this.take("{", "[") ?? ""];
    const array: ByteArray = { bytes: [], isCut: true, isText: close === undefined };
    while (array.bytes.length <= LONGEST_ARRAY) {
      const { bytes, isWhole } = this.#item();
      const next = this.peek();
      const goesOn = next.after !== "newline" || /^[,}\]]$/.test(next.text) || close === undefined;
      const isEnded = next.type !== "end" && next.type !== "ellipsis" && goesOn;
      array.bytes.push(...(isWhole && isEnded ? bytes : bytes.slice(0, -1)).slice(0, LONGEST_ARRAY + 1));
      if (!isWhole || !isEnded) break;
      this.take(",");
      const isLast = close === undefined ? !/^["']/.test(this.peek().text) : this.take(close) !== undefined;
      if (isLast) return { ...array, isCut: close === undefined && ["end", "ellipsis"].includes(this.peek().type) };
    }
    return array;
  }

  #item(): { bytes: number[]; isWhole: boolean } {
    const { type, text } = this.peek();
    if (type === "string" || type === "cutString") {
      this.at++;
      const [inside, ...rest] = text
        .slice(1, type === "string" ? -1 : undefined)
        .replace(/\n[ \t]*/g, "")
        .split(ELISION, 2);
      const isWhole = type === "string" && rest.length === 0;
      // A cut may have gone through an escape, or come after the bracket that belongs to it.
      return {
        bytes: bytesIn((isWhole ? inside : inside.replace(/[ [(<]{1,9}$/, "")).slice(0, 9 * LONGEST_ARRAY)),
        isWhole,
      };
    }
    const isNegative = this.take("-") !== undefined;
    const item = this.#unary();
    if (item.kind !== "number" || item.value > 0xff) return { bytes: [], isWhole: false };
    let count = 1;
    if (this.take("<") !== undefined) {
      count = this.take("repeats") === undefined ? 0 : (numberIn(this.peek().text) ?? 0);
      this.at++;
      if (this.take("times") === undefined || this.take(">") === undefined) return { bytes: [], isWhole: false };
    }
    return {
      bytes: new Array(Math.min(count, LONGEST_ARRAY + 1)).fill(isNegative ? -item.value & 0xff : item.value),
      isWhole: true,
    };
  }

  #unary(): Expression {
    if (++this.#depth > DEEPEST) throw tooDeep();
    const mark = this.take("~", "^", "!");
    const result: Expression =
      mark === undefined ? this.#primary() : { kind: mark === "!" ? mark : "~", operand: this.#unary() };
    while (this.peek().text === "as" && TYPE.test(this.peek(this.peek(2).text === "::" ? 3 : 1).text))
      this.at += this.peek(2).text === "::" ? 4 : 2;
    this.#depth--;
    return result;
  }

  #primary(): Expression {
    const start = this.at;
    const { type, text } = this.peek();
    if (type === "name") return this.#named();
    if (type === "number" || type === "character") {
      // gdb prints a char as its number, and then as a character.
      this.at += type === "number" && this.peek(1).type === "character" ? 2 : 1;
      const bytes = type === "number" ? [numberIn(text)] : bytesIn(text.slice(text.indexOf("'") + 1, -1));
      return bytes.length !== 1 || bytes[0] === undefined ? this.#other(start) : { kind: "number", value: bytes[0] };
    }
    if (text === "{" || text === "[") this.#skipRest(0);
    if (text !== "(") return this.#other(start);
    this.at++;
    while (TYPE.test(this.peek().text) && this.peek(1).text !== "(") this.at++;
    if (this.at > start + 1 && this.take(")") !== undefined) return this.#unary();
    const inner = this.expression();
    if (this.take(")") !== undefined) return inner;
    this.#skipRest(1);
    return this.#other(start);
  }

  #named(): Expression {
    const start = this.at++;
    while ([".", "->", "::"].includes(this.peek().text) && this.peek(1).type === "name") this.at += 2;
    const name = this.#tokens[this.at - 1].text;
    const opens = this.peek().after !== "newline" && ["(", "["].includes(this.peek().text);
    if (!opens) return { kind: "name", owner: excerpt(this.#tokens, start, this.at - 2), name };
    if (TYPE.test(name)) return this.#unary();
    this.#skipRest(0);
    return name === "empty" ? { kind: "number", value: 0 } : this.#other(start);
  }

  /** Passes over brackets until `open` of them more have been closed than opened, or the statement ends. */
  #skipRest(open: number): void {
    let depth = open;
    do {
      const { type, text } = this.peek();
      if (type === "end" || text === ";") return;
      if (type === "mark") depth += Number("([{".includes(text)) - Number(")]}".includes(text));
      if (this.#depth + depth > DEEPEST) throw tooDeep();
      this.at++;
    } while (depth > 0);
  }

  #other(start: number): Expression {
    return { kind: "other", text: excerpt(this.#tokens, start, Math.max(this.at, start + 1)) };
  }
}

/** The numbers and names in an expression. */
export function leavesOf(expression: Expression): Expression[] {
  if ("operand" in expression) return leavesOf(expression.operand);
  return "operands" in expression ? expression.operands.flatMap(leavesOf) : [expression];
}
