// The two ways in which `ttykit type` shows what happened.
import { isatty } from "node:tty";
import { isControl } from "../../discipline/characters.ts";
import { caretNotation } from "../../termios/notation.ts";
import { print } from "../output.ts";
import { colour, terminalNewline } from "./console.ts";
import type { Observer } from "./typing.ts";

const CHUNK = 65536;

export interface View extends Observer {
  /** How far keys can be shown together. */
  runEnd(keys: Uint8Array, start: number): number;
  keys(keys: Buffer, start: number, end: number): void;
  /** The effects of the keys so far are in. `pause` says that no key follows at once. */
  settled(pause: boolean): void;
  /** Prints what it has held back. */
  show(): void;
  finish(): void;
}

/** The screen is printed as it comes, so that only the reads are held until the end. */
export function jsonView(): View {
  const atTerminal = isatty(0);
  const parts = { screen: '{"screen": "', reads: "", signals: "" };
  const held = { reads: [] as Buffer[], signals: [] as Buffer[] };
  const add = (list: "reads" | "signals", text: string): void => {
    parts[list] += `${parts[list] === "" && held[list].length === 0 ? "" : ", "}"${text}"`;
    if (parts[list].length < CHUNK) return;
    held[list].push(Buffer.from(parts[list]));
    parts[list] = "";
  };
  const printList = (start: string, list: "reads" | "signals"): void => {
    for (const text of [start, ...held[list], parts[list]]) print(text.toString());
  };
  return {
    runEnd: (keys) => keys.length,
    keys: () => {},
    show: () => {},
    screen: (bytes) => {
      parts.screen += bytes.toString("hex");
    },
    read: (bytes) => add("reads", bytes.toString("hex")),
    signal: (name) => add("signals", name),
    settled: () => {
      if (parts.screen.length < CHUNK || atTerminal) return;
      print(parts.screen);
      parts.screen = "";
    },
    finish: () => {
      printList(`${parts.screen}", "reads": [`, "reads");
      printList('], "signals": [', "signals");
      print("]}\n");
    },
  };
}

const ESCAPES: Record<number, string> = { 8: "\\b", 9: "\\t", 10: "\\n", 13: "\\r", 27: "\\e", 34: '\\"', 92: "\\\\" };

const IN_C = Array.from(
  { length: 256 },
  (_, byte) =>
    ESCAPES[byte] ??
    (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, "0")}`),
);
const AS_KEY = Array.from({ length: 256 }, (_, byte) => caretNotation(byte));

function spelt(bytes: Buffer, spellings: string[], start = 0, end = bytes.length): string {
  let text = "";
  for (let at = start; at < end; at++) text += spellings[bytes[at]];
  return text;
}

/** Bytes as they stand in a string of C. */
export function inC(bytes: Buffer): string {
  return spelt(bytes, IN_C);
}

const WIDTHS = [16, 26, 24];
const KEYS_IN_ROW = WIDTHS[0] - 4;

/** A row for each run of plain keys, and for each key that does something else. */
export function tableView(): View {
  const newline = terminalNewline();
  let [keys, screen, reads, signals, unprinted] = ["", "", "", "", ""];
  let special = false;
  const row = (...cells: string[]): string => {
    let text = "";
    for (let index = 0; index < cells.length; index++) text += `${cells[index]}  `.padEnd(WIDTHS[index] ?? 0);
    return text.trimEnd();
  };
  const show = (): void => {
    print(unprinted);
    unprinted = "";
  };
  const endRow = (): void => {
    const cells = [keys, screen && `"${screen}"`, reads.slice(1), signals && colour.yellow(signals.slice(1))];
    while (cells.at(-1) === "") cells.pop();
    if (cells.length > 0) unprinted += row(...cells) + newline;
    keys = screen = reads = signals = "";
    special = false;
    if (unprinted.length > CHUNK) show();
  };
  print(colour.bold(row("typed", "screen gets", "program reads", "signals")) + newline);
  return {
    runEnd: (typed, start) => {
      let at = start + 1;
      let width = keys.length + AS_KEY[typed[start]].length;
      if (isControl(typed[start])) return at;
      while (at < typed.length && width < KEYS_IN_ROW && !isControl(typed[at])) width += AS_KEY[typed[at++]].length;
      return at;
    },
    keys: (typed, start, end) => {
      if (isControl(typed[start])) endRow();
      special = isControl(typed[start]);
      keys += spelt(typed, AS_KEY, start, end);
    },
    screen: (bytes) => {
      screen += inC(bytes);
    },
    read: (bytes) => {
      reads += bytes.length === 0 ? " end of file" : ` "${inC(bytes)}"`;
    },
    signal: (name) => {
      signals += ` ${name}`;
    },
    settled: (pause) => {
      if (pause || special || reads !== "" || keys.length >= KEYS_IN_ROW) endRow();
    },
    show,
    finish: () => {
      endRow();
      show();
    },
  };
}
