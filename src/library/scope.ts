// A change that is undone however its scope ends: by return, by exception, by exit or by signal.
import { constants } from "node:os";
import { packModes } from "../lines/host/host-line.ts";
import { type Line, putBack } from "../lines/line.ts";
import { FATAL_SIGNALS, signalCall } from "../lines/os/signals.ts";
import type { Termios } from "../termios/state.ts";

interface Scope {
  line: Line;
  end: () => void;
}

const open: Scope[] = [];

/** Ends the scopes that are still open on a line, or on any, the innermost first. */
export function endScopes(line?: Line): void {
  for (const scope of open.toReversed()) if (line === undefined || scope.line === line) scope.end();
}

function endAll(): void {
  endScopes();
}

/** Has the bridge restore the line on a signal that would end the process. One that the program handles is its own affair. */
function guard(fd: number, first: Termios): () => void {
  const index = signalCall("guard", 0, fd, packModes(first));
  for (const signal of [...FATAL_SIGNALS, "SIGTSTP"] as const) {
    if (process.listenerCount(signal) === 0) signalCall("trap", constants.signals[signal]);
  }
  return () => signalCall("unguard", index);
}

/** Remembers a line's state, and gives the function that restores it. `window` says whether the size is part of that. */
export function beginScope(line: Line, window: boolean): () => void {
  const before = line.read();
  const unguard = line.fd >= 0 ? guard(line.fd, before) : undefined;
  const scope: Scope = {
    line,
    end: () => {
      if (!open.includes(scope)) return;
      open.splice(open.indexOf(scope), 1);
      if (open.length === 0) process.off("exit", endAll);
      try {
        putBack(line, before, window);
      } finally {
        unguard?.();
      }
    },
  };
  if (open.push(scope) === 1) process.prependListener("exit", endAll);
  return scope.end;
}
