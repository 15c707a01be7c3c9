// Parts of the build that are skipped while their inputs are as they were and their outputs are there.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** The files at or below some paths. */
export function filesIn(...paths: string[]): string[] {
  return paths.flatMap((path) =>
    statSync(path).isDirectory()
      ? filesIn(
          ...readdirSync(path)
            .sort()
            .map((name) => `${path}/${name}`),
        )
      : [path],
  );
}

export function digestOf(files: string[], extra = ""): string {
  const hash = createHash("sha256").update(extra);
  for (const file of files) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex").slice(0, 16);
}

const RECIPE = ["package.json", ...filesIn("scripts/build")];
const making = new Map<string, Promise<string>>();

/** Gives a folder in build/ that `make` has filled, now or in an earlier build from the same inputs. */
export function kept(name: string, inputs: string[], make: (folder: string) => Promise<unknown>): Promise<string> {
  const fill = async (): Promise<string> => {
    const folder = `build/kept/${name}/${digestOf([...inputs, ...RECIPE])}`;
    if (existsSync(folder)) return folder;
    const draft = `build/${name}-${process.pid}`;
    try {
      mkdirSync(draft, { recursive: true });
      await make(draft);
      if (existsSync(folder)) return folder;
      rmSync(dirname(folder), { recursive: true, force: true });
      mkdirSync(dirname(folder), { recursive: true });
      renameSync(draft, folder);
      return folder;
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  };
  if (!making.has(name)) making.set(name, fill());
  return making.get(name) as Promise<string>;
}

/** `make` writes into `out` what is to go into dist/. */
export async function step(name: string, inputs: string[], make: (out: string) => unknown, extra = ""): Promise<void> {
  const stamp = `build/stamps/${name}.json`;
  const digest = digestOf([...inputs, ...RECIPE], extra);
  const last: { digest?: string; outputs: string[] } = existsSync(stamp)
    ? JSON.parse(readFileSync(stamp, "utf8"))
    : { outputs: [] };
  if (last.digest === digest && last.outputs.every(existsSync)) return;
  const work = `build/${name}-${process.pid}`;
  try {
    mkdirSync(`${work}/dist`, { recursive: true });
    await make(`${work}/dist`);
    // File by file, so that a tsstty that is in use as someone's stty never goes missing, and a failed step changes nothing.
    const outputs = filesIn(`${work}/dist`).map((path) => path.slice(work.length + 1));
    for (const path of [...outputs, stamp]) mkdirSync(dirname(path), { recursive: true });
    for (const path of outputs) renameSync(`${work}/${path}`, path);
    for (const path of last.outputs) if (!outputs.includes(path)) rmSync(path, { force: true });
    writeFileSync(stamp, JSON.stringify({ digest, outputs }));
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
