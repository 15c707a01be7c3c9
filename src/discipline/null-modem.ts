// A cable between two lines, or a plug that joins one to itself.

import { NOTHING } from "./bytes.ts";
import type { Driver } from "./driver.ts";
import type { Framing } from "./modes.ts";
import type { FarEnd } from "./wire/far-end.ts";
import { Uart } from "./wire/uart.ts";

/** Sees what goes down one direction of the cable. */
export interface Tap {
  bytes(bytes: Buffer): void;
  breakChanged(on: boolean): void;
}

/** On a paced wire, few enough for flow control to act in time. */
const LARGEST_BURST = 256;
/** Two lines that echo to each other, and take no time, would never let anything else happen. */
const ECHOES_AT_ONCE = 64;

/** One direction of a null modem: RTS reaches CTS, DTR reaches CD and DSR, and the clocks cross over. */
export class NullModemLead implements FarEnd {
  readonly #from: Driver;
  readonly #to: Driver;
  readonly #tap: Tap | undefined;
  readonly #uart = new Uart();
  #senderRate = 0;
  /** On a wire that takes no time, what the receiver has had no room for. */
  #waiting: Uint8Array = NOTHING;
  #echoes = 0;

  constructor(from: Driver, to: Driver, tap?: Tap) {
    this.#from = from;
    this.#to = to;
    this.#tap = tap;
    if (!from.paced) to.keepTrying(() => this.#retry());
  }

  get receiver(): Driver {
    return this.#to;
  }

  receive(bytes: Buffer, framing: Framing, rate: number): void {
    const to = this.#to;
    this.#from.counts.sent += bytes.length;
    this.#tap?.bytes(bytes);
    if (!this.#from.paced && to.modes.on.echo && this.#from.modes.on.echo && ++this.#echoes === ECHOES_AT_ONCE) {
      to.clock.at(to.clock.now(), () => {
        this.#echoes = 0;
        this.#from.settle();
      });
    }
    if (this.#isUnderstood(framing, rate)) {
      this.idle();
      if (!to.isOpen) return;
      this.#pass(bytes);
      to.settle();
    } else {
      this.#senderRate = rate;
      for (const byte of bytes) this.#uart.send(byte, framing);
      this.#sample(false);
    }
  }

  /** Whether whatever is written now would be read at once and unchanged. Then the drivers can be left out. */
  get isStraight(): boolean {
    const [from, to] = [this.#from, this.#to];
    const { on, framing } = from.modes;
    const unchanged = !on.opost && !on.flusho && framing.bits === 8 && to.receiver.isTransparent;
    const isEmpty =
      from.writes.isIdle && from.transmitter.isDrained && this.#waiting.length === 0 && !to.reads.hasInput;
    const connected = to.isOpen && !from.modem.isDisconnected && !to.modem.isDisconnected;
    const flows = from.transmitter.isFree && this.#isUnderstood(framing, from.modem.transmitRate());
    return unchanged && isEmpty && connected && flows && this.#tap === undefined;
  }

  /** A paced wire does not wait. What the receiver has no room for is lost. */
  room(): number {
    if (this.#from.paced) return Math.max(1, Math.min(LARGEST_BURST, this.#to.headroom));
    return this.#waiting.length > 0 || this.#echoes >= ECHOES_AT_ONCE ? 0 : Number.POSITIVE_INFINITY;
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
    this.#tap?.breakChanged(on);
    if (!on || !this.#to.isOpen) return;
    this.#to.counts.breaks++;
    this.#to.receiver.receiveBreak();
    this.#to.settle();
  }

  settled(): void {
    const { dtr, rts, transmitClock, receiveClock } = this.#from.modem.outputs();
    const { modem } = this.#to;
    const { inputs } = modem;
    const clocksAgree = inputs.receiveClock === transmitClock && inputs.transmitClock === receiveClock;
    if (inputs.cts === rts && inputs.cd === dtr && inputs.dsr === dtr && clocksAgree) return;
    modem.setInputs({ cts: rts, cd: dtr, dsr: dtr, receiveClock: transmitClock, transmitClock: receiveClock });
    this.#to.settle();
  }

  #isUnderstood({ bits, parity }: Framing, rate: number): boolean {
    const { modem, modes } = this.#to;
    return rate === modem.receiveRate() && bits === modes.framing.bits && parity === modes.framing.parity;
  }

  #pass(bytes: Uint8Array): void {
    const patient = !this.#from.paced;
    this.#to.counts.received += bytes.length;
    const reached = this.#waiting.length > 0 ? 0 : this.#to.receiver.receive(bytes, 0, patient);
    if (reached === bytes.length) return;
    if (patient)
      this.#waiting = this.#waiting.length === 0 ? bytes.subarray(reached) : Buffer.concat([this.#waiting, bytes]);
    else this.#to.counts.lost += bytes.length - reached;
  }

  #retry(): boolean {
    const waiting = this.#waiting;
    if (waiting.length === 0) return false;
    const reached = this.#to.isOpen ? this.#to.receiver.receive(waiting, 0, true) : waiting.length;
    this.#waiting = this.#waiting.subarray(reached);
    if (reached > 0) this.#to.settle();
    if (this.#waiting.length === 0) this.#from.settle();
    return false;
  }

  #sample(idle: boolean): void {
    const { receiver, modem, modes, isOpen } = this.#to;
    const rate = modem.receiveRate();
    const received = this.#uart.receive(modes.framing, rate > 0 ? this.#senderRate / rate : 1, idle);
    if (rate === 0 || !isOpen || received.length === 0) return;
    for (const { byte, fault } of received) {
      if (fault === undefined) this.#pass(Uint8Array.of(byte));
      else if (fault === "break") receiver.receiveBreak();
      else receiver.receiveDamaged(byte, fault);
      if (fault === undefined) continue;
      this.#to.counts[fault === "break" ? "breaks" : fault]++;
      this.#to.counts.received++;
    }
    this.#to.settle();
  }
}

/** The two may be the same line, which then has a loopback plug. A tap sees what its line sends. */
export function joinDrivers(a: Driver, b: Driver, paced: boolean, tapOf?: (sender: Driver) => Tap): void {
  for (const from of new Set([a, b])) {
    from.paced = paced;
    from.farEnd = new NullModemLead(from, from === a ? b : a, tapOf?.(from));
  }
  for (const driver of [a, b]) driver.settle();
}
