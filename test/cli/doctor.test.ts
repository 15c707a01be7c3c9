import { spawnSync } from "node:child_process";
import { closeSync, constants, existsSync, openSync, readFileSync } from "node:fs";
import { Terminal } from "@xterm/headless";
import { Pty } from "../support/pty.ts";
import { ENV, gnuStty, program, scratch, session, sh, testWith, ttykit, until } from "../support/run.ts";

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
    ["erase #", "erase"],
    ["kill a", "stolen-key"],
    ["susp ^M", "stolen-key"],
    ["eof undef", "missing-key"],
    ["start undef", "missing-key"],
    ["werase ^C", "shared-key"],
    ["extproc", "extproc"],
    ["istrip", "seven-bits"],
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
    expect(ttykit("doctor --timeout 0.05", { pty })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^No problems found.\n.*\nttykit doctor --fix resets the emulator/),
    });
    expect([pty.screen().includes("\x1b[6n"), pty.state()]).toEqual([true, before]);
    const job = session([...ttykit.words, "doctor", "--fix", "--timeout", "20"], { pty });
    await job.sees("\x1b[6n");
    pty.type("\x1b[50;132R");
    await job.sees("\x1b[4l");
    await job.sees("\x1b[6n");
    pty.type("\x1b[3;1R");
    expect([await job.ended, pty.state().size]).toEqual([0, [50, 132, 0, 0]]);
    expect(job.screen()).toContain("stale");
  });

  test("offers one command for several faults", () => {
    const pty = healthy();
    gnuStty("raw -echo kill a rows 0", { pty });
    pty.type("\x13");
    const { stdout } = ttykit("doctor --timeout 0", { pty, env });
    sh([/To mend it all: (.*)/.exec(stdout)[1]], { pty, env });
    expect(examine(pty)).toEqual({ status: 0, problems: [] });
  });

  test("finds and mends a standard input that was left non-blocking", () => {
    const pty = healthy();
    const fd = openSync(pty.path, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
    // Node makes a child's first three descriptors blocking, so this one gets there by a shell's redirection.
    const doctor = (...words) =>
      spawnSync("sh", ["-c", 'exec "$@" <&3', "sh", ...ttykit.words, "doctor", "--timeout", "0", ...words], {
        stdio: ["ignore", "pipe", "pipe", fd],
        env: ENV,
      });
    expect(`${doctor().stdout}`).toMatch(/non-blocking\n {2}mend: ttykit doctor --fix\n/);
    expect([doctor("--fix").status, doctor().status]).toEqual([0, 0]);
    closeSync(fd);
  });

  test("believes the Backspace key, and not terminfo", async () => {
    const pty = healthy();
    expect(examine(pty, "--fix")).toEqual({ status: 0, problems: [] });
    const job = session([...ttykit.words, "doctor", "--fix", "--backspace", "--timeout", "0"], { pty });
    await job.sees("Press Backspace");
    pty.type("\b");
    expect([await job.ended, pty.state().cc[2]]).toEqual([0, 8]);
  });

  test("with a real emulator, finds its leftovers, keeps a right size under margins, and resets it all", async () => {
    const [pty, terminal] = [healthy(), new Terminal({ rows: 24, cols: 80, allowProposedApi: true })];
    const show = (text) => new Promise((done) => terminal.write(text, done));
    terminal.onData((answer) => pty.type(answer));
    await show("\x1b[?1049h\x1b[?1002h\x1b[?25l\x1b[5;14r\x1b[?6h\x1b[4h");
    const doctor = async (...words) => {
      const out = scratch();
      const job = session(["sh", "-c", `ttykit doctor --json --timeout 20 ${words.join(" ")} >${out}`], { pty });
      await until(() => terminal.write(pty.screen()) ?? job.child.exitCode !== null);
      await show(pty.screen());
      return JSON.parse(readFileSync(out, "utf8")).problems.map(({ id }) => id);
    };
    expect(await doctor("--fix")).toEqual(["alternate-screen", "mouse", "cursor"]);
    expect([await doctor(), pty.state().size[0]]).toEqual([[], 24]);
    await show(`\x1b[H${"\n".repeat(30)}`);
    expect([terminal.modes, terminal.buffer.active.cursorY]).toMatchObject([
      { originMode: false, insertMode: false },
      23,
    ]);
  });

  testWith("tmux")("under tmux, with margins and origin mode on, keeps the size and resets both", async () => {
    const [out, tmux] = [scratch(), program("tmux", "-S", scratch(), "-f", "/dev/null")];
    const flags = "tmux display -p '#{origin_flag} #{scroll_region_upper}-#{scroll_region_lower}'";
    const script = `printf '\\033[5;14r\\033[?6h'; ttykit doctor --fix --timeout 20; printf '\\033[6n'; read -rsd R`;
    tmux([
      "new",
      "-d",
      "-x",
      "100",
      "-y",
      "30",
      "bash",
      "-c",
      `${script}; (stty size; ${flags}) >${out}.new; mv ${out}.new ${out}`,
    ]);
    await until(() => existsSync(out));
    expect(readFileSync(out, "utf8")).toBe("30 100\n0 0-29\n");
  });

  test("leaves alone another terminal that idles at a bash prompt", async () => {
    const pty = healthy();
    const shell = session(["bash", "--norc"], { pty, env: { PS1: "ready$ " } });
    await shell.sees("ready$ ");
    const before = pty.state();
    expect(ttykit(["doctor", "--fix", pty.path])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^No problems found.\n'bash' is running/),
    });
    expect([pty.state(), pty.screen()]).toEqual([before, ""]);
    expect(ttykit(["doctor", "--as", "terminal", pty.path]).status).toBe(1);
    shell.child.kill("SIGKILL");
  });

  test.each([
    ["raw -echo", []],
    ["raw -echo ixon ixoff", []],
    ["raw -echo icrnl ixon", ["link-newlines", "link-xon-xoff"]],
    ["115200 clocal", ["link-echo", "link-newlines", "link-xon-xoff", "link-editing", "link-signals"]],
  ])("on a data link with %s finds %j, and --fix sends it nothing and leaves it raw", (operands, ids) => {
    const pty = new Pty();
    gnuStty(operands, { pty });
    const { role, problems } = JSON.parse(ttykit(["doctor", "--fix", "--json", pty.path]).stdout);
    expect([role, problems.map(({ id }) => id), pty.screen(), pty.state().lflag & 0xb]).toEqual(["link", ids, "", 0]);
    expect(ttykit(["doctor", pty.path]).status).toBe(0);
  });

  test("examines a paste, and only what it states", () => {
    const input = "speed 9600 baud;\nlflags: -icanon -echo\n";
    expect(ttykit("doctor -", { input }).stdout).toMatch(/To mend it all: tsstty ixon icanon iexten echo\n/);
    expect(ttykit("doctor --fix -", { input })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("only be examined"),
    });
  });

  test("a file's name reaches the screen as text, in a command that works", () => {
    const path = `${scratch()}\x1b[2J'\\n\u202e`;
    sh(['tsstty --sim "$0" -echo rows 1 columns 1', path]);
    const { stdout } = ttykit(["doctor", path]);
    expect(["\x1b", "\u202e"].filter((character) => stdout.includes(character))).toEqual([]);
    sh([/mend: (.*)/.exec(stdout)[1]]);
    expect(ttykit(["doctor", path]).status).toBe(0);
  });
});
