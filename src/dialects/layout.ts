// What the dialects' reports have in common.

import { at, choiceWordAt, kindAt, negatedAt, SETTING_COUNT, wordAt } from "../termios/names.generated.ts";
import { ABSENT } from "../termios/places.ts";
import { get, valueAt } from "../termios/state.ts";
import { type System, spellingOfWord } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";

/**
 * A mode in a report's layout, written as it is when it goes without saying: `at.echo`, `-at.tostop`,
 * and `at.crdly` for cr0. It is a number, so that a report looks no name up.
 */
export type Item = number;

const ALWAYS = 1000;

/** A mode that even the brief report shows. */
export function always(item: Item): Item {
  return item + ALWAYS;
}

function speltValue(state: Termios, speaker: System, word: string): number {
  const { name, inverted } = spellingOfWord(speaker, word);
  return inverted ? 1 - get(state, name) : get(state, name);
}

/** The words of a layout that a report shows, such as `echo`, `-parext`, or `cs8` for `csize`. */
export function shownModes(state: Termios, speaker: System, layout: Item[], all: boolean): string[] {
  const shown: string[] = [];
  const spells = speaker.spellings.length > 0;
  for (let place = 0; place < layout.length; place++) {
    const item = +layout[place];
    const index = item >= ALWAYS ? item - ALWAYS : Math.abs(item);
    const isChoice = index < SETTING_COUNT && kindAt(index) === "choice";
    const isSpelt = spells && (index >= SETTING_COUNT || speaker.homeAt(index) === ABSENT);
    const value = isSpelt ? speltValue(state, speaker, wordAt(index)) : valueAt(state, index);
    if (!all && item < ALWAYS && value === (isChoice || item < 0 ? 0 : 1)) continue;
    if (isChoice) shown.push(choiceWordAt(index, value));
    else shown.push(value === 1 ? wordAt(index) : negatedAt(index));
  }
  return shown;
}

export function speedsText(state: Termios): string {
  if (state.ispeed === state.ospeed) return `speed ${state.ospeed} baud;`;
  return `ispeed ${state.ispeed} baud; ospeed ${state.ospeed} baud;`;
}

export function minTimeText(state: Termios): string {
  return `min = ${valueAt(state, at.min)}; time = ${valueAt(state, at.time)};`;
}
