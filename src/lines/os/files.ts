// Reading and writing descriptors and small files, synchronously and within limits.
import { closeSync, openSync, readSync, statSync, writeSync } from "node:fs";
import { LARGEST_INPUT, tooLarge } from "../../formats/text.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import { codeOf, fileError } from "./errno.ts";

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A descriptor that someone else made non-blocking is waited for, and left as it is. */
function waitIfBusy(error: unknown): boolean {
  const busy = codeOf(error) === "EAGAIN" || codeOf(error) === "EINTR";
  if (busy) sleep(2);
  return busy;
}

export function writeAll(fd: number, bytes: Uint8Array): void {
  let written = 0;
  while (written < bytes.length) {
    try {
      written += writeSync(fd, bytes, written, bytes.length - written);
    } catch (error) {
      if (!waitIfBusy(error)) throw error;
    }
  }
}

/** Reads what is there, waiting for at least a byte. 0 is the end. */
export function readSome(fd: number, buffer: Uint8Array, offset: number): number {
  while (true) {
    try {
      return readSync(fd, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      if (!waitIfBusy(error)) throw error;
    }
  }
}

/** Reads to the end, and gives up as soon as the limit is passed. */
export function readDescriptor(fd: number, label: string): Uint8Array {
  const buffer = new Uint8Array(LARGEST_INPUT + 1);
  let length = 0;
  try {
    for (let count = 1; count > 0; length += count) {
      if (length > LARGEST_INPUT) throw tooLarge(label);
      count = readSome(fd, buffer, length);
    }
  } catch (error) {
    throw fileError(error, `cannot read ${label}`);
  }
  return buffer.slice(0, length);
}

export function readPath(path: string): Uint8Array {
  let fd = -1;
  try {
    fd = openSync(path, "r");
    return readDescriptor(fd, quoted(path));
  } catch (error) {
    throw fileError(error, `cannot read ${quoted(path)}`);
  } finally {
    if (fd >= 0) closeSync(fd);
  }
}

/** For files that may be written back. Opening a device or a pipe could block, or start a modem. */
export function readRegularFile(path: string): Uint8Array {
  try {
    if (!statSync(path).isFile()) throw new TssttyError(`${quoted(path)} is not a regular file`);
  } catch (error) {
    throw fileError(error, `cannot read ${quoted(path)}`);
  }
  return readPath(path);
}
