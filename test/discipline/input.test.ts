// Expected values are those of SunOS termio(7I), HP-UX termio(7), Berkeley's termios(4P) and AIX's sgtty.h.
import { bench, bytes, drainReads, watched } from "../support/simulated.ts";

test.each([
  // system, behaviour, operands, typed, reads, screen
  ["sunos", "erase wipes the last character", "", "ab\x7fc\r", ["ac\n"], "ab\b \bc\r\n"],
  [
    "sunos",
    "erase2 erases too, and neither passes the line's start",
    "erase2 ^h",
    "a\b\b\x7fb\n",
    ["b\n"],
    "a\b \bb\r\n",
  ],
  ["sunos", "without echoe the erase character is echoed", "-echoe", "ab\x7f\n", ["a\n"], "ab\x7f\r\n"],
  [
    "sunos",
    "werase takes trailing blanks and a word",
    "",
    "a b.c  \x17d\n",
    ["a d\n"],
    `a b.c  ${"\b \b".repeat(5)}d\r\n`,
  ],
  ["sunos", "kill is echoed, with a newline", "", "ab\x15c\n", ["c\n"], "ab\x15\r\nc\r\n"],
  ["sunos", "echoke wipes the line", "echoke", "ab\x15c\n", ["c\n"], "ab\b \b\b \bc\r\n"],
  ["sunos", "echoprt prints what is erased", "echoprt", "abc\x7f\x7fd\n", ["ad\n"], "abc\\cb/d\r\n"],
  [
    "sunos",
    "a backslash escapes erase, kill and eof",
    "",
    "a\\\x7f\\\x15\\\x04\\b\n",
    ["a\x7f\x15\x04\\b\n"],
    "a\\\x7f\\\x15\\\x04\\b\r\n",
  ],
  ["sunos", "a newline cannot be escaped", "", "a\\\n", ["a\\\n"], "a\\\r\n"],
  ["sunos", "eof passes a line on, and alone ends the input", "", "ab\x04\x04", ["ab", ""], "ab"],
  ["sunos", "eol and eol2 end a line that erase cannot pass", "eol ; eol2 :", "a;\x7fb:", ["a;", "b:"], "a;b:"],
  ["sunos", "lnext takes the next character literally", "", "\x16\x03\x16\x16\n", ["\x03\x16\n"], "^\b\x03^\b\x16\r\n"],
  ["sunos", "rprnt retypes all unread input", "", "a\nb\x12", ["a\n"], "a\r\nb\x12\r\na\r\nb"],
  ["sunos", "without echo rprnt prints nothing", "-echo", "a\x12\n", ["a\n"], ""],
  ["sunos", "echonl echoes only the newline", "-echo echonl", "a\n", ["a\n"], "\r\n"],
  [
    "sunos",
    "echoctl leaves tab, BS, CR and start plain",
    "echoctl -icrnl -ixon erase2 undef",
    "\x01\t\b\r\x11\x16\x7f",
    [],
    "^A\t\b\r\x11^\b^?",
  ],
  ["sunos", "a caret pair is wiped whole", "echoctl", "\x01\x7f\n", ["\n"], "^A\b \b\b \b\r\n"],
  ["sunos", "an erased tab is backed over", "", "ab\t\x7f", [], `ab\t${"\b".repeat(6)}`],
  [
    "sunos",
    "without iexten the extended characters are ordinary",
    "echoctl echoke -iexten",
    "a\x17\x12\x16\x0f\n",
    ["a\x17\x12\x16\x0f\n"],
    "a\x17\x12\x16\x0f\r\n",
  ],
  ["sunos", "swtch is dropped", "swtch ^x -echo", "a\x18b\n", ["ab\n"], ""],
  ["sunos", "input is stripped, lowered and mapped", "istrip iuclc inlcr -icrnl -echo", "\xc1\nB\x04", ["a\rb"], ""],
  ["sunos", "igncr drops carriage returns", "igncr -echo", "a\rb\n", ["ab\n"], ""],
  [
    "sunos",
    "lcase reads its escapes",
    "lcase",
    "\\A\\\\N\\\\\\N\\'\\!\\^\\(\\)\n",
    ["A\\n\\N`|~{}\n"],
    "\\A\\\\N\\\\\\N\\'\\!\\^\\(\\)\r\n",
  ],
  ["sunos", "parmrk doubles a valid 0377", "parmrk -echo", "\xff\n", ["\xff\xff\n"], ""],
  ["sunos", "without cread nothing comes in", "-cread", "a\n", [], ""],
  ["sunos", "cs7 drops the eighth bit", "cs7 -echo", "\xe1\n", ["a\n"], ""],
  [
    "hpux",
    "# erases, @ kills, and a backslash escapes them",
    "erase # kill @ -echoe",
    "ab#c@de\\#\\@\n",
    ["de#@\n"],
    "ab#c@\r\nde\\#\\@\r\n",
  ],
  ["hpux", "echoe without echo sends space and backspace", "-echo", "ab\x7f\n", ["a\n"], " \b"],
  ["hpux", "swtch is ordinary, and NUL can end a line", "eol ^@ swtch ^x -echo", "a\x18\x00", ["a\x18\x00"], ""],
  [
    "bsd43",
    "quote does not escape werase, and a backslash escapes nothing",
    "quote % -echo",
    "a%\x7f%\x15%\x17b\\\x7f\n",
    ["b\n"],
    "",
  ],
  ["bsd43", "quote escapes erase and kill, but not eof", "quote % -echo", "a%\x7f%\x15%b%\x04", ["a\x7f\x15%b%"], ""],
  ["bsd43", "echoe without echocrt only moves back", "-echocrt", "ab\x7f", [], "ab\b"],
  ["bsd43", "without iexten werase works and lnext does not", "-iexten -echo", "a b\x17\x16\n", ["a \x16\n"], ""],
  ["bsd43", "a start that equals stop first stops", "start ^s", "\x13a", [], ""],
  ["bsd43", "a start that equals stop then starts", "start ^s", "\x13a\x13", [], "a"],
  ["bsd43", "lnext works without icanon", "-icanon -echo", "\x16\x03\x7f", ["\x03\x7f"], ""],
  ["macos", "altwerase takes the last character and the run before it", "altwerase -echo", "a/b-\x17\n", ["a/\n"], ""],
  ["macos", "iutf8 erases a whole character", "iutf8", "\xc3\xa9\x7f\n", ["\n"], "\xc3\xa9\b \b\r\n"],
  [
    "sunos",
    "kill wipes an escape with the character that it escaped",
    "echoke echoctl",
    "a\\\x7f\x15",
    [],
    `a\\^?${"\b \b".repeat(4)}`,
  ],
  ["sunos", "xcase wipes only what was echoed", "xcase", "A\x7f", [], "A\b \b"],
  [
    "sunos",
    "a tab after an echoed backspace is backed over exactly",
    "erase2 undef",
    "ab\b\t\x7f",
    [],
    `ab\b\t${"\b".repeat(7)}`,
  ],
  ["sunos", "echoprt's run stays open until the next character", "echoprt", "a\x7fb", [], "a\\a/b"],
  ["hpux", "an erased tab gets backspace, space, backspace", "", "a\t\x7f", [], "a\t\b \b"],
  ["bsd43", "echonl works without icanon", "-icanon -echo echonl", "a\n", ["a\n"], "\r\n"],
  ["freebsd", "altwerase stops at each change of class", "altwerase -echo", "a /b-\x17\x17\x17\x17\n", ["\n"], ""],
  [
    "freebsd",
    "kill ignores echok and echoke, and a space is only backed over",
    "-echok echoctl",
    "a \x01\x15",
    [],
    "a ^A\b\b  \b\b\b\b \b",
  ],
  [
    "freebsd",
    "eol2 and dsusp are ordinary, CR is plain, and rprnt shows one line",
    "echoctl -icrnl eol2 ;",
    "a\n\r;\x19\x12",
    ["a\n"],
    "a\r\n\r;^Y^R\r\n\r;^Y",
  ],
  ["freebsd", "without echoe lnext is echoed", "-echoe echoctl", "\x16a", [], "^Va"],
  ["macos", "echoe beats echoprt", "echoprt", "a\x7f", [], "a\b \b"],
  ["macos", "status is swallowed without isig", "-isig -echo", "a\x14\n", ["a\n"], ""],
  ["macos", "eol2 needs iexten", "-iexten -echo eol2 ;", "a;\n", ["a;\n"], ""],
  ["macos", "a backslash escapes nothing, and eof is echoed", "echoctl", "\\\x7f\x04", [""], "\\\b \b^D\b\b"],
])("%s: %s", async (system, _, operands, typed, reads, screen) => {
  const { line, screen: shown } = bench(system, operands);
  line.type(bytes(typed));
  expect([await drainReads(line), shown()]).toEqual([reads, screen]);
});

test("a read takes at most a line, and any part of one without loss", async () => {
  const { line } = bench("sunos");
  line.type("abc\nd\n");
  expect([
    `${await line.read(2)}`,
    await line.ioctl("FIONREAD"),
    `${await line.read(9)}`,
    `${await line.read(9)}`,
  ]).toEqual(["ab", 4, "c\n", "d\n"]);
});

test("input that output has fouled is retyped at an erase, and pendin retypes it at the next key", async () => {
  const { line, screen } = bench("sunos");
  line.type("abc");
  await line.write("!");
  line.type("\x7f");
  expect(screen()).toBe("abc!\x12\r\nab");
  line.apply("pendin");
  line.type("d");
  expect([screen(), line.get().modes.pendin]).toEqual(["\r\nabd", false]);
});

test.each([
  ["sunos", ["ab"]],
  ["macos", ["a\n"]],
])("on %s, unread input crosses into canonical mode as its system has it", async (system, reads) => {
  const { line } = bench(system, "-icanon min 1");
  line.type("ab");
  line.apply("icanon");
  if (system === "macos") line.type("\x7f\n");
  expect(await drainReads(line)).toEqual(reads);
});

describe("line errors", () => {
  test.each([
    ["ignbrk drops a break", "sunos", "ignbrk", "break", "ab", []],
    ["brkint flushes and interrupts", "sunos", "brkint", "break", "b", ["SIGINT"]],
    ["a break otherwise reads as NUL", "sunos", "-brkint", "break", "a\0b", []],
    ["parmrk marks a break", "sunos", "-brkint parmrk", "break", "a\xff\0\0b", []],
    ["Berkeley never marks a break", "bsd43", "-brkint parmrk", "break", "a\0b", []],
    ["a parity error reads as NUL", "hpux", "inpck", "parity", "a\0b", []],
    ["a marked byte is not stripped", "hpux", "inpck parmrk istrip", "parity", "a\xff\0\xe1b", []],
    ["ignpar outranks parmrk", "hpux", "inpck ignpar parmrk", "parity", "ab", []],
    ["without inpck parity is not checked", "hpux", "-inpck", "parity", "a\xe1b", []],
    ["a framing error counts without inpck", "hpux", "-inpck", "framing", "a\0b", []],
    ["Linux needs inpck for a framing error too", "linux", "-inpck", "framing", "a\xe1b", []],
    ["par1 skips the parity check", "bsd43", "inpck parenb par1", "parity", "a\xe1b", []],
    ["par0 needs iexten", "bsd43", "inpck parenb par0 -iexten", "parity", "a\0b", []],
  ])("%s (%s)", async (_name, system, operands, error, read, signals) => {
    const { line, names } = bench(system, `-icanon min 1 ${operands}`);
    line.type("a");
    if (error === "break") line.typeBreak();
    else line.typeDamaged(0xe1, error);
    line.type("b");
    expect([await drainReads(line), names()]).toEqual([[read], signals]);
  });
});

describe.each([
  ["sunos", 2048],
  ["hpux", 512],
  ["bsd43", 1024],
])("a full queue on %s", (system, limit) => {
  test("is thrown away without notice", async () => {
    const { line, screen } = bench(system, "-echo");
    line.type(`${"a".repeat(limit)}bc\n`);
    expect([await drainReads(line), screen()]).toEqual([["c\n"], ""]);
  });

  test("with imaxbel rings the bell and is not disturbed", async () => {
    const { line, screen } = bench(system, "-echo imaxbel");
    line.type(`${"a".repeat(limit)}bc\n`);
    expect([await drainReads(line), screen()]).toEqual([[`${"a".repeat(limit)}\n`], "\x07\x07"]);
  });
});

test("in Berkeley's raw mode an overflow discards the output too", async () => {
  const { line } = bench("bsd43", "raw -echo");
  await line.ioctl("TCXONC", 0);
  await line.write("held");
  line.type("a".repeat(1025));
  expect([await line.ioctl("TIOCOUTQ"), await line.ioctl("TIONREAD")]).toEqual([0, 0]);
});

describe.each(["sunos", "hpux", "bsd43", "linux"])("MIN and TIME on %s", (system) => {
  test("A: the timer starts at the first byte, and again at each", async () => {
    const { line, clock } = bench(system, "-icanon min 3 time 5");
    const read = watched(line.read());
    await clock.run(9000);
    line.type("a");
    await clock.run(499);
    line.type("b");
    await clock.run(499);
    expect(read.value).toBe("pending");
    await clock.run(1);
    expect(read.value).toBe("ab");
  });

  test("B: only MIN counts, and it is a minimum, not a record length", async () => {
    const { line, clock } = bench(system, "-icanon min 10 time 0");
    const read = watched(line.read(20));
    line.type("x".repeat(9));
    await clock.run();
    expect(read.value).toBe("pending");
    line.type("x".repeat(16));
    await clock.run();
    expect(read.value).toHaveLength(20);
  });

  test("C: the timer starts with the read, and one byte is enough", async () => {
    const { line, clock } = bench(system, "-icanon min 0 time 2");
    const [first, second] = [watched(line.read()), watched(line.read())];
    await clock.run(199);
    expect(first.value).toBe("pending");
    await clock.run(1);
    line.type("a");
    await clock.run(0);
    expect([first.value, second.value]).toEqual(["", "a"]);
  });

  test("D: the read returns at once with what there is", async () => {
    const { line } = bench(system, "-icanon min 0 time 0");
    line.type("ab");
    expect([`${await line.read()}`, `${await line.read()}`]).toEqual(["ab", ""]);
  });
});

test("on SunOS, what a short read leaves behind satisfies the next at once", async () => {
  const { line } = bench("sunos", "-icanon min 5 time 9");
  line.type("abcdef");
  expect([`${await line.read(5)}`, `${await line.read(5)}`]).toEqual(["abcde", "f"]);
});

test("on HP-UX, O_NDELAY reads nothing where non-blocking I/O fails, and outranks it", async () => {
  const { line } = bench("hpux", "-icanon min 9");
  const process = { pid: 2, group: 1, session: 1 };
  const [noDelay, plain] = [await line.open(process, { noDelay: true }), await line.open(process)];
  expect(await plain.ioctl("FIOGNBIO")).toBe(0);
  for (const handle of [noDelay, plain]) await handle.ioctl("FIOSNBIO", 1);
  expect([await plain.ioctl("FIOGNBIO"), `${await noDelay.read()}`]).toEqual([1, ""]);
  await expect(plain.read()).rejects.toMatchObject({ code: "EAGAIN" });
  line.type("ab");
  expect(`${await plain.read()}`).toBe("ab");
});
