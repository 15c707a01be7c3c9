import type { Duplex } from "node:stream";
import type { Clock } from "../discipline/clock.ts";
import { Descriptor, type OpenFlags, openAsLeader } from "../discipline/descriptor.ts";
import { Driver } from "../discipline/driver.ts";
import type { SignalEvent, SimulatedProcess } from "../discipline/sessions/jobs.ts";
import type { ModemInputs, ModemOutputs } from "../discipline/wire/modem.ts";
import { sameWires } from "../discipline/wire/modem.ts";
import { checked } from "../formats/views/termios.ts";
import { loadSimFile } from "../lines/file/sim-store.ts";
import type { Line } from "../lines/line.ts";
import { Link } from "../ports/link.ts";
import { VirtualPort } from "../ports/virtual-port.ts";
import { systemAmong } from "../systems/index.ts";
import { failure, quoted, TssttyError } from "../termios/error.ts";
import type { DialectName, LineSystemName } from "../termios/names.generated.ts";
import { lineSystems } from "../termios/names.generated.ts";
import { copyState, defaultState } from "../termios/state.ts";
import type { Termios } from "../termios/termios.ts";
import type { Rule } from "./arguments.ts";
import {
  AMOUNT,
  BOOLEAN,
  CLOCK,
  FUNCTION,
  ID,
  must,
  OBJECT,
  OPERANDS,
  oneOf,
  optionsOf,
  PATH,
  STRING,
  WORDS,
} from "./arguments.ts";
import { realClock } from "./clocks.ts";
import type { DeviceOptions } from "./device.ts";
import { LineDevice, NOISE_RULES } from "./device.ts";
import type { IoctlArguments, IoctlResult } from "./ioctl.ts";
import type { ReadArguments } from "./line-handle.ts";
import { bytesOf, type Data, LineHandle, promised, type Requests } from "./line-handle.ts";
import { endScopes } from "./scope.ts";
import { ProgramEnd, TerminalEnd } from "./streams.ts";
import { type Operands, TerminalLine } from "./terminal-line.ts";
import type { TtyStream } from "./tty.ts";
import { TtyEnd } from "./tty.ts";

export interface SimulateOptions {
  /** By default linux, or that of the file. */
  system?: LineSystemName;
  /** A simulated line's file to take the first settings from. It is never written. */
  file?: string;
  /** Applied to the first settings. */
  operands?: Operands;
  /** For operands and save strings. By default that of the system. */
  dialect?: DialectName;
  /** By default, real time. */
  clock?: Clock;
  /** Whether output takes the time that its speed, framing and delays need. By default it takes none. */
  paced?: boolean;
}

export interface LineEvents {
  /** The line sends a signal. It interrupts no call. */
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
  const read = (): Termios => {
    driver.relay?.refresh();
    driver.relay?.refreshWindow();
    return driver.state;
  };
  return {
    label: `the simulated ${driver.state.system.title} line`,
    system: driver.state.system,
    fd: -1,
    uart: () => undefined,
    read,
    update: (edit) => {
      const { state } = edit(read());
      driver.setState(copyState(state));
      driver.settle();
      return state;
    },
    close: () => {},
  };
}

/** node:events listens for `error` by itself. A line never emits it. */
const EVENT: Rule = ["signal, modem or break", oneOf("signal", "modem", "break", "error")[1]];

/** @internal */
export const drivers = new WeakMap<SimulatedLine, Driver>();

/**
 * A line in memory that acts on its settings. It starts out open in process 1, the leader of
 * session 1 and of its foreground group, and `read`, `write`, `ioctl` and `close` are that process's.
 */
export class SimulatedLine extends TerminalLine {
  readonly #driver: Driver;
  readonly #terminal: TerminalEnd;
  readonly #descriptor: Descriptor;
  readonly #handle: LineHandle;
  readonly #line: Line;
  #program: Duplex | undefined;
  #tty: TtyStream | undefined;
  #device: LineDevice | undefined;

  /** @internal */
  constructor(options: SimulateOptions) {
    let tell: (event: SignalEvent) => void = () => {};
    const terminal = new TerminalEnd();
    const driver = new Driver(
      firstState(options),
      options.clock ?? realClock,
      options.paced === true,
      terminal,
      (event) => tell(event),
    );
    const line = driverLine(driver);
    super(line, options.dialect);
    this.#line = line;
    terminal.driver = driver;
    this.#driver = driver;
    tell = (event) => this.emit("signal", event);
    this.#terminal = terminal;
    drivers.set(this, driver);
    if (options.operands !== undefined) this.apply(options.operands);
    this.#descriptor = openAsLeader(driver);
    this.#handle = new LineHandle(this.#descriptor);
    terminal.onBreak = () => this.emit("break");
    let told = driver.modem.outputs();
    driver.keepTrying(() => {
      const [before, outputs] = [told, driver.modem.outputs()];
      told = outputs;
      if (!sameWires(before, outputs)) this.emit("modem", outputs);
      return false;
    });
  }

  /** The terminal's end: write keystrokes, read the screen. A writer waits where input would overflow. */
  get terminal(): Duplex {
    return this.#terminal;
  }

  /** The program's end: a chunk for each read. It ends at an end of file, a hang-up, or the end of the terminal's input. */
  get program(): Duplex {
    this.#program ??= new ProgramEnd(this.#descriptor, this.#terminal);
    return this.#program;
  }

  /** The program's end as node:readline and prompt libraries expect a terminal to be. Use it in place of `program`. */
  get tty(): TtyStream {
    this.#tty ??= new TtyEnd(this.#descriptor, this.#terminal);
    return this.#tty;
  }

  /** The modem lines and clocks that the line drives. */
  get modem(): ModemOutputs {
    return this.#driver.modem.outputs();
  }

  /** Bytes arrive from the terminal, at once and whether or not there is room. */
  type(data: Data): void {
    this.#driver.relay?.refresh();
    this.#driver.chip.receive(bytesOf(data), 0, false);
    this.#driver.settle();
  }

  /** A byte arrives with a parity or framing error. */
  typeDamaged(byte: number, error: "parity" | "framing"): void {
    this.#driver.chip.receiveDamaged(
      checked(byte, 0xff, "the byte"),
      must(error, oneOf("parity", "framing"), "the error"),
    );
    this.#driver.settle();
  }

  /** A break arrives from the terminal. */
  typeBreak(): void {
    this.#driver.chip.receiveBreak();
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
    const rules = { cts: BOOLEAN, cd: BOOLEAN, dsr: BOOLEAN, ri: BOOLEAN, transmitClock: AMOUNT, receiveClock: AMOUNT };
    const given = Object.entries(optionsOf(inputs, rules, "setModem")).filter(([, value]) => value !== undefined);
    this.#driver.modem.setInputs(Object.fromEntries(given));
    this.#driver.settle();
  }

  override on<Name extends keyof LineEvents>(name: Name, listener: (event: LineEvents[Name]) => void): this {
    return super.on(must(name, EVENT, "the event"), must(listener, FUNCTION, "the listener"));
  }

  override once<Name extends keyof LineEvents>(name: Name, listener: (event: LineEvents[Name]) => void): this {
    return super.once(name, must(listener, FUNCTION, "the listener"));
  }

  override off<Name extends keyof LineEvents>(name: Name, listener: (event: LineEvents[Name]) => void): this {
    return super.off(must(name, EVENT, "the event"), must(listener, FUNCTION, "the listener"));
  }

  /** Opens the line for another process. It waits for carrier unless the flags or the modes say not to. */
  open(process: SimulatedProcess, flags: OpenFlags = {}): Promise<LineHandle> {
    return promised((done) => {
      must(process, OBJECT, "the process");
      for (const name of ["pid", "group", "session"] as const) must(process[name], ID, `the process's ${name}`);
      must(process.ignores ?? [], WORDS, "what the process ignores");
      optionsOf(flags, { nonBlocking: BOOLEAN, noDelay: BOOLEAN, noControllingTerminal: BOOLEAN }, "open");
      const descriptor = new Descriptor(this.#driver, process, flags);
      descriptor.connect((error) => done(error, new LineHandle(descriptor)));
    });
  }

  /** One read(2) by process 1. No bytes is an end of file, or a MIN of 0 that found nothing. */
  read(...given: ReadArguments): Promise<Buffer> {
    return this.#handle.read(...given);
  }

  /** One write(2) by process 1. It is over when the bytes are queued, and gives their number. */
  write(data: Data): Promise<number> {
    return this.#handle.write(data);
  }

  /** Makes a request, by its name in the manuals, for process 1. */
  ioctl<Name extends keyof Requests>(
    name: Name,
    ...argument: IoctlArguments<Requests[Name]>
  ): Promise<IoctlResult<Requests[Name]>> {
    return this.#handle.ioctl(name, ...argument);
  }

  /**
   * Gives the line a path, on Linux, and leaves the program's side to real programs. Process 1's descriptor is closed
   * with the settings kept, and DTR and RTS are down until a program opens the path.
   */
  device(options: DeviceOptions = {}): LineDevice {
    const { path, ...noise } = optionsOf(options, { path: PATH, ...NOISE_RULES }, "device");
    const driver = this.#driver;
    if (this.#device?.isClosed === false) throw failure("EBUSY", "the line has a device already");
    this.#device = new LineDevice(
      new VirtualPort(driver, path, path === undefined ? undefined : new Link(path)),
      noise,
    );
    this.handOver();
    return this.#device;
  }

  /** @internal */
  readonly onClose = new Set<() => void>();

  /** @internal */
  handOver(): void {
    this.#descriptor.handOver();
  }

  /** Ends any scoped change, and closes process 1's descriptor and the device. The last close waits for output. */
  close(): Promise<void> {
    endScopes(this.#line);
    this.#device?.close();
    for (const listener of this.onClose) listener();
    return this.#handle.close();
  }

  [Symbol.dispose](): void {
    void this.close();
  }
}

/** Makes a line in memory that behaves as its system's manual says. */
export function simulate(options: SimulateOptions = {}): SimulatedLine {
  const rules = { system: STRING, file: PATH, operands: OPERANDS, dialect: STRING, clock: CLOCK, paced: BOOLEAN };
  return new SimulatedLine(optionsOf(options, rules, "simulate"));
}
