// The simulated terminal driver. It is deterministic, and knows the world only through a clock and a far end.
//
//   far end ──▶ Receiver ──▶ InputQueue ──▶ Reads ──▶ program
//      ▲           │ editor, Echo
//      │           ▼
//   Transmitter ◀── OutputQueue ◀── Output ◀── Writes ◀── program
//
// Modem holds the wires beside the data, and Jobs decides who may use the line.
import type { Remembered } from "../formats/views/sgtty.ts";
import { DISABLED } from "../termios/notation.ts";
import { type Direction, type Port, type PortStatus, type Queue, type Signal, signalsFrom } from "../termios/port.ts";
import { copyState, set, type Termios } from "../termios/state.ts";
import type { Clock } from "./clock.ts";
import { Echo } from "./echo.ts";
import { InputQueue } from "./input-queue.ts";
import { Jobs, type SignalEvent } from "./jobs.ts";
import { Modem } from "./modem.ts";
import { compileModes, type Framing, type Modes } from "./modes.ts";
import { Output } from "./output.ts";
import { Reads } from "./reads.ts";
import { Receiver } from "./receiver.ts";
import { Transmitter } from "./transmitter.ts";
import { Writes } from "./writes.ts";

/** What is at the other end of the wire: a terminal, or another line. */
export interface FarEnd {
  receive(bytes: Buffer, framing: Framing, rate: number): void;
  hasRoom(): boolean;
  /** Whether it will make room by itself. */
  isListening(): boolean;
  /** Nothing more follows for now. */
  idle(): void;
  breakChanged(on: boolean): void;
  /** Called whenever the modem outputs may have changed. */
  settled(): void;
}

export class Driver implements Port {
  state: Termios;
  modes: Modes;
  farEnd: FarEnd;
  /** Whether characters take their time. Time-outs use the clock either way. */
  paced: boolean;
  exclusive = false;
  openCount = 0;
  readonly remembered: Remembered = { flags: 0, local: 0 };
  readonly clock: Clock;
  readonly onSignal: (event: SignalEvent) => void;
  readonly input: InputQueue;
  readonly output = new Output(this);
  readonly echo = new Echo(this);
  readonly receiver = new Receiver(this);
  readonly transmitter = new Transmitter(this);
  readonly reads = new Reads(this);
  readonly writes = new Writes(this);
  readonly modem = new Modem(this);
  readonly jobs = new Jobs(this);
  /** Calls that wait for something. Each is tried whenever the line changes, until it gives true. */
  private readonly waiters = new Set<() => boolean>();
  private settling = false;
  private unsettled = false;
  private hadInput = false;

  constructor(state: Termios, clock: Clock, paced: boolean, farEnd: FarEnd, onSignal: (event: SignalEvent) => void) {
    this.state = state;
    this.modes = compileModes(state);
    this.clock = clock;
    this.paced = paced;
    this.farEnd = farEnd;
    this.onSignal = onSignal;
    this.input = new InputQueue(this.modes.behaviour.inputLimit);
    this.output.configure(this.modes);
    this.receiver.configure(this.modes);
  }

  /** Lets everything happen that can happen now. Whoever changes the line from outside calls this. */
  settle(): void {
    this.unsettled = true;
    if (this.settling) return;
    this.settling = true;
    try {
      while (this.unsettled) {
        this.unsettled = false;
        this.reads.serve();
        this.modem.regulateInput();
        this.transmitter.pump();
        this.writes.serve();
        for (const waiter of this.waiters) if (waiter() && this.waiters.delete(waiter)) this.unsettled = true;
        this.farEnd.settled();
      }
    } finally {
      this.settling = false;
    }
  }

  /** Tries `attempt` now and after every change, until it gives true. */
  keepTrying(attempt: () => boolean): void {
    this.waiters.add(attempt);
    this.settle();
  }

  setState(state: Termios): void {
    const [before, was] = [this.state, this.modes];
    const modes = compileModes(state);
    this.state = state;
    this.modes = modes;
    this.output.configure(modes);
    this.receiver.configure(modes);
    if (modes.canonical !== was.canonical) {
      this.input.joinLines(modes.quirk.keepsEofAsNul === true);
      if (modes.canonical && !modes.quirk.reopensPendingLine) this.input.finishLine(modes.quirk.keepsEofAsNul === true);
      this.receiver.reset();
    }
    if (modes.canonical !== was.canonical || modes.value.min !== was.value.min || modes.value.time !== was.value.time)
      this.reads.reset();
    if (!modes.on.ixon && was.on.ixon) this.transmitter.stopped = false;
    if (!modes.on.ienqak) this.transmitter.acknowledge();
    if ((state.ospeed === 0) !== (before.ospeed === 0)) this.modem.raise(state.ospeed !== 0);
    if ((state.ospeed === 0 && before.ospeed !== 0) || (was.on.clocal && !this.modem.inputs.cd && !modes.on.mdmbuf))
      this.modem.disconnect();
    if (state.window.some((size, index) => size !== before.window[index])) this.jobs.signalForeground("SIGWINCH");
  }

  /** For flusho and pendin, which the driver itself turns on and off. Neither alters the tables. */
  setMode(name: "flusho" | "pendin", value: number): void {
    this.state = copyState(this.state);
    set(this.state, name, value);
    this.modes.on[name] = value === 1;
  }

  status(): PortStatus {
    const signals = { ...this.modem.inputs, ...this.modem.outputs() };
    return {
      modem: signalsFrom((signal) => signals[signal]),
      inputQueue: this.input.readable(this.modes.canonical),
      outputQueue: this.output.queue.length,
      exclusive: this.exclusive,
      outputSuspended: this.transmitter.isHeld,
    };
  }

  setSignal(signal: Signal, on: boolean): void {
    if (signal === "dtr" || signal === "rts") this.modem.raised[signal] = on;
    else this.modem.setInputs({ [signal]: on });
  }

  setBreak(on: boolean): void {
    this.transmitter.setBreak(on);
  }

  flush(queue: Queue): void {
    if (queue !== "output") {
      this.input.clear();
      this.receiver.reset();
      this.reads.reset();
    }
    if (queue !== "input") {
      // On a line that takes no time, what could have been sent by now has been.
      this.transmitter.pump();
      this.output.flush();
      this.echo.discardHeld();
    }
  }

  setFlow(direction: Direction, running: boolean): void {
    const character = running ? this.modes.value.start : this.modes.value.stop;
    if (direction === "output") {
      this.transmitter.suspended = !running;
      if (running) this.transmitter.stopped = false;
    } else if (character !== DISABLED) this.transmitter.sendUrgently(character);
  }

  setExclusive(on: boolean): void {
    this.exclusive = on;
  }

  /** Whether there is something to read: in canonical mode, a finished line. */
  get hasInput(): boolean {
    return this.modes.canonical ? this.input.hasLine : this.input.length > 0;
  }

  /** Sends SIGIO when the line goes from having nothing to read to having something. */
  noticeInput(): void {
    const { hasInput } = this;
    if (hasInput && !this.hadInput) this.jobs.inputArrived();
    this.hadInput = hasInput;
  }
}
