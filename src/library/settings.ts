// The types of a line's settings, and their passage to and from the model.
import type { Document, JsonObject } from "../formats/json.ts";
import { documentText, isEdited, readDocument } from "../formats/json.ts";
import { settingChanges } from "../lines/line.ts";
import type { Change } from "../termios/changes.ts";
import type { LineSystemName } from "../termios/names.generated.ts";
import type { Settings } from "../termios/settings.ts";
import type { Termios } from "../termios/termios.ts";
import { OBJECT } from "./arguments.ts";
import type { Characters, Modes } from "./names.generated.ts";

type AnyModes = Record<string, boolean | string>;
type AnyChars = Record<string, number | null>;

/**
 * A line's settings, as `tsstty --json` prints them.
 *
 * The parameter is only for NamedSettings. As two forms of one interface, each can be assigned to the other.
 */
export interface LineSettings<Typing = unknown> {
  /** Whose line it is. */
  system: LineSystemName;
  /** The input speed in baud. */
  ispeed: number;
  /** The output speed in baud; 0 hangs up. */
  ospeed: number;
  /** The window's height in characters. */
  rows: number;
  /** The window's width in characters. */
  columns: number;
  /** The window's width in pixels. */
  xpixels: number;
  /** The window's height in pixels. */
  ypixels: number;
  /** The line discipline, on systems that have one. */
  line?: number;
  /** The bytes that complete a read when icanon is off. */
  min: number;
  /** The tenths of a second that a read waits when icanon is off. */
  time: number;
  /** A flag is a boolean; a field such as `csize` is its word. */
  get modes(): Typing extends "named" ? Modes & AnyModes : AnyModes;
  set modes(modes: AnyModes);
  /** A byte, or null if disabled. */
  get chars(): Typing extends "named" ? Characters & AnyChars : AnyChars;
  set chars(chars: AnyChars);
}

/** The same, typed by name. A name that the line's system lacks is absent. */
export type NamedSettings = LineSettings<"named">;

/** `Given` as far as it is right. A name or a word that is only known to be a string is checked when the program runs. */
type Checked<Given, Known> = {
  [Name in keyof Given]: string extends Name
    ? Given[Name]
    : Name extends keyof Known
      ? string extends Given[Name]
        ? Given[Name]
        : Known[Name]
      : never;
};

/** Gives the editor the names and their meanings, and forbids nothing. */
type Hints<Known, Value> = { [Name in keyof Known]?: Known[Name] | Value };

/** What `set` takes. */
export interface SettingsChange<GivenModes = AnyModes, GivenChars = AnyChars>
  extends Partial<Omit<LineSettings, "modes" | "chars">> {
  /** Both speeds. `ispeed` or `ospeed` beside it has the last word. */
  speed?: number;
  modes?: GivenModes & Checked<GivenModes, Modes> & Hints<Modes, boolean | (string & {})>;
  chars?: GivenChars & Checked<GivenChars, Characters> & Hints<Characters, never>;
}

/** The object that `--json` would print, without what concerns the file. */
export function settingsObject<Result>(members: string[]): Result {
  const { format: _format, save: _save, ...settings } = JSON.parse(documentText(members));
  return settings;
}

/** Only what differs, so that of two names for one slot the edited one wins. The input speed goes last. */
export function changesToward(given: Settings, current: Termios): Change[] {
  const changed = [...given].filter(([name]) => isEdited(current, given, name));
  return settingChanges(
    new Map(changed.toSorted(([a], [b]) => Number(a === "ispeed") - Number(b === "ispeed"))),
    "require",
  );
}

/** Checks a caller's object. A member that is undefined is not there. */
export function documentOf(object: object): Document {
  const defined = (value: unknown): unknown =>
    OBJECT[1](value)
      ? Object.fromEntries(Object.entries(value as object).filter(([, each]) => each !== undefined))
      : value;
  const { modes, chars } = object as Partial<LineSettings>;
  return readDocument(defined({ ...object, modes: defined(modes), chars: defined(chars) }) as JsonObject, []);
}
