import { EventEmitter } from "node:events";
import type { Duplex } from "node:stream";
import type { Clock } from "../discipline/clock.ts";
import { Descriptor, type OpenFlags, openAsLeader } from "../discipline/descriptor.ts";
import { Driver } from "../discipline/driver.ts";
import { joinDrivers, NullModemLead } from "../discipline/null-modem.ts";
import type { SignalEvent, SimulatedProcess } from "../discipline/sessions/jobs.ts";
import type { ModemInputs, ModemOutputs } from "../discipline/wire/modem.ts";
import { sameWires } from "../discipline/wire/modem.ts";
import { checked } from "../formats/views/termios.ts";
import { loadSimFile } from "../lines/file/sim-store.ts";
import type { Line } from "../lines/line.ts";
import { systemAmong } from "../systems/index.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import type { DialectName, LineSystemName } from "../termios/names.ts";
import { lineSystems } from "../termios/names.ts";
import { copyState, defaultState, type Termios } from "../termios/state.ts";
import { realClock } from "./clocks.ts";
import type { IoctlArguments, IoctlResult } from "./ioctl.ts";
import { bytesOf, type Data, LineHandle, promised, type Requests } from "./line-handle.ts";
import { programEnd, TerminalEnd } from "./streams.ts";
import { type Operands, TerminalLine } from "./terminal-line.ts";

export interface SimulateOptions {
  /** By default linux, or that of the file. */
  system?: LineSystemName;
  /** A simulated line's file to take the first settings from. It is never written. */
  file?: string;
  /** Applied to the first settings. */
  operands?: Operands;
  dialect?: DialectName;
  /** By default, real time. */
  clock?: Clock;
  /** Whether output takes the time that its speed, framing and delays need. By default it takes none. */
  paced?: boolean;
}

export interface LineEvents {
  signal: SignalEvent;
  /** The line has changed DTR, RTS or a clock that it sends. */
  modem: ModemOutputs;
  /** The line has begun to send its terminal a break. */
  break: undefined;
}

function firstState({ system, file }: SimulateOptions): Termios {
  if (file === undefined) return defaultState(systemAmong(system ?? "linux", lineSystems()));
  const { state } = loadSimFile(file);
  if (system === undefined || system === state.system.name) return state;
  throw new TssttyError(`${quoted(file)} is a ${state.system.name} line, not a ${system} one`);
}

function driverLine(driver: Driver): Line {
  return {
    label: `the simulated ${driver.state.system.title} line`,
    system: driver.state.system,
    fd: -1,
    uart: () => undefined,
    read: () => driver.state,
    update: (edit) => {
      const { state } = edit(driver.state);
      driver.setState(copyState(state));
      driver.settle();
      return state;
    },
    close: () => {},
  };
}

const drivers = new WeakMap<SimulatedLine, Driver>();

/**
 * A line in memory that acts on its settings. It starts out open in process 1, the leader of
 * session 1 and of its foreground group, and `read`, `write`, `ioctl` and `close` are that process's.
 */
export class SimulatedLine extends TerminalLine {
  readonly #driver: Driver;
  readonly #events: EventEmitter;
  readonly #terminal: TerminalEnd;
  readonly #descriptor: Descriptor;
  readonly #handle: LineHandle;
  #program: Duplex | undefined;

  /** @internal */
  constructor(options: SimulateOptions) {
    const events = new EventEmitter();
    const terminal = new TerminalEnd();
    const driver = new Driver(
      firstState(options),
      options.clock ?? realClock,
      options.paced === true,
      terminal,
      (event) => events.emit("signal", event),
    );
    super(driverLine(driver), options.dialect);
    terminal.driver = driver;
    this.#driver = driver;
    this.#events = events;
    this.#terminal = terminal;
    drivers.set(this, driver);
    if (options.operands !== undefined) this.apply(options.operands);
    this.#descriptor = openAsLeader(driver);
    this.#handle = new LineHandle(this.#descriptor);
    terminal.onBreak = () => events.emit("break");
    let told = driver.modem.outputs();
    driver.keepTrying(() => {
      const [before, outputs] = [told, driver.modem.outputs()];
      told = outputs;
      if (!sameWires(before, outputs)) events.emit("modem", outputs);
      return false;
    });
  }

  /** The terminal's end: write keystrokes, read the screen. A writer waits where input would overflow. */
  get terminal(): Duplex {
    return this.#terminal;
  }

  /** The program's end: a chunk for each read. It ends at an end of file, a hang-up, or the end of the terminal's input. */
  get program(): Duplex {
    this.#program ??= programEnd(this.#descriptor, this.#terminal);
    return this.#program;
  }

  /** The modem lines and clocks that the line drives. */
  get modem(): ModemOutputs {
    return this.#driver.modem.outputs();
  }

  /** Bytes arrive from the terminal, at once and whether or not there is room. */
  type(data: Data): void {
    this.#driver.receiver.receive(bytesOf(data), 0, false);
    this.#driver.settle();
  }

  /** A byte arrives with a parity or framing error. */
  typeDamaged(byte: number, error: "parity" | "framing"): void {
    this.#driver.receiver.receiveDamaged(checked(byte, 0xff, "the byte"), error);
    this.#driver.settle();
  }

  typeBreak(): void {
    this.#driver.receiver.receiveBreak();
    this.#driver.settle();
  }

  /** Takes what has reached the screen since the last call, for callers that do not read `terminal`. */
  screen(): Buffer {
    const parts: Buffer[] = [];
    for (let part = this.#terminal.read(); part !== null; part = this.#terminal.read()) parts.push(part);
    return Buffer.concat(parts);
  }

  /** Plays the far end's modem lines and clocks. At first CTS, CD and DSR are up. */
  setModem(inputs: Partial<ModemInputs>): void {
    this.#driver.modem.setInputs(inputs);
    this.#driver.settle();
  }

  on<Name extends keyof LineEvents>(name: Name, listener: (event: LineEvents[Name]) => void): this {
    this.#events.on(name, listener);
    return this;
  }

  off<Name extends keyof LineEvents>(name: Name, listener: (event: LineEvents[Name]) => void): this {
    this.#events.off(name, listener);
    return this;
  }

  /** Opens the line for another process. It waits for carrier unless the flags or the modes say not to. */
  open(process: SimulatedProcess, flags: OpenFlags = {}): Promise<LineHandle> {
    return promised((done) => {
      const descriptor = new Descriptor(this.#driver, process, flags);
      descriptor.connect((error) => done(error, new LineHandle(descriptor)));
    });
  }

  read(size?: number): Promise<Buffer> {
    return this.#handle.read(size);
  }

  write(data: Data): Promise<number> {
    return this.#handle.write(data);
  }

  ioctl<Name extends keyof Requests>(
    name: Name,
    ...argument: IoctlArguments<Requests[Name]>
  ): Promise<IoctlResult<Requests[Name]>> {
    return this.#handle.ioctl(name, ...argument);
  }

  close(): Promise<void> {
    return this.#handle.close();
  }
}

/** Makes a line in memory that behaves as its system's manual says. */
export function simulate(options: SimulateOptions = {}): SimulatedLine {
  return new SimulatedLine(options);
}

/** Joins two simulated lines with a null modem, in place of their terminals. From then on both are paced. */
export function nullModem(a: SimulatedLine, b: SimulatedLine): void {
  const [first, second] = [drivers.get(a), drivers.get(b)];
  if (first === undefined || second === undefined || first === second)
    throw new TssttyError("a null modem joins two different simulated lines");
  if (first.clock !== second.clock) throw new TssttyError("joined lines must share one clock");
  if ([first, second].some(({ farEnd }) => farEnd instanceof NullModemLead))
    throw new TssttyError("one of the lines is joined already");
  joinDrivers(first, second, true);
}
