// A change that is undone however its scope ends: by return, by exception, by exit or by signal.
import { constants } from "node:os";
import { NO_DATA, Op } from "../lines/bridge.ts";
import { type Line, putBack } from "../lines/line.ts";
import { nodePlatform } from "../lines/node-platform.ts";

const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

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
function guard(fd: number): () => void {
  const index = nodePlatform.call(Op.guard, fd, 0, NO_DATA);
  for (const signal of FATAL_SIGNALS) {
    if (process.listenerCount(signal) === 0) nodePlatform.call(Op.trap, -1, constants.signals[signal], NO_DATA);
  }
  return () => nodePlatform.call(Op.unguard, -1, index, NO_DATA);
}

/** Remembers a line's state, and gives the function that restores it. `window` says whether the size is part of that. */
export function beginScope(line: Line, window: boolean): () => void {
  const before = line.read();
  const unguard = line.fd >= 0 ? guard(line.fd) : undefined;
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
