// Joins a pty, which real programs open, to the program's side of a simulated driver.
//
//   program ── write ──▶ ┌─────┐ ── Output ──▶ ┌────────┐
//   program ◀── read ─── │ Pty │ ◀── Input ─── │ Driver │ ◀──▶ far end
//   program ── open ───▶ └─────┘ ── Opens ───▶ └────────┘
//                           └── SharedSettings ──┘
//
// Nothing here is counted or queued up as an event. Whatever happens, `#advance` compares the pty with the driver as
// they are now, and mends the difference. It never runs inside itself.
import { type Descriptor, openAsLeader } from "../../discipline/descriptor.ts";
import type { Driver } from "../../discipline/driver.ts";
import type { Relay } from "../../discipline/relay.ts";
import type { Queue } from "../../termios/port.ts";
import { isOn } from "../../termios/state.ts";
import type { Termios } from "../../termios/termios.ts";
import { isSent } from "../end.ts";
import type { LinuxView } from "../linux-view.ts";
import { Input } from "./input.ts";
import { Opens } from "./opens.ts";
import { Output } from "./output.ts";
import { FLUSHED_INPUT, FLUSHED_OUTPUT, Pty } from "./pty.ts";
import { SharedSettings } from "./settings.ts";

export interface RelayNeeds {
  view: LinuxView;
  /** Gives the state on which the chip acts. */
  onChip(state: Termios): Termios;
  /** Called before output is taken, so that what its writer did first takes effect first. */
  beforeOutput(): void;
  /** The line has hung up, or the pty cannot be opened any more. */
  replace(): void;
}

export class PtyRelay implements Relay {
  readonly pty: Pty;
  readonly settings: SharedSettings;
  readonly input: Input;
  readonly #output: Output;
  readonly #opens: Opens;
  readonly #driver: Driver;
  readonly #needs: RelayNeeds;
  /** From a program's open until the output has gone out after the last close. */
  #descriptor: Descriptor | undefined;
  #isOpening = false;
  #isAdvancing = false;
  #isBehind = false;
  /** Set while the driver is told of a flush that the pty has had already. */
  #isPtyFlushed = false;
  #isClosed = false;

  constructor(driver: Driver, needs: RelayNeeds) {
    this.#driver = driver;
    this.#needs = needs;
    this.pty = new Pty({
      readable: () => this.#outputCame(),
      writable: () => this.#roomCame(),
      touched: () => (this.pty.isLockedOut ? this.catchUp() : this.#adopt()),
    });
    this.settings = new SharedSettings(driver, needs.view, this.pty);
    this.input = new Input(driver, this.pty, this.settings, () => this.#takeStatus());
    this.#output = new Output(driver, this.pty, this.settings, {
      statusCame: (status) => this.#statusCame(status),
      wake: () => this.#advance(),
    });
    try {
      this.#opens = new Opens(this.pty, () => this.catchUp());
    } catch (error) {
      this.pty.close();
      throw error;
    }
    driver.relay = this;
    driver.setState(driver.state);
    driver.keepTrying(() => this.#driverChanged());
  }

  /** Whether a program has the port open. */
  get isOpen(): boolean {
    return this.#opens.isOpen;
  }

  get isFramingKnown(): boolean {
    return this.settings.isFramingKnown;
  }

  /** The descriptor through which a program's request is made. The request shows that the port is open. */
  get descriptor(): Descriptor | undefined {
    if (this.#descriptor === undefined) this.#followOpens();
    return this.#descriptor;
  }

  /** Brings the driver up to date with all that programs have done. */
  catchUp(): void {
    if (this.#isClosed) return;
    this.#driver.farEnd.beyond?.refresh();
    this.#followOpens();
    this.#adopt();
    this.refreshWindow();
    this.#advance(true);
    this.#driver.settle();
  }

  refresh(): void {
    this.refreshSettings();
    this.#takeStatus();
  }

  refreshSettings(): void {
    if (!this.isOpen) this.#followOpens();
    this.#adopt();
  }

  refreshWindow(): void {
    if (!this.#isClosed) this.settings.adoptWindow();
  }

  share(state: Termios): Termios {
    const acting = this.settings.show(state);
    this.input.configure();
    return this.#needs.onChip(acting);
  }

  unread(): number {
    return this.input.isRegulated ? this.input.unread : 0;
  }

  giveBack(accept: (bytes: Uint8Array) => boolean): void {
    this.input.giveBack(accept);
  }

  flush(queue: Queue): void {
    if (queue !== "output") {
      this.input.clear();
      if (!this.#isPtyFlushed) this.pty.discardInput();
    }
    if (queue !== "input") this.#output.discard(!this.#isPtyFlushed);
  }

  signal(name: string): void {
    this.pty.signal(name);
  }

  /** Programs that have the port open get a hang-up. */
  close(): void {
    const descriptor = this.#descriptor;
    [this.#isClosed, this.#descriptor, this.#driver.relay] = [true, undefined, undefined];
    this.input.close();
    this.#opens.close();
    this.pty.close();
    this.#driver.setState(this.#driver.state);
    descriptor?.close(() => {});
  }

  #outputCame(): void {
    this.#output.mayHaveMore = true;
    if (this.#descriptor === undefined) {
      this.#takeStatus();
      // Output shows that a program has been there, whatever the notices said. A status may come of our own settings.
      if (!this.pty.hasOutput) return;
      this.#followOpens();
      this.#open();
    }
    this.#advance();
  }

  #roomCame(): void {
    // What is waiting may have been discarded meanwhile. To ask about a closed pty would itself tell of room again.
    if (this.isOpen) this.refresh();
    if (!this.#isClosed) this.input.advance(true);
    if (this.input.isRegulated) this.#driver.settle();
  }

  #adopt(): void {
    if (this.settings.adopt()) this.#driver.settle();
  }

  /** Tells whether a program has had the port open since the last call. */
  #followOpens(): boolean {
    if (this.#isClosed) return false;
    const wasOpen = this.isOpen;
    if (!this.#opens.update() && !wasOpen) return false;
    if (!this.isOpen) {
      // The close waits until the pty has been found empty after it.
      this.#output.mayHaveMore = true;
      queueMicrotask(() => this.#advance());
    }
    this.#open();
    return true;
  }

  #open(): void {
    if (this.#descriptor !== undefined || this.#isOpening || this.#isClosed) return;
    // The settings say whether the open raises DTR.
    this.settings.adopt();
    this.#isOpening = true;
    this.#descriptor = openAsLeader(this.#driver);
    this.#isOpening = false;
    this.input.readFrom(this.#descriptor);
    this.#driver.settle();
  }

  #advance(all = false): void {
    this.#isBehind = true;
    if (this.#isAdvancing) return;
    this.#isAdvancing = true;
    try {
      while (this.#isBehind && this.#descriptor !== undefined) {
        this.#isBehind = false;
        this.#needs.beforeOutput();
        if (this.#descriptor !== undefined) this.#output.advance(this.#descriptor, all);
      }
    } finally {
      this.#isAdvancing = false;
    }
    // That may have been the last of the output before a close.
    if (this.#descriptor !== undefined && !this.isOpen) this.#driver.settle();
  }

  /** Called after each change of the driver, until it gives true. */
  #driverChanged(): boolean {
    if (this.#isClosed) return true;
    const { modem } = this.#driver;
    if (this.#descriptor !== undefined && modem.isDisconnected) {
      this.#needs.replace();
      return true;
    }
    this.#output.regulate();
    this.input.advance(false);
    const isIdle = !this.#isAdvancing && !this.#output.mayHaveMore;
    if (this.#descriptor !== undefined && !this.isOpen && isIdle && isSent(this.#driver)) this.#finishClosing();
    return this.#isClosed;
  }

  /** The last close takes effect when the output has gone, unless the port has been opened again by then. */
  #finishClosing(): void {
    const descriptor = this.#descriptor;
    if (this.#followOpens()) return;
    this.#descriptor = undefined;
    this.input.readFrom(undefined);
    descriptor?.close(() => {});
    if (this.pty.isLockedOut) this.#needs.replace();
  }

  #takeStatus(): void {
    this.#statusCame(this.pty.takeStatus());
  }

  /** For the flushes of programs that are not served. */
  #statusCame(status: number): void {
    if ((status & (FLUSHED_INPUT | FLUSHED_OUTPUT)) === 0) return;
    const driver = this.#driver;
    // A key that sends a signal flushes too, but only the input before it.
    const mayBeKey = this.settings.isKernelAtWork && isOn(this.settings.onPty, "isig");
    this.#isPtyFlushed = true;
    if (status & FLUSHED_INPUT && !mayBeKey) driver.flush("input");
    // Their tcdrain does not wait, so output that is on its way may be what they take to have been sent.
    if (status & FLUSHED_OUTPUT && driver.transmitter.isBlocked) driver.flush("output");
    this.#isPtyFlushed = false;
    driver.settle();
  }
}
