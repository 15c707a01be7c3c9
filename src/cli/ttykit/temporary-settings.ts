import { fstatSync } from "node:fs";
import type { Line } from "../../lines/line.ts";
import { putBack } from "../../lines/line.ts";
import { NO_DATA, Op } from "../../lines/os/bridge.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { evenInBackground, signalCall } from "../../lines/os/signals.ts";
import type { Termios } from "../../termios/termios.ts";
import { note } from "./console.ts";
import type { Stops } from "./supervision.ts";

const FOREGROUND_POLL_MILLISECONDS = 100;

/** Settings that a line has for one command. The earlier ones are restored whenever the command stops or ends. */
export class TemporarySettings implements Stops {
  /** The command's environment, which tells a nested `run` of this one. */
  readonly env: NodeJS.ProcessEnv;
  readonly #line: Line;
  readonly #original: Termios;
  readonly #window: boolean;
  /** Within one job, the outermost `run` on a line sees to stops alone. Two would race when the job goes on. */
  readonly #isNested: boolean;
  /** The command's own settings, while it does not have the line. */
  #parked: Termios | undefined;

  constructor(line: Line, window: boolean) {
    this.#line = line;
    this.#window = window;
    this.#original = line.read();
    const key = `${signalCall("processGroup")}:${line.fd < 0 ? encodeURIComponent(line.label) : deviceOf(line.fd)}`;
    const outer = process.env.TTYKIT_LOANS?.split(" ") ?? [];
    this.#isNested = outer.includes(key);
    this.env = { ...process.env, TTYKIT_LOANS: [...outer, key].join(" ") };
  }

  restore(): void {
    if (this.#parked !== undefined) return;
    try {
      this.#parked = this.#line.read();
      evenInBackground(() => putBack(this.#line, this.#original, this.#window));
    } catch (error) {
      note(`the settings were not restored: ${(error as Error).message}`);
    }
  }

  stopped(): void {
    if (!this.#isNested) this.restore();
  }

  /** After `bg` the terminal is the shell's, so this waits for `fg`. */
  continued(): void {
    if (this.#parked === undefined) return;
    if (foregroundOn(this.#line.fd) === 0) {
      setTimeout(() => this.continued(), FOREGROUND_POLL_MILLISECONDS).unref();
      return;
    }
    putBack(this.#line, this.#parked, this.#window);
    this.#parked = undefined;
  }
}

/** 1 in the foreground, 0 in the background, and negative if the line is not the controlling terminal. */
function foregroundOn(fd: number): number {
  return fd < 0 ? -1 : nodePlatform.call(Op.isForeground, fd, 0, NO_DATA);
}

/** The controlling terminal has two names, its own and /dev/tty. */
function deviceOf(fd: number): string {
  return foregroundOn(fd) >= 0 ? "tty" : `${fstatSync(fd).rdev}`;
}
