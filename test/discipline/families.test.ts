// One case for each rule in docs/reference/line-editing.md. The values follow from the kernels' sources.
import fc from "fast-check";
import { bench, bytes, drainReads, text } from "../support/simulated.ts";

/** A step is keys, "$ operands", "> output" or "< size of a read". Gives all reads, the screen and the signals. */
async function play(
  system,
  operands,
  steps,
  type = (line, keys) => [...keys].forEach((key) => void line.type(bytes(key))),
) {
  const { line, screen, names } = bench(system, `echoctl ${operands}`);
  const reads = [];
  for (const step of steps) {
    const [kind, rest] = [step.slice(0, 2), step.slice(2)];
    if (kind === "$ ") line.apply(rest);
    else if (kind === "> ") await line.write(bytes(rest));
    else if (kind === "< ") reads.push(text(await line.read(Number(rest))));
    else type(line, step);
  }
  return { reads: [...reads, ...(await drainReads(line))], screen: screen(), signals: names() };
}

const WIPE = "\b \b";
const check = (system) => async (_rule, operands, steps, expected) =>
  expect(await play(system, operands, steps)).toMatchObject(expected);

describe.each(["freebsd", "macos"])("on %s", (system) => {
  test.each([
    ["eof can be read after -icanon", "", ["a\x04", "$ -icanon"], { reads: ["a\x04"] }],
    ["a read judges by the eof of its time", "", ["a\x04b\n", "$ eof b"], { reads: ["a\x04", "\n"] }],
    ["lnext outlasts a change of icanon", "", ["\x16", "$ -icanon", "\x03"], { reads: ["\x03"], signals: [] }],
    ["-ixon does not resume output", "", ["\x13", "> x", "$ -ixon"], { screen: "" }],
    ["each UTF-8 byte takes a column", "iutf8 tab3", ["> \xc3\xa9\t"], { screen: "\xc3\xa9      " }],
    [
      "without opost each written byte takes one",
      "-opost",
      ["> \n\n", "$ opost tab3", "> \t"],
      { screen: "\n\n      " },
    ],
    ["flushed output has moved the column", "tab3", ["\x13", "> abc", "\x03\x11", "> \t"], { screen: "^C   " }],
  ])("%s", check(system));
});

test.each([
  ["a new eol finishes a pending line", "", ["a;b", "$ eol ;"], { reads: ["a;"] }],
  ["flusho hides echo, but not wiping", "", ["ab", "$ flusho", "c\x7f"], { screen: `ab${WIPE}` }],
  ["discard is read too", "-echo", ["\x0f\n"], { reads: ["\x0f\n"] }],
  ["a signal ends flusho after its own echo", "flusho", ["\x03", "> x"], { screen: "x" }],
  ["status resumes output", "", ["\x13", "> x", "\x14"], { screen: "x", signals: ["SIGINFO"] }],
  ["under ixany a key that is start and stop stops again", "ixany start ^s", ["\x13", "> x", "\x13"], { screen: "" }],
  ["eof is backed over without icanon too", "-icanon", ["\x04"], { screen: "^D\b\b" }],
  ["without opost CR is shown as ^M", "-opost -icrnl", ["\r"], { screen: "^M" }],
  ["a bare control character takes a column", "-echoctl tab3", ["\x01\t"], { screen: "\x01       " }],
  ["an erase retypes at the column of the last write", "", ["ab", "> x", "\x7f"], { screen: "abx^R\r\na" }],
  ["a tab is backed over at least once", "-opost", ["a\t\x7f"], { screen: "a\t\b" }],
  ["a literal tab is wiped as ^I", "", ["\x16\t\x7f"], { screen: "^\b^I\b\b  \b\b" }],
  ["the newline of a reprint obeys echonl", "-echo echonl", ["a\x12"], { screen: "\r\n" }],
  ["without icanon a reprint shows no input", "-icanon", ["a\x0f"], { screen: "a^O^R\r\n" }],
  ["for altwerase the underscore is no letter", "altwerase", ["a_b\x17\n"], { reads: ["a_\n"] }],
  [
    "iutf8 wipes a wide character twice",
    "iutf8",
    ["\xe4\xb8\xad\x7f\n"],
    { screen: "\xe4\xb8\xad\b\b  \b\b\r\n", reads: ["\n"] },
  ],
  ["and a combining mark not at all", "iutf8", ["e\xcc\x81\x7f\n"], { screen: "e\xcc\x81\r\n", reads: ["e\n"] }],
  ["a malformed character loses one byte", "iutf8", ["\xe4\xb8\x7f\n"], { reads: ["\xe4\n"] }],
  ["without echo iutf8 erases one byte", "iutf8 -echo", ["\xc3\xa9\x7f\n"], { reads: ["\xc3\n"] }],
  [
    "a wholly raw line skips echonl and marks",
    "raw -echo -iexten echonl parmrk ignpar ignbrk",
    ["\n\xff"],
    { screen: "", reads: ["\n\xff"] },
  ],
  ["the CR of ocrnl returns the column", "ocrnl tab3", ["> ab\r\t"], { screen: "ab\n        " }],
])("on freebsd %s", check("freebsd"));

test.each([
  [
    "icanon takes pending input in again",
    "-icanon",
    ["ab\x7f", "$ icanon", "\n"],
    { screen: `ab^?ab${WIPE}\r\n`, reads: ["a\n"] },
  ],
  [
    "with its signals",
    "-icanon -isig",
    ["a\x03b", "$ icanon isig", "\n"],
    { screen: "a^Cb^Cb\r\n", signals: ["SIGINT"] },
  ],
  ["pendin does so at a read", "", ["ab", "$ pendin"], { screen: "abab" }],
  ["dsusp signals in the read before it", "", ["a\x19b\n", "< 9"], { reads: ["a", "b\n"], signals: ["SIGTSTP"] }],
  ["a read that is filled before eof leaves an empty one", "", ["ab\x04", "< 2"], { reads: ["ab", ""] }],
  ["a retype shows an unread eof", "", ["a\x04\x12"], { screen: "a^D\b\b^R\r\na^D" }],
  ["and sends its newline without echo", "-echo", ["a\x12"], { screen: "\r\n" }],
  ["and leaves echoprt's slash out", "-echoe echoprt", ["a\x7f\x12b"], { screen: "a\\a^R\r\nb" }],
  ["the newline of a kill obeys echonl", "-echo echonl", ["a\x15"], { screen: "\r\n" }],
  ["without opost eof is not backed over", "-opost", ["\x04"], { screen: "^D" }],
  ["a printable eof is backed over once", "eof x", ["x"], { screen: "x\b" }],
  ["a tab after output counts from where typing resumed", "", ["a", "> xy", "\t\x7f"], { screen: "axy\t\b\b\b\b" }],
  ["a literal blank ends no word", "", ["a\x16 b\x17\n"], { reads: ["\n"] }],
  ["high bytes are letters", "altwerase", ["-\xe9ab\x17\n"], { reads: ["-\n"] }],
  ["a flush resumes output", "", ["\x13\x03", "> x"], { screen: "^Cx" }],
  ["where start is stop, any key resumes", "start ^s", ["\x13", "> x", "a"], { screen: "xa" }],
  ["but not an ignored CR", "ixany igncr", ["\x13", "> x", "\r"], { screen: "" }],
  [
    "an erased character is printed byte by byte",
    "iutf8 -echoe echoprt",
    ["\xc3\xa9\x7f"],
    { screen: "\xc3\xa9\\\xa9\xc3" },
  ],
  ["a literal 0377 is not doubled", "parmrk", ["\x16\xff\xff\n"], { reads: ["\xff\xff\xff\n"] }],
  ["ocrnl overrides onocr", "ocrnl onocr", ["> \r"], { screen: "\n" }],
  ["flusho hides the caret of lnext", "flusho", ["\x16"], { screen: "" }],
])("on macos %s", check("macos"));

test.each([
  [
    "without echoe each erased byte echoes the erase character",
    "-echoe echoke",
    ["ab\x17c\x15"],
    { screen: "ab^?^?c^?" },
  ],
  [
    "a retype is announced, and wiping goes on after it",
    "",
    ["abc", "> x", "\x17"],
    { screen: `abcx^R\r\nab${WIPE}${WIPE}` },
  ],
  ["a tab after output is not wiped", "", ["ab", "> x", "\t\x7f"], { screen: "abx\t^R\r\nab" }],
  ["a tab is backed over from the present column", "noflsh", ["abc\t\x03\x7f"], { screen: `abc\t^C${"\b".repeat(7)}` }],
  ["without opost it is not", "-opost", ["a\t\x7f"], { screen: "a\t" }],
  ["a literal newline is wiped as two columns", "", ["\x16\n\x7f"], { screen: `^\b\r\n${WIPE}${WIPE}` }],
  ["lnext shows its caret without echoctl, and stops iuclc", "-echoctl iuclc", ["\x16A\n"], { screen: "^\bA\r\n" }],
  ["discard retypes the line", "", ["a\x0f"], { screen: "a^O^R\r\na" }],
  [
    "discard acts on a wholly raw line, as the manual says",
    "raw -echo iexten",
    ["\x0f", "> x"],
    { screen: "", reads: [] },
  ],
  ["swtch wins over susp", "swtch ^z", ["\x1a"], { signals: [] }],
  ["ocrnl overrides onocr", "ocrnl onocr", ["> \r"], { screen: "\n" }],
  ["finished lines stay apart after -icanon", "", ["a\n\x04b", "$ -icanon min 1"], { reads: ["a\n", "", "b"] }],
  [
    "each MIN keys become a line, and the rest is edited",
    "-icanon min 2",
    ["abcde", "$ icanon eof ^d", "\x7f\n"],
    { reads: ["ab", "cd", "\n"] },
  ],
])("on sunos %s", check("sunos"));

test("on 4.3BSD the start character ends a discard too", async () => {
  expect((await play("bsd43", "-echo", ["\x0f", "> a", "\x11", "> b"])).screen).toBe("b");
});

test.each(["freebsd", "macos", "sunos"])("on %s, runs of keys act as the same keys one by one", async (system) => {
  const keys = fc.string({ unit: fc.constantFrom(..."abc \t\n\x7f\x17\x15\x12\x16\x04\x01\xc3\xa9") });
  const modes = fc.subarray(["-echo", "-echoe", "echoprt", "echoke", "-opost", "tab3", "-echoctl", "echonl"]);
  const steps = fc.array(fc.oneof(keys, fc.constant("> out")));
  await fc.assert(
    fc.asyncProperty(modes, steps, async (operands, all) => {
      const together = await play(system, operands.join(" "), all, (line, run) => line.type(bytes(run)));
      expect(together).toEqual(await play(system, operands.join(" "), all));
    }),
  );
});

test("HP-UX ignores an impossible speed code, and keeps the rest of the change", async () => {
  const { line } = bench("hpux");
  for (const [get, set] of [
    ["TCGETA", "TCSETA"],
    ["TCGETS", "TCSETS"],
  ]) {
    const before = await line.ioctl(get);
    await line.ioctl(set, { ...before, cflag: ((before.cflag & ~0o37) | 0o30) ^ 0o200 });
    expect([(await line.ioctl(get)).cflag, line.get().ospeed]).toEqual([before.cflag ^ 0o200, 9600]);
  }
});

test("on HP-UX a process whose group is 0 is not in the background", async () => {
  const { line, names } = bench("hpux", "tostop");
  const handle = await line.open({ pid: 2, group: 0, session: 1 });
  line.type("a\n");
  expect([`${await handle.read()}`, await handle.write("b"), names()]).toEqual(["a\n", 1, []]);
});

test("in AIX's sgtty, B0 as the input speed drops DTR", async () => {
  const { line } = bench("bsd43", "clocal");
  const before = line.modem.dtr;
  await line.ioctl("TIOCSETP", { ...(await line.ioctl("TIOCGETP")), ispeed: 0 });
  expect([before, line.modem.dtr]).toEqual([true, false]);
});
