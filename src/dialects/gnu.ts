import { at, wordAt } from "../termios/names.ts";
import { caretNotation, DISABLED } from "../termios/notation.ts";
import { defaultState, get, isOn, valueAt } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";
import type { Dialect, ReportStyle } from "./dialect.ts";
import { minTimeText, shownModes, speedsText } from "./layout.ts";
import { briefInput, characters, control, input, local, output } from "./layouts/gnu.ts";

const NEWLINE = 0x0a;

/** Items in lines of at most `width`, or of one item. They are joined first and then cut, which is less work than adding each. */
function wrapped(items: string[], width: number): string {
  // A newline marks each place where a line may end.
  const places = items.join("\n");
  const text = items.join(" ");
  let lines = "";
  for (let start = 0; start < text.length; ) {
    let end = Math.min(start + width, text.length);
    while (end > start && end < text.length && places.charCodeAt(end) !== NEWLINE) end -= 1;
    if (end === start) end = `${places}\n`.indexOf("\n", start);
    lines += `${text.slice(start, end)}\n`;
    start = end + 1;
  }
  return lines;
}

/** GNU never breaks inside these pairs. We do where they would not fit on a line of their own. */
function unbroken(text: string, width: number): string[] {
  const middle = text.indexOf("; ");
  return text.length <= width || middle < 0 ? [text] : [text.slice(0, middle + 1), text.slice(middle + 2)];
}

function report(state: Termios, style: ReportStyle, speaker: System, width: number): string {
  const all = style !== "brief";
  const defaults = all ? state : defaultState(speaker);
  const size = all ? unbroken(`rows ${get(state, "rows")}; columns ${get(state, "columns")};`, width) : [];
  const shown: string[] = [];
  for (const index of characters()) {
    const value = valueAt(state, index);
    if (all || value !== valueAt(defaults, index)) shown.push(`${wordAt(index)} = ${caretNotation(value)};`);
  }
  const counts = all || !isOn(state, "icanon") ? unbroken(minTimeText(state), width) : [];
  let text = wrapped(unbroken(speedsText(state), width).concat(size, [`line = ${state.line};`]), width);
  text += wrapped(shown.concat(counts), width);
  for (const layout of [all ? control() : [at.cread], all ? input() : briefInput(), output(), local()]) {
    text += wrapped(shownModes(state, speaker, layout, all), width);
  }
  return text;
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
