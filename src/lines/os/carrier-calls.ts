import { TssttyError } from "../../termios/error.ts";
import type { Addon } from "./addon.ts";
import { NO_DATA } from "./bridge.ts";
import { errnoError } from "./errno.ts";
import { addon } from "./node-platform.ts";

/** The operations of carrier.c, in the order of its enum. */
const OPERATIONS = {
  unlockPty: 0,
  signalPty: 1,
  read: 2,
  write: 3,
  newEpoll: 4,
  watch: 5,
  unwatch: 6,
  ready: 7,
  hasHungUp: 8,
  newInotify: 9,
  watchPath: 10,
  unwatchPath: 11,
  socketPair: 12,
  receive: 13,
  newMemfd: 14,
  nextCall: 15,
  answerCall: 16,
  isCallAlive: 17,
  peek: 18,
  poke: 19,
};

export function unsupported(cause: string): TssttyError {
  return new TssttyError(`real programs cannot be given a simulated line here: ${cause}`, "UNSUPPORTED");
}

export function carrierAddon(): Required<Addon> {
  const loaded = process.platform === "linux" ? addon() : undefined;
  if (loaded?.carrier === undefined) throw unsupported("it needs Linux on x64 or arm64");
  return loaded as Required<Addon>;
}

/** The result is negative, an errno, on failure. */
export function carrierCall(
  operation: keyof typeof OPERATIONS,
  fd = -1,
  argument = 0,
  data: Uint8Array = NO_DATA,
): number {
  return carrierAddon().carrier(OPERATIONS[operation], fd, argument, data);
}

/** The result of a call without which nothing can be done. */
export function needed(result: number, what: string): number {
  if (result < 0) throw unsupported(errnoError(-result, `cannot ${what}`).message);
  return result;
}

/** Two joined sockets that keep messages apart. */
export function socketPair(): Int32Array {
  const ends = new Int32Array(2);
  needed(carrierCall("socketPair", -1, 0, new Uint8Array(ends.buffer)), "make a socket pair");
  return ends;
}
