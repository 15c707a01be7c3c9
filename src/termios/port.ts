// A line's port: its modem lines, queues and flow, as opposed to its settings.

/** The TIOCM bits, which Linux, SunOS and BSD number alike. */
export const MODEM_BITS = { dtr: 0x002, rts: 0x004, cts: 0x020, cd: 0x040, dsr: 0x100, ri: 0x080 };
export type Signal = keyof typeof MODEM_BITS;
export const SIGNALS = Object.keys(MODEM_BITS) as Signal[];

export const QUEUES = ["input", "output", "both"] as const;
export type Queue = (typeof QUEUES)[number];
export type Direction = "input" | "output";

/** What a device cannot tell is undefined. */
export interface PortStatus {
  modem?: Record<Signal, boolean>;
  inputQueue: number;
  outputQueue: number;
  exclusive?: boolean;
  outputSuspended?: boolean;
}

export interface Port {
  status(): PortStatus;
  /** On a host line, only DTR and RTS. */
  setSignal(signal: Signal, on: boolean): void;
  setBreak(on: boolean): void;
  flush(queue: Queue): void;
  setFlow(direction: Direction, running: boolean): void;
  setExclusive(on: boolean): void;
}

export function signalsFrom(isRaised: (signal: Signal) => boolean): Record<Signal, boolean> {
  return Object.fromEntries(SIGNALS.map((signal) => [signal, isRaised(signal)])) as Record<Signal, boolean>;
}
