// What `ttykit run` needs to stand between a shell and a command: passing signals on, and handing the line to and fro.
import { constants } from "node:os";
import { NO_DATA, Op } from "../../lines/bridge.ts";
import { type Line, putBack } from "../../lines/line.ts";
import { nodePlatform } from "../../lines/node-platform.ts";
import type { Termios } from "../../termios/state.ts";
import { note } from "./console.ts";

export const RELAYED = ["SIGINT", "SIGQUIT", "SIGTSTP", "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2", "SIGALRM"] as const;
/** The terminal sends these to the command as well, and it must not get them twice. */
const FROM_KEYBOARD: string[] = ["SIGINT", "SIGQUIT", "SIGTSTP"];
const FOREGROUND_POLL_MILLISECONDS = 100;

/** The bridge's answer, or -1 where there is none: a simulated line does not need it. */
export function ask(operation: number, fd: number, argument: number): number {
  try {
    return nodePlatform.call(operation, fd, argument, NO_DATA);
  } catch {
    return -1;
  }
}

/** A line that is lent to a command, and taken back whenever the command stops or ends. */
export class Loan {
  private readonly line: Line;
  private readonly original: Termios;
  private readonly window: boolean;
  /** The command's own settings, while it does not have the line. */
  private parked: Termios | undefined;

  constructor(line: Line, window: boolean) {
    this.line = line;
    this.window = window;
    this.original = line.read();
  }

  takeBack(): void {
    if (this.parked !== undefined) return;
    try {
      this.parked = this.line.read();
      // A command that was killed may have left another group in the foreground.
      ask(Op.blockTtou, -1, 1);
      putBack(this.line, this.original, this.window);
    } catch (error) {
      note(`the settings were not restored: ${(error as Error).message}`);
    } finally {
      ask(Op.blockTtou, -1, 0);
    }
  }

  /** After `bg` the terminal is the shell's, so this waits for `fg`. */
  lendAgain(): void {
    if (this.parked === undefined) return;
    if (ask(Op.isForeground, this.line.fd, 0) === 0) {
      setTimeout(() => this.lendAgain(), FOREGROUND_POLL_MILLISECONDS).unref();
      return;
    }
    putBack(this.line, this.parked, this.window);
    this.parked = undefined;
  }
}

/** Takes a signal's default action, and returns if that was to stop and the process has been continued. */
export function raise(signal: NodeJS.Signals): void {
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

export class Relay {
  pid: number | undefined;
  interrupted = false;

  listen(signal: NodeJS.Signals): void {
    const number = constants.signals[signal];
    process.on(signal, () => {
      const childHasIt = FROM_KEYBOARD.includes(signal) && ask(Op.sentByProcess, -1, number) === 0;
      if (!childHasIt) this.send(signal);
      else if (signal === "SIGINT") this.interrupted = true;
    });
    ask(Op.watchSender, -1, number);
  }

  send(signal: NodeJS.Signals): void {
    try {
      if (this.pid !== undefined) process.kill(this.pid, signal);
    } catch {
      // It has just ended.
    }
  }
}
