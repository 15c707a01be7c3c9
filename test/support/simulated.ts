import { simulate, VirtualClock } from "../../src/index.ts";

/** The same ordinary modes on every system, so that a test states only what it is about. */
const ORDINARY =
  "-istrip -ignpar -ixany -imaxbel brkint icrnl ixon opost onlcr tab0 cs8 -parenb isig icanon iexten echo echoe echok -echoke -echoctl " +
  "intr ^c erase ^? kill ^u werase ^w lnext ^v susp ^z eol undef 9600";

export const text = (bytes) => bytes.toString("latin1");
export const bytes = (string) => Buffer.from(string, "latin1");

/** A line on a virtual clock, with its signals recorded. */
export function bench(system, operands = "", options = {}) {
  const clock = options.clock ?? new VirtualClock();
  const line = simulate({ system, clock, dialect: "gnu", operands: `${ORDINARY} ${operands}`, ...options });
  const signals = [];
  line.on("signal", (event) => signals.push(event));
  return { line, clock, signals, names: () => signals.map(({ signal }) => signal), screen: () => text(line.screen()) };
}

/** A promise whose outcome can be looked at: `value` is "pending", the result (bytes as text), or the error's code. */
export function watched(promise) {
  const outcome = { value: "pending" };
  promise.then(
    (value) => Object.assign(outcome, { value: Buffer.isBuffer(value) ? text(value) : value }),
    (error) => Object.assign(outcome, { value: error.code }),
  );
  return outcome;
}

/** Every read that succeeds without waiting. */
export async function drainReads(line) {
  await line.ioctl("FIONBIO", 1);
  const reads = [];
  for (
    let read = await line.read().catch(() => {});
    read && reads.length < 99;
    read = await line.read().catch(() => {})
  )
    reads.push(text(read));
  await line.ioctl("FIONBIO", 0);
  return reads;
}
