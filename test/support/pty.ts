// Kernel ptys, reached without the product's bridge so that they can judge it.
import { closeSync, constants, openSync, readSync, writeSync } from "node:fs";

import koffi from "koffi";

const rawIoctl = koffi.load("libc.so.6").func("int ioctl(int, unsigned long, void *)");

export const REQUEST = {
  TCGETS2: 0x802c542a,
  TCSETS2: 0x402c542b,
  TIOCGWINSZ: 0x5413,
  TIOCSWINSZ: 0x5414,
  TIOCSPTLCK: 0x40045431,
  TIOCGPTN: 0x80045430,
  TIOCGEXCL: 0x80045440,
};

export function ioctl(fd, request, buffer) {
  if (rawIoctl(fd, request, buffer) < 0)
    throw new Error(`ioctl ${request.toString(16)} failed: errno ${koffi.errno()}`);
  return buffer;
}

const chunk = Buffer.alloc(65536);

/** One read of a non-blocking descriptor; undefined if it would wait. */
export function readOnce(fd) {
  try {
    return Buffer.from(chunk.subarray(0, readSync(fd, chunk)));
  } catch (error) {
    if (error.code === "EAGAIN" || error.code === "EIO") return undefined;
    throw error;
  }
}

const open = new Set();

export class Pty {
  master;
  slave;
  path;

  constructor() {
    this.master = openSync("/dev/ptmx", constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
    ioctl(this.master, REQUEST.TIOCSPTLCK, Buffer.alloc(4));
    this.path = `/dev/pts/${ioctl(this.master, REQUEST.TIOCGPTN, Buffer.alloc(4)).readUInt32LE()}`;
    this.slave = openSync(this.path, constants.O_RDWR | constants.O_NOCTTY);
    open.add(this);
  }

  /** Everything that the kernel holds. */
  state() {
    const termios = ioctl(this.slave, REQUEST.TCGETS2, Buffer.alloc(44));
    const window = ioctl(this.slave, REQUEST.TIOCGWINSZ, Buffer.alloc(8));
    const [iflag, oflag, cflag, lflag, ispeed, ospeed] = [0, 4, 8, 12, 36, 40].map((at) => termios.readUInt32LE(at));
    const size = [0, 2, 4, 6].map((at) => window.readUInt16LE(at));
    return { iflag, oflag, cflag, lflag, line: termios[16], cc: [...termios.subarray(17, 36)], ispeed, ospeed, size };
  }

  /** Takes another pty's settings. */
  copy(other) {
    ioctl(this.slave, REQUEST.TCSETS2, ioctl(other.slave, REQUEST.TCGETS2, Buffer.alloc(44)));
  }

  resize(rows, columns) {
    ioctl(this.slave, REQUEST.TIOCSWINSZ, Buffer.from(new Uint16Array([rows, columns, 0, 0]).buffer));
  }

  type(text) {
    writeSync(this.master, Buffer.from(text, "latin1"));
  }

  /** What has reached the screen since the last call. */
  screen() {
    const parts = [];
    for (let part = readOnce(this.master); part?.length; part = readOnce(this.master)) parts.push(part);
    return Buffer.concat(parts).toString("latin1");
  }

  close() {
    if (!open.delete(this)) return;
    closeSync(this.slave);
    closeSync(this.master);
  }
}

export function closePtys() {
  for (const pty of open) pty.close();
}

export const ECHO = 0x8;
export const echoes = (pty) => (pty.state().lflag & ECHO) !== 0;
