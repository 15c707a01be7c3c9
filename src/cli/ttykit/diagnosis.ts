// What can be wrong with a terminal's settings, and the settings that mend it.

import type { SettingName } from "../../termios/names.ts";
import { caretNotation } from "../../termios/notation.ts";
import type { Settings, Values } from "../../termios/settings.ts";
import { settingsFrom } from "../../termios/settings.ts";
import { defaultState, get } from "../../termios/state.ts";
import { holds, phraseOn, sharesSlots } from "../../termios/system.ts";
import type { Termios } from "../../termios/termios.ts";

export interface Finding {
  id: string;
  problem: string;
  cause: string;
  /** Empty where no setting mends it. */
  mend: Settings;
}

/** What the surroundings say the settings should be. Undefined is not known. */
export interface Expectations {
  backspace: number | undefined;
  utf8: boolean;
  size: number[] | undefined;
}

const CTRL_C = 3;

export function diagnose(state: Termios, expected: Expectations): Finding[] {
  const findings: Finding[] = [];
  const defaults = defaultState(state.system);
  const wrongOf = (wanted: Values): [SettingName, number][] =>
    [...settingsFrom(wanted)].filter(([name, value]) => get(state, name) !== value);
  const check = (id: string, problem: string, wanted: Values, remark = "", besides: Values = {}): void => {
    const wrong = wrongOf(wanted);
    const cause = wrong.map(([name]) => phraseOn(state.system, name, get(state, name))).join(" ");
    if (wrong.length > 0)
      findings.push({ id, problem, cause: cause + remark, mend: new Map([...wrong, ...wrongOf(besides)]) });
  };

  check("no-echo", "No echo: what you type is not shown", { echo: 1 });
  const ends: Values = sharesSlots(state.system) ? { eof: get(defaults, "eof"), eol: get(defaults, "eol") } : {};
  check("raw", "Left raw: lines cannot be edited", { icanon: 1 }, "", { iexten: 1, ixon: 1, ...ends });
  check("enter", "Enter does not end a line", { icrnl: 1, igncr: 0, inlcr: 0 });
  check("staircase", "Staircase output: new lines do not start at the margin", { opost: 1, onlcr: 1, ocrnl: 0 });
  check(
    "dead-ctrl-c",
    "Ctrl-C does not interrupt",
    get(state, "intr") === get(defaults, "intr") ? { isig: 1 } : { isig: 1, intr: CTRL_C },
  );
  check("case", "Letters change their case", { iuclc: 0, olcuc: 0, xcase: 0 });
  check("discarding", "Output is thrown away", { flusho: 0 });
  if (expected.backspace !== undefined) {
    check(
      "erase",
      "Backspace does not erase",
      { erase: expected.backspace },
      `, but terminfo says that the key sends ${caretNotation(expected.backspace)}`,
    );
  }
  if (expected.utf8 && holds(state.system, "iutf8")) {
    check("iutf8", "Erasing a non-ASCII character leaves part of it behind", { iutf8: 1 }, " in a UTF-8 locale");
  }
  const [rows, columns] = state.window;
  const zero = rows === 0 || columns === 0;
  if (expected.size !== undefined) {
    const [trueRows, trueColumns] = expected.size;
    const problem = zero ? "The window size is zero" : "The window size is stale";
    check(
      "size",
      problem,
      { rows: trueRows, columns: trueColumns },
      `, but the terminal says ${trueRows} by ${trueColumns}`,
    );
  } else if (zero) {
    findings.push({
      id: "size",
      problem: "The window size is zero",
      cause: `rows ${rows} columns ${columns}, and the terminal did not tell its size`,
      mend: new Map(),
    });
  }
  return findings;
}
