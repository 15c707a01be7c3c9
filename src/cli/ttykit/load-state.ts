// Where the STATE arguments come from.
import { existsSync } from "node:fs";
import { isSaveString } from "../../formats/save-string.ts";
import { decodeText } from "../../formats/text.ts";
import { readDescriptor, readPath } from "../../lines/os/files.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import { openTarget } from "../../lines/target.ts";
import { onlyState, readStates, systemKnownAs } from "../../states/read.ts";
import type { Snapshot } from "../../states/snapshot.ts";
import { snapshotOfState } from "../../states/snapshot.ts";
import { inSource, quoted, TssttyError } from "../../termios/error.ts";
import type { LineOptions, StateOptions } from "./arguments.ts";
import { examinedTarget, isDevice, withLineArgument } from "./arguments.ts";
import { note } from "./console.ts";

function liveSnapshot(options: LineOptions): Snapshot {
  const line = openTarget(examinedTarget(options), nodePlatform);
  try {
    return snapshotOfState(line.read(), line.label);
  } catch (error) {
    if (line.fd !== 0 || !(error instanceof TssttyError) || error.code !== "ENOTTY") throw error;
    throw new TssttyError(
      "standard input is not a terminal; give - to read a state from it, or /dev/tty for your terminal",
    );
  } finally {
    line.close();
  }
}

/** Whether an argument that names no file is meant as a state, and not as a file that is missing. */
function isLiteral(state: string): boolean {
  return (
    isSaveString(state) ||
    (/\s|^\d+[,neo-]/i.test(state.trim()) && !/^\.{0,2}\/|\.\w{1,4}$/.test(state)) ||
    /\bbaud\b/.test(state)
  );
}

/** Reads a STATE argument, which may hold a before and an after. */
export function loadStates(state: string | undefined, options: StateOptions): Snapshot[] {
  const from = options.from === undefined ? undefined : systemKnownAs(options.from);
  if (state === undefined || isDevice(state)) return [liveSnapshot(withLineArgument(state, options))];
  if (options.file !== undefined || options.sim !== undefined)
    throw new TssttyError("a state and a line are both given; choose one");
  const fromInput = state === "-" || state === "/dev/stdin";
  if (!fromInput && !existsSync(state) && isLiteral(state)) return readStates(state, from);
  const text = decodeText(fromInput ? readDescriptor(0, "standard input") : readPath(state));
  return inSource(fromInput ? "standard input" : quoted(state), () => readStates(text, from));
}

export function loadState(state: string | undefined, options: StateOptions): Snapshot {
  return onlyState(loadStates(state, options));
}

/** For commands whose own output has no place for them. */
export function tellNotes(snapshot: Snapshot, label = ""): void {
  for (const each of snapshot.notes) note(label + each);
}
