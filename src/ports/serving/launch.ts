// Starts a program under the filter, through src/launcher/.
import { type ChildProcess, type SpawnOptions, type StdioOptions, spawn } from "node:child_process";
import { accessSync, constants, readFileSync, readlinkSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { errnoError } from "../../lines/os/errno.ts";
import { closeOwned, needed, own, portCall, receive, socketPair, unsupported } from "../../lines/os/port-calls.ts";
import { quoted, type TssttyError } from "../../termios/error.ts";

/** The launcher in base 64. Only the single-file ttykit is built with it. */
declare const EMBEDDED_LAUNCHER: string | undefined;

const [EPERM, ENOEXEC, EACCES, EBUSY] = [1, 8, 13, 16];
const EXEC_STEP = 3;

let launcher: string | undefined;

export function launcherPath(): string {
  if (typeof EMBEDDED_LAUNCHER !== "string") return `${__dirname}/linux-${process.arch}/launcher`;
  if (launcher === undefined) {
    const fd = own(needed(portCall("newMemfd"), "make a file in memory"));
    writeFileSync(fd, Buffer.from(EMBEDDED_LAUNCHER, "base64"));
    launcher = `/proc/${readlinkSync("/proc/self")}/fd/${fd}`;
  }
  return launcher;
}

function find(program: string, { env = process.env, cwd = "." }: SpawnOptions): string {
  if (program.includes("/")) return program;
  for (const folder of (env.PATH ?? "/usr/bin:/bin").split(":")) {
    const path = resolve(`${cwd}`, folder, program);
    try {
      accessSync(path, constants.X_OK);
      if (statSync(path).isFile()) return path;
    } catch {
      // Not in this folder.
    }
  }
  throw errnoError(2, `cannot run ${quoted(program)}`);
}

/** The launcher's next message. Undefined once it has gone, as it has when the program runs. */
function hear(socket: number): { listener: number; step: number; errno: number } | undefined {
  const message = Buffer.alloc(12);
  return receive(socket, message)
    ? { listener: message.readInt32LE(0), step: message.readInt32LE(4), errno: message.readInt32LE(8) }
    : undefined;
}

function refusal(errno: number | undefined): TssttyError {
  if (errno === undefined)
    return unsupported("its launcher could not be run; a sandbox, or a file system mounted noexec, may forbid that");
  if (errno === EBUSY)
    return unsupported(
      "this process is being served already, as under ttykit pair or exec, and Linux allows one server",
    );
  if (errno === EPERM || errno === EACCES) return unsupported("a sandbox forbids seccomp filters with a listener");
  return unsupported(
    "it needs seccomp's user notifications, which Linux has since 5.5 and which emulators and some sandboxes lack",
  );
}

export interface Launched {
  child: ChildProcess;
  listener: number;
}

export interface Launch {
  /** Whether the program leads a new session, whose terminal is its standard input. */
  controlling?: boolean;
  /** Descriptors of a mount namespace and its user namespace, which the program enters. */
  namespaces?: number[];
}

export function launch(
  program: string,
  words: readonly string[],
  options: SpawnOptions,
  filter: Buffer,
  how: Launch,
): Launched {
  const path = find(program, options);
  const [ours, theirs] = socketPair();
  try {
    portCall("write", ours, 0, filter);
    const given = options.stdio ?? "pipe";
    const stdio = typeof given === "string" ? [given, given, given] : [given[0], given[1], given[2], ...given.slice(3)];
    let child: ChildProcess;
    try {
      child = spawn(
        launcherPath(),
        [
          `${stdio.length}`,
          how.controlling ? "terminal" : how.namespaces ? "namespaces" : "-",
          path,
          options.argv0 ?? program,
          ...words,
        ],
        {
          ...options,
          shell: false,
          stdio: [...stdio, theirs, ...(how.namespaces ?? [])] as StdioOptions,
          detached: options.detached || how.controlling,
        },
      );
    } finally {
      closeOwned(theirs);
    }
    if (child.pid === undefined) child.on("error", () => {});
    const installed = hear(ours);
    if (installed === undefined || installed.listener < 0) throw refusal(installed?.errno);
    const failed = hear(ours);
    if (failed?.step !== EXEC_STEP) return { child, listener: own(installed.listener) };
    closeOwned(own(installed.listener));
    // As a shell does, for a script with no #! line.
    if (
      failed.errno === ENOEXEC &&
      !readFileSync(resolve(`${options.cwd ?? "."}`, path))
        .subarray(0, 80)
        .includes(0)
    )
      return launch("/bin/sh", [path, ...words], options, filter, how);
    throw errnoError(failed.errno, `cannot run ${quoted(program)}`);
  } finally {
    closeOwned(ours);
  }
}
