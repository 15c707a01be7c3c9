// Reads a trace file, a line at a time, and gives it as the script for one of its ports.
import { constants, fstatSync, openSync, readSync } from "node:fs";
import { resolve } from "node:path";
import { detectMarking } from "../formats/text.ts";
import { fileError } from "../lines/os/errno.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import type { Signals } from "./remote.ts";

const [CHUNK, LONGEST_LINE] = [256 * 1024, 4 * 1024 * 1024];
const MOST_PORTS = 1000;
const DECODERS = { bytes: "utf-8", utf16le: "utf-16le", utf16be: "utf-16be" };
/** Each event, and the members that it has to have as true or false. */
const EVENTS: Record<string, string[]> = {
  bytes: [],
  open: [],
  close: [],
  settings: [],
  warning: [],
  wires: ["dtr", "rts"],
  signals: ["cts", "dsr", "cd", "ri"],
  break: ["on"],
};

type Line = { line: number; time?: number; port: string; to?: string; event: string; bytes?: Buffer } & Signals &
  Record<"dtr" | "rts" | "on", boolean>;

/** What the program is to send, or what is to happen to it. The time is in seconds. */
export type Cue = { line: number; time: number | undefined } & (
  | { kind: "expect" | "reply"; bytes: Buffer }
  | { kind: "signals"; signals: Signals }
  | { kind: "break" | "open" }
);

function bytesOf({ hex, text }: { hex?: unknown; text?: unknown }): Buffer {
  if ((hex === undefined) === (text === undefined)) throw new Error('it needs either "hex" or "text"');
  if (typeof text === "string") return Buffer.from(text);
  if (typeof hex !== "string") throw new Error('its "hex" or "text" is not a string');
  const digits = hex.includes(" ") ? hex.replaceAll(" ", "") : hex;
  const bytes = Buffer.from(digits, "hex");
  if (2 * bytes.length !== digits.length) throw new Error('its "hex" is not pairs of hexadecimal digits');
  return bytes;
}

function parseLine(text: string, line: number): Line {
  let entry: Record<string, unknown> | null = null;
  try {
    entry = text.startsWith("{") ? JSON.parse(text) : null;
  } catch {
    // V8's own message quotes the line, which may be long.
  }
  if (entry === null) throw new Error("it is not a JSON object");
  if (entry.text !== undefined && text.includes("\ufffd"))
    throw new Error('its "text" is not in UTF-8; save it so, or use "hex"');
  const { port, to = "", time = 0, event = "bytes" } = entry;
  if (typeof port !== "string" || typeof to !== "string") throw new Error('it needs the name of a "port"');
  if (typeof time !== "number" || !(time >= 0 && time < 2 ** 31))
    throw new Error('its "time" is not a number of seconds');
  if (typeof event !== "string" || !Object.hasOwn(EVENTS, event))
    throw new Error(`its "event" is not one of ${Object.keys(EVENTS).join(", ")}`);
  for (const name of EVENTS[event])
    if (typeof entry[name] !== "boolean") throw new Error(`its "${name}" is not true or false`);
  return Object.assign(entry, {
    line,
    event,
    bytes: event === "bytes" ? bytesOf(entry) : undefined,
  }) as unknown as Line;
}

export class Recording {
  readonly label: string;
  readonly #fd: number;
  /** The port whose part the program takes, the one at the other end of its cable, and whether the trace shows its opens. */
  readonly #own: string;
  readonly #peer: string | undefined;
  readonly #showsOpens: boolean;

  /** Reads all of the file once, so that a bad line is refused before anything starts. */
  constructor(file: string, path: string) {
    this.label = quoted(file);
    try {
      // A pipe could not be read twice, and this open does not wait for one.
      this.#fd = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
      if (!fstatSync(this.#fd).isFile()) throw new TssttyError(`${this.label} is not a regular file`);
    } catch (error) {
      throw fileError(error, `cannot read ${this.label}`);
    }
    const ports = new Map<string, { peer?: string; showsOpens?: boolean }>();
    const about = (name: string): { peer?: string; showsOpens?: boolean } => {
      if (!ports.has(name) && ports.size === MOST_PORTS)
        throw new TssttyError(`${this.label} has more than the limit of ${MOST_PORTS} ports`);
      if (!ports.has(name)) ports.set(name, {});
      return ports.get(name) ?? {};
    };
    for (const { port, to, event } of this.#lines()) {
      // A device's wires are recorded before the program has opened its port.
      if (event !== "signals") about(port).showsOpens ||= event === "open";
      if (to !== undefined) [about(port).peer, about(to).peer] = [to, port];
    }
    const names = [...ports.keys()];
    if (names.length === 0) throw new TssttyError(`${this.label} holds no trace`);
    this.#own =
      names.find((name) => name === path) ?? names.find((name) => resolve(name) === resolve(path)) ?? names[0];
    this.#peer = about(this.#own).peer;
    this.#showsOpens = about(this.#own).showsOpens === true;
  }

  isFile({ dev, ino }: { dev: number; ino: number }): boolean {
    const own = fstatSync(this.#fd);
    return own.dev === dev && own.ino === ino;
  }

  /** What came while the recorded port was closed never reached its program, and is left out. */
  *cues(): Generator<Cue, undefined> {
    let isOpen = !this.#showsOpens;
    for (const { line, time, port, to = this.#own, event, bytes, ...wires } of this.#lines()) {
      const isOwn = port === this.#own;
      if (isOwn && (event === "open" || event === "close")) isOpen = event === "open";
      if (isOwn && event === "open") yield { kind: "open", line, time };
      if (isOwn && bytes !== undefined) yield { kind: "expect", bytes, line, time };
      if (this.#peer === undefined ? isOwn : port !== this.#peer) continue;
      const { dtr, rts, cts, dsr, cd, ri, on } = wires;
      if (bytes !== undefined && isOpen && to === this.#own) yield { kind: "reply", bytes, line, time };
      else if (event === "break" && on && isOpen) yield { kind: "break", line, time };
      else if (event === "signals") yield { kind: "signals", signals: { cts, dsr, cd, ri }, line, time };
      else if (event === "wires")
        yield { kind: "signals", signals: { cts: rts, dsr: dtr, cd: dtr, ri: false }, line, time };
    }
  }

  *#lines(): Generator<Line> {
    const buffer = Buffer.allocUnsafe(CHUNK);
    let [position, number, rest] = [0, 0, ""];
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    for (let count = 1; count > 0; position += count) {
      count = readSync(this.#fd, buffer, 0, CHUNK, position);
      decoder ??= new TextDecoder(DECODERS[detectMarking(buffer.subarray(0, count)).encoding]);
      const texts = (rest + decoder.decode(buffer.subarray(0, count), { stream: count > 0 })).split(/\r?\n|\r(?!$)/);
      rest = count > 0 && (texts.at(-1) as string).length <= LONGEST_LINE ? (texts.pop() as string) : "";
      for (const text of texts) {
        number++;
        try {
          if (text.length > LONGEST_LINE) throw new Error("it is longer than the limit of 4 MB");
          if (text.trim() !== "") yield parseLine(text.trim(), number);
        } catch (error) {
          throw new TssttyError(`${this.label}, line ${number}: ${(error as Error).message}`);
        }
      }
    }
  }
}
