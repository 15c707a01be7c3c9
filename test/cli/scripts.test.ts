// Command lines as they stand in public scripts and stock profiles.
import { resolve } from "node:path";
import { Pty } from "../support/pty.ts";
import { BUILDS, gnuStty, native, program, QUIET_SUCCESS, sh, ttykit } from "../support/run.ts";

const NEW_GNU_AT_250000 = `500:5:100010b0:8a33:3:1c:7f:15:4:0:1:0:11:13:1a:0:12:f:17:16${":0".repeat(16)}`;

describe.each(BUILDS)("the %s build", (_, tsstty) => {
  test("a doubled backslash is Ctrl-backslash, as with GNU stty", () => {
    const [ours, theirs] = [tsstty, gnuStty].map((stty) => {
      const pty = new Pty();
      expect(stty(["intr", "^\\\\"], { pty })).toEqual(QUIET_SUCCESS);
      return pty.state().cc[0];
    });
    expect([ours, theirs]).toEqual([0x1c, 0x1c]);
  });

  test.each(["rows", "cols", "xpixels", "ypixels"])("too many %s give the most there can be, with a note", (word) => {
    const pty = new Pty();
    expect(tsstty([word, "1000000"], { pty })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/set to 65535/),
    });
    expect(pty.state().size).toContain(65535);
  });

  test.each([
    ["--dialect bsd erase ^H status ^T crt", "status ^T"],
    ["--dialect sunos erase ^H dsusp ^Y", "dsusp ^Y"],
  ])("%s succeeds on Linux, and lists the character that it lacks", (words, lost) => {
    const pty = new Pty();
    expect(tsstty(words, { pty })).toMatchObject({ status: 0, stderr: expect.stringContaining(`cannot hold ${lost}`) });
    expect(pty.state().cc[2]).toBe(8);
  });

  test("a character that neither the line nor the dialect has is still refused", () => {
    expect(tsstty("dsusp ^Y", { pty: new Pty() })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/refused/),
    });
  });

  test("a save string with no rate leaves the speed alone, as GNU stty sees it too, and says so", () => {
    const pty = new Pty();
    gnuStty("4800", { pty });
    expect(tsstty([NEW_GNU_AT_250000], { pty })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/speed is left/),
    });
    expect([gnuStty("speed", { pty }).stdout, pty.state().lflag]).toEqual(["4800\n", 0x8a33]);
  });

  test("a pty keeps two speeds", () => {
    const pty = new Pty();
    expect(tsstty("ispeed 4800", { pty })).toEqual(QUIET_SUCCESS);
    expect(pty.state()).toMatchObject({ ispeed: 4800, ospeed: 38400 });
  });

  test("members of JavaScript's objects are not operands", () => {
    for (const word of ["constructor", "__proto__", "-toString"])
      expect(tsstty([word], { pty: new Pty() }).stderr).toMatch(/^tsstty: unknown operand/);
  });
});

test.each(["native", "node"])("with its output closed, the %s build fails", (runtime) => {
  const { status, stderr } = program(
    "sh",
    "-c",
    '"$0" -g >&-',
  )([resolve("bin/tsstty")], { pty: new Pty(), env: { TSSTTY_RUNTIME: runtime } });
  expect([status, stderr]).toEqual([1, "tsstty: cannot write to standard output: not open\n"]);
  expect(sh(["tsstty -g 1<>/dev/null"], { pty: new Pty(), env: { TSSTTY_RUNTIME: runtime } })).toEqual(QUIET_SUCCESS);
});

test("convert gives the string that GNU stty prints on glibc 2.42 and later", () => {
  const pty = new Pty();
  const convert = () => ttykit("convert --to gnu --input-speed-code", { pty });
  expect(convert()).toEqual({ ...QUIET_SUCCESS, stdout: gnuStty("-g", { pty }).stdout.replace(":bf:", ":f00bf:") });
  native("250000 -echo", { pty });
  expect(convert()).toMatchObject({
    stdout: `${NEW_GNU_AT_250000}\n`,
    stderr: expect.stringMatching(/lost .*ospeed 250000/),
  });
});

test.each([
  ["an en dash is named, and the sign kept", "–echo", "; it has a typographic dash: retype it as '-echo'"],
  ["a minus sign in an option is named", "−F", "; it has a typographic dash: retype it as '-F'"],
  ["curly quotes are named", "‘sane’", "; it has a typographic quote, which the shell does not remove: retype it"],
  ["curses' no is a minus", "noecho", "; the nearest is '-echo'"],
  ["so is no-", "no-icanon", "; the nearest is '-icanon'"],
  ["a word that starts with no is not negated", "noflush", "; the nearest is 'noflsh'"],
  ["C's name of a speed is its number", "B9600", "; give the number alone: '9600'"],
  ["capitals are forgiven", "ICANON", "; the nearest is 'icanon'"],
  ["the opposite is never offered", "-sane", ""],
  ["nor is a far word", "baudrate", ""],
])("suggestions: %s", (_, word, hint) => {
  expect(native([word], { pty: new Pty() }).stderr).toBe(`tsstty: unknown operand '${word}'${hint}\n`);
});

test.each([
  ["11520", "tsstty: 11520 is not a standard rate, and is set as given; did you mean 115200?\n"],
  ["96000", "tsstty: 96000 is not a standard rate, and is set as given; did you mean 9600?\n"],
  ["250000", ""],
  ["600", ""],
  ["100000", ""],
])("the rate %s is set, with a hint only if it looks like a slip", (rate, stderr) => {
  const pty = new Pty();
  expect([native([rate], { pty }), pty.state().ospeed]).toEqual([{ status: 0, stdout: "", stderr }, Number(rate)]);
});
