import type { Clock } from "../../discipline/clock.ts";
import { openAsLeader } from "../../discipline/descriptor.ts";
import { Driver } from "../../discipline/driver.ts";
import type { Termios } from "../../termios/state.ts";

export interface Observer {
  screen(bytes: Buffer): void;
  read(bytes: Buffer): void;
  signal(name: string): void;
}

const READ_SIZE = 65536;

/** A line with a program on it that is always reading, also after an end of file. Gives the function that types one key. */
export function startTyping(state: Termios, clock: Clock, observer: Observer): (key: Uint8Array) => void {
  const nothing = (): void => {};
  const farEnd = {
    receive: observer.screen,
    hasRoom: () => true,
    isListening: () => true,
    idle: nothing,
    breakChanged: nothing,
    settled: nothing,
  };
  const driver = new Driver(state, clock, false, farEnd, ({ signal }) => observer.signal(signal));
  openAsLeader(driver).readOn(READ_SIZE, (_error, bytes) => {
    observer.read(bytes);
    return true;
  });
  return (key) => {
    driver.receiver.receive(key, 0, false);
    driver.settle();
  };
}
