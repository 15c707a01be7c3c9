// ttykit exec: real programs under each system's driver.
import { readFileSync } from "node:fs";
import { Pty } from "../support/pty.ts";
import { descendantsOf, gnuStty, hasEnded, scratch, session, testWith, ttykit, until } from "../support/run.ts";

function under(system, command, pty = new Pty()) {
  const file = scratch();
  const job = session([...ttykit.words, "exec", "--sim", file, "--system", system, "--", ...command], {
    pty,
    env: { PS1: "ready$ " },
  });
  return { ...job, file };
}

const script = (system, text, pty) => under(system, ["sh", "-c", `echo ready; ${text}`], pty);

test("on HP-UX # erases, @ kills and DEL interrupts, for read and cat alike", async () => {
  const job = script("hpux", 'read line; echo "<$line>"; exec cat');
  await job.sees("ready");
  job.pty.type("junk@helx#lo\r");
  await job.sees("<hello>");
  job.pty.type("ca##dog\r");
  await job.sees(/dog\r\ndog\r\n/);
  job.pty.type("\x7f");
  expect([await job.ended, job.pty.state()]).toEqual([130, new Pty().state()]);
});

test.each(["linux", "sunos", "hpux", "freebsd", "macos", "bsd43"])(
  "on %s bash edits lines, and stops and resumes a job",
  async (system) => {
    const job = under(system, ["bash", "--norc"]);
    await job.sees("ready$ ");
    job.pty.type("stty susp ^Z; echo $((6*8\x02\x047))\r");
    await job.sees(/42\r\n[^$]*ready\$ /);
    job.pty.type("sh -c 'echo st$0; exec cat' art\r");
    await job.sees("start");
    job.pty.type("\x1a");
    await job.sees(/Stopped[\s\S]*ready\$ /);
    job.pty.type("fg; exit 5\r");
    await job.sees("exec cat");
    job.pty.type("back\r");
    await job.sees("back\r\n");
    job.pty.type("\x04");
    expect([await job.ended, job.pty.state()]).toEqual([5, new Pty().state()]);
  },
);

test("GNU stty sees the line by meaning and leaves the rest alone, and tsstty reaches it all in the line's dialect", async () => {
  const job = script("sunos", "tsstty dsusp ^B ctsxon olcuc; stty -a; stty -olcuc erase ^X; tsstty -a");
  expect(await job.ended).toBe(0);
  expect(job.screen()).toMatch(/SPEED 9600 BAUD[\s\S]* OLCUC[\s\S]*erase = \^x[\s\S]*dsusp = \^b[\s\S]* ctsxon/);
  expect(JSON.parse(readFileSync(job.file, "utf8")).chars).toMatchObject({ erase: 0x18, dsusp: 2 });
});

test("the window follows the user's terminal", async () => {
  const pty = new Pty();
  pty.resize(30, 100);
  const job = script("freebsd", "trap 'stty size; exit' WINCH; stty size; while sleep 0.02; do :; done", pty);
  await job.sees("30 100");
  pty.resize(40, 120);
  await job.sees("40 120");
  expect(await job.ended).toBe(0);
});

testWith("vi")("vi edits a file on an HP-UX line, whose settings then are as before", async () => {
  const [pty, path] = [new Pty(), scratch("old\n")];
  pty.resize(24, 80);
  const job = script("hpux", `saved=$(tsstty -g); vi -u NONE ${path}; test $saved = $(tsstty -g)`, pty);
  await job.sees("old");
  pty.type("cwnew\x1b:wq\r");
  expect([await job.ended, readFileSync(path, "utf8")]).toEqual([0, "new\n"]);
});

test("after SIGKILL the user's terminal is restored, unless someone has set it anew", async () => {
  const survivorOf = (pid) =>
    descendantsOf(pid).find((each) => readFileSync(`/proc/${each}/cmdline`).includes("\0restore"));
  for (const isSetAnew of [false, true]) {
    const job = script("hpux", "exec cat");
    await job.sees("ready");
    if (isSetAnew) gnuStty("intr x", { pty: job.pty });
    const [survivor, expected] = [survivorOf(job.child.pid), (isSetAnew ? job.pty : new Pty()).state()];
    process.kill(-job.child.pid, "SIGKILL");
    await until(() => hasEnded(survivor));
    expect(job.pty.state()).toEqual(expected);
  }
});

test.each(["SIGTERM", "SIGHUP", "SIGINT"])(
  "%s restores the user's terminal, and hangs up on the command",
  async (signal) => {
    const told = scratch();
    const job = under("sunos", [
      "sh",
      "-c",
      `trap 'echo hung up >${told}; exit' HUP; : >${told}; echo ready; while :; do sleep 0.02; done`,
    ]);
    await job.sees("ready");
    job.child.kill(signal);
    expect([await job.ended, job.pty.state()]).toEqual([signal, new Pty().state()]);
    await until(() => readFileSync(told, "utf8") === "hung up\n");
  },
);

test("piped input is typed, and its end is an end of file", () => {
  expect(ttykit(["exec", "--sim", scratch(), "--system", "hpux", "--", "wc", "-c"], { input: "ab#c\n" })).toMatchObject(
    {
      status: 0,
      stdout: expect.stringMatching(/\r\n3\r\n$/),
    },
  );
});
