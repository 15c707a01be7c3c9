// Talking to the terminal emulator behind a line, in escape sequences.
import { readSync } from "node:fs";
import { openDevice } from "../../lines/host/host-line.ts";
import { applyChanges, type Line, putBack, settingChanges } from "../../lines/line.ts";
import { NO_DATA, Op } from "../../lines/os/bridge.ts";
import { writeAll } from "../../lines/os/files.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { settingsFrom } from "../../termios/settings.ts";

/** Asks for the size outright, and then, for terminals that ignore that, where the cursor stops in the far corner. */
const SIZE_QUESTION = "\x1b[18t\x1b7\x1b[9999;9999H\x1b[6n\x1b8";
// biome-ignore-start lint/suspicious/noControlCharactersInRegex: the answers are escape sequences
const CURSOR_ANSWER = /\x1b\[(\d{1,4});(\d{1,4})R/;
const SIZE_ANSWER = /\x1b\[8;(\d{1,4});(\d{1,4})t/;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: the answers are escape sequences

const RESET = [
  // Mouse reports in all their forms, focus reports, bracketed paste.
  ...[9, 1000, 1002, 1003, 1005, 1006, 1015, 1004, 2004].map((mode) => `\x1b[?${mode}l`),
  // Leaving the alternate screen restores the saved cursor. Entering it first saves one, in case we are not there.
  "\x1b[?1049h\x1b[?1049l",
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

export function resetEmulator(line: Line): void {
  withWritable(line, (fd) => writeAll(fd, Buffer.from(RESET)));
}

/** Rows and columns as the terminal gives them, or undefined if it does not answer in time. */
export function askSize(line: Line, milliseconds: number): number[] | undefined {
  const before = line.read();
  const quiet = settingsFrom({ icanon: 0, echo: 0, isig: 0, iuclc: 0, olcuc: 0, min: 0, time: 0 });
  try {
    applyChanges(line, "now", line.system, settingChanges(quiet, "pass"));
    // Reading the answer would swallow what has been typed ahead.
    if (nodePlatform.call(Op.inputQueue, line.fd, 0, NO_DATA) > 0) return undefined;
    withWritable(line, (fd) => writeAll(fd, Buffer.from(SIZE_QUESTION)));
    const deadline = Date.now() + milliseconds;
    const byte = Buffer.alloc(1);
    let answer = "";
    while (!CURSOR_ANSWER.test(answer) && Date.now() < deadline) {
      if (
        nodePlatform.call(Op.pollInput, line.fd, deadline - Date.now() + 1, NO_DATA) <= 0 ||
        readSync(line.fd, byte) === 0
      )
        break;
      answer = answer.slice(-60) + byte.toString("latin1");
    }
    const size = (CURSOR_ANSWER.exec(answer) ?? SIZE_ANSWER.exec(answer))?.slice(1).map(Number);
    return size?.includes(0) ? undefined : size;
  } finally {
    putBack(line, before, false);
  }
}
