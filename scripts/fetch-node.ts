import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { resolve } from "node:path";

/** Unpacks an official Linux build of Node from its npm package, and gives its folder, which has bin/node and LICENSE. */
export function fetchNode(version: string, arch: string): string {
  const folder = resolve(`build/node-${version}-${arch}`);
  if (!existsSync(folder)) {
    const work = `${folder}.${process.pid}`;
    mkdirSync(work, { recursive: true });
    const words = ["pack", "--silent", "--prefer-offline", `node-linux-${arch}@${version}`];
    const archive = execFileSync("npm", words, { cwd: work, encoding: "utf8" }).trim();
    execFileSync("tar", ["-xzf", archive, "package/bin/node", "package/LICENSE"], { cwd: work });
    renameSync(`${work}/package`, folder);
    rmSync(work, { recursive: true });
  }
  return folder;
}
