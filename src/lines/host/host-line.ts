import { systemNamed } from "../../systems/index.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import { decodeSpeeds } from "../../termios/speeds.ts";
import type { System } from "../../termios/system.ts";
import type { Termios } from "../../termios/termios.ts";
import type { Line, Uart, Write } from "../line.ts";
import type { Platform } from "../os/bridge.ts";
import { NO_DATA, Op } from "../os/bridge.ts";
import { EINVAL, ENOTTY, errnoError } from "../os/errno.ts";

// `struct modes` of bridge.h: seven 32-bit numbers and 32 slots. Every supported host is little-endian.
const SLOTS_OFFSET = 28;
export const MODES_SIZE = SLOTS_OFFSET + 32;
const WINDOW_SIZE = 8;
const CHIP_SIZE = 12;
/** Linux's types from the 8250 to the 16750. Later chips divide by fractions too. */
const LAST_PLAIN_CHIP = 8;
/** The flags with which setserial gives 38400 another meaning. */
const RATE_ALIASES = 0x1030;

/** The system of this machine's terminals. Where they are not supported, simulated lines still need a default. */
export function hostSystem(): System {
  return systemNamed(process.platform === "darwin" ? "macos" : process.platform === "freebsd" ? "freebsd" : "linux");
}

function unpack(bytes: Uint8Array, offset: number, size: number): number {
  let value = 0;
  for (let index = size - 1; index >= 0; index--) value = value * 256 + bytes[offset + index];
  return value;
}

function pack(bytes: Uint8Array, offset: number, size: number, value: number): void {
  for (let index = 0; index < size; index++) bytes[offset + index] = value >>> (8 * index);
}

/** A state as `struct modes`. */
export function packModes(state: Termios): Uint8Array {
  const bytes = new Uint8Array(MODES_SIZE);
  for (let word = 0; word < 4; word++) pack(bytes, word * 4, 4, +state.words[word]);
  pack(bytes, 16, 4, state.ispeed);
  pack(bytes, 20, 4, state.ospeed);
  pack(bytes, 24, 4, state.line);
  bytes.set(state.slots, SLOTS_OFFSET);
  return bytes;
}

export function unpackModes(bytes: Uint8Array, window: number[]): Termios {
  const system = hostSystem();
  const slots = new Uint8Array(system.slotCount);
  slots.set(bytes.subarray(SLOTS_OFFSET, SLOTS_OFFSET + system.slotCount));
  const state: Termios = {
    system,
    words: [unpack(bytes, 0, 4), unpack(bytes, 4, 4), unpack(bytes, 8, 4), unpack(bytes, 12, 4), 0, 0, 0],
    slots,
    ispeed: unpack(bytes, 16, 4),
    ospeed: unpack(bytes, 20, 4),
    line: unpack(bytes, 24, 4),
    window,
  };
  decodeSpeeds(state);
  return state;
}

/** The window size of a descriptor, which is all zeros if it has none. */
export function readWindow(platform: Platform, fd: number): number[] {
  const bytes = new Uint8Array(WINDOW_SIZE);
  platform.call(Op.getWindow, fd, 0, bytes);
  return [unpack(bytes, 0, 2), unpack(bytes, 2, 2), unpack(bytes, 4, 2), unpack(bytes, 6, 2)];
}

/** A serial port tells of its chip, or has modem lines. A pty or a console does neither. */
function uartOf(platform: Platform, fd: number): Uart | undefined {
  const chip = new Uint8Array(CHIP_SIZE);
  if (platform.call(Op.getChip, fd, 0, chip) < 0 && platform.call(Op.getModem, fd, 0, NO_DATA) < 0) return undefined;
  const type = unpack(chip, 0, 4);
  const divides = type > 0 && type <= LAST_PLAIN_CHIP && (unpack(chip, 4, 4) & RATE_ALIASES) === 0;
  return { baseRate: divides ? unpack(chip, 8, 4) : 0 };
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
      // Scripts match the C library's words for this error.
      const advice = fd === 0 ? "; use -F /dev/tty for the terminal that you are typing at" : "";
      throw new TssttyError(`${label} is not a terminal: Inappropriate ioctl for device${advice}`, "ENOTTY");
    }
    if (result < 0) throw errnoError(-result, `cannot read ${label}`);
    return unpackModes(bytes, readWindow(platform, fd));
  };

  const write = ({ state, modes, window, when }: Write): void => {
    if (modes) {
      const result = platform.call(Op.set, fd, when === "now" ? 0 : when === "drain" ? 1 : 2, packModes(state));
      // A driver may answer EINVAL for what it will not do. Reading back names that better.
      if (result < 0 && result !== -EINVAL) throw errnoError(-result, `cannot change ${label}`);
    }
    if (window) {
      const bytes = new Uint8Array(WINDOW_SIZE);
      for (let index = 0; index < 4; index++) pack(bytes, index * 2, 2, +state.window[index]);
      const result = platform.call(Op.setWindow, fd, 0, bytes);
      if (result < 0) throw errnoError(-result, `cannot set the window size of ${label}`);
    }
  };

  return {
    label,
    system,
    fd,
    uart: () => uartOf(platform, fd),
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
