import type { DialectName, LineSystemName } from "../termios/names.generated.ts";
import type { System } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";

/** No option, `-a`, and BSD's `-e`. */
export type ReportStyle = "brief" | "all" | "everything";

/** How a person talks to stty. Any dialect works on any line. */
export interface Dialect {
  name: DialectName;
  /** The system on which it is at home. */
  system: LineSystemName;
  /** The exit status after an error. */
  failure: number;
  /** Whether sizes and counts are read as in C, where a leading 0 means octal. */
  octalNumbers: boolean;
  /** Which character values also serve as values of min and time. */
  countCharacters: "none" | "undef" | "all";
  largestCount: number;
  /** Character values with a meaning of the dialect's own. */
  characterValues: Record<string, number>;
  /** Whether `-a` and `-g` may come with operands, and with each other. */
  mixesOptions: boolean;
  /** Whether `speed` prints both speeds when they differ. */
  printsBothSpeeds: boolean;
  /** `speaker` is the system whose settings are listed; the state may be of another. */
  report: (state: Termios, style: ReportStyle, speaker: System, width: number) => string;
}
