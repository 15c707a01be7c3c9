import { readFileSync } from "node:fs";

export interface Job {
  name: string;
  group: number;
  /** The number of its controlling terminal's device, and that terminal's foreground group. */
  terminal: number;
  foreground: number;
}

/** From Linux's /proc. It throws if there is no such process. */
export function jobOf(pid: number): Job {
  const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
  const end = stat.lastIndexOf(")");
  const [, , group, , terminal, foreground] = stat
    .slice(end + 2)
    .split(" ")
    .map(Number);
  return { name: stat.slice(stat.indexOf("(") + 1, end), group, terminal, foreground };
}
