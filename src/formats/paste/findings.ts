import type { SettingName } from "../../termios/names.ts";
import type { Settings } from "../../termios/settings.ts";
import { isTied, namesOf, type System } from "../../termios/system.ts";

/** What a report has stated so far. A value that is damaged or contradicted is unknown, never guessed. */
export class Findings {
  readonly system: System;
  private readonly names: SettingName[];
  private readonly values: Settings = new Map();
  private readonly doubts = new Map<SettingName, string>();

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

  notes(): string[] {
    const foreign = [...this.values].filter(([name]) => !this.names.includes(name) && !isTied(this.system, name));
    return [
      ...[...this.doubts].map(([name, doubt]) => `${name} ${doubt}`),
      ...foreign.map(([name]) => `${name} is left out, since ${this.system.title} does not have it`),
    ];
  }
}
