// Linux's terminal requests, by number, as a serial driver answers them.
import type { Descriptor } from "../../discipline/descriptor.ts";
import type { DriverSubject } from "../../discipline/requests.ts";
import { DRIVER_REQUESTS, performRequest } from "../../discipline/requests.ts";
import { BREAK_MILLISECONDS, modemBits, type Request } from "../../formats/views/requests.ts";
import { MODEM_BITS } from "../../termios/port.ts";
import type { Termios } from "../../termios/termios.ts";
import type { Carrier } from "./carrier.ts";
import { decodeTermios, encodeTermios, TERMIOS_SIZE, TERMIOS2_SIZE } from "./linux-view.ts";

/** A request that a program is waiting in. */
export interface Call {
  argument: number;
  /** Reads or writes the memory that the argument points to. They throw EFAULT. */
  read(size: number): Buffer;
  write(bytes: Uint8Array): void;
  /** False once the caller has died, or a signal has ended the call. */
  isAlive(): boolean;
  finish(error?: Error): void;
}

export interface Handler {
  /** Whether job control applies to it. */
  changes: boolean;
  handle(call: Call, descriptor: Descriptor, carrier: Carrier): void;
}

type Named = keyof typeof DRIVER_REQUESTS;
type When = "now" | "drain" | "flush";

const TERMIO_SIZE = 18;
const [PORT_16550A, FIFO_SIZE, FASTEST_RATE] = [4, 16, 4_000_000];
const SERIAL_SIZE = 72;

function ints(...values: number[]): Uint8Array {
  return new Uint8Array(Int32Array.from(values).buffer);
}

function answer(give: (carrier: Carrier) => Uint8Array): Handler {
  return {
    changes: false,
    handle: (call, _descriptor, carrier) => {
      call.write(give(carrier));
      call.finish();
    },
  };
}

/** One of the simulated line's own requests. */
function passed(name: Named, argumentOf: (call: Call) => unknown = ({ argument }) => argument): Handler {
  const request = DRIVER_REQUESTS[name] as Request<DriverSubject, unknown, unknown>;
  return {
    changes: request.access !== undefined,
    handle: (call, descriptor) => performRequest(descriptor, request, argumentOf(call), call.finish),
  };
}

const pointedInt = (call: Call): number => call.read(4).readUInt32LE();

/** Acts once the output has drained, unless the caller has gone meanwhile. */
function afterDrain(act: (call: Call, descriptor: Descriptor) => void): Handler {
  return {
    changes: true,
    handle: (call, descriptor) =>
      descriptor.drain((error) => (error === undefined && call.isAlive() ? act(call, descriptor) : call.finish(error))),
  };
}

function breakOf(milliseconds: (argument: number) => number): Handler {
  return afterDrain((call, descriptor) => {
    if (milliseconds(call.argument) > 0) descriptor.driver.queueBreak(milliseconds(call.argument));
    descriptor.drain(call.finish);
  });
}

function setter(size: number, when: When, decode: (bytes: Buffer, view: Termios) => Termios): Handler {
  return {
    changes: true,
    handle: (call, descriptor, carrier) => {
      const bytes = call.read(size);
      const apply = (): void => {
        const { driver, view } = carrier;
        if (when === "flush") driver.flush("input");
        carrier.setView(decode(bytes, view.of(driver.state)));
        driver.settle();
        call.finish();
      };
      if (when === "now") apply();
      else afterDrain(apply).handle(call, descriptor, carrier);
    },
  };
}

function setters(first: number, size: number, decode: (bytes: Buffer, view: Termios) => Termios): [number, Handler][] {
  return (["now", "drain", "flush"] as const).map((when, index) => [first + index, setter(size, when, decode)]);
}

/** The old struct termio has the low half of each flag word, the discipline, and eight slots. */
function encodeTermio(view: Termios): Buffer {
  const whole = encodeTermios(view);
  return Buffer.concat([
    ...[0, 4, 8, 12].map((at) => whole.subarray(at, at + 2)),
    whole.subarray(16, 25),
    Buffer.alloc(1),
  ]);
}

function decodeTermio(bytes: Buffer, view: Termios): Termios {
  const whole = encodeTermios(view);
  for (let word = 0; word < 4; word++) bytes.copy(whole, 4 * word, 2 * word, 2 * word + 2);
  bytes.copy(whole, 16, 8, 17);
  return decodeTermios(whole, view);
}

function decodeWindow(bytes: Buffer, view: Termios): Termios {
  return { ...view, window: [0, 2, 4, 6].map((at) => bytes.readUInt16LE(at)) };
}

function counters({ driver }: Carrier): Uint8Array {
  const { cts, dsr, ri, cd } = driver.modem.changes;
  const { sent, received, framing, parity, breaks, lost } = driver.counts;
  return ints(cts, dsr, ri, cd, received, sent, framing, 0, parity, breaks, lost, ...new Array<number>(9).fill(0));
}

/** The base is such that every rate divides it, as the simulated chip runs at any. */
function serialInfo({ driver }: Carrier): Uint8Array {
  const info = Buffer.alloc(SERIAL_SIZE);
  const rate = driver.state.ospeed || FASTEST_RATE;
  info.set(ints(PORT_16550A, 0, 0, 0, 0, FIFO_SIZE, 0, rate * Math.max(1, Math.floor(115200 / rate))));
  return info;
}

const waitForWires: Handler = {
  changes: false,
  handle: (call, descriptor) => {
    const { modem } = descriptor.driver;
    const wires = (["cts", "cd", "dsr", "ri"] as const).filter((wire) => call.argument & MODEM_BITS[wire]);
    const count = (): number => wires.reduce((sum, wire) => sum + modem.changes[wire], 0);
    const before = count();
    descriptor.until(() => count() !== before || !call.isAlive(), call.finish);
  },
};

/** The kernel itself answers the rest: job control, exclusive mode, FIONREAD and the reading of the window size. */
export const HANDLERS = new Map<number, Handler>([
  [0x5401, answer(({ view, driver }) => encodeTermios(view.of(driver.state)).subarray(0, TERMIOS_SIZE))], // TCGETS
  ...setters(0x5402, TERMIOS_SIZE, decodeTermios),
  [0x802c542a, answer(({ view, driver }) => encodeTermios(view.of(driver.state)))], // TCGETS2
  ...setters(0x402c542b, TERMIOS2_SIZE, decodeTermios),
  [0x5405, answer(({ view, driver }) => encodeTermio(view.of(driver.state)))], // TCGETA
  ...setters(0x5406, TERMIO_SIZE, decodeTermio),
  [0x5409, breakOf((argument) => (argument === 0 ? BREAK_MILLISECONDS : 0))], // TCSBRK
  [0x5425, breakOf((tenths) => tenths * 100 || BREAK_MILLISECONDS)], // TCSBRKP
  [
    0x5427,
    afterDrain((call, descriptor) => performRequest(descriptor, DRIVER_REQUESTS.TIOCSBRK, undefined, call.finish)),
  ],
  [0x5428, passed("TIOCCBRK")],
  [0x540a, passed("TCXONC")],
  [0x540b, passed("TCFLSH")],
  [0x5411, answer(({ driver }) => ints(driver.unsent))], // TIOCOUTQ
  [0x5459, answer(({ driver }) => ints(Number(driver.unsent === 0 && driver.transmitter.isDrained)))], // TIOCSERGETLSR
  [0x5414, { ...setter(8, "now", decodeWindow), changes: false }], // TIOCSWINSZ
  [0x5415, answer(({ driver }) => ints(modemBits({ port: driver })))], // TIOCMGET
  [0x5416, { ...passed("TIOCMBIS", pointedInt), changes: false }],
  [0x5417, { ...passed("TIOCMBIC", pointedInt), changes: false }],
  [0x5418, { ...passed("TIOCMSET", pointedInt), changes: false }],
  [0x541e, answer(serialInfo)], // TIOCGSERIAL
  [0x541f, { changes: false, handle: (call) => call.read(SERIAL_SIZE) && call.finish() }], // TIOCSSERIAL
  [0x545c, waitForWires], // TIOCMIWAIT
  [0x545d, answer(counters)], // TIOCGICOUNT
]);
