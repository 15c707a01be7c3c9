// The modem lines and clocks: hardware flow control, holding the sender back, and hanging up.
import type { Driver } from "./driver.ts";

/** What the far end drives. The clocks are in baud, and 0 while they stand still. */
export interface ModemInputs {
  cts: boolean;
  cd: boolean;
  dsr: boolean;
  ri: boolean;
  /** Circuit 114. */
  transmitClock: number;
  /** Circuit 115. */
  receiveClock: number;
}

/** What the line drives. */
export interface ModemOutputs {
  dtr: boolean;
  rts: boolean;
  /** Circuit 113. */
  transmitClock: number;
  /** Circuit 128. */
  receiveClock: number;
}

/** A pulse on carrier detect, stamped with the line's clock. The first has the serial number 1. */
export interface PulseEvent {
  time: number;
  serial: number;
}

/** Whether `all` has every wire as `some` gives it. */
export function sameWires<Wires extends object>(all: Wires, some: Partial<Wires>): boolean {
  for (const name in some) if (all[name] !== some[name]) return false;
  return true;
}

export class Modem {
  inputs: ModemInputs = { cts: true, cd: true, dsr: true, ri: false, transmitClock: 0, receiveClock: 0 };
  /** DTR and RTS as they are asked to be. Flow control may be holding one down. */
  readonly raised = { dtr: false, rts: false };
  /** From a disconnect until the line is opened anew. */
  hungUp = false;
  softCarrier = false;
  timesPulses = false;
  lastPulse: PulseEvent = { time: 0, serial: 0 };
  private readonly driver: Driver;
  private throttled = false;
  private stopSent = false;

  constructor(driver: Driver) {
    this.driver = driver;
  }

  get ignoresCarrier(): boolean {
    return this.driver.modes.on.clocal || this.softCarrier;
  }

  /** Whether reads and writes have nobody to talk to. */
  get isDisconnected(): boolean {
    if (this.hungUp || this.inputs.cd) return this.hungUp;
    const { on, quirk } = this.driver.modes;
    return quirk.countsZeroWithoutCarrier === true && !this.ignoresCarrier && !on.mdmbuf;
  }

  outputs(): ModemOutputs {
    const { on, value } = this.driver.modes;
    const sources = [0, value.ispeed, value.ospeed, this.inputs.transmitClock, this.inputs.receiveClock];
    const clock = (source: number): number => (this.throttled && on.isxoff ? 0 : sources[source]);
    return {
      dtr: this.raised.dtr && !(this.throttled && on.dtrxoff),
      rts: (this.raised.rts || on.crts) && !(this.throttled && (on.crtsxoff || on.rtsxoff)),
      transmitClock: clock(value.tsetclk),
      receiveClock: clock(value.rsetclk),
    };
  }

  transmitRate(): number {
    const { value } = this.driver.modes;
    return this.rateFrom(value.xmtclk, value.ospeed);
  }

  receiveRate(): number {
    const { value } = this.driver.modes;
    return this.rateFrom(value.rcvclk, value.ispeed);
  }

  isClearToSend(): boolean {
    const { on } = this.driver.modes;
    const { cts, cd, dsr } = this.inputs;
    return (
      (cts || !(on.crtscts || on.ctsxon)) &&
      (cd || this.softCarrier || !on.mdmbuf) &&
      (dsr || !on.dsrflow) &&
      this.transmitRate() > 0
    );
  }

  raise(on: boolean): void {
    this.raised.dtr = on;
    this.raised.rts = on;
  }

  setInputs(inputs: Partial<ModemInputs>): void {
    const hadCarrier = this.inputs.cd;
    this.inputs = { ...this.inputs, ...inputs };
    if (!hadCarrier && this.inputs.cd && this.timesPulses) {
      this.lastPulse = { time: this.driver.clock.now(), serial: this.lastPulse.serial + 1 };
    }
    // Where carrier is flow control or a time signal, its fall is no disconnect.
    if (hadCarrier && !this.inputs.cd && !this.driver.modes.on.mdmbuf && !this.timesPulses) this.disconnect();
  }

  disconnect(): void {
    const { driver } = this;
    if (this.hungUp || this.ignoresCarrier || driver.modes.on.nohang || driver.openCount === 0) return;
    this.hungUp = true;
    driver.flush("both");
    driver.jobs.hangUp();
  }

  /** Holds the sender back while the input queue is between its water marks. */
  regulateInput(): void {
    const { input, modes } = this.driver;
    const { behaviour, on } = modes;
    // A sender that is stopped in the middle of the only line could never finish it.
    const readable = input.hasLine || !modes.canonical;
    this.throttled =
      readable && (this.throttled ? input.length >= behaviour.lowWater : input.length > behaviour.highWater);
    const stops = this.throttled && on.ixoff;
    if (stops === this.stopSent) return;
    this.stopSent = stops;
    this.driver.setFlow("input", !stops);
  }

  private rateFrom(source: number, own: number): number {
    return source === 0 ? own : source === 1 ? this.inputs.transmitClock : this.inputs.receiveClock;
  }
}
