// A cable whose wires run straight, from a line to a remote. One side's settings are the other's.
import { directInput } from "../discipline/direct.ts";
import type { Driver } from "../discipline/driver.ts";
import type { Sink } from "../discipline/relay.ts";
import { type Arrival, Arrivals, isBytes } from "../discipline/wire/arrivals.ts";
import type { Beyond, FarEnd } from "../discipline/wire/far-end.ts";
import { sameWires } from "../discipline/wire/modem.ts";
import type { Queue } from "../termios/port.ts";
import type { Values } from "../termios/settings.ts";
import type { Termios } from "../termios/termios.ts";
import type { End } from "./end.ts";
import { type Near, passedOf, type Remote, type Signals, withPassed } from "./remote.ts";
import type { Trace } from "./trace.ts";

const DRAIN_POLL_MILLISECONDS = 2;

export class StraightLead implements FarEnd, Beyond, Sink, Near {
  readonly beyond: Beyond = this;
  readonly lost: (cause: string) => void;
  readonly #name: string;
  readonly #driver: Driver;
  readonly #remote: Remote;
  readonly #trace: Trace | undefined;
  readonly #arrivals: Arrivals;
  /** What the remote was last given, or told us. */
  #values = "";
  #wires = "";
  #wasOpen = false;
  #hasTraced = false;
  #onRoom: (() => void) | undefined;
  #poll: NodeJS.Timeout | undefined;

  constructor({ name, driver }: End, remote: Remote, trace: Trace | undefined, lost: (cause: string) => void) {
    this.lost = lost;
    this.#name = name;
    this.#driver = driver;
    this.#remote = remote;
    this.#trace = trace;
    this.#arrivals = new Arrivals(driver, this.#resume);
    driver.farEnd = this;
    driver.setState(withPassed(driver.state, remote.firstSettings));
    // A trace thus begins with the program's port, whose part a replay gives to its own program.
    driver.settle();
    remote.start(this);
  }

  // From the line to the remote.

  receive(bytes: Buffer): void {
    this.#remote.write(bytes);
  }

  room(): number {
    return this.isFull ? 0 : Number.POSITIVE_INFINITY;
  }

  isListening(): boolean {
    return true;
  }

  idle(): void {}

  breakChanged(on: boolean): void {
    this.#remote.setBreak?.(on);
  }

  settled(): void {
    const { isOpen, modem } = this.#driver;
    const { dtr, rts } = modem.outputs();
    const [wires, wasOpen] = [this.#wires, this.#wasOpen];
    [this.#wires, this.#wasOpen] = [`${dtr} ${rts}`, isOpen];
    if (wires !== this.#wires) this.#remote.setWires?.(dtr, rts);
    if (isOpen && !wasOpen) this.#remote.opened?.();
  }

  shortcut(): Sink {
    return this;
  }

  get isFull(): boolean {
    return this.#remote.isFull;
  }

  pass(bytes: Uint8Array, onRoom: () => void): void {
    this.#remote.write(bytes);
    if (this.isFull) this.#onRoom = onRoom;
  }

  accept(state: Termios): Termios {
    const values = passedOf(state);
    if (this.#remote.configure === undefined || JSON.stringify(values) === this.#values) return state;
    const kept = Object.entries(this.#remote.configure(values)).filter(
      ([name, value]) => value !== values[name as "csize"],
    );
    const accepted = kept.length === 0 ? state : withPassed(state, Object.fromEntries(kept));
    this.#values = JSON.stringify(passedOf(accepted));
    return accepted;
  }

  get isAsking(): boolean {
    return this.#remote.isAsking === true;
  }

  /** Nothing tells when a real port has sent its last byte, so whoever waits for that is woken to ask again. */
  unsent(): number {
    const count = this.#remote.unsent?.() ?? 0;
    if (count > 0)
      this.#poll ??= setTimeout(() => {
        this.#poll = undefined;
        this.#driver.settle();
      }, DRAIN_POLL_MILLISECONDS);
    return count;
  }

  flush(queue: Queue): void {
    if (queue !== "output") this.#arrivals.clear();
    this.#remote.flush?.(queue);
  }

  refresh(): void {
    this.#remote.refresh?.();
  }

  // From the remote to the line.

  get isOpen(): boolean {
    this.#driver.relay?.refresh();
    return this.#driver.isOpen;
  }

  arrive(arrivals: Arrival[]): boolean {
    const driver = this.#driver;
    const [first] = arrivals;
    if (this.#trace !== undefined) for (const arrival of arrivals) this.#record(this.#trace, arrival);
    driver.relay?.refreshSettings();
    const sink = this.#arrivals.isEmpty ? directInput(driver) : undefined;
    if (sink !== undefined && !sink.isFull && arrivals.length === 1 && isBytes(first)) {
      sink.pass(first, this.#resume);
      return !sink.isFull;
    }
    driver.relay?.refresh();
    this.#arrivals.add(arrivals.map((each) => (isBytes(each) ? Buffer.from(each) : each)));
    return this.#arrivals.isEmpty;
  }

  signals(signals: Signals): void {
    if (this.#hasTraced && sameWires(this.#driver.modem.wires, signals)) return;
    this.#hasTraced = true;
    this.#trace?.record(this.#remote.name, { event: "signals", ...signals });
    this.#driver.modem.setInputs(signals);
    this.#driver.settle();
  }

  kept(values: Values): void {
    const state = withPassed(this.#driver.state, values);
    this.#values = JSON.stringify(passedOf(state));
    this.#driver.setState(state);
  }

  changed(): void {
    const onRoom = this.isFull ? undefined : this.#onRoom;
    if (onRoom !== undefined) this.#onRoom = undefined;
    this.#driver.settle();
    onRoom?.();
  }

  readonly #resume = (): void => this.#remote.resume();

  #record(trace: Trace, arrival: Arrival): void {
    const from = this.#remote.name;
    if (arrival === "break") for (const on of [true, false]) trace.record(from, { event: "break", on });
    else trace.bytes(from, this.#name, isBytes(arrival) ? Buffer.from(arrival) : Uint8Array.of(arrival.byte));
  }
}
