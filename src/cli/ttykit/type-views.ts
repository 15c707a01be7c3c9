// The two ways in which `ttykit type` shows what happened.
import { isatty } from "node:tty";
import { isControl } from "../../discipline/characters.ts";
import { caretNotation } from "../../termios/notation.ts";
import { print } from "../output.ts";
import { colour, printLines, terminalNewline } from "./console.ts";
import type { Observer } from "./typing.ts";

const CHUNK = 65536;

export interface View extends Observer {
  key(byte: number): void;
  /** The effects of the keys so far are in. `pause` says that no key follows at once. */
  settled(pause: boolean): void;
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
    key: () => {},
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

function inC(bytes: Uint8Array): string {
  const shown = (byte: number): string =>
    byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, "0")}`;
  return Array.from(bytes, (byte) => ESCAPES[byte] ?? shown(byte)).join("");
}

const WIDTHS = [16, 26, 24];

/** A row for each run of plain keys, and for each key that does something else. */
export function tableView(): View {
  let [keys, screen] = ["", ""];
  let [reads, signals]: string[][] = [[], []];
  let special = false;
  const printRow = (cells: string[], paint = (text: string): string => text): void =>
    printLines(
      [
        paint(
          cells
            .map((cell, index) => `${cell}  `.padEnd(WIDTHS[index] ?? 0))
            .join("")
            .trimEnd(),
        ),
      ],
      terminalNewline(),
    );
  const flush = (): void => {
    if (keys + screen !== "" || reads.length + signals.length > 0)
      printRow([keys, screen && `"${screen}"`, reads.join(" "), colour.yellow(signals.join(" "))]);
    [keys, screen, reads, signals, special] = ["", "", [], [], false];
  };
  printRow(["typed", "screen gets", "program reads", "signals"], colour.bold);
  return {
    key: (byte) => {
      if (isControl(byte)) flush();
      special = isControl(byte);
      keys += caretNotation(byte);
    },
    screen: (bytes) => {
      screen += inC(bytes);
    },
    read: (bytes) => reads.push(bytes.length === 0 ? "end of file" : `"${inC(bytes)}"`),
    signal: (name) => signals.push(name),
    settled: (pause) => {
      if (pause || special || reads.length > 0 || keys.length >= WIDTHS[0] - 4) flush();
    },
    finish: flush,
  };
}
