// A Node test plays the device, and a real program opens the port.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { text } from "node:stream/consumers";
import { scratch, testWith } from "../support/run.ts";

const { nullModem, simulate } = require("../../dist/index.cjs");

testWith("/usr/bin/python3")("the test sees the program's settings, wires and bytes, and answers", async () => {
  const line = simulate();
  const device = line.device({ path: scratch() });
  const wires = [line.modem.dtr];
  line.on("modem", ({ dtr }) => wires.push(dtr));
  line.setModem({ ri: true });
  const code = `import serial, sys; p = serial.Serial(sys.argv[1], 4800, parity="E"); p.write(b"ID?"); print(p.readline(), p.ri); p.dtr = False`;
  const child = device.spawn("/usr/bin/python3", ["-c", code, device.path]);
  const [request] = await once(line.terminal, "data");
  expect([`${request}`, line.get()]).toMatchObject(["ID?", { ospeed: 4800, modes: { parenb: true } }]);
  line.terminal.write("42\n");
  expect([await text(child.stdout), wires]).toEqual(["b'42\\n' True\n", [false, true, false]]);
  await line.close();
  expect(existsSync(device.path)).toBe(false);
  expect(() => device.spawn("true")).toThrow(expect.objectContaining({ code: "EBADF" }));
});

test("a line keeps its settings when it becomes a device, even where a last close resets them", async () => {
  const [host, sensor] = ["hpux", "linux"].map((system) =>
    simulate({ system, operands: "19200 raw -echo cs8 -parenb clocal" }),
  );
  nullModem(host, sensor);
  const device = host.device();
  sensor.program.on("data", (request) => sensor.program.write(`${request}`.toUpperCase()));
  const child = device.spawn(`exec 3<>${device.path}; stty speed <&3; echo ping >&3; head -n 1 <&3`, [], {
    shell: true,
  });
  expect(await text(child.stdout)).toBe("19200\nPING\n");
  expect(() => host.device()).toThrow(expect.objectContaining({ code: "EBUSY" }));
  device.close();
});
