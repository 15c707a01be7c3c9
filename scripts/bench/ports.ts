// The ports of `ttykit pair`, beside a pair of socat's ptys and beside the wire's own time.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, existsSync, openSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { compileHarness, median, NODE, printTable } from "./harness.ts";

const [A, B] = ["build/port-a", "build/port-b"];
const [ROUNDS, BYTES, TRIPS] = [9, 200_000_000, 20_000];
const RATES = [300, 9600, 115_200, 921_600, 4_000_000];
const [PACED_SECONDS, IDLE_SECONDS] = [2, 3];
const PAIR = [NODE, "bin/ttykit", "pair", A, B];
const SOCAT = ["socat", `pty,rawer,link=${A}`, `pty,rawer,link=${B}`];

function seconds([command, ...leading]: string[], ...words: (string | number)[]): number {
  return Number(execFileSync(command, [...leading, A, B, ...words.map(String)], { encoding: "utf8" }));
}

async function serving<Result>([command, ...words]: string[], use: (pid: number) => Result): Promise<Awaited<Result>> {
  const server = spawn(command, words, { stdio: "ignore" });
  const ended = once(server, "exit");
  try {
    while (!existsSync(B))
      await Promise.race([delay(10), ended.then(() => Promise.reject(new Error(`${command} ended`)))]);
    return await use(server.pid as number);
  } finally {
    server.kill();
    await ended;
  }
}

/** Nanoseconds on a processor, over all the threads. */
function processorTime(pid: number): number {
  const of = (task: string): number => Number.parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, "utf8"), 10);
  return readdirSync(`/proc/${pid}/task`).reduce((sum, task) => sum + of(task), 0);
}

async function idleMilliseconds(pid: number): Promise<number> {
  const ports = [A, B].map((path) => openSync(path, constants.O_RDWR | constants.O_NOCTTY));
  await delay(500);
  const before = processorTime(pid);
  await delay(1000 * IDLE_SECONDS);
  const used = processorTime(pid) - before;
  for (const fd of ports) closeSync(fd);
  return used / 1e6;
}

export async function benchPorts(): Promise<void> {
  await compileHarness("port-client");
  const client = ["build/port-client"];
  const beside = async (...words: (string | number)[]): Promise<number[]> => {
    const rounds: number[][] = [];
    while (rounds.length < ROUNDS)
      rounds.push([
        await serving(SOCAT, () => seconds(client, ...words)),
        seconds([...PAIR, "--unpaced", "--", ...client], ...words),
      ]);
    return [0, 1].map((index) => median(rounds.map((round) => round[index])));
  };
  const speeds = (await beside("stream", 115_200, BYTES)).map((time) => BYTES / 1e6 / time);
  const trips = (await beside("ping", 115_200, TRIPS)).map((time) => time * 1e6);
  const idle = [await serving(SOCAT, idleMilliseconds), await serving(PAIR, idleMilliseconds)];
  printTable(`Unpaced ports, median of ${ROUNDS} interleaved runs`, [
    ["measure", "socat", "ttykit pair", "ratio"],
    [
      `throughput over ${BYTES / 1e6} MB`,
      ...speeds.map((speed) => `${speed.toFixed(0)} MB/s`),
      (speeds[1] / speeds[0]).toFixed(2),
    ],
    ["round trip of one byte", ...trips.map((time) => `${time.toFixed(1)} µs`), (trips[1] / trips[0]).toFixed(2)],
    [`processor time in ${IDLE_SECONDS} idle seconds`, ...idle.map((time) => `${time.toFixed(1)} ms`), ""],
  ]);
  printTable(`Paced ports, with ${PACED_SECONDS} seconds' worth of 8N1`, [
    ["baud", "bytes", "time", "ratio to the wire"],
    ...RATES.map((rate) => {
      const bytes = (PACED_SECONDS * rate) / 10;
      const time = seconds([...PAIR, "--", ...client], "stream", rate, bytes);
      return [`${rate}`, `${bytes}`, `${time.toFixed(3)} s`, (time / PACED_SECONDS).toFixed(3)];
    }),
  ]);
}
