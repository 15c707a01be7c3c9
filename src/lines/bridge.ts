// The operations of bridge.c, in the order of its enum.
export const Op = {
  open: 0,
  close: 1,
  get: 2,
  set: 3,
  getWindow: 4,
  setWindow: 5,
  getModem: 6,
  raiseModem: 7,
  lowerModem: 8,
  setBreak: 9,
  drain: 10,
  flush: 11,
  flow: 12,
  setExclusive: 13,
  getExclusive: 14,
  inputQueue: 15,
  outputQueue: 16,
  isForeground: 17,
  poll: 18,
  alarm: 19,
  blockTtou: 20,
  childStopped: 21,
  watchSender: 22,
  sentByProcess: 23,
  copyPermissions: 24,
  exit: 25,
  guard: 26,
  unguard: 27,
  trap: 28,
};

export const NO_DATA = new Uint8Array(0);

/** What differs between the native build and the Node build. */
export interface Platform {
  /** Performs an operation of the bridge. The result is negative, an errno, on failure. */
  call: (operation: number, fd: number, argument: number, data: Uint8Array) => number;
  /** Gives one open file the mode and owner of another. False if the owner could not be kept. */
  copyPermissions: (from: number, to: number) => boolean;
  /** The calling thread's number within its process. */
  thread: () => number;
  /** Ends the process and leaves the terminal as it is. */
  exit: (status: number) => void;
}
