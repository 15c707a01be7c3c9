// The ioctl requests that work on any line: views of its state, and commands to its port.
import { failure } from "../../termios/error.ts";
import { MODEM_BITS, type Port, QUEUES, SIGNALS } from "../../termios/port.ts";
import { set } from "../../termios/state.ts";
import type { Termios } from "../../termios/termios.ts";
import { SELECTORS } from "./constants.ts";
import type { Remembered } from "./remembered.ts";
import {
  isRawSgttyb,
  readLocalModes,
  readLtchars,
  readSgttyb,
  readTchars,
  type Sgttyb,
  writeLocalModes,
  writeLtchars,
  writeSgttyb,
  writeTchars,
} from "./sgtty.ts";
import {
  checked,
  invalid,
  readTermio,
  readTermios,
  readTermiox,
  readWindowSize,
  writeTermio,
  writeTermios,
  writeTermiox,
  writeWindowSize,
} from "./termios.ts";

/** A line as a request sees it. */
export interface Subject {
  read(): Termios;
  /** Changes the state at once. If `edit` throws, nothing changes. */
  edit(edit: (state: Termios) => void): void;
  port: Port;
  remembered: Remembered;
}

export interface Request<On, Argument, Result> {
  /** What job control takes it for. A plain query is undefined. */
  access: "change" | "descriptor" | undefined;
  /** Whether it waits for pending output first. */
  drains: boolean;
  perform(subject: On, argument: Argument): Result;
}

export function query<On, Result>(perform: (subject: On) => Result): Request<On, void, Result> {
  return { access: undefined, drains: false, perform };
}

export function command<On, Argument = void>(
  perform: (subject: On, argument: Argument) => void,
  drains = false,
): Request<On, Argument, void> {
  return { access: "change", drains, perform: (subject, argument) => void perform(subject, argument) };
}

function getter<Result>(read: (state: Termios, remembered: Remembered) => Result): Request<Subject, void, Result> {
  return query((subject) => read(subject.read(), subject.remembered));
}

type When = "now" | "drain" | "flush";
type Writer<Argument> = (state: Termios, argument: Argument, remembered: Remembered) => void;

function setter<Argument>(write: Writer<Argument>, when: When = "now"): Request<Subject, Argument, void> {
  return command((subject, argument) => {
    subject.edit((state) => {
      write(state, argument, subject.remembered);
      if (when === "flush") subject.port.flush("input");
    });
  }, when !== "now");
}

function structure<Structure>(given: Structure): Structure {
  if (typeof given !== "object" || given === null) throw invalid("the request needs a structure as its argument");
  return given;
}

function structureSetter<Structure>(write: Writer<Structure>, when?: When): Request<Subject, Structure, void> {
  return setter((state, given, remembered) => write(state, structure(given), remembered), when);
}

function setModem(port: Port, mask: number, bits: number): void {
  for (const signal of ["dtr", "rts"] as const)
    if (mask & MODEM_BITS[signal]) port.setSignal(signal, (bits & MODEM_BITS[signal]) !== 0);
}

export function modemBits({ port }: Pick<Subject, "port">): number {
  const { modem } = port.status();
  if (modem === undefined) throw failure("ENOTTY", "the device has no modem lines");
  return SIGNALS.reduce((bits, signal) => (modem[signal] ? bits | MODEM_BITS[signal] : bits), 0);
}

const word = (value: number): number => checked(value, 0xffffffff, "the argument");
export const isSet = (value: number | boolean): boolean =>
  typeof value === "boolean" ? value : word(typeof value === "number" ? Math.abs(value) : value) !== 0;
const inputCount = query(({ port }: Subject) => port.status().inputQueue);
const { FREAD, FWRITE, NTTYDISC } = SELECTORS;

export const LINE_REQUESTS = {
  TCGETS: getter(readTermios),
  TCSETS: structureSetter(writeTermios),
  TCSETSW: structureSetter(writeTermios, "drain"),
  TCSETSF: structureSetter(writeTermios, "flush"),
  TCGETA: getter(readTermio),
  TCSETA: structureSetter(writeTermio),
  TCSETAW: structureSetter(writeTermio, "drain"),
  TCSETAF: structureSetter(writeTermio, "flush"),
  TCGETX: getter(readTermiox),
  TCSETX: structureSetter(writeTermiox),
  TCSETXW: structureSetter(writeTermiox, "drain"),
  TCSETXF: structureSetter(writeTermiox, "flush"),
  TIOCGWINSZ: getter(readWindowSize),
  TIOCSWINSZ: structureSetter(writeWindowSize),

  TIOCGETP: getter(readSgttyb),
  TIOCSETP: structureSetter(writeSgttyb, "flush"),
  TIOCSETN: command((subject: Subject, given: Sgttyb) => {
    subject.edit((state) => {
      const wasRaw = isRawSgttyb(readSgttyb(state, subject.remembered));
      writeSgttyb(state, structure(given), subject.remembered);
      if (isRawSgttyb(given) !== wasRaw) subject.port.flush("input");
    });
  }),
  TIOCGETC: getter(readTchars),
  TIOCSETC: structureSetter(writeTchars),
  TIOCGLTC: getter(readLtchars),
  TIOCSLTC: structureSetter(writeLtchars),
  TIOCLGET: getter(readLocalModes),
  TIOCLSET: setter(writeLocalModes),
  TIOCLBIS: setter((state, bits: number, remembered) =>
    writeLocalModes(state, readLocalModes(state, remembered) | word(bits), remembered),
  ),
  TIOCLBIC: setter((state, bits: number, remembered) =>
    writeLocalModes(state, readLocalModes(state, remembered) & ~word(bits), remembered),
  ),
  TIOCGETD: getter((state) => state.line || NTTYDISC),
  TIOCSETD: setter((state, discipline: number) =>
    set(state, "line", discipline === NTTYDISC ? 0 : checked(discipline, 0xff, "the discipline")),
  ),
  TIOCHPCL: setter<void>((state) => set(state, "hupcl", 1)),

  TCXONC: command(({ port }: Subject, action: number) =>
    port.setFlow(checked(action, 3, "the action") < 2 ? "output" : "input", action % 2 === 1),
  ),
  TCFLSH: command(({ port }: Subject, queue: number) => port.flush(QUEUES[checked(queue, 2, "the queue")])),
  TIOCFLUSH: command(({ port }: Subject, bits: number) => {
    const which = word(bits) & (FREAD | FWRITE);
    if (bits === 0 || which !== 0) port.flush(which === FREAD ? "input" : which === FWRITE ? "output" : "both");
  }),
  TIOCSBRK: command(({ port }: Subject) => port.setBreak(true)),
  TIOCCBRK: command(({ port }: Subject) => port.setBreak(false)),
  TIOCEXCL: command(({ port }: Subject) => port.setExclusive(true)),
  TIOCNXCL: command(({ port }: Subject) => port.setExclusive(false)),
  TIOCMGET: query(modemBits),
  TIOCMSET: command(({ port }: Subject, bits: number) => setModem(port, ~0, word(bits))),
  TIOCMBIS: command(({ port }: Subject, bits: number) => setModem(port, word(bits), ~0)),
  TIOCMBIC: command(({ port }: Subject, bits: number) => setModem(port, word(bits), 0)),
  TIOCSDTR: command(({ port }: Subject) => port.setSignal("dtr", true)),
  TIOCCDTR: command(({ port }: Subject) => port.setSignal("dtr", false)),
  TIOCOUTQ: query(({ port }: Subject) => port.status().outputQueue),
  FIONREAD: inputCount,
  TIONREAD: inputCount,
};

export const BREAK_MILLISECONDS = 250;
