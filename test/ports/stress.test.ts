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
    deadline = time.time() + 5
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

/** The outside program reaches the adapters through the command's view of the files. */
const LINKS = 'ln -s /proc/$$/root/dev/ttyUSB0 a; ln -s /proc/$$/root/dev/ttyUSB1 b; exec "$@"';
const USB_COMMAND = ["--", "bash", "-c", LINKS, "-", ...COMMAND.slice(1)];

const CABLES = {
  "a paced pair": async (here) => [await here.serve(["pair", "a", "b", ...COMMAND])],
  "an unpaced pair": async (here) => [await here.serve(["pair", "--unpaced", "a", "b", ...COMMAND])],
  "a tapped port": async (here) => {
    const inner = await here.serve("pair --unpaced inner b");
    return [await here.serve(["tap", "inner", "a", ...COMMAND]), inner];
  },
  "the network": async (here) => {
    const far = await here.serve("pair --unpaced b --listen 0");
    const [url] = await far.says(/rfc2217:[^']+/);
    return [await here.serve(["tap", url, "a", ...COMMAND]), far];
  },
  "USB adapters": async (here) => [await here.serve(["pair", "--usb", "/dev/ttyUSB0", "/dev/ttyUSB1", ...USB_COMMAND])],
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
    // A pty, which is what is tapped here, has no wires.
    const wires = name === "a tapped port" ? "True True" : "False True";
    expect(main.said()).toMatch(new RegExp(`^ready\\n\\d{4,} bytes arrived\\nwires ${wires}\\n$`));
    for (const server of servers) server.kill("SIGTERM");
    await Promise.all(servers.map(({ ended }) => ended));
    // With adapters those two are the test's own links.
    expect(["a", "b"].filter(here.has)).toEqual(name === "USB adapters" ? ["a", "b"] : []);
  },
  1000 * SECONDS + 60_000,
);
