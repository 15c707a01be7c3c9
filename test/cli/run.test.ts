import { readFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { echoes, Pty } from "../support/pty.ts";
import { scratch, session, sh, testWith, ttykit, until } from "../support/run.ts";

describe("run", () => {
  test.each([
    ["stty -a; stty tab3 intr x; exit 7", 7],
    ["stty -a; kill -KILL $$", 137],
    ["stty -a; kill -TERM $PPID; exec sleep 20", 143],
    ["stty -a; kill -INT $PPID; exec sleep 20", 130],
    ["stty -a; kill -HUP $PPID; exec sleep 20", 129],
  ])("applies, restores and passes the status on after: %s", (script, status) => {
    const pty = new Pty();
    const before = pty.state();
    const result = ttykit(["run", "raw", "-echo", "-flusho", "rows", "9", "--", "sh", "-c", script], { pty });
    expect(result).toMatchObject({ status, stdout: expect.stringMatching(/rows 9[\s\S]*-icanon iexten -echo /) });
    expect(pty.state()).toEqual(before);
  });

  test.each([
    ["-echo -- /proc/missing", 127, /cannot run '\/proc\/missing': no such file/],
    ["-echo -- /", 126, /cannot run/],
    ["-echo parenb -- true", 125, /refused parenb.*not run/],
    ["-ehco -- true", 125, /the nearest is '-echo'/],
    ["-echo true", 125, /give the command after --/],
  ])("%s fails and leaves the terminal as it was", (words, status, message) => {
    const pty = new Pty();
    expect(ttykit(`run ${words}`, { pty })).toMatchObject({ status, stderr: expect.stringMatching(message) });
    expect(echoes(pty)).toBe(true);
  });

  test("Ctrl-C reaches the command once", async () => {
    const script = "n=0; trap 'n=$((n+1))' INT; echo ready; while [ $n = 0 ]; do sleep 0.05; done; sleep 0.3; exit $n";
    const job = session([...ttykit.words, "run", "-echo", "--", "sh", "-c", script]);
    await job.sees("ready");
    job.pty.type("\x03");
    expect([await job.ended, echoes(job.pty)]).toEqual([1, true]);
  });

  testWith("dash").each([
    ["Ctrl-Z", "", "\x1a"],
    ["a command that stops itself", "kill -STOP \\$\\$;", ""],
  ])("%s gives the terminal back until fg", async (_, stop, key) => {
    // dash, unlike bash, leaves the terminal as a stopped job left it.
    const shell = session(["dash", "-i"], { env: { PS1: "> " } });
    const before = shell.pty.state();
    shell.pty.type(`ttykit run -echo -- sh -c "stty tab3; echo st''arted; ${stop} read line; exit 3"\n`);
    await shell.sees("started");
    shell.pty.type(key);
    await shell.sees("Stopped");
    await shell.allStopped();
    expect(shell.pty.state()).toEqual(before);
    shell.pty.type("fg\n");
    await until(() => !echoes(shell.pty));
    expect(shell.pty.state().oflag & 0x1800).toBe(0x1800);
    shell.pty.type("go\necho status $?; exit\n");
    await shell.sees("status 3");
    expect(shell.pty.state()).toEqual(before);
    await shell.ended;
  });

  testWith("dash").each([
    ["directly", (inner) => inner],
    ["through a shell", (inner) => `sh -c '${inner}; :'`],
  ])("runs that are nested %s keep the inner settings over Ctrl-Z and fg", async (_, nest) => {
    const shell = session(["dash", "-i"], { env: { PS1: "> " } });
    const before = shell.pty.state();
    shell.pty.type(`ttykit run -echo -- ${nest("ttykit run tab3 -- cat")}\n`);
    for (let round = 0; round < 12; round++) {
      await until(() => !echoes(shell.pty));
      shell.pty.type(`round ${round}\n`);
      await shell.sees(`round ${round}`);
      await until(() => (shell.pty.state().oflag & 0x1800) === 0x1800);
      await delay(30);
      expect(shell.pty.state().oflag & 0x1800).toBe(0x1800);
      shell.pty.type("\x1a");
      await shell.sees("Stopped");
      await shell.allStopped();
      await until(() => echoes(shell.pty));
      expect(shell.pty.state()).toEqual(before);
      shell.pty.type("fg\n");
    }
    await until(() => !echoes(shell.pty));
    shell.pty.type("\x04exit\n");
    await shell.ended;
  });

  test("the command gets the very descriptors that ttykit got, and the terminal is not opened again", () => {
    const pty = new Pty();
    const flags = () => readFileSync(`/proc/self/fdinfo/${pty.slave}`, "utf8").match(/^flags.*/m)[0];
    const before = flags();
    const { stdout } = ttykit(["run", "--", "sh", "-c", "ls -l /proc/$PPID/fd/"], { pty });
    expect([stdout.split(pty.path).length - 1, flags()]).toEqual([1, before]);
  });

  test("it works in a folder that has been removed", () => {
    const script = `mkdir $0; cd $0; rmdir $0; ttykit run -echo -- sh -c 'exit 6' 2>/dev/null`;
    expect(sh([script, scratch()], { pty: new Pty() }).status).toBe(6);
  });

  test("with -F it holds the port open meanwhile", () => {
    const pty = new Pty();
    const { stdout } = ttykit([
      "run",
      "-F",
      pty.path,
      "300",
      "--",
      "sh",
      "-c",
      `stty -F ${pty.path} speed; readlink /proc/$PPID/fd/*`,
    ]);
    expect(stdout.split("\n")).toEqual(expect.arrayContaining(["300", pty.path]));
    expect(pty.state().ospeed).toBe(38400);
  });
});
