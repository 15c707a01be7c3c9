import type { System } from "./system.ts";

/**
 * Everything a line holds. It is kept in its system's own bits, so that bits without a name
 * survive, and is read and written by meaning through `get` and `set`.
 */
export interface Termios {
  system: System;
  words: number[];
  slots: Uint8Array;
  ispeed: number;
  ospeed: number;
  line: number;
  /** Rows, columns, xpixels and ypixels. */
  window: number[];
}
