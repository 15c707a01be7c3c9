// Served and outside programs at once, while the server is stopped now and then. STRESS_SECONDS makes it long.
import { setTimeout as delay } from "node:timers/promises";
import fc from "fast-check";
import { desk, PYTHON, python } from "../support/ports.ts";
import { testWith } from "../support/run.ts";

const SECONDS = Number(process.env.STRESS_SECONDS ?? 2);
const { seed } = fc.readConfigureGlobal();
const side = (number) => `${PYTHON} $TESTS/stress.py ${number} ${seed} ${SECONDS}`;
/** With b closed by all, a's inputs are low. They rise when it is opened. */
const WIRES = python(`a = serial.Serial(A, 4000000)
def become(level):
    deadline = time.time() + 10
    while (a.dsr, a.cts) != (level, level) and time.time() < deadline: time.sleep(0.01)
    return a.dsr and a.cts if level else a.dsr or a.cts
print("wires", become(False), os.open(B, os.O_RDWR | os.O_NOCTTY) and become(True), flush=True)`);
const COMMAND = [
  "--",
  "bash",
  "-c",
  `${side(0)} && until [ -e done ]; do sleep 0.05; done; "$@"; exec sleep 600`,
  "-",
  ...WIRES,
];

const CABLES = {
  "a paced pair": async (here) => [await here.serve(["pair", "a", "b", ...COMMAND])],
  "an unpaced pair": async (here) => [await here.serve(["pair", "--unpaced", "a", "b", ...COMMAND])],
};

testWith(PYTHON).each(Object.keys(CABLES))(
  "over %s, all that was not flushed arrives once and in order, and the wires end right",
  async (name) => {
    const here = desk();
    const servers = await CABLES[name](here);
    const [main] = servers;
    const outside = here.start(`exec ${side(1)}`);
    const pauses = fc.sample(fc.nat(300), { numRuns: 1000 });
    for (let turn = 0; outside.exitCode === null; turn += 2) {
      const server = servers[(turn / 2) % servers.length];
      server.kill("SIGSTOP");
      await delay(pauses[turn % 1000] / 2);
      server.kill("SIGCONT");
      await delay(2 * pauses[(turn + 1) % 1000]);
    }
    expect([outside.exitCode, outside.said()]).toEqual([0, ""]);
    here.run("touch done");
    await main.says(/wires.*\n|Error/);
    expect(main.said()).toMatch(/^ready\n\d{4,} bytes arrived\nwires False True\n$/);
    for (const server of servers) server.kill("SIGTERM");
    await Promise.all(servers.map(({ ended }) => ended));
    expect(["a", "b"].filter(here.has)).toEqual([]);
  },
  1000 * SECONDS + 60_000,
);
