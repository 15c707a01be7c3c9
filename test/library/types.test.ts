import { NODE, program } from "../support/run.ts";
import { compiled } from "../support/types.ts";

const SOURCE = `import { once } from "node:events";
import { createInterface } from "node:readline";
import { SerialPortStream } from "@serialport/stream";
import { constants, explain, readState, type Sgttyb, simulate } from "tsstty";
import { createBinding } from "tsstty/serialport";

async function main() {
  using line = simulate({ system: "sunos" });
  const on: boolean = line.get().modes.echo;
  const size: "cs5" | "cs6" | "cs7" | "cs8" = line.get().modes.csize;
  line.set({ speed: 300, modes: { icanon: on, csize: size }, chars: { intr: null } });
  const old: Sgttyb = await line.ioctl("TIOCGETP");
  await line.ioctl("TIOCSETP", { ...old, flags: old.flags | constants.CRMOD });
  {
    using _scope = line.with("-echo");
    console.log(line.get().modes.echo);
  }
  console.log(line.get().modes.echo, explain(readState(line.save())).summary);
  return () => {
    void once(line, "signal");
    createInterface({ input: line.tty, output: line.tty });
    new SerialPortStream({ binding: createBinding({ a: line }), path: "a", baudRate: 9600 });
    line.device().spawn("cat", []).stdout.pipe(line.terminal);
    line.device().spawn("cat", [], { stdio: ["ignore", "pipe", "inherit"] }).stdout.resume();
    // @ts-expect-error
    line.device().spawn("cat", [], { stdio: "inherit" }).stdout.resume();
    // @ts-expect-error
    line.set({ modes: { icannon: false } });
    // @ts-expect-error
    line.set({ modes: { csize: "cs9" } });
    // @ts-expect-error
    line.set({ modes: { echo: "off" } });
    // @ts-expect-error
    line.set({ chars: { interrupt: 3 } });
    // @ts-expect-error
    line.set({ sped: 300 });
    // @ts-expect-error
    void line.ioctl("TCSETS", 1);
    // @ts-expect-error
    simulate({ system: "vms" });
  };
}
void main();
`;

test("in CommonJS and in an ES module, right use compiles and runs, and wrong names do not compile", () => {
  // serialport's own packages hide their types from ES modules.
  const withoutSerialport = SOURCE.replace(/^.*SerialPortStream.*$/gm, "");
  const { errors, paths } = compiled({ "use.cts": SOURCE, "use.mts": withoutSerialport });
  expect(errors).toBe("");
  for (const path of paths) expect(program(NODE)([path]).stdout).toMatch(/^false\ntrue 300 7E1/);
});

test("settings that are typed by name and settings that are not can stand for each other", () => {
  const source = `import { type LineSettings, simulate, type TerminalLine } from "tsstty";
const line = simulate();
const loose: LineSettings = line.get();
delete loose.modes.echo;
loose.chars = {};
let named = line.get();
named = loose;
[line.get()].push(loose);
export const fake: Pick<TerminalLine, "get"> = { get: () => loose };
line.set(named);
`;
  expect(compiled({ "loose.mts": source }).errors).toBe("");
});
