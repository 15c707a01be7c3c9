// A real port, or any other terminal, as the end of a cable.
import { stateAfter } from "../../dialects/operands.ts";
import { hostLine, openDevice } from "../../lines/host/host-line.ts";
import { letGo } from "../../lines/host/host-port.ts";
import { type Line, putBack } from "../../lines/line.ts";
import { NO_DATA, Op } from "../../lines/os/bridge.ts";
import { EINTR } from "../../lines/os/errno.ts";
import { EPOLLIN, EPOLLOUT, events } from "../../lines/os/events.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { LEAST_OF_STREAM, portCall } from "../../lines/os/port-calls.ts";
import { within } from "../../lines/os/signals.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import { MODEM_BITS, QUEUES, type Queue } from "../../termios/port.ts";
import type { Values } from "../../termios/settings.ts";
import { get } from "../../termios/state.ts";
import type { Termios } from "../../termios/termios.ts";
import { restoreDeviceIfKilled } from "../aftercare.ts";
import { Marks } from "../marks.ts";
import { type Near, PASSED, passedOf, type Remote, withPassed } from "../remote.ts";

/** The line at the cable's near end does all the processing. Only a port has breaks and errors to mark. */
const [TRANSPARENT, MARKING] = ["raw -echo -echonl -iexten -extproc cread clocal", "inpck parmrk"];
/** What a program that sets nothing finds. XON/XOFF is on in every port at boot, and would damage its data. */
const INHERITED = PASSED.filter((name) => !name.startsWith("ix"));
const WIRE_POLL_MILLISECONDS = 10;
const EAGAIN = 11;

export class Device implements Remote {
  readonly name: string;
  readonly firstSettings: Values;
  readonly #line: Line;
  readonly #original: Termios;
  readonly #marks: Marks | undefined;
  readonly #buffer = Buffer.allocUnsafeSlow(65536);
  readonly #callOffRestoring: () => void;
  #state: Termios;
  #near: Near | undefined;
  /** What the device has had no room for. */
  #backlog: Uint8Array = NO_DATA;
  #isPaused = false;
  #mayBeSending = false;
  #watched = 0;
  #wirePoll: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(path: string, name: string) {
    this.name = name;
    this.#line = hostLine(nodePlatform, openDevice(nodePlatform, path, true), quoted(path), true);
    this.#original = this.#line.read();
    this.#marks = this.#line.uart() && new Marks();
    this.#state = stateAfter(this.#original, this.#marks ? `${TRANSPARENT} ${MARKING}` : TRANSPARENT, false);
    this.firstSettings = passedOf(this.#original, INHERITED);
    this.#callOffRestoring = restoreDeviceIfKilled(this.#line.fd, this.#original, this.#state);
  }

  start(near: Near): void {
    this.#near = near;
    if (this.#call(Op.getModem) >= 0) this.#wirePoll = setInterval(() => this.refresh(), WIRE_POLL_MILLISECONDS);
    this.refresh();
    this.#watch();
  }

  get isFull(): boolean {
    return this.#backlog.length > 0;
  }

  write(bytes: Uint8Array): void {
    if (this.#isClosed) return;
    const all = this.isFull ? Buffer.concat([this.#backlog, bytes]) : bytes;
    this.#mayBeSending = true;
    const rest = this.#writeSome(all);
    this.#backlog = rest.length === 0 ? NO_DATA : Buffer.from(rest);
    this.#watch();
  }

  /** The queue's count leaves out what is in the chip, for which only a drain waits. */
  unsent(): number {
    if (!this.#mayBeSending) return 0;
    const count = this.#backlog.length + Math.max(this.#call(Op.outputQueue), 0);
    this.#mayBeSending = count > 0 || within(1, () => this.#call(Op.drain)) === -EINTR;
    return count || Number(this.#mayBeSending);
  }

  /** A speed of 0 only drops the wires, and the near end sees to those. */
  configure({ ospeed, ...values }: Values): Values {
    if (this.#isClosed) return {};
    const state = withPassed(this.#state, ospeed ? { ...values, ospeed } : values);
    try {
      this.#state = this.#line.update(() => ({ state, modes: true, window: false, when: "now" }));
    } catch (error) {
      if (!(error instanceof TssttyError)) throw error;
    }
    const names = PASSED.filter((name) => name !== "ospeed" || ospeed);
    return passedOf(this.#state, names);
  }

  setWires(dtr: boolean, rts: boolean): void {
    const raised = (dtr ? MODEM_BITS.dtr : 0) | (rts ? MODEM_BITS.rts : 0);
    const lowered = (MODEM_BITS.dtr | MODEM_BITS.rts) & ~raised;
    if (raised !== 0) this.#call(Op.raiseModem, raised);
    if (lowered !== 0) this.#call(Op.lowerModem, lowered);
  }

  /** The kernel waits for output first, which flow control could make last for ever. */
  setBreak(on: boolean): void {
    within(1000, () => this.#call(Op.setBreak, Number(on)));
  }

  flush(queue: Queue): void {
    this.#call(Op.flush, QUEUES.indexOf(queue));
    if (queue !== "output") this.#marks?.reset();
    if (queue === "input" || !this.isFull) return;
    this.#backlog = NO_DATA;
    queueMicrotask(() => this.#near?.changed());
  }

  refresh(): void {
    const bits = this.#wirePoll === undefined ? -1 : this.#call(Op.getModem);
    const has = (wire: keyof typeof MODEM_BITS): boolean => (bits & MODEM_BITS[wire]) !== 0;
    if (bits >= 0) this.#near?.signals({ cts: has("cts"), dsr: has("dsr"), cd: has("cd"), ri: has("ri") });
  }

  resume(): void {
    this.#isPaused = false;
    this.#watch();
  }

  close(): void {
    if (this.#isClosed) return;
    [this.#isClosed, this.#backlog] = [true, NO_DATA];
    clearInterval(this.#wirePoll);
    events().unwatch(this.#line.fd);
    try {
      putBack(this.#line, this.#original, false);
    } catch {
      // It has gone, and its settings with it.
    }
    this.#callOffRestoring();
    letGo(nodePlatform, this.#line, 0);
  }

  #call(operation: number, argument = 0): number {
    return this.#isClosed ? -1 : nodePlatform.call(operation, this.#line.fd, argument, NO_DATA);
  }

  /** Gives the rest. A device that has gone takes everything, and its loss shows when it is read. */
  #writeSome(bytes: Uint8Array): Uint8Array {
    const count = portCall("write", this.#line.fd, 0, bytes);
    return count === -EAGAIN ? bytes : count < 0 ? NO_DATA : bytes.subarray(count);
  }

  #watch(): void {
    const wanted = (this.#isPaused ? 0 : EPOLLIN) | (this.isFull ? EPOLLOUT : 0);
    if (wanted === this.#watched || this.#isClosed) return;
    this.#watched = wanted;
    if (wanted === 0) events().unwatch(this.#line.fd);
    else events().watch(this.#line.fd, wanted, () => this.#serve());
  }

  #serve(): void {
    if (this.isFull) {
      this.#backlog = this.#writeSome(this.#backlog);
      if (!this.isFull) this.#near?.changed();
    }
    if (!this.#isPaused && !this.#isClosed) this.#read();
    this.#watch();
  }

  #read(): void {
    const [buffer, near] = [this.#buffer, this.#near as Near];
    let [end, count] = [0, LEAST_OF_STREAM];
    while (count >= LEAST_OF_STREAM && end < buffer.length) {
      count = portCall("read", this.#line.fd, 0, end === 0 ? buffer : buffer.subarray(end));
      end += Math.max(count, 0);
    }
    if (end > 0) {
      const bytes = buffer.subarray(0, end);
      this.#isPaused = !near.arrive(
        this.#marks?.decode(bytes, get(this.#state, "parenb") ? "parity" : "framing") ?? [bytes],
      );
    } else if (count !== -EAGAIN && count !== -EINTR) {
      this.close();
      near.lost(`${this.#line.label} has gone`);
    }
  }
}
