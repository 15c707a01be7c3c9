// The standard streams, by descriptor: on a terminal, Node's own streams have side effects.
import { wholeNumber } from "../dialects/values.ts";
import { readWindow } from "../lines/host/host-line.ts";
import type { Platform } from "../lines/os/bridge.ts";
import { fileError } from "../lines/os/errno.ts";
import { writeAll } from "../lines/os/files.ts";
import { escaped, TssttyError } from "../termios/error.ts";

/** What a shell reports for a command that SIGPIPE ended. */
const BROKEN_PIPE_STATUS = 141;

export function print(text: string): void {
  printBytes(Buffer.from(text));
}

export function printBytes(bytes: Uint8Array): void {
  try {
    writeAll(1, bytes);
  } catch (error) {
    throw fileError(error, "cannot write to standard output");
  }
}

export function printError(text: string): void {
  try {
    writeAll(2, Buffer.from(text));
  } catch {
    // There is nowhere left to report it.
  }
}

/** Prints a message, if there is one. */
export function tell(command: string, message: string | undefined): void {
  if (message !== undefined) printError(`${command}: ${message}\n`);
}

/** Reports an error, and gives the exit status. A closed pipe is no news. */
export function fail(command: string, error: Error, status: number): number {
  if (error instanceof TssttyError) {
    if (error.code === "EPIPE") return BROKEN_PIPE_STATUS;
    tell(command, error.message);
  } else {
    tell(command, `internal error: ${escaped(error.message)}`);
  }
  return status;
}

/** As with GNU stty: the width of standard output if that is a terminal, else COLUMNS, else 80. */
export function reportWidth(platform: Platform): number {
  const columns = terminalColumns(platform);
  if (columns > 0) return columns;
  const asked = wholeNumber(process.env.COLUMNS ?? "", true);
  return asked > 0 ? asked : 80;
}

function terminalColumns(platform: Platform): number {
  try {
    return readWindow(platform, 1)[1];
  } catch {
    // A simulated line's report does not need the bridge.
    return 0;
  }
}
