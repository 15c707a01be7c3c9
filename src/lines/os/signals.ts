// Signals and job control, where Node's own interfaces fall short.
import { closeSync } from "node:fs";
import { NO_DATA } from "./bridge.ts";
import { addon } from "./node-platform.ts";

/** The operations of signals.c, in the order of its enum. */
const OPERATIONS = [
  "alarm",
  "blockTtou",
  "jobChange",
  "watchSender",
  "sentByProcess",
  "processGroup",
  "guard",
  "unguard",
  "trap",
  "wakeWith",
] as const;

export const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** The answer, which is negative on failure and where there is no bridge: a simulated line does not need one. */
export function signalCall(
  operation: (typeof OPERATIONS)[number],
  argument = 0,
  fd = -1,
  data: Uint8Array = NO_DATA,
): number {
  try {
    return addon().signals(OPERATIONS.indexOf(operation), fd, argument, data);
  } catch {
    return -1;
  }
}

/** Makes a system call that blocks for longer than this fail with EINTR. */
export function within<Result>(milliseconds: number, call: () => Result): Result {
  signalCall("alarm", Math.min(Math.max(1, Math.ceil(milliseconds)), 0x7fffffff));
  try {
    return call();
  } finally {
    signalCall("alarm", 0);
  }
}

/** Changes the terminal even from the background, where a killed command may have left this process. */
export function evenInBackground(change: () => void): void {
  signalCall("blockTtou", 1);
  try {
    change();
  } finally {
    signalCall("blockTtou", 0);
  }
}

/** Takes a signal's default action, and returns if that was to stop and the process has been continued. */
export function raise(signal: NodeJS.Signals): void {
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

/** What has happened to a child since this was last asked. */
export function jobChange(pid: number): "stopped" | "continued" | undefined {
  return ([undefined, "stopped", "continued"] as const)[signalCall("jobChange", pid)];
}

/** Stops this process, so that a shell sees the job stop. It goes on when it is continued, or on Linux when the child is. */
export function stopWith(child: number): void {
  const waker = signalCall("wakeWith", child);
  raise("SIGTSTP");
  if (waker >= 0) closeSync(waker);
}
