import { statSync } from "node:fs";
import type { Command } from "commander";
import { Recording } from "../../ports/recording.ts";
import { type Mismatch, Replay } from "../../ports/remotes/replay.ts";
import { TssttyError } from "../../termios/error.ts";
import { type Context, subcommand } from "./arguments.ts";
import { type CableOptions, withCableOptions } from "./cable-options.ts";
import { Cables } from "./cables.ts";
import { note } from "./console.ts";
import { statusOf } from "./supervision.ts";
import { inC } from "./type-views.ts";

interface Options extends CableOptions {
  loopback?: boolean;
  unpaced?: boolean;
  replay?: string;
}

const [SHOWN_BEFORE, SHOWN] = [20, 60];

/** Shows the two around the place where they part. */
function mismatchMessage(label: string, { line, expected, came, hasEnded }: Mismatch): string {
  const differs = came.findIndex((byte, at) => byte !== expected[at]);
  const start = Math.max((differs < 0 ? came.length : differs) - SHOWN_BEFORE, 0);
  const shown = (bytes: Buffer): string =>
    `${start > 0 ? "..." : ""}"${inC(bytes.subarray(start, start + SHOWN))}"${bytes.length > start + SHOWN ? "..." : ""}`;
  if (line === undefined)
    return `${label}, after its last line: expected nothing more, but the program sent ${shown(came)}`;
  const outcome = !hasEnded
    ? `sent ${shown(came)}`
    : came.length === 0
      ? "ended"
      : `sent only ${shown(came)} and ended`;
  return `${label}, line ${line}: expected ${shown(expected)}, but the program ${outcome}`;
}

async function replay(file: string, paths: string[], options: Options, command: string[] | undefined): Promise<number> {
  const recording = new Recording(file, paths[0] ?? "");
  const written = options.traceFile && statSync(options.traceFile, { throwIfNoEntry: false });
  if (written && recording.isFile(written))
    throw new TssttyError("--trace-file would overwrite the trace that is replayed");
  const player = new Replay(recording, !options.unpaced, (mismatch) => mismatchMessage(recording.label, mismatch));
  const cables = new Cables(paths, options, command);
  const [end] = cables.ends;
  end.driver.paced = !options.unpaced;
  const status = statusOf(await cables.serve(() => cables.lead(end, player, true)));
  if (player.mismatch === undefined) {
    player.finish();
    if (player.mismatch !== undefined) note(mismatchMessage(recording.label, player.mismatch));
  }
  return status || Number(player.mismatch !== undefined);
}

async function pair(paths: string[], options: Options, command: string[] | undefined): Promise<number> {
  const count = paths.length + Number(options.listen !== undefined);
  const isSingle = options.loopback || options.replay !== undefined;
  if (options.loopback && options.replay !== undefined)
    throw new TssttyError("--loopback and --replay are both the other end; choose one");
  if ((isSingle ? count !== 1 : count === 0 || count % 2 !== 0) || paths.includes(""))
    throw new TssttyError(
      "give two paths for each cable, or one with --loopback, --listen or --replay, and then -- and the command",
    );
  if (options.replay !== undefined) return replay(options.replay, paths, options, command);
  const cables = new Cables(paths, options, command);
  const { ends } = cables;
  const join = (): void => {
    for (let at = 0; at < ends.length; at += 2) cables.cross(ends[at], ends[at + 1] ?? ends[at], !options.unpaced);
  };
  return statusOf(await cables.serve(join));
}

export function pairCommand(context: Context): Command {
  const examples = [
    "ttykit pair /tmp/ttyA /tmp/ttyB -- python3 test_device.py",
    "ttykit pair --usb /dev/ttyUSB0 /dev/ttyUSB1 -- python3 test_device.py",
    "ttykit pair /tmp/ttyA --replay modem.jsonl -- python3 dial.py",
    "ttykit pair --loopback /tmp/ttyA -- picocom -b 9600 /tmp/ttyA",
  ];
  const command = subcommand(
    "pair",
    "make serial ports that are joined in twos by null modems, for a command and its descendants",
    examples,
  )
    .usage("[options] <a> [b] [c d...] [-- command [arguments...]]")
    .argument("[paths...]", "where the ports appear; with no command they are served until Ctrl-C")
    .option("--loopback", "make one port, with a loopback plug")
    .option("--replay <trace>", "make one port, and play the other side of a trace file to it")
    .option("--unpaced", "let bytes, and the pauses of a replay, take no time");
  return withCableOptions(command).action(async (paths: string[], options: Options) => {
    context.status = await pair(paths, options, context.commandWords);
  });
}
