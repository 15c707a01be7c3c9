import { spawn, spawnSync } from "node:child_process";
import { closeSync, constants, mkdirSync, openSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { shellWords } from "../../src/dialects/operands.ts";
import { ECHO, Pty } from "../support/pty.ts";
import {
  BUILDS,
  ENV,
  gnuStty,
  native,
  program,
  QUIET_SUCCESS,
  scratch,
  session,
  testWith,
  until,
} from "../support/run.ts";

const FRESH = "500:5:bf:8a3b:3:1c:7f:15:4:0:1:0:11:13:1a:0:12:f:17:16:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0:0";

describe.each(BUILDS)("the %s build", (_, tsstty) => {
  const command = shellWords(tsstty.words);

  test.each([
    ["250000", 250000, 250000],
    ["ispeed 1200 ospeed 115200", 1200, 115200],
    ["ospeed 31250", 38400, 31250],
    ["ispeed 12345 ospeed 9600", 12345, 9600],
    ["ispeed 0 ospeed 74880", 74880, 74880],
    ["0", 0, 0],
    ["+9600", 9600, 9600],
    ["9600.", 9600, 9600],
    ["9599.5", 9600, 9600],
    ["9600.50", 9600, 9600],
    ["134.5", 134, 134],
  ])("%s sets the speeds, and -g carries them to another terminal", (words, ispeed, ospeed) => {
    const [pty, other] = [new Pty(), new Pty()];
    expect(tsstty(words, { pty })).toEqual(QUIET_SUCCESS);
    expect(pty.state()).toMatchObject({ ispeed, ospeed });
    expect(tsstty([tsstty("-g", { pty }).stdout.trim()], { pty: other })).toEqual(QUIET_SUCCESS);
    expect(other.state()).toEqual(pty.state());
  });

  test("split speeds show in the reports, and one speed joins them again", () => {
    const pty = new Pty();
    expect(tsstty("ispeed 300 speed", { pty }).stdout).toBe("300 38400\n");
    expect(tsstty("", { pty }).stdout).toMatch(/^ispeed 300 baud; ospeed 38400 baud; line = 0;/);
    tsstty("38400", { pty });
    expect(tsstty("-g", { pty }).stdout).toBe(`${FRESH}\n`);
  });

  test.each([
    ["-echo icannon", /unknown operand 'icannon'; the nearest is 'icanon'/],
    ["-echo constructor", /unknown operand 'constructor'/],
    ["-echo iflag=0", /unknown operand 'iflag=0'/],
    ["-echo [-]hup", /unknown operand/],
    ["-echo erase", /missing value after 'erase'/],
    ["-echo cols", /missing value after 'cols'/],
    ["-echo min 256", /min: '256' is out of range: the most is 255/],
    ["-echo rows -1", /rows: '-1' is not a whole number/],
    ["-echo line 256", /line: '256' is out of range/],
    ["-echo ispeed 96E2", /ispeed: '96E2' is not a speed/],
    ["-echo 0x2580", /'0x2580' is not a speed/],
    ["-echo 9599..", /is not a speed/],
    ["-echo intr ^ab", /intr: '\^ab' is not a character/],
    ["-echo intr é", /intr: 'é' is not a character/],
    [`-echo ${FRESH.slice(0, -2)}`, /cut off or too long: it has 35 fields/],
    [`-echo 1000000${FRESH}`, /field 1 of the save string, '1000000500', overflows/],
    [`-echo ${FRESH.replace(":1c:", ":11c:")}`, /field 6 .* overflows/],
    ["-a -echo", /-a only prints/],
    ["--dialekt bsd", /unknown option '--dialekt'; the nearest is '--dialect'/],
    ["--dialect solaris", /unknown dialect 'solaris'; choose from gnu, sunos/],
    ["\x1b[2J", /unknown operand '\\x1b\[2J'/],
  ])("%j changes nothing and names the cause", (words, message) => {
    const pty = new Pty();
    const before = pty.state();
    expect(tsstty(words, { pty })).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
    expect(pty.state()).toEqual(before);
  });

  test("a byte that is not UTF-8 can be a special character", () => {
    const pty = new Pty();
    program("bash")(["-c", `${command} erase $'\\xe9' kill $'\\xff'`], { pty });
    expect(pty.state().cc.slice(2, 4)).toEqual([0xe9, 0xff]);
  });

  test("what the device refuses is named, and the rest stays applied", () => {
    const pty = new Pty();
    const stderr = "tsstty: standard input refused parenb (kept -parenb), cs7 (kept cs8)\n";
    expect(tsstty("parenb cs7 -echo", { pty })).toEqual({ status: 1, stdout: "", stderr });
    expect(pty.state().lflag & ECHO).toBe(0);
  });

  test("without a terminal it says so and suggests /dev/tty", () => {
    expect(tsstty("-a")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/not a terminal: Inappropriate ioctl for device; use -F \/dev\/tty/),
    });
    expect(tsstty("-F /proc/missing").stderr).toBe("tsstty: cannot open '/proc/missing': no such file or directory\n");
  });

  test("every way to name a device reaches it", () => {
    const pty = new Pty();
    pty.resize(3, 4);
    for (const form of ["-F P", "-FP", "-f P", "-fP", "--file P", "--file=P", "--fi=P"]) {
      expect(tsstty(`size ${form.replace("P", pty.path)}`).stdout).toBe("3 4\n");
    }
    expect(tsstty(`-gF ${pty.path}`).stdout).toBe(`${FRESH}\n`);
  });

  testWith("strace")("a device opens without waiting for carrier or becoming the controlling terminal", () => {
    const pty = new Pty();
    const trace = program("strace")(["-f", "-e", "trace=open,openat", ...tsstty.words, "-F", pty.path, "size"]).stderr;
    expect(trace.split("\n").find((line) => line.includes(pty.path))).toMatch(/O_NOCTTY\|O_NONBLOCK/);
  });

  test("a report does not undo what another process changes meanwhile", async () => {
    // With its output stopped, tsstty waits in its write until the other change has been made.
    const [pty, screen] = [new Pty(), new Pty()];
    screen.type("\x13");
    const child = spawn(tsstty.words[0], [...tsstty.words.slice(1), "-a"], {
      stdio: [pty.slave, screen.slave, "ignore"],
      env: ENV,
    });
    await until(() => /^(1|20|64) 0x1 /.test(readFileSync(`/proc/${child.pid}/syscall`, "utf8")));
    gnuStty("-echo", { pty });
    screen.type("\x11");
    await new Promise((done) => child.on("exit", done));
    expect(screen.screen()).toContain(" echo ");
    expect(pty.state().lflag & ECHO).toBe(0);
  });

  test.each([0, constants.O_NONBLOCK])("standard input keeps its blocking mode (%i)", (mode) => {
    const fd = openSync(new Pty().path, constants.O_RDWR | constants.O_NOCTTY | mode);
    const flags = () => readFileSync(`/proc/self/fdinfo/${fd}`, "utf8").match(/flags:.*/)[0];
    const before = flags();
    // Node makes a child's standard input blocking, so the descriptor gets there by a shell's redirection.
    const { status } = spawnSync("sh", ["-c", `${command} raw <&3`], {
      stdio: ["ignore", "ignore", "ignore", fd],
      env: ENV,
    });
    expect([status, flags()]).toEqual([0, before]);
    closeSync(fd);
  });

  test("a closed pipe is quiet, and a full disk is an error", () => {
    const pty = new Pty();
    const closed = program("bash")(["-c", `exec 3> >(true); wait $!; ${command} -a >&3; echo $?`], { pty });
    expect(closed).toEqual({ status: 0, stdout: "141\n", stderr: "" });
    const full = program("sh")(["-c", `${command} -a >/dev/full`], { pty });
    expect(full).toMatchObject({
      status: 1,
      stderr: "tsstty: cannot write to standard output: no space left on device\n",
    });
  });

  test("a background job stops on SIGTTOU, but may report", async () => {
    const script = `set -m; ${command} -g & wait $!; echo "report $?"; ${command} -echo & wait $!; echo "change $?"; kill -9 $!`;
    const shell = session(["bash", "-c", script]);
    await shell.ended;
    expect(shell.screen()).toMatch(/report 0[\s\S]*change 150/);
    expect(shell.pty.state().lflag & ECHO).toBe(ECHO);
  });

  test("reports wrap to the terminal that they are printed on", () => {
    const pty = new Pty();
    pty.resize(24, 30);
    tsstty("-a", { pty, stdout: pty.slave, env: { COLUMNS: "200" } });
    expect(
      Math.max(
        ...pty
          .screen()
          .split("\r\n")
          .map((line) => line.length),
      ),
    ).toBe(30);
  });

  test("--json describes the terminal, after any operands", () => {
    const json = JSON.parse(tsstty("--json -echo rows 24 tab3 intr undef", { pty: new Pty() }).stdout);
    expect(json).toMatchObject({
      system: "linux",
      ispeed: 38400,
      ospeed: 38400,
      rows: 24,
      columns: 0,
      min: 1,
      time: 0,
    });
    expect(json.modes).toMatchObject({ echo: false, icanon: true, csize: "cs8", tabdly: "tab3" });
    expect(json.chars).toMatchObject({ intr: null, erase: 127 });
  });

  test("--help and --version need no terminal", () => {
    expect(tsstty("--version").stdout).toBe(`tsstty ${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
    expect(tsstty("--help").stdout).toMatch(/^ {2}\[-\]icanon +input comes in lines/m);
    expect(tsstty("--help --dialect sunos").stdout).toMatch(/^ {2}markp +parenb parodd parext cs7$/m);
  });
});

test("no cut of a GNU save string passes for another system's", () => {
  const pty = new Pty();
  for (const start of ["sane", "raw min 0", "iutf8 eol 255"]) {
    gnuStty(start, { pty });
    const saved = gnuStty("-g", { pty }).stdout.trim();
    for (let length = 5; length < saved.length; length++) {
      if (saved.slice(0, length).includes(":"))
        expect([length, native([saved.slice(0, length)], { pty }).status]).toEqual([length, 1]);
    }
  }
});

describe("the launcher", () => {
  testWith("strace").each([
    ["", "/tsstty"],
    ["node", "/node"],
  ])("with TSSTTY_RUNTIME=%j runs the right build through links", (runtime, executable) => {
    const folder = scratch();
    mkdirSync(`${folder}/a b`, { recursive: true });
    symlinkSync(resolve("bin/tsstty"), `${folder}/a b/first`);
    symlinkSync("a b/first", `${folder}/stty`);
    const pty = new Pty();
    const { stderr } = program("strace")(["-e", "trace=execve", "-z", `${folder}/stty`, "-echo"], {
      pty,
      env: { TSSTTY_RUNTIME: runtime },
    });
    expect([...stderr.matchAll(/execve\("([^"]*)"/g)].at(-1)[1].endsWith(executable)).toBe(true);
    expect(pty.state().lflag & ECHO).toBe(0);
  });

  test("under npx a change says that it will not last, and other programs under npx are not warned", () => {
    const env = { npm_config_cache: scratch(), npm_config_offline: "true" };
    const npx = (words) => program("npx")(["--no", ...words], { pty: new Pty(), env }).stderr;
    expect(npx(["-c", "tsstty -echo"])).toMatch(/npx undoes terminal changes/);
    expect(npx(["-c", "tsstty -a"])).toBe("");
    expect(npx(["-c", "env tsstty -echo"])).toBe("");
  });
});
