import { at, wordAt } from "../termios/names.generated.ts";
import { caretNotation, DISABLED } from "../termios/notation.ts";
import { defaultState, isOn, valueAt } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";
import type { Dialect, ReportStyle } from "./dialect.ts";
import { type Item, minTimeText, shownModes, speedsText } from "./layout.ts";
import { briefInput, characters, control, input, local, output } from "./layouts/gnu.ts";

/** Cuts a text into lines of at most `width`, or of one item. `places` is the same text with `mark` where a line may end. */
function cut(text: string, places: string, mark: string, width: number): string {
  if (text.length <= width) return text === "" ? "" : `${text}\n`;
  const last = places.slice(0, width + 1).lastIndexOf(mark);
  const end = last < 0 ? (places + mark).indexOf(mark) : last;
  return `${text.slice(0, end)}\n${cut(text.slice(end + 1), places.slice(end + 1), mark, width)}`;
}

/** Items are joined first and then cut, which is less work than adding each. */
function wrapped(items: string[], width: number): string {
  return cut(items.join(" "), items.join("\n"), "\n", width);
}

/** The same for single words, which need no marks. */
function wrappedWords(words: string[], width: number): string {
  const text = words.join(" ");
  return cut(text, text, " ", width);
}

/** GNU never breaks inside these pairs. We do where they would not fit on a line of their own. */
function unbroken(text: string, width: number): string[] {
  const middle = text.indexOf("; ");
  return text.length <= width || middle < 0 ? [text] : [text.slice(0, middle + 1), text.slice(middle + 2)];
}

function report(state: Termios, style: ReportStyle, speaker: System, width: number): string {
  const all = style !== "brief";
  const defaults = all ? state : defaultState(speaker);
  const size = all ? unbroken(`rows ${valueAt(state, at.rows)}; columns ${valueAt(state, at.columns)};`, width) : [];
  const shown: string[] = [];
  const listed = characters();
  for (let place = 0; place < listed.length; place++) {
    const index = +listed[place];
    const value = valueAt(state, index);
    if (all || value !== valueAt(defaults, index)) shown.push(`${wordAt(index)} = ${caretNotation(value)};`);
  }
  const counts = all || !isOn(state, "icanon") ? unbroken(minTimeText(state), width) : [];
  const head = unbroken(speedsText(state), width).concat(size, [`line = ${state.line};`]);
  for (const item of counts) shown.push(item);
  const text = wrapped(head, width) + wrapped(shown, width);
  const modes = (layout: Item[]): string => wrappedWords(shownModes(state, speaker, layout, all), width);
  return (
    text + modes(all ? control() : [at.cread]) + modes(all ? input() : briefInput()) + modes(output()) + modes(local())
  );
}

export function gnu(): Dialect {
  return {
    name: "gnu",
    system: "linux",
    failure: 1,
    octalNumbers: true,
    countCharacters: "none",
    largestCount: 255,
    characterValues: { "": DISABLED },
    mixesOptions: false,
    printsBothSpeeds: true,
    report,
  };
}
