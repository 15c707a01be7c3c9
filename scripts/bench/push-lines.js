// One measurement in a process of its own. Prints the seconds and the peak memory in KiB.
//
//   node push-lines.js linux|freebsd|macos|xterm-pty|unread output|input BYTES
import { once } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";

const [engine, direction, size] = process.argv.slice(2);
const total = Number(size);
const text = `${"abcdefghijklmnopqrstuvwxyz".repeat(4).slice(0, 79)}\n`.repeat(800);
const chunk = Buffer.from(text);
const expected = { screen: total + total / 80, read: direction === "input" ? total : 0 };
const got = { screen: 0, read: 0 };

/** Through the public streams, with back-pressure. */
async function tsstty() {
  const { program, terminal } = (await import("tsstty")).simulate({ system: engine });
  const start = performance.now();
  terminal.on("data", (bytes) => {
    got.screen += bytes.length;
  });
  program.on("data", (bytes) => {
    got.read += bytes.length;
  });
  const source = direction === "output" ? program : terminal;
  for (let sent = 0; sent < total; sent += chunk.length) if (!source.write(chunk)) await once(source, "drain");
  for (let turn = 0; turn < 1000 && (got.screen < expected.screen || got.read < expected.read); turn++)
    await nextTurn();
  return start;
}

/** Typing that does not wait, at a line that nobody reads. */
async function unread() {
  const line = (await import("tsstty")).simulate({ system: "sunos" });
  const start = performance.now();
  for (let sent = 0; sent < total; sent += chunk.length) line.type(chunk);
  Object.assign(got, expected);
  return start;
}

async function xtermPty() {
  const { master, slave } = (await import("xterm-pty")).openpty();
  const disposable = { dispose() {} };
  let type;
  master.activate({
    write: (bytes, done) => {
      got.screen += bytes.length;
      done?.();
    },
    onData: (listener) => {
      type = listener;
      return disposable;
    },
    onBinary: () => disposable,
    onResize: () => disposable,
  });
  slave.onReadable(() => {
    got.read += slave.read().length;
  });
  const start = performance.now();
  for (let sent = 0; sent < total; sent += chunk.length) {
    if (direction === "output") slave.write(text);
    else type(text);
    await nextTurn();
  }
  return start;
}

const start = await ({ unread, "xterm-pty": xtermPty }[engine] ?? tsstty)();
const seconds = (performance.now() - start) / 1000;
if (got.screen !== expected.screen || got.read !== expected.read)
  throw new Error(`${engine} delivered ${JSON.stringify(got)}`);
console.log(seconds, process.resourceUsage().maxRSS);
