// Output, pacing, flow control and the null modem. Expected values are the manuals'.
import { nullModem, VirtualClock } from "../../src/index.ts";
import { bench, bytes, drainReads, watched } from "../support/simulated.ts";

test.each([
  ["without opost nothing is mapped", "sunos", "-opost olcuc tab3", "a\t\n", "a\t\n"],
  ["olcuc makes capitals", "sunos", "olcuc", "aB\n", "AB\r\n"],
  ["ocrnl turns a return into a newline", "sunos", "ocrnl -onlcr", "a\r\n", "a\n\n"],
  ["onocr drops a return in the first column", "sunos", "onocr", "\ra\r\r\n", "a\r\n"],
  [
    "tab3 expands tabs by the column, which a bare newline keeps",
    "sunos",
    "-onlcr tab3",
    "abc\n\td\b\t",
    `abc\n${" ".repeat(5)}d\b${" ".repeat(8)}`,
  ],
  ["onlret makes a newline reset the column", "sunos", "-onlcr onlret tab3", "abc\n\t", `abc\n${" ".repeat(8)}`],
  [
    "lcase escapes capitals and the characters that such terminals lack",
    "sunos",
    "lcase",
    "aB`|~{}\\",
    "A\\B\\'\\!\\^\\(\\)\\\\",
  ],
  ["xcase needs icanon", "sunos", "xcase -icanon", "B", "B"],
  ["ofill sends NULs in place of delays", "sunos", "ofill nl1 cr2", "\n", "\r\0\0\0\0\n\0\0"],
  ["ofdel makes the fill DEL", "hpux", "ofill ofdel cr1 tab2 bs1", "\r\t\b", "\r\x7f\x7f\t\x7f\x7f\b\x7f"],
  ["with onlret a newline takes the return's delay", "hpux", "ofill -onlcr onlret nl1 cr2", "\n", "\n\0\0\0\0"],
  ["a delay with no stated fill gets as many as take its time", "hpux", "ofill cr3 300", "\r", "\r\0\0\0\0\0"],
  ["tilde becomes a backquote, and canonical mode drops Ctrl-D", "bsd43", "tilde", "a~\x04", "a`"],
  ["Ctrl-D is sent outside canonical mode", "bsd43", "-icanon", "\x04", "\x04"],
  ["Berkeley's lcase leaves the backslash single", "bsd43", "lcase", "B\\", "\\B\\"],
  ["onoeot drops Ctrl-D", "freebsd", "onoeot", "a\x04", "a"],
  ["seven bits lose the eighth", "sunos", "cs7", "\xe1", "a"],
])("%s (%s)", async (_name, system, operands, written, sent) => {
  const { line, screen } = bench(system, operands);
  await line.write(bytes(written));
  expect(screen()).toBe(sent);
});

test.each([
  // At 1000 bits a second, a bit takes a millisecond.
  ["8N1 takes ten bits a character", "macos", "1000", "ab", 20],
  ["parity and a second stop bit take a bit each", "macos", "1000 cs7 parenb cstopb", "ab", 22],
  ["cstopb110 adds a stop bit at 110 baud", "bsd43", "110 cstopb110", "a", 100],
  ["nl1 pauses for 100 ms", "sunos", "50 nl1 -onlcr", "\n", 200 + 100],
  ["cr2 pauses for 100 ms", "sunos", "50 cr2", "\r", 200 + 100],
  ["cr3 pauses for 150 ms", "sunos", "50 cr3", "\r", 200 + 150],
  ["cr1 pauses by the column", "sunos", "50 cr1", "abc\r", 800 + 6],
  ["tab2 and bs1 add up", "hpux", "50 tab2 bs1", "\t\b", 400 + 100 + 50],
  ["vt1 and ff1 pause for two seconds each", "hpux", "50 vt1 ff1", "\v\f", 400 + 4000],
  ["Berkeley's cr1 and nl2 both act on a newline", "bsd43", "900 cs7 cr1 nl2", "\n", 20 + 80 + 100],
  ["Berkeley's bs1 is no delay", "bsd43", "900 cs7 cr2 bs1", "\r\b", 20 + 160],
  ["Berkeley has no delays with eight bits", "bsd43", "1000 cr2", "\r", 10],
  ["Linux has neither delays nor fill", "linux", "1000 cr2 ofill", "\r", 10],
])("%s (%s)", async (_name, system, operands, written, milliseconds) => {
  const { line, clock } = bench(system, operands, { paced: true });
  await line.write(written);
  const drained = line.ioctl("TCSBRK", 1).then(() => clock.now());
  await clock.run();
  expect(await drained).toBeCloseTo(milliseconds);
});

test("a writer is suspended at the queue's limit, and resumed when it has drained to a threshold", async () => {
  const { line, clock, screen } = bench("macos", "1000000", { paced: true });
  const write = watched(line.write("x".repeat(20000)));
  await clock.run(120);
  expect([write.value, screen().length]).toEqual(["pending", 12000]);
  await clock.run(5);
  expect(write.value).toBe(20000);
  await line.ioctl("TCXONC", 0);
  await line.ioctl("FIONBIO", 1);
  expect(await line.write("x".repeat(20000))).toBeLessThan(20000);
  await expect(line.write("x")).rejects.toMatchObject({ code: "EAGAIN" });
});

describe("character flow control", () => {
  test.each([
    ["", "a", ""],
    ["", "\x11", "out"],
    ["ixany", "a", "out"],
  ])("after the stop character with %j, %j leaves %j", async (operands, key, shown) => {
    const { line, screen } = bench("sunos", `-echo ${operands}`);
    line.type("\x13\x13");
    await line.write("out");
    line.type(key);
    expect(screen()).toBe(shown);
  });

  test("HP-UX sends stop above 180 and start below 60", async () => {
    const { line, screen } = bench("hpux", "-icanon min 1 -echo ixoff");
    line.type("x".repeat(180));
    expect(screen()).toBe("");
    line.type("x");
    await line.read(121);
    expect(screen()).toBe("\x13");
    await line.read(1);
    expect(screen()).toBe("\x11");
  });

  test("ixoff is ignored while there is no whole line to read", async () => {
    const { line, screen } = bench("hpux", "-echo ixoff");
    line.type("x".repeat(200));
    expect(screen()).toBe("");
    line.type(`\n${"y".repeat(200)}`);
    expect(screen()).toBe("\x13");
    await line.read();
    expect(screen()).toBe("\x11");
  });

  test("ienqak sends ENQ after 80 characters, and waits for ACK or five seconds", async () => {
    const { line, clock, screen } = bench("hpux", "ienqak -echo -icanon min 1");
    const block = "x".repeat(80);
    await line.write(`${block}${block}!`);
    expect(screen()).toBe(`${block}\x05`);
    line.type("\x06");
    clock.advance(4999);
    expect(screen()).toBe(`${block}\x05`);
    clock.advance(1);
    line.type("\x06");
    expect([screen(), await drainReads(line)]).toEqual(["!", ["\x06"]]);
  });

  test.each([79, 80, 81])("a stop character that is due during byte %i is sent as well as ENQ", async (sent) => {
    const { line, clock, screen } = bench("hpux", "ienqak", { paced: true });
    await line.write("x".repeat(81));
    // At 9600 baud a character takes 1.04 ms.
    clock.advance((sent - 0.5) * (10 / 9.6));
    await line.ioctl("TCXONC", 2);
    clock.advance(100);
    expect([...screen().replaceAll("x", "")].sort()).toEqual(["\x05", "\x13"]);
  });

  test("discard throws output away until it is typed again, other input comes, or the program clears it", async () => {
    for (const end of [(line) => line.type("\x0f"), (line) => line.type("a"), (line) => line.apply("-flusho")]) {
      const { line, screen } = bench("sunos", "-echo");
      line.type("\x0f");
      expect([await line.write("lost"), line.get().modes.flusho]).toEqual([4, true]);
      end(line);
      await line.write("kept");
      expect(screen()).toBe("kept");
    }
  });
});

describe("hardware flow control", () => {
  test.each([
    ["sunos", "crtscts", "cts"],
    ["sunos", "ctsxon", "cts"],
    ["sunos", "cdxon", "cd"],
    ["bsd43", "mdmbuf", "cd"],
    ["macos", "dsrflow", "dsr"],
  ])("%s %s: output waits for %s", async (system, mode, signal) => {
    const { line, screen, names } = bench(system, mode);
    line.setModem({ [signal]: false });
    await line.write("a");
    expect(screen()).toBe("");
    line.setModem({ [signal]: true });
    expect([screen(), names()]).toEqual(["a", []]);
  });

  test.each([
    ["crtsxoff", { rts: false, dtr: true }],
    ["rtsxoff", { rts: false, dtr: true }],
    ["dtrxoff", { rts: true, dtr: false }],
    ["ctsflow", { rts: true, dtr: true }],
    ["isxoff tsetcrbrg", { transmitClock: 0 }],
  ])("sunos %s holds the sender back by its own wire", async (mode, full) => {
    const { line } = bench("sunos", `-icanon min 1 -echo ${mode}`);
    const before = line.modem;
    line.type("x".repeat(2000));
    expect(line.modem).toMatchObject(full);
    await line.read();
    expect(line.modem).toEqual(before);
  });

  test("an external transmit clock sets the pace, and without it nothing is sent", async () => {
    const { line, clock, screen } = bench("sunos", "xctset", { paced: true });
    await line.write("ab");
    await clock.run();
    line.setModem({ transmitClock: 100 });
    await clock.run(100);
    expect(screen()).toBe("a");
  });
});

describe("a null modem", () => {
  function pair(system, first, second) {
    const clock = new VirtualClock();
    const [a, b] = [first, second].map((operands) => bench(system, `raw -echo -iexten ${operands}`, { clock }));
    nullModem(a.line, b.line);
    return { a: a.line, b: b.line, clock, signals: b.names };
  }

  test.each([
    ["", "", "Hi\xff", "Hi\xff"],
    ["evenp", "oddp inpck parmrk", "A", "\xff\0A"],
    ["evenp", "oddp", "A", "A"],
    // The parity bit arrives as an eighth data bit.
    ["evenp", "", "AC", "A\xc3"],
    ["", "evenp inpck", "AC", "A\0"],
    ["cstopb", "", "ab", "ab"],
    // Each bit of the slower sender is seen twice: 0x00 holds the wire low past the stop bit, and 0xff is one long start bit.
    ["4800", "parmrk inpck", "\0", "\xff\0\0"],
    ["4800", "", "\xff", "\xfe"],
    ["4800", "parmrk inpck", "\xf1", "\xff\0\x06"],
    // The faster sender's start bit is over before the receiver looks.
    ["38400", "", "\xff", ""],
    // Two percent is within what a receiver tolerates.
    ["9792", "inpck", "Hello", "Hello"],
  ])("from %j to %j, %j arrives as %j", async (first, second, sent, received) => {
    const { a, b, clock } = pair("linux", first, second);
    await a.write(bytes(sent));
    await clock.run();
    expect((await drainReads(b)).join("")).toBe(received);
  });

  test.each([
    ["", "", false],
    ["ixon", "ixoff", true],
    ["crtscts", "crtscts", true],
    ["cdxon", "dtrxoff", true],
    ["xcrset", "isxoff tsetcrbrg", true],
  ])("with %j and %j, a slow reader gets everything: %s", async (first, second, whole) => {
    const { a, b, clock } = pair("sunos", first, second);
    const sent = "0123456789".repeat(500);
    await a.write(sent);
    let received = "";
    for (let round = 0; round < 6; round++) {
      clock.advance(60_000);
      received += (await drainReads(b)).join("");
    }
    expect(received === sent).toBe(whole);
  });

  test("a break lasts a quarter of a second and interrupts the far side", async () => {
    const { a, clock, signals } = pair("sunos", "", "brkint");
    const sent = a.ioctl("TCSBRK", 0).then(() => clock.now());
    await clock.run();
    expect([await sent, signals()]).toEqual([250, ["SIGINT"]]);
  });

  test.each([
    ["speed 0", (line) => line.apply("0")],
    ["the last close", (line) => line.close()],
    ["TIOCCDTR", (line) => line.ioctl("TIOCCDTR")],
  ])("%s hangs the far side up", async (_, hangUp) => {
    const { a, b, signals } = pair("sunos", "hupcl", "");
    await hangUp(a);
    expect([signals(), `${await b.read()}`]).toEqual([["SIGHUP"], ""]);
  });

  test("two lines that echo to each other let time pass", async () => {
    const { a, clock } = pair("linux", "echo", "echo");
    await a.write("x");
    clock.advance(100);
    expect(await a.ioctl("FIONREAD")).toBe(48);
  });
});
