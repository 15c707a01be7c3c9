// The simulated terminal driver. It is deterministic, and knows the world only through a clock and a far end.
//
//                input/
//   far end ──▶ Receiver ──▶ InputQueue ──▶ Reads ──▶ program
//      ▲           │ Family: keys and echo
//      │           ▼
//   Transmitter ◀── OutputQueue ◀── Output ◀── Writes ◀── program
//     wire/                      output/
//
// wire/Modem holds the wires beside the data, and sessions/Jobs decides who may use the line.
// Each part owns its state and is given what it needs of the others. This file alone knows them all.

import { forget, type Remembered } from "../formats/views/remembered.ts";
import { failure } from "../termios/error.ts";
import { DISABLED } from "../termios/notation.ts";
import type { Direction, Port, PortStatus, Queue, Signal } from "../termios/port.ts";
import { signalsFrom } from "../termios/port.ts";
import { copyState, defaultState, set } from "../termios/state.ts";
import type { Termios } from "../termios/termios.ts";
import { BELL } from "./characters.ts";
import type { Clock } from "./clock.ts";
import { FAMILIES } from "./input/families/index.ts";
import type { Family } from "./input/family.ts";
import { InputQueue } from "./input/queue.ts";
import { Reads } from "./input/reads.ts";
import { Receiver } from "./input/receiver.ts";
import { Store } from "./input/store.ts";
import { compileModes, type Modes } from "./modes.ts";
import { Output } from "./output/processor.ts";
import { OutputQueue } from "./output/queue.ts";
import { Writes } from "./output/writes.ts";
import type { Relay } from "./relay.ts";
import { Jobs, type SignalEvent, type SimulatedProcess } from "./sessions/jobs.ts";
import { Chip } from "./wire/chip.ts";
import type { FarEnd } from "./wire/far-end.ts";
import { Modem } from "./wire/modem.ts";
import { Transmitter } from "./wire/transmitter.ts";

export class Driver implements Port {
  farEnd: FarEnd;
  /** Whether characters take their time. Time-outs use the clock either way. */
  paced: boolean;
  relay: Relay | undefined;
  readonly remembered: Remembered = {};
  /** All that arrives goes in here. */
  readonly chip: Chip;
  readonly clock: Clock;
  readonly jobs: Jobs;
  readonly modem: Modem;
  readonly transmitter: Transmitter;
  readonly writes: Writes;
  readonly reads: Reads;
  readonly receiver: Receiver;
  readonly #input: InputQueue;
  readonly #queue = new OutputQueue();
  readonly #output = new Output(this, this.#queue);
  readonly #family: Family;
  /** Calls that wait for something. Each is tried whenever the line changes, until it gives true. */
  readonly #waiters = new Set<() => boolean>();
  #state: Termios;
  #modes: Modes;
  #exclusive = false;
  #openCount = 0;
  #settling = false;
  #unsettled = false;

  constructor(state: Termios, clock: Clock, paced: boolean, farEnd: FarEnd, onSignal: (event: SignalEvent) => void) {
    this.#state = state;
    this.#modes = compileModes(state);
    this.clock = clock;
    this.paced = paced;
    this.farEnd = farEnd;
    const [queue, output] = [this.#queue, this.#output];
    const settle = (): void => this.settle();
    const jobs = new Jobs(this, (event, isSent) => {
      if (!isSent) this.relay?.signal(event.signal);
      onSignal(event);
    });
    const input = new InputQueue(this.#modes.behaviour.inputLimit);
    const modem = new Modem(this, {
      clock,
      isOpen: () => this.isOpen,
      setInputFlow: (running) => this.setFlow("input", running),
      hangUp: () => {
        this.flush("both");
        jobs.hangUp();
      },
    });
    const isDisconnected = (): boolean => modem.isDisconnected;
    const flow = new Transmitter(this, {
      clock,
      queue,
      modem,
      send: (bytes, framing, rate) => this.chip.send(bytes, framing, rate),
      sendBreak: (on) => this.chip.sendBreak(on),
      settle,
      running: () => family.outputRuns?.(),
      allSent: () => output.allSent(),
    });
    const flush = (which: Queue): void => this.flush(which);
    const parts = {
      line: this,
      input,
      screen: output,
      flow,
      store: new Store(this, input, { bell: () => output.put(BELL, false), flush }),
      flush,
      serveReads: () => reads.serve(),
      signal: (name: string) => jobs.signalForeground(name),
      setMode: (name: "flusho" | "pendin", on: boolean) => this.#setMode(name, on),
    };
    const family: Family = FAMILIES[this.#modes.behaviour.family](parts);
    const reads: Reads = new Reads(this, input, {
      clock,
      family,
      isDisconnected,
      settle,
      inputArrived: () => jobs.inputArrived(),
      suspend: () => jobs.signalForeground("SIGTSTP"),
    });
    this.writes = new Writes(this, { queue, output, flow, isDisconnected, wrote: () => family.wrote() });
    this.receiver = new Receiver(this, { ...parts, family, isHungUp: () => modem.hungUp });
    this.chip = new Chip(this, { receiver: this.receiver, modem, input });
    this.jobs = jobs;
    this.modem = modem;
    this.transmitter = flow;
    this.reads = reads;
    this.#input = input;
    this.#family = family;
    output.configure();
    this.receiver.configure(this.#modes);
  }

  get state(): Termios {
    return this.#state;
  }

  /** What the driver acts on. With a relay, that may be only a part of the state. */
  get modes(): Modes {
    return this.#modes;
  }

  get isOpen(): boolean {
    return this.#openCount > 0;
  }

  /** Output that has been written and is not on the wire yet, whether or not it is queued. */
  get unsent(): number {
    return this.#queue.length + this.writes.unqueued;
  }

  /** Whether all that has been written has left. */
  get isDrained(): boolean {
    return this.transmitter.isDrained && this.writes.isIdle;
  }

  get inputRoom(): number {
    return this.#input.room;
  }

  /** How much more input fits below the high-water mark. */
  get headroom(): number {
    return this.#modes.behaviour.highWater + 1 - this.#input.length;
  }

  /** Lets everything happen that can happen now. Whoever changes the line from outside calls this. */
  settle(): void {
    this.#unsettled = true;
    if (this.#settling) return;
    this.#settling = true;
    try {
      while (this.#unsettled) {
        this.#unsettled = false;
        this.reads.serve();
        const relayed = this.relay?.unread() ?? 0;
        this.modem.regulateInput(
          this.#input.length + relayed,
          this.#input.hasLine || !this.#modes.canonical || relayed > 0,
        );
        this.transmitter.pump();
        this.writes.serve();
        for (const waiter of this.#waiters) if (waiter() && this.#waiters.delete(waiter)) this.#unsettled = true;
        this.farEnd.settled();
      }
    } finally {
      this.#settling = false;
    }
  }

  /** Tries `attempt` now and after every change, until it gives true. */
  keepTrying(attempt: () => boolean): void {
    this.#waiters.add(attempt);
    this.settle();
  }

  setState(wanted: Termios): void {
    const state = this.farEnd.beyond?.accept(wanted) ?? wanted;
    const [before, was] = [this.#state, this.#modes];
    const modes = compileModes(this.relay?.share(state) ?? state);
    const switches = modes.canonical !== was.canonical;
    if (switches && modes.canonical) this.relay?.giveBack((bytes) => this.#input.unread(bytes));
    this.#state = state;
    this.#modes = modes;
    this.#output.configure();
    this.receiver.configure(was);
    if (switches || modes.value.min !== was.value.min || modes.value.time !== was.value.time) this.reads.restart();
    this.transmitter.modesChanged();
    this.modem.modesChanged(was);
    if (state.window.some((size, index) => size !== before.window[index])) this.jobs.signalForeground("SIGWINCH");
  }

  open(process: SimulatedProcess, mayAcquire: boolean): void {
    if (this.#exclusive && process.uid !== 0) throw failure("EBUSY", "the line is in exclusive use");
    const isFirst = this.#openCount++ === 0;
    if (isFirst && !this.#modes.on.nortsdtr && this.#state.ospeed !== 0) this.modem.raise(true);
    this.jobs.opened(process, isFirst, mayAcquire);
  }

  /** Tells whether the close is over. The last one waits for output, and then lets go of the line. */
  tryToClose(): boolean {
    if (this.#openCount === 1 && !this.transmitter.isDrained) return false;
    if (--this.#openCount > 0) return true;
    if (this.#modes.on.hupcl) this.modem.raise(false);
    this.modem.reconnect(true);
    this.#exclusive = false;
    this.flush("input");
    this.setFlow("output", true);
    this.setBreak(false);
    this.jobs.lastClosed();
    if (this.#modes.behaviour.lastClose === "reset") {
      this.setState({ ...defaultState(this.#state.system), window: this.#state.window });
      forget(this.remembered);
    }
    return true;
  }

  /** Takes whatever input there is, whatever MIN says. */
  takeRest(): Buffer {
    return this.#input.take(this.#input.length);
  }

  /** Queues a break of so many milliseconds after the output. */
  queueBreak(milliseconds: number): void {
    this.#queue.pause(milliseconds, true);
  }

  status(): PortStatus {
    const { modem } = this;
    const signals = { ...modem.inputs, ...modem.outputs(), cd: modem.inputs.cd || modem.softCarrier };
    return {
      modem: signalsFrom((signal) => signals[signal]),
      inputQueue: this.reads.count,
      outputQueue: this.#queue.length,
      exclusive: this.#exclusive,
      outputSuspended: this.transmitter.isHeld,
    };
  }

  setSignal(signal: Signal, on: boolean): void {
    if (signal === "dtr" || signal === "rts") this.modem.raise(on, [signal]);
    else this.modem.setInputs({ [signal]: on });
  }

  setBreak(on: boolean): void {
    this.transmitter.setBreak(on);
  }

  flush(queue: Queue): void {
    for (const outside of [this.farEnd.beyond, this.relay]) outside?.flush(queue);
    if (queue !== "output") {
      this.#input.clear();
      this.reads.flushed();
    }
    if (queue !== "input") {
      // On a line that takes no time, what could have been sent by now has been.
      this.transmitter.pump();
      const inChip = this.paced && this.transmitter.isSending ? this.chip.fifoSize - 1 : 0;
      this.#output.flush(inChip);
    }
    this.#family.flushed(queue);
  }

  setFlow(direction: Direction, running: boolean): void {
    const character = running ? this.#modes.value.start : this.#modes.value.stop;
    if (direction === "output") this.transmitter.stopByRequest(!running);
    else if (character !== DISABLED) this.transmitter.sendUrgently(character);
  }

  setExclusive(on: boolean): void {
    this.#exclusive = on;
  }

  /** For flusho and pendin, which the driver itself turns on and off. Neither alters the tables. */
  #setMode(name: "flusho" | "pendin", on: boolean): void {
    this.#state = copyState(this.#state);
    set(this.#state, name, Number(on));
    this.#modes.on[name] = on;
  }
}
