// One client's use of a line. Its connection is the line's one open descriptor.
import type { Socket } from "node:net";
import { type Descriptor, openAsLeader } from "../../discipline/descriptor.ts";
import type { Driver } from "../../discipline/driver.ts";
import { isBytes } from "../../discipline/wire/arrivals.ts";
import { VERSION } from "../../version.ts";
import { isSent } from "../end.ts";
import { Marks } from "../marks.ts";
import { passedOf, withPassed } from "../remote.ts";
import { Connection, type Peer } from "./connection.ts";
import { ANSWER, Code, DO, WILL } from "./telnet.ts";
import { Control, FRAMING_CODES, LineState, modemState, numberFor, PURGED, valuesFor } from "./values.ts";

/** So much is read ahead of the line, so that a request does not wait behind data. Each piece counts as a little more. */
const [MOST_QUEUED, PIECE_COST] = [1024 * 1024, 256];
const READ_SIZE = 65536;

export class Session implements Peer {
  readonly #driver: Driver;
  readonly #descriptor: Descriptor;
  readonly #connection: Connection;
  readonly #marks = new Marks();
  readonly #onEnd: () => void;
  /** Data, and what has to wait until the data before it has been sent. */
  #queue: (Buffer | (() => void))[] = [];
  #queued = 0;
  #withdrawWrite: (() => void) | undefined;
  #isReading = false;
  #isSuspended = false;
  #isBreaking = false;
  readonly #masks = { [Code.lineMask]: 0, [Code.modemMask]: 0xff };
  #toldWires: number | undefined;
  #phase: "connected" | "draining" | "over" = "connected";
  #onAlive: (() => void) | undefined;

  constructor(driver: Driver, socket: Socket, onEnd: () => void) {
    this.#driver = driver;
    this.#onEnd = onEnd;
    this.#descriptor = openAsLeader(driver);
    this.#connection = new Connection(socket, this);
    driver.keepTrying(() => this.#advance());
  }

  get unread(): number {
    return this.#driver.reads.count + this.#connection.waiting;
  }

  /** Asks the client for a sign of life. */
  challenge(onAlive: () => void): void {
    this.#onAlive = onAlive;
    this.#connection.mark(DO);
  }

  /** What it has not sent by now is discarded. */
  end(): void {
    if (this.#phase === "over") return;
    this.#phase = "over";
    this.#connection.close();
    if (!isSent(this.#driver)) this.#driver.flush("output");
    this.#driver.setBreak(false);
    this.#descriptor.close(() => {});
    this.#onEnd();
  }

  data(bytes: Buffer): void {
    this.#enqueue(bytes);
  }

  command(code: number, value: number, length: number): void {
    const driver = this.#driver;
    // pyserial does not answer our offer of the protocol if that arrives before it has made its own.
    if (this.#toldWires === undefined) this.agreed();
    if (FRAMING_CODES.includes(code) || (code === Code.control && value < Control.break)) this.#configure(code, value);
    else if (code === Code.control) this.#control(value);
    else if (code === Code.signature && length === 0) this.#answer(code, `ttykit ${VERSION}`);
    else if (code === Code.modemState) this.#tellWires(true);
    else if (code === Code.suspend || code === Code.resume) this.#isSuspended = code === Code.suspend;
    else if (code in this.#masks) {
      this.#masks[code] = value & 0xff;
      this.#answer(code, value & 0xff);
    } else if (code === Code.purge) this.#purge(value);
    driver.settle();
  }

  agreed(): void {
    this.#tellWires(true);
  }

  markAsked(): void {
    this.#enqueue(() => this.#connection.mark(WILL));
  }

  markAnswered(): void {
    this.#onAlive?.();
    this.#onAlive = undefined;
  }

  drained(): void {
    this.#driver.settle();
  }

  /** What the client sent before it went still goes out. */
  closed(): void {
    if (this.#phase !== "connected") return;
    this.#phase = "draining";
    this.#enqueue(() => this.end());
  }

  #answer(code: number, value: number | string): void {
    this.#connection.command(code + ANSWER, value);
  }

  #configure(code: number, value: number): void {
    const driver = this.#driver;
    const values = valuesFor(code, value);
    const now = (): number => numberFor(code, passedOf(driver.state));
    if (Object.keys(values).length > 0 && now() !== value) driver.setState(withPassed(driver.state, values));
    // One and a half stop bits are what a chip makes of two at five bits.
    this.#answer(code, code === Code.stopBits && value === 3 && now() === 2 ? value : now());
  }

  #control(value: number): void {
    const driver = this.#driver;
    const group = (["inboundFlow", "rts", "dtr", "break"] as const).find((name) => value >= Control[name]) ?? "break";
    const [asks, on] = [value === Control[group], value === Control[group] + 1];
    let isOn = this.#isBreaking;
    if (group === "inboundFlow") {
      // A line has one flow control for both directions.
      if (value < Control.end)
        this.#answer(Code.control, Control[group] + numberFor(Code.control, passedOf(driver.state)));
      return;
    }
    if (group !== "break") {
      if (!asks) driver.modem.raise(on, [group]);
      driver.settle();
      isOn = asks ? driver.modem.outputs()[group] : on;
    } else if (!asks) {
      this.#isBreaking = isOn = on;
      this.#enqueue(() => driver.setBreak(on));
    }
    this.#answer(Code.control, Control[group] + (isOn ? 1 : 2));
  }

  #purge(value: number): void {
    const queue = PURGED[value];
    if (queue === undefined) return;
    if (queue !== "input") {
      this.#queue = this.#queue.filter((piece) => typeof piece === "function");
      this.#queued = PIECE_COST * this.#queue.length;
      this.#withdrawWrite?.();
    }
    if (queue !== "output") this.#marks.reset();
    this.#driver.flush(queue);
    this.#answer(Code.purge, value);
  }

  #enqueue(piece: Buffer | (() => void)): void {
    this.#queue.push(piece);
    this.#queued += piece.length + PIECE_COST;
    this.#driver.settle();
  }

  /** Called after each change of the driver, until it gives true. */
  #advance(): boolean {
    for (let piece = this.#queue[0]; piece !== undefined && this.#phase !== "over"; piece = this.#queue[0]) {
      // Nothing is sent during a break, so its end cannot wait for that.
      const mustWait = typeof piece === "function" && !this.#driver.transmitter.isBreaking && !isSent(this.#driver);
      if (this.#withdrawWrite !== undefined || mustWait) break;
      this.#queue.shift();
      this.#queued -= piece.length + PIECE_COST;
      if (typeof piece === "function") piece();
      else this.#write(piece);
      this.#driver.settle();
    }
    if (this.#phase === "over") return true;
    this.#connection.pause(this.#queued > MOST_QUEUED);
    if (!this.#connection.isFull) this.#tellWires(false);
    if (!this.#isReading && this.#wantsInput) this.#read();
    return false;
  }

  #write(bytes: Buffer): void {
    let withdraw = (): void => {};
    this.#withdrawWrite = () => withdraw();
    withdraw = this.#descriptor.write(bytes, true, () => {
      this.#withdrawWrite = undefined;
    });
  }

  get #wantsInput(): boolean {
    return !this.#isSuspended && !this.#connection.isFull;
  }

  #read(): void {
    this.#isReading = true;
    this.#descriptor.readOn(READ_SIZE, (error, bytes) => {
      for (const arrival of this.#marks.decode(bytes, this.#driver.modes.on.parenb ? "parity" : "framing")) {
        const state = isBytes(arrival)
          ? 0
          : LineState[arrival === "break" ? arrival : arrival.error] & this.#masks[Code.lineMask];
        if (state !== 0) this.#answer(Code.lineState, state);
        // A client that has not asked to be told of a break gets the NUL that a raw port reads.
        if (arrival !== "break") this.#connection.send(isBytes(arrival) ? arrival : Uint8Array.of(arrival.byte));
        else if (state === 0) this.#connection.send(Uint8Array.of(0));
      }
      this.#isReading = error !== undefined || this.#wantsInput;
      return error === undefined && this.#isReading;
    });
  }

  /** Nothing is told until the client has shown that it speaks the protocol. */
  #tellWires(anyway: boolean): void {
    if (this.#toldWires === undefined && !anyway) return;
    const state = modemState(this.#driver.modem.inputs, this.#toldWires ?? 0);
    const mask = this.#masks[Code.modemMask];
    this.#toldWires = state & 0xf0;
    if (anyway || (state & 0x0f & (mask | (mask >> 4))) !== 0) this.#answer(Code.modemState, state & mask);
  }
}
