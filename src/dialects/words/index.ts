import { freebsdWords, macosWords } from "./bsd.ts";
import { gnuWords } from "./gnu.ts";
import { hpuxWords } from "./hpux.ts";
import { sunosWords } from "./sunos.ts";

/** The dialects that there are. Each has its report and its rules one folder up. */
export const DIALECT_WORDS = {
  gnu: gnuWords,
  sunos: sunosWords,
  hpux: hpuxWords,
  bsd: freebsdWords,
  macos: macosWords,
};
