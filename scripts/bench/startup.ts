// Whole-process time and memory of tsstty, beside its peers in the same rounds.
import { execFileSync, spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { dirname } from "node:path";
import { compileHarness, median, NODE, printTable, verdict } from "./harness.ts";

const CALLS = [["-g"], ["-a"], ["raw", "-echo"]];
/** The same file that `npm run package` copies to release/tsstty. */
const NATIVE = `dist/linux-${process.arch}/tsstty`;

function find(command: string): string {
  return spawnSync("sh", ["-c", `command -v ${command}`], { encoding: "utf8" }).stdout.trim();
}

function measure(rounds: number, commands: string[][], env: NodeJS.ProcessEnv = {}): { ms: number; kib: number }[] {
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
    const own = rows.filter((row) => row[0] === index);
    return { ms: median(own.map((row) => row[1])) / 1e6, kib: Math.max(...own.map((row) => row[2])) };
  });
}

export function benchStartup(): void {
  compileHarness("spawn-timer");
  const busybox = find("busybox");
  const native = [["call", "GNU stty", "BusyBox", "tsstty", "ratio to GNU", "target 0.8", "through bin/tsstty"]];
  const node = [["call", "node -e 0", "Node build", "ratio", "target 1.15"]];
  const peaks = [0, 0];
  const ms = (value: number): string => `${value.toFixed(value < 10 ? 3 : 1)} ms`;
  for (const call of CALLS) {
    const programs = [[find("stty")], [NATIVE], ["bin/tsstty"], ...(busybox ? [[busybox, "stty"]] : [])];
    const [gnu, ours, launched, busy] = measure(
      1500,
      programs.map((program) => [...program, ...call]),
    );
    const ratio = ours.ms / gnu.ms;
    const viaLauncher = `${ms(launched.ms)} (${(launched.ms / gnu.ms).toFixed(2)})`;
    native.push([
      call.join(" "),
      ms(gnu.ms),
      busy ? ms(busy.ms) : "not installed",
      ms(ours.ms),
      ratio.toFixed(2),
      verdict(ratio <= 0.8),
      viaLauncher,
    ]);
    peaks[0] = Math.max(peaks[0], ours.kib);
    peaks[1] = Math.max(peaks[1], gnu.kib);

    const [bare, build] = measure(
      80,
      [
        [NODE, "-e", "0"],
        ["bin/tsstty", ...call],
      ],
      { TSSTTY_RUNTIME: "node" },
    );
    node.push([
      call.join(" "),
      ms(bare.ms),
      ms(build.ms),
      (build.ms / bare.ms).toFixed(2),
      verdict(build.ms / bare.ms <= 1.15),
    ]);
  }
  printTable("Native build, median of 1500 interleaved runs", native);
  printTable(
    `Node build under ${execFileSync(NODE, ["-v"], { encoding: "utf8" }).trim()}, median of 80 interleaved runs`,
    node,
  );
  const [size, peak, gnuPeak] = [statSync(NATIVE).size, peaks[0] * 1024, peaks[1] * 1024].map((bytes) => bytes / 1e6);
  printTable("Size of the native build", [
    ["measure", "value", "target"],
    ["on disk", `${size.toFixed(2)} MB`, `under 2 MB: ${verdict(size < 2)}`],
    [
      "peak memory",
      `${peak.toFixed(2)} MB (${(peak / gnuPeak).toFixed(2)} of GNU's)`,
      `under 4 MB: ${verdict(peak < 4)}`,
    ],
  ]);
}
