import { type Change, Draft, listShortfalls, type Policy, type Shortfall } from "../termios/changes.ts";
import { type Termios, WINDOW_NAMES } from "../termios/state.ts";
import type { System } from "../termios/system.ts";

/** When a write takes effect: at once, after pending output, or after that and with pending input discarded. */
export type When = "now" | "drain" | "flush";

/** The parts of a state to write. A part that nobody asked about is left to whoever else is changing it. */
export interface Write {
  state: Termios;
  modes: boolean;
  window: boolean;
  when: When;
}

/** Where a state lives: a host terminal or a simulated line. */
export interface Line {
  /** Its name in messages. */
  label: string;
  system: System;
  /** The descriptor of a host line; -1 for a simulated one. */
  fd: number;
  read: () => Termios;
  /** Reads the state, writes what `edit` makes of it, and gives the state that the line kept. */
  update: (edit: (current: Termios) => Write) => Termios;
  close: () => void;
}

export interface Outcome {
  kept: Termios;
  shortfalls: Shortfall[];
}

/** Applies changes to a line and verifies them. Shortfalls are named in the words of `speaker`. */
export function change(line: Line, when: When, speaker: System, edit: (draft: Draft) => void): Outcome {
  const drafts: Draft[] = [];
  const kept = line.update((current) => {
    const draft = new Draft(current);
    drafts.push(draft);
    edit(draft);
    return { state: draft.state, modes: draft.touches(false), window: draft.touches(true), when };
  });
  return { kept, shortfalls: drafts[0].shortfalls(kept, speaker) };
}

export function settingChanges(settings: [string, number][], policy: Policy): Change[] {
  return settings.map(([name, value]): Change => ({ kind: "set", name, value, policy }));
}

export function changesWindow(changes: Change[]): boolean {
  return changes.some((each) => each.kind === "set" && WINDOW_NAMES.includes(each.name));
}

export function applyChanges(line: Line, when: When, speaker: System, changes: Change[]): Outcome {
  return change(line, when, speaker, (draft) => {
    for (const each of changes) draft.apply(each);
  });
}

/** Puts back a state that was read from the line, bits without a name included. */
export function putBack(line: Line, state: Termios, window: boolean): void {
  line.update((current) => ({
    state: window ? state : { ...state, window: current.window },
    modes: true,
    window,
    when: "now",
  }));
}

/** The message for what the line refused, or "". */
export function refusalMessage(line: Line, outcome: Outcome): string {
  const refused = outcome.shortfalls.filter((each) => each.refused);
  return refused.length === 0 ? "" : `${line.label} refused ${listShortfalls(refused)}`;
}

/** The message for what was passed over without failing, or "". */
export function lossMessage(line: Line, outcome: Outcome): string {
  const lost = outcome.shortfalls.filter((each) => !each.refused);
  return lost.length === 0 ? "" : `${line.label} cannot hold ${listShortfalls(lost)}`;
}
