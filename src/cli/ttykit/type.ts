import { setImmediate as nextTurn } from "node:timers/promises";
import { isatty } from "node:tty";
import type { Command } from "commander";
import { SteppedClock } from "../../discipline/clock.ts";
import { realClock } from "../../library/clocks.ts";
import { NO_DATA, Op } from "../../lines/os/bridge.ts";
import { fileError } from "../../lines/os/errno.ts";
import { readSome } from "../../lines/os/files.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { TssttyError } from "../../termios/error.ts";
import { get, isOn } from "../../termios/state.ts";
import type { Termios } from "../../termios/termios.ts";
import { printError } from "../output.ts";
import { commandFor, type LineOptions, subcommand, targetOf, withSimOptions } from "./arguments.ts";
import { COMMAND, note } from "./console.ts";
import { passEveryKey } from "./keyboard.ts";
import { jsonView, tableView, type View } from "./type-views.ts";
import type { Typist } from "./typing.ts";
import { startTyping } from "./typing.ts";

const QUIT_KEY = 0x1d;
const POLL_MILLISECONDS = 10;
const CHUNK = 65536;
const LARGEST_INPUT = 16 * 1024 * 1024;

function readKeys(buffer: Buffer): Buffer {
  try {
    return buffer.subarray(0, readSome(0, buffer, 0));
  } catch (error) {
    throw fileError(error, "cannot read standard input");
  }
}

function feed(keys: Buffer, typist: Typist, view: View): void {
  for (let start = 0; start < keys.length; ) {
    const end = Math.min(view.runEnd(keys, start), typist.runEnd(keys, start));
    view.keys(keys, start, end);
    typist.type(keys.subarray(start, end));
    view.settled(false);
    start = end;
  }
}

/**
 * Keys from a pipe come one at a time with no time between them. Afterwards, time passes until nothing more happens.
 * Input that is all there is counted before any is typed, so that too much is refused at once.
 */
function typeFromPipe(state: Termios, startView: () => View): void {
  const clock = new SteppedClock();
  const buffer = Buffer.allocUnsafe(LARGEST_INPUT + CHUNK);
  let length = 0;
  const readBurst = (): Buffer => {
    const start = length;
    for (let count = CHUNK; count === CHUNK; ) {
      count = readKeys(buffer.subarray(length, length + CHUNK)).length;
      length += count;
      if (length > LARGEST_INPUT) throw new TssttyError("standard input is larger than the limit of 16 MB");
    }
    return buffer.subarray(start, length);
  };
  let keys = readBurst();
  const view = startView();
  const typist = startTyping(state, clock, view);
  for (; keys.length > 0; keys = readBurst()) {
    feed(keys, typist, view);
    view.show();
  }
  view.settled(true);
  clock.advance(Number.POSITIVE_INFINITY);
  view.finish();
}

async function typeFromTerminal(state: Termios, startView: () => View): Promise<void> {
  const restore = passEveryKey();
  try {
    printError(`${COMMAND}: type away; Ctrl-] ends\r\n`);
    const view = startView();
    const typist = startTyping(state, realClock, view);
    const buffer = Buffer.alloc(CHUNK);
    for (let quit = false; !quit; await nextTurn()) {
      if (nodePlatform.call(Op.pollInput, 0, POLL_MILLISECONDS, NO_DATA) > 0) {
        const keys = readKeys(buffer);
        quit = keys.length === 0 || keys.includes(QUIT_KEY);
        feed(keys.subarray(0, quit ? Math.max(keys.indexOf(QUIT_KEY), 0) : undefined), typist, view);
      }
      view.settled(true);
      view.show();
    }
    view.finish();
  } finally {
    restore();
  }
}

async function type(options: LineOptions): Promise<void> {
  const target = targetOf(options);
  const { store } = target;
  if (store === undefined) throw new TssttyError("type needs a simulated line: give --sim FILE, or set TSSTTY_SIM");
  const { state } = store.read();
  if (!options.json && !isOn(state, "icanon") && !isOn(state, "echo")) {
    const mend = commandFor(target, ["tsstty"], ["sane"]);
    note(
      `this line is raw, with no echo and min ${get(state, "min")}, so keys may show nothing; for line editing, first run: ${mend}`,
    );
  }
  const startView = options.json ? jsonView : tableView;
  if (isatty(0)) await typeFromTerminal(state, startView);
  else typeFromPipe(state, startView);
}

export function typeCommand(): Command {
  const examples = [
    "printf 'helo\\177lo\\r\\003' | ttykit type --sim line.json",
    "tsstty --sim hp.json --system hpux sane && ttykit type --sim hp.json",
  ];
  return withSimOptions(
    subcommand(
      "type",
      "type at a simulated line, and see what the screen gets, the program reads and which signals fire; piped input can be up to 16 MB",
      examples,
    ),
  )
    .option("--json", "print the screen and each read in hexadecimal, and the signals")
    .action(type);
}
