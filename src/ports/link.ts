// The symbolic link under which a virtual port appears. It never takes another file's place.
import { readlinkSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { fileError } from "../lines/os/errno.ts";
import { quoted } from "../termios/error.ts";
import { unlinkIfKilled } from "./aftercare.ts";

/** Where a virtual port appears. */
export interface Place {
  readonly path: string;
  /** Makes the path lead to a pty, in the place of any earlier one. */
  show(pty: string): void;
  remove(): void;
}

export class Link implements Place {
  readonly path: string;
  readonly #given: string;
  /** Where the link leads, and how to call off its removal after a SIGKILL. */
  #made: { target: string; callOff: () => void } | undefined;

  constructor(path: string) {
    this.path = resolve(path);
    this.#given = path;
  }

  show(target: string): void {
    try {
      if (this.#made === undefined) symlinkSync(target, this.path);
      else if (this.#isOurs()) {
        symlinkSync(target, `${this.path}.${process.pid}`);
        renameSync(`${this.path}.${process.pid}`, this.path);
      }
    } catch (error) {
      throw fileError(error, `cannot create ${quoted(this.#given)}`);
    }
    this.#made?.callOff();
    this.#made = { target, callOff: unlinkIfKilled(this.path, target) };
  }

  remove(): void {
    if (this.#isOurs()) rmSync(this.path, { force: true });
    this.#made?.callOff();
    this.#made = undefined;
  }

  /** Someone may have removed the link, or put a file of their own there. */
  #isOurs(): boolean {
    try {
      return readlinkSync(this.path) === this.#made?.target;
    } catch {
      return false;
    }
  }
}
