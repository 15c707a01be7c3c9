import { once } from "node:events";
import fc from "fast-check";
import { DRIVER_REQUESTS } from "../../src/discipline/requests.ts";
import { scratch } from "../support/run.ts";

const library = require("../../dist/index.cjs");
const { createBinding } = require("../../dist/serialport.cjs");
const { convert, openLine, openLineFile, simulate, TssttyError, VirtualClock } = library;

const outcome = async (call) => {
  try {
    await Promise.race([call(), Promise.resolve().then().then().then()]);
  } catch (error) {
    return error;
  }
};

test.each([
  [() => simulate("hpux"), "the options of simulate must be an object, not 'hpux'"],
  [() => simulate({ operand: "raw" }), "simulate has no option 'operand'; the nearest is 'operands'"],
  [() => simulate({ paced: "yes" }), "the option paced of simulate must be true or false, not 'yes'"],
  [() => simulate().type(3), "the data must be a string or a Uint8Array, not 3"],
  [() => simulate().ioctl("TCSETS"), "EINVAL: the request needs a structure as its argument"],
  [() => simulate().set({ modes: { echo: Number.NaN } }), "modes.echo must be true or false"],
  [() => simulate().setModem({ dcd: true }), "setModem has no option 'dcd'; the nearest is 'cd'"],
  [() => simulate().on("singal", () => {}), "the event must be signal, modem or break, not 'singal'"],
  [() => convert("x"), "the options of convert must be an object, not undefined"],
  [() => convert("x", {}), "the option to of convert must be a string, not undefined"],
  [() => openLine(-1), "the device must be a path or a file descriptor, not -1"],
])("%s names its cause", async (call, message) => {
  expect(await outcome(call)).toMatchObject({ constructor: TssttyError, message });
});

test("whatever is passed to whichever entry, a failure is a TssttyError", async () => {
  const methodsOf = (make, names) => names.split(" ").map((name) => [name, (...words) => make()[name](...words)]);
  const path = scratch();
  const entries = [
    ...methodsOf(() => library, "simulate nullModem convert readState explain compare termiosConstants"),
    ...methodsOf(simulate, "set apply save restore with type typeDamaged setModem on once off open read write ioctl"),
    ...methodsOf(() => simulate().tty, "resize setRawMode"),
    ...methodsOf(() => new VirtualClock(), "at advance run"),
    ...methodsOf(() => openLineFile(path), "set apply ioctl"),
    ...Object.keys(DRIVER_REQUESTS).map((name) => [name, (argument) => simulate().ioctl(name, argument)]),
    ["openLine", (options) => openLine("/dev/null", options)],
    ["openLineFile", (options) => openLineFile(path, options)],
    ["createBinding", createBinding],
  ];
  const key = fc.constantFrom(
    ..."system modes chars speed cc iflag flags to from signal pid clock operands dialect".split(" "),
  );
  const leaf = fc.constantFrom(
    undefined,
    null,
    true,
    -1,
    0,
    1.5,
    7n,
    Symbol.iterator,
    "",
    "raw",
    [],
    [1],
    {},
    () => {},
  );
  const junk = fc.array(fc.oneof(leaf, fc.dictionary(key, leaf, { maxKeys: 2, noNullPrototype: true })), {
    maxLength: 3,
  });
  const faults = new Map();
  for (const [name, call] of entries)
    for (const words of fc.sample(junk, name === name.toUpperCase() ? 12 : 60)) {
      const error = await outcome(() => call(...words));
      if (error !== undefined && !(error instanceof TssttyError)) faults.set(name, `${fc.stringify(words)}: ${error}`);
    }
  expect([...faults]).toEqual([]);
});

test("a cancelled read takes no later input, and leaves what had gathered", async () => {
  const line = simulate({ operands: "raw min 3" });
  const stop = new AbortController();
  const read = line.read({ signal: stop.signal });
  line.type("a");
  stop.abort();
  await expect(read).rejects.toMatchObject({ name: "AbortError" });
  line.type("bc");
  await expect(line.read(9, { signal: stop.signal })).rejects.toMatchObject({ name: "AbortError" });
  expect(`${await line.read(9, { signal: new AbortController().signal })}`).toBe("abc");
});

test("events.once waits for a signal", async () => {
  const line = simulate();
  const signalled = once(line, "signal");
  line.type("\x03");
  expect([await signalled, line.eventNames()]).toEqual([[{ signal: "SIGINT", to: "group", id: 1 }], []]);
});
