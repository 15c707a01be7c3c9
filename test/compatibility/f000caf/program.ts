// Written against the release that this folder is named after. It must keep compiling, and printing output.txt.
import { once } from "node:events";
import { compare, explain, type LineDevice, nullModem, readState, simulate, VirtualClock } from "tsstty";

const state = readState("t.c_lflag &= ~(ICANON | ECHO); t.c_cc[VMIN] = 5;");
console.log(JSON.stringify(state), explain("9600,7,E,1").summary, compare("-echo", "echo").operands);

const clock = new VirtualClock();
const [a, b] = [0, 1].map(() => simulate({ clock, operands: "300 raw -echo" }));
const join: (...lines: [typeof a, typeof b]) => void = nullModem;
join(a, b);
void a.write("hi");
await clock.run();
console.log(`${await b.read()}`, Math.round(clock.now()));

const line = simulate();
const device: LineDevice = line.device({ path: process.argv[2] });
await once(device.spawn("stty", ["-F", device.path, "1200", "cs7", "parenb"]), "exit");
console.log(line.get().ospeed, line.get().modes.csize);
device.close();

console.log(simulate().tty.setRawMode(true).isRaw);
