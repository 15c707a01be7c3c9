// Whole-process time, counts and memory of the two commands, beside their peers in the same rounds.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { compileHarness, median, NODE, printTable } from "./harness.ts";

const CALLS = [["-g"], ["-a"], ["raw", "-echo"]];
/** The same file that `npm run package` copies to release/tsstty. */
const NATIVE = `dist/linux-${process.arch}/tsstty`;
const WORK = "build/bench";
const [ROUNDS, NODE_ROUNDS] = [1500, 200];

function find(command: string): string {
  return spawnSync("sh", ["-c", `command -v ${command}`], { encoding: "utf8" }).stdout.trim();
}

function measure(rounds: number, commands: string[][], env = {}): { ms: number; kib: number; faults: number }[] {
  const words = commands.flatMap((command) => [";", ...command]).slice(1);
  const output = execFileSync("build/spawn-timer", [`${rounds}`, ...words], {
    encoding: "utf8",
    env: { PATH: `${dirname(NODE)}:/usr/bin:/bin`, LC_ALL: "C", ...env },
  });
  const rows = output
    .trim()
    .split("\n")
    .map((row) => row.split(" ").map(Number));
  return commands.map((_, index) => {
    const middle = (column: number): number => median(rows.filter((row) => row[0] === index).map((row) => row[column]));
    return { ms: middle(1) / 1e6, kib: middle(2), faults: middle(3) };
  });
}

/** What a tool writes to a file about one run. */
function traced(tool: string, options: string[], command: string[], count: (report: string) => number): string {
  if (find(tool) === "") return `needs ${tool}`;
  measure(1, [[find(tool), ...options, ...command]]);
  return count(readFileSync(`${WORK}/trace`, "utf8")).toLocaleString("en");
}

function instructions(command: string[]): string {
  const options = ["-q", "--tool=callgrind", `--callgrind-out-file=${WORK}/trace`];
  return traced("valgrind", options, command, (report) => Number(/^summary: (\d+)/m.exec(report)?.[1]));
}

/** The execve that starts the program counts too. */
function systemCalls(command: string[]): string {
  return traced("strace", ["-o", `${WORK}/trace`], command, (report) => report.match(/^\w+\(/gm)?.length ?? 0);
}

/** Installs the package as a user would, and gives its tsstty. */
function installed(): string {
  const npm = (cwd: string, ...words: string[]): string =>
    // Under the user's Node, for which the build makes a code cache too.
    execFileSync(NODE, [`${process.env.npm_execpath}`, ...words, "--silent"], { cwd, encoding: "utf8" }).trim();
  writeFileSync(`${WORK}/package.json`, "{}");
  npm(WORK, "install", `./${npm(".", "pack", "--pack-destination", WORK).split("\n").at(-1)}`);
  return `${WORK}/node_modules/.bin/tsstty`;
}

/** A file starts more slowly while the kernel caches it as the linker wrote it. Users run copies. */
function copied(path: string): string {
  writeFileSync(`${WORK}/${basename(path)}`, readFileSync(path), { mode: 0o755 });
  return `${WORK}/${basename(path)}`;
}

function benchNative(): void {
  const programs = Object.entries({
    "empty static program": [copied("build/empty")],
    "GNU stty": [find("stty")],
    ...(find("busybox") && { BusyBox: [find("busybox"), "stty"] }),
    tsstty: [copied(NATIVE)],
    "tsstty from npm": [installed()],
  });
  const times = [["call", ...programs.map(([name]) => name)]];
  const counts = [["call", "program", "instructions", "system calls", "page faults", "peak memory"]];
  for (const call of CALLS) {
    const commands = programs.map(([, words]) => [...words, ...call]);
    const results = measure(ROUNDS, commands);
    times.push([
      call.join(" "),
      ...results.map(({ ms }) => `${ms.toFixed(3)} ms (${(ms / results[0].ms).toFixed(2)})`),
    ]);
    for (const [index, [name]] of programs.slice(0, -1).entries()) {
      const { faults, kib } = results[index];
      if (index > 0 || call === CALLS[0])
        counts.push([
          index === 0 ? "any" : call.join(" "),
          name,
          instructions(commands[index]),
          systemCalls(commands[index]),
          `${faults}`,
          `${kib} KiB`,
        ]);
    }
  }
  printTable(`Median of ${ROUNDS} interleaved runs, and its ratio to the empty program`, times);
  printTable(`Counts; tsstty is ${(statSync(NATIVE).size / 1e6).toFixed(2)} MB on disk`, counts);

  const sizes = [1000, 10_000, 100_000];
  const scaling = sizes.map((size) => measure(1, [[NATIVE, ...new Array(size).fill("sane")]])[0]);
  printTable("Many operands", [
    ["times `sane`", "time", "for each", "peak memory"],
    ...scaling.map(({ ms, kib }, at) => [
      `${sizes[at]}`,
      `${ms.toFixed(0)} ms`,
      `${((1000 * ms) / sizes[at]).toFixed(1)} µs`,
      `${kib} KiB`,
    ]),
  ]);
}

function benchNode(): void {
  const commands = [
    ...CALLS.map((call) => ["bin/tsstty", ...call]),
    ["bin/ttykit", "explain"],
    ["bin/ttykit", "run", "--", "true"],
  ];
  const [bare, ...results] = measure(NODE_ROUNDS, [[NODE, "-e", "0"], ...commands], { TSSTTY_RUNTIME: "node" });
  const version = execFileSync(NODE, ["-v"], { encoding: "utf8" }).trim();
  printTable(
    `Under Node ${version}, where \`node -e 0\` takes ${bare.ms.toFixed(1)} ms; median of ${NODE_ROUNDS} interleaved runs`,
    [
      ["command", "time", "ratio to node -e 0"],
      ...results.map(({ ms }, at) => [
        commands[at].join(" ").slice(4),
        `${ms.toFixed(1)} ms`,
        (ms / bare.ms).toFixed(2),
      ]),
    ],
  );
}

export async function benchStartup(): Promise<void> {
  rmSync(WORK, { recursive: true, force: true });
  mkdirSync(WORK);
  await Promise.all(["spawn-timer", "empty"].map(compileHarness));
  benchNative();
  benchNode();
}
