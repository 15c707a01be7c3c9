// Checks of what callers pass, since JavaScript's are not held to the types.
import { quoted, TssttyError } from "../termios/error.ts";
import { suggestion } from "../termios/suggestion.ts";

/** What a value must be: in words, and as a test. */
export type Rule = readonly [description: string, holds: (value: unknown) => boolean];

const isString = (value: unknown): boolean => typeof value === "string";
const hasMethods = (value: unknown, ...names: string[]): boolean =>
  names.every((name) => typeof Object(value)[name] === "function");

export const STRING: Rule = ["a string", isString];
export const PATH: Rule = ["a path", (value) => typeof value === "string" && value !== "" && !value.includes("\0")];
export const BOOLEAN: Rule = ["true or false", (value) => typeof value === "boolean"];
export const AMOUNT: Rule = ["a number from 0 up", (value) => typeof value === "number" && value >= 0];
export const ID: Rule = ["a whole number from 0 up", (value) => Number.isInteger(value) && Number(value) >= 0];
export const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];
export const OBJECT: Rule = [
  "an object",
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
];
export const WORDS: Rule = [
  "an array of strings",
  (value) => Array.isArray(value) && Array.from(value).every(isString),
];
export const OPERANDS: Rule = ["a string or an array of strings", (value) => isString(value) || WORDS[1](value)];
export const DATA: Rule = [
  "a string or a Uint8Array",
  // Not instanceof, which fails across the realms of a test runner.
  (value) => isString(value) || (ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1),
];
export const CLOCK: Rule = ["an object with the methods now and at", (value) => hasMethods(value, "now", "at")];
export const ABORT_SIGNAL: Rule = [
  "an AbortSignal",
  (value) => hasMethods(value, "addEventListener", "throwIfAborted"),
];

export function oneOf(...words: readonly string[]): Rule {
  return [`one of ${words.join(", ")}`, (value) => words.includes(value as string)];
}

function described(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "function") return "a function";
  return typeof value !== "object" || value === null ? String(value) : Array.isArray(value) ? "an array" : "an object";
}

export function must<Value>(value: Value, [description, holds]: Rule, label: string): Value {
  if (!holds(value)) throw new TssttyError(`${label} must be ${description}, not ${described(value)}`);
  return value;
}

/** Checks an object of options. Any may be left out, and there may be no others. */
export function optionsOf<Options extends object>(
  options: Options,
  rules: Record<keyof Options, Rule>,
  owner: string,
): Options {
  const names = Object.keys(rules);
  for (const [name, value] of Object.entries(must(options, OBJECT, `the options of ${owner}`))) {
    if (!names.includes(name))
      throw new TssttyError(
        `${owner} has no option ${quoted(name)}${suggestion(name, names) || `; it has ${names.join(", ")}`}`,
      );
    if (value !== undefined) must(value, rules[name as keyof Options], `the option ${name} of ${owner}`);
  }
  return options;
}
