import { execa } from "execa";

/** Runs a build tool. Its output goes to standard error, since `npm pack` prints its result on standard output. */
export async function run(command: string, words: string[]): Promise<void> {
  const { failed } = await execa(command, words, { stdin: "ignore", stdout: 2, stderr: 2, reject: false });
  if (failed) throw new Error(`${command} failed`);
}
