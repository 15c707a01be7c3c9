import { at, kindAt, type SettingName, settingAt, settingIndex } from "./names.generated.ts";
import { hex } from "./notation.ts";
import { ALL_BITS, omitsRate, type Patch, statedSettings, writeBits } from "./patch.ts";
import { CFLAG, WORD_NAMES } from "./places.ts";
import { kindOf, offValue, type Settings } from "./settings.ts";
import { holdsRate, isNear, isSpeedAt, recodeSpeeds } from "./speeds.ts";
import { copyState, get, isEclipsed, sameState, set, setAt, unnamedBits } from "./state.ts";
import { namesOf, phraseOn, type System, slotOf } from "./system.ts";
import type { Termios } from "./termios.ts";
import { store, usualValue, viewOn } from "./translate.ts";

/** What happens when the line does not take a change: the call fails, a note is printed, or nothing. */
export type Policy = "require" | "list" | "pass";

/** A setting is given by its place in the model's order, so that its name is looked up only once. */
export type Change =
  { kind: "set"; index: number; value: number; policy: Policy } | { kind: "patch"; patch: Patch; policy: Policy };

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
  /** Only a refusal is a failure. */
  verdict: "refused" | "lost" | "rounded";
}

/**
 * A copy of a line's state with changes applied. Nearly always the line keeps it bit for bit. Only if not
 * are the changes gone through again, with an account of each setting, to name what fell short.
 */
export class Draft {
  readonly state: Termios;
  /** Whether anything was asked of the window size, of the speeds, and of anything but the window size. */
  setsWindow = false;
  setsSpeed = false;
  setsModes = false;
  private readonly before: Termios;
  private readonly hasOneRate: () => boolean;
  private readonly history: Change[][] = [];
  private accounts = false;
  private readonly requests = new Map<SettingName, Request>();
  private readonly untranslated: Shortfall[] = [];
  private allStored = true;
  private patchedOwnBits = false;
  private setsOutputSpeed = false;
  private inputFollowsOutput = false;

  /** `hasOneRate` is asked only if a speed is set. */
  constructor(current: Termios, hasOneRate: () => boolean = () => false) {
    this.before = current;
    this.state = copyState(current);
    this.hasOneRate = hasOneRate;
  }

  apply(changes: Change[]): void {
    this.history.push(changes);
    for (const change of changes) {
      if (change.kind === "set") this.setOne(change.index, change.value, change.policy);
      else if (change.patch.system === this.state.system) this.patchOwn(change.patch);
      else this.patchForeign(change.patch, change.policy);
    }
  }

  /** Compares what was asked with what the line kept. Settings are named in the words of `speaker`. */
  shortfalls(kept: Termios, speaker: System): Shortfall[] {
    if (this.allStored && sameState(this.state, kept)) return [];
    const again = new Draft(this.before, this.hasOneRate);
    again.accounts = true;
    for (const changes of this.history) again.apply(changes);
    return again.account(kept, speaker);
  }

  private request(index: number, value: number, policy: Policy, stored: boolean): void {
    if (kindAt(index) === "size") this.setsWindow = true;
    else this.setsModes = true;
    if (isSpeedAt(index)) this.setsSpeed = true;
    if (index === at.ospeed) this.setsOutputSpeed = true;
    if (!stored) this.allStored = false;
    if (this.accounts) this.requests.set(settingAt(index), { value, policy, stored });
  }

  private account(kept: Termios, speaker: System): Shortfall[] {
    const found: Shortfall[] = [];
    for (const [name, request] of this.requests) {
      const asked = request.stored ? get(this.state, name) : request.value;
      const actual = get(kept, name);
      if (request.policy === "pass" || asked === actual) continue;
      // Turning off what the line lacks succeeds, even where a tie keeps it reading as on.
      const refused = request.policy === "require" && (request.stored || asked !== offValue(name));
      const rounded = kindOf(name) === "speed" && holdsRate(kept.system, asked) && isNear(asked, actual);
      const verdict = rounded ? "rounded" : refused ? "refused" : "lost";
      found.push({ asked: phraseOn(speaker, name, asked), kept: phraseOn(speaker, name, actual), verdict });
    }
    return found.concat(this.patchedOwnBits ? this.unnamedShortfalls(kept) : [], this.untranslated);
  }

  private setOne(index: number, value: number, policy: Policy): void {
    if (isSpeedAt(index) && this.hasOneRate()) {
      this.setOnlyRate(index, value, policy);
      return;
    }
    this.request(index, value, policy, setAt(this.state, index, value));
    if (index === at.ispeed) {
      // POSIX ties an input speed of 0 to the final output speed. SunOS copies the one of the moment.
      this.inputFollowsOutput = value === 0 && this.state.system.speedCodes?.inputFollows !== true;
    } else if (index === at.ospeed && this.inputFollowsOutput) {
      set(this.state, "ispeed", 0);
    }
  }

  /** Either speed alone sets the rate. Asked for two, the line gets the output speed, and the other is refused. */
  private setOnlyRate(index: number, rate: number, policy: Policy): void {
    const follows = index === at.ispeed && rate === 0;
    if (index === at.ospeed || !(follows || this.setsOutputSpeed)) set(this.state, "ospeed", rate);
    set(this.state, "ispeed", 0);
    this.request(index, rate, policy, follows);
  }

  private patchOwn(patch: Patch): void {
    writeBits(this.state, patch);
    this.patchedOwnBits = true;
    this.setsModes = true;
    if (omitsRate(patch)) recodeSpeeds(this.state);
    else if (patch.masks[CFLAG] === ALL_BITS) this.setsSpeed = true;
    // Bits alone are always stored, so what they mean matters only to an account.
    if (!this.accounts && patch.speeds.size === 0) return;
    const settings = statedSettings(patch, this.state);
    if (patch.speeds.size > 0) store(this.state, settings);
    this.record(settings, "require");
  }

  private patchForeign(patch: Patch, policy: Policy): void {
    const before = viewOn(this.state, patch.system);
    const after = copyState(before);
    writeBits(after, patch);
    const settings = new Map<SettingName, number>();
    for (const [name, value] of statedSettings(patch, after)) {
      // Where the other system cannot tell the line's value from this one, the line's own is the better.
      const indistinct = get(before, name) === value && get(this.state, name) !== value;
      const exact = name === "ispeed" || name === "ospeed" || isEclipsed(before, name) || isEclipsed(this.state, name);
      if (!indistinct || exact) settings.set(name, value);
    }
    store(this.state, settings);
    this.record(settings, policy);
    if (policy === "pass") return;
    this.allStored = false;
    for (let word = 0; word < WORD_NAMES.length; word++) {
      const bits = unnamedBits(after, word);
      if (bits !== 0) this.untranslated.push({ asked: unnamedPhrase(word, bits), kept: "none", verdict: "lost" });
    }
  }

  private record(settings: Settings, policy: Policy): void {
    for (const [name, value] of settings) {
      if (isEclipsed(this.state, name) && value === usualValue(name)) continue;
      const stored = get(this.state, name) === value || (name === "ispeed" && value === 0);
      this.request(settingIndex(name), value, policy, stored);
    }
  }

  private unnamedShortfalls(kept: Termios): Shortfall[] {
    const found: Shortfall[] = [];
    for (let word = 0; word < WORD_NAMES.length; word++) {
      if (kept.words[word] === this.state.words[word]) continue;
      const asked = unnamedBits(this.state, word);
      const actual = unnamedBits(kept, word);
      if (asked !== actual) found.push({ asked: unnamedPhrase(word, asked), kept: hex(actual), verdict: "refused" });
    }
    for (let slot = 0; slot < kept.slots.length; slot++) {
      const asked = this.state.slots[slot];
      const actual = kept.slots[slot];
      if (asked === actual || namesOf(kept.system).some((name) => slotOf(kept.system, name) === slot)) continue;
      found.push({ asked: `${hex(asked)} in unnamed slot ${slot}`, kept: hex(actual), verdict: "refused" });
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
