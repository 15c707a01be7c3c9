// What `ttykit pair --trace` shows.
import { openSync } from "node:fs";
import { isatty } from "node:tty";
import type { Driver } from "../../discipline/driver.ts";
import type { Tap } from "../../discipline/null-modem.ts";
import { fileError } from "../../lines/os/errno.ts";
import { writeAll } from "../../lines/os/files.ts";
import { escaped, quoted } from "../../termios/error.ts";
import { settingsOf } from "../../termios/state.ts";
import { summaryOf } from "../../termios/summary.ts";
import type { Termios } from "../../termios/termios.ts";
import { printError } from "../output.ts";
import { note } from "./console.ts";
import { inC } from "./type-views.ts";

type Entry =
  | { event: "bytes"; to: string; hex: string }
  | { event: "open" | "close" }
  | { event: "settings"; summary: string }
  | { event: "wires"; dtr: boolean; rts: boolean }
  | { event: "break"; on: boolean }
  | { event: "warning"; message: string };

/** Bytes that follow each other closely share an entry. */
const [GATHER_MILLISECONDS, MOST_GATHERED] = [20, 4096];

function inWords(port: string, entry: Entry): string {
  const onOff = (on: boolean): string => (on ? "on" : "off");
  if (entry.event === "bytes") return `${port} > ${entry.to}  "${inC(Buffer.from(entry.hex, "hex"))}"`;
  if (entry.event === "settings") return `${port}  ${entry.summary}`;
  if (entry.event === "wires") return `${port}  DTR ${onOff(entry.dtr)}, RTS ${onOff(entry.rts)}`;
  if (entry.event === "break") return `${port}  break ${onOff(entry.on)}`;
  return entry.event === "warning"
    ? `warning: ${entry.message}`
    : `${port}  ${entry.event === "open" ? "opened" : "closed"}`;
}

function framingOf({ state }: Driver): string {
  return summaryOf(settingsOf(state)).split(",")[0];
}

export class Trace {
  readonly #names: Map<Driver, string>;
  readonly #shows: boolean;
  #file: number | undefined;
  readonly #start = performance.now();
  #gathered: { from: Driver; time: number; parts: Buffer[]; size: number; timer: NodeJS.Timeout } | undefined;
  #warned = "";

  /** `shows` is for standard error, and `path` for JSON lines. */
  constructor(names: Map<Driver, string>, shows: boolean, path: string | undefined) {
    this.#names = names;
    this.#shows = shows;
    try {
      this.#file = path === undefined ? undefined : openSync(path, "w");
    } catch (error) {
      throw fileError(error, `cannot write ${quoted(`${path}`)}`);
    }
    for (const driver of names.keys()) this.#follow(driver);
  }

  tapOf(from: Driver): Tap {
    let checked: [Termios?, Termios?] = [];
    return {
      breakChanged: (on) => this.#record(from, { event: "break", on }),
      bytes: (bytes) => {
        const to = this.#other(from);
        if (to.isOpen && (checked[0] !== from.state || checked[1] !== to.state)) {
          checked = [from.state, to.state];
          this.#compare(from, to);
        }
        if (this.#gathered?.from !== from) this.flush();
        this.#gathered ??= {
          from,
          time: this.#now(),
          parts: [],
          size: 0,
          timer: setTimeout(() => this.flush(), GATHER_MILLISECONDS),
        };
        this.#gathered.parts.push(bytes);
        this.#gathered.size += bytes.length;
        if (this.#gathered.size >= MOST_GATHERED) this.flush();
      },
    };
  }

  flush(): void {
    if (this.#gathered === undefined) return;
    const { from, time, parts, timer } = this.#gathered;
    clearTimeout(timer);
    this.#gathered = undefined;
    this.#record(
      from,
      { event: "bytes", to: `${this.#names.get(this.#other(from))}`, hex: Buffer.concat(parts).toString("hex") },
      time,
    );
  }

  #other(driver: Driver): Driver {
    return [...this.#names.keys()].find((each) => each !== driver) ?? driver;
  }

  #now(): number {
    return Math.round(1000 * (performance.now() - this.#start)) / 1e6;
  }

  #compare(from: Driver, to: Driver): void {
    const sides = [...this.#names].map(([driver, name]) => `${name} is at ${framingOf(driver)}`).join(" and ");
    if (framingOf(from) !== framingOf(to) && sides !== this.#warned)
      this.#record(from, { event: "warning", message: `the two ends disagree on speed or framing: ${sides}` });
    this.#warned = sides;
  }

  #follow(driver: Driver): void {
    let [isOpen, state, summary, wires] = [driver.isOpen, driver.state, "", "false false"];
    driver.keepTrying(() => {
      const { dtr, rts } = driver.modem.outputs();
      const opens = driver.isOpen && !isOpen;
      if (driver.isOpen !== isOpen) this.#record(driver, { event: opens ? "open" : "close" });
      if (driver.state !== state || opens) {
        const now = summaryOf(settingsOf(driver.state));
        if (now !== summary) this.#record(driver, { event: "settings", summary: now });
        summary = now;
      }
      if (`${dtr} ${rts}` !== wires) this.#record(driver, { event: "wires", dtr, rts });
      [isOpen, state, wires] = [driver.isOpen, driver.state, `${dtr} ${rts}`];
      return false;
    });
  }

  #record(driver: Driver, entry: Entry, time = this.#now()): void {
    this.flush();
    const port = `${this.#names.get(driver)}`;
    if (this.#shows)
      printError(`${time.toFixed(3).padStart(8)}  ${escaped(inWords(port, entry))}${isatty(2) ? "\r\n" : "\n"}`);
    try {
      if (this.#file !== undefined) writeAll(this.#file, Buffer.from(`${JSON.stringify({ time, port, ...entry })}\n`));
    } catch (error) {
      this.#file = undefined;
      note(fileError(error, "the trace file ends here").message);
    }
  }
}
