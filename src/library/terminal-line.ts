import type { Dialect } from "../dialects/dialect.ts";
import { chosenDialect, dialectOf, speakerOn } from "../dialects/index.ts";
import { changesOf, parseOperands } from "../dialects/parser.ts";
import { documentText, isEdited, readDocument, stateMembers } from "../formats/json.ts";
import { isSaveString, saveStringOn } from "../formats/save-string.ts";
import { change, changesWindow, type Line, refusalMessage, settingChanges, type When } from "../lines/line.ts";
import { isMultibyteLocale } from "../lines/os/environment.ts";
import type { Change } from "../termios/changes.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import type { DialectName, LineSystemName } from "../termios/names.ts";
import type { Settings } from "../termios/settings.ts";
import type { Termios } from "../termios/state.ts";
import { beginScope } from "./scope.ts";

/** A line's settings, as `tsstty --json` prints them. */
export interface LineSettings {
  system: LineSystemName;
  ispeed: number;
  ospeed: number;
  rows: number;
  columns: number;
  xpixels: number;
  ypixels: number;
  /** The line discipline, on systems that have one. */
  line?: number;
  min: number;
  time: number;
  /** A flag is a boolean; a field such as `csize` is its word. */
  modes: Record<string, boolean | string>;
  /** A byte, or null if disabled. */
  chars: Record<string, number | null>;
}

/** Words as for tsstty. One string is split at white space. */
export type Operands = string | readonly string[];

/** Only what differs, so that of two names for one slot the edited one wins. The input speed goes last. */
function changesToward(given: Settings, current: Termios): Change[] {
  const changed = [...given].filter(([name]) => isEdited(current, given, name));
  return settingChanges(
    new Map(changed.toSorted(([a], [b]) => Number(a === "ispeed") - Number(b === "ispeed"))),
    "require",
  );
}

/** The settings of a host or simulated line. Every change is read back; what the line refuses is thrown, with the code `REFUSED`. */
export abstract class TerminalLine {
  readonly #line: Line;
  readonly #dialect: Dialect;

  /** @internal */
  constructor(line: Line, dialect: DialectName | undefined) {
    this.#line = line;
    this.#dialect = dialect === undefined ? dialectOf(line.system) : chosenDialect(dialect);
  }

  get(): LineSettings {
    const { format: _format, save: _save, ...settings } = JSON.parse(documentText(stateMembers(this.#line.read())));
    return settings;
  }

  /** Changes the settings that are given, and no others. */
  set(settings: Partial<LineSettings>): void {
    const { system } = this.#line;
    if ((settings.system ?? system.name) !== system.name) {
      throw new TssttyError(
        `these settings are for ${quoted(`${settings.system}`)}; carry them over with save and restore`,
      );
    }
    const given = readDocument(JSON.parse(JSON.stringify({ ...settings, system: system.name })), []).settings;
    this.#change((current) => changesToward(given, current), "now");
  }

  /** Applies operands. Gives the settings of a foreign save string that the line could not hold. */
  apply(operands: Operands): string[] {
    const [changes, when] = this.#parse(operands);
    return this.#change(() => changes, when);
  }

  /** The save string, in the line's dialect or another. */
  save(dialect?: DialectName): string {
    const speaker = speakerOn(dialect === undefined ? this.#dialect : chosenDialect(dialect), this.#line.system);
    return saveStringOn(this.#line.read(), speaker);
  }

  /** Restores any system's save string. Gives the settings that the line could not hold. */
  restore(saveString: string): string[] {
    if (!isSaveString(saveString)) throw new TssttyError(`${quoted(saveString)} is not a save string`);
    return this.apply([saveString]);
  }

  /** Applies operands for the length of `action`, or of the promise that it returns, and then restores the line. */
  with<Result>(operands: Operands, action: () => Result): Result {
    const [changes, when] = this.#parse(operands);
    const end = beginScope(this.#line, changesWindow(changes));
    let lasting = false;
    try {
      this.#change(() => changes, when);
      const result = action();
      lasting = typeof (result as PromiseLike<unknown> | undefined)?.then === "function";
      return lasting ? (Promise.resolve(result).finally(end) as Result) : result;
    } finally {
      if (!lasting) end();
    }
  }

  #parse(operands: Operands): [Change[], When] {
    const words = typeof operands === "string" ? operands.split(/\s+/).filter(Boolean) : [...operands];
    const program = parseOperands(words, this.#dialect, this.#line.system, isMultibyteLocale());
    return [changesOf(program), program.drain ? "drain" : "now"];
  }

  /** `plan` sees the state that is about to be changed: on a line file, under its lock. */
  #change(plan: (current: Termios) => Change[], when: When): string[] {
    const outcome = change(this.#line, when, speakerOn(this.#dialect, this.#line.system), (draft) =>
      draft.apply(plan(draft.state)),
    );
    const refusal = refusalMessage(this.#line, outcome);
    if (refusal !== undefined) throw new TssttyError(refusal, "REFUSED");
    return outcome.shortfalls.filter(({ verdict }) => verdict === "lost").map(({ asked }) => asked);
  }
}
