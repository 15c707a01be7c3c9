// The record of what passes over cables: bytes, settings, wires and breaks.
import type { Driver } from "../discipline/driver.ts";
import { settingsOf } from "../termios/state.ts";
import { summaryOf } from "../termios/summary.ts";
import type { Termios } from "../termios/termios.ts";
import type { End } from "./end.ts";

export type Event =
  | { event: "bytes"; to: string; hex: string }
  | { event: "open" | "close" }
  | { event: "settings"; summary: string }
  | { event: "wires"; dtr: boolean; rts: boolean }
  | { event: "signals"; cts: boolean; dsr: boolean; cd: boolean; ri: boolean }
  | { event: "break"; on: boolean }
  | { event: "warning"; message: string };

/** One of the JSON lines. The time is in seconds since the start. */
export type Entry = { time: number; port: string } & Event;

/** Bytes that follow each other closely share an entry. */
const [GATHER_MILLISECONDS, MOST_GATHERED] = [20, 4096];

interface Gathered {
  from: string;
  to: string;
  time: number;
  parts: Uint8Array[];
  size: number;
  timer: NodeJS.Timeout;
}

function framingOf({ state }: Driver): string {
  return summaryOf(settingsOf(state)).split(",")[0];
}

export class Trace {
  readonly #write: (entry: Entry) => void;
  readonly #start = performance.now();
  #gathered: Gathered | undefined;
  #warned = "";

  constructor(write: (entry: Entry) => void) {
    this.#write = write;
  }

  record(port: string, event: Event, time = this.#now()): void {
    this.flush();
    this.#write({ time, port, ...event });
  }

  bytes(from: string, to: string, bytes: Uint8Array): void {
    if (this.#gathered?.from !== from) this.flush();
    const timer = this.#gathered?.timer ?? setTimeout(() => this.flush(), GATHER_MILLISECONDS);
    this.#gathered ??= { from, to, time: this.#now(), parts: [], size: 0, timer };
    this.#gathered.parts.push(bytes);
    this.#gathered.size += bytes.length;
    if (this.#gathered.size >= MOST_GATHERED) this.flush();
  }

  flush(): void {
    if (this.#gathered === undefined) return;
    const { from, to, time, parts, timer } = this.#gathered;
    clearTimeout(timer);
    this.#gathered = undefined;
    this.record(from, { event: "bytes", to, hex: Buffer.concat(parts).toString("hex") }, time);
  }

  /** Records all that an end does. `onBytes` is called before each run of bytes. */
  follow({ name, driver }: End, to: string, onBytes = (): void => {}): void {
    driver.chip.monitor = {
      sent: (bytes) => {
        onBytes();
        this.bytes(name, to, bytes);
      },
      breakChanged: (on) => this.record(name, { event: "break", on }),
    };
    this.#followState(name, driver);
  }

  /** Gives the check that warns, once for each disagreement, when bytes are about to be garbled. */
  mismatchCheck(from: End, to: End, [a, b]: End[]): () => void {
    let checked: Termios[] = [];
    return () => {
      to.driver.relay?.refresh();
      if (!to.driver.isOpen || (checked[0] === from.driver.state && checked[1] === to.driver.state)) return;
      checked = [from.driver.state, to.driver.state];
      const isKnown = [a, b].every(({ driver }) => driver.relay?.isFramingKnown !== false);
      const [first, second] = [a, b].map(({ driver }) =>
        framingOf(driver)
          .split(" ", isKnown ? undefined : 1)
          .join(" "),
      );
      const sides = `${a.name} is at ${first} and ${b.name} is at ${second}`;
      if (first !== second && sides !== this.#warned)
        this.record(from.name, { event: "warning", message: `the two ends disagree on speed or framing: ${sides}` });
      this.#warned = sides;
    };
  }

  #followState(name: string, driver: Driver): void {
    let [isOpen, state, summary, wires] = [driver.isOpen, driver.state, "", "false false"];
    driver.keepTrying(() => {
      const { dtr, rts } = driver.modem.outputs();
      const opens = driver.isOpen && !isOpen;
      if (driver.isOpen !== isOpen) this.record(name, { event: opens ? "open" : "close" });
      if (driver.state !== state || opens) {
        const now = summaryOf(settingsOf(driver.state));
        if (now !== summary) this.record(name, { event: "settings", summary: now });
        summary = now;
      }
      if (`${dtr} ${rts}` !== wires) this.record(name, { event: "wires", dtr, rts });
      [isOpen, state, wires] = [driver.isOpen, driver.state, `${dtr} ${rts}`];
      return false;
    });
  }

  #now(): number {
    return Math.round(1000 * (performance.now() - this.#start)) / 1e6;
  }
}
