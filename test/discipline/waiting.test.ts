// What the manuals say of calls that are waiting, and of modes that change meanwhile.
import fc from "fast-check";
import { simulate } from "../../src/index.ts";
import { lineSystems } from "../../src/termios/names.generated.ts";
import { bench, bytes, drainReads, text, watched } from "../support/simulated.ts";

const turn = () => new Promise(setImmediate);
const job = (more) => ({ pid: 7, group: 7, session: 1, ...more });
const [CBREAK, LCASE, ECHO, CRMOD, RAW, EVENP] = [0x2, 0x4, 0x8, 0x10, 0x20, 0x80];
const [LTOSTOP, LCTLECH, LDECCTQ] = [0x40, 0x1000, 0x4000];

describe.each(lineSystems())("on %s", (system) => {
  test("a stopped job's read leaves the shell's input alone, and goes on after fg", async () => {
    const { line } = bench(system);
    const cat = await line.open(job());
    await line.ioctl("TIOCSPGRP", 7);
    const stopped = watched(cat.read());
    line.type("\x1a");
    const shell = await line.open({ pid: 1, group: 1, session: 1, ignores: ["SIGTTOU"] });
    await shell.ioctl("TIOCSPGRP", 1);
    const command = watched(shell.read());
    line.type("fg\nmore\n");
    await turn();
    expect([command.value, stopped.value]).toEqual(["fg\n", "pending"]);
    await shell.ioctl("TIOCSPGRP", 7);
    await turn();
    expect(stopped.value).toBe("more\n");
  });

  test("a waiting read that cannot be stopped fails when it loses the foreground", async () => {
    const { line } = bench(system);
    const reader = await line.open(job({ ignores: ["SIGTTIN"] }));
    await line.ioctl("TIOCSPGRP", 7);
    const read = watched(reader.read());
    await reader.ioctl("TIOCSPGRP", 1);
    await turn();
    expect(read.value).toBe("EIO");
  });

  test("lines that were typed before icanon came on are read one at a time, but on Linux", async () => {
    const { line } = bench(system, "-icanon min 1 time 0");
    line.type("a\nb\n");
    line.apply("icanon eof ^d");
    expect(await drainReads(line)).toEqual(system === "linux" ? ["a\nb\n"] : ["a\n", "b\n"]);
  });

  test("a read of less than MIN waits for MIN, but on Linux and FreeBSD", async () => {
    const { line } = bench(system, "-icanon min 5 time 0");
    const read = watched(line.read(2));
    line.type("ab");
    await turn();
    expect(read.value).toBe(["linux", "freebsd"].includes(system) ? "ab" : "pending");
    line.type("cde");
    await turn();
    expect(read.value).toBe("ab");
  });

  test("a flush does not restart the timer of MIN 0", async () => {
    const { line, clock } = bench(system, "-icanon min 0 time 5");
    const ended = line.read().then(() => clock.now());
    await clock.run(400);
    await line.ioctl("TCFLSH", 0);
    await clock.run();
    expect(await ended).toBe(500);
  });

  test("only on Linux and FreeBSD does Ctrl-C resume stopped output", async () => {
    const { line } = bench(system, "noflsh");
    line.type("\x13\x03");
    const write = watched(line.write("x"));
    await turn();
    expect([text(line.screen()).includes("x"), write.value]).toEqual([["linux", "freebsd"].includes(system), 1]);
  });

  test("TIOCLBIS and TIOCLBIC change only the bits of their mask", async () => {
    const { line } = bench(system);
    const before = line.get();
    await line.ioctl("TIOCLBIS", 0);
    await line.ioctl("TIOCLBIS", LTOSTOP);
    expect(line.get()).toEqual({ ...before, modes: { ...before.modes, tostop: true } });
    await line.ioctl("TIOCLBIC", LTOSTOP);
    expect(line.get()).toEqual(before);
  });

  test("each old word reads back as it was written, and leaves the other alone", async () => {
    const word = fc.nat(0xffff);
    const localBits = system === "hpux" ? LTOSTOP : 0xffff;
    const property = fc.asyncProperty(fc.array(fc.tuple(fc.boolean(), word), { maxLength: 6 }), async (writes) => {
      const { line } = bench(system);
      const old = await line.ioctl("TIOCGETP");
      const expected = [old.flags, await line.ioctl("TIOCLGET")];
      for (const [isLocal, value] of writes) {
        await (isLocal ? line.ioctl("TIOCLSET", value) : line.ioctl("TIOCSETN", { ...old, flags: value }));
        expected[Number(isLocal)] = isLocal ? value & localBits : value;
        expect([(await line.ioctl("TIOCGETP")).flags, await line.ioctl("TIOCLGET")]).toEqual(expected);
      }
    });
    await fc.assert(property, { numRuns: 15 });
  });

  test("RAW and back leaves the local modes, and the end-of-file character, as they were", async () => {
    const { line } = bench(system, "ixany eof ^a");
    const old = await line.ioctl("TIOCGETP");
    await line.ioctl("TIOCSETP", { ...old, flags: RAW | EVENP | LCASE });
    expect((await line.ioctl("TIOCGETC")).eofc).toBe(1);
    await line.ioctl("TIOCSETP", { ...old, flags: ECHO | CRMOD });
    expect([line.get().modes, line.get().chars.eof]).toMatchObject([{ ixany: true, echoctl: false }, 1]);
    expect((await line.ioctl("TIOCLGET")) & (LCTLECH | LDECCTQ)).toBe(0);
  });

  test.each([RAW, CBREAK])("after TIOCSETP with %i, one key wakes a reader", async (flags) => {
    const line = simulate({ system });
    await line.ioctl("TIOCSETP", { ...(await line.ioctl("TIOCGETP")), flags });
    const read = watched(line.read());
    line.type("a");
    await turn();
    expect(read.value).toBe("a");
  });

  test("the last close resets the settings, but on Linux and 4.3BSD", async () => {
    const line = simulate({ system, operands: "1200" });
    await line.close();
    expect(line.get().ospeed).toBe(["linux", "bsd43"].includes(system) ? 1200 : simulate({ system }).get().ospeed);
  });

  test("a session has one controlling terminal", async () => {
    const leader = { pid: 9, group: 9, session: 9 };
    const outcomes = [];
    for (const line of [simulate({ system }), simulate({ system })]) {
      await line.ioctl("TIOCNOTTY");
      const handle = await line.open(leader, { noControllingTerminal: true });
      outcomes.push(await handle.ioctl("TIOCSCTTY").catch(({ code }) => code));
    }
    expect(outcomes).toEqual([undefined, "EPERM"]);
  });

  test("long output is processed as if it were written byte by byte", async () => {
    const piece = fc.constantFrom(
      "\n",
      "\r",
      "\t",
      "\b",
      "\x04",
      "\x1b",
      "\x7f",
      "\xc3\xa9",
      "~",
      "a",
      "some plain words that fill a vector",
    );
    const modes = fc.subarray(["tab3", "onocr", "ocrnl", "onlret", "-onlcr", "-opost"]);
    const property = fc.asyncProperty(
      fc.array(piece, { minLength: 20, maxLength: 60 }),
      modes,
      async (pieces, operands) => {
        const [whole, single] = [0, 1].map(() => bench(system, `${operands.join(" ")} echo`));
        const data = bytes(pieces.join(""));
        await whole.line.write(data);
        for (const byte of data) single.line.write(Uint8Array.of(byte));
        for (const { line } of [whole, single]) line.type("\t\x7f");
        expect(whole.screen()).toBe(single.screen());
      },
    );
    await fc.assert(property, { numRuns: 20 });
  });
});

test("on HP-UX, termio's words leave LTOSTOP alone", async () => {
  const { line } = bench("hpux");
  const termio = await line.ioctl("TCGETA");
  await line.ioctl("TIOCLBIS", LTOSTOP);
  await line.ioctl("TCSETA", termio);
  expect([await line.ioctl("TIOCLGET"), await line.ioctl("TCGETA")]).toEqual([LTOSTOP, termio]);
});

test("on HP-UX the FIO requests stop a background caller, and after the leader's exit the foreground is 0", async () => {
  const { line, names } = bench("hpux");
  const request = watched((await line.open(job())).ioctl("FIOSSAIOSTAT", 1));
  await turn();
  expect([request.value, names()]).toEqual(["pending", ["SIGTTOU"]]);
  await line.ioctl("TIOCNOTTY");
  const leader = { pid: 9, group: 9, session: 9 };
  await line.open(leader);
  const member = await line.open({ pid: 10, group: 9, session: 9 });
  leader.exited = true;
  expect(await member.ioctl("TIOCGPGRP")).toBe(0);
});

test.each([
  ["hpux", 1],
  ["macos", 1],
  ["sunos", "EIO"],
])("on %s, a write after carrier loss and then clocal gives %s", async (system, outcome) => {
  const { line } = bench(system, "-clocal");
  line.setModem({ cd: false });
  line.apply("clocal");
  expect(await line.write("a").catch(({ code }) => code)).toBe(outcome);
});

test.each([
  ["rts", 0x1],
  ["dtr", 0x4],
])("giving %s to flow control raises it", async (wire, hflag) => {
  const { line } = bench("sunos", "-hupcl");
  await line.ioctl("TIOCMSET", 0);
  await line.ioctl("TCSETX", { hflag, cflag: 0, sflag: 7 });
  expect([line.modem[wire], await line.ioctl("TCGETX")]).toEqual([true, { hflag, cflag: 0, sflag: 7 }]);
});

test("under cdxon, CTS and not CD holds the connection", () => {
  const { line, names } = bench("sunos", "-clocal cdxon");
  line.setModem({ cd: false });
  expect(names()).toEqual([]);
  line.setModem({ cts: false });
  expect(names()).toEqual(["SIGHUP"]);
});

test("after output, SunOS wipes what was typed since, and retypes only for what was typed before", async () => {
  const { line, screen } = bench("sunos");
  line.type("ab");
  await line.write("!");
  line.type("c\x7f\x7f");
  expect(screen()).toBe("ab!c\b \b\x12\r\na");
});

test.each([
  ["FreeBSD drops the byte that overflows", "freebsd", 1024],
  ["so does macOS", "macos", 1024],
  ["SunOS drops them all", "sunos", 0],
])("%s", async (_, system, kept) => {
  const { line } = bench(system, "-icanon -echo min 1 time 0");
  line.type("a".repeat(system === "sunos" ? 2049 : 1025));
  expect(await line.ioctl("FIONREAD")).toBe(kept);
});
