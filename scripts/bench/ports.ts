// The ports of `ttykit pair` and `ttykit tap`, beside socat, ser2net, a kernel pty and the wire's own time.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { compileHarness, medians, NODE, printTable } from "./harness.ts";

const [A, B, DEVICE, TCP_PORT] = ["build/port-a", "build/port-b", resolve("build/port-device"), 22170];
const [ROUNDS, BYTES, LINE_BYTES, TRIPS] = [9, 200_000_000, 32_000_000, 10_000];
const RATES = [300, 9600, 115_200, 921_600, 4_000_000];
const [PACED_SECONDS, IDLE_SECONDS] = [2, 3];
const CLIENT = "build/port-client";
const TTYKIT = [NODE, "bin/ttykit"];
const PAIR = [...TTYKIT, "pair", A, B];
const SOCAT = ["socat", `pty,rawer,link=${A}`, `pty,rawer,link=${B}`];
const SER2NET = `connection: &one#  accepter: telnet(rfc2217),tcp(nodelay),127.0.0.1,${TCP_PORT}#  connector: serialdev(nouucplock),${DEVICE},115200n81,local#  options: {chardelay: false}`;

type Words = (string | number)[];

function seconds([command, ...leading]: string[], ...words: Words): number {
  return Number(execFileSync(command, [...leading, ...words.map(String)], { encoding: "utf8" }));
}

/** Runs `use` while a server runs. */
async function serving<Result>([command, ...words]: string[], use: (pid: number) => Result): Promise<Awaited<Result>> {
  const server = spawn(command, words, { stdio: "ignore" });
  const ended = once(server, "exit");
  try {
    return await Promise.race([
      use(server.pid as number),
      ended.then(() => Promise.reject(new Error(`${command} ended`))),
    ]);
  } finally {
    server.kill();
    // ser2net can outlast a SIGTERM.
    const last = setTimeout(() => server.kill("SIGKILL"), 1000);
    await ended;
    clearTimeout(last);
  }
}

async function appeared(path: string): Promise<void> {
  while (!existsSync(path)) await delay(10);
}

/** The client makes a pty, which a server then offers as `port`. */
async function tripThrough(server: string[], port: string): Promise<number> {
  rmSync(DEVICE, { force: true });
  const client = spawn(CLIENT, [`pty:${DEVICE}`, port, "ping", "115200", `${TRIPS}`], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  await appeared(DEVICE);
  // The client's end takes the device away, and some servers end at that.
  const [printed] = await serving(server, () => once(client.stdout, "data"));
  return Number(`${printed}`);
}

/** The server's peak in MB, as its command finds it at the end. */
function peakAfter(server: string[], script: string): string {
  const last = execFileSync(server[0], [
    ...server.slice(1),
    "--",
    "sh",
    "-c",
    `${script} >/dev/null; grep VmHWM /proc/$PPID/status`,
  ]);
  return `${(Number(/\d+/.exec(`${last}`)) * 0.001024).toFixed(0)} MB`;
}

function replayPeak(bytes: number): string {
  const [path, size] = ["build/replayed.jsonl", 4000];
  const block = `${JSON.stringify({ port: "device", to: A, hex: "61".repeat(size) })}\n`.repeat(1000);
  const blocks = Math.round(bytes / block.length);
  writeFileSync(path, "");
  for (let count = 0; count < blocks; count++) appendFileSync(path, block);
  const peak = peakAfter([...TTYKIT, "pair", A, "--unpaced", "--replay", path], `head -c ${blocks * 1000 * size} ${A}`);
  rmSync(path);
  return peak;
}

/** Nanoseconds on a processor, over all the threads. */
function processorTime(pid: number): number {
  const of = (task: string): number => Number.parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, "utf8"), 10);
  return readdirSync(`/proc/${pid}/task`).reduce((sum, task) => sum + of(task), 0);
}

async function idleMilliseconds(pid: number): Promise<number> {
  await appeared(B);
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
  const paired = (...words: Words): number => seconds([...PAIR, "--unpaced", "--", CLIENT, A, B], ...words);
  const withSocat = (...words: Words): Promise<number> => serving(SOCAT, () => seconds([CLIENT, A, B], ...words));
  const bare = (...words: Words): number => {
    rmSync(DEVICE, { force: true });
    return seconds([CLIENT, `pty:${DEVICE}`, DEVICE], ...words);
  };
  const beside = (peer: typeof bare | typeof withSocat, work: string, amount: number): Promise<number[]> =>
    medians(ROUNDS, [() => peer(work, 115_200, amount), () => paired(work, 115_200, amount)]);
  const speedRow = (title: string, peer: string, bytes: number, times: number[]): string[] => [
    title,
    peer,
    ...times.map((time) => `${(bytes / 1e6 / time).toFixed(0)} MB/s`),
    (times[0] / times[1]).toFixed(2),
  ];
  const tripRow = (title: string, peer: string, times: number[]): string[] => [
    title,
    peer,
    ...times.map((time) => `${(time * 1e6).toFixed(1)} µs`),
    (times[1] / times[0]).toFixed(2),
  ];
  const tapTrips = await medians(ROUNDS, [
    () => tripThrough(["socat", `${DEVICE},rawer`, `pty,rawer,link=${A}`], A),
    () => tripThrough([...TTYKIT, "tap", DEVICE, A], A),
  ]);
  const [viaSocat, viaSer2net, viaListen] = await medians(
    ROUNDS,
    [
      ["socat", `tcp-listen:${TCP_PORT},bind=127.0.0.1,reuseaddr,nodelay`, `${DEVICE},rawer`],
      ["/usr/sbin/ser2net", "-n", "-u", "-Y", SER2NET],
      [...TTYKIT, "tap", DEVICE, "--listen", `${TCP_PORT}`],
    ].map((server) => () => tripThrough(server, `tcp:${TCP_PORT}`)),
  );
  const idle = [await serving(SOCAT, idleMilliseconds), await serving(PAIR, idleMilliseconds)];
  printTable(`Unpaced ports, median of ${ROUNDS} interleaved runs`, [
    ["measure", "peer", "the peer's", "ttykit's", "ratio"],
    speedRow("pair, raw throughput", "socat", BYTES, await beside(withSocat, "stream", BYTES)),
    speedRow("pair, canonical reads", "one kernel pty", LINE_BYTES, await beside(bare, "lines", LINE_BYTES)),
    tripRow("pair, round trip", "socat", await beside(withSocat, "ping", TRIPS)),
    tripRow("tap, round trip", "socat", tapTrips),
    tripRow("tap --listen, round trip", "ser2net", [viaSer2net, viaListen]),
    tripRow("tap --listen, round trip", "socat, without Telnet", [viaSocat, viaListen]),
    [
      `pair, processor time in ${IDLE_SECONDS} idle seconds`,
      "socat",
      ...idle.map((time) => `${time.toFixed(1)} ms`),
      "",
    ],
  ]);
  printTable("Peak memory of the server", [
    ["work", "a little", "ten times as much"],
    [
      "pair, 200 MB and 2 GB",
      ...[1, 10].map((times) =>
        peakAfter([...PAIR, "--unpaced"], `${CLIENT} ${A} ${B} stream 115200 ${times * BYTES}`),
      ),
    ],
    ["replay of 100 MB and 1 GB", ...[1e8, 1e9].map(replayPeak)],
  ]);
  printTable(`Paced ports, with ${PACED_SECONDS} seconds' worth of 8N1`, [
    ["baud", "bytes", "time", "ratio to the wire"],
    ...RATES.map((rate) => {
      const bytes = (PACED_SECONDS * rate) / 10;
      const time = seconds([...PAIR, "--", CLIENT, A, B], "stream", rate, bytes);
      return [`${rate}`, `${bytes}`, `${time.toFixed(3)} s`, (time / PACED_SECONDS).toFixed(3)];
    }),
  ]);
}
