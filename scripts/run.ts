import { spawn } from "node:child_process";
import { once } from "node:events";

/** Runs a build tool. Its output goes to standard error, since `npm pack` prints its result on standard output. */
export async function run(command: string, words: string[]): Promise<void> {
  const [status] = await once(spawn(command, words, { stdio: ["ignore", 2, 2] }), "exit");
  if (status !== 0) throw new Error(`${command} failed`);
}
