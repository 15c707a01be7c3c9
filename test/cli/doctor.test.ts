import { Pty } from "../support/pty.ts";
import { gnuStty, session, sh, ttykit, until } from "../support/run.ts";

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
