// What the dialects' reports have in common.
import { findSetting, phrase } from "../termios/settings.ts";
import { get, type Termios } from "../termios/state.ts";
import { type System, spellingOfWord } from "../termios/system.ts";

/** A mode as a report shows it: `echo`, `-parext`, or `cs8` for `csize`. */
function modeWord(state: Termios, speaker: System, word: string): string {
  const spelling = spellingOfWord(speaker, word);
  const value = get(state, spelling.name);
  return phrase(spelling.name, spelling.inverted ? 1 - value : value, word);
}

/**
 * The words of a layout that a report shows. The layout lists each mode as it is when it goes
 * without saying (`echo`, `-tostop`, `crdly` for cr0), or with `!` in front if it is always shown.
 */
export function shownModes(state: Termios, speaker: System, layout: string, all: boolean): string[] {
  const shown: string[] = [];
  for (const item of layout.split(" ")) {
    const name = item.startsWith("-") || item.startsWith("!") ? item.slice(1) : item;
    const word = modeWord(state, speaker, name);
    if (all || item.startsWith("!")) shown.push(word);
    else if (findSetting(name)?.kind === "choice" ? get(state, name) !== 0 : word !== item) shown.push(word);
  }
  return shown;
}

export function speedsText(state: Termios): string {
  if (state.ispeed === state.ospeed) return `speed ${state.ospeed} baud;`;
  return `ispeed ${state.ispeed} baud; ospeed ${state.ospeed} baud;`;
}

export function minTimeText(state: Termios): string {
  return `min = ${get(state, "min")}; time = ${get(state, "time")};`;
}
