// Changes that are undone however their scope ends: by return, by exception, by exit or by signal.
import { fstatSync } from "node:fs";
import { constants } from "node:os";
import { packModes } from "../lines/host/host-line.ts";
import type { Line } from "../lines/line.ts";
import { changesWindow, putBack } from "../lines/line.ts";
import { NO_DATA, Op } from "../lines/os/bridge.ts";
import { nodePlatform } from "../lines/os/node-platform.ts";
import { FATAL_SIGNALS, signalCall } from "../lines/os/signals.ts";
import type { Change } from "../termios/changes.ts";
import { Draft } from "../termios/changes.ts";
import type { Termios } from "../termios/termios.ts";

interface Scope {
  line: Line;
  changes: Change[];
  /** The state to go back to when it ends as the newest. */
  before: Termios;
  end: () => void;
}

/** The live scopes of one terminal, the oldest first, however many times it has been opened. */
interface Stack {
  scopes: Scope[];
  guard: number;
}

const stacks = new Map<unknown, Stack>();

function terminalOf(line: Line): unknown {
  if (line.fd < 0) return line.path ?? line;
  // The controlling terminal has two names, its own and /dev/tty.
  return nodePlatform.call(Op.isForeground, line.fd, 0, NO_DATA) >= 0 ? "controlling" : fstatSync(line.fd).rdev;
}

/** Ends the scopes that are still live on a line, or on any, the newest first. */
export function endScopes(line?: Line): void {
  for (const { scopes } of [...stacks.values()])
    for (const scope of scopes.toReversed()) if (line === undefined || scope.line === line) scope.end();
}

function endAll(): void {
  endScopes();
}

/**
 * Has the bridge give the terminal back on a signal that would end or stop the process, and take it again when
 * the process goes on. A signal that the program handles is its own affair.
 */
function guard(stack: Stack): void {
  if (stack.guard >= 0) signalCall("unguard", stack.guard);
  const [oldest] = stack.scopes;
  stack.guard =
    oldest === undefined || oldest.line.fd < 0 ? -1 : signalCall("guard", 0, oldest.line.fd, packModes(oldest.before));
  for (const signal of stack.guard < 0 ? [] : ([...FATAL_SIGNALS, "SIGTSTP"] as const)) {
    if (process.listenerCount(signal) === 0) signalCall("trap", constants.signals[signal]);
  }
}

/** Takes a scope out from under the newer ones, which are then applied again to what came before it. */
function remove(stack: Stack, scope: Scope): void {
  const newer = stack.scopes.splice(stack.scopes.indexOf(scope)).slice(1);
  stack.scopes.push(...newer);
  let state = changesWindow(scope.changes)
    ? scope.before
    : { ...scope.before, window: (newer[0]?.before ?? scope.before).window };
  for (const each of newer) {
    each.before = state;
    const draft = new Draft(state, () => each.line.uart() !== undefined);
    draft.apply(each.changes);
    state = draft.state;
  }
  putBack(scope.line, state, changesWindow(scope.changes));
}

/** Makes changes through `apply`, and gives the function that undoes them. If `apply` throws, they are undone at once. */
export function beginScope(line: Line, changes: Change[], apply: (changes: Change[]) => unknown): () => void {
  const before = line.read();
  const terminal = terminalOf(line);
  const stack = stacks.get(terminal) ?? { scopes: [], guard: -1 };
  const end = (): void => {
    if (!stack.scopes.includes(scope)) return;
    try {
      remove(stack, scope);
    } finally {
      guard(stack);
      if (stack.scopes.length === 0) stacks.delete(terminal);
      if (stacks.size === 0) process.off("exit", endAll);
    }
  };
  const scope: Scope = { line, changes, before, end };
  if (stacks.size === 0) process.prependListener("exit", endAll);
  stacks.set(terminal, stack);
  stack.scopes.push(scope);
  guard(stack);
  try {
    apply(changes);
  } catch (error) {
    end();
    throw error;
  }
  return end;
}
