import { TssttyError } from "../../termios/error.ts";
import type { Addon } from "./addon.ts";
import { NO_DATA } from "./bridge.ts";
import { EINTR, errnoError } from "./errno.ts";
import { addon } from "./node-platform.ts";

/** The operations of ports.c, in the order of its enum. */
const OPERATIONS = {
  unlockPty: 0,
  signalPty: 1,
  sessionOf: 2,
  read: 3,
  readPacket: 4,
  write: 5,
  send: 6,
  openToWrite: 7,
  hasHungUp: 8,
  newEpoll: 9,
  watch: 10,
  unwatch: 11,
  ready: 12,
  newInotify: 13,
  watchPath: 14,
  socketPair: 15,
  receive: 16,
  newMemfd: 17,
  nextCall: 18,
  answerCall: 19,
  isCallAlive: 20,
  peek: 21,
  poke: 22,
};

/** A shorter read is taken for a message, after which another read would only delay the answer. */
export const LEAST_OF_STREAM = 256;

export function unsupported(cause: string): TssttyError {
  return new TssttyError(`real programs cannot be given a simulated line here: ${cause}`, "UNSUPPORTED");
}

export function portAddon(): Required<Addon> {
  const loaded = process.platform === "linux" ? addon() : undefined;
  if (loaded?.ports === undefined) throw unsupported("it needs Linux on x64 or arm64");
  return loaded as Required<Addon>;
}

/** The result is negative, an errno, on failure. */
export function portCall(
  operation: keyof typeof OPERATIONS,
  fd = -1,
  argument = 0,
  data: Uint8Array = NO_DATA,
): number {
  return portAddon().ports(OPERATIONS[operation], fd, argument, data);
}

/** The result of a call without which nothing can be done. */
export function needed(result: number, what: string): number {
  if (result < 0) throw unsupported(errnoError(-result, `cannot ${what}`).message);
  return result;
}

/** Has a descriptor closed when its thread ends, as Node does with its own, even if that is a worker that is terminated. */
export function own(fd: number): number {
  portAddon().own(fd);
  return fd;
}

export function closeOwned(fd: number): void {
  portAddon().closeOwned(fd);
}

/** Two joined sockets that keep messages apart. Both are owned. */
export function socketPair(): number[] {
  const ends = new Int32Array(2);
  needed(portCall("socketPair", -1, 0, new Uint8Array(ends.buffer)), "make a socket pair");
  return [...ends].map(own);
}

/** Waits for a message on one of those. Its first four bytes get the descriptor that came with it. False if none will come. */
export function receive(socket: number, message: Uint8Array): boolean {
  let size = -EINTR;
  while (size === -EINTR) size = portCall("receive", socket, 0, message);
  return size > 0;
}
