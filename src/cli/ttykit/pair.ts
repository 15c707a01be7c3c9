import type { Command } from "commander";
import { stateAfter } from "../../dialects/operands.ts";
import { Driver } from "../../discipline/driver.ts";
import { joinDrivers } from "../../discipline/null-modem.ts";
import { listener } from "../../discipline/wire/far-end.ts";
import { realClock } from "../../library/clocks.ts";
import { Device } from "../../lines/device/device.ts";
import { countDown } from "../../lines/port.ts";
import { systemNamed } from "../../systems/index.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import { defaultState } from "../../termios/state.ts";
import type { Context } from "./arguments.ts";
import { subcommand } from "./arguments.ts";
import { note } from "./console.ts";
import type { Ending } from "./supervision.ts";
import { running, statusOf, supervise, tidyOnSignal } from "./supervision.ts";
import { Trace } from "./trace.ts";

interface Options {
  loopback?: boolean;
  unpaced?: boolean;
  trace?: boolean;
  traceFile?: string;
}

/** Raw, unlike a real port at boot, so that a program which sets nothing can exchange data. */
const FIRST_SETTINGS = "9600 raw -echo -echoe -echok -echoke -echoctl -iexten -onlcr clocal hupcl";
const STALL_MILLISECONDS = 1000;

function newPort(): Driver {
  return new Driver(
    stateAfter(defaultState(systemNamed("linux")), FIRST_SETTINGS, false),
    realClock,
    false,
    listener(() => {}),
    () => {},
  );
}

/** The command's own close did not wait for the wire. That matters if someone is still listening at the other end. */
async function finishSending(devices: Device[]): Promise<void> {
  devices[0].switchboard.events.catchUp();
  const unsent = ({ carrier }: Device, index: number): number => {
    const { driver } = carrier;
    const hasListener = devices[1 - index]?.carrier.isOpen;
    carrier.catchUp();
    return hasListener ? driver.unsent + Number(!driver.transmitter.isDrained) : 0;
  };
  const unread = ({ carrier }: Device): number => (carrier.isOpen ? carrier.undelivered : 0);
  await countDown(
    () => devices.reduce((sum, device, index) => sum + 2 * unsent(device, index) + unread(device), 0),
    STALL_MILLISECONDS,
  );
}

async function pair(paths: string[], options: Options, command: string[] | undefined): Promise<number> {
  if (paths.length !== (options.loopback ? 1 : 2) || paths.includes(""))
    throw new TssttyError("give two paths, or one with --loopback, and then -- and the command");
  if (command?.length === 0) throw new TssttyError("give the command after --");
  const names = new Map(paths.map((path) => [newPort(), path]));
  const [a, b = a] = names.keys();
  const devices: Device[] = [];
  let trace: Trace | undefined;
  const tidy = (): void => {
    for (const device of devices) device.close();
    trace?.flush();
  };
  const serve = async (): Promise<Ending> => {
    for (const [driver, path] of names) devices.push(new Device(driver, path));
    const traced =
      options.trace || options.traceFile ? new Trace(names, options.trace === true, options.traceFile) : undefined;
    trace = traced;
    joinDrivers(a, b, !options.unpaced, traced && ((sender) => traced.tapOf(sender)));
    if (command === undefined) {
      note(`serving ${paths.map(quoted).join(" and ")}; Ctrl-C ends`);
      return new Promise(() => {});
    }
    const [program, ...words] = command;
    const ending = await supervise(
      () => running(devices[0].spawn(program, words, { stdio: "inherit" }), program),
      program,
    );
    if (ending.signal === undefined) await finishSending(devices);
    return ending;
  };
  return statusOf(await tidyOnSignal(tidy, () => serve().finally(tidy)));
}

export function pairCommand(context: Context): Command {
  const examples = [
    "ttykit pair /tmp/ttyA /tmp/ttyB -- python3 test_device.py",
    "ttykit pair --loopback /tmp/ttyA -- picocom -b 9600 /tmp/ttyA",
  ];
  return subcommand(
    "pair",
    "make two serial ports that are joined by a null modem, for a command and its descendants",
    examples,
  )
    .usage("[options] <a> [b] [-- command [arguments...]]")
    .argument("<paths...>", "where the ports appear; with no command they are served until Ctrl-C")
    .option("--loopback", "make one port, with a loopback plug")
    .option("--unpaced", "let bytes take no time")
    .option("--trace", "show bytes, settings and wires on standard error as they pass")
    .option("--trace-file <file>", "write the same to a file, as JSON lines")
    .action(async (paths: string[], options: Options) => {
      context.status = await pair(paths, options, context.commandWords);
    });
}
