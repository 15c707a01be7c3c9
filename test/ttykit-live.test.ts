// run, doctor, watch and line, end to end on kernel ptys.
import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { echoes, ioctl, Pty, REQUEST } from "./support/pty.ts";
import {
  ENV,
  gnuStty,
  program,
  QUIET_SUCCESS,
  scratch,
  session,
  sh,
  simLine,
  testWith,
  ttykit,
  until,
} from "./support/run.ts";

describe("run", () => {
  test.each([
    ["stty -a; stty tab3 intr x; exit 7", 7],
    ["stty -a; kill -KILL $$", 137],
    ["stty -a; kill -TERM $PPID; exec sleep 20", 143],
    ["stty -a; kill -INT $PPID; exec sleep 20", 130],
    ["stty -a; kill -HUP $PPID; exec sleep 20", 129],
  ])("applies, restores and passes the status on after: %s", (script, status) => {
    const pty = new Pty();
    const before = pty.state();
    const result = ttykit(["run", "raw", "-echo", "-flusho", "rows", "9", "--", "sh", "-c", script], { pty });
    expect(result).toMatchObject({ status, stdout: expect.stringMatching(/rows 9[\s\S]*-icanon iexten -echo /) });
    expect(pty.state()).toEqual(before);
  });

  test.each([
    ["-echo -- /proc/missing", 127, /cannot run '\/proc\/missing': no such file/],
    ["-echo -- /", 126, /cannot run/],
    ["-echo parenb -- true", 125, /refused parenb.*not run/],
    ["-ehco -- true", 125, /the nearest is '-echo'/],
    ["-echo true", 125, /give the command after --/],
  ])("%s fails and leaves the terminal as it was", (words, status, message) => {
    const pty = new Pty();
    expect(ttykit(`run ${words}`, { pty })).toMatchObject({ status, stderr: expect.stringMatching(message) });
    expect(echoes(pty)).toBe(true);
  });

  test("Ctrl-C reaches the command once", async () => {
    const script = "n=0; trap 'n=$((n+1))' INT; echo ready; while [ $n = 0 ]; do sleep 0.05; done; sleep 0.3; exit $n";
    const job = session([...ttykit.words, "run", "-echo", "--", "sh", "-c", script]);
    await job.sees("ready");
    job.pty.type("\x03");
    expect([await job.ended, echoes(job.pty)]).toEqual([1, true]);
  });

  testWith("dash").each([
    ["Ctrl-Z", "", "\x1a"],
    ["a command that stops itself", "kill -STOP \\$\\$;", ""],
  ])("%s gives the terminal back until fg", async (_, stop, key) => {
    // dash, unlike bash, leaves the terminal as a stopped job left it.
    const shell = session(["dash", "-i"], { env: { PS1: "> " } });
    const before = shell.pty.state();
    shell.pty.type(`ttykit run -echo -- sh -c "stty tab3; echo st''arted; ${stop} read line; exit 3"\n`);
    await shell.sees("started");
    shell.pty.type(key);
    await shell.sees("Stopped");
    expect(shell.pty.state()).toEqual(before);
    shell.pty.type("fg\n");
    await until(() => !echoes(shell.pty));
    expect(shell.pty.state().oflag & 0x1800).toBe(0x1800);
    shell.pty.type("go\necho status $?; exit\n");
    await shell.sees("status 3");
    expect(shell.pty.state()).toEqual(before);
    await shell.ended;
  });

  test("with -F it holds the port open meanwhile", () => {
    const pty = new Pty();
    const { stdout } = ttykit([
      "run",
      "-F",
      pty.path,
      "300",
      "--",
      "sh",
      "-c",
      `stty -F ${pty.path} speed; readlink /proc/$PPID/fd/*`,
    ]);
    expect(stdout.split("\n")).toEqual(expect.arrayContaining(["300", pty.path]));
    expect(pty.state().ospeed).toBe(38400);
  });
});

describe("doctor", () => {
  const healthy = () => {
    const pty = new Pty();
    pty.resize(24, 80);
    gnuStty("iutf8", { pty });
    return pty;
  };
  const env = { LC_ALL: "C.UTF-8", TERM: "vt100" };
  const examine = (pty, ...words) => {
    const { status, stdout } = ttykit(["doctor", "--json", "--timeout", "0", ...words], { pty, env });
    return { status, problems: JSON.parse(stdout).problems };
  };

  test.each([
    ["-echo", "no-echo"],
    ["-icanon", "raw"],
    ["-icrnl", "enter"],
    ["-onlcr", "staircase"],
    ["-opost", "staircase"],
    ["-isig", "dead-ctrl-c"],
    ["intr undef", "dead-ctrl-c"],
    ["olcuc", "case"],
    ["erase ^?", "erase"],
    ["-iutf8", "iutf8"],
    ["rows 0", "size"],
  ])("finds %s, changes nothing, and gives a command that mends it", (damage, id) => {
    const pty = healthy();
    gnuStty(`erase ^h ${damage}`, { pty });
    const before = pty.state();
    const { status, problems } = examine(pty);
    expect([status, problems.map((each) => each.id), pty.state()]).toEqual([1, [id], before]);
    sh([problems[0].command], { pty });
    expect(examine(pty)).toEqual({ status: 0, problems: [] });
  });

  test("--fix outlives ttykit, resumes output and resets the emulator", async () => {
    const pty = healthy();
    gnuStty("-echo -icanon -isig -opost", { pty });
    pty.type("\x13");
    await until(() => examine(pty).problems.some((each) => each.id === "stopped"));
    expect(examine(pty, "--fix").status).toBe(0);
    expect(examine(pty)).toEqual({ status: 0, problems: [] });
    const screen = pty.screen();
    for (const mode of ["1000l", "1003l", "1006l", "1004l", "1049l", "25h"]) expect(screen).toContain(`\x1b[?${mode}`);
  });

  test("asks the terminal for its size, and gives up if there is no answer", async () => {
    const pty = healthy();
    const before = pty.state();
    expect(ttykit("doctor --timeout 0.05", { pty })).toMatchObject({ status: 0, stdout: "No problems found.\n" });
    expect([pty.screen().includes("\x1b[6n"), pty.state()]).toEqual([true, before]);
    const job = session([...ttykit.words, "doctor", "--fix", "--timeout", "20"], { pty });
    await job.sees("\x1b[6n");
    pty.type("\x1b[50;132R");
    expect([await job.ended, pty.state().size]).toEqual([0, [50, 132, 0, 0]]);
    expect(job.screen()).toContain("stale");
  });
});

describe("watch", () => {
  test("prints each change, and leaves it in place when it is interrupted", async () => {
    const job = session([...ttykit.words, "watch"], { env: { NO_COLOR: "1" } });
    await job.sees("watching");
    gnuStty("-echo min 5", { pty: job.pty });
    await job.sees(/\d\d:\d\d:\d\d\.\d{3} {2}min 5 \(was 1\) -echo\r/);
    job.pty.resize(3, 0);
    await job.sees("rows 3");
    job.pty.type("\x03");
    expect([await job.ended, echoes(job.pty)]).toEqual([0, false]);
  });

  test("follows a simulated line as JSON", async () => {
    const line = simLine("sunos", "sunos");
    const job = session([...ttykit.words, "watch", line.path, "--json", "--count", "1"]);
    await job.sees("watching");
    line.out("cs7");
    await job.ended;
    expect(JSON.parse(job.screen().split("\n")[1]).changes).toEqual([{ setting: "csize", from: "cs8", to: "cs7" }]);
  });
});

describe("line", () => {
  test("a preset gives a clean raw line, which outlives ttykit", () => {
    const pty = new Pty();
    expect(ttykit("line 250000,8n2,rtscts", { pty })).toEqual(QUIET_SUCCESS);
    expect(pty.state()).toMatchObject({ iflag: 0, oflag: 0, lflag: 0, cflag: 0x800018f0, ospeed: 250000 });
    expect(ttykit("line 9600,7E1", { pty })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/refused cs7.*parenb/),
    });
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
