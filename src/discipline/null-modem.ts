import type { Driver, FarEnd } from "./driver.ts";
import { sameWires } from "./modem.ts";
import type { Framing } from "./modes.ts";
import { Uart } from "./uart.ts";

/** One direction of a null modem: RTS reaches CTS, DTR reaches CD and DSR, and the clocks cross over. */
export class NullModemLead implements FarEnd {
  private readonly from: Driver;
  private readonly to: Driver;
  private readonly uart = new Uart();
  private senderRate = 0;

  constructor(from: Driver, to: Driver) {
    this.from = from;
    this.to = to;
  }

  receive(bytes: Buffer, framing: Framing, rate: number): void {
    this.senderRate = rate;
    for (const byte of bytes) this.uart.send(byte, framing);
    this.deliver(false);
  }

  /** A wire does not wait. What the receiver has no room for is lost. */
  hasRoom(): boolean {
    return true;
  }

  isListening(): boolean {
    return true;
  }

  idle(): void {
    if (this.senderRate > 0) this.deliver(true);
    this.senderRate = 0;
  }

  breakChanged(on: boolean): void {
    if (!on || this.to.openCount === 0) return;
    this.to.receiver.receiveBreak();
    this.to.settle();
  }

  settled(): void {
    const { dtr, rts, transmitClock, receiveClock } = this.from.modem.outputs();
    const wanted = { cts: rts, cd: dtr, dsr: dtr, receiveClock: transmitClock, transmitClock: receiveClock };
    const { modem } = this.to;
    if (sameWires(modem.inputs, wanted)) return;
    modem.setInputs(wanted);
    this.to.settle();
  }

  private deliver(idle: boolean): void {
    const { receiver, modem, modes, openCount } = this.to;
    const rate = modem.receiveRate();
    const received = this.uart.receive(modes.framing, rate > 0 ? this.senderRate / rate : 1, idle);
    if (rate === 0 || openCount === 0 || received.length === 0) return;
    for (const { byte, fault } of received) {
      if (fault === undefined) receiver.receive(Uint8Array.of(byte), 0, false);
      else if (fault === "break") receiver.receiveBreak();
      else receiver.receiveDamaged(byte, fault);
    }
    this.to.settle();
  }
}

/** Joined lines are paced: two that echo to each other would otherwise never let time pass. */
export function joinDrivers(a: Driver, b: Driver): void {
  a.farEnd = new NullModemLead(a, b);
  b.farEnd = new NullModemLead(b, a);
  for (const driver of [a, b]) driver.paced = true;
  for (const driver of [a, b]) driver.settle();
}
