// Reading, explaining and comparing states, as ttykit does.

import { chosenDialect } from "../dialects/index.ts";
import type { Comparison } from "../states/comparison.ts";
import { compareSnapshots } from "../states/comparison.ts";
import type { Explanation } from "../states/explanation.ts";
import { explainSnapshot, snapshotMembers } from "../states/explanation.ts";
import { readState as readSnapshot, systemKnownAs } from "../states/read.ts";
import type { Snapshot } from "../states/snapshot.ts";
import type { DialectName, SystemName } from "../termios/names.generated.ts";
import { BOOLEAN, must, OBJECT, optionsOf, STRING } from "./arguments.ts";
import type { Characters, Modes } from "./names.generated.ts";
import type { LineSettings } from "./settings.ts";
import { documentOf, settingsObject } from "./settings.ts";
import { TerminalLine } from "./terminal-line.ts";

/** The settings that a text states. The others are absent. */
export interface StatedSettings extends Partial<Omit<LineSettings, "system" | "modes" | "chars">> {
  /** Whose numbering or report it is. */
  system: SystemName;
  modes: Partial<Modes>;
  chars: Partial<Characters>;
}

/** Any text that `ttykit explain` reads, a line, or settings as `get` and `readState` give them. */
export type State = string | TerminalLine | LineSettings | StatedSettings;

export interface StateOptions {
  /** Settles what a text leaves ambiguous. */
  from?: DialectName | SystemName;
}

/** @internal */
export function snapshotOf(state: State, from: string | undefined): Snapshot {
  const system = from === undefined ? undefined : systemKnownAs(from);
  if (typeof state === "string") return readSnapshot(state.replace(/^\ufeff/, ""), system);
  must(state, ["a text, a line or its settings", OBJECT[1]], "a state");
  return { ...documentOf(state instanceof TerminalLine ? state.get() : state), source: "settings", notes: [] };
}

/** Reads a save string, a pasted report, a trace, an options.conf or our JSON. */
export function readState(text: string, options: StateOptions = {}): StatedSettings {
  const { from } = optionsOf(options, { from: STRING }, "readState");
  return settingsObject(snapshotMembers(snapshotOf(must(text, STRING, "the text"), from)));
}

/** Says what a state means. With `all`, it lists the settings that have their defaults too. */
export function explain(state: State, options: StateOptions & { all?: boolean } = {}): Explanation {
  const { from, all = false } = optionsOf(options, { from: STRING, all: BOOLEAN }, "explain");
  return explainSnapshot(snapshotOf(state, from), all);
}

/** Compares two states by meaning. `dialect` is that of the operands, by default the first's own. */
export function compare(a: State, b: State, options: StateOptions & { dialect?: DialectName } = {}): Comparison {
  const { from, dialect } = optionsOf(options, { from: STRING, dialect: STRING }, "compare");
  return compareSnapshots(
    snapshotOf(a, from),
    snapshotOf(b, from),
    dialect === undefined ? undefined : chosenDialect(dialect),
  );
}
