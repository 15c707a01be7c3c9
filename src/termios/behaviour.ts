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
  erase: {
    title: "How an erased character leaves the screen",
    wipes: "It is wiped with `echoe`, or printed with `echoprt`, which wins. A word is wiped even without `echoe`.",
    retypes:
      "It is wiped with `echoe`, or printed with `echoprt`, which wins. If output has come since it was typed, the line is retyped.",
    oneColumn:
      "`echoe` sends backspace, space, backspace, even for a tab. With `echoe -echo` it sends space, backspace.",
    echoeFirst:
      "It is wiped with `echoe`, which wins over `echoprt`. With neither, the erase character is echoed for each.",
    sparing:
      "It is wiped with `echoe`, and a space only needs a backspace. Without `echoe`, the erase character is echoed for each.",
  },
  kill: {
    title: "When the kill character erases the line from the screen",
    withAllThree: "With all of `echok`, `echoke` and `echoe`. On an empty line it does nothing.",
    withEchoe: "With `echoke`, and either `echoe` or `echoprt`.",
    withEchoke: "With `echoke`.",
    unlessFouled: "With `echoke -echoprt`, unless output has come since the line began.",
    always: "Always, as if erase had been typed for each character.",
  },
  word: {
    title: "What the word-erase character takes",
    alphanumeric:
      "A run of letters, digits and underscores. Letters are those of Latin-1, here and for `iuclc` and `olcuc`.",
    nonBlank:
      "A run of anything but blanks. With `altwerase`, the last character and the run of letters, or of other non-blanks, before it.",
    sameClass: "A run of anything but blanks. With `altwerase`, a run of either letters or other non-blanks.",
  },
  reprint: {
    title: "What is retyped",
    lineWithEcho: "The line being edited. Without `echo` the reprint character is ordinary input.",
    unread: "All input that has not been read.",
    unreadAnnounced: "All input that has not been read, after the reprint character, even when nobody typed it.",
    lineAnnounced: "The line being edited, after the reprint character, even when nobody typed it.",
  },
  echo: {
    title: "Echo of the special characters",
    buffered:
      "`eof` is not echoed. `lnext` and `echonl` need `icanon`. Echo waits unprocessed while output is stopped.",
    systemV: "`eof` is not echoed. `echonl` needs `icanon`. `lnext` shows a caret with `echoctl`.",
    berkeley: "`eof` is echoed with `echoctl`. `echonl` works in any mode. `lnext` shows a caret with `echoctl`.",
    everything:
      "`eof` is echoed. `echonl` works in any mode. `lnext` shows a caret with `echoe`, and is echoed otherwise.",
  },
  signalKeys: {
    title: "What the characters that send signals also do",
    resumeOutput: "They flush both queues unless `noflsh` is on, and resume stopped output.",
    flushBoth: "They flush both queues unless `noflsh` is on. Stopped output resumes only with `ixany`.",
    suspendKeepsOutput: "They flush both queues unless `noflsh` is on, but `susp` flushes only the input.",
  },
  status: {
    title: "The status character",
    withIsig: "With `isig` it sends SIGINFO.",
    canonical: "With `isig icanon` it sends SIGINFO.",
    swallowed: "With `icanon` it is never read, and with `isig` too it sends SIGINFO.",
  },
  discard: {
    title: "The discard character",
    untilNextKey: "It flushes the output, and more is thrown away until the next key.",
    retypes: "It flushes the output and retypes the input, and more is thrown away until the next key.",
    alsoRead:
      "It flushes the output, retypes the input, and is read too. Another key ends the discarding only with `ixany`.",
  },
  stop: {
    title: "Stopped output",
    blocksWriters: "Writers wait at once. If `start` equals `stop`, it starts.",
    holdsQueue: "Writers go on until the queue is full. If `start` equals `stop`, it toggles.",
  },
  intoCanonical: {
    title: "Unread input when `icanon` comes on",
    oneLine: "It becomes one finished line. Going the other way, an unread end of file becomes a NUL.",
    finishedLines: "It is cut into lines, and what follows the last can be read at once.",
    editable: "It is cut into lines, and what follows the last can be edited.",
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
  /** Those of them that it does show with a caret after lnext. */
  caretWhenLiteral: number[];
  /** A style that is not listed causes no delay. */
  delays: Delay[];
}
