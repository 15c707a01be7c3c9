// The binding, under serialport's own stream and parsers.
import { once } from "node:events";
import { promisify } from "node:util";
import { SerialPortStream } from "@serialport/stream";
import { ByteLengthParser, ReadlineParser } from "serialport";

const { nullModem, simulate, VirtualClock } = require("../../dist/index.cjs");
const { createBinding } = require("../../dist/serialport.cjs");

const call = (port, method, ...words) => promisify(port[method]).call(port, ...words);

async function joined(first = {}, second = first, system = "linux") {
  const clock = new VirtualClock();
  const lines = { A: simulate({ clock, system }), B: simulate({ clock, system }) };
  nullModem(lines.A, lines.B);
  const binding = createBinding(lines);
  const open = (path, options) => new SerialPortStream({ binding, path, baudRate: 9600, ...options });
  const [a, b] = [open("A", first), open("B", second)];
  await Promise.all([once(a, "open"), once(b, "open")]);
  return { a, b, clock, lines, binding, open };
}

test.each(["linux", "sunos", "hpux", "freebsd", "macos"])("on %s lines arrive in the wire's time", async (system) => {
  const options = { dataBits: 7, parity: "even", stopBits: 2, baudRate: 110 };
  const { a, b, clock } = await joined(options, options, system);
  const got = [];
  b.pipe(new ReadlineParser()).on("data", (text) => got.push([text, Math.round(clock.now())]));
  a.write("one\ntwo\r\n");
  const drained = call(a, "drain").then(() => Math.round(clock.now()));
  await clock.run();
  expect([got, await drained]).toEqual([
    [
      ["one", 400],
      ["two\r", 900],
    ],
    900,
  ]);
});

test("a wrong speed garbles until it is updated", async () => {
  const { a, b, clock } = await joined({}, { baudRate: 19200 });
  const exchange = async () => {
    b.read();
    a.write("hello");
    await clock.run();
    return `${b.read()}`;
  };
  expect(await exchange()).not.toBe("hello");
  await call(b, "update", { baudRate: 9600 });
  expect([await exchange(), await b.port.getBaudRate()]).toEqual(["hello", { baudRate: 9600 }]);
});

test("wires cross, and a close drops them and cancels the read without an error", async () => {
  const { a, b } = await joined();
  await call(a, "set", { rts: false });
  expect(await call(b, "get")).toEqual({ cts: false, dsr: true, dcd: true });
  const closed = once(a.resume(), "close");
  await call(a, "close");
  expect([await closed, await call(b, "get")]).toEqual([[null], { cts: false, dsr: false, dcd: false }]);
});

test("the close of its line is a disconnect", async () => {
  const { a, lines } = await joined();
  const closed = once(a.resume(), "close");
  await lines.A.close();
  expect((await closed)[0]).toMatchObject({ disconnected: true });
});

test("RTS/CTS loses nothing while the reader is paused", async () => {
  const { a, b, clock } = await joined({ rtscts: true, baudRate: 921600 });
  const data = Buffer.from(Array.from({ length: 10000 }, (_, index) => index % 251));
  a.write(data);
  await clock.run();
  const whole = once(b.pipe(new ByteLengthParser({ length: data.length })), "data");
  await clock.run();
  expect((await whole)[0].equals(data)).toBe(true);
});

test("ports are listed, and a locked, missing or impossible one fails to open", async () => {
  const { b, binding, open } = await joined();
  await call(b, "close");
  const failures = [open("A"), open("C"), open("B", { parity: "both" })].map((port) => once(port, "error"));
  expect((await binding.list()).map(({ path }) => path)).toEqual(["A", "B"]);
  expect((await Promise.all(failures)).map(([error]) => error.code)).toEqual(["EBUSY", "ENOENT", "BAD_INPUT"]);
});
