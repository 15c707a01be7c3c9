// Signals, job control, opening and closing. Expected values are the manuals'.
import { bench, drainReads, watched } from "../support/simulated.ts";

const background = (more = {}) => ({ pid: 7, group: 7, session: 1, ...more });
const stranger = (more = {}) => ({ pid: 9, group: 9, session: 9, ...more });

describe("keys", () => {
  test.each([
    ["\x03", "SIGINT"],
    ["\x1c", "SIGQUIT"],
    ["\x1a", "SIGTSTP"],
  ])("%j sends %s to the foreground group, and flushes unless noflsh", async (key, signal) => {
    for (const [operands, left, queued] of [
      ["", "b\n", 0],
      ["noflsh", "ab\n", 3],
      ["-isig", `a${key}b\n`, 3],
    ]) {
      const { line, signals } = bench("sunos", `-echo ${operands}`);
      await line.ioctl("TCXONC", 0);
      await line.write("out");
      line.type(`a${key}b\n`);
      expect([await drainReads(line), await line.ioctl("TIOCOUTQ")]).toEqual([[left], queued]);
      expect(signals).toEqual(operands === "-isig" ? [] : [{ signal, to: "group", id: 1 }]);
    }
  });

  test.each(["sunos", "hpux", "bsd43"])(
    "on %s dsusp signals when it is read, not when it is typed, and is not passed on",
    async (system) => {
      const { line, names } = bench(system, "dsusp ^y");
      line.type("a\x19b\n");
      expect([names(), `${await line.read()}`, names()]).toEqual([[], "a", []]);
      expect([`${await line.read()}`, names()]).toEqual(["b\n", ["SIGTSTP"]]);
    },
  );

  test.each(["sunos", "macos"])("on %s status sends SIGINFO and keeps the line", async (system) => {
    const { line, names } = bench(system);
    line.type("a\x14b\n");
    expect([await drainReads(line), names()]).toEqual([["ab\n"], ["SIGINFO"]]);
  });
});

test("SIGWINCH is sent only if the size changes", async () => {
  const { line, names } = bench("sunos");
  const size = { rows: 24, columns: 80, xpixels: 1, ypixels: 2 };
  for (const _ of [1, 2]) await line.ioctl("TIOCSWINSZ", size);
  expect([await line.ioctl("TIOCGWINSZ"), names()]).toEqual([size, ["SIGWINCH"]]);
});

test("processes that state no uid belong to one ordinary user", async () => {
  const { line } = bench("hpux");
  const other = await line.open(stranger());
  await other.ioctl("FIOSSAIOOWN", 1);
  expect(await line.ioctl("FIOGSAIOOWN")).toBe(1);
  await line.open(background({ uid: 0 }));
  await expect(other.ioctl("FIOSSAIOOWN", 7)).rejects.toMatchObject({ code: "EPERM" });
});

test("SIGIO goes to the owner when data becomes available, and the owner must be one's own", async () => {
  const { line, signals } = bench("hpux");
  const child = await line.open(background({ uid: 5, parent: 1, ignores: ["SIGTTOU"] }));
  await line.open(stranger({ uid: 6 }));
  await line.ioctl("FIOSSAIOSTAT", 1);
  expect([await line.ioctl("FIOGSAIOSTAT"), await line.ioctl("FIOGSAIOOWN")]).toEqual([1, 1]);
  await expect(line.ioctl("FIOSSAIOOWN", 99)).rejects.toMatchObject({ code: "ESRCH" });
  await expect(child.ioctl("FIOSSAIOOWN", 9)).rejects.toMatchObject({ code: "EPERM" });
  await line.ioctl("FIOSSAIOOWN", 7);
  line.type("a");
  expect(signals).toEqual([]);
  line.type("\nb\n");
  expect(signals).toEqual([{ signal: "SIGIO", to: "process", id: 7 }]);
});

describe("a background process", () => {
  const calls = {
    read: (handle) => handle.read(),
    write: (handle) => handle.write("a"),
    set: (handle) => handle.ioctl("TCFLSH", 1),
    get: (handle) => handle.ioctl("TIOCGPGRP"),
  };

  test.each([
    ["sunos", "", {}, "read", "pending", ["SIGTTIN"]],
    ["sunos", "", { ignores: ["SIGTTIN"] }, "read", "EIO", []],
    ["sunos", "", { orphaned: true }, "read", "EIO", []],
    ["hpux", "", { vforked: true }, "read", "EIO", []],
    ["sunos", "", {}, "write", 1, []],
    ["sunos", "tostop", {}, "write", "pending", ["SIGTTOU"]],
    ["sunos", "tostop -iexten", {}, "write", 1, []],
    ["sunos", "tostop", { ignores: ["SIGTTOU"], orphaned: true }, "write", 1, []],
    ["sunos", "tostop", { orphaned: true }, "write", "EIO", []],
    ["sunos", "", {}, "set", undefined, []],
    ["sunos", "tostop", {}, "set", "pending", ["SIGTTOU"]],
    ["hpux", "", {}, "set", "pending", ["SIGTTOU"]],
    ["hpux", "tostop", {}, "get", 1, []],
    ["linux", "", { orphaned: true }, "set", "EIO", []],
    ["sunos", "tostop", { session: 8 }, "write", 1, []],
  ])("on %s %j, with %j, tries to %s", async (system, operands, traits, call, result, signals) => {
    const { line, clock, signals: sent } = bench(system, operands);
    const outcome = watched(calls[call](await line.open(background(traits))));
    await clock.run();
    expect([outcome.value, sent]).toEqual([result, signals.map((signal) => ({ signal, to: "group", id: 7 }))]);
  });

  test("goes on with its call in the foreground", async () => {
    const { line } = bench("sunos");
    const read = (await line.open(background())).read();
    line.type("a\n");
    await line.ioctl("TIOCSPGRP", 7);
    expect(`${await read}`).toBe("a\n");
  });
});

test("a session leader gets, gives up and takes a controlling terminal", async () => {
  const { line } = bench("sunos");
  const [other, member] = [await line.open(stranger()), await line.open(background())];
  await expect(other.ioctl("TIOCSCTTY")).rejects.toMatchObject({ code: "EPERM" });
  await expect(other.ioctl("TIOCGPGRP")).rejects.toMatchObject({ code: "ENOTTY" });
  await expect(member.ioctl("TIOCNOTTY")).rejects.toMatchObject({ code: "EPERM" });
  for (const group of [-1, 9]) await expect(line.ioctl("TIOCSPGRP", group)).rejects.toMatchObject({ code: "EPERM" });
  await line.ioctl("TIOCNOTTY");
  await other.ioctl("TIOCSCTTY");
  expect([await other.ioctl("TIOCGSID"), await other.ioctl("TIOCGPGRP")]).toEqual([9, 9]);
});

test.each([
  ["sunos", {}, 9],
  ["sunos", { noControllingTerminal: true }, "ENOTTY"],
  ["freebsd", {}, "ENOTTY"],
])("on %s a leader's open with %j gives the session %s", async (system, flags, session) => {
  const { line } = bench(system);
  await line.close();
  const handle = await line.open(stranger(), flags);
  expect(await handle.ioctl("TIOCGSID").catch((error) => error.code)).toBe(session);
});

test("HP-UX allows no foreground group, and refuses one out of range", async () => {
  const { line, names } = bench("hpux");
  await expect(line.ioctl("TIOCSPGRP", -1)).rejects.toMatchObject({ code: "EINVAL" });
  await line.ioctl("TIOCSPGRP", 0);
  line.type("\x03");
  expect(names()).toEqual([]);
});

describe("carrier", () => {
  test("on SunOS its loss hangs up the controlling process and stops another foreground group, until a new open", async () => {
    const { line, signals } = bench("sunos");
    const job = await line.open(background());
    await line.ioctl("TIOCSPGRP", 7);
    const read = job.read();
    line.setModem({ cd: false });
    expect(signals).toEqual([
      { signal: "SIGHUP", to: "process", id: 1 },
      { signal: "SIGTSTP", to: "group", id: 7 },
    ]);
    line.setModem({ cd: true });
    expect(`${await read}`).toBe("");
    await expect(job.write("a")).rejects.toMatchObject({ code: "EIO" });
    await line.open({ pid: 1, group: 1, session: 1 });
    expect(await job.write("a")).toBe(1);
  });

  test("on HP-UX every process of the terminal is hung up, and reads and writes count zero", async () => {
    const { line, signals } = bench("hpux");
    line.setModem({ cd: false });
    expect([signals, `${await line.read()}`, await line.write("a")]).toEqual([
      [{ signal: "SIGHUP", to: "session", id: 1 }],
      "",
      0,
    ]);
  });

  test.each([
    ["sunos", "clocal", 0],
    ["sunos", "", 1],
    ["bsd43", "nohang", 0],
  ])("%s %j with soft carrier %i does not hang up", async (system, operands, soft) => {
    const { line, names } = bench(system, operands);
    await line.ioctl("TIOCSSOFTCAR", soft);
    line.setModem({ cd: false });
    expect([names(), await line.ioctl("TIOCGSOFTCAR"), await line.write("a")]).toEqual([[], soft, 1]);
  });

  test("an open waits for it, unless it may not wait", async () => {
    const { line, clock } = bench("sunos");
    await line.close();
    line.setModem({ cd: false });
    const waiting = watched(line.open(stranger()).then(() => "open"));
    await line.open(background(), { noDelay: true });
    await clock.run();
    expect(waiting.value).toBe("pending");
    line.setModem({ cd: true });
    await clock.run();
    expect(waiting.value).toBe("open");
  });

  test("speed 0 drops DTR and hangs up", () => {
    const { line, names } = bench("sunos");
    const changes = [];
    line.on("modem", ({ dtr }) => changes.push(dtr));
    line.apply("0");
    line.apply("300");
    expect([changes, names()]).toEqual([[false, true], ["SIGHUP"]]);
  });

  test("with PPS on, its pulses are stamped and numbered from 1", async () => {
    const { line, clock } = bench("sunos");
    await line.ioctl("TIOCSPPS", 1);
    for (const cd of [false, true, false, true]) {
      clock.advance(500);
      line.setModem({ cd });
    }
    expect([await line.ioctl("TIOCGPPS"), await line.ioctl("TIOCGPPSEV"), await line.ioctl("TIOCGPPSEV")]).toEqual([
      1,
      { time: 2000, tv: { sec: 2, usec: 0 }, serial: 2 },
      { time: 2000, tv: { sec: 2, usec: 0 }, serial: 2 },
    ]);
  });
});

test("the last close drains, hangs up with hupcl, and on HP-UX discards the settings", async () => {
  const { line, clock, screen } = bench("hpux", "50", { paced: true });
  const other = await line.open(background());
  const read = watched(line.read());
  await line.write("ab");
  await line.close();
  const closed = other.close().then(() => clock.now());
  expect(line.modem.dtr).toBe(true);
  await clock.run();
  expect([await closed, screen(), read.value, line.modem.dtr, line.get().ospeed]).toEqual([
    400,
    "ab",
    "EBADF",
    false,
    300,
  ]);
});

test("exclusive use bars further opens but the super-user's, until it is ended or the line is closed", async () => {
  const { line } = bench("bsd43");
  await line.ioctl("TIOCEXCL");
  await expect(line.open(stranger())).rejects.toMatchObject({ code: "EBUSY" });
  await (await line.open(stranger({ uid: 0 }))).close();
  await line.ioctl("TIOCNXCL");
  await (await line.open(stranger())).close();
  await line.ioctl("TIOCEXCL");
  await line.close();
  await expect(line.open(stranger())).resolves.toBeDefined();
});

test("on HP-UX a line that was opened without carrier counts zero until carrier comes", async () => {
  const { line } = bench("hpux");
  await line.close();
  line.setModem({ cd: false });
  const handle = await line.open(stranger(), { nonBlocking: true });
  expect([`${await handle.read()}`, await handle.write("a")]).toEqual(["", 0]);
  line.setModem({ cd: true });
  expect(await handle.write("a")).toBe(1);
});

test("a leader that has exited gets no signals, and leaves the line to the next", async () => {
  const { line, signals } = bench("hpux");
  await line.close();
  const leader = stranger();
  await (await line.open(leader)).ioctl("FIOSSAIOSTAT", 1);
  line.apply("isig icanon intr ^c");
  leader.exited = true;
  line.type("\x03\n");
  expect(signals).toEqual([]);
  expect(await (await line.open({ pid: 4, group: 4, session: 4 })).ioctl("TIOCGSID")).toBe(4);
});
