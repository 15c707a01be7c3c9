// What to say of an operand that is wrong, or that is right and probably not what was meant.

import { systemNamed } from "../systems/index.ts";
import { quoted } from "../termios/error.ts";
import { lineSystems } from "../termios/names.generated.ts";
import { digitsValue } from "../termios/notation.ts";
import { distance, suggestion } from "../termios/suggestion.ts";

/** `noecho` is how curses says -echo, and `B9600` is how C says 9600. */
export function operandHint(word: string, operands: string[]): string {
  const lower = word.toLowerCase();
  const rate = lower.startsWith("b") ? lower.slice(1) : "";
  if (digitsValue(rate, 10) >= 0) return `; give the number alone: ${quoted(rate)}`;
  const plain = suggestion(word, operands);
  if (!lower.startsWith("no") || operands.some((each) => each.startsWith("no") && distance(lower, each) <= 1))
    return plain;
  return suggestion(`-${word.slice(word.charAt(2) === "-" || word.charAt(2) === "_" ? 3 : 2)}`, operands);
}

/** A hint for an odd rate that is one digit away from a standard one. */
export function rateHint(rate: number): string | undefined {
  const standard = [9600, 115200, 19200, 38400, 57600, 4800, 2400, 1200, 230400, 460800, 921600, 1000000, 1500000];
  // MIDI, modems, ESP8266, DMX, SBUS and others.
  const inUse = [1800, 3600, 7200, 10400, 14400, 28800, 31250, 56000, 74880, 76800, 100000, 128000, 250000, 256000];
  if (rate < 100 || standard.includes(rate) || inUse.includes(rate) || rate % 500000 === 0) return undefined;
  for (const name of lineSystems()) if (systemNamed(name).speedCodes?.rates().includes(rate) === true) return undefined;
  const meant = standard.find((each) => distance(`${rate}`, `${each}`) === 1);
  return meant === undefined
    ? undefined
    : `${rate} is not a standard rate, and is set as given; did you mean ${meant}?`;
}
