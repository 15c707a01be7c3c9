// The ioctl requests that work on any line: views of its state, and commands to its port.
import { failure } from "../../termios/error.ts";
import { MODEM_BITS, type Port, QUEUES, SIGNALS } from "../../termios/port.ts";
import { set, type Termios } from "../../termios/state.ts";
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

type Writer<Argument> = (state: Termios, argument: Argument, remembered: Remembered) => void;

function setter<Argument>(
  write: Writer<Argument>,
  when: "now" | "drain" | "flush" = "now",
): Request<Subject, Argument, void> {
  return command((subject, argument) => {
    subject.edit((state) => {
      write(state, argument, subject.remembered);
      if (when === "flush") subject.port.flush("input");
    });
  }, when !== "now");
}

function setModem(port: Port, mask: number, bits: number): void {
  for (const signal of ["dtr", "rts"] as const)
    if (mask & MODEM_BITS[signal]) port.setSignal(signal, (bits & MODEM_BITS[signal]) !== 0);
}

function modemBits({ port }: Subject): number {
  const { modem } = port.status();
  if (modem === undefined) throw failure("ENOTTY", "the device has no modem lines");
  return SIGNALS.reduce((bits, signal) => (modem[signal] ? bits | MODEM_BITS[signal] : bits), 0);
}

const word = (value: number): number => checked(value, 0xffffffff, "the argument");
export const isSet = (value: number | boolean): boolean =>
  typeof value === "boolean" ? value : word(Math.abs(value)) !== 0;
const inputCount = query(({ port }: Subject) => port.status().inputQueue);
const [FREAD, FWRITE] = [1, 2];
const NEW_DISCIPLINE = 2;

export const LINE_REQUESTS = {
  TCGETS: getter(readTermios),
  TCSETS: setter(writeTermios),
  TCSETSW: setter(writeTermios, "drain"),
  TCSETSF: setter(writeTermios, "flush"),
  TCGETA: getter(readTermio),
  TCSETA: setter(writeTermio),
  TCSETAW: setter(writeTermio, "drain"),
  TCSETAF: setter(writeTermio, "flush"),
  TCGETX: getter(readTermiox),
  TCSETX: setter(writeTermiox),
  TCSETXW: setter(writeTermiox, "drain"),
  TCSETXF: setter(writeTermiox, "flush"),
  TIOCGWINSZ: getter(readWindowSize),
  TIOCSWINSZ: setter(writeWindowSize),

  TIOCGETP: getter(readSgttyb),
  TIOCSETP: setter(writeSgttyb, "flush"),
  TIOCSETN: command((subject: Subject, structure: Sgttyb) => {
    subject.edit((state) => {
      const wasRaw = isRawSgttyb(readSgttyb(state, subject.remembered));
      writeSgttyb(state, structure, subject.remembered);
      if (isRawSgttyb(structure) !== wasRaw) subject.port.flush("input");
    });
  }),
  TIOCGETC: getter(readTchars),
  TIOCSETC: setter(writeTchars),
  TIOCGLTC: getter(readLtchars),
  TIOCSLTC: setter(writeLtchars),
  TIOCLGET: getter(readLocalModes),
  TIOCLSET: setter(writeLocalModes),
  TIOCLBIS: setter((state, bits: number, remembered) =>
    writeLocalModes(state, readLocalModes(state, remembered) | word(bits), remembered),
  ),
  TIOCLBIC: setter((state, bits: number, remembered) =>
    writeLocalModes(state, readLocalModes(state, remembered) & ~word(bits), remembered),
  ),
  TIOCGETD: getter((state) => state.line || NEW_DISCIPLINE),
  TIOCSETD: setter((state, discipline: number) =>
    set(state, "line", discipline === NEW_DISCIPLINE ? 0 : checked(discipline, 0xff, "the discipline")),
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
