import { quoted } from "../../termios/error.ts";
import type { SettingName } from "../../termios/names.generated.ts";
import type { Settings } from "../../termios/settings.ts";
import { isTied, namesOf, type System } from "../../termios/system.ts";

const MOST_NAMED = 40;

/** A note that names words, if there are any. */
export function naming(heading: string, words: Iterable<string>): string[] {
  const all = [...words];
  const more = all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : "";
  return all.length === 0 ? [] : [`${heading}: ${all.slice(0, MOST_NAMED).map(quoted).join(" ")}${more}`];
}

export function leftOut(name: SettingName, system: System): string {
  return `${name} is left out, since ${system.title} does not have it`;
}

/** What a report has stated so far. A value that is damaged or contradicted is unknown, never guessed. */
export class Findings {
  readonly system: System;
  private readonly names: SettingName[];
  private readonly values: Settings = new Map();
  private readonly doubts = new Map<SettingName, string>();

  /** Words of the body that mean nothing to us, and modes that stand in the prose around it. */
  readonly strange = new Set<string>();
  readonly aside = new Set<string>();
  /** The last word, if it may have been longer. */
  cutOff: string | undefined;

  constructor(system: System) {
    this.system = system;
    this.names = namesOf(system);
  }

  state(name: SettingName, value: number): void {
    if ((this.values.get(name) ?? value) !== value) this.doubts.set(name, "is stated twice, differently");
    this.values.set(name, value);
  }

  has(name: SettingName): boolean {
    return this.values.has(name);
  }

  damaged(name: SettingName): void {
    this.doubts.set(name, "is damaged or cut off");
  }

  doubted(): SettingName[] {
    return [...this.doubts.keys()];
  }

  settings(): Settings {
    return new Map([...this.values].filter(([name]) => this.names.includes(name) && !this.doubts.has(name)));
  }

  /** What has been stated, though the system does not have it. */
  foreign(): SettingName[] {
    return [...this.values.keys()].filter((name) => !this.names.includes(name) && !isTied(this.system, name));
  }

  notes(): string[] {
    return [
      ...[...this.doubts].map(([name, doubt]) => `${name} ${doubt}`),
      ...this.foreign().map((name) => leftOut(name, this.system)),
      ...naming("not read, since it may be cut off", this.cutOff === undefined ? [] : [this.cutOff]),
      ...naming("not understood", this.strange),
      ...naming("not read, since it stands in other text", this.aside),
    ];
  }
}
