// How ttykit prints.
import { fstatSync, statSync } from "node:fs";
import { escaped } from "../../termios/error.ts";
import { print, tell } from "../output.ts";

export const COMMAND = "ttykit";

/** Near enough for a choice of style. node:tty, which the libraries for colour load too, would add a sixth to the start. */
function toScreen(): boolean {
  const output = fstatSync(1);
  return output.isCharacterDevice() && output.rdev !== statSync("/dev/null").rdev;
}

const hasColour = !process.env.NO_COLOR && process.env.TERM !== "dumb" && toScreen();

function style(on: number, off: number): (text: string) => string {
  return (text) => (hasColour && text !== "" ? `\x1b[${on}m${text}\x1b[${off}m` : text);
}

export const colour = {
  bold: style(1, 22),
  dim: style(2, 22),
  red: style(31, 39),
  green: style(32, 39),
  yellow: style(33, 39),
  cyan: style(36, 39),
};

export function note(message: string | undefined): void {
  tell(COMMAND, message);
}

/** `newline` is for a terminal that may not return the carriage by itself. */
export function printLines(lines: string[], newline = "\n"): void {
  print(lines.map((line) => line + newline).join(""));
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value, undefined, 2)}\n`);
}

export function terminalNewline(): string {
  return toScreen() ? "\r\n" : "\n";
}

/** Rows with their columns lined up, indented. `paint` colours a padded cell. */
export function columns(rows: string[][], paint: (cell: string, column: number) => string): string[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => escaped(row[column]).length)));
  const cell = (row: string[], column: number): string =>
    escaped(row[column]).padEnd(column < row.length - 1 ? widths[column] : 0);
  return rows.map((row) => `  ${row.map((_, column) => paint(cell(row, column), column)).join("  ")}`);
}

/** Such as "a, b or c". */
export function alternatives(words: string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} or ${words.at(-1)}` : words[0];
}

/** Lines of at most 78 columns. */
export function paragraph(text: string): string[] {
  return text.match(/\S.{0,77}(?= |$)/g) ?? [];
}
