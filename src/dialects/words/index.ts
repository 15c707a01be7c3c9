import { freebsdWords, macosWords } from "./bsd.ts";
import { gnuWords } from "./gnu.ts";
import { hpuxWords } from "./hpux.ts";
import { sunosWords } from "./sunos.ts";

/**
 * The dialects that there are. Each has its report and its rules one folder up. Here it has its aliases and
 * combinations, as the operands they stand for, which may depend on whether the locale is multibyte. A key that
 * starts with `[-]` can be negated, which negates each operand. Besides operands, an expansion may hold:
 *
 *   ?OPERAND         passed over where the line lacks or refuses it
 *   WORD=0           clears a flag word of the dialect's system, bits without a name included
 *   WORD=default,A   gives that word its default, but for mode A, which stays as it is
 *   WORD+N, WORD-N   sets or clears bits of that word
 */
export const DIALECT_WORDS = {
  gnu: gnuWords,
  sunos: sunosWords,
  hpux: hpuxWords,
  bsd: freebsdWords,
  macos: macosWords,
};
