// Finds what a text does to each struct termios: the fields of a dump or an initializer, and statements on a variable.

import { TssttyError } from "../../termios/error.ts";
import { areConditional, Branches } from "./branches.ts";
import { dumpAt } from "./dumps.ts";
import { excerpt, type Token } from "./lexer.ts";
import { type Expression, Parser } from "./parser.ts";
import { CALLS, MEMBERS, type Member, type Step, type Structure } from "./steps.ts";
import { placeInList, skipChain, variableAt, variableBefore } from "./targets.ts";

const MOST_STRUCTURES = 200;
const OPERATORS = ["=", ":", "|=", "&=", "&^=", "^=", "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "++", "--"];
/** The methods of nix's flags. `set` is one or the other of the first two. */
const METHODS: Record<string, string> = { insert: "|=", remove: "&^=", toggle: "^=", set: "?=" };
const CLOSERS = [",", ";", ")", "]", "}"];
const SIGN_OF_RUST = /^(?:libc|nix|mut|usize|(?:Input|Output|Control|Local)Flags)$/;

const isGo = (member: Token): boolean => /^[A-Z]/.test(member.text);

/** Of a value whose end is not there, only the terms before the last can be trusted. */
function cutShort({ value, text }: Step, mayKeepTerms: boolean): Expression {
  const rest: Expression = { kind: "other", text };
  return mayKeepTerms && value.kind === "|" ? { kind: "|", operands: [...value.operands.slice(0, -1), rest] } : rest;
}

/** Whether a line's end can have ended a value. A word that stands alone after it may be the value's own tail. */
function isEndedByLine(parser: Parser): boolean {
  const [next, second] = [parser.peek(), parser.peek(1)];
  if (next.after !== "newline" || next.type === "mark")
    return next.after === "newline" && !/^[-+/%^?<>=]/.test(next.text);
  const isAlone =
    second.after === "newline" || ["end", "ellipsis"].includes(second.type) || /^[,;)\]}|&]$/.test(second.text);
  return next.type === "end" || next.type === "directive" || !isAlone;
}

class Scanner {
  readonly structures: Structure[] = [];
  readonly #tokens: Token[];
  readonly #branches = new Branches();
  readonly #named = new Map<string, Structure>();
  /** The one whose fields are being read. */
  #record: Structure | undefined;
  /** Statements, with the branches around them, and those that only a line's end has ended. */
  readonly #statements = new Map<Step, number[]>();
  readonly #unended: Step[] = [];
  #hasSemicolons = false;

  constructor(tokens: Token[]) {
    this.#tokens = tokens;
    for (let at = 0; at < tokens.length - 1; at++) {
      this.#branches.pass(tokens, at);
      this.#look(at);
    }
    const conditional = areConditional([...this.#statements.values()]);
    for (const [index, step] of [...this.#statements.keys()].entries()) step.isConditional = conditional[index];
    if (this.#hasSemicolons) for (const step of this.#unended) step.value = cutShort(step, true);
  }

  #look(at: number): void {
    const tokens = this.#tokens;
    const { text, type } = tokens[at];
    const member = MEMBERS.get(text);
    const dump = dumpAt(tokens, at);
    if (dump !== undefined) this.#add(dump);
    // Go prints `Line` after a number. Anywhere else it is just a word.
    else if (member !== undefined && (text !== "Line" || tokens[at - 1]?.type === "number"))
      this.#readMember(at, member);
    else if (CALLS.has(text) && tokens[at + 1].text === "(") this.#readCall(at);
    else if (text === "[" && /^V[A-Z2]+$/.test(tokens[at + 1].text) && !MEMBERS.has(tokens[at - 1]?.text)) {
      if (this.#record !== undefined && /^[,[{]$|\.\.|\u2026/.test(tokens[at - 1].text))
        this.#readMember(at - 1, "cc", true);
    } else if (type === "name" && tokens[at + 1].text === "=") this.#overwrite(variableBefore(tokens, at + 1));
  }

  #add(structure: Structure, variable?: string): Structure {
    if (this.structures.length === MOST_STRUCTURES)
      throw new TssttyError(`it holds more than the limit of ${MOST_STRUCTURES} structures`);
    // The kernel's termios_locked says which bits cannot be changed.
    if (!variable?.endsWith("termios_locked")) this.structures.push(structure);
    if (variable !== undefined) this.#named.set(variable, structure);
    return structure;
  }

  /** What is known of a variable counts no more if further statements follow. */
  #overwrite(variable: string): void {
    const structure = this.#named.get(variable);
    if (structure !== undefined) structure.isOverwritten = true;
  }

  #readMember(at: number, member: Member, isKeyed = false): void {
    const tokens = this.#tokens;
    const parser = new Parser(tokens, at + 1);
    const index = member === "cc" && parser.take("[") !== undefined ? parser.expression() : undefined;
    const isIndexWhole = index === undefined || parser.take("]") !== undefined;
    const method = parser.peek().text === "." && parser.peek(2).text === "(" ? METHODS[parser.peek(1).text] : undefined;
    if (typeof method === "string") parser.at += 3;
    const hasOwner =
      !isKeyed && [".", "->"].includes(tokens[at - 1]?.text) && /^[\w$)\]]/.test(tokens[at - 2]?.text ?? "");
    const place = hasOwner && isGo(tokens[at]) ? placeInList(tokens, at, parser) : 0;
    let operator = typeof method === "string" ? method : isIndexWhole ? parser.take(...OPERATORS) : "?=";
    if (operator === undefined) return;
    for (let count = 0; count < place && operator === "="; count++) if (!parser.skipItem()) operator = "?=";
    if (hasOwner && operator === "=") skipChain(parser);
    const start = parser.at;
    const isArray = member === "cc" && index === undefined;
    const array = isArray && !(parser.peek(1).text === "[") ? parser.byteArray() : undefined;
    const value: Expression = isArray ? { kind: "other", text: "" } : parser.expression();
    const step: Step = { member, index, array, operator, value, text: excerpt(tokens, start, parser.at) };
    if (operator === "?=" && parser.take(",") !== undefined)
      step.operator = { true: "|=", false: "&^=" }[parser.take("true", "false") ?? ""] ?? operator;
    if (operator === "-=" && tokens[at].text.endsWith("_flags")) step.operator = "&^=";
    const isField = !hasOwner && (operator === ":" || (operator === "=" && (parser.peek().text !== ";" || isKeyed)));
    if (isField) this.#addField({ ...step, operator: "=" }, parser, isKeyed ? at + 1 : at);
    else if (operator !== ":")
      this.#addStatement(hasOwner ? variableBefore(tokens, at - 1) : "", step, parser, tokens[at]);
  }

  #readCall(at: number): void {
    const tokens = this.#tokens;
    const { member, argument } = CALLS.get(tokens[at].text) as { member: Member | undefined; argument: number };
    const parser = new Parser(tokens, at + 2);
    for (let count = 0; count < argument; count++) parser.skipItem();
    if (tokens[at].text === "ioctl" && !parser.peek(-2).text.includes("GET")) return;
    const variable = variableAt(tokens, parser);
    // A declaration has a type where a call has its argument.
    if (variable === "struct" || variable === "const") return;
    const hasValue = parser.skipItem();
    if (member === undefined) this.#overwrite(variable);
    else if (member === "raw" ? variable !== "" && parser.take(")") !== undefined : hasValue) {
      const from = parser.at;
      const value: Expression = member === "raw" ? { kind: "number", value: 0 } : parser.expression();
      const step = {
        member,
        operator: "=",
        value,
        text: member === "raw" ? "cfmakeraw" : excerpt(tokens, from, parser.at),
      };
      if (member !== "raw" && parser.take(")") === undefined) step.value = cutShort(step, false);
      this.#addStatement(variable, step, undefined, tokens[at]);
    }
  }

  /** `parser` stands after the value, if its end is yet to be checked. */
  #addStatement(variable: string, step: Step, parser: Parser | undefined, first: Token): void {
    const source = isGo(first) ? "Go statements" : "C statements";
    const structure = this.#named.get(variable) ?? this.#add({ source, steps: [] }, variable);
    if (structure.isOverwritten) structure.steps.push({ ...step, member: "all" });
    Object.assign(structure, { source, isChange: true, isOverwritten: false });
    structure.steps.push(Object.assign(step, { owner: variable }));
    this.#statements.set(step, this.#branches.path);
    const next = parser?.peek();
    this.#hasSemicolons ||= source === "C statements" && [undefined, ";", ")"].includes(next?.text);
    if (next === undefined || CLOSERS.includes(next.text)) return;
    const mayEnd = next.type === "end" || isEndedByLine(parser as Parser);
    if (mayEnd) this.#unended.push(step);
    else step.value = cutShort(step, next.type === "ellipsis");
  }

  /** A record ends where a brace opens another, or a flag word comes again. */
  #addField(step: Step, parser: Parser, at: number): void {
    const tokens = this.#tokens;
    const opener = tokens[at - 1]?.text === "." ? at - 2 : at - 1;
    const opens = tokens[opener]?.text === "{" && tokens[at].text !== "[";
    const isRepeated = step.member.endsWith("flag") && this.#record?.steps.some(({ member }) => member === step.member);
    if (this.#record === undefined || opens || isRepeated) {
      const assignment = [1, 2, 3, 4, 5]
        .map((back) => opener - back)
        .find((place) => /^:?=$/.test(tokens[place]?.text));
      const variable = opens && assignment ? variableBefore(tokens, assignment) : undefined;
      this.#record = this.#add({ source: "a structure", steps: [] }, variable);
    }
    const next = parser.peek();
    // strace prints nothing for a word without flags.
    if (step.text === "" && next.text === "," && next.after === "nothing") step.value = { kind: "number", value: 0 };
    const isInList = /^[{(,[]$/.test(tokens[opener]?.text);
    const endsLine = isEndedByLine(parser) || (next.type === "end" && this.#record.steps.length === 0);
    const isEnded = CLOSERS.includes(next.text) || MEMBERS.has(next.text) || (endsLine && !isInList);
    if (!isEnded) step.value = cutShort(step, next.type !== "mark");
    this.#record.steps.push(step);
  }
}

/** Rust's `!` is C's `~`. */
export function structuresIn(tokens: Token[]): Structure[] {
  const isRust = tokens.some(({ text }) => SIGN_OF_RUST.test(text));
  const { structures } = new Scanner(
    isRust ? tokens.map((each) => (each.text === "!" ? { ...each, text: "~" } : each)) : tokens,
  );
  for (const structure of structures) if (isRust && structure.isChange) structure.source = "Rust statements";
  return structures;
}
