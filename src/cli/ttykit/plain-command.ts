// Running a command that needs no virtual port.
import { spawn } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { type Ending, endingOf, notStarted, type Running, running, type Stops, supervise } from "./supervision.ts";

/**
 * As execa loads, it notes process.stdin and its two fellows. Node would make those streams then, by opening their
 * terminal again, and on a serial port that raises DTR. So it is shown stand-ins.
 */
async function loadExeca(): Promise<typeof import("execa")> {
  const { stdin, stdout, stderr } = Object.getOwnPropertyDescriptors(process);
  Object.defineProperties(process, { stdin: { value: {} }, stdout: { value: {} }, stderr: { value: {} } });
  try {
    return await import("execa");
  } finally {
    Object.defineProperties(process, { stdin, stdout, stderr });
  }
}

/** execa enters the working folder again by its name, which fails if it has been removed or is someone else's. */
function isFolderInReach(): boolean {
  try {
    accessSync(process.cwd(), constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export async function runProgram(
  [program, ...words]: string[],
  env?: NodeJS.ProcessEnv,
  stops?: Stops,
): Promise<Ending> {
  const { execa } = await loadExeca();
  const start = (): Running => {
    if (!isFolderInReach()) return running(spawn(program, words, { stdio: "inherit", env }), program);
    // Signals are ours to pass on, and the command takes as long as it likes over them.
    const manner = { reject: false, cleanup: false, forceKillAfterDelay: false } as const;
    const child = execa(program, words, { stdio: "inherit", env, ...manner });
    const ending = child.then(({ exitCode, signal, cause }) =>
      child.pid === undefined ? notStarted(program, cause) : endingOf(exitCode ?? null, signal ?? null),
    );
    return { pid: child.pid, kill: (signal) => child.kill(signal), ending };
  };
  return supervise(start, program, stops);
}
