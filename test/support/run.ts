import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { Pty } from "./pty.ts";

/** The Node that runs npm, which is the one that users have. npm scripts get a newer one for the compiler. */
export const NODE = process.env.npm_node_execpath ?? process.execPath;
const folder = mkdtempSync(join(tmpdir(), "tsstty-test-"));
export const ENV = {
  PATH: `${resolve("bin")}:${dirname(NODE)}:/usr/bin:/bin`,
  LC_ALL: "C",
  TERM: "xterm",
  HOME: folder,
};

/** A function that runs a program, with `pty` as its standard input if one is given. */
export function program(command, ...leading) {
  const run = (words, { pty, env, input, stdout, timeout = 60_000 } = {}) => {
    const result = spawnSync(
      command,
      [...leading, ...(typeof words === "string" ? words.split(" ").filter(Boolean) : words)],
      {
        stdio: [pty?.slave ?? (input === undefined ? "ignore" : "pipe"), stdout ?? "pipe", "pipe"],
        env: { ...ENV, ...env },
        input,
        encoding: "utf8",
        timeout,
        maxBuffer: 1 << 26,
      },
    );
    if (result.error && result.error.code !== "EPIPE") throw result.error;
    return { status: result.status, stdout: result.stdout, stderr: result.stderr };
  };
  return Object.assign(run, { words: [command, ...leading] });
}

export const sh = program("sh", "-c");
export const gnuStty = program("/bin/stty");
export const nodeBuild = program(NODE, resolve("dist/tsstty.cjs"));
/** `npm run test:quick` does not build it. */
const QUICK = Boolean(process.env.TEST_QUICK);
/** The release tests name another executable in TEST_TSSTTY. */
export const native = QUICK
  ? nodeBuild
  : program(resolve(process.env.TEST_TSSTTY ?? `dist/linux-${process.arch}/tsstty`));
if (QUICK) ENV.TSSTTY_RUNTIME = "node";
export const ttykit = program(NODE, resolve("bin/ttykit"));
export const BUILDS = [
  ["native", native],
  ["Node", nodeBuild],
];
export const QUIET_SUCCESS = { status: 0, stdout: "", stderr: "" };

let count = 0;

/** A new path in a folder that is removed after the tests, with a file there if contents are given. */
export function scratch(contents) {
  const path = join(folder, `f${count++}`);
  if (contents !== undefined) writeFileSync(path, contents);
  return path;
}

export function removeScratch() {
  rmSync(folder, { recursive: true, force: true });
}

/** tsstty in one dialect on a new simulated line. `out` insists on success and gives the output. */
export function simLine(dialect, system, tsstty = native) {
  const path = scratch();
  const env = { TSSTTY_DIALECT: dialect, TSSTTY_SIM: path };
  if (system) tsstty(["--system", system], { env });
  const run = (words, extra) => tsstty(words, { env: { ...env, ...extra } });
  const out = (words, extra) => {
    const result = run(words, extra);
    expect(result).toMatchObject({ status: 0 });
    return result.stdout;
  };
  return { path, run, out, json: () => JSON.parse(out("--json")), save: () => out("-g").trim() };
}

/** Waits for a condition, and fails with `describe()` if it does not come. */
export async function until(condition, describe = () => "", milliseconds = 20_000) {
  for (const deadline = Date.now() + milliseconds; !condition(); await delay(5)) {
    if (Date.now() > deadline) throw new Error(`timed out waiting for ${condition}\n${describe()}`);
  }
}

/** A file of /proc, which is empty once the process has gone. */
function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "utf8");
  } catch (error) {
    if (error.code === "ENOENT" || error.code === "ESRCH") return "";
    throw error;
  }
}

export function descendantsOf(pid) {
  const children = procFile(pid, `task/${pid}/children`).split(" ").filter(Boolean);
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}

export const hasEnded = (pid) => !/\) [^ZX]/.test(procFile(pid, "stat"));

/** Starts a command in a new session, with a pty as its controlling terminal. */
export function session(words, { pty = new Pty(), env } = {}) {
  const child = spawn("setsid", ["--ctty", ...words], {
    stdio: [pty.slave, pty.slave, pty.slave],
    env: { ...ENV, ...env },
  });
  const ended = new Promise((done) => child.on("exit", (status, signal) => done(signal ?? status)));
  let seen = "";
  const screen = () => {
    seen += pty.screen();
    return seen;
  };
  let passed = 0;
  /** Waits for text that comes after what the last call matched, and gives all from there to its end. */
  const sees = async (text) => {
    const pattern = typeof text === "string" ? new RegExp(text.replace(/[^\w\s]/g, "\\$&")) : text;
    const unread = () => screen().slice(passed);
    await until(() => pattern.test(unread()), screen);
    const match = pattern.exec(unread());
    const through = match.input.slice(0, match.index + match[0].length);
    passed += through.length;
    return through;
  };
  /** The shell reports a stop when its own child has stopped. Until the others have, one of them could take what is typed. */
  const allStopped = () =>
    until(() => descendantsOf(child.pid).every((pid) => !/\) [^TZX]/.test(procFile(pid, "stat"))));
  return { pty, child, ended, screen, sees, allStopped };
}

/** `test`, for a test that needs programs which not every machine has. .ci/run installs them, and allows no skipping. */
export function testWith(...tools) {
  const present = tools.every((tool) => sh([`command -v ${tool}`]).status === 0);
  return present || WIDE ? test : test.skip;
}

/** .ci/run sets TEST_WIDE: it skips no test, and runs every case where `npm test` takes a sample. */
const WIDE = Boolean(process.env.TEST_WIDE);

/** The options of a slow property test. */
export const runs = (quick, wide) => ({ numRuns: Number(process.env.TEST_RUNS ?? (WIDE ? wide : quick)) });

export const sample = (cases, everyNth) => cases.filter((_, index) => WIDE || index % everyNth === 0);
