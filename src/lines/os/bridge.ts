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
  pollInput: 18,
  pollOutput: 19,
  getChip: 20,
  timedBreak: 21,
  getStatusFlags: 22,
  setStatusFlags: 23,
  exit: 24,
};

export const NO_DATA = new Uint8Array(0);

/** The entry of a C file. The result is negative, an errno, on failure. */
export type Entry = (operation: number, fd: number, argument: number, data: Uint8Array) => number;

/** What differs between the native build and the Node build. */
export interface Platform {
  /** Performs an operation of bridge.c. */
  call: Entry;
  /** Gives one open file the mode and owner of another. False if the owner could not be kept. */
  copyPermissions: (from: number, to: number) => boolean;
  /** The calling thread's number within its process. */
  thread: () => number;
  /** Ends the process and leaves the terminal as it is. */
  exit: (status: number) => void;
}
