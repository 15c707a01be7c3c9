// RFC 2217 against pyserial's client and server, and ser2net. All of it is on the loopback address.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import fc from "fast-check";
import { commandBytes, Decoder, escaped } from "../../src/ports/rfc2217/telnet.ts";
import { desk, PYTHON, python, withPython } from "../support/ports.ts";
import { runs, testWith } from "../support/run.ts";

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const TOOLS = `import socket
def soon(condition):
    end = time.time() + 10
    while not condition() and time.time() < end: time.sleep(0.01)
    return condition()
def marking(port):
    modes = termios.tcgetattr(port.fd); modes[0] |= termios.PARMRK | termios.INPCK; termios.tcsetattr(port.fd, 0, modes)
ALL = bytes(range(256))`;

/** Runs Python under a pair that listens, with `client()` for pyserial's client and `raw()` for a bare socket. */
async function listening(code, options = "--unpaced") {
  const port = await freePort();
  const ways = `URL = "rfc2217://127.0.0.1:${port}"
client = lambda **given: serial.serial_for_url(URL, timeout=10, **given)
raw = lambda: socket.create_connection(("127.0.0.1", ${port}))`;
  return desk().under(`pair a --listen ${port} ${options}`.trim(), python(`${TOOLS}\n${ways}\n${code}`));
}
const printing = (stdout) => ({ status: 0, stdout, stderr: "" });

withPython("pyserial's client gets speed, parity, breaks and wires", async () => {
  const code = `a = serial.Serial(A, 19200, parity="E", timeout=10); marking(a); c = client(baudrate=19200, parity="E")
a.write(ALL); c.write(b"hi"); print(c.read(256) == ALL, a.read(2), c.cts, c.dsr, c.cd, a.dsr)
a.rts = False; c.dtr = False; print(soon(lambda: not c.cts), a.dsr)
c.send_break(0.01); print(a.read(3)); c.parity = "O"; c.write(b"x"); print(a.read(3))
c.close(); print(soon(lambda: not a.cts))`;
  expect(await listening(code, "")).toEqual(
    printing("True b'hi' True True True True\nTrue False\nb'\\xff\\x00\\x00'\nb'\\xff\\x00x'\nTrue\n"),
  );
});

withPython("a client that gives a command without negotiating is told the wires", async () => {
  const code = `a = serial.Serial(A); c = raw(); c.settimeout(10); c.sendall(bytes([255, 250, 44, 2, 0, 255, 240])); heard = b""
while bytes([255, 250, 44, 102]) not in heard: heard += c.recv(99)
print(bytes([255, 250, 44, 107, 0xbb]) in heard)`;
  expect(await listening(code)).toEqual(printing("True\n"));
});

withPython("a second client is turned away while the first is alive, and served after it", async () => {
  const code = `a = serial.Serial(A, timeout=10); first = client(); print(raw().recv(99))
first.write(b"1"); first.close(); client().write(b"2"); print(a.read(2))`;
  expect(await listening(code)).toEqual(printing("b'The port is in use by another client.\\r\\n'\nb'12'\n"));
});

const FLOOD = (bytes) => `def flood():
    try:
        while True: bad.sendall(${bytes})
    except OSError: pass
threading.Thread(target=flood, daemon=True).start(); time.sleep(1.5)`;

withPython.each([
  ["sends garbage", "import random; bad.sendall(random.Random(1).randbytes(300000)); bad.close()"],
  ["says nothing", ""],
  ["floods with data", FLOOD("bytes(65536)")],
  [
    "floods with requests, and reads nothing",
    FLOOD('b"\\xff\\xfd\\x63\\xff\\xfa\\x2c\\x00\\xff\\xf0\\xff\\xfd\\x06" * 5000'),
  ],
  ["never ends its request", `bad.sendall(b"\\xff\\xfa\\x2c")\n${FLOOD("bytes(65536)")}`],
  [
    "vanishes in a break",
    'bad.sendall(b"\\xff\\xfa\\x2c\\x05\\x05\\xff\\xf0stuck"); time.sleep(0.2); bad.setsockopt(1, socket.SO_LINGER, struct.pack("ii", 1, 0)); bad.close()',
  ],
])("a client that %s neither grows the server nor locks out the next", async (_name, misuse) => {
  const code = `size = lambda: int(open(f"/proc/{os.getppid()}/statm").read().split()[1]) * 4096
before = size(); bad = raw()\n${misuse}
c = client(); a = serial.Serial(A, timeout=10); c.write(b"next"); print(a.read_until(b"next")[-4:], size() - before < 100e6)`;
  expect(await listening(code, "")).toEqual(printing("b'next' True\n"));
});

withPython("a program that is started elsewhere joins a running pair with nothing lacking", async () => {
  const here = desk();
  const served = `${TOOLS}\na = serial.Serial(A, 1200, 7, "E", timeout=20); marking(a); print("ready", flush=True)
print(a.read(63)[-6:], a.dsr, soon(lambda: not a.cts), flush=True); a.send_break(); a.parity = "O"; marking(a); a.write(b"x"); a.flush(); a.dtr = False; time.sleep(60)`;
  const server = await here.serve(["pair", "a", "--listen", "0", "--", ...python(served)]);
  const [[url]] = await Promise.all([server.says(/rfc2217:[^']+/), server.says(/ready/)]);
  const joined = `${TOOLS}\nb = serial.Serial(B, 1200, 7, "E", timeout=20); marking(b); start = time.time()
b.write(b"." * 57 + b"end"); b.flush(); print(time.time() - start >= 0.49); b.send_break(); time.sleep(0.1); b.rts = False
print(b.read(6), soon(lambda: not b.dsr))`;
  expect(here.under(`tap ${url} b`, python(joined))).toEqual(printing("True\nb'\\xff\\x00\\x00\\xff\\x00x' True\n"));
  await server.says(/b'end\\xff\\x00\\x00' True True/);
});

withPython("a lost connection is a hang-up, and one that cannot be made is an error", async () => {
  const here = desk();
  const server = await here.serve("pair a --listen 0");
  const [url] = await server.says(/rfc2217:[^']+/);
  const code = `poll = select.poll(); poll.register(os.open(B, os.O_RDWR | os.O_NOCTTY), 0); os.kill(${server.pid}, 9); print(poll.poll(20000)[0][1] & select.POLLHUP)`;
  expect(here.under(`tap ${url} b`, python(code))).toEqual({
    status: 0,
    stdout: "16\n",
    stderr: expect.stringContaining("is lost"),
  });
  expect(here.under(`tap ${url} b`, "true")).toEqual({
    status: 125,
    stdout: "",
    stderr: expect.stringContaining("connection refused"),
  });
});

test("a bare port binds the loopback address, and another address draws a warning", () => {
  // In a network namespace of its own, which has no other way in.
  const said = (address) =>
    desk().run(["unshare", "-Urn", "ttykit", "pair", "a", "--listen", address, "--", "true"]).stderr;
  expect(said("0.0.0.0:0")).toMatch(/warning: RFC 2217 has no authentication/);
  expect(desk().under("pair a --listen 0", "true").stderr).toMatch(
    /^ttykit: serving 'rfc2217:\/\/127\.0\.0\.1:\d+'\n$/,
  );
});

withPython("tap is a client of pyserial's PortManager", async () => {
  const here = desk();
  const server = here.start([PYTHON, "../ports/port-manager.py"]);
  const [, port] = await server.says(/ready (\d+)/);
  const code = `${TOOLS}\np = serial.Serial(A, 57600, 8, "O", 2, timeout=10); p.write(ALL); print(p.read(256) == ALL, soon(lambda: p.cts))
p.rts = False; print(soon(lambda: not p.cts))`;
  expect(here.under(`tap rfc2217://127.0.0.1:${port} a`, python(code))).toEqual(printing("True True\nTrue\n"));
  await server.says(/57600 8 O 2/);
});

testWith("/usr/sbin/ser2net")("tap is a client of ser2net", async () => {
  const [here, port] = [desk(), await freePort()];
  const connection = `connection: &one\n  accepter: telnet(rfc2217),tcp,127.0.0.1,${port}\n  connector: serialdev(nouucplock),${here.folder}/a,9600n81,local\n`;
  writeFileSync(`${here.folder}/conf`, `%YAML 1.1\n---\n${connection}`);
  const far = `${TOOLS}\nimport subprocess; subprocess.Popen(["/usr/sbin/ser2net", "-n", "-u", "-c", "conf"], preexec_fn=lambda: ctypes.CDLL(None).prctl(1, 9))
b = serial.Serial(B, 57600, parity="E", timeout=20)
soon(lambda: ":%04X " % ${port} in open("/proc/net/tcp").read()); print("ready", flush=True)
b.write(b.read(256)); print(soon(lambda: not b.cts), flush=True); b.dtr = False; time.sleep(60)`;
  const server = await here.serve(["pair", "a", "b", "--", ...python(far)]);
  const code = `${TOOLS}\np = serial.Serial("c", 57600, parity="E", timeout=10); p.write(ALL); print(p.read(256) == ALL, p.dsr)
p.rts = False; print(soon(lambda: not p.dsr))`;
  expect(here.under(`tap rfc2217://127.0.0.1:${port} c`, python(code))).toEqual(printing("True True\nTrue\n"));
  await server.says(/True/);
});

withPython("tap offers a device to pyserial's client, which sees what the device refuses", async () => {
  const port = await freePort();
  const client = `c = serial.serial_for_url("rfc2217://127.0.0.1:${port}", 4800, timeout=10); c.write(b"\\xffping"); print(c.read(4))
try: c.bytesize = 7
except ValueError as error: print(error)`;
  const code = `import subprocess; m, s = os.openpty()
tap = subprocess.Popen(["ttykit", "tap", os.ttyname(s), "--listen", "${port}", "--", *${JSON.stringify(python(client))}])
print(os.read(m, 5), termios.tcgetattr(s)[5] == termios.B4800, flush=True); os.write(m, b"pong"); tap.wait()`;
  expect(desk().run(python(code))).toEqual(
    printing("b'\\xffping' True\nb'pong'\nremote rejected value for option 'datasize'\n"),
  );
});

describe("the decoder", () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(255, 255, 250, 240, 44, 251, 253));
  const bytes = (maxLength) => fc.array(byte, { maxLength, size: "max" }).map((all) => Buffer.from(all));
  /** With data a byte at a time, so that where it was split does not show. */
  const decoded = (stream, size) => {
    const decoder = new Decoder();
    const messages = [];
    for (let at = 0; at < stream.length; at += size)
      messages.push(...decoder.feed(Buffer.from(stream.subarray(at, at + size))));
    return messages.flatMap((message) => (message.kind === "data" ? [...message.bytes] : message));
  };
  const limits = SECONDS
    ? { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: 1000 * SECONDS }
    : runs(500, 3000);

  test(
    "gives the same for any bytes however they are split, and keeps no long command",
    () => {
      const property = fc.property(bytes(300), fc.integer({ min: 1, max: 40 }), (stream, size) => {
        const whole = decoded(stream, 300);
        expect([decoded(stream, size), whole.some(({ value }) => value?.length > 64)]).toEqual([whole, false]);
      });
      fc.assert(property, limits);
    },
    1000 * SECONDS + 60_000,
  );

  test("gives back what was encoded", () => {
    const property = fc.property(bytes(40), fc.nat(112), bytes(8), (data, code, value) => {
      const stream = Buffer.concat([escaped(data), commandBytes(code, value), escaped(data)]);
      expect(decoded(stream, 7)).toEqual([...data, { kind: "command", code, value }, ...data]);
    });
    fc.assert(property);
  });
});
