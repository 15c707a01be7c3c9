// The numbers that requests take and give, by their names in the manuals.
import { MODEM_BITS } from "../../termios/port.ts";

/** The `flags` of struct sgttyb. */
export const SGTTY_FLAGS = {
  TANDEM: 0x1, CBREAK: 0x2, LCASE: 0x4, ECHO: 0x8, CRMOD: 0x10, RAW: 0x20, ODDP: 0x40, EVENP: 0x80, ANYP: 0xc0,
  NLDELAY: 0x300, NL0: 0, NL1: 0x100, NL2: 0x200, NL3: 0x300,
  TBDELAY: 0xc00, TAB0: 0, TAB1: 0x400, TAB2: 0x800, XTABS: 0xc00,
  CRDELAY: 0x3000, CR0: 0, CR1: 0x1000, CR2: 0x2000, CR3: 0x3000,
  VTDELAY: 0x4000, FF0: 0, FF1: 0x4000,
  BSDELAY: 0x8000, BS0: 0, BS1: 0x8000,
  ALLDELAY: 0xff00,
};

/** The local mode word, of TIOCLGET and its kin. */
export const LOCAL_MODES = {
  LCRTBS: 0x1, LPRTERA: 0x2, LCRTERA: 0x4, LTILDE: 0x8, LMDMBUF: 0x10, LLITOUT: 0x20, LTOSTOP: 0x40, LFLUSHO: 0x80,
  LNOHANG: 0x100, LCRTKIL: 0x400, LPASS8: 0x800, LCTLECH: 0x1000, LPENDIN: 0x2000, LDECCTQ: 0x4000, LNOFLSH: 0x8000,
};

/** The speeds of struct sgttyb. */
export const SGTTY_SPEEDS = {
  B0: 0, B50: 1, B75: 2, B110: 3, B134: 4, B150: 5, B200: 6, B300: 7, B600: 8, B1200: 9, B1800: 10, B2400: 11,
  B4800: 12, B9600: 13, B19200: 14, B38400: 15, EXTA: 14, EXTB: 15,
};

export const SELECTORS = {
  /** For TCXONC. */
  TCOOFF: 0, TCOON: 1, TCIOFF: 2, TCION: 3,
  /** For TCFLSH. */
  TCIFLUSH: 0, TCOFLUSH: 1, TCIOFLUSH: 2,
  /** For TIOCFLUSH. */
  FREAD: 1, FWRITE: 2,
  /** For TIOCSETD. */
  OTTYDISC: 0, NTTYDISC: 2,
};

export const MODEM_LINES = {
  TIOCM_LE: 0x1, TIOCM_DTR: MODEM_BITS.dtr, TIOCM_RTS: MODEM_BITS.rts, TIOCM_ST: 0x8, TIOCM_SR: 0x10,
  TIOCM_CTS: MODEM_BITS.cts, TIOCM_CAR: MODEM_BITS.cd, TIOCM_CD: MODEM_BITS.cd,
  TIOCM_RNG: MODEM_BITS.ri, TIOCM_RI: MODEM_BITS.ri, TIOCM_DSR: MODEM_BITS.dsr,
};
