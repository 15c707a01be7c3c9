// How RFC 2217 words settings, wires and errors.
import type { Values } from "../../termios/settings.ts";
import type { Signals } from "../remote.ts";
import { Code } from "./telnet.ts";

/** Values of the control command. Each group begins with the value that only asks. */
export const Control = { flow: 0, break: 4, dtr: 7, rts: 10, inboundFlow: 13, end: 20 };
export const LineState = { parity: 0x04, framing: 0x08, break: 0x10 };
/** By the value of the purge command. */
export const PURGED = [undefined, "input", "output", "both"] as const;

const PARITIES: Values[] = [
  { parenb: 0 },
  { parenb: 1, parodd: 1, cmspar: 0 },
  { parenb: 1, parodd: 0, cmspar: 0 },
  { parenb: 1, parodd: 1, cmspar: 1 },
  { parenb: 1, parodd: 0, cmspar: 1 },
];
const FLOWS: Values[] = [
  { crtscts: 0, ixon: 0, ixoff: 0 },
  { crtscts: 0, ixon: 1, ixoff: 1 },
  { crtscts: 1, ixon: 0, ixoff: 0 },
];

export const FRAMING_CODES = [Code.speed, Code.size, Code.parity, Code.stopBits];

/** The number for a line's settings, in one of those commands or for flow control. */
export function numberFor(code: number, values: Values): number {
  const { ospeed = 0, csize = 3, cstopb, crtscts, ixon, ixoff } = values;
  if (code === Code.speed) return ospeed;
  if (code === Code.size) return csize + 5;
  if (code === Code.stopBits) return cstopb ? 2 : 1;
  if (code === Code.control) return crtscts ? 3 : ixon && ixoff ? 2 : 1;
  return (
    1 + PARITIES.findIndex((each) => Object.entries(each).every(([name, value]) => values[name as "parenb"] === value))
  );
}

/** Nothing for 0, which only asks, and for what is out of range. One and a half stop bits count as two. */
export function valuesFor(code: number, number: number): Values {
  if (code === Code.speed) return number > 0 ? { ospeed: number } : {};
  if (code === Code.size) return number >= 5 && number <= 8 ? { csize: number - 5 } : {};
  if (code === Code.stopBits) return number >= 1 && number <= 3 ? { cstopb: Number(number > 1) } : {};
  return (code === Code.control ? FLOWS : PARITIES)[number - 1] ?? {};
}

const WIRE_BITS = { cts: 0x10, dsr: 0x20, ri: 0x40, cd: 0x80 };

/** The upper half has the wires, and the lower half which of them have changed. */
export function modemState(signals: Signals, before: number): number {
  const levels = Object.entries(WIRE_BITS).reduce((all, [wire, bit]) => all | (signals[wire as "cd"] ? bit : 0), 0);
  return levels | ((levels ^ before) >> 4);
}

export function signalsIn(state: number): Signals {
  const has = (wire: keyof Signals): boolean => (state & WIRE_BITS[wire]) !== 0;
  return { cts: has("cts"), dsr: has("dsr"), cd: has("cd"), ri: has("ri") };
}
