// The TTY face, between node:readline and a real terminal emulator.
import { once } from "node:events";
import { createInterface } from "node:readline/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Terminal } from "@xterm/headless";
import { Pty } from "../support/pty.ts";
import { gnuStty, NODE, program, until } from "../support/run.ts";

const { simulate } = require("../../dist/index.cjs");

test.each(["linux", "sunos", "freebsd"])(
  "on %s readline edits with the arrow keys, and gives the line back",
  async (system) => {
    const line = simulate({ system, operands: "rows 5 columns 20" });
    const before = line.get();
    const terminal = new Terminal({ rows: 5, cols: 20, allowProposedApi: true });
    line.terminal.on("data", (bytes) => terminal.write(bytes));
    terminal.onData((keys) => line.terminal.write(keys));
    const prompt = createInterface({ input: line.tty, output: line.tty });
    const answer = prompt.question("name? ");
    for (const key of ["a", "c", "\x1b[D", "b", "\x1b[C", "d", "\r"]) await nextTurn().then(() => terminal.input(key));
    expect([await answer, line.tty.isRaw]).toEqual(["abcd", true]);
    const top = () => terminal.buffer.active.getLine(0).translateToString(true);
    await until(() => top() === "name? abcd", top);
    prompt.close();
    expect([line.get(), line.tty.isRaw, line.program.isTTY]).toEqual([before, false, undefined]);
  },
);

test("a new size is told to the program, by event and by signal", async () => {
  const line = simulate();
  const told = Promise.all([once(line.tty, "resize"), once(line, "signal")]);
  line.tty.resize(100, 30);
  expect([(await told)[1][0].signal, line.tty.getWindowSize(), line.get().rows]).toEqual(["SIGWINCH", [100, 30], 30]);
});

test("raw mode is what Node makes of a real pty", () => {
  const pty = new Pty();
  const line = simulate({ operands: gnuStty("-g", { pty }).stdout });
  const script = 'process.stdin.setRawMode(true); child_process.spawnSync("stty", ["-g"], { stdio: "inherit" })';
  line.tty.setRawMode(true);
  expect(`${line.save()}\n`).toBe(program(NODE, "-e")([script], { pty }).stdout);
});
