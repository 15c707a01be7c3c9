// Reading, explaining and comparing states, and the constants.
import { execFileSync } from "node:child_process";
import { scratch, ttykit } from "../support/run.ts";

const { compare, constants, explain, readState, simulate, termiosConstants } = require("../../dist/index.cjs");

test("readState gives what a text states, and nothing else", () => {
  const stated = readState("lflags: -echo\ncchars: erase = ^H;", { from: "macos" });
  expect(stated).toEqual({ system: "macos", modes: { echo: false }, chars: { erase: 8 } });
});

test("explain and compare take lines, settings and texts alike, and agree with ttykit", () => {
  const [a, b] = [simulate(), simulate({ operands: "-echo 9600" })];
  for (const form of [b, b.get(), b.save()]) {
    expect(explain(form).settings.map(({ setting }) => setting)).toEqual(["ospeed 9600", "ispeed 9600", "-echo"]);
    expect(compare(a, form)).toEqual(JSON.parse(ttykit(["diff", "--json", a.save(), b.save()]).stdout));
  }
  a.apply(compare(a, b).operands);
  expect(compare(a, b).differences).toEqual([]);
});

test("set takes one speed for both directions", () => {
  const line = simulate({ system: "freebsd" });
  line.set({ speed: 1200, ispeed: 75 });
  expect(line.get()).toMatchObject({ ospeed: 1200, ispeed: 75 });
  line.set({ speed: 300 });
  expect(line.get()).toMatchObject({ ospeed: 300, ispeed: 300 });
});

test("Linux's constants are those of its headers", () => {
  const shared = Object.entries(constants).filter(([name]) => /^(TIOCM|TC)/.test(name));
  const asserts = [...shared, ...Object.entries(termiosConstants("linux"))].map(
    ([name, value]) => `_Static_assert(${name} == ${value}u, "${name}");`,
  );
  const source = `#include <asm/termios.h>\n#define VSWTCH VSWTC\n${asserts.join("\n")}\n`;
  expect(asserts.length).toBeGreaterThan(120);
  expect(`${execFileSync("gcc", ["-fsyntax-only", "-x", "c", scratch(source)])}`).toBe("");
});

test("the old Berkeley constants work the requests", async () => {
  const line = simulate({ system: "bsd43" });
  await line.ioctl("TIOCLBIS", constants.LTOSTOP);
  await line.ioctl("TIOCSETP", { ...(await line.ioctl("TIOCGETP")), ospeed: constants.B1200, flags: constants.RAW });
  expect(line.get()).toMatchObject({ ospeed: 1200, modes: { tostop: true, icanon: false, isig: false } });
});
