import type { Clock } from "../../discipline/clock.ts";
import { openAsLeader } from "../../discipline/descriptor.ts";
import { Driver } from "../../discipline/driver.ts";
import { listener } from "../../discipline/wire/far-end.ts";
import type { Termios } from "../../termios/termios.ts";

export interface Observer {
  screen(bytes: Buffer): void;
  read(bytes: Buffer): void;
  signal(name: string): void;
}

export interface Typist {
  /** How far keys can be typed together, with the same effects as one by one. */
  runEnd(keys: Uint8Array, start: number): number;
  type(keys: Uint8Array): void;
}

const READ_SIZE = 65536;
const LONGEST_RUN = 256;

/** A line with a program on it that is always reading, also after an end of file. */
export function startTyping(state: Termios, clock: Clock, observer: Observer): Typist {
  const driver = new Driver(state, clock, false, listener(observer.screen), ({ signal }) => observer.signal(signal));
  openAsLeader(driver).readOn(READ_SIZE, (_error, bytes) => {
    observer.read(bytes);
    return true;
  });
  // Without icanon each key is a read of its own, and what an ACK means depends on the echo so far.
  const inLines = driver.modes.canonical && !driver.modes.on.ienqak;
  return {
    runEnd: (keys, start) => {
      const last = Math.min(keys.length, start + LONGEST_RUN) - 1;
      let at = start;
      while (inLines && at < last && driver.receiver.isPlain(keys[at])) at++;
      return at + 1;
    },
    type: (keys) => {
      driver.receiver.receive(keys, 0, false);
      driver.settle();
    },
  };
}
