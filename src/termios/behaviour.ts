// How a system's terminal driver acts, as data for the one simulated driver.
import type { CharName, ChoiceWord, SettingName } from "./names.generated.ts";

/** For a delay whose number of fill characters no manual gives: as many as take that long to send. */
export const FILL_THE_TIME = -1;

export interface Delay {
  /** The style, such as `cr2`. */
  word: ChoiceWord;
  milliseconds: number;
  /** Added for each column that the carriage moves. */
  perColumn: number;
  /** The characters sent instead, with ofill. */
  fills: number;
}

export function delay(word: ChoiceWord, milliseconds: number, perColumn: number, fills: number): Delay {
  return { word, milliseconds, perColumn, fills };
}

/**
 * Each choice lists its options, with what they mean. `npm run generate` makes the table of
 * docs/reference/drivers.md from these words and from what each system has chosen.
 */
export const CHOICES = {
  overflow: {
    title: "A byte arrives, and the input queue is full",
    waits: "The sender is held back, and a line that is too long loses its end.",
    flushes: "With `imaxbel` the bell rings. Without it, all queued input is thrown away.",
    flushesBothIfRaw:
      "With `imaxbel` the bell rings. Without it, all queued input is thrown away, and in raw mode the output too.",
    drops: "The new byte is dropped. With `imaxbel` the bell rings.",
  },
  lineErrors: {
    title: "A break or a damaged byte arrives",
    underInpck:
      "Parity and framing errors count only with `inpck`. `parmrk` marks them and breaks. A break honours `noflsh`.",
    marked: "A framing error always counts. `parmrk` marks errors and breaks; without it they read as NUL.",
    breakUnmarked: "A framing error always counts. `parmrk` marks errors, but a break always reads as one NUL.",
    passed:
      "A framing error always counts. `parmrk` marks errors and breaks; without it a damaged byte is read as it came.",
  },
  letters: {
    title: "Letters, for `iuclc` and `olcuc`",
    latin1: "They are those of Latin-1.",
    ascii: "They are those of ASCII.",
  },
  stop: {
    title: "Stopped output",
    blocksWriters: "Writers wait at once. If `start` equals `stop`, it starts.",
    holdsQueue: "Writers go on until the queue is full. If `start` equals `stop`, it toggles.",
  },
  minimum: {
    title: "A read that asks for fewer bytes than MIN",
    sizeSuffices: "It returns as soon as it can be filled.",
    waitsForMin: "It waits for MIN bytes. With TIME, what it leaves behind satisfies the next read at once.",
    waitsEachTime: "It waits for MIN bytes, and so does the next. Below MIN, and without TIME, FIONREAD gives 0.",
  },
  newline: {
    title: "A newline that is written",
    underOnocr: "In the first column, `onocr` takes the carriage return out of `onlcr`'s pair.",
    keepsPair: "`onlcr`'s pair is always sent whole.",
    returnsCarriage:
      "`onlcr`'s pair is always sent whole, and a newline always counts as a return to the first column.",
  },
  mappedReturn: {
    title: "A carriage return that is written under `ocrnl`",
    unlessDropped: "It becomes a newline, unless `onocr` drops it in the first column.",
    stillReturns: "It becomes a newline, unless `onocr` drops it, and still counts as a return to the first column.",
    always: "It always becomes a newline.",
  },
  column: {
    title: "The column, which decides the width of a tab",
    asSent:
      "It is kept only under `opost`. With `iutf8` a character counts once. Output that is flushed does not count.",
    everyByte:
      "Each byte of a UTF-8 character counts, and so does flushed output. Without `opost`, every byte that is written counts.",
  },
  noDelay: {
    title: "A read under O_NDELAY finds nothing",
    fails: "It fails with EAGAIN.",
    readsZero: "It gives no bytes.",
  },
  hangUp: {
    title: "Carrier is lost, or the speed is set to 0",
    signalsLeader: "The session leader gets SIGHUP. Reads end and writes fail until the line is opened again.",
    untilClocal:
      "The session leader gets SIGHUP. Reads end and writes fail until the line is opened again or `clocal` is set.",
    stopsForeground:
      "The session leader gets SIGHUP, and another foreground group SIGTSTP. Under `cdxon`, CTS stands for the carrier.",
    signalsSession:
      "The whole session gets SIGHUP. Reads and writes count zero bytes, as before carrier comes, until `clocal` is set.",
  },
  lastClose: {
    title: "The settings after the last close",
    kept: "They stay.",
    reset: "They go back to the system's defaults.",
  },
  jobControl: {
    title: "Job control",
    posix: "A session leader's open takes the terminal. A change from the background stops its caller.",
    byRequest: "Only TIOCSCTTY takes the terminal. A change from the background stops its caller.",
    underTostop:
      "A session leader's open takes the terminal. A change from the background stops its caller only with `tostop`.",
    byUser:
      "A leader's open takes the terminal. The FIO requests stop a background caller too. Any group of the user, or 0, can be the foreground.",
  },
  oldInterface: {
    title: "The old Berkeley requests",
    emulated: "They are translated into termios, as 4.4BSD does.",
    jobControlOnly:
      "The local-mode word has only LTOSTOP, which termio's words leave alone, and ltchars only the suspend characters.",
    native:
      "LCASE, LTILDE, LNOHANG, LCRTBS and the delays are real modes. `cs8` has no delays, and `icanon` drops Ctrl-D from the output.",
  },
} as const;

export type Choices = { [Name in keyof typeof CHOICES]: Exclude<keyof (typeof CHOICES)[Name], "title"> };

export interface Behaviour extends Choices {
  /** Whose keys and echo it has, in src/discipline/input/families/. */
  family: "linux" | "freebsd" | "macos" | "sunos" | "hpux" | "bsd43";
  /** The most bytes that the input queue holds. A line's delimiter may come on top. */
  inputLimit: number;
  /** Input flow control stops the sender above the one and resumes it below the other. */
  highWater: number;
  lowWater: number;
  /** Settings that are stored and do nothing. */
  inert: SettingName[];
  /** Settings that act only with iexten. */
  extended: SettingName[];
  /** The special characters that a preceding backslash, or the system's quote character, makes ordinary. */
  escapable: CharName[];
  /** Control characters that echoctl leaves as they are. */
  echoedPlain: (number | "start" | "stop")[];
  /** A style that is not listed causes no delay. */
  delays: Delay[];
}
