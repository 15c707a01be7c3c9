// A simulated line with a path that real programs can open.
import type { ChildProcess, SpawnOptions } from "node:child_process";
import { readlinkSync, renameSync, symlinkSync, unlinkSync } from "node:fs";
import { resolve } from "node:path";
import type { Driver } from "../../discipline/driver.ts";
import { failure, quoted } from "../../termios/error.ts";
import { fileError } from "../os/errno.ts";
import type { Carrier } from "./carrier.ts";
import { unlinkIfKilled } from "./survivors.ts";
import { Switchboard } from "./switchboard.ts";

export class Device {
  readonly carrier: Carrier;
  readonly switchboard = Switchboard.shared();
  readonly #link: string | undefined;
  /** Where the link leads, and how to call off its removal after a SIGKILL. */
  #linked: { target: string; callOff: () => void } | undefined;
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
    this.#noteLink(this.#link);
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
    this.#noteLink(undefined);
    this.switchboard.remove(this.carrier);
  }

  #relink(): void {
    this.#ifOurs((link) => {
      symlinkSync(this.carrier.pty.path, `${link}.${process.pid}`);
      renameSync(`${link}.${process.pid}`, link);
      this.#noteLink(link);
    });
  }

  #noteLink(link: string | undefined): void {
    const target = this.carrier.pty.path;
    this.#linked?.callOff();
    this.#linked = link === undefined ? undefined : { target, callOff: unlinkIfKilled(link, target) };
  }

  /** Someone may have removed the link, or put a file of their own there. */
  #ifOurs(act: (link: string) => void): void {
    try {
      if (this.#link !== undefined && readlinkSync(this.#link) === this.#linked?.target) act(this.#link);
    } catch {
      // Then it is not ours to touch.
    }
  }
}
