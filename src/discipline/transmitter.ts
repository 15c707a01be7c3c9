// Sending: the pace of the line, and everything that can hold output back.
import type { Driver } from "./driver.ts";
import { frameLength } from "./modes.ts";

const ENQ = 0x05;
const ENQ_INTERVAL = 80;
const ACK_TIMEOUT = 5000;

/** A character on the wire, or a pause, and when it will be over. */
interface Transit {
  ends: number;
  finish: () => void;
}

export class Transmitter {
  /** By the stop character. */
  stopped = false;
  /** By request. The start character does not undo it. */
  suspended = false;
  breaking = false;
  private readonly driver: Driver;
  /** A start or stop character, which goes ahead of the queue even while output is stopped. */
  private urgent: number | undefined;
  private sinceEnquiry = 0;
  private enquiryDue = false;
  private cancelAckTimer: (() => void) | undefined;
  private transit: Transit | undefined;
  private pumping = false;

  constructor(driver: Driver) {
    this.driver = driver;
  }

  get isHeld(): boolean {
    return this.stopped || this.suspended;
  }

  get isDrained(): boolean {
    return this.driver.output.queue.isEmpty && this.transit === undefined;
  }

  /** Whether the queue will shorten with no further input. */
  willMakeRoom(): boolean {
    return (
      this.transit !== undefined ||
      (!this.isHeld && this.driver.modem.isClearToSend() && this.driver.farEnd.isListening())
    );
  }

  stopByKey(stopped: boolean): void {
    this.pump();
    this.stopped = stopped;
    this.pump();
  }

  sendUrgently(byte: number): void {
    this.urgent = byte;
  }

  setBreak(on: boolean): void {
    if (on !== this.breaking) this.driver.farEnd.breakChanged(on);
    this.breaking = on;
  }

  /** Ends the wait for an ACK, and tells whether there was one. */
  acknowledge(): boolean {
    if (this.cancelAckTimer === undefined) return false;
    this.cancelAckTimer();
    this.cancelAckTimer = undefined;
    return true;
  }

  /** Sends all that can be sent now. On a paced line, that is at most the start of one character. */
  pump(from?: number): void {
    if (!this.isHeld) this.driver.echo.release();
    if (this.pumping || this.transit !== undefined) return;
    this.pumping = true;
    try {
      const { clock, output, farEnd } = this.driver;
      // A real clock's timers come late, so this catches up from the time at which the last character ended.
      let time = from;
      for (let transit = this.next(time); transit !== undefined; transit = this.next(time)) {
        time = transit.ends;
        if (time > clock.now()) {
          this.await(transit);
          return;
        }
        transit.finish();
      }
      if (output.queue.isEmpty) output.allSent();
      farEnd.idle();
    } finally {
      this.pumping = false;
    }
  }

  private await(transit: Transit): void {
    this.transit = transit;
    this.driver.clock.at(transit.ends, () => {
      transit.finish();
      this.transit = undefined;
      this.pump(transit.ends);
      this.driver.settle();
    });
  }

  private next(from: number | undefined): Transit | undefined {
    const { modem, farEnd, output, modes, clock, paced } = this.driver;
    const jumpsQueue = this.urgent !== undefined || this.enquiryDue;
    if ((!jumpsQueue && output.queue.isEmpty) || this.breaking) return undefined;
    const start = from ?? clock.now();
    const pause = jumpsQueue ? undefined : output.queue.takePause();
    if (pause !== undefined) {
      farEnd.idle();
      if (pause.isBreak) farEnd.breakChanged(true);
      return {
        ends: start + (paced ? pause.milliseconds : 0),
        finish: () => pause.isBreak && farEnd.breakChanged(false),
      };
    }
    const bytes = modem.isClearToSend() && farEnd.hasRoom() ? this.nextBytes(start) : undefined;
    if (bytes === undefined) return undefined;
    const { framing } = modes;
    const rate = modem.transmitRate();
    if (framing.bits < 8) for (let at = 0; at < bytes.length; at++) bytes[at] &= (1 << framing.bits) - 1;
    return {
      ends: start + (paced ? (1000 * frameLength(framing)) / rate : 0),
      finish: () => farEnd.receive(bytes, framing, rate),
    };
  }

  private nextBytes(start: number): Buffer | undefined {
    const { output, modes, clock, paced } = this.driver;
    const urgent = this.urgent;
    this.urgent = undefined;
    if (urgent !== undefined) return Buffer.of(urgent);
    if (this.enquiryDue) {
      this.enquiryDue = false;
      return Buffer.of(ENQ);
    }
    if (this.isHeld || this.cancelAckTimer !== undefined) return undefined;
    if (!modes.on.ienqak) return output.queue.take(paced ? 1 : Number.POSITIVE_INFINITY);
    const bytes = output.queue.take(paced ? 1 : ENQ_INTERVAL - this.sinceEnquiry);
    this.sinceEnquiry = (this.sinceEnquiry + bytes.length) % ENQ_INTERVAL;
    if (this.sinceEnquiry === 0) {
      this.enquiryDue = true;
      this.cancelAckTimer = clock.at(start + ACK_TIMEOUT, () => {
        this.cancelAckTimer = undefined;
        this.driver.settle();
      });
    }
    return bytes;
  }
}
