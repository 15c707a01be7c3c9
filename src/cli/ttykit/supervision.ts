// Standing between a shell and a command: passing signals on, and reporting how the command ended.
import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import { codeOf, fileError } from "../../lines/os/errno.ts";
import { disownStandardStreams, nodePlatform } from "../../lines/os/node-platform.ts";
import { FATAL_SIGNALS, jobChange, raise, signalCall, stopWith } from "../../lines/os/signals.ts";
import { quoted } from "../../termios/error.ts";
import { note } from "./console.ts";

const RELAYED = ["SIGINT", "SIGQUIT", "SIGTSTP", "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2", "SIGALRM"] as const;
/** The terminal sends these to the command as well, and it must not get them twice. */
const FROM_KEYBOARD: string[] = ["SIGINT", "SIGQUIT", "SIGTSTP"];

export interface Ending {
  /** As a shell reports it. */
  status: number;
  signal?: NodeJS.Signals;
  /** Whether Ctrl-C ended it. */
  interrupted?: boolean;
}

/** What to do when the command stops, before this process stops too, and when both go on. */
export interface Stops {
  stopped(): void;
  continued(): void;
}

/** The status for a command that could not be started, which is reported. A kernel that cannot serve it is our own failure. */
export function notStarted(program: string, cause: unknown): Ending {
  if (codeOf(cause) === "UNSUPPORTED") throw cause;
  const error = fileError(cause, `cannot run ${quoted(program)}`);
  note(error.message);
  return { status: error.code === "ENOENT" ? 127 : 126 };
}

export function endingOf(code: number | null, signal: NodeJS.Signals | null): Ending {
  return signal === null ? { status: code ?? 0 } : { status: 128 + constants.signals[signal], signal };
}

/** A command that has been started. It has no id if that failed. */
export interface Running {
  pid: number | undefined;
  kill(signal: NodeJS.Signals): void;
  ending: Promise<Ending>;
}

export function running(child: ChildProcess, program: string): Running {
  const ending = new Promise<Ending>((resolve) => {
    child.on("error", (error) => child.pid === undefined && resolve(notStarted(program, error)));
    child.on("exit", (code, signal) => resolve(endingOf(code, signal)));
  });
  return { pid: child.pid, kill: (signal) => child.kill(signal), ending };
}

/** Waits for a command that shares this process's terminal. Its signals are this process's until it ends. */
export async function supervise(start: () => Running, program: string, stops?: Stops): Promise<Ending> {
  let child: Running | undefined;
  let interrupted = false;
  let isStopped = false;
  const listeners = new Map<NodeJS.Signals, () => void>();
  const listen = (signal: NodeJS.Signals, listener: () => void): void => {
    listeners.set(signal, listener);
    process.on(signal, listener);
  };
  const relay = (signal: NodeJS.Signals): void => {
    const number = constants.signals[signal];
    listen(signal, () => {
      const childHasIt = FROM_KEYBOARD.includes(signal) && signalCall("sentByProcess", number) === 0;
      if (!childHasIt) child?.kill(signal);
      else if (signal === "SIGINT") interrupted = true;
    });
    signalCall("watchSender", number);
  };
  // Whichever of the two is continued, the other goes on too.
  const goOn = (): void => {
    if (!isStopped) return;
    isStopped = false;
    stops?.continued();
    child?.kill("SIGCONT");
  };
  for (const signal of RELAYED) relay(signal);
  listen("SIGCONT", goOn);
  listen("SIGCHLD", () => {
    if (child?.pid === undefined) return;
    const change = jobChange(child.pid);
    if (change === "continued") goOn();
    if (change !== "stopped") return;
    isStopped = true;
    stops?.stopped();
    stopWith(child.pid);
    relay("SIGTSTP");
  });
  try {
    child = start();
    const ending = await child.ending;
    return { ...ending, interrupted: interrupted && ending.signal === "SIGINT" };
  } catch (error) {
    return notStarted(program, error);
  } finally {
    for (const [signal, listener] of listeners) process.off(signal, listener);
  }
}

/** This process's status for an ending. A shell leaves a loop on Ctrl-C only if its child died of the signal. */
export function statusOf(ending: Ending): number {
  if (ending.interrupted) raise("SIGINT");
  return ending.status;
}

/**
 * Runs `work`, and `tidy` if a signal is about to end the process meanwhile. While a command is being
 * supervised, the signal is the command's.
 */
export async function tidyOnSignal<Result>(tidy: () => void, work: () => Promise<Result>): Promise<Result> {
  const listener = (signal: NodeJS.Signals): void => {
    if (process.listenerCount(signal) > 1) return;
    tidy();
    // Node's own handling of the signal would put the standard streams' terminal back as it was at the start.
    disownStandardStreams();
    raise(signal);
    // The first process of a PID namespace is not ended by its own signal.
    nodePlatform.exit(128 + constants.signals[signal]);
  };
  for (const signal of FATAL_SIGNALS) process.on(signal, listener);
  try {
    return await work();
  } finally {
    for (const signal of FATAL_SIGNALS) process.off(signal, listener);
  }
}
