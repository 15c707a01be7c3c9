import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { execaSync } from "execa";

/** Unpacks an official Linux build of Node from its npm package, and gives its folder, which has bin/node and LICENSE. */
export function fetchNode(version: string, arch: string): string {
  const folder = resolve(`build/node-${version}-${arch}`);
  if (!existsSync(folder)) {
    const work = `${folder}.${process.pid}`;
    mkdirSync(work, { recursive: true });
    const inWork = execaSync({ cwd: work });
    const archive = inWork`npm pack --silent --prefer-offline node-linux-${arch}@${version}`.stdout;
    inWork`tar -xzf ${archive} package/bin/node package/LICENSE`;
    renameSync(`${work}/package`, folder);
    rmSync(work, { recursive: true });
  }
  return folder;
}

if (import.meta.main) console.log(fetchNode(process.argv[2], process.argv[3]));
