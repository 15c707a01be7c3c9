// Virtual ports under load, signals and mixed use, as an ordinary user.
import { readFileSync } from "node:fs";
import { AS_USER, compiled, desk, HOME, node, python, USER_ENV, withPython } from "../support/ports.ts";
import { descendantsOf, session, testWith, until } from "../support/run.ts";

const stateOf = (pid) => readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1][0];
const HIDE = "ctypes.CDLL(None).prctl(4, 0)";

describe("opens and closes", () => {
  test("ten thousand short writers lose nothing while the server is slowed", () => {
    const script = `exec 3<b; head -n 10000 <&3 >got & (kill -STOP $PPID; sleep 0.3; kill -CONT $PPID) &
      for i in $(seq 10000); do echo $i >a; done; wait; seq 10000 | cmp - got && echo same`;
    expect(desk().under("pair --unpaced a b", script)).toEqual({ status: 0, stdout: "same\n", stderr: "" });
  });

  withPython.each(["", "os.kill(os.getppid(), signal.SIGSTOP)"])(
    "a holder is not disturbed by others' opens: %s",
    (stop) => {
      const code = `a, b = os.open(A, os.O_RDWR), serial.Serial(B, timeout=10)
${stop}
for _ in range(4):
    if os.fork() == 0:
        for _ in range(${stop ? 6000 : 1500}): os.close(os.open(A, os.O_RDWR))
        os._exit(0)
for _ in range(4): os.wait()
os.kill(os.getppid(), signal.SIGCONT); os.write(a, b"mine")
print(b.read(4), b.dsr); os.close(a); print(b.dsr)`;
      expect(desk().under("pair a b", python(code)).stdout).toBe("b'mine' True\nFalse\n");
    },
  );

  testWith("strace")("an open is not lost that comes just as the server has found the port closed", async () => {
    const here = desk();
    const pausing = "strace -Do log -e trace=poll -e inject=poll:delay_exit=500000:when=1";
    await here.start(`exec ${pausing} ttykit pair --unpaced a b`).says(/serving/);
    const script = `exec 4>a; echo first >&4; until grep -q POLLHUP log; do sleep 0.01; done
      exec 3<b; sleep 0.7; echo second >&4; timeout 10 grep -m1 second <&3`;
    expect(here.run(script).stdout).toBe("second\n");
  });

  test("a closed port with flow control does not keep the server busy", async () => {
    const here = desk();
    const { pid } = await here.serve("pair a b");
    const wakes = () => Number(readFileSync(`/proc/${pid}/io`, "utf8").match(/syscr: (\d+)/)[1]);
    here.run("stty -F b crtscts; echo >a; sleep 2");
    const before = wakes();
    here.run("sleep 0.3");
    expect(wakes() - before).toBeLessThan(100);
  });

  withPython("exclusive mode lasts while the port is open, and no longer", () => {
    const code = `def opens():
    try: os.close(os.open(A, os.O_RDWR | os.O_NOCTTY)); return True
    except OSError: return False
first, second = os.open(A, os.O_RDWR), os.open(A, os.O_RDWR)
fcntl.ioctl(first, termios.TIOCEXCL); os.close(second); print(opens()); os.close(first); print(opens())`;
    expect(desk().under("pair a b", python(code)).stdout).toBe("False\nTrue\n");
  });
});

describe("programs that are not served", () => {
  withPython("see the line's true settings, and each change of theirs counts", async () => {
    const here = desk();
    const server = await here.serve("pair a b");
    const cooked = "exec 3<>a 4<>b; printf 'ab\\177c\\r' >&4; head -n 1 <&3; head -c 8 <&4 | od -An -c | tr -d ' '";
    expect(here.run(`stty -F a sane && stty -F a -a | grep -o ' icanon iexten echo '; ${cooked}`).stdout).toBe(
      " icanon iexten echo \nac\nab\\b\\bc\\r\\n\n",
    );
    const raw = `a, b = serial.Serial(A, timeout=10), serial.Serial(B, timeout=10)
b.write(bytes(range(256))); a.write(b"\\n"); print(a.read(256) == bytes(range(256)), b.read())`;
    expect(here.run(python(raw)).stdout).toBe("True b'\\n'\n");
    server.kill();
    expect(await server.ended).toBe("SIGTERM");
  });

  withPython("lose nothing by a flush of which the server hears late", async () => {
    const here = desk();
    const { pid } = await here.serve("pair --unpaced a b");
    const code = `a, b = serial.Serial(A), serial.Serial(B, timeout=10); whole = 0
for _ in range(20):
    os.kill(${pid}, signal.SIGSTOP); time.sleep(0.01); a.write(b"n"); time.sleep(0.01); b.reset_input_buffer()
    writer = threading.Thread(target=a.write, args=(b"n" * 99999,)); writer.start(); time.sleep(0.01)
    os.kill(${pid}, signal.SIGCONT); time.sleep(0.02); assert len(b.read(100000)) == 100000; whole += 1; writer.join()
print(whole)`;
    expect(here.run(python(code)).stdout).toBe("20\n");
  });

  withPython("cannot fill the server's memory by starting the output of a full port", async () => {
    const here = desk();
    await here.serve("pair a b");
    const code = `a = serial.Serial(A, 50); taken = 0
for _ in range(200):
    termios.tcflow(a.fd, termios.TCOON); time.sleep(0.001)
    try: taken += os.write(a.fd, bytes(50000))
    except BlockingIOError: pass
print(10000 < taken < 500000)`;
    expect(here.run(python(code)).stdout).toBe("True\n");
  });

  test.each(["linux", "sunos", "freebsd"])("and the library agree on the settings of a %s device", (system) => {
    const code = `const line = simulate({ system: "${system}" }), device = line.device();
      const stty = (...words) => require("child_process").execFileSync("stty", ["-F", device.path, ...words]) + "";
      console.log(/ icanon iexten echo /.test(stty("-a")));
      stty("-echo", "1200", "intr", "x", "rows", "7");
      const { modes, ospeed, chars, rows } = line.get();
      console.log(modes.echo, modes.icanon, modes.extproc === true, ospeed, chars.intr, rows);
      stty("sane"); console.log(line.get().modes.echo);
      const reader = require("child_process").spawn("sh", ["-c", 'exec <$0; echo; head -n 1 >&2', device.path], { stdio: [0, "pipe", 1] });
      reader.stdout.once("data", () => line.type("ab\\x7fc\\r"));
      reader.on("exit", () => device.close());`;
    expect(desk().run(node(code))).toEqual({
      status: 0,
      stdout: "true\nfalse true false 1200 120 7\ntrue\nac\n",
      stderr: "",
    });
  });

  withPython.each(["8E1", "7O2"])("are understood at %s by a served peer", async ([bits, parity, stop]) => {
    const here = desk();
    const port = (name) => `p = serial.Serial(${name}, 19200, ${bits}, "${parity}", ${stop}, timeout=10)`;
    await here.serve([
      "pair",
      "a",
      "b",
      "--",
      ...python(`${port("B")}; print("ready", flush=True); p.write(p.read(5).upper()); p.read()`),
    ]);
    expect(here.run(python(`${port("A")}; p.write(b"hello"); print(p.read(5))`)).stdout).toBe("b'HELLO'\n");
  });

  withPython.each(["linux", "hpux", "macos"])(
    "a process that hides its memory gets a hidden password on %s",
    async (system) => {
      const code = `import getpass; ${HIDE}; print(len(getpass.getpass())); print("<%s>" % input("Name: "))`;
      const command = ["ttykit", "exec", "--sim", `${desk().folder}/line`, "--system", system, "--", ...python(code)];
      const job = session([...AS_USER, ...command], { env: USER_ENV });
      await job.sees("Password: ");
      job.pty.type("secret\r");
      expect(await job.sees("Name: ")).toMatch(/^\r\n6\r\nName: $/);
      job.pty.type("Ada\r");
      expect(await job.sees("<Ada>")).toBe("Ada\r\n<Ada>");
      expect([await job.ended, job.screen().match(/hides its memory.*lacks modem lines/g).length]).toEqual([0, 1]);
    },
  );

  withPython("a terminal of another devpts is not taken for the port that has its number", () => {
    const code = `number = os.minor(os.stat(A).st_rdev); held = os.open(A, os.O_RDWR | os.O_NOCTTY)
assert ctypes.CDLL(None).mount(b"devpts", b"/dev/pts", b"devpts", 0, b"newinstance,ptmxmode=666") == 0
masters = [os.open("/dev/pts/ptmx", os.O_RDWR | os.O_NOCTTY) for _ in range(number + 1)]
fcntl.ioctl(masters[-1], 0x40045431, bytes(4)); os.setsid(); os.open(f"/dev/pts/{number}", os.O_RDWR)
print([termios.tcgetattr(fd)[4] for fd in (os.open("/dev/tty", os.O_RDWR), held)] == [termios.B38400, termios.B9600])`;
    expect(desk().under("pair a b", ["unshare", "-Urm", ...python(code)]).stdout).toBe("True\n");
  });
});

describe("signals and endings", () => {
  test("a timer's signals neither stall nor garble requests, and end those that wait", () => {
    expect(desk().under("pair a b", [compiled("signals"), "a"]).stdout).toBe(
      "break: 0\ndrain, restarted: 0\nwait, interrupted: EINTR\ngarbled: 0\n",
    );
  });

  test.each(["pair a b", "run --sim line", "line --sim line"])(
    "%s goes on when only its command is continued",
    async (words) => {
      // In a process group of its own, as a shell's job is.
      const job = desk().start(
        `set -m; ttykit ${words} -- sh -c 'echo ready $$ $PPID; read line; exit 7' <&0 & set +m; wait -f $!`,
      );
      const [, command, server] = await job.says(/ready (\d+) (\d+)/);
      process.kill(command, "SIGSTOP");
      await until(() => stateOf(server) === "T");
      process.kill(command, "SIGCONT");
      await until(() => stateOf(server) !== "T");
      job.stdin.end("\n");
      await until(() => !descendantsOf(job.pid).includes(server));
      expect(job.said()).not.toContain("ttykit:");
    },
  );

  test.each([
    ["--trace", "--trace 2>stalled"],
    ["--trace-file", "--trace-file stalled"],
  ])("a stalled reader of %s holds up neither the ports nor SIGTERM", async (_name, option) => {
    const here = desk();
    const server = here.start(`mkfifo stalled; exec 9<>stalled; exec ttykit pair --unpaced a b ${option}`);
    await until(() => here.has("b"));
    expect(here.run("exec 3<b; head -c 9000000 /dev/zero >a & head -c 9000000 <&3 | wc -c").stdout).toBe("9000000\n");
    server.kill();
    expect([await server.ended, here.has("a")]).toEqual(["SIGTERM", false]);
  });

  test("a stalled screen does not keep SIGTERM from exec", async () => {
    const here = desk();
    const server = here.start(
      "mkfifo out; exec 9<>out; exec ttykit exec --sim line -- sh -c 'head -c 70000 /dev/zero; touch full; exec yes' >out",
    );
    await until(() => here.has("full"));
    server.kill();
    expect(await server.ended).toBe("SIGTERM");
  });

  test.each([
    ["throws", "throw new Error('failed')", ""],
    ["is terminated", "parentPort.postMessage(0)", "worker.on('message', () => worker.terminate());"],
    ["closes it", "device.close()", ""],
  ])("a worker thread that %s with a device open leaves nothing behind", (_name, ending, outside) => {
    const inside = `const { parentPort } = require("worker_threads"), device = require("${HOME}/dist/index.cjs").simulate().device({ path: "a" });
      device.spawn("stty", ["-F", "a", "parenb"]).on("exit", (status) => { if (status === 0) ${ending}; });`;
    const code = `const worker = new (require("worker_threads").Worker)(${JSON.stringify(inside)}, { eval: true }); ${outside}
      const left = () => fs.readdirSync("/proc/self/fd").some((fd) => fs.statSync("/proc/self/fd/" + fd, { throwIfNoEntry: false })?.rdev === 0x502);
      const look = () => (fs.readdirSync(".").length > 0 ? setTimeout(look, 10) : console.log(left()));
      worker.on("error", () => {}).on("exit", look);`;
    expect(desk().run(node(code))).toEqual({ status: 0, stdout: "false\n", stderr: "" });
  });

  test("a running child is served again when its port is plugged in again", () => {
    const code = `let device = simulate().device({ path: "a" });
      const child = device.spawn("sh", ["-c", "stty -F a 300; echo; read go; stty -F a parenb cs7"], { stdio: ["pipe", "pipe", 2] });
      const line = simulate();
      child.stdout.once("data", () => {
        device.close();
        setTimeout(() => { device = line.device({ path: "a" }); child.stdin.end("\\n"); }, 50);
      });
      child.on("exit", (status) => { console.log(status, line.get().modes.csize); device.close(); });`;
    expect(desk().run(node(code))).toEqual({ status: 0, stdout: "0 cs7\n", stderr: "" });
  });
});
