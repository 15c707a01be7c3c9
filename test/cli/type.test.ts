import { readFileSync } from "node:fs";
import { echoes } from "../support/pty.ts";
import { scratch, session, sh, simLine, ttykit } from "../support/run.ts";

describe("ttykit type", () => {
  const hex = (text) => Buffer.from(text).toString("hex");

  test("--json gives the screen, each read and the signals, and leaves the file alone", () => {
    const line = simLine("sunos", "sunos");
    const before = readFileSync(line.path);
    const { stdout } = ttykit(["type", "--sim", line.path, "--json"], { input: "ab\x7f\r\x04x\x03\x0f" });
    expect(JSON.parse(stdout)).toEqual({
      screen: hex("ab\b \b\r\nx^C^O"),
      reads: [hex("a\n"), ""],
      signals: ["SIGINT"],
    });
    expect(readFileSync(line.path)).toEqual(before);
  });

  test.each([
    ["min 2 time 1", ["ab", "c"]],
    ["min 2", ["ab"]],
    ["min 0", ["a", "b", "c"]],
  ])("with %s the program reads %j", (operands, reads) => {
    const line = simLine("gnu");
    line.out(`raw ${operands}`);
    expect(JSON.parse(ttykit(["type", "--sim", line.path, "--json"], { input: "abc" }).stdout).reads).toEqual(
      reads.map(hex),
    );
  });

  test("long input gives whole JSON", () => {
    const { stdout } = sh([`yes abc | head -n 50000 | ttykit type --json --sim ${scratch()}`]);
    expect(JSON.parse(stdout)).toEqual({
      screen: hex("abc\r\n").repeat(50000),
      reads: Array(50000).fill(hex("abc\n")),
      signals: [],
    });
  });

  test("at a terminal it shows the three side by side, takes Ctrl-C as a key, and restores the terminal", async () => {
    const job = session([...ttykit.words, "type", "--sim", scratch()], { env: { NO_COLOR: "1" } });
    await job.sees("Ctrl-] ends");
    job.pty.type("a\r\x03");
    await job.sees(/\^M +"\\r\\n" +"a\\n"\r+\n\^C +"\^C" +SIGINT/);
    job.pty.type("\x1d");
    expect([await job.ended, echoes(job.pty)]).toEqual([0, true]);
  });
});

test("a line that starts raw draws a hint, since keys may show nothing there", () => {
  const typed = (system) => ttykit(["type", "--sim", scratch(), "--system", system], { input: "ab" }).stderr;
  expect([typed("hpux"), typed("sunos")]).toEqual([expect.stringMatching(/is raw.*tsstty --sim \S+ sane\n$/), ""]);
});
