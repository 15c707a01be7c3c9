// Talking to the terminal emulator behind a line, in escape sequences.
import { readSync } from "node:fs";
import { openDevice } from "../../../lines/host/host-line.ts";
import type { Line } from "../../../lines/line.ts";
import { NO_DATA, Op } from "../../../lines/os/bridge.ts";
import { writeAll } from "../../../lines/os/files.ts";
import { nodePlatform } from "../../../lines/os/node-platform.ts";
import { borrow } from "../keyboard.ts";
import type { Finding } from "./diagnosis.ts";

/** Asks for the size outright, and then where the cursor stops in the far corner, with origin mode off meanwhile. */
const SIZE_QUESTION = "\x1b[18t\x1b7\x1b[?6l\x1b[9999;9999H\x1b[6n\x1b8";
// biome-ignore-start lint/suspicious/noControlCharactersInRegex: the answers are escape sequences
const CURSOR_ANSWER = /\x1b\[(\d{1,4});(\d{1,4})R/;
const SIZE_ANSWER = /\x1b\[8;(\d{1,4});(\d{1,4})t/;
const MODE_ANSWER = /\x1b\[\?(\d{1,4});([12])\$y/g;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: the answers are escape sequences

/** What a crashed program leaves behind: the private modes, and whether it is their being on that is wrong. */
const LEFTOVERS = [
  {
    id: "alternate-screen",
    problem: "The alternate screen is on: nothing can be scrolled back",
    modes: [1049, 1047, 47],
    on: true,
  },
  { id: "mouse", problem: "The mouse types garbage", modes: [9, 1000, 1002, 1003], on: true },
  { id: "cursor", problem: "The cursor is hidden", modes: [25], on: false },
];

const RESET = [
  // Mouse reports in all their forms, focus reports, bracketed paste.
  ...[9, 1000, 1002, 1003, 1005, 1006, 1015, 1004, 2004].map((mode) => `\x1b[?${mode}l`),
  // Leaving the alternate screen restores the saved cursor. Entering it first saves one, in case we are not there.
  "\x1b[?1049h\x1b[?1049l",
  // No margins, with the cursor kept in its place, and no insert mode.
  "\x1b7\x1b[?69l\x1b[r\x1b8\x1b[4l",
  // A visible cursor, wrapping, plain cursor keys and keypad, plain text, ASCII.
  "\x1b[?25h\x1b[?7h\x1b[?1l\x1b>\x1b[0m\x1b(B\x0f",
].join("");

/** The line may be open only for reading. Another user's terminal may be usable only through the descriptor we have. */
function withWritable<Result>(line: Line, use: (fd: number) => Result): Result {
  let fd = line.fd;
  try {
    fd = openDevice(nodePlatform, `/dev/fd/${line.fd}`, true);
  } catch {
    return use(fd);
  }
  try {
    return use(fd);
  } finally {
    nodePlatform.call(Op.close, fd, 0, NO_DATA);
  }
}

function send(line: Line, text: string): void {
  withWritable(line, (fd) => writeAll(fd, Buffer.from(text)));
}

/** What arrives until `end` matches, or the time is up. Undefined if it could not be asked. */
function ask(line: Line, question: string, end: RegExp, milliseconds: number): string | undefined {
  const restore = borrow(line, { icanon: 0, echo: 0, isig: 0, iuclc: 0, olcuc: 0, flusho: 0, min: 0, time: 0 });
  try {
    // Reading the answer would swallow what has been typed ahead.
    if (nodePlatform.call(Op.inputQueue, line.fd, 0, NO_DATA) > 0) return undefined;
    send(line, question);
    const deadline = Date.now() + milliseconds;
    const byte = Buffer.alloc(1);
    let answer = "";
    while (!end.test(answer) && Date.now() < deadline) {
      if (
        nodePlatform.call(Op.pollInput, line.fd, deadline - Date.now() + 1, NO_DATA) <= 0 ||
        readSync(line.fd, byte) === 0
      )
        break;
      answer = answer.slice(-400) + byte.toString("latin1");
    }
    return answer;
  } finally {
    restore();
  }
}

export interface Survey {
  /** Rows and columns. */
  size: number[] | undefined;
  /** Undefined if the emulator does not tell its modes. */
  findings: Finding[] | undefined;
}

export function surveyEmulator(line: Line, milliseconds: number): Survey {
  // Apple's Terminal prints the end of a question about modes.
  const asked = process.env.TERM_PROGRAM === "Apple_Terminal" ? [] : LEFTOVERS.flatMap(({ modes }) => modes);
  const answer =
    ask(line, asked.map((mode) => `\x1b[?${mode}$p`).join("") + SIZE_QUESTION, CURSOR_ANSWER, milliseconds) ?? "";
  const [stated, corner] = [SIZE_ANSWER, CURSOR_ANSWER].map((form) => form.exec(answer)?.slice(1).map(Number));
  // tmux 3.3 states the width first. Margins, on the other hand, can only make the corner seem higher.
  const size = corner !== undefined && stated?.[1] === corner[1] ? stated : corner;
  const told = new Map([...answer.matchAll(MODE_ANSWER)].map(([, mode, value]) => [Number(mode), value === "1"]));
  const findings = LEFTOVERS.filter(({ modes, on }) => modes.some((mode) => told.get(mode) === on)).map(
    ({ id, problem }) => ({
      id,
      problem,
      cause: "a program ended without resetting the emulator",
      mend: new Map(),
    }),
  );
  return { size: size?.includes(0) ? undefined : size, findings: told.size > 0 ? findings : undefined };
}

/** Origin mode cannot be ended without moving the cursor, so that is done only if the emulator tells where it is. */
export function resetEmulator(line: Line, milliseconds: number): void {
  send(line, RESET);
  if (milliseconds === 0) return;
  const [, row, column] = CURSOR_ANSWER.exec(ask(line, "\x1b[6n", CURSOR_ANSWER, milliseconds) ?? "") ?? [];
  if (row !== undefined) send(line, `\x1b[?6l\x1b[${row};${column}H`);
}

/** The byte that the next key sends, after a prompt. */
export function askKey(line: Line, prompt: string, milliseconds: number): number | undefined {
  const answer = ask(line, prompt, /[\s\S]/, milliseconds);
  // The rest of a key that sends several bytes.
  nodePlatform.call(Op.flush, line.fd, 0, NO_DATA);
  send(line, "\r\n");
  return answer ? answer.charCodeAt(0) : undefined;
}
