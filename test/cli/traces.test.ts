// Traces that the real strace makes, as histories.
import { existsSync } from "node:fs";
import { Pty } from "../support/pty.ts";
import { program, scratch, testWith, ttykit } from "../support/run.ts";

const SETUP = `import os, termios
def change(fd, word, on=0, off=0):
    modes = termios.tcgetattr(fd); modes[word] = modes[word] & ~off | on; termios.tcsetattr(fd, termios.TCSANOW, modes)
`;

function trace(options, command) {
  const path = scratch();
  const words = typeof command === "string" ? ["/usr/bin/python3", "-c", SETUP + command] : command;
  program("strace", "-o", path, ...options.split(" ").filter(Boolean), ...words)([], { pty: new Pty() });
  return path;
}
const json = (...words) => JSON.parse(ttykit([...words, "--json"]).stdout);
const ids = (state) => json("doctor", state).problems.map(({ id }) => id);
const withStrace = testWith("strace");

describe.each(["", "-v", "-f", "-X raw", "-f -v -X raw", "-f -y -tt"])("with strace %s", (options) => {
  withStrace("a program that turns echo off and restores it is well, and its changes are shown in order", () => {
    const path = trace(
      options,
      "change(0, 3, off=termios.ECHO); change(0, 0, on=termios.IXANY); change(0, 3, on=termios.ECHO)",
    );
    expect(ttykit(["explain", path]).stdout).toMatch(
      /^Descriptor 0.* at first: 38400 8N1[\s\S]*1\. -echo\n.*\n {2}2\. ixany\n.*\n {2}3\. echo\n/,
    );
    expect([ids(path), json("diff", path).operands]).toEqual([[], ["ixany"]]);
  });

  withStrace("two descriptors are not a before and after", () => {
    const path = trace(
      options,
      "fd = os.openpty()[1]; os.dup2(fd, 9); change(9, 3, off=termios.ECHO); termios.tcgetattr(0); change(9, 0, on=termios.IXANY)",
    );
    const { descriptors } = json("explain", path);
    const changes = (number) =>
      descriptors.findLast(({ descriptor }) => descriptor === number).changes.map(({ operands }) => operands);
    expect([changes(0), changes(9), ids(path)]).toEqual([[], [["-echo"], ["ixany"]], ["no-echo"]]);
  });

  withStrace("a rate without a code is a change", () => {
    const { stdout } = ttykit(["explain", trace(options, ["bin/tsstty", "250000"])]);
    expect(stdout).toMatch(
      new RegExp(`A: 38400 8N1.*\n  B: ${options.includes("-v") ? "250000" : "unknown speed,"} 8N1`),
    );
  });
});

const call = (pid, fd, request, lflag, end = ") = 0") =>
  `${pid} ioctl(${fd}, ${request}, {c_iflag=ICRNL, c_oflag=OPOST|ONLCR, c_cflag=B9600|CS8|CREAD, c_lflag=ISIG|ICANON${lflag}, ...}${end}\n`;

test("a call that failed changes nothing, also when another process came between", () => {
  const path = scratch(
    `${call(7, 0, "TCGETS", "|ECHO")}${call(7, 0, "TCSETS", "", " <unfinished ...>")}8 getpid() = 8\n7 <... ioctl resumed>) = -1 EIO (Input/output error)\n`,
  );
  expect(json("explain", path)).toMatchObject({
    modes: { echo: true },
    explanation: { notes: [expect.stringContaining("failed")] },
  });
});

test("diff refuses two descriptors that differ and never change", () => {
  const { status, stderr } = ttykit(["diff", scratch(call(7, 0, "TCGETS", "|ECHO") + call(7, 3, "TCGETS", ""))]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("different descriptors")]);
});

test.each([
  ["stty -F /dev/ttyUSB0 115200 raw", [["link-echo", "tsstty -F /dev/ttyUSB0 -echo"]]],
  ["stty -F /dev/ttyUSB0 115200 raw -echo", []],
  ["stty 0", [["hung-up", "tsstty 38400"]]],
])("doctor's advice for %s", (text, advice) => {
  expect(json("doctor", text).problems.map(({ id, command }) => [id, command])).toEqual(advice);
});

test("doctor says that ixoff sends its two bytes", () => {
  expect(json("doctor", "stty -F /dev/ttyS1 raw -echo ixoff").problems[0].problem).toMatch(/0x11 and 0x13 are sent/);
});

test.each([
  ["t.c_lflag &= ~(ICANON | ISIG); t.c_oflag &= ~OPOST;", "not canonical"],
  ["t.c_lflag = 0; t.c_iflag = ICRNL;", "not canonical"],
  ["t.c_lflag = 0; t.c_iflag = 0;", "raw"],
])("%s is summed up as %s", (text, word) => {
  expect(json("explain", text).explanation.summary.split(", ")).toContain(word);
});

test.each(["explain", "doctor", "line", "convert --to gnu"])(
  "%s notes a line that is new, unless --system asked for one",
  (words) => {
    const path = scratch();
    const notes = [
      ["--sim", path],
      ["--sim", path],
      ["--sim", scratch(), "--system", "linux"],
    ].map((line) => ttykit([...words.split(" "), ...line]).stderr.includes("new line"));
    expect([notes, existsSync(path)]).toEqual([[true, false, false], true]);
  },
);

test("line takes a line's file in front of a preset", () => {
  const path = scratch();
  ttykit(["line", "--sim", path]);
  expect([ttykit(["line", path, "300,7E1"]).status, json("line", path).summary]).toEqual([
    0,
    expect.stringMatching(/^300 7E1/),
  ]);
});
