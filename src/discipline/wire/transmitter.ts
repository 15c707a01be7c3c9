// Sending: the pace of the line, and everything that can hold output back.

import type { Clock } from "../clock.ts";
import type { Current, Framing } from "../modes.ts";
import { frameLength } from "../modes.ts";
import type { OutputQueue } from "../output/queue.ts";
import type { FarEnd } from "./far-end.ts";
import type { Modem } from "./modem.ts";

const ENQ = 0x05;
const ENQ_INTERVAL = 80;
const ACK_TIMEOUT = 5000;

export interface Wire extends Current {
  readonly farEnd: FarEnd;
  /** Whether characters take their time. Time-outs use the clock either way. */
  readonly paced: boolean;
}

export interface TransmitterNeeds {
  clock: Clock;
  queue: Pick<OutputQueue, "isEmpty" | "take" | "takePause">;
  modem: Pick<Modem, "isClearToSend" | "transmitRate">;
  send(bytes: Buffer, framing: Framing, rate: number): void;
  sendBreak(on: boolean): void;
  /** Output is not stopped, so what waited for that can be queued. */
  running(): void;
  allSent(): void;
  settle(): void;
}

/** Characters on the wire, or a pause, and when that will be over. */
interface Transit {
  ends: number;
  isBreak?: boolean;
  finish: () => void;
}

export class Transmitter {
  readonly #wire: Wire;
  readonly #needs: TransmitterNeeds;
  /** By the stop character. */
  #stopped = false;
  /** By request. The start character does not undo it. */
  #suspended = false;
  #breaking = false;
  /** A start or stop character, which goes ahead of the queue even while output is stopped. */
  #urgent: number | undefined;
  #sinceEnquiry = 0;
  #enquiryDue = false;
  #cancelAckTimer: (() => void) | undefined;
  #inTransit = false;
  /** A real clock's timers come late. While one is being handled, this is when the wire fell free. */
  #freeSince: number | undefined;
  #pumping = false;

  constructor(wire: Wire, needs: TransmitterNeeds) {
    this.#wire = wire;
    this.#needs = needs;
  }

  get isStopped(): boolean {
    return this.#stopped;
  }

  get isBreaking(): boolean {
    return this.#breaking;
  }

  get isHeld(): boolean {
    return this.#stopped || this.#suspended;
  }

  /** Whether characters are going out, one after the other. */
  get isSending(): boolean {
    return this.#inTransit && !this.isBlocked;
  }

  /** Whether flow control or a request keeps output back. */
  get isBlocked(): boolean {
    return this.isHeld || !this.#needs.modem.isClearToSend();
  }

  get isDrained(): boolean {
    return this.#needs.queue.isEmpty && !this.#inTransit;
  }

  /** Whether nothing on this side would delay a byte. */
  get isFree(): boolean {
    const { paced, modes } = this.#wire;
    const busy = this.isHeld || this.#breaking || this.#pumping || this.#urgent !== undefined;
    return !paced && !busy && !modes.on.ienqak && this.#needs.modem.isClearToSend();
  }

  /** Whether all that is queued now will be gone after the next pump. */
  get sendsAtOnce(): boolean {
    const { farEnd } = this.#wire;
    return this.isFree && farEnd.room() === Number.POSITIVE_INFINITY && farEnd.isListening();
  }

  /** Whether the queue will shorten with no further input. */
  willMakeRoom(): boolean {
    return this.#inTransit || (!this.isBlocked && this.#wire.farEnd.isListening());
  }

  stopByKey(stopped: boolean): void {
    this.pump();
    this.#stopped = stopped;
    this.pump();
  }

  /** Undoes a stop character. */
  resume(): void {
    this.#stopped = false;
  }

  stopByRequest(stopped: boolean): void {
    this.#suspended = stopped;
    if (!stopped) this.#stopped = false;
  }

  /** To be called after each change of modes. */
  modesChanged(): void {
    if (!this.#wire.modes.on.ienqak) this.acknowledge();
  }

  sendUrgently(byte: number): void {
    this.#urgent = byte;
  }

  setBreak(on: boolean): void {
    if (on === this.#breaking) return;
    this.#breaking = on;
    this.#needs.sendBreak(on);
  }

  /** Ends the wait for an ACK, and tells whether there was one. */
  acknowledge(): boolean {
    if (this.#cancelAckTimer === undefined) return false;
    this.#cancelAckTimer();
    this.#cancelAckTimer = undefined;
    return true;
  }

  /** Sends all that can be sent by now. */
  pump(): void {
    const needs = this.#needs;
    if (!this.isHeld) needs.running();
    if (this.#pumping || this.#inTransit) return;
    this.#pumping = true;
    try {
      // Read once. On a fast line a character takes less time than a turn of this loop, which would never end.
      const { paced, modes, farEnd } = this.#wire;
      const now = paced || modes.on.ienqak || farEnd.beyond ? needs.clock.now() : 0;
      for (let transit = this.#next(now); transit !== undefined; transit = this.#next(now)) {
        // A real port beyond takes its own time over bytes, but has to be told when a break ends.
        if ((paced || (transit.isBreak && farEnd.beyond)) && transit.ends > now) {
          this.#await(transit);
          return;
        }
        if (this.#freeSince !== undefined) this.#freeSince = transit.ends;
        transit.finish();
      }
      if (needs.queue.isEmpty) needs.allSent();
      this.#wire.farEnd.idle();
    } finally {
      this.#pumping = false;
    }
  }

  /** Sends what can be sent, and then nothing more until `step` is over. */
  inOneStep(step: () => void): void {
    this.pump();
    const was = this.#pumping;
    this.#pumping = true;
    try {
      step();
    } finally {
      this.#pumping = was;
    }
  }

  #await(transit: Transit): void {
    this.#inTransit = true;
    this.#needs.clock.at(transit.ends, () => {
      this.#freeSince = transit.ends;
      try {
        transit.finish();
        this.#inTransit = false;
        this.pump();
        this.#needs.settle();
      } finally {
        this.#freeSince = undefined;
      }
    });
  }

  #next(now: number): Transit | undefined {
    const { modem, queue } = this.#needs;
    const { farEnd, paced, modes } = this.#wire;
    const jumpsQueue = this.#urgent !== undefined || this.#enquiryDue;
    if ((!jumpsQueue && queue.isEmpty) || this.#breaking) return undefined;
    const start = this.#freeSince ?? now;
    const pause = jumpsQueue ? undefined : queue.takePause();
    if (pause !== undefined) {
      farEnd.idle();
      if (pause.isBreak) this.#needs.sendBreak(true);
      const { milliseconds, isBreak } = pause;
      return { ends: start + milliseconds, isBreak, finish: () => isBreak && this.#needs.sendBreak(false) };
    }
    const room = modem.isClearToSend() ? farEnd.room() : 0;
    const { framing } = modes;
    const rate = modem.transmitRate();
    const each = (1000 * frameLength(framing)) / rate;
    // After a late timer, all the characters whose time has passed go at once.
    const due = paced ? Math.max(1, Math.floor((now - start) / each)) : room;
    const bytes = room > 0 ? this.#nextBytes(Math.min(due, room), start) : undefined;
    if (bytes === undefined) return undefined;
    if (framing.bits < 8) for (let at = 0; at < bytes.length; at++) bytes[at] &= (1 << framing.bits) - 1;
    return { ends: start + bytes.length * each, finish: () => this.#needs.send(bytes, framing, rate) };
  }

  #nextBytes(most: number, start: number): Buffer | undefined {
    const { queue, clock } = this.#needs;
    const urgent = this.#urgent;
    this.#urgent = undefined;
    if (urgent !== undefined) return Buffer.of(urgent);
    if (this.#enquiryDue) {
      this.#enquiryDue = false;
      return Buffer.of(ENQ);
    }
    if (this.isHeld || this.#cancelAckTimer !== undefined) return undefined;
    if (!this.#wire.modes.on.ienqak) return queue.take(most);
    const bytes = queue.take(Math.min(most, ENQ_INTERVAL - this.#sinceEnquiry));
    this.#sinceEnquiry = (this.#sinceEnquiry + bytes.length) % ENQ_INTERVAL;
    if (this.#sinceEnquiry === 0) {
      this.#enquiryDue = true;
      this.#cancelAckTimer = clock.at(start + ACK_TIMEOUT, () => {
        this.#cancelAckTimer = undefined;
        this.#needs.settle();
      });
    }
    return bytes;
  }
}
