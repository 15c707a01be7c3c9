// Replacing a file atomically, one writer at a time.
//
// The lock is the directory FILE.lock, which holds one file named PID-THREAD after its owner.
// Renaming a directory onto it succeeds only while it is absent or empty. That file receives the
// new contents, so the one rename that publishes them also frees the lock. A dead owner's file is
// removed by its own name, which cannot take the lock from a live one.
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  unlinkSync,
} from "node:fs";
import { basename, dirname } from "node:path";
import { quoted, TssttyError } from "../../termios/error.ts";
import { digitsValue } from "../../termios/notation.ts";
import type { Platform } from "../os/bridge.ts";
import { codeOf, fileError } from "../os/errno.ts";
import { sleep, writeAll } from "../os/files.ts";

const LOCK_TIMEOUT_SECONDS = 20;

/** For steps in which losing a race to another process is as good as success. */
function attempt(step: () => void): string {
  try {
    step();
    return "";
  } catch (error) {
    return codeOf(error) || "EIO";
  }
}

/** Whether a name of the form PID-THREAD is a dead process's. Our own can only be that of an earlier process with the same id. */
function isDead(owner: string, self: string): boolean {
  const parts = owner.split("-");
  const pid = parts.length === 2 && digitsValue(parts[1], 10) >= 0 ? digitsValue(parts[0], 10) : -1;
  const probe = (): void => {
    process.kill(pid, 0);
  };
  return owner === self || (pid > 0 && attempt(probe) === "ESRCH");
}

function removeDeadOwner(lock: string, self: string): void {
  for (const owner of readdirSync(lock)) if (isDead(owner, self)) unlinkSync(`${lock}/${owner}`);
}

/** A writer that was killed while it waited has left its claim, FILE.lock.PID-THREAD, with at most its own file in it. */
function removeDeadClaims(lock: string, self: string): void {
  const folder = dirname(lock);
  const prefix = `${basename(lock)}.`;
  for (const name of readdirSync(folder)) {
    const owner = name.slice(prefix.length);
    if (!name.startsWith(prefix) || !isDead(owner, self)) continue;
    attempt(() => unlinkSync(`${folder}/${name}/${owner}`));
    attempt(() => rmdirSync(`${folder}/${name}`));
  }
}

/** Takes the lock, and gives the open file that will replace the locked one. */
function acquire(lock: string, self: string): number {
  const claim = `${lock}.${self}`;
  const deadline = Date.now() + LOCK_TIMEOUT_SECONDS * 1000;
  attempt(() => removeDeadClaims(lock, self));
  rmSync(claim, { recursive: true, force: true });
  mkdirSync(claim);
  try {
    const fd = openSync(`${claim}/${self}`, "wx");
    while (Date.now() < deadline) {
      const failure = attempt(() => renameSync(claim, lock));
      if (failure === "") return fd;
      if (failure !== "ENOTEMPTY" && failure !== "EEXIST") break;
      attempt(() => removeDeadOwner(lock, self));
      sleep(1 + Math.random() * 4);
    }
    closeSync(fd);
    throw new TssttyError(`cannot take the lock ${quoted(lock)}; remove it if no other process is using it`, "EBUSY");
  } finally {
    rmSync(claim, { recursive: true, force: true });
  }
}

function keepPermissions(target: string, fd: number, platform: Platform): boolean {
  if (!existsSync(target)) return true;
  accessSync(target, constants.W_OK);
  const old = openSync(target, "r");
  try {
    return platform.copyPermissions(old, fd);
  } finally {
    closeSync(old);
  }
}

/**
 * Runs `produce` under the lock, and makes what it returns the file's contents, with the old mode
 * and, where permitted, the old owner. A symbolic link is followed. After any failure the file is as it was.
 */
export function replaceFile(path: string, platform: Platform, ownerMatters: boolean, produce: () => Uint8Array): void {
  try {
    const target =
      attempt(() => {
        lstatSync(path);
      }) === ""
        ? realpathSync(path)
        : path;
    const lock = `${target}.lock`;
    const self = `${process.pid}-${platform.thread()}`;
    const draft = `${lock}/${self}`;
    const fd = acquire(lock, self);
    try {
      const bytes = produce();
      if (!keepPermissions(target, fd, platform) && ownerMatters) {
        throw new TssttyError(
          `cannot write ${quoted(path)} and keep its owner; run this as the owner or as root`,
          "EPERM",
        );
      }
      writeAll(fd, bytes);
      fsyncSync(fd);
      renameSync(draft, target);
    } finally {
      closeSync(fd);
      attempt(() => unlinkSync(draft));
      attempt(() => rmdirSync(lock));
    }
  } catch (error) {
    throw fileError(error, `cannot write ${quoted(path)}`);
  }
}
