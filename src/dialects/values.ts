// The values that operands take: numbers, speeds and characters.
import { quoted, TssttyError } from "../termios/error.ts";
import type { Kind } from "../termios/names.generated.ts";
import { caretValue, DISABLED, digitsValue } from "../termios/notation.ts";
import { largestValue } from "../termios/settings.ts";
import { typography } from "../termios/suggestion.ts";
import type { Dialect } from "./dialect.ts";

/** SunOS writes some speeds in thousands; exta and extb are the two external clocks of old. Gives -1 for any other text. */
function namedSpeed(text: string): number {
  if (text === "exta" || text === "extb") return text === "exta" ? 19200 : 38400;
  const isThousands =
    text.includes(".") && "19.2 38.4 57.6 76.8 115.2 153.6 230.4 307.2 460.8 921.6".split(" ").includes(text);
  return isThousands ? Math.round(Number(text) * 1000) : -1;
}

/** As C reads a number: leading blanks and a plus sign pass. */
function unsigned(text: string): string {
  const trimmed = text.trimStart();
  return trimmed.startsWith("+") ? trimmed.slice(1) : trimmed;
}

/** Decimal, hexadecimal with 0x, and if wanted octal with 0. Gives -1 for any other text. */
export function wholeNumber(text: string, octal: boolean): number {
  const digits = unsigned(text);
  if (digits.startsWith("0x") || digits.startsWith("0X")) return digitsValue(digits.slice(2), 16);
  return digitsValue(digits, octal && digits.startsWith("0") ? 8 : 10);
}

/** GNU takes `b` and `B` after a number as blocks of 512 and 1024. */
function gnuNumber(text: string): number {
  const plain = wholeNumber(text, true);
  const factor = text.endsWith("b") ? 512 : text.endsWith("B") ? 1024 : 0;
  return plain >= 0 || factor === 0 ? plain : wholeNumber(text.slice(0, text.length - 1), true) * factor;
}

/** A baud rate, or -1 if the text is none. A fraction rounds to the nearest rate, and to the even one from halfway. */
export function speedValue(text: string): number {
  const named = namedSpeed(text);
  if (named >= 0) return named;
  const parts = unsigned(text).split(".");
  const whole = digitsValue(parts[0], 10);
  const fraction = parts.length === 2 ? parts[1] : "";
  if (whole < 0 || parts.length > 2 || digitsValue(`0${fraction}`, 10) < 0) return -1;
  const half = "5".padEnd(fraction.length, "0");
  return fraction > half || (fraction === half && whole % 2 === 1) ? whole + 1 : whole;
}

function isUndef(text: string): boolean {
  return text === "undef" || text === "<undef>" || text === "^-";
}

function literalCharacter(text: string, dialect: Dialect): number | undefined {
  if (text.length < 2 && Object.keys(dialect.characterValues).includes(text)) return dialect.characterValues[text];
  return isUndef(text) ? DISABLED : caretValue(text);
}

function inRange(word: string, text: string, value: number, largest: number, form: string): number {
  if (value >= 0 && value <= largest) return value;
  const cause = value < 0 ? `is not ${form}` : `is out of range: the most is ${largest}`;
  throw new TssttyError(`${word}: ${quoted(text)} ${cause}${typography(text)}`);
}

export function checkedSpeed(word: string, text: string): number {
  return inRange(word, text, speedValue(text), largestValue("speed"), "a speed in baud, such as 9600");
}

/** The value of a setting that takes one. A size may be any whole number. `disabled` is the dialect's byte for `undef`. */
export function readValue(kind: Kind, word: string, text: string, dialect: Dialect, disabled: number): number {
  if (kind === "speed") return checkedSpeed(word, text);
  if (kind === "char") {
    const form = "a character: give one byte, ^X, M-x, undef or a number";
    return literalCharacter(text, dialect) ?? inRange(word, text, wholeNumber(text, true), 0xff, form);
  }
  const value = dialect.octalNumbers ? gnuNumber(text) : wholeNumber(text, false);
  const isCount = kind === "count";
  if (
    isCount &&
    value < 0 &&
    (dialect.countCharacters === "all" || (dialect.countCharacters === "undef" && isUndef(text)))
  ) {
    const character = literalCharacter(text, dialect);
    if (character !== undefined) return character === DISABLED ? disabled : character;
  }
  const largest = isCount ? dialect.largestCount : largestValue(kind);
  if (kind === "size" && value >= 0) return value;
  return inRange(word, text, value, largest, `a whole number from 0 to ${largest}`);
}
