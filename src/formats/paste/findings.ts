import type { Settings } from "../../termios/settings.ts";
import { namesOf, type System } from "../../termios/system.ts";

/** What a report has stated so far. A value that is damaged or contradicted is unknown, never guessed. */
export class Findings {
  readonly system: System;
  private readonly names: string[];
  private readonly values: Settings = new Map();
  private readonly doubts = new Map<string, string>();

  constructor(system: System) {
    this.system = system;
    this.names = namesOf(system);
  }

  state(name: string, value: number): void {
    if ((this.values.get(name) ?? value) !== value) this.doubts.set(name, "is stated twice, differently");
    this.values.set(name, value);
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  damaged(name: string): void {
    this.doubts.set(name, "is damaged or cut off");
  }

  doubted(): string[] {
    return [...this.doubts.keys()];
  }

  settings(): Settings {
    return new Map([...this.values].filter(([name]) => this.names.includes(name) && !this.doubts.has(name)));
  }

  notes(): string[] {
    const foreign = [...this.values].filter(
      ([name]) => !this.names.includes(name) && !(name in this.system.table.ties),
    );
    return [
      ...[...this.doubts].map(([name, doubt]) => `${name} ${doubt}`),
      ...foreign.map(([name]) => `${name} is left out, since ${this.system.table.title} does not have it`),
    ];
  }
}
