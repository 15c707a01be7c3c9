// The library's public face. Whatever is exported here has to keep working in every later release.

export type { Clock } from "./discipline/clock.ts";
export type { OpenFlags } from "./discipline/descriptor.ts";
export type { SignalEvent, SimulatedProcess } from "./discipline/sessions/jobs.ts";
export type { ModemInputs, ModemOutputs } from "./discipline/wire/modem.ts";
export type { Ltchars, Sgttyb, Tchars } from "./formats/views/sgtty.ts";
export type { TermioStructure, TermiosStructure, TermioxStructure, WindowSize } from "./formats/views/termios.ts";
export { nullModem } from "./library/cable.ts";
export { VirtualClock } from "./library/clocks.ts";
export { constants, termiosConstants } from "./library/constants.ts";
export { type ConvertOptions, convert } from "./library/convert.ts";
export type { LineDevice } from "./library/device.ts";
export type { LineHandle } from "./library/line-handle.ts";
export type { Characters, Modes } from "./library/names.generated.ts";
export { type OpenedLine, type OpenOptions, openLine, openLineFile } from "./library/opened-line.ts";
export type { LineSettings, NamedSettings, SettingsChange } from "./library/settings.ts";
export { type SimulatedLine, type SimulateOptions, simulate } from "./library/simulated-line.ts";
export { compare, explain, readState, type State, type StatedSettings } from "./library/states.ts";
export type { Operands, Scope, TerminalLine } from "./library/terminal-line.ts";
export type { TtyStream } from "./library/tty.ts";
export type { Comparison } from "./states/comparison.ts";
export type { Conversion } from "./states/convert.ts";
export type { Explanation } from "./states/explanation.ts";
export { type ErrorCode, TssttyError } from "./termios/error.ts";
export type { DialectName, LineSystemName as SystemName } from "./termios/names.generated.ts";
