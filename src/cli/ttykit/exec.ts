import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, existsSync, openSync, realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import { isatty } from "node:tty";
import type { Command } from "commander";
import { stateAfter } from "../../dialects/operands.ts";
import { openAsLeader } from "../../discipline/descriptor.ts";
import { Driver } from "../../discipline/driver.ts";
import { realClock } from "../../library/clocks.ts";
import { TerminalEnd } from "../../library/streams.ts";
import { Device } from "../../lines/device/device.ts";
import { restoreIfKilled } from "../../lines/device/survivors.ts";
import type { SimStore } from "../../lines/file/sim-store.ts";
import { hostLine, readWindow } from "../../lines/host/host-line.ts";
import { type Events, IN_CLOSE_WRITE, IN_MOVED_TO } from "../../lines/os/events.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { TssttyError } from "../../termios/error.ts";
import { copyState, isOn, sameState } from "../../termios/state.ts";
import type { Termios } from "../../termios/termios.ts";
import { usualValue } from "../../termios/translate.ts";
import { printBytes } from "../output.ts";
import type { Context, LineOptions } from "./arguments.ts";
import { subcommand, targetOf, withSimOptions } from "./arguments.ts";
import { passEveryKey } from "./keyboard.ts";
import type { Ending } from "./supervision.ts";
import { endingOf, notStarted, statusOf, tidyOnSignal } from "./supervision.ts";

/** What getty would make of a port that starts out raw, as HP-UX's does. */
function forLogin(state: Termios): Termios {
  return isOn(state, "icanon") ? state : stateAfter(state, "sane 9600", true);
}

/** Keeps a driver and its file alike, whichever is changed. Gives the function that ends this. */
function mirror(driver: Driver, store: SimStore, events: Events): () => void {
  const path = realpathSync(store.path);
  let saved = driver.state;
  let ended = false;
  const sparingly = (step: () => void): void => {
    try {
      step();
    } catch {
      // The session goes on without the file until it can be used again.
    }
  };
  const unwatch = events.watchPath(dirname(path), IN_MOVED_TO | IN_CLOSE_WRITE, (_mask, name) =>
    sparingly(() => {
      const { state } = name === basename(path) ? store.read() : { state: saved };
      if (sameState(state, saved)) return;
      saved = state;
      driver.setState(state);
      driver.settle();
    }),
  );
  driver.keepTrying(() => {
    if (ended || driver.state === saved) return ended;
    const [before, state] = [saved, driver.state];
    saved = state;
    if (!sameState(before, state)) sparingly(() => store.update((file) => Object.assign(file, { state })));
    return false;
  });
  return () => {
    if (!ended) unwatch();
    ended = true;
  };
}

function followWindow(driver: Driver): void {
  const resize = (): void => {
    const window = readWindow(nodePlatform, isatty(0) ? 0 : 1);
    if (window[0] === 0) return;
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
  const terminal = new TerminalEnd();
  const driver = new Driver(state, realClock, false, terminal, () => {});
  terminal.driver = driver;
  // So that the line stays open, and keeps its settings, whatever the command closes.
  openAsLeader(driver);
  const device = new Device(driver);
  const endMirror = mirror(driver, store, device.switchboard.events);
  const restore = isatty(0) ? borrowTerminal() : () => {};
  const tidy = (): void => {
    endMirror();
    device.close();
    restore();
  };
  const show = (): void => {
    for (let bytes = terminal.read(); bytes !== null; bytes = terminal.read()) printBytes(bytes);
  };

  const session = async (): Promise<Ending> => {
    followWindow(driver);
    const { TSSTTY_DIALECT: _, ...env } = process.env;
    const slave = openSync(device.path, constants.O_RDWR | constants.O_NOCTTY);
    let child: ChildProcess;
    try {
      child = device.spawn(
        program,
        words,
        { stdio: [slave, slave, slave], env: { ...env, TSSTTY_SIM: realpathSync(store.path) } },
        true,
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
      if (process.stdin.isTTY) device.close();
      else terminal.write(Uint8Array.of(driver.modes.value.eof > 0 ? driver.modes.value.eof : usualValue("eof")));
    };
    process.stdin.on("end", endOfInput).on("error", endOfInput).pipe(terminal, { end: false });
    const [code, signal] = await once(child, "exit");
    device.switchboard.events.catchUp();
    endMirror();
    driver.setFlow("output", true);
    device.carrier.catchUp();
    show();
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
