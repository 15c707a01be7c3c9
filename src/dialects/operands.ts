// Settings back into words: the operands that make a line hold them.

import { Draft } from "../termios/changes.ts";
import { escaped } from "../termios/error.ts";
import type { SettingName } from "../termios/names.generated.ts";
import { caretNotation, DISABLED } from "../termios/notation.ts";
import { settingTable } from "../termios/setting-table.ts";
import { type Settings, settingNamed } from "../termios/settings.ts";
import { holds, namesOf, phraseOn, type System } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";
import type { Dialect } from "./dialect.ts";
import { dialectOf, speakerOn } from "./index.ts";
import { changesOf, parseOperands } from "./parser.ts";
import { wordsKeys } from "./words/compact.generated.ts";

function valueWord(name: SettingName, value: number, dialect: Dialect): string {
  const { kind } = settingNamed(name);
  if (kind === "count" && value > dialect.largestCount) return "undef";
  if (kind !== "char") return `${value}`;
  if (value === DISABLED) return "undef";
  // A number says it where the dialect has no notation, or gives the notation another meaning.
  const text = caretNotation(value);
  return value > 0x7f || text in dialect.characterValues ? `0x${value.toString(16)}` : text;
}

/** In the GNU and BSD dialects the word crtscts covers both directions. */
function flowWords(settings: Settings, system: System): string[] {
  const [output, input] = [settings.get("crtscts"), settings.get("crtsxoff")];
  const word = (name: string, value: number | undefined): string[] =>
    value === undefined ? [] : [value ? name : `-${name}`];
  if (output === input || !holds(system, "crtsxoff")) return word("crtscts", output);
  return [...word("ctsflow", output), ...word("rtsflow", input)];
}

function speedWords(settings: Settings): string[] {
  const [output, input] = [settings.get("ospeed"), settings.get("ispeed")];
  if (output !== undefined && output === input) return [`${output}`];
  return [
    ...(output === undefined ? [] : ["ospeed", `${output}`]),
    ...(input === undefined ? [] : ["ispeed", `${input}`]),
  ];
}

/** The operands for those of the settings that a line of the system has. */
export function operandsFor(settings: Settings, dialect: Dialect, system: System): string[] {
  const own = namesOf(system);
  const speaker = speakerOn(dialect, system);
  const joinsFlow = wordsKeys(dialect.name).includes("[-]crtscts");
  const words = speedWords(settings);
  // The word nohang moves hupcl too, so it goes first.
  for (const { name, kind } of settingTable().toSorted(
    (a, b) => Number(b.name === "nohang") - Number(a.name === "nohang"),
  )) {
    const value = settings.get(name);
    if (joinsFlow && name === "crtscts") words.push(...flowWords(settings, system));
    if (value === undefined || kind === "speed" || !own.includes(name) || (joinsFlow && /^crts(cts|xoff)$/.test(name)))
      continue;
    if (kind === "flag" || kind === "choice") words.push(phraseOn(speaker, name, value));
    else words.push(name, valueWord(name, value, dialect));
  }
  return words;
}

/** What operands, in the dialect of the state's own system, make of a state. */
export function stateAfter(state: Termios, operands: string, multibyteLocale: boolean): Termios {
  const draft = new Draft(state);
  draft.apply(changesOf(parseOperands(operands.split(" "), dialectOf(state.system), state.system, multibyteLocale)));
  return draft.state;
}

function shellWord(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  if (escaped(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  // Printed as it is, it would act on the terminal.
  const octal = (character: string): string =>
    [...Buffer.from(character)].map((byte) => `\\0${byte.toString(8).padStart(3, "0")}`).join("");
  const plain = [...word].map((each) => (each === "\\" || escaped(each) !== each ? octal(each) : each)).join("");
  return `"$(printf %b ${shellWord(plain)})"`;
}

/** Words as a POSIX shell must be given them. Old shells take ^ for a pipe. */
export function shellWords(words: string[]): string {
  return words.map(shellWord).join(" ");
}
