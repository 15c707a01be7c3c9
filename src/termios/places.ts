// The places in a state where a setting can live.

/** The flag words of a state: the four of termios, the two of termiox, and one for old Berkeley modes. */
export const WORD_NAMES = ["iflag", "oflag", "cflag", "lflag", "hflag", "xflag", "oldflag"];
export const CFLAG = 2;

/** A setting's home is the number of its flag word, FIRST_SLOT plus that of its slot, or one of the other three. */
export const FIRST_SLOT = 10;
export const ABSENT = -1;
export const TIED = -2;
export const OWN_MEMBER = -3;

/** In a table of speed codes, a code that leaves the rate to the numeric fields. */
export const OTHER_RATE = -1;
