import { execFileSync } from "node:child_process";

/** Runs a build tool. Its output goes to standard error, since `npm pack` prints its result on standard output. */
export function run(command: string, words: string[], env: NodeJS.ProcessEnv = {}): void {
  execFileSync(command, words, { stdio: ["ignore", 2, 2], env: { ...process.env, ...env } });
}
