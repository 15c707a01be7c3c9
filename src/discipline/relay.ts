// What stands between a driver and a real program: a virtual port's pty, with queues and settings of its own.
import type { Queue } from "../termios/port.ts";
import type { Termios } from "../termios/termios.ts";

/** Takes bytes that need no driver. */
export interface Sink {
  /** Whether some of what it was given is still waiting. */
  readonly isFull: boolean;
  /** The bytes are only borrowed. `onRoom` is called once, when a sink that this has filled is not full any more. */
  pass(bytes: Uint8Array, onRoom: () => void): void;
}

export interface Relay {
  readonly input: Sink;
  /** False where the program may have asked for another character size or parity than the state has. */
  readonly isFramingKnown: boolean;
  /** Learns of what programs have done to the line without asking. To be called before input is given to the driver. */
  refresh(): void;
  /** The same without flushes, for bytes that go straight to `input`, which sees to those. */
  refreshSettings(): void;
  /** The same for the window size, which has no bearing on input. */
  refreshWindow(): void;
  /** Takes a new state, and gives the part of it on which the driver is to act. */
  share(state: Termios): Termios;
  /** Bytes that have been read from the driver, and not yet by the program. */
  unread(): number;
  /** Offers those back, the last first, for as long as `accept` gives true. */
  giveBack(accept: (bytes: Uint8Array) => boolean): void;
  flush(queue: Queue): void;
  signal(name: string): void;
}
