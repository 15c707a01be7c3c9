import { spawn } from "node:child_process";
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { resolve } from "node:path";
import { openLineFile } from "../../src/index.ts";
import { Pty } from "../support/pty.ts";
import {
  BUILDS,
  ENV,
  gnuStty,
  NODE,
  native,
  nodeBuild,
  program,
  QUIET_SUCCESS,
  scratch,
  simLine,
} from "../support/run.ts";

describe.each(BUILDS)("the %s build", (_, tsstty) => {
  test("a missing line is created as a new pty is, and keeps what a pty refuses", () => {
    const line = simLine("gnu", "", tsstty);
    expect(line.out("-a")).toBe(gnuStty("-a", { pty: new Pty() }).stdout);
    expect(line.run("evenp rows 24 250000")).toEqual(QUIET_SUCCESS);
    const file = JSON.parse(readFileSync(line.path, "utf8"));
    expect(file).toMatchObject({
      format: 1,
      system: "linux",
      rows: 24,
      ospeed: 250000,
      modes: { parenb: true, csize: "cs7" },
    });
  });

  test("flags beat the environment, and a line speaks its own dialect", () => {
    const [sim, other] = [scratch(), scratch()];
    expect(tsstty(["--sim", sim, "--system", "macos", "-g"], { env: { TSSTTY_SIM: other } }).stdout).toMatch(/^gfmt1:/);
    expect(
      tsstty(["--dialect", "gnu", "-g"], { env: { TSSTTY_SIM: sim, TSSTTY_DIALECT: "sunos" } }).stdout.split(":"),
    ).toHaveLength(36);
    expect(tsstty(["-F", new Pty().path, "speed"], { env: { TSSTTY_SIM: sim } }).stdout).toBe("38400\n");
    expect(tsstty(["--sim", sim, "--system", "hpux"]).stderr).toMatch(/is a macos line, not a hpux one/);
    expect(existsSync(other)).toBe(false);
  });

  test("bad operands do not create the line", () => {
    const line = simLine("gnu", "", tsstty);
    expect([line.run("bogus").status, existsSync(line.path)]).toEqual([1, false]);
  });

  test.each([
    ["cut off", (text) => text.slice(0, 200), /not valid JSON/],
    ["empty", () => "", /it is empty/],
    ["newer", (text) => text.replace('"format": 1', '"format": 2'), /newer tsstty: its format is 2/],
    ["foreign", () => '{"name": "x"}', /no format version/],
    ["bare", () => '{"format": 1, "system": "linux"}', /lacks its modes/],
    ["an array", () => "[]", /must be a JSON object/],
    ["mistyped", (text) => text.replace('"echo": true', '"echo": 1'), /modes.echo must be true or false/],
    ["misspelt", (text) => text.replace('"icanon"', '"icanno"'), /no 'modes.icanno'; the nearest is 'icanon'/],
    ["out of range", (text) => text.replace('"min": 1', '"min": 256'), /min must be a whole number from 0 to 255/],
    ["of a lacking value", (text) => text.replace('"nl0"', '"nl3"'), /Linux has no nl3/],
    ["huge", (text) => text + " ".repeat(1 << 20), /larger than the limit of 1 MB/],
  ])("a file that is %s gets a clear error and is left as it is", (_name, damage, message) => {
    const line = simLine("gnu", "linux", tsstty);
    const damaged = damage(readFileSync(line.path, "utf8"));
    writeFileSync(line.path, damaged);
    expect(line.run("-echo")).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
    expect(readFileSync(line.path, "utf8")).toBe(damaged);
  });

  test.each([
    ["a byte-order mark and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16 with no mark", (text) => Buffer.from(text, "utf16le").swap16()],
  ])("an edited file saved with %s reads like a clean one", (_name, save) => {
    const line = simLine("sunos", "sunos", tsstty);
    const edited = readFileSync(line.path, "utf8")
      .replace('"echo": true', '"echo": false')
      .replace('"ospeed": 9600', '"ospeed": 300');
    writeFileSync(line.path, save(edited));
    expect(line.json()).toMatchObject({ ispeed: 9600, ospeed: 300, modes: { echo: false } });
  });

  test("a write keeps the file's mode and follows a link", () => {
    const line = simLine("gnu", "linux", tsstty);
    const link = scratch();
    chmodSync(line.path, 0o640);
    symlinkSync(line.path, link);
    tsstty(["--sim", link, "rows", "7"]);
    expect([lstatSync(link).isSymbolicLink(), statSync(line.path).mode & 0o777, line.json().rows]).toEqual([
      true,
      0o640,
      7,
    ]);
  });

  test("the claim that a killed writer was preparing is swept away", () => {
    const line = simLine("gnu");
    mkdirSync(`${line.path}.lock.4194304-0`);
    writeFileSync(`${line.path}.lock.4194304-0/4194304-0`, "");
    line.out("-echo");
    expect(existsSync(`${line.path}.lock.4194304-0`)).toBe(false);
  });

  test("the lock of a process that died is taken over", () => {
    const line = simLine("gnu", "linux", tsstty);
    mkdirSync(`${line.path}.lock`);
    writeFileSync(`${line.path}.lock/4194304-0`, "{ half");
    expect(line.run("-echo")).toEqual(QUIET_SUCCESS);
    expect(existsSync(`${line.path}.lock`)).toBe(false);
  });

  test.each([
    ["40,000 members", `{${Array.from({ length: 40_000 }, (_, key) => `"${key}":0`)}}`, /limit of 4000 members/],
    ["deep nesting", "[".repeat(1_000_000), /not valid JSON/],
  ])("a file with %s is refused", (_name, text, message) => {
    expect(tsstty(["--sim", scratch(text)])).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });

  test("a path that cannot be a line is named", () => {
    expect(tsstty("--sim /dev/null").stderr).toBe("tsstty: '/dev/null' is not a regular file\n");
    expect(tsstty("--sim /proc/missing/line").stderr).toBe(
      "tsstty: cannot write '/proc/missing/line': no such file or directory\n",
    );
  });
});

test("concurrent calls of both builds lose no change and leave nothing behind", async () => {
  const folder = scratch();
  mkdirSync(folder);
  const modes =
    "ignbrk brkint ignpar parmrk inpck istrip inlcr igncr iuclc ixany ixoff imaxbel iutf8 olcuc ocrnl onocr onlret ofill ofdel parenb parodd cstopb hupcl clocal echonl noflsh tostop echoprt xcase flusho".split(
      " ",
    );
  const statuses = await Promise.all(
    modes.map((mode, index) => {
      const [command, ...leading] = (index % 5 === 0 ? nodeBuild : native).words;
      const child = spawn(command, [...leading, "--sim", `${folder}/line`, mode], { env: ENV, stdio: "ignore" });
      return new Promise((done) => child.on("exit", done));
    }),
  );
  expect(new Set(statuses)).toEqual(new Set([0]));
  const stored = JSON.parse(readFileSync(`${folder}/line`, "utf8")).modes;
  expect(modes.filter((mode) => !stored[mode])).toEqual([]);
  expect(readdirSync(folder)).toEqual(["line"]);
});

describe.each([
  ["processes", 'child_process.spawn(process.execPath, ["-e", code], { stdio: "inherit" })'],
  ["threads", "new worker_threads.Worker(code, { eval: true })"],
])("library calls from several %s", (_, start) => {
  test("lose no change", () => {
    const path = scratch();
    // Each party turns its own bit of the local-mode word on and off, and tells if it does not find it so.
    const party = (bit) => `(async () => {
      const line = require(${JSON.stringify(resolve("dist/index.cjs"))}).openLineFile(${JSON.stringify(path)});
      for (let turn = 1; turn <= 41; turn++) {
        await line.ioctl(turn % 2 ? "TIOCLBIS" : "TIOCLBIC", ${bit});
        if (((await line.ioctl("TIOCLGET")) & ${bit}) !== (turn % 2) * ${bit}) throw new Error("lost");
      }
    })()`;
    // LPRTERA, LTOSTOP and LNOFLSH.
    const parties = JSON.stringify([0x2, 0x40, 0x8000].map(party));
    expect(program(NODE, "-e")([`for (const code of ${parties}) ${start}`])).toEqual(QUIET_SUCCESS);
    expect(JSON.parse(readFileSync(path, "utf8")).modes).toMatchObject({ echoprt: true, tostop: true, noflsh: true });
  });
});

test("a request that also flushes is one change to the file", async () => {
  const sim = simLine("gnu", "linux");
  writeFileSync(sim.path, readFileSync(sim.path, "utf8").replace('"inputQueue": 0', '"inputQueue": 9'));
  const line = openLineFile(sim.path);
  const termios = await line.ioctl("TCGETS");
  await expect(line.ioctl("TCSETSF", { ...termios, lflag: 2 ** 32 })).rejects.toMatchObject({ code: "EINVAL" });
  expect(await line.ioctl("FIONREAD")).toBe(9);
  await line.ioctl("TCSETSF", { ...termios, lflag: 0 });
  expect([await line.ioctl("FIONREAD"), sim.json().modes.echo]).toEqual([0, false]);
});

(process.env.TEST_QUICK || process.env.TEST_TSSTTY ? test.skip : test)("running out of memory gives a message", () => {
  const file = scratch(`[${"[],".repeat(300_000)}0]`);
  const result = program("sh", "-c")(['ulimit -v 12000; exec "$0" --sim "$1"', ...native.words, file]);
  expect(result).toEqual({ status: 1, stdout: "", stderr: "tsstty: out of memory\n" });
});
