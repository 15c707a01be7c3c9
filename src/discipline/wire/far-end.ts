import type { Queue } from "../../termios/port.ts";
import type { Termios } from "../../termios/termios.ts";
import type { Framing } from "../modes.ts";
import type { Sink } from "../relay.ts";

/** A far end that stands for a port of its own, with settings and queues. */
export interface Beyond {
  /** Gives a new state as that port has kept it, as far as is known at once. */
  accept(state: Termios): Termios;
  /** Whether it is yet to say what it has kept. */
  readonly isAsking: boolean;
  unsent(): number;
  flush(queue: Queue): void;
  /** Looks at its wires now. */
  refresh(): void;
}

/** What is at the other end of the wire: a terminal, or another line. */
export interface FarEnd {
  receive(bytes: Buffer, framing: Framing, rate: number): void;
  /** The most that it takes at once. At 0 the sender waits. */
  room(): number;
  /** Whether it will make room by itself. */
  isListening(): boolean;
  /** Nothing more follows for now. */
  idle(): void;
  breakChanged(on: boolean): void;
  /** Called whenever the modem outputs may have changed. */
  settled(): void;
  /** Where bytes may be put directly, for as long as nothing on their way would touch them. */
  shortcut?(): Sink | undefined;
  readonly beyond?: Beyond;
}

/** A far end that takes everything, and only passes the bytes on. */
export function listener(receive: (bytes: Buffer) => void): FarEnd {
  const nothing = (): void => {};
  return {
    receive,
    room: () => Number.POSITIVE_INFINITY,
    isListening: () => true,
    idle: nothing,
    breakChanged: nothing,
    settled: nothing,
  };
}
