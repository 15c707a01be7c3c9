// Linux's terminal requests, as a serial driver answers them.
import type { Descriptor } from "../../discipline/descriptor.ts";
import type { Driver } from "../../discipline/driver.ts";
import { DRIVER_REQUESTS, type DriverSubject, performRequest } from "../../discipline/requests.ts";
import { BREAK_MILLISECONDS, modemBits, type Request } from "../../formats/views/requests.ts";
import { MODEM_BITS } from "../../termios/port.ts";
import type { Termios } from "../../termios/termios.ts";
import { isSent, queuedBy } from "../end.ts";
import type { LinuxView } from "../linux-view.ts";
import {
  decodeTermio,
  decodeTermios,
  encodeTermio,
  encodeTermios,
  TERMIO_SIZE,
  TERMIOS_SIZE,
  TERMIOS2_SIZE,
} from "../linux-view.ts";
import type { PtyRelay } from "../pty/relay.ts";
import { SERIAL_SIZE, type SerialInfo } from "../serial-info.ts";
import type { Call } from "./call.ts";

/** A virtual port, as a request sees it. */
export interface Served {
  driver: Driver;
  relay: PtyRelay;
  view: LinuxView;
  serialInfo: SerialInfo;
}

type Step = (call: Call, descriptor: Descriptor, port: Served) => void;

export interface Handler {
  /** Whether job control applies to it. */
  changes: boolean;
  handle: Step;
}

type Decoder = (bytes: Buffer, view: Termios) => Termios;

const TIOCM_LOOP = 0x8000;

function ints(...values: number[]): Uint8Array {
  return new Uint8Array(Int32Array.from(values).buffer);
}

function answer(give: (port: Served) => Uint8Array): Handler {
  const handle: Step = (call, _descriptor, port) => {
    call.write(give(port));
    call.finish();
  };
  return { changes: false, handle };
}

function getter(encode: (view: Termios) => Buffer, size: number): Handler {
  return answer(({ view, driver }) => encode(view.of(driver.state)).subarray(0, size));
}

/** One of the simulated line's own requests. */
function passed(name: keyof typeof DRIVER_REQUESTS): Handler {
  const request = DRIVER_REQUESTS[name] as Request<DriverSubject, unknown, unknown>;
  return {
    changes: true,
    handle: (call, descriptor) => performRequest(descriptor, request, call.argument, call.finish),
  };
}

/** Goes on once a condition holds, unless the caller has gone or been interrupted meanwhile. */
function when(condition: () => boolean, call: Call, descriptor: Descriptor, then: () => void = call.finish): void {
  descriptor.until(
    () => call.isOver || condition(),
    (error) => (error === undefined && call.isAlive() ? then() : call.finish(error)),
  );
}

function afterDrain(step: Step): Handler {
  const handle: Step = (call, descriptor, port) =>
    when(
      () => isSent(port.driver),
      call,
      descriptor,
      () => step(call, descriptor, port),
    );
  return { changes: true, handle };
}

function breakOf(milliseconds: (argument: number) => number): Handler {
  return afterDrain((call, descriptor, { driver }) => {
    // A call that was made again would begin another break, and under a quick timer would never end.
    call.isInterruptible = false;
    if (milliseconds(call.argument) > 0) driver.queueBreak(milliseconds(call.argument));
    when(() => driver.isDrained, call, descriptor);
  });
}

function setter(size: number, decode: Decoder, moment: "now" | "drain" | "flush"): Handler {
  const handle: Step = (call, descriptor, port) => {
    const bytes = call.read(size);
    const apply: Step = () => {
      const { driver, view, relay } = port;
      if (moment === "flush") driver.flush("input");
      relay.settings.setView(decode(bytes, view.of(driver.state)));
      driver.settle();
      // The program is to see what a port beyond has refused.
      call.isInterruptible = false;
      when(() => driver.farEnd.beyond?.isAsking !== true, call, descriptor);
    };
    (moment === "now" ? apply : afterDrain(apply).handle)(call, descriptor, port);
  };
  return { changes: true, handle };
}

const setWindow: Step = (call, _descriptor, { driver }) => {
  const bytes = call.read(8);
  driver.setState({ ...driver.state, window: [0, 2, 4, 6].map((at) => bytes.readUInt16LE(at)) });
  driver.settle();
  call.finish();
};

function wireSetter(name: "TIOCMSET" | "TIOCMBIS" | "TIOCMBIC"): Handler {
  const handle: Step = (call, descriptor, { driver }) => {
    const bits = call.read(4).readUInt32LE();
    const namesLoop = (bits & TIOCM_LOOP) !== 0;
    if (namesLoop || name === "TIOCMSET") driver.modem.isLooped = namesLoop && name !== "TIOCMBIC";
    performRequest(descriptor, DRIVER_REQUESTS[name] as Request<DriverSubject, unknown, unknown>, bits, call.finish);
  };
  return { changes: false, handle };
}

const setSerialInfo: Step = (call, _descriptor, { driver, serialInfo }) => {
  serialInfo.decode(call.read(SERIAL_SIZE));
  driver.setState(driver.state);
  driver.settle();
  call.finish();
};

function counters({ driver }: Served): Uint8Array {
  const { cts, dsr, ri, cd } = driver.modem.changes;
  const { sent, received, framing, parity, breaks, lost } = driver.chip.counts;
  return ints(cts, dsr, ri, cd, received, sent, framing, 0, parity, breaks, lost, ...new Array<number>(9).fill(0));
}

const waitForWires: Step = (call, descriptor, { driver: { modem } }) => {
  const wires = (["cts", "cd", "dsr", "ri"] as const).filter((wire) => call.argument & MODEM_BITS[wire]);
  const count = (): number => wires.reduce((sum, wire) => sum + modem.changes[wire], 0);
  const before = count();
  when(() => count() !== before, call, descriptor);
};

/** Each request's number, which x64 and arm64 share, and its handler. */
const REQUESTS: Record<string, [number, Handler]> = {
  TCGETS: [0x5401, getter(encodeTermios, TERMIOS_SIZE)],
  TCSETS: [0x5402, setter(TERMIOS_SIZE, decodeTermios, "now")],
  TCSETSW: [0x5403, setter(TERMIOS_SIZE, decodeTermios, "drain")],
  TCSETSF: [0x5404, setter(TERMIOS_SIZE, decodeTermios, "flush")],
  TCGETS2: [0x802c542a, getter(encodeTermios, TERMIOS2_SIZE)],
  TCSETS2: [0x402c542b, setter(TERMIOS2_SIZE, decodeTermios, "now")],
  TCSETSW2: [0x402c542c, setter(TERMIOS2_SIZE, decodeTermios, "drain")],
  TCSETSF2: [0x402c542d, setter(TERMIOS2_SIZE, decodeTermios, "flush")],
  TCGETA: [0x5405, getter(encodeTermio, TERMIO_SIZE)],
  TCSETA: [0x5406, setter(TERMIO_SIZE, decodeTermio, "now")],
  TCSETAW: [0x5407, setter(TERMIO_SIZE, decodeTermio, "drain")],
  TCSETAF: [0x5408, setter(TERMIO_SIZE, decodeTermio, "flush")],
  TIOCSWINSZ: [0x5414, { changes: false, handle: setWindow }],

  TCSBRK: [0x5409, breakOf((argument) => (argument === 0 ? BREAK_MILLISECONDS : 0))],
  TCSBRKP: [0x5425, breakOf((tenths) => tenths * 100 || BREAK_MILLISECONDS)],
  TIOCSBRK: [0x5427, afterDrain(passed("TIOCSBRK").handle)],
  TIOCCBRK: [0x5428, passed("TIOCCBRK")],
  TCXONC: [0x540a, passed("TCXONC")],
  TCFLSH: [0x540b, passed("TCFLSH")],
  TIOCOUTQ: [0x5411, answer(({ driver }) => ints(queuedBy(driver)))],
  TIOCSERGETLSR: [0x5459, answer(({ driver }) => ints(Number(isSent(driver))))],

  TIOCMGET: [
    0x5415,
    answer(({ driver }) => ints(modemBits({ port: driver }) | (driver.modem.isLooped ? TIOCM_LOOP : 0))),
  ],
  TIOCMBIS: [0x5416, wireSetter("TIOCMBIS")],
  TIOCMBIC: [0x5417, wireSetter("TIOCMBIC")],
  TIOCMSET: [0x5418, wireSetter("TIOCMSET")],
  TIOCMIWAIT: [0x545c, { changes: false, handle: waitForWires }],
  TIOCGICOUNT: [0x545d, answer(counters)],
  TIOCGSERIAL: [0x541e, answer(({ driver, serialInfo }) => serialInfo.encode(driver.state))],
  TIOCSSERIAL: [0x541f, { changes: false, handle: setSerialInfo }],
};

/** By number. The kernel itself answers the rest: job control, exclusive mode, FIONREAD and the reading of the window size. */
export const HANDLERS = new Map(Object.values(REQUESTS));
