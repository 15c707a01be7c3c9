import { closeSync, fchmodSync, fchownSync, fstatSync } from "node:fs";
import type { Addon } from "./addon.ts";
import { loadAddon } from "./addon.ts";
import { NO_DATA, Op, type Platform } from "./bridge.ts";

let loaded: Addon | undefined;

/** The bridge is loaded at its first use, so that simulated lines work without it. */
export function addon(): Addon {
  loaded ??= loadAddon();
  return loaded;
}

/**
 * At exit Node gives descriptors 0 to 2 the terminal settings that they had at its start, even over
 * another process's changes. It passes over those that are closed.
 */
export function disownStandardStreams(): void {
  for (const fd of [0, 1, 2]) {
    try {
      closeSync(fd);
    } catch {
      // Already closed.
    }
  }
}

function copyPermissions(from: number, to: number): boolean {
  const { mode, uid, gid } = fstatSync(from);
  const draft = fstatSync(to);
  let ownerKept = true;
  try {
    if (draft.uid !== uid || draft.gid !== gid) fchownSync(to, uid, gid);
  } catch {
    ownerKept = false;
  }
  fchmodSync(to, mode & 0o7777);
  return ownerKept;
}

export const nodePlatform: Platform = {
  call: (operation, fd, argument, data) => addon().call(operation, fd, argument, data),
  copyPermissions,
  // Loaded here because it would slow every start.
  thread: () => (require("node:worker_threads") as typeof import("node:worker_threads")).threadId,
  exit: (status) => {
    // Where the bridge is loaded, its _exit also spares Node's slow shutdown.
    loaded?.call(Op.exit, -1, status, NO_DATA);
    disownStandardStreams();
    process.exit(status);
  },
};
