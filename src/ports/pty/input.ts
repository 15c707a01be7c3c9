// Carries a line's input from its driver into the pty, from which programs read it.
import { NOTHING } from "../../discipline/bytes.ts";
import type { Descriptor } from "../../discipline/descriptor.ts";
import type { Driver } from "../../discipline/driver.ts";
import type { Sink } from "../../discipline/relay.ts";
import { get } from "../../termios/state.ts";
import { Keys } from "./keys.ts";
import { PTY_CHUNK, type Pty } from "./pty.ts";
import type { SharedSettings } from "./settings.ts";

/** What Linux buffers in front of a port's line discipline. Beyond it, a paced line without flow control loses input. */
const MOST_BACKLOG = 640 * 1024;

export class Input implements Sink {
  readonly #driver: Driver;
  readonly #pty: Pty;
  readonly #settings: SharedSettings;
  readonly #followFlushes: () => void;
  #keys: Keys | undefined;
  /** What the pty has had no room for. */
  #backlog: Uint8Array[] = [];
  #backlogSize = 0;
  #descriptor: Descriptor | undefined;
  /** Ends the read that waits in the driver, if there is one. */
  #withdraw: (() => void) | undefined;
  #onRoom: (() => void) | undefined;

  constructor(driver: Driver, pty: Pty, settings: SharedSettings, followFlushes: () => void) {
    this.#driver = driver;
    this.#pty = pty;
    this.#settings = settings;
    this.#followFlushes = followFlushes;
  }

  get isFull(): boolean {
    return this.#backlogSize > 0;
  }

  /** What has left the driver, and no program has read. */
  get unread(): number {
    return this.#backlogSize + this.#pty.unread;
  }

  /** Whether flow control has to know how far the program has read. */
  get isRegulated(): boolean {
    const { on } = this.#driver.modes;
    return this.#driver.paced && (on.ixoff || on.crtsxoff || on.rtsxoff || on.dtrxoff || on.isxoff);
  }

  /** To be called after each change of settings. */
  configure(): void {
    const settings = this.#settings;
    this.#keys = settings.isKernelAtWork ? Keys.under(settings.onPty, this.#driver) : undefined;
    if (get(settings.onPty, "ixon") === 0 && settings.isKernelAtWork) this.#driver.transmitter.resume();
  }

  /** Reads through this descriptor from now on, or through none. */
  readFrom(descriptor: Descriptor | undefined): void {
    this.#withdraw?.();
    this.#withdraw = undefined;
    this.#descriptor = descriptor;
  }

  pass(bytes: Uint8Array, onRoom: () => void): void {
    this.#driver.chip.counts.received += bytes.length;
    const rest = this.#write(bytes);
    if (rest.length === 0) return;
    // An earlier flush must not be taken for one of these bytes.
    this.#followFlushes();
    this.#keep(rest);
    this.#onRoom = onRoom;
  }

  /** Moves on what there is room for. `hasRoom` says that a program has read, so that the pty may take more. */
  advance(hasRoom: boolean): void {
    const wasFull = this.isFull;
    if (hasRoom) this.#deliver();
    this.#read();
    // A stream fills the pty again and again, so the watch stays until it has once been needless.
    if (this.#waitsForProgram) this.#pty.watchRoom(true);
    else if (hasRoom && !wasFull) this.#pty.watchRoom(false);
    if (!this.isFull) this.#tellOfRoom();
  }

  /** Before the pty is closed. */
  close(): void {
    this.readFrom(undefined);
    this.clear();
    queueMicrotask(() => this.#tellOfRoom());
  }

  /** Forgets what is not in the pty yet. */
  clear(): void {
    this.#backlog = [];
    this.#backlogSize = 0;
  }

  /** Offers all that programs have not read, the last first. What `accept` refuses is delivered after all. */
  giveBack(accept: (bytes: Uint8Array) => boolean): void {
    const taken: Uint8Array[] = [];
    for (let bytes = this.#pty.takeUnread(); bytes.length > 0; bytes = this.#pty.takeUnread()) taken.push(bytes);
    const all = taken.concat(this.#backlog);
    while (all.length > 0 && accept(all[all.length - 1])) all.pop();
    this.#backlog = all;
    this.#backlogSize = all.reduce((size, bytes) => size + bytes.length, 0);
    this.#pty.remind();
  }

  get #waitsForProgram(): boolean {
    return this.isFull || this.isRegulated || (this.#withdraw === undefined && this.#descriptor !== undefined);
  }

  get #wantsMore(): boolean {
    // Under extproc the kernel does not keep lines apart, so the pty gets one at a time.
    if (this.#driver.modes.canonical) return !this.isFull && !this.#pty.hasUnread;
    return this.#backlogSize <= (this.#driver.paced ? MOST_BACKLOG : 0);
  }

  #deliver(): void {
    const backlog = this.#backlog;
    let done = 0;
    for (; done < backlog.length; done++) {
      const count = this.#pty.write(backlog[done]);
      this.#backlogSize -= count;
      if (count === backlog[done].length) continue;
      backlog[done] = backlog[done].subarray(count);
      break;
    }
    backlog.splice(0, done);
  }

  #tellOfRoom(): void {
    const onRoom = this.#onRoom;
    this.#onRoom = undefined;
    onRoom?.();
  }

  #read(): void {
    const descriptor = this.#descriptor;
    if (this.#withdraw !== undefined || descriptor === undefined || !this.#wantsMore) return;
    const take = (error: Error | undefined, bytes: Buffer): boolean => {
      const isLive = error === undefined && !this.#driver.modem.isDisconnected;
      // Under extproc, a lone end-of-file character reads as no bytes.
      if (isLive)
        this.#keep(
          this.#write(bytes.length > 0 ? bytes : Uint8Array.of(Math.max(get(this.#settings.onPty, "eof"), 0))),
        );
      if (isLive && this.#wantsMore) return true;
      this.#withdraw = undefined;
      if (isLive) this.#pty.watchRoom(true);
      return false;
    };
    // The read may be over before it has been posted.
    let withdraw = (): void => {};
    this.#withdraw = () => withdraw();
    withdraw = descriptor.readOn(PTY_CHUNK + 1, take, "for any byte");
  }

  /** Gives what the pty has had no room for. */
  #write(received: Uint8Array): Uint8Array {
    const bytes = this.#keys?.take(received) ?? received;
    const count = this.isFull ? 0 : this.#pty.write(bytes);
    return count === bytes.length ? NOTHING : bytes.subarray(count);
  }

  /** The bytes are only borrowed. */
  #keep(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.#backlog.push(Buffer.from(bytes));
    this.#backlogSize += bytes.length;
    this.#pty.watchRoom(true);
  }
}
