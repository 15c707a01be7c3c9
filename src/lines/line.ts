import { type Change, Draft, listShortfalls, type Policy, type Shortfall } from "../termios/changes.ts";
import { kindAt, settingIndex } from "../termios/names.generated.ts";
import type { Settings } from "../termios/settings.ts";
import { isNear } from "../termios/speeds.ts";
import type { System } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";

/** When a write takes effect: at once, after pending output, or after that and with pending input discarded. */
export type When = "now" | "drain" | "flush";

/** The parts of a state to write. A part that nobody asked about is left to whoever else is changing it. */
export interface Write {
  state: Termios;
  modes: boolean;
  window: boolean;
  when: When;
}

/** What a serial port tells of its rate. It has one, for both directions. */
export interface Uart {
  /** The rate that its chip divides by a whole number, or 0 if that is not known. */
  baseRate: number;
}

/** Where a state lives: a host terminal or a simulated line. */
export interface Line {
  /** Its name in messages. */
  label: string;
  system: System;
  /** The descriptor of a host line; -1 for a simulated one. */
  fd: number;
  /** The file of a simulated line that has one. */
  path?: string;
  /** Undefined unless the line is a serial port. */
  uart: () => Uart | undefined;
  read: () => Termios;
  /** Reads the state, writes what `edit` makes of it, and gives the state that the line kept. */
  update: (edit: (current: Termios) => Write) => Termios;
  close: () => void;
}

export interface Outcome {
  kept: Termios;
  shortfalls: Shortfall[];
  setsSpeed: boolean;
}

/** Applies changes to a line and verifies them. Shortfalls are named in the words of `speaker`. */
export function change(line: Line, when: When, speaker: System, edit: (draft: Draft) => void): Outcome {
  const drafts: Draft[] = [];
  const kept = line.update((current) => {
    const draft = new Draft(current, () => line.uart() !== undefined);
    drafts.push(draft);
    edit(draft);
    return { state: draft.state, modes: draft.setsModes, window: draft.setsWindow, when };
  });
  return { kept, shortfalls: drafts[0].shortfalls(kept, speaker), setsSpeed: drafts[0].setsSpeed };
}

export function settingChanges(settings: Settings, policy: Policy): Change[] {
  return [...settings].map(([name, value]): Change => ({ kind: "set", index: settingIndex(name), value, policy }));
}

export function changesWindow(changes: Change[]): boolean {
  return changes.some((each) => each.kind === "set" && kindAt(each.index) === "size");
}

export function applyChanges(line: Line, when: When, speaker: System, changes: Change[]): Outcome {
  return change(line, when, speaker, (draft) => draft.apply(changes));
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

/** The message for what the line refused, if anything. */
export function refusalMessage(line: Line, outcome: Outcome): string | undefined {
  const refused = outcome.shortfalls.filter((each) => each.verdict === "refused");
  return refused.length === 0 ? undefined : `${line.label} refused ${listShortfalls(refused)}`;
}

/** A driver may report the rate that it was asked for, while its chip runs at the nearest that it can divide to. */
function chipNote(line: Line, rate: number): string[] {
  const base = rate === 0 ? 0 : (line.uart()?.baseRate ?? 0);
  const actual = Math.round(base / Math.max(1, Math.round(base / rate)));
  if (base === 0 || isNear(rate, actual)) return [];
  return [
    `${line.label} reports ${rate} baud, but its chip runs at ${actual}: it can only divide ${base} by a whole number`,
  ];
}

/** The messages for what was passed over or rounded without failing. */
export function outcomeNotes(line: Line, outcome: Outcome): string[] {
  const notes: string[] = [];
  if (outcome.shortfalls.length > 0) {
    const lost = outcome.shortfalls.filter((each) => each.verdict === "lost");
    const rounded = outcome.shortfalls.filter((each) => each.verdict === "rounded");
    if (lost.length > 0) notes.push(`${line.label} cannot hold ${listShortfalls(lost)}`);
    if (rounded.length > 0) notes.push(`${line.label} rounded ${listShortfalls(rounded)}, which is within 2%`);
  }
  return outcome.setsSpeed ? notes.concat(chipNote(line, outcome.kept.ospeed)) : notes;
}
