import { readFileSync } from "node:fs";

export interface Job {
  name: string;
  group: number;
  session: number;
  /** The number of its controlling terminal's device, and that terminal's foreground group. */
  terminal: number;
  foreground: number;
}

/** From Linux's /proc. It throws if there is no such process. */
export function jobOf(pid: number): Job {
  const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
  const end = stat.lastIndexOf(")");
  const [, , group, session, terminal, foreground] = stat
    .slice(end + 2)
    .split(" ")
    .map(Number);
  return { name: stat.slice(stat.indexOf("(") + 1, end), group, session, terminal, foreground };
}

/** Sets of signals, each with bit 0 for signal 1. */
export interface Signals {
  /** Sent to this thread, and to its whole process. */
  pending: bigint;
  shared: bigint;
  blocked: bigint;
  ignored: bigint;
  isMainThread: boolean;
}

export function signalsOf(thread: number): Signals {
  const status = readFileSync(`/proc/${thread}/status`, "latin1");
  const field = (name: string): string => new RegExp(`^${name}:\\s*(\\w+)`, "m").exec(status)?.[1] ?? "0";
  const [pending, shared, blocked, ignored] = ["SigPnd", "ShdPnd", "SigBlk", "SigIgn"].map((name) =>
    BigInt(`0x${field(name)}`),
  );
  return { pending, shared, blocked, ignored, isMainThread: Number(field("Tgid")) === thread };
}
