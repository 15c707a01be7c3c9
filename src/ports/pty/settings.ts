// Keeps a pty's settings and its line's alike, whichever is changed, and shares the work out between them.
//
// The pty has the line's true settings, since programs that are not served see nothing else. On a Linux line the kernel
// then does the editing, echo, signals and output processing, as it does for a real port, and the simulated driver is
// only the chip. Another system's driver does that work itself, and extproc keeps the kernel's hands off the input.
import type { Driver } from "../../discipline/driver.ts";
import { CFLAG } from "../../termios/places.ts";
import type { Values } from "../../termios/settings.ts";
import { copyState, get, isOn, set } from "../../termios/state.ts";
import { maskOf } from "../../termios/system.ts";
import type { Termios } from "../../termios/termios.ts";
import { withValues } from "../../termios/translate.ts";
import { type LinuxView, withOneRate } from "../linux-view.ts";
import type { Pty } from "./pty.ts";

/** What the driver leaves undone where the kernel does it. keys.ts sees to ixon. */
const KERNEL_WORK = "icanon isig iexten echo echonl extproc inlcr igncr icrnl iuclc ixon opost".split(" ");
const LEFT_TO_KERNEL: Values = Object.fromEntries(KERNEL_WORK.map((name) => [name, 0]));
/** What the kernel would do a second time, in spite of extproc. Of its output processing only onlcr can be undone. */
const LEFT_TO_DRIVER: Values = { extproc: 1, iuclc: 0, olcuc: 0, ocrnl: 0, onocr: 0, onlret: 0, tabdly: 0 };

/** `view` with the bits changed that differ between `before` and `after`. */
function withDifference(view: Termios, before: Termios, after: Termios): Termios {
  const state = copyState(view);
  state.words = view.words.map((bits, word) => {
    const differing = before.words[word] ^ after.words[word];
    return ((bits & ~differing) | (after.words[word] & differing)) >>> 0;
  });
  state.slots = view.slots.map((byte, slot) => (before.slots[slot] === after.slots[slot] ? byte : after.slots[slot]));
  // These were hidden, so the program could not show that it wants them as it sees them.
  if (before.words[0] !== after.words[0]) set(state, "parmrk", get(after, "parmrk"));
  if (isOn(before, "icanon") !== isOn(after, "icanon")) set(state, "min", get(after, "min"));
  if (after.ospeed !== before.ospeed) {
    set(state, "ospeed", after.ospeed);
    set(state, "ispeed", 0);
  }
  return withOneRate({ ...state, line: after.line });
}

export class SharedSettings {
  readonly #driver: Driver;
  readonly #view: LinuxView;
  readonly #pty: Pty;
  readonly #isLinux: boolean;
  /** The pty's settings when they were last looked at. */
  #known: Termios;
  /** The line's state that they stand for. */
  #shown: Termios | undefined;
  #isFramingKnown = true;

  constructor(driver: Driver, view: LinuxView, pty: Pty) {
    this.#driver = driver;
    this.#view = view;
    this.#pty = pty;
    this.#isLinux = driver.state.system.name === "linux";
    this.#known = pty.settings();
  }

  /** The pty's settings, as programs that are not served see them. */
  get onPty(): Termios {
    return this.#known;
  }

  /** Also on another system's line, from when a program that is not served turns extproc off until the next change. */
  get isKernelAtWork(): boolean {
    return this.#isLinux || !isOn(this.#known, "extproc");
  }

  /** A pty forces eight bits and no parity, so what a program that is not served has asked for cannot be known. */
  get isFramingKnown(): boolean {
    return this.#isFramingKnown;
  }

  /** Puts a new state of the line on the pty, and gives the state on which the driver is to act. */
  show(state: Termios): Termios {
    if (state !== this.#shown) this.#write(state);
    this.#shown = state;
    const framing: Values = this.#isFramingKnown ? {} : { csize: 3, parenb: 0 };
    const marking: Values = isOn(this.#known, "parmrk") && this.isKernelAtWork ? { parmrk: 0 } : {};
    return withValues(state, { ...(this.isKernelAtWork && LEFT_TO_KERNEL), ...framing, ...marking });
  }

  /** Gives the line what a program that is not served has set, and tells whether there was anything. */
  adopt(): boolean {
    if (!this.#pty.hasNewSettings()) return false;
    const before = this.#known;
    this.#known = this.#pty.settings();
    const view = this.#view.of(this.#driver.state);
    const wanted = withDifference(view, before, this.#known);
    if (!this.#isLinux) set(wanted, "extproc", get(view, "extproc"));
    this.#isFramingKnown = false;
    this.#take(wanted);
    return true;
  }

  /** The same for the window size, of whose changes nothing tells. */
  adoptWindow(): void {
    const window = this.#pty.takeNewWindow();
    if (window !== undefined) this.#take({ ...this.#view.of(this.#driver.state), window });
  }

  /** For a served program, whose framing counts even if it is the one that the line had. */
  setView(wanted: Termios): void {
    this.#isFramingKnown = true;
    this.#driver.setState(this.#view.changed(this.#driver.state, wanted));
  }

  #take(wanted: Termios): void {
    this.#shown = this.#view.changed(this.#driver.state, wanted);
    this.#driver.setState(this.#shown);
  }

  #write(state: Termios): void {
    const view = this.#view.of(state);
    // The kernel would double the marks that the driver makes. In canonical mode under extproc, MIN would hold back poll.
    const hidden: Values = this.#isLinux ? {} : { ...LEFT_TO_DRIVER, ...(isOn(view, "icanon") && { min: 1 }) };
    const wanted = withValues(view, { ...hidden, parmrk: 0, csize: 3, parenb: 0, cread: 1 });
    const framingBits = maskOf(view.system, "csize") | maskOf(view.system, "parenb");
    const before = this.#shown && this.#view.of(this.#shown);
    if (before !== undefined && (before.words[CFLAG] ^ view.words[CFLAG]) & framingBits) this.#isFramingKnown = true;
    this.#known = this.#pty.configure(wanted);
  }
}
