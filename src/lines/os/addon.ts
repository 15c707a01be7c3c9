// Finds the bridge for the Node build: inside the executable, beside the bundle, or compiled on first use.
import { closeSync, existsSync, mkdirSync, openSync, renameSync, rmSync, unlinkSync, writeFileSync } from "node:fs";
import { TssttyError } from "../../termios/error.ts";
import { VERSION } from "../../version.ts";
import type { Entry } from "./bridge.ts";

/** The addon in base 64. Only the single-file ttykit is built with it. */
declare const EMBEDDED_ADDON: string | undefined;

/** Of the C sources, so that a bridge that an earlier build compiled is not taken for this one's. */
declare const BRIDGE_DIGEST: string;

const PLATFORM = `${process.platform}-${process.arch}`;

export interface Addon {
  call: Entry;
  signals: Entry;
  /** Only the bridges that are built for Linux have the rest. addon.c describes them. */
  ports?: Entry;
  watch?: (fd: number, onReadable: () => void) => (keepsAlive: number) => void;
  own?: (fd: number) => void;
  closeOwned?: (fd: number) => void;
}

function load(path: string): Addon {
  const addon = { exports: {} as Addon };
  process.dlopen(addon, path);
  return addon.exports;
}

/**
 * The file is unlinked before it gets its contents and is loaded through its descriptor, so there
 * is no name at which another user could put something else. Some folders forbid executing.
 */
function loadEmbedded(base64: string): Addon {
  const folders = [process.env.TMPDIR, "/tmp", process.env.XDG_RUNTIME_DIR, "/dev/shm", process.env.HOME].filter(
    Boolean,
  );
  for (const folder of folders) {
    let fd = -1;
    try {
      const path = `${folder}/tsstty-${process.pid}-${Math.random().toString(36).slice(2)}`;
      fd = openSync(path, "wx", 0o600);
      unlinkSync(path);
      writeFileSync(fd, Buffer.from(base64, "base64"));
      return load(`/proc/self/fd/${fd}`);
    } catch {
      if (fd >= 0) closeSync(fd);
    }
  }
  throw noBridge(`it could not be unpacked and loaded in any of ${folders.join(", ")}`);
}

function noBridge(cause: string): TssttyError {
  return new TssttyError(
    `host terminals need the C bridge, but ${cause}. Simulated lines work without it.`,
    "NO_BRIDGE",
  );
}

function compile(output: string): void {
  const compiler = process.env.CC || "cc";
  const sources = ["addon.c", "bridge.c", "signals.c"].map((name) => `${__dirname}/../src/lines/os/${name}`);
  const linking = process.platform === "darwin" ? ["-bundle", "-undefined", "dynamic_lookup"] : ["-shared"];
  const draft = `${output}.${process.pid}`;
  // Loaded here because it would slow every start.
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  const run = spawnSync(compiler, ["-O2", "-fPIC", ...linking, "-o", draft, ...sources], { encoding: "utf8" });
  if (run.status !== 0) {
    rmSync(draft, { force: true });
    const detail = run.error
      ? "was not found; install one, or name it in CC"
      : `failed: ${run.stderr.trim().split("\n")[0]}`;
    throw noBridge(`none is built for ${PLATFORM}, and the C compiler '${compiler}' ${detail}`);
  }
  renameSync(draft, output);
}

function loadCompiled(): Addon {
  const cache = process.env.XDG_CACHE_HOME || (process.env.HOME && `${process.env.HOME}/.cache`);
  if (!cache) throw noBridge(`none is built for ${PLATFORM}, and HOME is not set, so there is nowhere to build it`);
  const path = `${cache}/tsstty/bridge-${VERSION}-${BRIDGE_DIGEST}-${PLATFORM}.node`;
  try {
    if (!existsSync(path)) {
      mkdirSync(`${cache}/tsstty`, { recursive: true, mode: 0o700 });
      compile(path);
    }
    return load(path);
  } catch (error) {
    throw error instanceof TssttyError
      ? error
      : noBridge(`building it for ${PLATFORM} failed: ${(error as Error).message}`);
  }
}

export function loadAddon(): Addon {
  if (!["linux", "darwin", "freebsd"].includes(process.platform)) {
    throw noBridge(`it is written for Linux, macOS and FreeBSD, not ${process.platform}`);
  }
  if (typeof EMBEDDED_ADDON === "string") return loadEmbedded(EMBEDDED_ADDON);
  try {
    return load(`${__dirname}/${PLATFORM}/bridge.node`);
  } catch {
    return loadCompiled();
  }
}
