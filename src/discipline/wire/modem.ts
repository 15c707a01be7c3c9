// The modem lines and clocks: hardware flow control, holding the sender back, and hanging up.
import type { Clock } from "../clock.ts";
import type { Current, Modes } from "../modes.ts";

/** What the far end drives. The clocks are in baud, and 0 while they stand still. */
export interface ModemInputs {
  /** Clear to send. */
  cts: boolean;
  /** Carrier detect. */
  cd: boolean;
  /** Data set ready. */
  dsr: boolean;
  /** Ring indicator. */
  ri: boolean;
  /** Circuit 114. */
  transmitClock: number;
  /** Circuit 115. */
  receiveClock: number;
}

/** What the line drives. */
export interface ModemOutputs {
  /** Data terminal ready. */
  dtr: boolean;
  /** Request to send. */
  rts: boolean;
  /** Circuit 113. */
  transmitClock: number;
  /** Circuit 128. */
  receiveClock: number;
}

/** A pulse on carrier detect, stamped with the line's clock. The first has the serial number 1. */
export interface PulseEvent {
  /** In milliseconds. */
  time: number;
  /** The same moment as a timeval: since 1970 on the real clock, and since its start on a virtual one. */
  tv: { sec: number; usec: number };
  /** How many pulses there have been. */
  serial: number;
}

/** Whether `all` has every wire as `some` gives it. */
export function sameWires<Wires extends object>(all: Wires, some: Partial<Wires>): boolean {
  for (const name in some) if (all[name] !== some[name]) return false;
  return true;
}

export interface ModemNeeds {
  clock: Clock;
  isOpen(): boolean;
  /** The connection has been lost. */
  hangUp(): void;
  /** Sends the start or the stop character. */
  setInputFlow(running: boolean): void;
}

export class Modem {
  /** A chip's test mode, in which it receives what it sends, and nothing else. */
  isLooped = false;
  readonly #line: Current;
  readonly #needs: ModemNeeds;
  #inputs: ModemInputs = { cts: true, cd: true, dsr: true, ri: false, transmitClock: 0, receiveClock: 0 };
  /** DTR and RTS as they are asked to be. Flow control may be holding one down. */
  readonly #raised = { dtr: false, rts: false };
  readonly #changes = { cts: 0, cd: 0, dsr: 0, ri: 0 };
  #hungUp = false;
  #softCarrier = false;
  #timesPulses = false;
  #lastPulse: PulseEvent = { time: 0, tv: { sec: 0, usec: 0 }, serial: 0 };
  #throttled = false;
  #stopSent = false;

  constructor(line: Current, needs: ModemNeeds) {
    this.#line = line;
    this.#needs = needs;
  }

  /** As the far end drives them. */
  get wires(): Readonly<ModemInputs> {
    return this.#inputs;
  }

  /** As the line sees them. */
  get inputs(): Readonly<ModemInputs> {
    if (!this.isLooped) return this.#inputs;
    return { ...this.#inputs, cts: this.#raised.rts, dsr: this.#raised.dtr, cd: true, ri: false };
  }

  /** How often each input has changed. */
  get changes(): Readonly<Record<"cts" | "cd" | "dsr" | "ri", number>> {
    return this.#changes;
  }

  /** From a disconnect until the line is opened anew. */
  get hungUp(): boolean {
    return this.#hungUp;
  }

  get softCarrier(): boolean {
    return this.#softCarrier;
  }

  get timesPulses(): boolean {
    return this.#timesPulses;
  }

  get lastPulse(): PulseEvent {
    return structuredClone(this.#lastPulse);
  }

  /** Whether an open need not wait. */
  get isConnected(): boolean {
    return this.#ignoresCarrier || this.#inputs[this.#carrierWire];
  }

  /** Whether reads and writes have nobody to talk to. */
  get isDisconnected(): boolean {
    if (this.#hungUp || this.#inputs.cd) return this.#hungUp;
    const { on, behaviour } = this.#line.modes;
    return behaviour.hangUp === "signalsSession" && !this.#ignoresCarrier && !on.mdmbuf;
  }

  outputs(): ModemOutputs {
    const { on, value } = this.#line.modes;
    const throttled = this.#throttled;
    const sources = [0, value.ispeed, value.ospeed, this.#inputs.transmitClock, this.#inputs.receiveClock];
    const clock = (source: number): number => (throttled && on.isxoff ? 0 : sources[source]);
    return {
      dtr: this.#raised.dtr && !(throttled && on.dtrxoff),
      rts: (this.#raised.rts || on.crts) && !(throttled && (on.crtsxoff || on.rtsxoff)),
      transmitClock: clock(value.tsetclk),
      receiveClock: clock(value.rsetclk),
    };
  }

  transmitRate(): number {
    const { value } = this.#line.modes;
    return this.#rateFrom(value.xmtclk, value.ospeed);
  }

  receiveRate(): number {
    const { value } = this.#line.modes;
    return this.#rateFrom(value.rcvclk, value.ispeed);
  }

  isClearToSend(): boolean {
    const { on } = this.#line.modes;
    const { cts, cd, dsr } = this.inputs;
    return (
      (cts || !(on.crtscts || on.ctsxon)) &&
      (cd || this.#softCarrier || !on.mdmbuf) &&
      (dsr || !on.dsrflow) &&
      this.transmitRate() > 0
    );
  }

  raise(on: boolean, wires: ("dtr" | "rts")[] = ["dtr", "rts"]): void {
    for (const wire of wires) this.#raised[wire] = on;
  }

  setSoftCarrier(on: boolean): void {
    this.#softCarrier = on;
    if (!on && !this.#inputs[this.#carrierWire]) this.#loseCarrier();
  }

  timePulses(on: boolean): void {
    this.#timesPulses = on;
  }

  setInputs(inputs: Partial<ModemInputs>): void {
    const before = this.#inputs;
    this.#inputs = { ...before, ...inputs };
    for (const wire of ["cts", "cd", "dsr", "ri"] as const)
      if (before[wire] !== this.#inputs[wire]) this.#changes[wire]++;
    if (!before.cd && this.#inputs.cd && this.#timesPulses) {
      const { clock } = this.#needs;
      const time = clock.now();
      const micro = Math.round((time + (clock.epoch ?? 0)) * 1000);
      this.#lastPulse = {
        time,
        tv: { sec: Math.floor(micro / 1e6), usec: micro % 1e6 },
        serial: this.#lastPulse.serial + 1,
      };
    }
    if (before[this.#carrierWire] && !this.#inputs[this.#carrierWire]) this.#loseCarrier();
  }

  /** To be called after each change of modes. */
  modesChanged(before: Modes): void {
    const { on, value, behaviour } = this.#line.modes;
    if ((value.ospeed === 0) !== (before.value.ospeed === 0)) this.raise(value.ospeed !== 0);
    // A wire that is given to input flow control starts out raised. Linux only resumes what flow control had dropped.
    const givesRts = (modes: Modes): boolean =>
      modes.on.rtsxoff || (modes.on.crtsxoff && behaviour.stop === "holdsQueue");
    if (value.ospeed !== 0 && givesRts(this.#line.modes) && !givesRts(before)) this.raise(true, ["rts"]);
    if (value.ospeed !== 0 && on.dtrxoff && !before.on.dtrxoff) this.raise(true, ["dtr"]);
    if (on.clocal && (behaviour.hangUp === "untilClocal" || behaviour.hangUp === "signalsSession"))
      this.#hungUp = false;
    if (value.ospeed === 0 && before.value.ospeed !== 0) this.#disconnect();
    else if (before.on.clocal && !this.#inputs[this.#carrierWire]) this.#loseCarrier();
  }

  /** Ends a hang-up, if there is a connection again or `anyway`. */
  reconnect(anyway: boolean): void {
    if (anyway || this.isConnected) this.#hungUp = false;
  }

  /** Holds the sender back while the unread input is between its water marks. */
  regulateInput(unread: number, isReadable: boolean): void {
    const { behaviour, on } = this.#line.modes;
    // A sender that is stopped in the middle of the only line could never finish it.
    this.#throttled = isReadable && (this.#throttled ? unread >= behaviour.lowWater : unread > behaviour.highWater);
    const stops = this.#throttled && on.ixoff;
    if (stops === this.#stopSent) return;
    this.#stopSent = stops;
    this.#needs.setInputFlow(!stops);
  }

  get #ignoresCarrier(): boolean {
    return this.#line.modes.on.clocal || this.#softCarrier;
  }

  get #carrierWire(): "cd" | "cts" {
    const { on, behaviour } = this.#line.modes;
    return on.mdmbuf && behaviour.hangUp === "stopsForeground" ? "cts" : "cd";
  }

  /** Where carrier detect is flow control or a time signal, its fall is no disconnect. */
  #loseCarrier(): void {
    if (this.#carrierWire === "cts" || !(this.#line.modes.on.mdmbuf || this.#timesPulses)) this.#disconnect();
  }

  #disconnect(): void {
    if (this.#hungUp || this.#ignoresCarrier || this.#line.modes.on.nohang || !this.#needs.isOpen()) return;
    this.#hungUp = true;
    this.#needs.hangUp();
  }

  #rateFrom(source: number, own: number): number {
    return source === 0 ? own : source === 1 ? this.#inputs.transmitClock : this.#inputs.receiveClock;
  }
}
