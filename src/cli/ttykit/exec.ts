import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, existsSync, openSync, realpathSync } from "node:fs";
import { isatty } from "node:tty";
import type { Command } from "commander";
import { stateAfter } from "../../dialects/operands.ts";
import { openAsLeader } from "../../discipline/descriptor.ts";
import { Driver } from "../../discipline/driver.ts";
import { realClock } from "../../library/clocks.ts";
import { TerminalEnd } from "../../library/streams.ts";
import { hostLine, readWindow } from "../../lines/host/host-line.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { Outlet } from "../../lines/os/outlet.ts";
import { countDown } from "../../lines/port.ts";
import { restoreIfKilled } from "../../ports/aftercare.ts";
import { mirror } from "../../ports/mirror.ts";
import { server } from "../../ports/serving/server.ts";
import { VirtualPort } from "../../ports/virtual-port.ts";
import { TssttyError } from "../../termios/error.ts";
import { copyState, isOn } from "../../termios/state.ts";
import type { Termios } from "../../termios/termios.ts";
import { usualValue } from "../../termios/translate.ts";
import type { Context, LineOptions } from "./arguments.ts";
import { subcommand, targetOf, withSimOptions } from "./arguments.ts";
import { passEveryKey } from "./keyboard.ts";
import { serverNote } from "./server-notes.ts";
import type { Ending } from "./supervision.ts";
import { endingOf, notStarted, statusOf, tidyOnSignal } from "./supervision.ts";

/** What getty would make of a port that starts out raw, as HP-UX's does. */
function forLogin(state: Termios): Termios {
  return isOn(state, "icanon") ? state : stateAfter(state, "sane 9600", true);
}

function followWindow(driver: Driver): void {
  const resize = (): void => {
    const window = readWindow(nodePlatform, isatty(0) ? 0 : 1);
    if (window[0] === 0) return;
    driver.relay?.refresh();
    driver.setState({ ...copyState(driver.state), window });
    driver.settle();
  };
  process.on("SIGWINCH", resize);
  resize();
}

/** Gives the function that restores the user's terminal. */
function borrowTerminal(): () => void {
  const terminal = hostLine(nodePlatform, 0, "standard input", false);
  const first = terminal.read();
  const restore = passEveryKey({ opost: 0 });
  const callOff = restoreIfKilled(first, terminal.read());
  return () => {
    restore();
    callOff();
  };
}

async function exec(
  options: LineOptions,
  [program = process.env.SHELL || "/bin/sh", ...words]: string[],
): Promise<number> {
  const { store } = targetOf(options);
  if (store === undefined) throw new TssttyError("exec needs a simulated line: give --sim FILE, or set TSSTTY_SIM");
  const { state } = existsSync(store.path)
    ? store.read()
    : store.update((file) => Object.assign(file, { state: forLogin(file.state) }));
  const screen = new Outlet(1, "standard output", (error) => {
    throw error;
  });
  const terminal = new TerminalEnd();
  const driver = new Driver(state, realClock, false, terminal, () => {});
  terminal.driver = driver;
  // So that the line stays open, and keeps its settings, whatever the command closes.
  openAsLeader(driver);
  const port = new VirtualPort(driver);
  port.plug();
  const endMirror = mirror(port, store);
  server().warn = serverNote;
  const restore = isatty(0) ? borrowTerminal() : () => {};
  const tidy = (): void => {
    endMirror();
    server().close();
    restore();
  };
  // While the screen is stalled, the output waits in the line.
  const show = (): void => {
    while (screen.waiting === 0) {
      const bytes = terminal.read();
      if (bytes === null) break;
      screen.write(bytes);
    }
  };
  screen.onDrained = show;

  const session = async (): Promise<Ending> => {
    followWindow(driver);
    const { TSSTTY_DIALECT: _, ...env } = process.env;
    const slave = openSync(port.path, constants.O_RDWR | constants.O_NOCTTY);
    let child: ChildProcess;
    try {
      child = server().spawn(
        program,
        words,
        { stdio: [slave, slave, slave], env: { ...env, TSSTTY_SIM: realpathSync(store.path) } },
        { controlling: true },
      );
    } catch (error) {
      restore();
      return notStarted(program, error);
    } finally {
      closeSync(slave);
    }
    terminal.on("readable", show);
    // The end of piped input is typed as an end of file. A terminal that has gone is a hang-up.
    const endOfInput = (): void => {
      if (process.stdin.isTTY) port.unplug();
      else terminal.write(Uint8Array.of(driver.modes.value.eof > 0 ? driver.modes.value.eof : usualValue("eof")));
    };
    process.stdin.on("end", endOfInput).on("error", endOfInput).pipe(terminal, { end: false });
    const [code, signal] = await once(child, "exit");
    port.catchUp();
    endMirror();
    driver.setFlow("output", true);
    port.catchUp();
    show();
    await countDown(() => screen.waiting + terminal.readableLength + driver.unsent, Number.POSITIVE_INFINITY);
    return endingOf(code, signal);
  };
  return statusOf(await tidyOnSignal(tidy, () => session().finally(tidy)));
}

export function execCommand(context: Context): Command {
  const examples = [
    "ttykit exec --sim hp.json --system hpux",
    "ttykit exec --sim sun.json --system sunos -- vi notes.txt",
  ];
  return withSimOptions(
    subcommand("exec", "run a command, by default your shell, with a simulated line as its terminal", examples),
  )
    .usage("[options] [-- command [arguments...]]")
    .action(async (options: LineOptions) => {
      context.status = await exec(options, context.commandWords ?? []);
    });
}
