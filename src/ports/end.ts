import type { Driver } from "../discipline/driver.ts";

/** An end of a cable that has a simulated line, on which it acts for a program. */
export interface End {
  /** In messages and traces. */
  readonly name: string;
  readonly driver: Driver;
  /** How many bytes it has received that its program is yet to take. Undefined while there is no program. */
  readonly unread: number | undefined;
  /** Brings the driver up to date with all that the program has done. */
  catchUp(): void;
  /** Makes it available, at first or again. */
  plug(): void | Promise<void>;
  /** Hangs up on its program, and makes it unavailable. */
  unplug(): void;
}

/** What a line has queued for sending, with what waits in a port beyond it. */
export function queuedBy(driver: Driver): number {
  return driver.unsent + (driver.farEnd.beyond?.unsent() ?? 0);
}

/** The same, but 0 only when all has gone. */
export function unsentBy(driver: Driver): number {
  return queuedBy(driver) || Number(!driver.isDrained);
}

export function isSent(driver: Driver): boolean {
  return driver.isDrained && unsentBy(driver) === 0;
}
