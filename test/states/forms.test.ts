// The forms other than a single report. Where a real tool makes the form, the test has it do so, on a real pty.
import fc from "fast-check";
import { placeOfFault } from "../../src/formats/json-fault.ts";
import { readState, readStates } from "../../src/states/read.ts";
import { meaningOf } from "../../src/states/snapshot.ts";
import { systemNamed } from "../../src/systems/index.ts";
import { summaryOf } from "../../src/termios/summary.ts";
import { Pty } from "../support/pty.ts";
import { gnuStty, program, scratch, sh, testWith, ttykit } from "../support/run.ts";

const stated = (text, from) => Object.fromEntries(readState(text, from && systemNamed(from)).settings);

function ptyWith(operands) {
  const pty = new Pty();
  gnuStty(operands, { pty });
  return { pty, truth: stated(gnuStty("-g", { pty }).stdout), say: (words) => gnuStty(words, { pty }).stdout };
}

/** Checks that nothing read is wrong, and gives how much was read. */
function rightCount({ settings }, truth) {
  const read = [...settings].filter(([name]) => name in truth);
  expect(Object.fromEntries(read)).toEqual(Object.fromEntries(read.map(([name]) => [name, truth[name]])));
  return read.length;
}

const CHANGES = ["", "raw -echo", "-onlcr -echoe erase ^H", "9600 ixany iutf8 tab3 -isig eol x"];

describe.each(CHANGES)("a pty with %j", (operands) => {
  test("has its brief report read with what GNU stty leaves out", () => {
    const { say, truth } = ptyWith(operands);
    expect(rightCount(readState(say(""), undefined), truth)).toBeGreaterThan(50);
  });

  test("is one state, though it is given in three forms", () => {
    const { say, truth } = ptyWith(operands);
    const states = readStates(`$ stty; stty -g; stty -a\n${say("")}${say("-g")}${say("-a")}$ `, undefined);
    expect(states.map((state) => rightCount(state, truth))).toEqual([Object.keys(truth).length]);
  });

  testWith("strace").each([
    ["symbolic", [], 45],
    ["verbose", ["-v"], 65],
    ["numeric", ["-v", "-X", "raw"], 65],
  ])("is read from %s strace", (_name, options, least) => {
    const { pty, truth } = ptyWith(operands);
    const state = readState(program("strace", ...options, "-e", "ioctl", "stty", "-g")([], { pty }).stderr, undefined);
    expect([rightCount(state, truth) > least, state.notes, state.told]).toEqual([true, [], undefined]);
  });

  testWith("python3")("is read from Python's list", () => {
    const { pty, truth } = ptyWith(operands);
    const { stdout } = program("python3", "-c")(["import termios; print(termios.tcgetattr(0))"], { pty });
    expect(stated(stdout)).toEqual(truth);
  });
});

describe.each(["", "-a", "-g"])("the output of stty %s before and after", (style) => {
  test.each(["cat", "diff", "diff -u", "diff -U0", "diff -c", "diff -u $0 $1 | sed 's/^/> /' #"])(
    "is read from %s",
    (tool) => {
      const [before, after] = ["", "-onlcr -echoe -icanon"].map((operands) => ptyWith(operands));
      const { stdout } = sh([`${tool} $0 $1`, scratch(before.say(style)), scratch(after.say(style))]);
      const states = readStates(stdout, undefined);
      expect(states.map((state, side) => rightCount(state, [before, after][side].truth) >= 3)).toEqual([true, true]);
      const { status, stdout: json } = ttykit(["diff", "--json", "-"], { input: stdout });
      expect([status, JSON.parse(json).operands]).toEqual([1, ["-onlcr", "-icanon", "-echoe"]]);
    },
  );
});

test.each([
  [
    "old strace",
    "ioctl(4, TCGETS, {B300 -opost isig -icanon -echo ...}) = 0",
    { ospeed: 300, ispeed: 300, opost: 0, isig: 1, icanon: 0, echo: 0 },
  ],
  [
    "C that clears and sets",
    "t.c_lflag &= ~(ICANON | ECHO); // ISIG\nt.c_cflag |= CS8;\nt.c_cc[VMIN] = 5;\ncfsetospeed(&t, B50);",
    { ospeed: 50, min: 5, csize: 3, icanon: 0, echo: 0 },
  ],
  [
    "C with an if and an else",
    "t.c_cflag |= CREAD;\nif (odd) t.c_cflag |= PARODD | CREAD;\nelse t.c_cflag &= ~PARODD;\nt.c_lflag |= ECHO;",
    { cread: 1, echo: 1 },
  ],
  [
    "C with a switch, in a function",
    `int f(int n) { t.c_cc[VMIN] = 1; t.c_cc[VTIME] = 0; cfsetspeed(&t, B50); t.c_cflag |= CLOCAL | CSTOPB;
      switch (n) { case 1: t.c_cflag &= ~CSTOPB; break; default: t.c_cc[VMIN] = 2; cfsetspeed(&t, B75); } }`,
    { time: 0, clocal: 1 },
  ],
  ["C with an #ifdef", "t.c_lflag |= ISIG;\n#ifdef QUIET\nt.c_lflag &= ~ECHO;\n#endif", { isig: 1 }],
  ["C that is all in one branch", "I wonder if this works.\nif (ok) { t.c_lflag |= ISIG; }", { isig: 1 }],
  ["C in two functions", "void on() { t.c_lflag &= ~ECHO; }\nvoid off() { t.c_lflag |= ECHO; }", {}],
  [
    "C with arithmetic",
    "t.c_cc[VTIME] = 5 * 10; t.c_cc[VINTR] = 'C' & 0x1f; t.c_cc[VMIN] = 1; t.c_cc[VMIN] += 1; t.c_cc[VEOF] = 'd';",
    { intr: 3, eof: 100 },
  ],
  [
    "C that toggles a flag",
    "t.c_lflag |= ECHO; t.c_lflag ^= ECHO; t.c_iflag = IXON ^ IXOFF; t.c_oflag |= OPOST;",
    { opost: 1 },
  ],
  [
    "C that chooses within an expression",
    "t.c_cflag |= odd ? PARODD | PARENB : 0; cfsetspeed(&t, B50 + 1); t.c_oflag |= OPOST;",
    { opost: 1 },
  ],
  [
    "C that names the member again",
    "p->c_cflag = (p->c_cflag & ~CSIZE) | CS7; p->c_lflag = p->c_lflag & (~ECHO);",
    { csize: 2, echo: 0 },
  ],
  [
    "C that copies another's member",
    "b.c_lflag |= ISIG; b.c_lflag = a.c_lflag & ~ECHO; b.c_oflag |= OPOST;",
    { echo: 0, opost: 1 },
  ],
  ["C that sets half of a field", "t.c_cflag |= CS7 | CREAD;", { cread: 1 }],
  ["C with a macro of its own", "t.c_cflag = RATE | CLOCAL;", { clocal: 1 }],
  [
    "a command line",
    "$ sudo stty 300 erase '^H' -ixon </dev/ttya 2>&1 # slow",
    { ospeed: 300, ispeed: 300, erase: 8, ixon: 0 },
  ],
  ["operands alone", "  -icanon min 2\n", { icanon: 0, min: 2 }],
  ["a table's cells", "| flags | -icanon -echo |\n| more | -isig |", { icanon: 0, echo: 0, isig: 0 }],
])("%s states this and nothing else", (_name, text, settings) => {
  expect(stated(text)).toEqual(settings);
});

test("Python's list may be written as in a program, with hexadecimal and named speeds", () => {
  const slots = `[${"b'\\x03', ".repeat(32)}]]`;
  expect(stated(`[0x500, 0x5, 0xbd, 0x8a3b, termios.B9600, B9600, ${slots}`)).toEqual(
    stated(`[1280, 5, 189, 35387, 13, 13, ${slots}`),
  );
});

test("C statements on two variables are two states", () => {
  const states = readStates("before.c_lflag |= ECHO; after->c_lflag &= ~ECHO; cfsetospeed(&before, B50);", undefined);
  expect(states.map(({ settings }) => Object.fromEntries(settings))).toEqual([{ echo: 1, ospeed: 50 }, { echo: 0 }]);
});

test("gdb's two ways to print the characters agree", () => {
  const words = "$1 = {c_iflag = 1280, c_oflag = 5, c_cflag = 0xbf, c_lflag = 0105073, c_line = 0 '\\000',\n  c_cc = ";
  const arrays = [
    "{3, 0x1c, 127, 21, 4, 0, 1, 0, 17, 19, 26, 0, 18, 15, 23, 22, 0 <repeats 16 times>}",
    `"\\003\\034\\177\\025\\004\\000\\001\\000\\021\\023\\032\\000\\022\\017\\027\\026", '\\000' <repeats 15 times>`,
  ];
  for (const array of arrays)
    expect(stated(`${words}${array}, c_ispeed = 15, c_ospeed = 15}`)).toEqual({ ...ptyWith("").truth, line: 0 });
});

test.each([
  ["115200,8,n,1,-", "115200 8N1, no flow control"],
  ["9600,7,e,2,h", "9600 7E2, RTS/CTS"],
  ["9600,8,N,1", "9600 8N1"],
  ["9600,o,7,1", "9600 7O1"],
  ["9600-8-N-1", "9600 8N1"],
  ["9600 8N1", "9600 8N1"],
  ["9600,7,e", "9600 7E?"],
  ["19200 baud, 8M2, XON/XOFF", "19200 8M2, XON/XOFF"],
  ["9600n8", "9600 8N?"],
  ["38400e7r", "38400 7E?, RTS/CTS"],
])("%s is %s, as a state and as a preset", (notation, summary) => {
  const path = scratch();
  expect(summaryOf(meaningOf(readState(notation, undefined)))).toBe(summary);
  expect(ttykit(["line", "--sim", path, ...notation.split(" ")]).status).toBe(0);
  expect(ttykit(["explain", path]).stdout).toMatch(new RegExp(`^${summary.replace("?", "1")}.* raw`));
});

test("operands whose meaning differs between systems are left unknown, unless the system is told", () => {
  const { settings, notes, told } = readState("stty raw", undefined);
  expect([settings.get("icanon"), settings.has("csize"), told]).toEqual([0, false, "not at all"]);
  expect(notes[0]).toMatch(/the systems differ.*'csize'/);
  expect(stated("stty raw", "sunos").csize).toBe(3);
});

test("a state of no particular system is not taken to lack another system's settings", () => {
  const sunos = "2502:1805:bd:8a3b:3:1c:7f:15:4:0:0:0:11:13:1a:19:12:f:17:16:14:8";
  expect(ttykit(["diff", "9600 8N1", sunos]).status).toBe(0);
  expect(ttykit(["convert", "--to", "sunos", "9600 8N1"]).stdout).toBe(`${sunos}\n`);
});

test("diff says so when the two states of a file agree, and compares them with the terminal", () => {
  const { pty, say } = ptyWith("-echo");
  expect(ttykit(["diff", scratch(say("-g") + say("-g"))], { pty })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("agree"),
  });
});

test.each(["min = 1; ti", "min = 1; time = 0;\n", "-brkint ixa"])(
  "a brief report that stops at %j implies nothing",
  (end) => {
    expect(stated(`speed 9600 baud; line = 0;\n${end}`)).not.toHaveProperty("echo");
  },
);

test("AIX's save string is read on its own numbers", () => {
  const text = "3:1c:8:15:5:2:ff:11:13:1a:19:12:f:17:16:0:10400:c05:b01ad:200001:";
  expect([readState(text, undefined).system.name, stated(text)]).toMatchObject([
    "aix",
    {
      min: 5,
      time: 2,
      eol2: -1,
      ixoff: 1,
      ixon: 0,
      imaxbel: 1,
      tabdly: 3,
      csize: 2,
      parenb: 1,
      ospeed: 9600,
      ispeed: 2400,
      iexten: 1,
      icanon: 0,
    },
  ]);
});

test("a report with another system's words is not given a system for certain, and nothing is implied", () => {
  const { told, settings, notes } = readState(
    "speed 300 baud; -parity\nline = 1; old-swtch = ^@;\n-echo -echoe -echok\n",
    undefined,
  );
  expect([told, settings.has("isig"), notes.join()]).toEqual([
    "probably",
    false,
    expect.stringMatching(/'old-swtch'.*not known for certain/),
  ]);
});

test("a JSON error has the place at which JSON.parse gives up", () => {
  expect(() => readState('{"system": "linux",\n "modes": {"echo": tru}}', undefined)).toThrow(/line 2, column 20$/);
  const damaged = fc.tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.constantFrom(...'{}[],:"\\x-.e0 \t'));
  let compared = 0;
  const check = ([json, at, extra]) => {
    const text = `${json.slice(0, at % json.length)}${extra}${json.slice(at % json.length)}`;
    try {
      JSON.parse(text);
    } catch ({ message }) {
      const position = /at position (\d+)/.exec(message)?.[1];
      // V8 points into a misspelt word, and we point at its start.
      if (position === undefined || /[a-z]$/.test(text.slice(0, position))) return;
      compared++;
      expect(placeOfFault(text)).toMatch(new RegExp(`^line 1, column ${Number(position) + 1}\\b`));
    }
  };
  fc.assert(fc.property(damaged, check), { numRuns: 500 });
  expect(compared).toBeGreaterThan(100);
});
