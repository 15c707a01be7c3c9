// An end of a cable that has no line of its own: a real port, a port on the network, or a recording.
import type { Arrival } from "../discipline/wire/arrivals.ts";
import type { ModemInputs } from "../discipline/wire/modem.ts";
import type { SettingName } from "../termios/names.generated.ts";
import type { Queue } from "../termios/port.ts";
import type { Values } from "../termios/settings.ts";
import { get } from "../termios/state.ts";
import type { Termios } from "../termios/termios.ts";
import { withValues } from "../termios/translate.ts";

/** The settings that pass through a straight cable. The rest are the business of the line at its near end. */
export const PASSED: SettingName[] = [
  "ospeed",
  "csize",
  "parenb",
  "parodd",
  "cmspar",
  "cstopb",
  "crtscts",
  "ixon",
  "ixoff",
  "ixany",
  "start",
  "stop",
];

export function passedOf(state: Termios, names = PASSED): Values {
  return Object.fromEntries(names.map((name) => [name, get(state, name)]));
}

/** A port has one rate for both directions. */
export function withPassed(state: Termios, values: Values): Termios {
  return withValues(state, values.ospeed === undefined ? values : { ...values, ispeed: values.ospeed });
}

export type Signals = Pick<ModemInputs, "cts" | "dsr" | "cd" | "ri">;

/** What a remote can do to the near end. */
export interface Near {
  readonly isOpen: boolean;
  /** The bytes are only borrowed. After false, no more is to come until `resume`. */
  arrive(arrivals: Arrival[]): boolean;
  signals(signals: Signals): void;
  /** The remote has turned out to have other settings than it was given. */
  kept(values: Values): void;
  /** There may be room, or an answer has come. */
  changed(): void;
  lost(cause: string): void;
}

export interface Remote {
  /** In messages and traces. */
  readonly name: string;
  /** Those of PASSED that it has at first. */
  readonly firstSettings: Values;
  start(near: Near): void;
  /** The bytes are only borrowed. While it is full, no more are to be written. */
  write(bytes: Uint8Array): void;
  readonly isFull: boolean;
  resume(): void;
  close(): void;

  /** How much is yet to leave it. That may take a system call or a question to find out. */
  unsent?(): number;
  /** Gives what it has kept instead, as far as that is known at once. */
  configure?(values: Values): Values;
  /** Whether it is yet to say what it has kept. */
  readonly isAsking?: boolean;
  setWires?(dtr: boolean, rts: boolean): void;
  setBreak?(on: boolean): void;
  flush?(queue: Queue): void;
  /** Looks at its wires now. */
  refresh?(): void;
  /** The near end has been opened. */
  opened?(): void;
}
