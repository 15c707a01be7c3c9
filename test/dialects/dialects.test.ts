// Expected values are the numbers and layouts of each system's own stty.
import fc from "fast-check";
import { dialectNamed } from "../../src/dialects/index.ts";
import { allOperands, vocabularyOf } from "../../src/dialects/vocabulary.ts";
import { systemNamed } from "../../src/systems/index.ts";
import { primitiveOf } from "../../src/termios/settings.ts";
import { Pty } from "../support/pty.ts";
import { gnuStty, native, nodeBuild, QUIET_SUCCESS, runs, simLine } from "../support/run.ts";

const DIALECTS = ["gnu", "sunos", "hpux", "bsd", "macos"];
const SYSTEMS = ["linux", "sunos", "hpux", "freebsd", "macos", "bsd43"];
const SOLARIS = "2502:1805:bd:8a3b:3:1c:7f:15:4:0:0:0:11:13:1a:19:12:f:17:16:14:8";

describe("sunos", () => {
  test.each([
    ["a new line has the ttymodes that illumos ships", "", SOLARIS],
    ["a bare speed writes both speed codes", "9600", "2502:1805:d00bd:"],
    ["ospeed alone lets the input speed follow", "ospeed 300", "2502:1805:b7:"],
    ["ispeed 0 copies the output speed of the moment", "ispeed 0 ospeed 300", "2502:1805:d00b7:"],
    ["a speed can be written in thousands", "115.2", "2502:1805:6200b2:"],
    ["raw clears the input word and puts min and time in the shared slots", "raw", "0:1804:bd:8a38:3:1c:7f:15:1:0:"],
    ["sane after raw gives seven bits with parity, and eof again", "raw sane", "2526:5:1ad:8a3b:3:1c:7f:15:4:0:"],
    ["mark parity and input flow control have bits of their own", "markp crtsxoff", "2502:1805:401003ad:"],
    ["a terminal's name sets its delays", "tty37", "2502:cd05:"],
    ["the synchronous words set unnamed local bits", "stflush stappl", "2502:1805:bd:8f3b:"],
    ["min and time take characters as well as numbers", "min 7 time ^b", "2502:1805:bd:8a3b:3:1c:7f:15:7:2:"],
    ["a character can be a decimal or hexadecimal number", "erase 127 kill 0x18", "2502:1805:bd:8a3b:3:1c:7f:18:"],
    [
      "a save string of twelve fields leaves the other slots alone",
      "1:2:3:4:5:6:7:8:9:a:b:c",
      "1:2:3:4:5:6:7:8:9:a:b:c:11:13:1a:19:",
    ],
    [
      "a save string of 66 fields is restored without its codeset",
      `raw ${SOLARIS}:1:3:4:5554462d38${":0".repeat(40)}`,
      SOLARIS,
    ],
  ])("%s", (_name, words, start) => {
    const line = simLine("sunos");
    line.out(words);
    expect(line.save().slice(0, start.length)).toBe(start);
  });

  test("sane and cooked keep eight bits in a multibyte locale", () => {
    for (const word of ["sane", "cooked", "-raw"]) {
      const line = simLine("sunos");
      line.out(`evenp istrip ${word}`, { LC_ALL: "en_US.UTF-8" });
      expect(line.json().modes).toMatchObject({ csize: "cs8", parenb: false, istrip: false });
    }
  });

  test("the reports show termiox, pixels and meta characters, without the real program's two faults", () => {
    const line = simLine("sunos");
    line.out("cs7 erase2 x xpixels 640 cdxon rctset eol 255 eol2 128 fill ispeed 75");
    expect(line.out("").split("\n")).toEqual([
      "ispeed 75 baud; ospeed 9600 baud; -parity cs7 ",
      "rows = 0; columns = 0; ypixels = 0; xpixels = 640;",
      "erase2 = x; eol = -^?; eol2 = -^`; swtch = <undef>; ",
      "brkint -inpck -istrip icrnl -ixany imaxbel onlcr nul-fill tab3 ",
      "echo echoe echok echoctl echoke iexten ",
      "cdxon xcibrg rctset tsetcoff rsetcoff ",
      "",
    ]);
    expect(line.out("-a")).toContain(
      "\n-parenb -parodd cs7 -cstopb -hupcl cread -clocal -loblk -crtscts -crtsxoff -parext \n",
    );
  });
});

describe("bsd and macos", () => {
  test.each([
    ["raw on FreeBSD turns echo off and ignores breaks", "bsd", "raw", "gfmt1:cflag=4b00:iflag=4801:lflag=41:oflag=2:"],
    ["each flow word of FreeBSD has its bit", "bsd", "-rtsdtr ctsflow dtrflow mdmbuf", "gfmt1:cflag=354b00:"],
    [
      "sane on FreeBSD keeps tostop and clocal",
      "bsd",
      "raw tostop clocal cs5 sane",
      "gfmt1:cflag=cb00:iflag=6b02:lflag=4005cb:oflag=3:",
    ],
    [
      "a partial gfmt1 string changes only its fields",
      "bsd",
      "gfmt1:lflag=0x5C3:erase=8:",
      ":lflag=5c3:oflag=3:discard=f:dsusp=19:eof=4:eol=ff:eol2=ff:erase=8:erase2=8:",
    ],
    ["ek resets erase2 too", "bsd", "erase2 x ek", ":erase2=8:"],
    ["-nl turns inlcr and igncr off", "bsd", "inlcr igncr nl -nl", ":iflag=6b02:"],
    ["brk is eol, and a lone caret is itself", "bsd", "eol ^@ brk ^ min undef", ":eol=5e:"],
    ["a delay word on macOS replaces its field", "macos", "cr1 cr2 nl1 nl0 ff1", ":oflag=6003:"],
    ["oxtabs on macOS has a bit beside tab1", "macos", "tab1 oxtabs", ":oflag=407:"],
    ["tabs on macOS clears tab2", "macos", "tab2 tabs", ":oflag=3:"],
    ["sane on macOS turns iutf8 off", "macos", "iutf8 sane", ":iflag=2b02:"],
  ])("%s", (_name, dialect, words, part) => {
    const line = simLine(dialect);
    line.out(words);
    expect(line.save()).toContain(part);
  });

  test.each(["bsd", "macos"])("%s: min 16 survives a round trip", (dialect) => {
    const line = simLine(dialect);
    line.out("min 16 time 10");
    line.out(["min", "1", "time", "0", line.save()]);
    expect(line.json()).toMatchObject({ min: 16, time: 10 });
  });

  test("operands that print show the state at their place, and options the state before", () => {
    const line = simLine("bsd");
    expect(line.out("speed 115200 speed rows 010 size")).toBe("9600\n115200\n10 0\n");
    expect(line.out("-ag -echo")).toContain("lflag=5cb");
    expect(line.run("echo -a")).toMatchObject({ status: 1, stdout: "" });
    expect(line.out("everything")).toBe(line.out("-e"));
  });

  test("the reports have BSD's groups, wrapping and table", () => {
    const line = simLine("macos");
    line.out("rtsflow intr M-a min 5");
    expect(line.out("")).toBe(
      "speed 9600 baud;\nlflags: echoe echoke echoctl\noflags: -oxtabs\ncflags: cs8 -parenb rtsflow\nintr    min     \nM-a     5       \n",
    );
    expect(line.out("-a")).toContain(
      "\niflags: -istrip icrnl -inlcr -igncr ixon -ixoff ixany imaxbel -iutf8\n\t-ignbrk brkint",
    );
  });

  test("a bsd43 line holds the old Berkeley words, shows them, and saves them", () => {
    const line = simLine("bsd", "bsd43");
    const before = line.save();
    expect(
      line.run("-crmod lcase tandem odd tilde nohang mdmbuf crtbs xtabs quote % par0 par1 cstopb110 -echocrt nl2"),
    ).toEqual(QUIET_SUCCESS);
    const changed = line.json();
    expect(changed.modes).toMatchObject({
      icrnl: false,
      onlcr: false,
      iuclc: true,
      olcuc: true,
      xcase: true,
      ixoff: true,
      parodd: true,
      inpck: true,
      tilde: true,
      nohang: true,
      mdmbuf: true,
      tabdly: "tab3",
      par0: true,
      par1: true,
      cstopb110: true,
      echocrt: false,
      nldly: "nl2",
    });
    expect(line.out("")).toMatch(/oldflags: -echocrt tilde nohang par0 par1 cstopb110[\s\S]*quote +\n% /);
    line.out([before]);
    expect(line.save()).toBe(before);
    line.out([changed.save]);
    expect(line.json()).toEqual(changed);
  });
});

describe("hpux", () => {
  test("a new line has HP's defaults, in HP's layout", () => {
    const line = simLine("hpux");
    line.out("rows 2 cols 3 ienqak crts ctsxon tostop cr2 3600");
    expect(line.out("-a").split("\n")).toEqual([
      "speed 3600 baud; line = 0;",
      "rows = 2; columns = 3",
      "min = 4; time = 0;",
      "intr = DEL; quit = ^\\; erase = #; kill = @",
      "eof = ^D; eol = ^@; eol2 <undef>; swtch = ^@",
      "stop = ^S; start = ^Q; susp <undef>; dsusp <undef>",
      "werase <undef>; lnext <undef>",
      "-parenb -parodd cs8 -cstopb hupcl cread -clocal -loblk crts",
      "-ignbrk -brkint -ignpar -parmrk -inpck -istrip -inlcr -igncr -icrnl -iuclc",
      "-ixon -ixany -ixoff -imaxbel -rtsxoff ctsxon ienqak",
      "-isig -icanon -iexten -xcase -echo -echoe -echok -echonl -noflsh",
      "-echoctl -echoprt -echoke -flusho -pendin",
      "-opost -olcuc -onlcr -ocrnl -onocr -onlret -ofill -ofdel tostop cr2",
      "",
    ]);
  });

  test("its constants are HP's: speed codes, ienqak, loblk, and 0377 for disabled", () => {
    const line = simLine("hpux");
    line.out("7200 ienqak loblk intr undef quit 0377 erase ^@");
    expect(line.save()).toMatch(/^hpux1:cflag=296f:iflag=2000:.*:erase=0:intr=ff:.*:quit=ff:/);
    expect([line.out("57600 speed"), line.out("115200 speed")]).toEqual(["57600\n", "115200\n"]);
    expect(line.run("230400")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no speed 230400; the nearest is 115200/),
    });
  });
});

describe("across dialects", () => {
  test.each([
    ["gnu", 1],
    ["sunos", 2],
    ["hpux", 2],
    ["bsd", 1],
    ["macos", 1],
  ])("%s fails with status %i", (dialect, status) => {
    const line = simLine(dialect);
    const before = line.save();
    for (const words of ["-echo bogus", "-echo intr", "-echo rows x", "-echo min 256", "--bogus", "gfmt1:min=zz"]) {
      expect([words, line.run(words).status]).toEqual([words, status]);
    }
    expect(line.save()).toBe(before);
  });

  test.each(DIALECTS)("%s: save, change and restore leave a real pty as it was", (dialect) => {
    for (const start of [
      "38400",
      "250000 iutf8 xcase tab1 eol 255 crtscts cmspar discard ^p",
      "ispeed 300 ospeed 500000 raw min 5",
    ]) {
      const pty = new Pty();
      const run = (words) => native(words, { pty, env: { TSSTTY_DIALECT: dialect } });
      native(start, { pty });
      const before = pty.state();
      const saved = run("-g").stdout.trim();
      expect(run("-echo icanon -isig 1200 intr ^x ixany")).toEqual(QUIET_SUCCESS);
      expect(run([saved])).toEqual(QUIET_SUCCESS);
      expect(pty.state()).toEqual(before);
    }
  });

  test.each(DIALECTS.flatMap((dialect) => SYSTEMS.map((system) => [dialect, system])))(
    "%s resets a %s line",
    (dialect, system) => {
      const line = simLine(dialect, system);
      const own = line.json().save;
      line.out([line.save()]);
      expect(line.json().save).toBe(own);
      for (const reset of ["sane", "cooked"]) {
        expect(line.run("raw")).toEqual(QUIET_SUCCESS);
        expect(line.json()).toMatchObject({ min: 1, modes: { icanon: false } });
        expect(line.run(reset)).toEqual(QUIET_SUCCESS);
        expect(line.json()).toMatchObject({ modes: { icanon: true, isig: true }, chars: { eof: 4 } });
      }
    },
  );

  test("a Solaris string restores on Linux by meaning, and lists what is lost", () => {
    const pty = new Pty();
    gnuStty("raw iutf8 min 9", { pty });
    const { status, stderr } = native([SOLARIS.replace(":bd:", ":802000b2:")], { pty });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/cannot hold .*dsusp \^Y.*status \^T.*erase2 \^H/)]);
    expect(gnuStty("-g", { pty }).stdout).toMatch(
      /^6502:1805:800010b2:8a3b:3:1c:7f:15:4:0:9:0:11:13:1a:0:12:f:17:16:0:/,
    );
  });

  test("a Linux string restores on a simulated Mac", () => {
    const pty = new Pty();
    gnuStty("115200 crtscts -echo iutf8 xcase", { pty });
    const line = simLine("macos");
    expect(line.run([gnuStty("-g", { pty }).stdout.trim()])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/xcase/),
    });
    expect(line.save()).toMatch(
      /^gfmt1:cflag=30b00:iflag=4300:lflag=5c7:oflag=3:.*:dsusp=19:.*:eol=ff:.*ospeed=115200$/,
    );
  });

  test("on Linux, what the line lacks reads as off, can be turned off, and is refused when turned on", () => {
    const pty = new Pty();
    const run = (words) => native(words, { pty, env: { TSSTTY_DIALECT: "sunos" } });
    gnuStty("iutf8", { pty });
    expect(run("-a").stdout).toContain("dsusp = <undef>;");
    expect(run("dsusp undef -ienqak -loblk ek raw sane")).toEqual(QUIET_SUCCESS);
    expect(run("ienqak dsusp ^y")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/cannot hold dsusp \^Y .*\n.*refused ienqak/),
    });
    expect(pty.state().iflag & 0x4000).toBe(0x4000);
  });

  test("a word that a dialect lacks is found in another, and its own meaning wins", () => {
    const line = simLine("gnu");
    line.out("markp -flow");
    expect(line.json().modes).toMatchObject({ cmspar: true, parodd: true, ixon: false });
    line.out("litout", { TSSTTY_DIALECT: "bsd" });
    expect(line.json().modes).toMatchObject({ opost: false, parenb: true });
  });

  test("both builds give the same output, messages and status for any words", () => {
    const known = allOperands(vocabularyOf(dialectNamed("gnu"), systemNamed("linux"), false));
    const value = fc.constantFrom("1", "^x", "undef", "9600", "255", "M-a", "");
    const operand = fc
      .tuple(fc.constantFrom(...known), value)
      .map(([word, text]) => (primitiveOf(word)?.value === undefined && primitiveOf(word) ? [word, text] : [word]));
    const odd = fc.oneof(
      fc.constantFrom(SOLARIS, "gfmt1:cflag=ffffffff:eol=0", "hpux1:iflag=ffff", "-a", "--json"),
      fc.string().filter((text) => !/^-.*[Ff-]/.test(text)),
    );
    const words = fc.array(
      fc.oneof({ arbitrary: operand, weight: 12 }, { arbitrary: odd.map((word) => [word]), weight: 1 }),
      { maxLength: 8 },
    );
    const property = fc.property(
      fc.constantFrom(...DIALECTS),
      fc.constantFrom(...SYSTEMS),
      words,
      (dialect, system, list) => {
        const [ours, theirs] = [native, nodeBuild].map((build) => {
          const line = simLine(dialect, "", build);
          const results = [["--system", system, ...list.flat()], ["-g", "--system", system], ["-a"], []].map((each) =>
            line.run(each),
          );
          return JSON.stringify(results, undefined, 1).replaceAll(line.path, "LINE");
        });
        expect(ours).toBe(theirs);
        expect(ours).not.toMatch(/internal error|"status": null/);
      },
    );
    fc.assert(property, runs(12, 60));
  });
});
