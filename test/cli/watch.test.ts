import { echoes } from "../support/pty.ts";
import { gnuStty, session, simLine, ttykit } from "../support/run.ts";

describe("watch", () => {
  test("prints each change, and leaves it in place when it is interrupted", async () => {
    const job = session([...ttykit.words, "watch"], { env: { NO_COLOR: "1" } });
    await job.sees("watching");
    gnuStty("-echo min 5", { pty: job.pty });
    await job.sees(/\d\d:\d\d:\d\d\.\d{3} {2}min 5 \(was 1\) -echo\r/);
    job.pty.resize(3, 0);
    await job.sees("rows 3");
    job.pty.type("\x03");
    expect([await job.ended, echoes(job.pty)]).toEqual([0, false]);
  });

  test("follows a simulated line as JSON", async () => {
    const line = simLine("sunos", "sunos");
    const job = session([...ttykit.words, "watch", line.path, "--json", "--count", "1"]);
    await job.sees("watching");
    line.out("cs7");
    await job.ended;
    expect(JSON.parse(job.screen().split("\n")[1]).changes).toEqual([{ setting: "csize", from: "cs8", to: "cs7" }]);
  });
});
