// How ttykit prints.
import { isatty } from "node:tty";
import chalk, { Chalk } from "chalk";
import { escaped } from "../../termios/error.ts";
import { print, tell } from "../output.ts";

export const COMMAND = "ttykit";

/** Chalk sees to terminals and FORCE_COLOR, but does not know NO_COLOR. */
export const colour = process.env.NO_COLOR ? new Chalk({ level: 0 }) : chalk;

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
  return isatty(1) ? "\r\n" : "\n";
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
