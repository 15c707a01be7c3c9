// Small processes that outlive the server, and do what it no longer can. src/launcher/ is their program.
import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, constants, openSync } from "node:fs";
import { closeOwned, portCall, socketPair } from "../lines/os/port-calls.ts";
import type { Termios } from "../termios/termios.ts";
import { encodeTermios, TERMIOS_SIZE } from "./linux-view.ts";
import { launcherPath } from "./serving/launch.ts";

/** In a session of its own, so that a signal to the server's whole group passes it by. */
export function startHelper(job: "pass" | "unlink" | "restore" | "mount", fd: number, terminal?: number): ChildProcess {
  const child = spawn(launcherPath(), [job], {
    stdio: [terminal ?? "ignore", "ignore", "ignore", fd],
    detached: true,
    cwd: "/",
  });
  child.on("error", () => {}).unref();
  return child;
}

/** Descendants that outlive the server keep the filter. This lets their requests reach their other terminals until the last has ended. */
export function passCallsOn(listener: number): void {
  if (portCall("hasHungUp", listener) === 0) startHelper("pass", listener);
}

/** Gives the function that calls the job off. A second call does nothing. */
function ifKilled(job: "unlink" | "restore", messages: Uint8Array[], terminal?: number): () => void {
  const [ours, theirs] = socketPair();
  for (const message of messages) portCall("write", ours, 0, message);
  const helper = startHelper(job, theirs, terminal);
  closeOwned(theirs);
  let isWaiting = true;
  return () => {
    if (!isWaiting) return;
    isWaiting = false;
    if (helper.pid !== undefined) helper.kill("SIGKILL");
    closeOwned(ours);
  };
}

/** A link that stayed would soon lead to someone else's pty, since the kernel uses the numbers again. */
export function unlinkIfKilled(link: string, target: string): () => void {
  return ifKilled("unlink", [Buffer.from(target), Buffer.from(link)]);
}

const termiosOf = (state: Termios): Buffer => encodeTermios(state).subarray(0, TERMIOS_SIZE);

/** For standard input. A shell that has set the terminal up for itself meanwhile is not disturbed. */
export function restoreIfKilled(first: Termios, borrowed: Termios): () => void {
  return ifKilled("restore", [termiosOf(borrowed), termiosOf(first)], 0);
}

/** Only the first byte of the input modes is compared, since the program changes the rest. */
export function restoreDeviceIfKilled(fd: number, first: Termios, borrowed: Termios): () => void {
  const own = openSync(`/proc/self/fd/${fd}`, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
  // Node makes a child's standard input blocking, so the child gets an open file of its own.
  const callOff = ifKilled("restore", [termiosOf(borrowed).subarray(0, 1), termiosOf(first)], own);
  closeSync(own);
  return callOff;
}
