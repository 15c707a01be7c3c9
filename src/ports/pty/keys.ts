// The keys that act on output. Where the kernel edits a line's input, the output still waits in the simulated driver,
// so these are carried out there, on their way to the pty.
import type { Driver } from "../../discipline/driver.ts";
import type { CharName } from "../../termios/names.generated.ts";
import { DISABLED } from "../../termios/notation.ts";
import { get, isOn } from "../../termios/state.ts";
import type { Termios } from "../../termios/termios.ts";

const SIGNALS = { intr: "SIGINT", quit: "SIGQUIT", susp: "SIGTSTP" };
type Key = "start" | "stop" | "lnext" | keyof typeof SIGNALS;

export class Keys {
  readonly #driver: Driver;
  readonly #keys = new Array<Key | undefined>(256).fill(undefined);
  readonly #anyResumes: boolean;
  readonly #signalFlushes: boolean;
  #isLiteral = false;

  /** Undefined if no key acts under these settings. */
  static under(settings: Termios, driver: Driver): Keys | undefined {
    const acts = (isOn(settings, "ixon") || isOn(settings, "isig")) && !isOn(settings, "extproc");
    return acts ? new Keys(settings, driver) : undefined;
  }

  private constructor(settings: Termios, driver: Driver) {
    this.#driver = driver;
    this.#anyResumes = isOn(settings, "ixany");
    this.#signalFlushes = !isOn(settings, "noflsh");
    // The last wins.
    const acting: (Key & CharName)[] = [
      ...(isOn(settings, "icanon") && isOn(settings, "iexten") ? (["lnext"] as const) : []),
      ...(isOn(settings, "isig") ? (["susp", "quit", "intr"] as const) : []),
      ...(isOn(settings, "ixon") ? (["stop", "start"] as const) : []),
    ];
    for (const key of acting) if (get(settings, key) !== DISABLED) this.#keys[get(settings, key)] = key;
  }

  /** Gives the bytes without the start and stop characters, which would stop the pty as well. */
  take(bytes: Uint8Array): Uint8Array {
    const { transmitter } = this.#driver;
    const runs: Uint8Array[] = [];
    let start = 0;
    for (let at = 0; at < bytes.length; at++) {
      const key = this.#isLiteral ? undefined : this.#keys[bytes[at]];
      this.#isLiteral = key === "lnext";
      if (key === "start" || key === "stop") {
        transmitter.stopByKey(key === "stop");
        runs.push(bytes.subarray(start, at));
        start = at + 1;
      } else if (key !== undefined && key !== "lnext") this.#signal(SIGNALS[key]);
      else if (this.#anyResumes && transmitter.isStopped) transmitter.stopByKey(false);
    }
    if (start === 0) return bytes;
    this.#driver.settle();
    return Buffer.concat([...runs, bytes.subarray(start)]);
  }

  /** The kernel sends the signal. The line only tells of it. */
  #signal(name: string): void {
    const driver = this.#driver;
    if (this.#signalFlushes) driver.flush("output");
    driver.transmitter.stopByKey(false);
    driver.jobs.signalForeground(name, true);
    driver.settle();
  }
}
