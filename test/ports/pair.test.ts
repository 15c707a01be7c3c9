// ttykit pair, with real clients.
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { resolve } from "node:path";
import { Pty } from "../support/pty.ts";
import {
  descendantsOf,
  ENV,
  hasEnded,
  NODE,
  program,
  scratch,
  session,
  testWith,
  ttykit,
  until,
} from "../support/run.ts";
import { PROBE_OUTPUT, staticProgram } from "../support/static.ts";

const PYTHON = "/usr/bin/python3";
const withPython = testWith(PYTHON);

/** Runs a shell script under a new pair, with the ports as $A and $B, in a new folder. */
function paired(script, { options = [], ...rest } = {}) {
  const folder = scratch();
  mkdirSync(folder);
  const env = { A: `${folder}/a`, B: `${folder}/b` };
  const result = ttykit(["pair", ...options, env.A, env.B, "--", "bash", "-c", `cd ${folder}; ${script}`], {
    env,
    ...rest,
  });
  return { ...result, folder };
}

const python = (code) =>
  `${PYTHON} - <<'END'\nimport os, serial, termios, time\nA, B = os.environ["A"], os.environ["B"]\n${code}\nEND`;

/** Unlike existsSync, this sees a link that leads nowhere. */
const isThere = (path) => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

const servers = [];
afterEach(() => {
  for (const server of servers.splice(0)) server.kill();
});

/** A pair that serves by itself, or a command that does not end at once. */
async function serving(...words) {
  const [a, b] = [scratch(), scratch()];
  const server = spawn(NODE, ["bin/ttykit", "pair", a, b, ...words], { env: { ...ENV, A: a, B: b } });
  servers.push(server);
  let said = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (said += text));
  await until(
    () => /serving|ready/.test(said),
    () => said,
  );
  return { a, b, server, said: () => said };
}

withPython("pyserial observes all that it would on two real ports", () => {
  const { stdout, stderr } = paired(`${PYTHON} ${resolve("test/ports/observe.py")} $A $B`);
  const results = Object.entries(JSON.parse(stdout || JSON.stringify(stderr)));
  expect([results.length, results.filter(([, seen]) => seen !== true)]).toEqual([17, []]);
});

test.each([[[]], [["--unpaced"]]])(
  "a static program sees what it sees on two 16550s, with the options %j",
  (options) => {
    expect(paired(`${staticProgram("test/ports/probe.c")} $A $B`, { options }).stdout).toBe(PROBE_OUTPUT);
  },
);

test("GNU stty sets what a pty refuses, and tsstty and ttykit line see it", () => {
  const script = `exec 3<>$B; stty -F $A 19200 cs7 parenb cstopb crtscts && stty -F $A -a | grep -o ' cs7\\|^parenb'
    ttykit explain $A | head -1; exec 4<>$A; ttykit line -F $A --dtr off >/dev/null; ttykit line -F $B --json | grep -E '"(cts|dsr)"'`;
  expect(paired(script).stdout).toMatch(/^parenb\n cs7\n19200 7E2, RTS\/CTS.*\n +"cts": true,\n +"dsr": false/);
});

test("node's serialport exchanges lines, sees the wires, and is kept out of a locked port", () => {
  const code = `const { SerialPort, ReadlineParser } = require(${JSON.stringify(require.resolve("serialport"))});
    const { once } = require("events"), { promisify } = require("util");
    const open = (path) => new SerialPort({ path, baudRate: 57600, dataBits: 7, parity: "even" });
    (async () => {
      const [a, b] = [open(process.env.A), open(process.env.B)];
      await Promise.all([once(a, "open"), once(b, "open")]);
      a.write("hello\\n");
      const [line] = await once(b.pipe(new ReadlineParser()), "data");
      await promisify(a.set).call(a, { dtr: false, rts: true });
      const { cts, dsr } = await promisify(b.get).call(b);
      const [error] = await once(open(process.env.A), "error");
      console.log(line, cts, dsr, /lock|busy/.test(error.message));
      a.close(), b.close();
    })();`;
  expect(paired(`node ${scratch(code)}`).stdout).toBe("hello true false true\n");
});

testWith("sz").each([
  ["paced at 921600 baud with RTS/CTS", [], 100_000],
  ["unpaced", ["--unpaced"], 3_000_000],
])("lrzsz sends a file whole, %s", (_name, options, size) => {
  const data = randomBytes(size);
  const script = `stty -F $A 921600 crtscts; stty -F $B 921600 crtscts; rz -q <>$B >&0 & sz -q ${scratch(data)} <>$A >&0; wait $!`;
  const { status, folder } = paired(script, { options });
  expect([status, readFileSync(`${folder}/${readdirSync(folder)[0]}`).equals(data)]).toEqual([0, true]);
});

testWith("picocom")("picocom talks to a loopback plug, shows its wires, and its terminal is restored", async () => {
  const port = scratch();
  const job = session([...ttykit.words, "pair", "--loopback", port, "--", "picocom", "-b", "19200", "-y", "e", port]);
  await job.sees("Terminal ready");
  job.pty.type("round trip");
  await job.sees("round trip");
  job.pty.type("\x01\x14\x01\x16");
  await job.sees(/parity: even[\s\S]*mctl: DTR:0 DSR:0 DCD:0 RTS:1 CTS:1/);
  job.pty.type("\x01\x18");
  expect([await job.ended, job.pty.state()]).toEqual([0, new Pty().state()]);
});

test("a slow reader loses nothing on an unpaced pair, and the counts are right", () => {
  const data = randomBytes(2_000_000);
  const script = `exec 3<$B; cat ${scratch(data)} >$A & sleep 0.2; head -c ${data.length} <&3 >got`;
  expect(readFileSync(`${paired(script, { options: ["--unpaced"] }).folder}/got`).equals(data)).toBe(true);
});

withPython("an unpaced writer that waits for room goes on when the reader discards its input", () => {
  const code = `import threading
a, b = serial.Serial(A), serial.Serial(B)
writer = threading.Thread(target=a.write, args=(bytes(500000),)); writer.start()
while writer.is_alive(): b.reset_input_buffer(); writer.join(0.001)
print("done")`;
  expect(paired(python(code), { options: ["--unpaced"] }).stdout).toBe("done\n");
});

test("the status is the command's, and the paths are the owner's alone and are removed", () => {
  const { status, stdout, folder } = paired("stat -L -c %a $A $B; exit 7");
  expect([status, stdout, readdirSync(folder)]).toEqual([7, "600\n600\n", []]);
  expect(ttykit(["pair", scratch(), scratch(), "--", "no-such-program"]).status).toBe(127);
});

test("an existing file is never replaced, and nothing is left behind", () => {
  const [fresh, taken] = [scratch(), scratch("mine")];
  expect(ttykit(["pair", fresh, taken, "--", "true"])).toMatchObject({
    status: 125,
    stderr: expect.stringMatching(/cannot create.*exists/),
  });
  expect([isThere(fresh), readFileSync(taken, "utf8")]).toEqual([false, "mine"]);
});

test("the command's other terminal is a plain pty still", () => {
  const pty = new Pty();
  expect(paired("stty -echo rows 7; stty parenb 2>/dev/null; echo $?", { pty }).stdout).toBe("1\n");
  expect([pty.state().lflag & 8, pty.state().size[0]]).toEqual([0, 7]);
});

test("a program started elsewhere exchanges data, and SIGTERM removes the paths", async () => {
  const { a, b, server } = await serving();
  const { stdout } = program(
    "sh",
    "-c",
  )([`exec 3<${b}; stty 115200 <&3; stty -F ${a} 115200; echo hello >${a}; timeout 20 head -n 1 <&3`]);
  server.kill();
  await once(server, "exit");
  expect([stdout, isThere(a), isThere(b)]).toEqual(["hello\n", false, false]);
});

// The server is stopped meanwhile, so that it finds the output before it knows who has opened what.
test.each([
  ["the writer has just closed its port", "/dev/null", ""],
  ["both ports have just been closed", "$B", "exec 3<&-;"],
])("what is written after the reader's open arrives when %s", (_name, held, close) => {
  const script = `exec 3<${held}; stty -F $A >/dev/null; kill -STOP $PPID; until grep -q '^State:.T' /proc/$PPID/status; do :; done
    : >$A; ${close} exec 4<$B; echo new >$A; kill -CONT $PPID; timeout 10 head -n 1 <&4`;
  expect(paired(script, { options: ["--unpaced"] }).stdout).toBe("new\n");
});

test("after SIGKILL the paths are removed, but not a file that has taken the place of one", async () => {
  const { a, b, server } = await serving();
  const survivors = descendantsOf(server.pid);
  rmSync(b);
  symlinkSync("/dev/null", b);
  server.kill("SIGKILL");
  await until(() => survivors.every(hasEnded));
  expect([isThere(a), readlinkSync(b)]).toEqual([false, "/dev/null"]);
});

withPython("a caller that dies in a request does not hurt the server", () => {
  const code = `import fcntl, signal
a, b = serial.Serial(A, 50), serial.Serial(B, 50)
a.write(bytes(1000))
for wait in lambda: termios.tcdrain(a.fd), lambda: fcntl.ioctl(b.fd, 0x545C, termios.TIOCM_CD):
    if os.fork() == 0: signal.setitimer(0, 0.05); wait()
    os.wait()
a.reset_output_buffer(); a.dtr = False; print(b.dsr)`;
  expect(paired(python(code))).toMatchObject({ status: 0, stdout: "False\n" });
});

withPython("if the server is killed, a reader and a drain get a hang-up and do not block", async () => {
  const code = `import signal, threading
signal.signal(signal.SIGHUP, signal.SIG_IGN)
a = serial.Serial(A, 50); a.write(bytes(1000)); print("ready", flush=True)
for call in a.flush, a.read:
    try: call()
    except Exception: print("failed", flush=True)`;
  const { server, said } = await serving("--", "bash", "-c", `exec ${python(code)}`);
  server.kill("SIGKILL");
  await once(server, "close");
  expect(said()).toBe("ready\nfailed\nfailed\n");
});

test("a descendant that outlives the pair can still use its own terminal", async () => {
  const [pty, gate, result] = [new Pty(), scratch(), scratch()];
  paired(
    `(until [ -e ${gate} ]; do sleep 0.02; done; stty -F ${pty.path} speed >${result}.new; mv ${result}.new ${result}) >/dev/null 2>&1 &`,
  );
  writeFileSync(gate, "");
  await until(() => existsSync(result));
  expect(readFileSync(result, "utf8")).toBe("38400\n");
});

withPython.each([
  ["paced", [], 4_000_000],
  ["unpaced", ["--unpaced"], 9600],
])("what a %s pair holds is bounded when nobody reads", (_name, options, rate) => {
  const code = `import fcntl, select, struct
a, b = serial.Serial(A, ${rate}), serial.Serial(B, ${rate})
lost = lambda: struct.unpack("20i", fcntl.ioctl(b.fd, 0x545D, bytes(80)))[10]
sent = 0
while sent < 5000000 and lost() == 0 and select.select([], [a.fd], [], 0.5)[1]: sent += os.write(a.fd, bytes(4096))
print(sent)`;
  const sent = Number(paired(python(code), { options }).stdout);
  expect([sent > 4096, sent < 1_500_000]).toEqual([true, true]);
});

test("--trace shows bytes, settings and wires, and warns of a mismatch, in words and as JSON lines", () => {
  const file = scratch();
  const { stderr } = paired("exec 3<>$A 4<>$B; stty 4800 <&4; printf 'hi\\033' >&3; stty 9600 <&3", {
    options: ["--trace", "--trace-file", file],
  });
  for (const line of [
    /\/a {2}DTR on, RTS on\n/,
    /\/b {2}4800 8N1/,
    /warning: .*a is at 9600 8N1 and .*b is at 4800 8N1/,
    /\/a > .*\/b {2}"h/,
  ])
    expect(stderr).toMatch(line);
  const entries = readFileSync(file, "utf8").trim().split("\n").map(JSON.parse);
  expect([stderr.includes("\x1b"), entries.map(({ hex }) => hex ?? "").join("")]).toEqual([false, "68691b"]);
});

test("where the kernel forbids it, one message says why", () => {
  const nested = paired("ttykit pair c d -- true");
  const sandboxed = program(
    staticProgram("test/ports/sandbox.c"),
    ...ttykit.words,
  )(["pair", scratch(), scratch(), "--", "true"]);
  expect([nested.status, sandboxed.status, readdirSync(nested.folder)]).toEqual([125, 125, []]);
  expect(nested.stderr).toMatch(/^ttykit: .*being served already.*\n$/);
  expect(sandboxed.stderr).toMatch(/^ttykit: .*a sandbox forbids seccomp.*\n$/);
});
