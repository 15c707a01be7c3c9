import type { Behaviour } from "../termios/behaviour.ts";
import type { CharName, ChoiceWord, DialectName, FlagName } from "../termios/names.generated.ts";
import type { CodeLayout } from "../termios/system.ts";

/** The bits of each flag, and of each word of a choice, within one flag word. */
export type Bits = Partial<Record<FlagName | ChoiceWord, number>>;
export type Slots = Partial<Record<CharName | "min" | "time", number>>;

/** What a line has on one operating system, as people write and read it. Programs run on compact.generated.ts, which is derived from these. */
export interface SystemTable {
  title: string;
  /** The dialect that is spoken there. */
  dialect: DialectName;
  /** For each of WORD_NAMES. */
  bits: Bits[];
  slots: Slots;
  slotCount: number;
  /** The byte that switches a special character off. */
  disabled: number;
  /** With the rate of each code. Absent where speeds are plain numbers. */
  speedCodes?: CodeLayout & { rates: number[] };
  hasDiscipline: boolean;
  /** Flags that have no bit of their own and always read as another does. */
  ties: Partial<Record<FlagName, FlagName>>;
  /** The system's own words for modes that the model names otherwise. A leading `-` inverts. */
  spellings: Record<string, FlagName | `-${FlagName}`>;
  /** Zeros may be left off the end of these two. */
  defaultWords: number[];
  defaultSlots: number[];
  defaultSpeed: number;
  /** How its driver acts. */
  behaviour: () => Behaviour;
}

/** Codes 0 to 15 of Version 7, which every system here but HP-UX has kept. */
export const CLASSIC_RATES = [0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400];
