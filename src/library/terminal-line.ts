import { EventEmitter } from "node:events";
import type { Dialect } from "../dialects/dialect.ts";
import { chosenDialect, dialectOf, speakerOn } from "../dialects/index.ts";
import { changesOf, parseOperands } from "../dialects/parser.ts";
import { asInteger, stateMembers } from "../formats/json.ts";
import { isSaveString, saveStringOn } from "../formats/save-string.ts";
import { change, type Line, refusalMessage, settingChanges, type When } from "../lines/line.ts";
import { isMultibyteLocale } from "../lines/os/environment.ts";
import type { Change } from "../termios/changes.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import type { DialectName } from "../termios/names.generated.ts";
import type { Settings } from "../termios/settings.ts";
import { largestValue } from "../termios/settings.ts";
import { holds, isTied } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";
import { FUNCTION, must, OBJECT, OPERANDS, STRING } from "./arguments.ts";
import { beginScope } from "./scope.ts";
import type { LineSettings, NamedSettings, SettingsChange } from "./settings.ts";
import { changesToward, documentOf, settingsObject } from "./settings.ts";

/** Words as for tsstty. One string is split at white space. */
export type Operands = string | readonly string[];

/** A change that lasts until it is ended. */
export interface Scope {
  /** Undoes it. A second call does nothing. */
  end(): void;
  [Symbol.dispose](): void;
}

/** The settings of a host or simulated line. Every change is read back; what the line refuses is thrown, with the code `REFUSED`. */
export abstract class TerminalLine extends EventEmitter {
  readonly #line: Line;
  readonly #dialect: Dialect;

  /** @internal */
  constructor(line: Line, dialect: DialectName | undefined) {
    super();
    this.#line = line;
    this.#dialect = dialect === undefined ? dialectOf(line.system) : chosenDialect(dialect);
  }

  /** All the settings, as `tsstty --json` prints them. */
  get(): NamedSettings {
    return settingsObject(stateMembers(this.#line.read()));
  }

  /** Changes the settings that are given, and no others. */
  set<GivenModes extends LineSettings["modes"], GivenChars extends LineSettings["chars"]>(
    change: SettingsChange<GivenModes, GivenChars>,
  ): void {
    const { speed, ...settings } = must(change, OBJECT, "the settings");
    if (speed !== undefined) asInteger(speed, largestValue("speed"), "speed");
    const { ispeed = speed, ospeed = speed } = settings;
    const { system } = this.#line;
    if (must(settings.system ?? system.name, STRING, "system") !== system.name) {
      throw new TssttyError(
        `these settings are for ${quoted(`${settings.system}`)}; carry them over with save and restore`,
      );
    }
    const given = documentOf({ ...settings, ispeed, ospeed, system: system.name }).settings;
    this.#change((current) => changesToward(given, current), "now");
  }

  /** Applies operands. Gives the settings of a foreign save string that the line could not hold. */
  apply(operands: Operands): string[] {
    const [changes, when] = this.#parse(operands);
    return this.#change(() => changes, when);
  }

  /** The save string, in the line's dialect or another. */
  save(dialect?: DialectName): string {
    const speaker = speakerOn(
      dialect === undefined ? this.#dialect : chosenDialect(must(dialect, STRING, "the dialect")),
      this.#line.system,
    );
    return saveStringOn(this.#line.read(), speaker);
  }

  /** Restores any system's save string. Gives the settings that the line could not hold. */
  restore(saveString: string): string[] {
    if (!isSaveString(must(saveString, STRING, "the save string")))
      throw new TssttyError(`${quoted(saveString)} is not a save string`);
    return this.apply([saveString]);
  }

  /** Applies operands until the scope is ended, as `using` does at the end of its block. */
  with(operands: Operands): Scope;
  /** Applies operands for the length of `action`, or of the promise that it returns, and then restores the line. */
  with<Result>(operands: Operands, action: () => Result): Result;
  with<Result>(operands: Operands, ...rest: (() => Result)[]): Result | Scope {
    const action = rest.length === 0 ? undefined : must(rest[0], FUNCTION, "the action");
    const [changes, when] = this.#parse(operands);
    const end = beginScope(this.#line, changes, () => this.#change(() => changes, when));
    if (action === undefined) return { end, [Symbol.dispose]: end };
    let lasting = false;
    try {
      const result = action();
      lasting = typeof (result as PromiseLike<unknown> | undefined)?.then === "function";
      return lasting ? (Promise.resolve(result).finally(end) as Result) : result;
    } finally {
      if (!lasting) end();
    }
  }

  /** @internal Sets what the model calls settings. One that the line lacks counts as off. */
  require(settings: Settings): void {
    const { system } = this.#line;
    const wanted = [...settings].filter(
      ([name, value]) => holds(system, name) || (value !== 0 && !isTied(system, name)),
    );
    this.#change(() => settingChanges(new Map(wanted), "require"), "now");
  }

  #parse(operands: Operands): [Change[], When] {
    const words =
      typeof operands === "string"
        ? operands.split(/\s+/).filter(Boolean)
        : [...must(operands, OPERANDS, "the operands")];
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
