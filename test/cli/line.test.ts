import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { echoes, ioctl, Pty, REQUEST } from "../support/pty.ts";
import { ENV, program, QUIET_SUCCESS, scratch, sh, simLine, testWith, ttykit, until } from "../support/run.ts";

describe("line", () => {
  test("a preset gives a clean raw line, which outlives ttykit", () => {
    const pty = new Pty();
    expect(ttykit(`line -F ${pty.path} 250000,8n2,rtscts`)).toEqual(QUIET_SUCCESS);
    expect(pty.state()).toMatchObject({ iflag: 0, oflag: 0, lflag: 0, cflag: 0x800018f0, ospeed: 250000 });
    expect(ttykit("line 9600,7E1", { pty })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/refused cs7.*parenb/),
    });
  });

  test("a preset on the user's own terminal warns, and gives a command that undoes it", () => {
    const pty = new Pty();
    const { status, stderr } = ttykit("line 115200", { pty });
    expect([status, echoes(pty), stderr]).toEqual([0, false, expect.stringMatching(/your own terminal raw/)]);
    sh([/or: (.*)/.exec(stderr)[1]], { pty });
    expect(pty.state()).toEqual(new Pty().state());
  });

  test("it holds the port open for a command, and gives that command's status", () => {
    const { path } = new Pty();
    const script = `readlink /proc/$PPID/fd/*; stty -F ${path} speed; exit 9`;
    const { status, stdout } = ttykit(["line", "-F", path, "300", "--", "sh", "-c", script]);
    expect([status, stdout.split("\n")]).toEqual([9, expect.arrayContaining([path, "300"])]);
  });

  test.each(["linux", "sunos", "hpux", "freebsd", "macos", "bsd43"])(
    "a preset works on a simulated %s line",
    (system) => {
      const { stdout } = ttykit(["line", "--sim", scratch(), "--system", system, "19200,7O1,rtscts", "--json"]);
      expect(JSON.parse(stdout).summary).toBe("19200 7O1, RTS/CTS, raw, no echo");
    },
  );

  test.each([
    ["9600,9N1", /'9n1' is not a speed, a framing/],
    ["9600,300", /speed twice/],
    ["--dtr off", /has no modem lines/],
    ["--cts on", /far end/],
    ["--dtr maybe", /on, off/],
  ])("%s on a pty fails with its cause", (words, message) => {
    expect(ttykit(`line ${words}`, { pty: new Pty() })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });

  test("queues, flow and exclusive mode work on a pty", async () => {
    const pty = new Pty();
    const status = (words = "") => JSON.parse(ttykit(`line --json ${words}`, { pty }).stdout);
    pty.type("abc\n");
    await until(() => status().inputQueue === 4);
    expect(status("--flush input --drain --break 1 --suspend --exclusive on")).toMatchObject({
      inputQueue: 0,
      outputSuspended: true,
      exclusive: true,
    });
    expect(ioctl(pty.slave, REQUEST.TIOCGEXCL, Buffer.alloc(4)).readInt32LE()).toBe(1);
    pty.screen();
    expect(status("--resume --exclusive off --suspend input")).toMatchObject({
      outputSuspended: false,
      exclusive: false,
    });
    await until(() => pty.screen() === "\x13");
  });

  testWith("strace")("modem lines reach the kernel with its documented requests and bits", () => {
    const trace = (words) =>
      program("strace")(["-e", "trace=ioctl", ...ttykit.words, "line", ...words.split(" ")], { pty: new Pty() }).stderr;
    expect(trace("--dtr on")).toContain("TIOCMBIS, [TIOCM_DTR]");
    expect(trace("--rts off")).toContain("TIOCMBIC, [TIOCM_RTS]");
    expect(trace("--break 1 --json")).toMatch(/TIOCSBRK[\s\S]*TIOCCBRK[\s\S]*TIOCMGET/);
  });

  test("a simulated port keeps its modem lines, and a stalled step times out by name", async () => {
    const sim = simLine("gnu", "linux");
    const line = (words) => ttykit(`line --sim ${sim.path} ${words}`);
    sim.out("crtscts");
    writeFileSync(sim.path, readFileSync(sim.path, "utf8").replace('"outputQueue": 0', '"outputQueue": 9'));
    line("--dtr off --cts off --ri on");
    expect(line("").stdout).toContain("DTR off, RTS on, CTS off, CD on, DSR on, RI on\nqueued: 0 in, 9 out");
    for (const [words, name] of [
      ["--drain", "drain"],
      ["--break", "break"],
      ["300", "the drain before the preset"],
      ["--wait cts", "waiting for CTS"],
    ]) {
      expect(line(`${words} --timeout 0.05`)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(`${name} timed out after 0.05 s`),
      });
    }
    const waiting = spawn(
      ttykit.words[0],
      [ttykit.words[1], "line", "--sim", sim.path, "--drain", "--break", "--timeout", "20"],
      { env: ENV },
    );
    const ended = new Promise((done) => waiting.on("exit", done));
    line("--cts on");
    expect([await ended, JSON.parse(readFileSync(sim.path, "utf8")).port]).toMatchObject([
      0,
      { outputQueue: 0, breaks: 1 },
    ]);
    sim.out("0");
    expect(JSON.parse(line("--json").stdout).modem).toMatchObject({ dtr: false, rts: false });
  });
});
