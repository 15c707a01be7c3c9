// Listed ports, several cables, a tapped device and a bad cable, with real clients, as an ordinary user.
import { readFileSync } from "node:fs";
import { compiled, desk, HOME, python, withPython } from "../support/ports.ts";
import { testWith, until } from "../support/run.ts";

const { nullModem, simulate, VirtualClock } = require("../../dist/index.cjs");

const USB = "pair --usb --usb-id 2341:0043 /dev/ttyUSB0 /dev/ttyACM3";

describe("--usb", () => {
  withPython(
    "pyserial lists the ports with their ids, the command keeps its user and folder, and /dev is as it was",
    () => {
      const here = desk();
      const code = `from serial.tools.list_ports import comports
print(sorted((p.device, p.vid, p.pid) for p in comports() if p.manufacturer == "tsstty"), os.getuid(), os.getcwd())
a, b = serial.Serial("/dev/ttyUSB0", parity="E"), serial.Serial("/dev/ttyACM3", parity="E", timeout=10)
a.write(b"hi"); a.rts = False; print(b.read(2), b.cts, os.isatty(os.openpty()[1]), open("/dev/zero").read(1) == "\\0")
print(open(f"/proc/{os.getppid()}/mountinfo").read().count("ttyUSB0"))`;
      const listed = "[('/dev/ttyACM3', 9025, 67), ('/dev/ttyUSB0', 9025, 67)]";
      const stdout = `${listed} ${here.run("id -u").stdout.trim()} ${here.folder}\nb'hi' False True True\n0\n`;
      expect(here.under(USB, python(code))).toEqual({ status: 0, stdout, stderr: "" });
    },
  );

  testWith("gcc")("libserialport lists and opens them", () => {
    // It opens the built-in ports that it lists, so those of this machine are hidden from it.
    const script = `mount -t tmpfs none /sys/class/tty && ttykit ${USB} -- ${compiled("list-ports", "-lserialport")} /dev/ttyUSB0 /dev/ttyACM3 | sort`;
    expect(desk().run(["unshare", "-Urm", "sh", "-c", script]).stdout).toBe(
      "/dev/ttyACM3 2341:0043\n/dev/ttyUSB0 2341:0043\nhello\n",
    );
  });

  test("where user namespaces are forbidden, one message says what to do", () => {
    const script = `echo 0 >/proc/sys/user/max_user_namespaces; setpriv --bounding-set=-all --inh-caps=-all ttykit ${USB} -- true`;
    expect(desk().run(["unshare", "-Ur", "sh", "-c", script])).toEqual({
      status: 125,
      stdout: "",
      stderr: expect.stringMatching(/^ttykit: --usb needs a user namespace.*sysctl.*\n$/),
    });
  });
});

test.each([
  ["pair a b c", /two paths for each cable/],
  ["pair --usb a b -- true", /a name such as \/dev\/ttyUSB0/],
  ["pair --usb /dev/ttyUSB0 /dev/ttyUSB1", /for one command alone/],
  ["pair a b --usb-id 12", /hexadecimal/],
  ["pair a b --noise 2", /from 0 to 1/],
  ["pair a b --seed 1", /is for --noise/],
  ["pair a b --noise 1e-4 --seed 1e-1", /--seed.*whole number/],
  ["pair a b --unplug 1,x", /must be a number/],
  ["pair a --listen 70000", /not a port number/],
  ["tap /dev/null a", /not a terminal/],
  ["tap missing a", /cannot open 'missing'/],
  ["tap missing", /either a path or --listen/],
])("%s is refused, and leaves nothing", (words, message) => {
  const here = desk();
  const { status, stderr } = here.run(`ttykit ${words}`);
  expect([status, stderr, here.has("a")]).toEqual([125, expect.stringMatching(message), false]);
});

test.each(["pair taken b", "tap missing a"])("%s leaves an earlier trace file alone", (words) => {
  expect(desk().run(`touch taken; echo old >t; ttykit ${words} --trace-file t 2>&-; cat t`).stdout).toBe("old\n");
});

test.each(["pair a b", "pair --loopback a", "pair --unplug 0.1,0.1 a b", "pair --usb /dev/ttyUSB0 /dev/ttyUSB1"])(
  "under %s, a port that no program opens stays closed, with its wires down",
  (words) => {
    expect(desk().under(`${words} --trace`, "sleep 0.5")).toEqual({ status: 0, stdout: "", stderr: "" });
  },
);

test("four paths are two cables", () => {
  const script = "exec 3<b 4<d; echo one >a; echo two >c; head -n 1 <&4; head -n 1 <&3";
  expect(desk().under("pair a b c d", script).stdout).toBe("two\none\n");
});

/** Runs a program under tap on a new pty, whose master is `m`. `device` is run beside it, and then `after`. */
function tapped(options, device, command, after = "") {
  const code = `import subprocess
m, s = os.openpty(); before = termios.tcgetattr(s)
def take(size):
    data = b""
    while len(data) < size: data += os.read(m, size - len(data))
    return data
tap = subprocess.Popen(["ttykit", "tap", os.ttyname(s), "a", *"${options}".split(), "--", *${JSON.stringify(python(command))}])
${device}
print(tap.wait(), flush=True)
${after}`;
  const here = desk();
  return { here, ...here.run(python(code)) };
}
const RESTORED = "print(termios.tcgetattr(s) == before)";

describe("tap", () => {
  withPython("passes bytes and settings through, shows what is refused, traces, and restores", () => {
    const command = `p = serial.Serial(A, 1200, stopbits=2, rtscts=True, timeout=10); p.write(bytes(range(256))); print(p.read(256) == bytes(range(256)))
modes = termios.tcgetattr(p.fd); modes[2] |= termios.PARENB; modes[4] = modes[5] = termios.B300; termios.tcsetattr(p.fd, 0, modes)
modes = termios.tcgetattr(p.fd); print(modes[2] & termios.PARENB, modes[5] == termios.B300, p.cts, flush=True)`;
    const device = `data = take(256); modes = termios.tcgetattr(s)
print(modes[5] == termios.B1200, bool(modes[2] & termios.CSTOPB), bool(modes[2] & termios.CRTSCTS), flush=True); os.write(m, data)`;
    const { here, stdout, stderr } = tapped("--trace-file trace", device, command, RESTORED);
    expect([stdout, stderr]).toEqual(["True True True\nTrue\n0 True True\n0\nTrue\n", ""]);
    const entries = readFileSync(`${here.folder}/trace`, "utf8").trim().split("\n").map(JSON.parse);
    expect(entries.filter(({ hex }) => hex).map(({ port, hex }) => [port === "a", hex.length])).toEqual([
      [true, 512],
      [false, 512],
    ]);
  });

  withPython("loses nothing to a slow device or a slow program", () => {
    const command = `p = serial.Serial(A, timeout=20); data = bytes(range(251)) * 8000
threading.Thread(target=p.write, args=[data]).start(); time.sleep(0.5); print(p.read(len(data)) == data, flush=True)`;
    const device = "time.sleep(0.3)\nfor _ in range(8000): os.write(m, take(251))";
    expect(tapped("", device, command).stdout).toBe("True\n0\n");
  });

  withPython("the loss of the device is a hang-up", () => {
    const command = `fd = os.open(A, os.O_RDWR | os.O_NOCTTY); os.write(fd, b"x"); poll = select.poll(); poll.register(fd, 0)
print(poll.poll(20000)[0][1] & select.POLLHUP, os.path.lexists(A), flush=True)`;
    const { stdout, stderr } = tapped("", "take(1); os.close(m)", command);
    expect([stdout, stderr]).toEqual(["16 False\n0\n", expect.stringMatching(/has gone\n$/)]);
  });

  withPython.each(["TERM", "KILL"])("the device is restored after SIG%s", (name) => {
    const wait = "end = time.time() + 10\nwhile termios.tcgetattr(s) != before and time.time() < end: time.sleep(0.01)";
    const command = 'serial.Serial(A, 300).write(b"x"); time.sleep(30)';
    expect(tapped("", `take(1); tap.send_signal(signal.SIG${name})`, command, `${wait}\n${RESTORED}`).stdout).toMatch(
      /\nTrue\n$/,
    );
  });
});

describe("a bad cable", () => {
  const send = (options, parity) => {
    const code = `a, b = (serial.Serial(name, parity="${parity}", timeout=1) for name in "ab")
modes = termios.tcgetattr(b.fd); modes[0] |= termios.INPCK; termios.tcsetattr(b.fd, 0, modes)
for _ in range(20): a.write(b"U" * 500)
sys.stdout.write(b.read(10000).hex())`;
    const { stdout, stderr } = desk().under(`pair a b --unpaced --noise 0.05 ${options}`.trim(), python(code));
    return { bytes: [...Buffer.from(stdout, "hex")], stderr };
  };

  withPython("flips one bit in that share, the same for the seed that it prints, and parity catches each", () => {
    const { bytes, stderr } = send("", "N");
    const seed = /--seed \d+/.exec(stderr)[0];
    const damaged = bytes.filter((byte) => byte !== 0x55).map((byte) => Math.log2(byte ^ 0x55));
    expect([bytes.length, Math.abs(damaged.length - 500) < 150, [...new Set(damaged)].sort()]).toEqual([
      10000,
      true,
      [0, 1, 2, 3, 4, 5, 6, 7],
    ]);
    expect(send(seed, "N")).toEqual({ bytes, stderr: "" });
    expect(send(seed, "E").bytes).toEqual(bytes.map((byte) => (byte === 0x55 ? byte : 0)));
  });

  testWith("sz")(
    "lets ZMODEM get a file through at 0.0001",
    () => {
      const script =
        "head -c 200000 /dev/urandom >file; mkdir in; stty -F a 4000000; stty -F b 4000000; (cd in; rz -q <../b >../b) & sz -q file <a >a; wait; cmp file in/file && echo same";
      expect(desk().under("pair a b --noise 0.0001 --seed 1", script).stdout).toBe("same\n");
    },
    120_000,
  );

  withPython.each([
    ["a b", "ab"],
    ["--usb /dev/ttyUSB0 /dev/ttyUSB1", ["/dev/ttyUSB0", "/dev/ttyUSB1"]],
  ])("--unplug hangs up on %s, removes them and brings them back", (words, names) => {
    const code = `A, B = ${JSON.stringify(names)}; poll = select.poll(); poll.register(os.open(A, os.O_RDWR | os.O_NOCTTY), 0)
print(poll.poll(20000)[0][1] & select.POLLHUP, os.path.lexists(A))
while not all(map(os.path.exists, [A, B])): time.sleep(0.01)
a, b = serial.Serial(A), serial.Serial(B, timeout=10); a.write(b"back"); print(b.read(4))`;
    expect(desk().under(`pair ${words} --unplug 2,1`, python(code)).stdout).toBe("16 False\nb'back'\n");
  });

  test("the library's null modem repeats its noise however bytes are split, and can be unplugged", async () => {
    const through = async (size) => {
      const clock = new VirtualClock();
      const [a, b] = [0, 1].map(() => simulate({ clock, operands: "raw -echo clocal" }));
      const cable = nullModem(a, b, { noise: 0.1, seed: 7 });
      for (let sent = 0; sent < 600; sent += size) await Promise.all([a.write(Buffer.alloc(size)), clock.run()]);
      return { a, b, clock, cable, bytes: await b.read(600) };
    };
    const { a, b, clock, cable, bytes } = await through(600);
    expect([(await through(3)).bytes, Math.round(bytes.filter(Boolean).length / 60)]).toEqual([bytes, 1]);
    const seen = [];
    for (const step of [cable.unplug, cable.plug]) {
      step();
      await Promise.all([a.write("x"), clock.run()]);
      seen.push([await b.ioctl("FIONREAD"), ((await b.ioctl("TIOCMGET")) & 0x40) !== 0]);
    }
    expect(seen).toEqual([
      [0, false],
      [1, true],
    ]);
  });

  test("the library's device has noise both ways, and can be unplugged", async () => {
    const here = desk();
    const code = `const line = require("${HOME}/dist/index.cjs").simulate({ operands: "raw -echo" }), device = line.device({ path: "a", noise: 1 });
      line.terminal.once("data", (bytes) => { console.log(bytes[0] !== 65); line.type("A"); });
      const child = device.spawn("sh", ["-c", "exec 3<>a; printf A >&3; [ $(head -c 1 <&3 | od -An -tu1) != 65 ] && echo damaged; cat <&3; ls"]);
      child.stdout.once("data", () => device.unplug()).pipe(process.stdout);
      child.on("close", () => { device.plug(); console.log(fs.existsSync("a")); device.close(); });`;
    const job = here.start(["node", "-e", code]);
    await until(() => job.exitCode !== null);
    expect(job.said().replace(/cat:.*\n/, "")).toBe("true\ndamaged\ntrue\n");
  });
});

testWith("qemu-system-x86_64")("QEMU passes a guest's port on to a pair", () => {
  const qemu =
    "qemu-system-x86_64 -nic none -display none -machine graphics=off -chardev serial,id=cable,path=a -serial chardev:cable";
  const script = `exec 3<b; ${qemu} & grep -a -m 1 -o SeaBIOS <&3; kill $!; wait`;
  expect(desk().under("pair a b --unpaced", script).stdout).toBe("SeaBIOS\n");
});
