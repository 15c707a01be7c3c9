// The library's public face. Whatever is exported here has to keep working in every later release.
export type { Conversion } from "./dialects/convert.ts";
export type { Clock } from "./discipline/clock.ts";
export type { OpenFlags } from "./discipline/descriptor.ts";
export type { SignalEvent, SimulatedProcess } from "./discipline/sessions/jobs.ts";
export type { ModemInputs, ModemOutputs } from "./discipline/wire/modem.ts";
export type { Ltchars, Sgttyb, Tchars } from "./formats/views/sgtty.ts";
export type { TermioStructure, TermiosStructure, TermioxStructure, WindowSize } from "./formats/views/termios.ts";
export { VirtualClock } from "./library/clocks.ts";
export { type ConvertOptions, convert } from "./library/convert.ts";
export type { LineHandle } from "./library/line-handle.ts";
export { type OpenedLine, type OpenOptions, openLine, openLineFile } from "./library/opened-line.ts";
export {
  nullModem,
  type SimulatedLine,
  type SimulateOptions,
  simulate,
} from "./library/simulated-line.ts";
export type { LineSettings, Operands, TerminalLine } from "./library/terminal-line.ts";
export { TssttyError } from "./termios/error.ts";
export type { DialectName, LineSystemName as SystemName } from "./termios/names.ts";
