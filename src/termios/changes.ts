import { hex } from "./notation.ts";
import { type Patch, statedSettings, writeBits } from "./patch.ts";
import { offValue, type Settings } from "./settings.ts";
import { copyState, get, isEclipsed, set, type Termios, unnamedBits, WINDOW_NAMES } from "./state.ts";
import { phraseOn, type System, WORD_NAMES } from "./system.ts";
import { store, usualValue, viewOn } from "./translate.ts";

/** What happens when the line does not take a change: the call fails, a note is printed, or nothing. */
export type Policy = "require" | "list" | "pass";

export type Change =
  { kind: "set"; name: string; value: number; policy: Policy } | { kind: "patch"; patch: Patch; policy: Policy };

interface Request {
  value: number;
  policy: Policy;
  /** Whether the value went into the wanted state, where a later change may have replaced it. */
  stored: boolean;
}

/** A setting that is not as it was asked to be. */
export interface Shortfall {
  /** Such as `parenb` or `dsusp ^Y`. */
  asked: string;
  /** What the line has instead. */
  kept: string;
  /** True for a refusal; false for a loss that is only listed. */
  refused: boolean;
}

/** A copy of a line's state with changes applied, which remembers what was asked so that it can be verified. */
export class Draft {
  readonly state: Termios;
  private readonly requests = new Map<string, Request>();
  private readonly untranslated: Shortfall[] = [];
  private patchedOwnBits = false;
  private inputFollowsOutput = false;

  constructor(current: Termios) {
    this.state = copyState(current);
  }

  apply(change: Change): void {
    if (change.kind === "set") this.setOne(change.name, change.value, change.policy);
    else if (change.patch.system === this.state.system) this.patchOwn(change.patch);
    else this.patchForeign(change.patch, change.policy);
  }

  /** Whether anything was asked of the window size, or of everything else. */
  touches(window: boolean): boolean {
    for (const name of this.requests.keys()) if (WINDOW_NAMES.includes(name) === window) return true;
    return false;
  }

  /** Compares what was asked with what the line kept. Settings are named in the words of `speaker`. */
  shortfalls(kept: Termios, speaker: System): Shortfall[] {
    const found: Shortfall[] = [];
    for (const [name, request] of this.requests) {
      const asked = request.stored ? get(this.state, name) : request.value;
      const actual = get(kept, name);
      if (request.policy === "pass" || asked === actual) continue;
      // Turning off what the line lacks succeeds, even where a tie keeps it reading as on.
      const refused = request.policy === "require" && (request.stored || asked !== offValue(name));
      found.push({ asked: phraseOn(speaker, name, asked), kept: phraseOn(speaker, name, actual), refused });
    }
    return found.concat(this.patchedOwnBits ? this.unnamedShortfalls(kept) : [], this.untranslated);
  }

  private setOne(name: string, value: number, policy: Policy): void {
    this.requests.set(name, { value, policy, stored: set(this.state, name, value) });
    if (name === "ispeed") {
      // POSIX ties an input speed of 0 to the final output speed. SunOS copies the one of the moment.
      this.inputFollowsOutput = value === 0 && this.state.system.table.speedCodes?.inputFollows !== true;
    } else if (name === "ospeed" && this.inputFollowsOutput) {
      set(this.state, "ispeed", 0);
    }
  }

  private patchOwn(patch: Patch): void {
    writeBits(this.state, patch);
    this.patchedOwnBits = true;
    const settings = statedSettings(patch, this.state);
    if (patch.speeds.size > 0) store(this.state, settings);
    this.record(settings, "require");
  }

  private patchForeign(patch: Patch, policy: Policy): void {
    const before = viewOn(this.state, patch.system);
    const after = copyState(before);
    writeBits(after, patch);
    const settings = new Map<string, number>();
    for (const [name, value] of statedSettings(patch, after)) {
      // Where the other system cannot tell the line's value from this one, the line's own is the better.
      const indistinct = get(before, name) === value && get(this.state, name) !== value;
      const exact = name === "ispeed" || name === "ospeed" || isEclipsed(before, name) || isEclipsed(this.state, name);
      if (!indistinct || exact) settings.set(name, value);
    }
    store(this.state, settings);
    this.record(settings, policy);
    if (policy === "pass") return;
    for (let word = 0; word < WORD_NAMES.length; word++) {
      const bits = unnamedBits(after, word);
      if (bits !== 0) this.untranslated.push({ asked: unnamedPhrase(word, bits), kept: "none", refused: false });
    }
  }

  private record(settings: Settings, policy: Policy): void {
    for (const [name, value] of settings) {
      if (isEclipsed(this.state, name) && value === usualValue(name)) continue;
      const stored = get(this.state, name) === value || (name === "ispeed" && value === 0);
      this.requests.set(name, { value, policy, stored });
    }
  }

  private unnamedShortfalls(kept: Termios): Shortfall[] {
    const found: Shortfall[] = [];
    for (let word = 0; word < WORD_NAMES.length; word++) {
      if (kept.words[word] === this.state.words[word]) continue;
      const asked = unnamedBits(this.state, word);
      const actual = unnamedBits(kept, word);
      if (asked !== actual) found.push({ asked: unnamedPhrase(word, asked), kept: hex(actual), refused: true });
    }
    for (let slot = 0; slot < kept.slots.length; slot++) {
      const asked = this.state.slots[slot];
      if (asked === kept.slots[slot] || Object.values(kept.system.table.slots).includes(slot)) continue;
      found.push({ asked: `${hex(asked)} in unnamed slot ${slot}`, kept: hex(kept.slots[slot]), refused: true });
    }
    return found;
  }
}

export function unnamedPhrase(word: number, bits: number): string {
  return `unnamed ${WORD_NAMES[word]} bits ${hex(bits)}`;
}

/** `parenb (kept -parenb), cs7 (kept cs8)` */
export function listShortfalls(shortfalls: Shortfall[]): string {
  return shortfalls.map((each) => `${each.asked} (kept ${each.kept})`).join(", ");
}
