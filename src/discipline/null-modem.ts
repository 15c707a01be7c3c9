// A cable between two lines, or a plug that joins one to itself.

import { directInput } from "./direct.ts";
import type { Driver } from "./driver.ts";
import type { Framing } from "./modes.ts";
import type { Sink } from "./relay.ts";
import { type Arrival, Arrivals } from "./wire/arrivals.ts";
import type { FarEnd } from "./wire/far-end.ts";
import { Uart } from "./wire/uart.ts";

/** On a paced wire, few enough for flow control to act in time. */
const LARGEST_BURST = 256;
/** Two lines that echo to each other, and take no time, would never let anything else happen. */
const ECHOES_AT_ONCE = 64;

const NO_WIRES = { dtr: false, rts: false, transmitClock: 0, receiveClock: 0 };

/** One direction of a null modem: RTS reaches CTS, DTR reaches CD and DSR, and the clocks cross over. */
export class NullModemLead implements FarEnd {
  isConnected = true;
  readonly #from: Driver;
  readonly #to: Driver;
  readonly #uart = new Uart();
  readonly #arrivals: Arrivals;
  #senderRate = 0;
  #echoes = 0;

  constructor(from: Driver, to: Driver) {
    this.#from = from;
    this.#to = to;
    this.#arrivals = new Arrivals(to, () => from.settle());
  }

  receive(bytes: Buffer, framing: Framing, rate: number): void {
    const to = this.#to;
    to.relay?.refresh();
    if (!this.#from.paced && to.modes.on.echo && this.#from.modes.on.echo && ++this.#echoes === ECHOES_AT_ONCE) {
      to.clock.at(to.clock.now(), () => {
        this.#echoes = 0;
        this.#from.settle();
      });
    }
    if (this.#isUnderstood(framing, rate)) {
      this.idle();
      this.#arrive([bytes]);
    } else {
      this.#senderRate = rate;
      for (const byte of bytes) this.#uart.send(byte, framing);
      this.#sample(false);
    }
  }

  shortcut(): Sink | undefined {
    const [from, to] = [this.#from, this.#to];
    to.relay?.refreshSettings();
    const isClear =
      this.isConnected && this.#arrivals.isEmpty && this.#isUnderstood(from.modes.framing, from.modem.transmitRate());
    return isClear ? directInput(to) : undefined;
  }

  /** A paced wire does not wait. What the receiver has no room for is lost. */
  room(): number {
    if (this.#from.paced) return Math.max(1, Math.min(LARGEST_BURST, this.#to.headroom));
    return !this.#arrivals.isEmpty || this.#echoes >= ECHOES_AT_ONCE ? 0 : Number.POSITIVE_INFINITY;
  }

  isListening(): boolean {
    // On a wire that takes no time, two lines must not each wait for the other to take its echo.
    return this.#from.paced;
  }

  idle(): void {
    if (this.#senderRate > 0) this.#sample(true);
    this.#senderRate = 0;
  }

  breakChanged(on: boolean): void {
    this.#to.relay?.refresh();
    if (on) this.#arrive(["break"]);
  }

  settled(): void {
    const { dtr, rts, transmitClock, receiveClock } = this.isConnected ? this.#from.modem.outputs() : NO_WIRES;
    const { modem } = this.#to;
    const { wires } = modem;
    const clocksAgree = wires.receiveClock === transmitClock && wires.transmitClock === receiveClock;
    if (wires.cts === rts && wires.cd === dtr && wires.dsr === dtr && clocksAgree) return;
    modem.setInputs({ cts: rts, cd: dtr, dsr: dtr, receiveClock: transmitClock, transmitClock: receiveClock });
    this.#to.settle();
  }

  /** A framing that cannot be known is taken to be the right one. */
  #isUnderstood({ bits, parity }: Framing, rate: number): boolean {
    const { modem, modes, relay } = this.#to;
    if (rate !== modem.receiveRate()) return false;
    if (bits === modes.framing.bits && parity === modes.framing.parity) return true;
    return relay?.isFramingKnown === false || this.#from.relay?.isFramingKnown === false;
  }

  #arrive(arrivals: Arrival[]): void {
    if (this.isConnected) this.#arrivals.add(arrivals, !this.#from.paced);
  }

  #sample(idle: boolean): void {
    const { modem, modes } = this.#to;
    const rate = modem.receiveRate();
    const received = this.#uart.receive(modes.framing, rate > 0 ? this.#senderRate / rate : 1, idle);
    if (rate === 0) return;
    this.#arrive(
      received.map(({ byte, fault }) =>
        fault === undefined ? Uint8Array.of(byte) : fault === "break" ? fault : { byte, error: fault },
      ),
    );
  }
}

/** The two may be the same line, which then has a loopback plug. */
export function joinDrivers(a: Driver, b: Driver, paced: boolean): NullModemLead[] {
  const leads = [...new Set([a, b])].map((from) => {
    const lead = new NullModemLead(from, from === a ? b : a);
    [from.paced, from.farEnd] = [paced, lead];
    return lead;
  });
  for (const driver of [a, b]) driver.settle();
  return leads;
}
