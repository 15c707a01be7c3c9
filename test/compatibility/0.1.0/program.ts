// A program written against release 0.1.0. It has to compile and to print output.txt in every later one.
import {
  type Clock,
  convert,
  type LineSettings,
  nullModem,
  openLineFile,
  type SignalEvent,
  type SimulatedLine,
  type SystemName,
  simulate,
  type TerminalLine,
  TssttyError,
  VirtualClock,
} from "tsstty";

function turn(line: TerminalLine, modes: Record<string, boolean | string>, chars: Record<string, number | null>): void {
  line.set({ modes, chars });
}

async function main(file: string): Promise<void> {
  const system: SystemName = "sunos";
  const line: SimulatedLine = simulate({ system, operands: ["erase", "^H"] });
  const change: Partial<LineSettings> = { rows: 5, modes: { echoe: false } };
  const widened = { csize: "cs7" };
  line.set(change);
  line.set({ modes: widened });
  turn(line, { tostop: true }, { kill: null });
  const settings = line.get();
  const name: string = "echok";
  settings.modes[name] = !settings.modes[name];
  settings.modes.csize = widened.csize;
  const modes: Record<string, boolean | string> = settings.modes;
  settings.chars = { quit: 1 };
  line.set(settings);
  line.set({ modes: { [name]: modes[name] } });
  console.log(line.save(), line.get().rows, line.restore(line.save("macos")));

  line.on("signal", (event: SignalEvent) => console.log(event.signal, event.to, event.id));
  line.type("x\x03ab\bc\r");
  console.log(JSON.stringify([`${await line.read()}`, `${line.screen()}`]));
  console.log(JSON.stringify([await line.ioctl("TIOCGETP"), await line.ioctl("TCGETX"), await line.ioctl("TIOCMGET")]));
  console.log(
    line.with("raw", () => line.get().modes.icanon),
    line.get().modes.icanon,
  );
  console.log(convert(line.save(), { to: "gnu" }).text);

  const virtual = new VirtualClock();
  const clock: Clock = virtual;
  const [a, b] = [1, 2].map(() => simulate({ clock, operands: "1200 raw -echo" }));
  nullModem(a, b);
  b.program.on("data", (bytes: Buffer) => console.log(`${bytes}`, clock.now().toFixed(1)));
  await a.write("hi");
  await virtual.run();

  try {
    openLineFile(file, { system: "hpux" }).apply("bogus");
  } catch (error) {
    if (error instanceof TssttyError && error.code !== "ANY STRING") console.log(error.name, error.code);
  }
}

void main(process.argv[2]);
