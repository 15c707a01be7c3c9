// How a system's terminal driver acts, as data for the one simulated driver.
import type { CharName, ChoiceWord, SettingName } from "./names.ts";

/** A departure from what the manuals have in common. */
export type Quirk =
  // Input
  /** A full queue makes the sender wait, and a line that is too long loses its end. Nothing is flushed. */
  | "holdsBackWhenFull"
  | "rawOverflowFlushesOutput"
  | "framingErrorsNeedInpck"
  | "breakHonoursNoflsh"
  /** A break reads as one NUL even with parmrk. */
  | "breakIsNeverMarked"
  /** Where start and stop are the same character it starts. Elsewhere it toggles. */
  | "startBeatsStop"
  /** Where werase and kill are the same character it erases a word, even without iexten. */
  | "weraseBeatsKill"
  | "lnextNeedsIcanon"
  | "statusNeedsIcanon"
  /** The quote character escapes, not the backslash. */
  | "escapesWithQuote"
  /** Letters, for case mapping and word erase, are those of Latin-1. */
  | "latin1Case"
  | "erasesAlphanumericWords"
  /** Unread end-of-file marks become NULs when icanon goes off. */
  | "keepsEofAsNul"
  /** Unread input can be edited again when icanon comes on. Elsewhere it is a finished line. */
  | "reopensPendingLine"
  /** With MIN and TIME both set, what a short read left behind does not satisfy the next read. */
  | "waitsAfreshForMin"
  // Echo
  /** Word erase wipes the screen even without echoe. */
  | "rubsOutWords"
  /** Kill wipes the line only with all of echok, echoke and echoe. */
  | "killNeedsEchokAndEchoe"
  /** With echoe and no echo, erase sends space and backspace. */
  | "wipesWithoutEcho"
  /** Reprint leaves out finished lines, and is an ordinary character without echo. */
  | "reprintsOnlyTheLine"
  | "reprintsFouledLine"
  | "echoesRawNewlineAsControl"
  | "echoesFlowCharactersPlain"
  | "echoesEof"
  | "ignoresKillOfNothing"
  /** The echo of the byte 255 is not subject to output processing. */
  | "echoes255Unprocessed"
  /** A newline does not close echoprt's run of erased characters. */
  | "newlineLeavesEraseOpen"
  // Output
  /** onocr does not take the carriage return out of onlcr's pair. */
  | "keepsCrOfNewline"
  | "dropsEotWhenCanonical"
  | "noDelaysAtEightBits"
  | "leavesBackslashInXcase"
  /** Stopped output holds writers back at once, and echo is processed only when it is sent. */
  | "stopBlocksWriters"
  // Opening, closing and job control
  | "noDelayReadsZero"
  | "needsTiocsctty"
  /** A background process may change the settings unless tostop is on. */
  | "ioctlsNeedTostop"
  /** The foreground group may be 0, for none, and may be any of the caller's user. Elsewhere it is one of the session. */
  | "foregroundGoesByUser"
  | "badGroupIsEperm"
  | "hangUpSignalsSession"
  | "hangUpStopsForeground"
  /** Reads and writes count zero bytes after a hang-up, and also before carrier has come. */
  | "countsZeroWithoutCarrier"
  | "lastCloseResets"
  // The Berkeley requests
  /** ltchars has only the two suspend characters, and the local-mode word only LTOSTOP. */
  | "jobControlLtchars"
  /** LCASE, LTILDE, LNOHANG, LCRTBS and the delays are real modes. */
  | "holdsOldModes";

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

export interface Behaviour {
  /** The most bytes that the input queue holds. A line's delimiter may come on top. */
  inputLimit: number;
  /** Input flow control stops the sender above the one and resumes it below the other. */
  highWater: number;
  lowWater: number;
  /** Settings that are stored and do nothing. */
  inert: SettingName[];
  /** Settings that act only with iexten. */
  extended: SettingName[];
  /** The special characters that a preceding backslash or quote makes ordinary. */
  escapable: CharName[];
  /** Control characters that echoctl leaves as they are, besides the newline. */
  echoedPlain: number[];
  /** A style that is not listed causes no delay. */
  delays: Delay[];
  quirks: Quirk[];
}
