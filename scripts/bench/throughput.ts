// Unpaced throughput of the simulated line, beside a kernel pty and xterm-pty; and how it scales.
import { execFileSync } from "node:child_process";
import { compileHarness, medians, NODE, printTable } from "./harness.ts";

/** Whole chunks of 64,000 bytes. */
const [SMALL, COMPARED, LARGE] = [10_240_000, 32_000_000, 102_400_000];
const SYSTEMS = ["linux", "freebsd", "macos"];
const WORKLOADS = [
  ["output", "cooked output"],
  ["input", "canonical input with echo"],
];
const ROUNDS = 5;

/** Output is so quick that a shorter run would mostly time Node's warming up. xterm-pty would take minutes over it. */
const sizeFor = (engine: string, direction: string): number =>
  direction === "output" && engine !== "xterm-pty" ? 10 * COMPARED : COMPARED;

function measure(engine: string, direction: string, bytes: number): { speed: number; megabytes: number } {
  const [command, ...words] =
    engine === "kernel" ? ["build/pty-throughput"] : [NODE, "scripts/bench/push-lines.js", engine];
  const [seconds, kib] = execFileSync(command, [...words, direction, `${bytes}`], { encoding: "utf8" })
    .split(" ")
    .map(Number);
  return { speed: bytes / 1e6 / seconds, megabytes: (kib * 1024) / 1e6 };
}

export async function benchThroughput(): Promise<void> {
  await compileHarness("pty-throughput");
  const rows = [["workload", "kernel pty", "xterm-pty", ...SYSTEMS.map((system) => `tsstty, ${system}`)]];
  for (const [direction, title] of WORKLOADS) {
    const engines = ["kernel", "xterm-pty", ...SYSTEMS];
    const measures = engines.map((engine) => () => measure(engine, direction, sizeFor(engine, direction)).speed);
    const speeds = await medians(ROUNDS, measures);
    rows.push([title, ...speeds.map((speed) => `${speed.toFixed(1)} MB/s (${(speed / speeds[0]).toFixed(1)})`)]);
  }
  printTable(`Throughput and its ratio to the kernel, median of ${ROUNDS} interleaved runs`, rows);

  const scaling = [["workload", "time, 100 MB to 10 MB", "peak memory at 10 MB", "at 100 MB"]];
  for (const [engine, direction, title] of [
    ...WORKLOADS.map((each) => ["linux", ...each]),
    ["unread", "input", "input that nobody reads"],
  ]) {
    const [small, large] = [SMALL, LARGE].map((bytes) => measure(engine, direction, bytes));
    scaling.push([
      title,
      ((10 * small.speed) / large.speed).toFixed(1),
      ...[small, large].map(({ megabytes }) => `${megabytes.toFixed(0)} MB`),
    ]);
  }
  printTable("Scaling of the simulated line; memory is the whole Node process", scaling);
}
