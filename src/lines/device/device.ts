// A simulated line with a path that real programs can open.
import type { ChildProcess, SpawnOptions } from "node:child_process";
import { readlinkSync, renameSync, symlinkSync, unlinkSync } from "node:fs";
import { resolve } from "node:path";
import type { Driver } from "../../discipline/driver.ts";
import { failure, quoted } from "../../termios/error.ts";
import { fileError } from "../os/errno.ts";
import type { Carrier } from "./carrier.ts";
import { Switchboard } from "./switchboard.ts";

export class Device {
  readonly carrier: Carrier;
  readonly switchboard = Switchboard.shared();
  readonly #link: string | undefined;
  #target: string | undefined;
  readonly #atExit = (): void => this.close();

  /** `link` is made as a symbolic link to the pty, and never takes another file's place. */
  constructor(driver: Driver, link?: string) {
    this.carrier = this.switchboard.add(driver);
    this.#link = link === undefined ? undefined : resolve(link);
    process.on("exit", this.#atExit);
    if (this.#link === undefined) return;
    try {
      symlinkSync(this.carrier.pty.path, this.#link);
    } catch (error) {
      this.close();
      throw fileError(error, `cannot create ${quoted(`${link}`)}`);
    }
    this.#target = this.carrier.pty.path;
    this.carrier.onRenewed = () => this.#relink();
  }

  get path(): string {
    return this.#link ?? this.carrier.pty.path;
  }

  spawn(program: string, words: readonly string[], options: SpawnOptions, controlling = false): ChildProcess {
    if (this.carrier.driver.relay !== this.carrier) throw failure("EBADF", "the device has been closed");
    return this.switchboard.spawn(program, words, options, controlling);
  }

  /** Programs that still have it open get a hang-up. */
  close(): void {
    process.off("exit", this.#atExit);
    this.#ifOurs(unlinkSync);
    this.#target = undefined;
    this.switchboard.remove(this.carrier);
  }

  #relink(): void {
    this.#ifOurs((link) => {
      symlinkSync(this.carrier.pty.path, `${link}.${process.pid}`);
      renameSync(`${link}.${process.pid}`, link);
      this.#target = this.carrier.pty.path;
    });
  }

  /** Someone may have removed the link, or put a file of their own there. */
  #ifOurs(act: (link: string) => void): void {
    try {
      if (this.#link !== undefined && readlinkSync(this.#link) === this.#target) act(this.#link);
    } catch {
      // Then it is not ours to touch.
    }
  }
}
