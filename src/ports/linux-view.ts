// A line of any system as a Linux program sees it.

import { systemNamed } from "../systems/index.ts";
import type { SettingName } from "../termios/names.generated.ts";
import { decodeSpeeds } from "../termios/speeds.ts";
import { copyState, get, isSlotSharer, set, settingsOf } from "../termios/state.ts";
import { isTied, sharesSlots } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";
import { store, viewOn } from "../termios/translate.ts";

const [FLAG_WORDS, LINE_OFFSET, SLOTS_OFFSET, KERNEL_SLOTS] = [4, 16, 17, 19];
export const [TERMIO_SIZE, TERMIOS_SIZE, TERMIOS2_SIZE] = [18, 36, 44];

export class LinuxView {
  /** What a program last set. It keeps the settings that the line has no place for, so that they read back. */
  #last: Termios | undefined;

  of(state: Termios): Termios {
    const linux = systemNamed("linux");
    if (this.#last === undefined || state.system === linux) return viewOn(state, linux);
    const view = copyState(this.#last);
    store(view, new Map([...settingsOf(state)].filter(([name]) => !isTied(linux, name))));
    return view;
  }

  /** The state with what differs from its view carried over, so that what Linux cannot name is left alone. */
  changed(state: Termios, wanted: Termios): Termios {
    if (state.system === wanted.system) return copyState(wanted);
    const before = this.of(state);
    // Where slots are shared, a change of icanon gives them their other meaning.
    const switches = sharesSlots(state.system) && get(before, "icanon") !== get(wanted, "icanon");
    const differs = ([name, value]: [SettingName, number]): boolean =>
      get(before, name) !== value || (switches && isSlotSharer(name));
    const after = copyState(state);
    store(after, new Map([...settingsOf(wanted)].filter(differs)));
    this.#last = copyState(wanted);
    return after;
  }
}

/** A real port has one rate for both directions. */
export function withOneRate(state: Termios): Termios {
  decodeSpeeds(state);
  if (state.ispeed !== state.ospeed) set(state, "ispeed", 0);
  return state;
}

/** The kernel's struct termios2, whose first part is its struct termios. */
export function encodeTermios(view: Termios): Buffer {
  const bytes = Buffer.alloc(TERMIOS2_SIZE);
  for (let word = 0; word < FLAG_WORDS; word++) bytes.writeUInt32LE(view.words[word], 4 * word);
  bytes[LINE_OFFSET] = view.line;
  bytes.set(view.slots.subarray(0, KERNEL_SLOTS), SLOTS_OFFSET);
  bytes.writeUInt32LE(view.ispeed, TERMIOS_SIZE);
  bytes.writeUInt32LE(view.ospeed, TERMIOS_SIZE + 4);
  return bytes;
}

/** Either structure over a view. */
export function decodeTermios(bytes: Buffer, view: Termios): Termios {
  const state = copyState(view);
  for (let word = 0; word < FLAG_WORDS; word++) state.words[word] = bytes.readUInt32LE(4 * word);
  state.line = bytes[LINE_OFFSET];
  state.slots.set(bytes.subarray(SLOTS_OFFSET, TERMIOS_SIZE));
  if (bytes.length === TERMIOS2_SIZE)
    [state.ispeed, state.ospeed] = [0, 4].map((at) => bytes.readUInt32LE(TERMIOS_SIZE + at));
  return withOneRate(state);
}

/** The old struct termio has the low half of each flag word, the discipline, and eight slots. */
export function encodeTermio(view: Termios): Buffer {
  const whole = encodeTermios(view);
  const halves = [0, 4, 8, 12].map((at) => whole.subarray(at, at + 2));
  return Buffer.concat([...halves, whole.subarray(LINE_OFFSET, SLOTS_OFFSET + 8)], TERMIO_SIZE);
}

export function decodeTermio(bytes: Buffer, view: Termios): Termios {
  const whole = encodeTermios(view);
  for (let word = 0; word < FLAG_WORDS; word++) bytes.copy(whole, 4 * word, 2 * word, 2 * word + 2);
  bytes.copy(whole, LINE_OFFSET, 8, 17);
  return decodeTermios(whole, view);
}
