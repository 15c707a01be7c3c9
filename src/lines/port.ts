// A port's waits. They never block the thread for long, so that a signal's handler can run.
import { setTimeout as delay } from "node:timers/promises";
import type { Port } from "../termios/port.ts";

/** Each wait tells whether it finished. It gives up once it has made no progress for `stall` milliseconds. */
export interface WaitingPort extends Port {
  drain(stall: number): Promise<boolean>;
  /** A break waits for output first. */
  sendBreak(duration: number, stall: number): Promise<boolean>;
}

const POLL_MILLISECONDS = 10;

/** Waits for something to count down to 0. Only a new low is progress, so that a steady writer cannot hold it for ever. */
export async function countDown(remaining: () => number, stall: number): Promise<boolean> {
  let lowest = Number.POSITIVE_INFINITY;
  let deadline = 0;
  for (let left = remaining(); left > 0; left = remaining()) {
    if (left < lowest) [lowest, deadline] = [left, performance.now() + stall];
    if (performance.now() >= deadline) return false;
    await delay(POLL_MILLISECONDS);
  }
  return true;
}

export function waitFor(condition: () => boolean, milliseconds: number): Promise<boolean> {
  return countDown(() => (condition() ? 0 : 1), milliseconds);
}
