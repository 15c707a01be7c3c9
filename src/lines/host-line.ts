import { systemNamed } from "../systems/index.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import { decodeSpeeds } from "../termios/speeds.ts";
import { defaultState, type Termios } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import { NO_DATA, Op, type Platform } from "./bridge.ts";
import { EINVAL, ENOTTY, errnoError } from "./errno.ts";
import type { Line, Write } from "./line.ts";

// `struct modes` of bridge.c: seven 32-bit numbers and 32 slots. Every supported host is little-endian.
const SLOTS_OFFSET = 28;
const MODES_SIZE = SLOTS_OFFSET + 32;
const WINDOW_SIZE = 8;
const WHEN = ["now", "drain", "flush"];

/** The system of this machine's terminals. Where they are not supported, simulated lines still need a default. */
export function hostSystem(): System {
  return systemNamed(process.platform === "darwin" ? "macos" : process.platform === "freebsd" ? "freebsd" : "linux");
}

function unpack(bytes: Uint8Array, offset: number, size: number): number {
  let value = 0;
  for (let index = size - 1; index >= 0; index--) value = value * 256 + bytes[offset + index];
  return value;
}

function pack(bytes: Uint8Array, values: number[], size: number): void {
  for (let index = 0; index < values.length * size; index++) {
    bytes[index] = (values[Math.floor(index / size)] >>> (8 * (index % size))) & 0xff;
  }
}

/** The window size of a descriptor, which is all zeros if it has none. */
export function readWindow(platform: Platform, fd: number): number[] {
  const bytes = new Uint8Array(WINDOW_SIZE);
  platform.call(Op.getWindow, fd, 0, bytes);
  return [0, 2, 4, 6].map((offset) => unpack(bytes, offset, 2));
}

export function openDevice(platform: Platform, path: string, writable: boolean): number {
  const fd = path.includes("\0") ? -EINVAL : platform.call(Op.open, -1, writable ? 1 : 0, Buffer.from(`${path}\0`));
  if (fd < 0) throw errnoError(-fd, `cannot open ${quoted(path)}`);
  return fd;
}

/** The terminal behind a descriptor, which is closed with the line if the line owns it. */
export function hostLine(platform: Platform, fd: number, label: string, owned: boolean): Line {
  const system = hostSystem();

  const read = (): Termios => {
    const bytes = new Uint8Array(MODES_SIZE);
    const result = platform.call(Op.get, fd, 0, bytes);
    if (result === -ENOTTY || result === -EINVAL) {
      const advice = fd === 0 ? "; use -F /dev/tty for the terminal that you are typing at" : "";
      throw new TssttyError(`${label} is not a terminal${advice}`, "ENOTTY");
    }
    if (result < 0) throw errnoError(-result, `cannot read ${label}`);
    const state = defaultState(system);
    for (let word = 0; word < 4; word++) state.words[word] = unpack(bytes, word * 4, 4);
    for (let slot = 0; slot < state.slots.length; slot++) state.slots[slot] = bytes[SLOTS_OFFSET + slot];
    state.ispeed = unpack(bytes, 16, 4);
    state.ospeed = unpack(bytes, 20, 4);
    state.line = unpack(bytes, 24, 4);
    state.window = readWindow(platform, fd);
    decodeSpeeds(state);
    return state;
  };

  const write = ({ state, modes, window, when }: Write): void => {
    if (modes) {
      const bytes = new Uint8Array(MODES_SIZE);
      pack(bytes, state.words.slice(0, 4).concat([state.ispeed, state.ospeed, state.line]), 4);
      for (let slot = 0; slot < state.slots.length; slot++) bytes[SLOTS_OFFSET + slot] = state.slots[slot];
      const result = platform.call(Op.set, fd, WHEN.indexOf(when), bytes);
      // A driver may answer EINVAL for what it will not do. Reading back names that better.
      if (result < 0 && result !== -EINVAL) throw errnoError(-result, `cannot change ${label}`);
    }
    if (window) {
      const bytes = new Uint8Array(WINDOW_SIZE);
      pack(bytes, state.window, 2);
      const result = platform.call(Op.setWindow, fd, 0, bytes);
      if (result < 0) throw errnoError(-result, `cannot set the window size of ${label}`);
    }
  };

  return {
    label,
    system,
    fd,
    read,
    update: (edit) => {
      write(edit(read()));
      return read();
    },
    close: () => {
      if (owned) platform.call(Op.close, fd, 0, NO_DATA);
    },
  };
}
