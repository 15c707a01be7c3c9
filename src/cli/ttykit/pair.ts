import type { Command } from "commander";
import { stateAfter } from "../../dialects/operands.ts";
import { Driver } from "../../discipline/driver.ts";
import { joinDrivers } from "../../discipline/null-modem.ts";
import { listener } from "../../discipline/wire/far-end.ts";
import { realClock } from "../../library/clocks.ts";
import { countDown } from "../../lines/port.ts";
import type { End } from "../../ports/end.ts";
import { Link } from "../../ports/link.ts";
import { server } from "../../ports/serving/server.ts";
import { Trace } from "../../ports/trace.ts";
import { VirtualPort } from "../../ports/virtual-port.ts";
import { systemNamed } from "../../systems/index.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import { defaultState } from "../../termios/state.ts";
import type { Context } from "./arguments.ts";
import { subcommand } from "./arguments.ts";
import { serverNote } from "./server-notes.ts";
import type { Ending } from "./supervision.ts";
import { running, statusOf, supervise, tidyOnSignal } from "./supervision.ts";
import { TraceWriter } from "./trace.ts";

interface Options {
  loopback?: boolean;
  unpaced?: boolean;
  trace?: boolean;
  traceFile?: string;
}

/** Raw, unlike a real port at boot, so that a program which sets nothing can exchange data. */
const FIRST_SETTINGS = "9600 raw -echo -echoe -echok -echoke -echoctl -iexten -onlcr clocal hupcl";
const STALL_MILLISECONDS = 1000;

function newLine(): Driver {
  const state = stateAfter(defaultState(systemNamed("linux")), FIRST_SETTINGS, false);
  return new Driver(
    state,
    realClock,
    false,
    listener(() => {}),
    () => {},
  );
}

/** The command's own close did not wait for the wire. That matters if someone is still listening at the other end. */
async function finishSending(ends: End[]): Promise<void> {
  const remaining = (): number => {
    for (const end of ends) end.catchUp();
    const unsent = ({ driver }: End, index: number): number =>
      ends[1 - index]?.unread === undefined ? 0 : driver.unsent + Number(!driver.isDrained);
    return ends.reduce((sum, end, index) => sum + 2 * unsent(end, index) + (end.unread ?? 0), 0);
  };
  await countDown(remaining, STALL_MILLISECONDS);
}

async function pair(paths: string[], options: Options, command: string[] | undefined): Promise<number> {
  if (paths.length !== (options.loopback ? 1 : 2) || paths.includes(""))
    throw new TssttyError("give two paths, or one with --loopback, and then -- and the command");
  if (command?.length === 0) throw new TssttyError("give the command after --");
  const ends = paths.map((path) => new VirtualPort(newLine(), path, new Link(path)));
  const [a, b = a] = ends;
  const writers = [
    ...(options.trace ? [TraceWriter.inWords()] : []),
    ...(options.traceFile ? [TraceWriter.toFile(options.traceFile)] : []),
  ];
  const trace = writers.length === 0 ? undefined : new Trace((entry) => writers.map((writer) => writer.write(entry)));
  const tidy = (): void => {
    server().close();
    trace?.flush();
  };
  const serve = async (): Promise<Ending> => {
    server().warn = serverNote;
    joinDrivers(a.driver, b.driver, !options.unpaced);
    for (const end of ends) end.plug();
    for (const end of ends)
      trace?.follow(end, (end === a ? b : a).name, trace.mismatchCheck(end, end === a ? b : a, [a, b]));
    if (command === undefined) {
      serverNote(`serving ${paths.map(quoted).join(" and ")}; Ctrl-C ends`);
      return new Promise(() => {});
    }
    const [program, ...words] = command;
    const ending = await supervise(
      () => running(server().spawn(program, words, { stdio: "inherit" }), program),
      program,
    );
    if (ending.signal === undefined) await finishSending(ends);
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
