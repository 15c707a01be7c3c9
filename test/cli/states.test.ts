import { readFileSync } from "node:fs";
import fc from "fast-check";
import { dialectOf } from "../../src/dialects/index.ts";
import { changesOf, parseOperands } from "../../src/dialects/parser.ts";
import { convertSnapshot } from "../../src/states/convert.ts";
import { meaningOf, snapshotOfState } from "../../src/states/snapshot.ts";
import { Draft } from "../../src/termios/changes.ts";
import { lineSystems } from "../../src/termios/names.generated.ts";
import { settingNamed } from "../../src/termios/settings.ts";
import { defaultState, get } from "../../src/termios/state.ts";
import { Pty } from "../support/pty.ts";
import {
  gnuStty,
  native,
  program,
  QUIET_SUCCESS,
  scratch,
  session,
  sh,
  simLine,
  testWith,
  ttykit,
} from "../support/run.ts";
import { states } from "../support/states.ts";

const SOLARIS = "2502:1805:bd:8a3b:3:1c:7f:15:4:0:0:0:11:13:1a:19:12:f:17:16:14:8";

describe("explain", () => {
  test("gives a summary, then what differs from the defaults in plain words", () => {
    const pty = new Pty();
    gnuStty("115200 crtscts raw -echo intr ^x", { pty });
    const { stdout } = ttykit("explain", { pty });
    expect(stdout.split("\n")[0]).toBe("115200 8N1, RTS/CTS, raw, no echo");
    expect(stdout).toMatch(/^ {2}-echo +typed characters are not shown$/m);
    expect(stdout).toMatch(/^ {2}intr \^X +interrupts .*\(default: \^C\)$/m);
    expect(stdout).not.toContain("onlcr");
    expect(ttykit("explain --all", { pty }).stdout).toContain("onlcr");
  });

  test("takes a state from anywhere, and --json has the shape of tsstty's", () => {
    const pty = new Pty();
    gnuStty("300 -icanon min 7", { pty });
    const json = native("--json", { pty }).stdout;
    const { modes, chars, min, ospeed } = JSON.parse(json);
    const { pendin, ...shown } = modes;
    const saved = gnuStty("-g", { pty }).stdout;
    const line = simLine("gnu");
    line.out([saved]);
    const calls = [
      [[pty.path]],
      [["-f", pty.path]],
      [[saved.trim()]],
      [[scratch(saved)]],
      [[scratch(json)]],
      [[line.path]],
      [[], { env: { TSSTTY_SIM: line.path } }],
      [["-"], { input: gnuStty("-a", { pty }).stdout }],
      [[scratch(Buffer.from(`\ufeff${saved}`, "utf16le"))]],
    ];
    for (const [words, options] of calls) {
      expect(JSON.parse(ttykit(["explain", "--json", ...words], options).stdout)).toMatchObject({
        system: "linux",
        modes: shown,
        chars,
        min,
        ospeed,
      });
    }
  });

  testWith("busybox")("reads BusyBox's report", () => {
    const pty = new Pty();
    pty.resize(24, 80);
    gnuStty("discard ^p ixoff", { pty });
    const json = JSON.parse(
      ttykit("explain --json -", { input: program("busybox")("stty -a", { pty }).stdout }).stdout,
    );
    expect(json).toMatchObject({ system: "linux", rows: 24, chars: { discard: 16 }, modes: { ixoff: true } });
  });

  test("leaves out of the JSON, and lists, what a paste does not state", () => {
    const input = "speed 9600 baud; line = 0;\nintr = ^C; quit = ^;\n-echo\n";
    const json = JSON.parse(ttykit("explain --json -", { input }).stdout);
    expect([json.modes, json.chars, json.rows]).toEqual([{ echo: false }, { intr: 3 }, undefined]);
    expect(ttykit("explain -", { input }).stdout).toMatch(
      /It does not state min, time, some of the special characters, the control/,
    );
  });

  test.each([
    ["explain /proc/missing", /cannot read '\/proc\/missing': no such file/],
    ["explain /dev/null", /'\/dev\/null' is not a terminal/],
    ["explain", /give - to read a state/],
    ["explain /", /it is a directory/],
    ["explain 1:2:3", /3 fields/],
    [`explain ${SOLARIS} --from vms`, /unknown system 'vms'/],
    ["explian", /unknown command 'explian' \(did you mean explain/],
  ])("%s fails with its cause", (words, message) => {
    expect(ttykit(words)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  });

  test("endless input is refused at the limit", () => {
    expect(sh(["yes | ttykit explain -"])).toMatchObject({ status: 2, stderr: expect.stringMatching(/limit of 1 MB/) });
  });

  test("FORCE_COLOR colours a pipe, but not under NO_COLOR", () => {
    const coloured = (env) => ttykit(["explain", SOLARIS], { env }).stdout.includes("\x1b[");
    expect([{ FORCE_COLOR: "1" }, { FORCE_COLOR: "0" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(coloured)).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("colour appears only on a terminal, and not under NO_COLOR", () => {
    const coloured = (env) => {
      const pty = new Pty();
      ttykit(["explain", SOLARIS], { stdout: pty.slave, env });
      return pty.screen().includes("\x1b[");
    };
    expect([coloured({}), coloured({ NO_COLOR: "1" }), ttykit(["explain", SOLARIS]).stdout.includes("\x1b")]).toEqual([
      true,
      false,
      false,
    ]);
  });
});

describe("diff", () => {
  test("prints a command that turns A into B, and exits as diff does", () => {
    const [a, b] = [new Pty(), new Pty()];
    expect(ttykit(["diff", a.path, b.path])).toEqual(QUIET_SUCCESS);
    gnuStty(["raw", "9600", "quit", "'", "kill", "200", "erase", "^\\", "crtscts", "rows", "5"], { pty: b });
    const { status, stdout } = ttykit(["diff", a.path], { pty: b });
    expect(status).toBe(1);
    sh([stdout.trim().split("\n").at(-1)], { pty: a });
    expect(a.state()).toEqual(b.state());
    expect(ttykit(["diff", a.path, "/proc/missing"]).status).toBe(2);
  });

  test("compares across systems by meaning", () => {
    const mac = simLine("macos", "macos");
    const linux = mac.out("-g", { TSSTTY_DIALECT: "gnu" }).trim();
    expect(JSON.parse(ttykit(["diff", "--json", linux, mac.path]).stdout)).toMatchObject({
      differences: [
        { setting: "dsusp", a: null, b: 25 },
        { setting: "status", a: null, b: 20 },
      ],
      operands: [],
      unreachable: ["dsusp ^Y", "status ^T"],
    });
  });

  test("with A on standard input, B is the controlling terminal", async () => {
    const job = session(["sh", "-c", "stty -g | ttykit diff -; echo status $?"]);
    await job.ended;
    expect(job.screen()).toBe("status 0\r\n");
  });

  test("a dialect that cannot name a difference borrows the word", () => {
    const [a, b] = [simLine("gnu", "linux"), simLine("gnu")];
    b.out("iutf8 cmspar");
    expect(JSON.parse(ttykit(["diff", "--json", "--dialect", "sunos", a.path, b.path]).stdout).operands).toEqual([
      "parext",
      "iutf8",
    ]);
  });

  test("on SunOS, going raw brings min and time along", () => {
    const [a, b] = [simLine("sunos"), simLine("gnu")];
    b.out([a.save(), "-icanon", "min", "2"]);
    a.out(JSON.parse(ttykit(["diff", "--json", a.path, b.path]).stdout).operands);
    expect(a.json()).toMatchObject({ min: 2, modes: { icanon: false } });
  });
});

describe("convert", () => {
  test("lists what is lost, which --strict makes a failure", () => {
    const stderr = "ttykit: lost on Linux: erase2 ^H, dsusp ^Y, status ^T\n";
    const stdout = "2502:1805:bd:8a3b:3:1c:7f:15:4:0:1:0:11:13:1a:0:12:f:17:16:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0\n";
    expect(ttykit(`convert ${SOLARIS} --to gnu`)).toEqual({ status: 0, stdout, stderr });
    expect(ttykit(`convert ${SOLARIS} --to gnu --strict`)).toEqual({ status: 1, stdout: "", stderr });
    expect(ttykit(`convert ${SOLARIS} --to bsd --strict`).stdout).toMatch(
      /^gfmt1:cflag=b00:iflag=2302:lflag=5cf:oflag=7:/,
    );
  });

  test.each(["icanon min 1 time 0", "-icanon eof ^d eol undef"])(
    "the pair that SunOS has no room for comes back as it was if it is not listed: %s",
    (operands) => {
      const line = simLine("hpux", "hpux");
      line.out(operands);
      const there = ttykit(["convert", line.path, "--to", "sunos"]);
      const before = line.json();
      line.out([ttykit(["convert", there.stdout.trim(), "--from", "sunos", "--to", "hpux"]).stdout.trim()]);
      const pair = ({ min, time, chars }) => (before.modes.icanon ? [min, time] : [chars.eof, chars.eol]);
      expect(there.stderr).not.toMatch(before.modes.icanon ? /min|time/ : /eof|eol\b/);
      expect(pair(line.json())).toEqual(pair(before));
    },
  );

  test("a speed, termiox or unnamed bits that a string cannot carry are losses too", () => {
    const line = simLine("sunos");
    line.out([SOLARIS.replace("2502", "a502"), "isxoff"]);
    expect(ttykit(["convert", line.path, "--to", "sunos"]).stderr).toBe("ttykit: lost on SunOS: isxoff\n");
    expect(ttykit(["convert", line.path, "--to", "bsd"]).stderr).toMatch(/isxoff, unnamed iflag bits 8000/);
    expect(ttykit("convert gfmt1:ispeed=31250:ospeed=31250 --to sunos").stderr).toMatch(
      /lost on SunOS: ospeed 31250[\s\S]*unknown.*icanon/,
    );
  });

  test("a report that does not show a setting loses it, and JSON does not invent one", () => {
    expect(ttykit("convert gfmt1:oflag=2003 --to macos --as report").stderr).toMatch(/^ttykit: lost on macOS: cr2\n/m);
    const json = JSON.parse(ttykit(`convert ${SOLARIS} --to gnu --json`).stdout);
    expect([json.chars.eof, json.min, json.rows]).toEqual([4, undefined, undefined]);
  });

  test("--codeset gives the 66 fields of a real SunOS terminal", () => {
    expect(ttykit(`convert ${SOLARIS} --to sunos --codeset euc`).stdout).toBe(
      `${SOLARIS}:1:1:0:00${":0".repeat(40)}\n`,
    );
    expect(ttykit(`convert ${SOLARIS} --to sunos --codeset utf8`).stdout).toBe(
      `${SOLARIS}:1:3:4:5554462d38${":0".repeat(40)}\n`,
    );
    expect(ttykit(`convert ${SOLARIS} --to gnu --codeset utf8`).status).toBe(2);
  });

  test("GNU stty itself takes the operands, and a full report converts without loss", () => {
    const [from, to] = [new Pty(), new Pty()];
    gnuStty(["raw", "57600", "crtscts", "eol2", "255", "quit", " ", "tab2"], { pty: from });
    const input = gnuStty("-a", { pty: from }).stdout;
    expect(sh([`stty ${ttykit("convert - --to gnu --as operands", { input }).stdout}`], { pty: to })).toEqual(
      QUIET_SUCCESS,
    );
    expect(to.state()).toEqual(from.state());
    expect(ttykit("convert - --to gnu --strict", { input }).stdout).toBe(gnuStty("-g", { pty: from }).stdout);
    expect(ttykit("convert - --to gnu --as report", { input }).stdout).toBe(native("-a", { pty: from }).stdout);
  });

  test.each(lineSystems())("the operands for a %s state bring a line to it", (name) => {
    fc.assert(
      fc.property(states(name), (state) => {
        const snapshot = snapshotOfState(state, "");
        const words = sh([`printf '%s\\0' ${convertSnapshot(snapshot, state.system, "operands").text}`])
          .stdout.split("\0")
          .slice(0, -1);
        const draft = new Draft(defaultState(state.system));
        draft.apply(changesOf(parseOperands(words, dialectOf(state.system), state.system, false)));
        expect(
          [...meaningOf(snapshot)].filter(
            ([each, value]) => settingNamed(each).kind !== "size" && get(draft.state, each) !== value,
          ),
        ).toEqual([]);
      }),
      { numRuns: 40 },
    );
  });
});

test.each([
  "explain",
  "diff",
  "convert",
  "ttymodes",
  "ttymodes show",
  "ttymodes check",
  "ttymodes set",
  "run",
  "doctor",
  "watch",
  "line",
  "type",
])("%s --help has an example", (words) => {
  expect(ttykit(`${words} --help`)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(new RegExp(`Example:\n.*ttykit ${words}`)),
  });
});

test("--version is the package's", () => {
  expect(ttykit("--version").stdout).toBe(`ttykit ${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
});
