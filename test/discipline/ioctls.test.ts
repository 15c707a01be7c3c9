// The structures and commands of the manuals, and the 4.4BSD rules for the old Berkeley ones.

import fc from "fast-check";
import { simulate } from "../../src/index.ts";
import { lineSystems } from "../../src/termios/names.generated.ts";
import { Pty } from "../support/pty.ts";
import { gnuStty } from "../support/run.ts";
import { bench, drainReads } from "../support/simulated.ts";

// A host line loads the bridge from beside the bundle, so it is tested through the build.
const built = require("../../dist/index.cjs");

describe.each(lineSystems())("on %s", (system) => {
  test.each([
    ["TCGETS", "TCSETS"],
    ["TCGETA", "TCSETA"],
    ["TCGETX", "TCSETX"],
    ["TIOCGETC", "TIOCSETC"],
    ["TIOCGLTC", "TIOCSLTC"],
  ])("writing back what %s gave changes nothing", async (get, set) => {
    const operands = fc.subarray([
      "raw",
      "evenp",
      "crtscts",
      "tab3",
      "-echoctl",
      "min 7",
      "intr x",
      "38400",
      "ispeed 300",
      "tostop",
    ]);
    await fc.assert(
      fc.asyncProperty(operands, async (words) => {
        const line = simulate({ system, dialect: "gnu", operands: words.join(" ") });
        const before = line.get();
        await line.ioctl(set, await line.ioctl(get));
        expect(line.get()).toEqual(before);
      }),
      { numRuns: 30 },
    );
  });
});

test("termios has the system's own numbers, and a speed can be set by its code or its number", async () => {
  const line = simulate({ system: "sunos" });
  const termios = await line.ioctl("TCGETS");
  expect(termios).toMatchObject({ iflag: 0x2502, oflag: 0x1805, cflag: 0xbd, lflag: 0x8a3b, ospeed: 9600 });
  await line.ioctl("TCSETS", { ...termios, cflag: 0xb7 | (1 << 31) });
  expect(line.get()).toMatchObject({ ospeed: 300, modes: { crtscts: true } });
  await line.ioctl("TCSETS", { ...(await line.ioctl("TCGETS")), ospeed: 115200 });
  await line.ioctl("TCSETS", { ...(await line.ioctl("TCGETS")), ospeed: 12345 });
  expect(line.get().ospeed).toBe(115200);
  await expect(line.ioctl("TCSETS", { ...termios, cc: [1] })).rejects.toMatchObject({ code: "EINVAL" });
});

test("termio has HP's initial values, keeps MIN and TIME in the places of EOF and EOL, and leaves the rest alone", async () => {
  const line = simulate({ system: "hpux", operands: "icanon susp ^z" });
  const termio = await line.ioctl("TCGETA");
  expect(termio).toEqual({
    iflag: 0,
    oflag: 0,
    cflag: 0o7 | 0o140 | 0o400 | 0o4000,
    lflag: 2,
    line: 0,
    cc: [0x7f, 0x1c, 0x23, 0x40, 4, 0, 0xff, 0],
  });
  await line.ioctl("TCSETA", {
    ...termio,
    lflag: 0,
    cflag: (termio.cflag & ~0o37) | 0o15,
    cc: termio.cc.with(4, 9).with(5, 2),
  });
  expect(line.get()).toMatchObject({ min: 9, time: 2, ospeed: 3600, chars: { eof: 4, susp: 26 } });
});

test.each([
  ["TCSETS", "TCGETS"],
  ["TCSETA", "TCGETA"],
  ["TCSETX", "TCGETX"],
])("%s is immediate, with W it waits for output, and with F it also discards input", async (set, get) => {
  for (const [suffix, time, left] of [
    ["", 0, 2],
    ["W", 400, 2],
    ["F", 400, 0],
  ]) {
    const { line, clock } = bench("sunos", "50 -echo", { paced: true });
    line.type("a\n");
    await line.write("ab");
    const done = line.ioctl(set + suffix, await line.ioctl(get)).then(() => clock.now());
    await clock.run();
    expect([await done, await line.ioctl("FIONREAD")]).toEqual([time, left]);
  }
});

test("termiox has its bits and its exclusions", async () => {
  const line = simulate({ system: "sunos" });
  await line.ioctl("TCSETX", { hflag: 0o4 | 0o2 | 0o20, cflag: 0o2 | 0o10 | 0o300 | 0o1000 });
  expect(line.get().modes).toMatchObject({
    dtrxoff: true,
    ctsxon: true,
    isxoff: true,
    xmtclk: "xcrset",
    rcvclk: "rctset",
    tsetclk: "tsetctset",
    rsetclk: "rsetcrbrg",
  });
  line.apply("hupcl");
  for (const hflag of [0o1 | 0o4, 0o2 | 0o10, 0o4])
    await expect(line.ioctl("TCSETX", { hflag, cflag: 0 })).rejects.toMatchObject({ code: "EINVAL" });
});

test("TCXONC, TCFLSH, TIOCFLUSH, TIOCSTOP and TIOCSTI act on the queues", async () => {
  const { line, screen } = bench("bsd43", "-echo");
  const counts = async () => [await line.ioctl("FIONREAD"), await line.ioctl("TIOCOUTQ")];
  for (const [request, argument, left] of [
    ["TCFLSH", 0, [0, 1]],
    ["TCFLSH", 1, [1, 0]],
    ["TCFLSH", 2, [0, 0]],
    ["TIOCFLUSH", 1, [0, 1]],
    ["TIOCFLUSH", 2, [1, 0]],
    ["TIOCFLUSH", 0, [0, 0]],
  ]) {
    await line.ioctl("TIOCSTOP");
    await line.ioctl("TCFLSH", 2);
    await line.ioctl("TIOCSTI", 10);
    await line.write("a");
    await line.ioctl(request, argument);
    expect(await counts()).toEqual(left);
  }
  await line.write("b");
  for (const action of [2, 3]) await line.ioctl("TCXONC", action);
  await line.ioctl("TIOCSTART");
  expect(screen()).toBe("\x13\x11b");
  await line.ioctl("TCXONC", 0);
  await line.write("c");
  line.type("\x11");
  expect(screen()).toBe("");
  await line.ioctl("TCXONC", 1);
  expect(screen()).toBe("c");
  await expect(line.ioctl("TCXONC", 4)).rejects.toMatchObject({ code: "EINVAL" });
  await expect(line.ioctl("toString")).rejects.toMatchObject({ code: "ENOTTY" });
});

test("a held break keeps output back until it is cleared", async () => {
  const { line, screen } = bench("bsd43");
  const breaks = jest.fn();
  line.on("break", breaks);
  await line.ioctl("TIOCSBRK");
  await line.write("a");
  expect([screen(), breaks.mock.calls.length]).toEqual(["", 1]);
  await line.ioctl("TIOCCBRK");
  expect(screen()).toBe("a");
});

test("the modem requests change the control lines and only read the status lines", async () => {
  const { line } = bench("sunos");
  const [DTR, RTS, STATUS] = [0x2, 0x4, 0x20 | 0x40 | 0x100];
  for (const [request, argument, bits] of [
    ["TIOCMBIC", DTR | 0x20, RTS],
    ["TIOCMSET", DTR, DTR],
    ["TIOCMBIS", RTS | 0x80, DTR | RTS],
    ["TIOCCDTR", 0, RTS],
    ["TIOCSDTR", 0, DTR | RTS],
  ]) {
    await line.ioctl(request, argument);
    expect(await line.ioctl("TIOCMGET")).toBe(bits | STATUS);
  }
});

describe("the Berkeley view", () => {
  const [TANDEM, CBREAK, LCASE, ECHO, CRMOD, RAW, ODDP, EVENP, XTABS] = [1, 2, 4, 8, 0x10, 0x20, 0x40, 0x80, 0xc00];
  const setFlags = async (line, flags, request = "TIOCSETN") =>
    line.ioctl(request, { ...(await line.ioctl("TIOCGETP")), flags });

  test.each([
    ["", ECHO | CRMOD],
    ["ixoff tab3 -icanon oddp inpck", TANDEM | XTABS | CBREAK | ODDP | ECHO | CRMOD],
    ["evenp -echo -icrnl", ODDP | EVENP | CRMOD],
    ["raw -onlcr", RAW],
  ])("macOS %j reads as sg_flags %i", async (operands, flags) => {
    expect(await simulate({ system: "macos", operands: `250000 ${operands}` }).ioctl("TIOCGETP")).toEqual({
      ispeed: 15,
      ospeed: 15,
      erase: 0x7f,
      kill: 0x15,
      flags,
    });
  });

  test.each([
    [
      RAW | TANDEM | CRMOD,
      {
        icrnl: false,
        ixany: false,
        ixoff: true,
        opost: false,
        isig: false,
        icanon: false,
        iexten: false,
        csize: "cs8",
        parenb: false,
        istrip: false,
      },
    ],
    [
      CBREAK | ECHO | 0x400 | LCASE,
      {
        icanon: false,
        isig: true,
        echo: true,
        icrnl: false,
        onlcr: false,
        tabdly: "tab3",
        csize: "cs7",
        parenb: true,
        istrip: true,
        inpck: false,
      },
    ],
    [ODDP | CRMOD, { icanon: true, echo: false, inpck: true, parodd: true, icrnl: true }],
  ])("sg_flags %i is written by the rules of 4.4BSD", async (flags, modes) => {
    const line = simulate({ system: "macos" });
    await setFlags(line, flags);
    expect(line.get().modes).toMatchObject(modes);
  });

  test("the local-mode word remembers LPASS8 and LLITOUT, and any other write leaves eight-bit mode", async () => {
    const line = simulate({ system: "freebsd" });
    expect(await line.ioctl("TIOCLGET")).toBe(0x1 | 0x4 | 0x400 | 0x1000);
    await line.ioctl("TIOCLBIS", 0x800 | 0x20 | 0x100 | 0x4000 | 0x40);
    await setFlags(line, ECHO);
    expect(line.get().modes).toMatchObject({
      csize: "cs8",
      istrip: false,
      opost: false,
      hupcl: false,
      ixany: false,
      tostop: true,
    });
    await line.ioctl("TIOCLBIC", 0x800 | 0x20);
    await line.ioctl("TIOCHPCL");
    expect([line.get().modes, await line.ioctl("TIOCGETD")]).toMatchObject([
      { csize: "cs7", parenb: true, opost: true, hupcl: true },
      2,
    ]);
  });

  test("on bsd43 the old modes are real", async () => {
    const line = simulate({ system: "bsd43" });
    const flags = LCASE | ECHO | 0x200 | 0x400 | 0x2000 | 0x4000;
    await setFlags(line, flags);
    await line.ioctl("TIOCLSET", 0x1 | 0x8 | 0x100);
    expect(line.get().modes).toMatchObject({
      xcase: true,
      nldly: "nl2",
      tabdly: "tab1",
      crdly: "cr2",
      ffdly: "ff1",
      par0: true,
      tilde: true,
      nohang: true,
      echoe: true,
      echocrt: false,
    });
    expect([(await line.ioctl("TIOCGETP")).flags, await line.ioctl("TIOCLGET")]).toEqual([flags, 0x109]);
  });

  test.each([
    ["TIOCSETN", ECHO, ["a\n"]],
    ["TIOCSETN", RAW, []],
    ["TIOCSETP", ECHO, []],
  ])("%s with flags %i leaves the input %j", async (request, flags, reads) => {
    const { line } = bench("bsd43");
    line.type("a\n");
    await setFlags(line, flags, request);
    expect(await drainReads(line)).toEqual(reads);
  });

  test("tchars and ltchars copy bytes, and a disabled brk disables eol2", async () => {
    const line = simulate({ system: "bsd43", operands: "eol2 x" });
    expect(await line.ioctl("TIOCGLTC")).toEqual({
      suspc: 26,
      dsuspc: 25,
      rprntc: 18,
      flushc: 15,
      werasc: 23,
      lnextc: 22,
    });
    await line.ioctl("TIOCSETC", { intrc: 1, quitc: 2, startc: 3, stopc: 4, eofc: 5, brkc: -1 });
    expect(line.get().chars).toMatchObject({ intr: 1, quit: 2, start: 3, stop: 4, eof: 5, eol: null, eol2: null });
  });

  test("HP-UX reserves four of the ltchars, and has only LTOSTOP", async () => {
    const line = simulate({ system: "hpux" });
    const ltchars = { ...(await line.ioctl("TIOCGLTC")), suspc: 26 };
    await expect(line.ioctl("TIOCSLTC", { ...ltchars, werasc: 23 })).rejects.toMatchObject({ code: "EINVAL" });
    expect(line.get().chars.susp).toBeNull();
    await line.ioctl("TIOCSLTC", ltchars);
    await line.ioctl("TIOCLSET", 0xffff);
    expect([line.get().chars.susp, line.get().modes.csize, await line.ioctl("TIOCLGET")]).toEqual([26, "cs8", 0x40]);
  });
});

test("the structure views work on a host line, where TIOCSTI does not exist", async () => {
  const pty = new Pty();
  const line = built.openLine(pty.path);
  const { iflag, lflag, cc } = pty.state();
  expect(await line.ioctl("TCGETA")).toMatchObject({ iflag, lflag, cc: cc.slice(0, 8) });
  await line.ioctl("TIOCSETP", { ispeed: 7, ospeed: 7, erase: 8, kill: 64, flags: 0x20 });
  await line.ioctl("TCSETXW", { hflag: 3, cflag: 0 });
  await line.ioctl("TIOCSWINSZ", { rows: 5, columns: 6, xpixels: 0, ypixels: 0 });
  expect(gnuStty("-a", { pty, env: { COLUMNS: "999" } }).stdout).toMatch(
    /speed 300 baud; rows 5; columns 6;[\s\S]*erase = \^H; kill = @;[\s\S]* crtscts\n[\s\S]*-isig -icanon -iexten -echo /,
  );
  await expect(line.ioctl("TIOCSTI", 97)).rejects.toMatchObject({ code: "ENOTTY" });
  line.close();
  await expect(line.ioctl("TCGETS")).rejects.toMatchObject({ code: "EBADF" });
});
