import { at } from "./names.generated.ts";
import { CFLAG, OTHER_RATE } from "./places.ts";
import type { SpeedCodes, System } from "./system.ts";
import type { Termios } from "./termios.ts";

export type SpeedName = "ospeed" | "ispeed";

/** In the order in which they are set. */
export function speedNames(): SpeedName[] {
  return ["ospeed", "ispeed"];
}

/** These two take a setting's place in the model's order. */
export function isSpeedAt(index: number): boolean {
  return index === at.ospeed || index === at.ispeed;
}

export function speedAt(index: number): SpeedName {
  return index === at.ispeed ? "ispeed" : "ospeed";
}

const INPUT_SHIFT = 16;

function readCode(cflag: number, shift: number, extension: number): number {
  return ((cflag >>> shift) & 15) + ((cflag & extension) === 0 ? 0 : 16);
}

function writeCode(state: Termios, shift: number, extension: number, code: number): void {
  const rest = state.words[CFLAG] & ~(15 << shift) & ~extension;
  state.words[CFLAG] = (rest | ((code & 15) << shift) | (code < 16 ? 0 : extension)) >>> 0;
}

function codeOf(codes: SpeedCodes, rate: number): number {
  const rates = codes.rates();
  return rates.indexOf(rates.includes(rate) ? rate : OTHER_RATE);
}

function inputCode(codes: SpeedCodes, cflag: number): number {
  return codes.inputExtension === 0 ? 0 : readCode(cflag, INPUT_SHIFT, codes.inputExtension);
}

/** The bits of the control word that hold speed codes. */
export function speedMask(system: System): number {
  const codes = system.speedCodes;
  if (codes === undefined) return 0;
  const input = codes.inputExtension === 0 ? 0 : (15 << INPUT_SHIFT) | codes.inputExtension;
  return 15 | codes.outputExtension | input;
}

/** The rate that a control word states for `ispeed` or `ospeed`, or OTHER_RATE if it does not say. */
export function codedRate(system: System, cflag: number, name: SpeedName): number {
  const codes = system.speedCodes;
  if (codes === undefined) return OTHER_RATE;
  const input = name === "ispeed" ? inputCode(codes, cflag) : 0;
  return codes.rateAt(input === 0 ? readCode(cflag, 0, codes.outputExtension) : input);
}

/** Brings the numeric speeds into line with a control word that was written directly. */
export function decodeSpeeds(state: Termios): void {
  const codes = state.system.speedCodes;
  if (codes === undefined) return;
  const cflag = +state.words[CFLAG];
  const output = codedRate(state.system, cflag, "ospeed");
  // With no input code, a split input speed lasts until the output speed changes.
  if (codes.inputExtension === 0 && (output === state.ospeed || output === OTHER_RATE)) return;
  if (output !== OTHER_RATE) state.ospeed = output;
  const input = inputCode(codes, cflag) === 0 ? state.ospeed : codedRate(state.system, cflag, "ispeed");
  if (input !== OTHER_RATE) state.ispeed = input;
}

export function holdsRate(system: System, rate: number): boolean {
  const codes = system.speedCodes;
  return codes === undefined || codes.anyRate || codes.rates().includes(rate);
}

/** Sets `ispeed` or `ospeed` to a rate that the system holds. An input speed of 0 means the output speed. */
export function setSpeed(state: Termios, name: SpeedName, rate: number): void {
  const isInput = name === "ispeed";
  if (isInput) state.ispeed = rate === 0 ? state.ospeed : rate;
  else state.ospeed = rate;
  const codes = state.system.speedCodes;
  if (codes === undefined) return;
  if (!isInput) writeCode(state, 0, codes.outputExtension, codeOf(codes, rate));
  if (codes.inputExtension === 0) return;
  if (isInput || !codes.inputFollows) {
    // On Linux equal speeds need no input code, and GNU stty writes none.
    const implied = !codes.inputFollows && state.ispeed === state.ospeed;
    writeCode(state, INPUT_SHIFT, codes.inputExtension, implied ? 0 : codeOf(codes, state.ispeed));
  }
  decodeSpeeds(state);
}

/** Gives the speeds their codes again, after a control word that left them to the numeric fields. */
export function recodeSpeeds(state: Termios): void {
  const { ispeed, ospeed } = state;
  if (state.system.speedCodes?.rates().includes(ospeed) !== true) return;
  setSpeed(state, "ospeed", ospeed);
  setSpeed(state, "ispeed", ispeed);
}

/** Whether a receiver at one rate can read a sender at the other. */
export function isNear(asked: number, actual: number): boolean {
  return Math.abs(asked - actual) <= asked / 50;
}

/** Writes the input speed's code, even where it is implied. */
export function codeInputSpeed(state: Termios): void {
  const codes = state.system.speedCodes;
  if (codes !== undefined) writeCode(state, INPUT_SHIFT, codes.inputExtension, codeOf(codes, state.ispeed));
}
