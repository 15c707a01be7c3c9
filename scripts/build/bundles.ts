// The parts that run on Node.
import { writeFileSync } from "node:fs";
import { type BuildOptions, buildSync } from "esbuild";
import { bundleLicenses } from "../licenses.ts";
import { run } from "../run.ts";
import { C_SOURCES } from "./native.ts";
import { digestOf } from "./step.ts";

/** The second is the Node that started npm. A nested `npm run` would hide it, so package.json calls the build directly. */
export const NODES = [...new Set([process.execPath, process.env.npm_node_execpath ?? process.execPath])];

export function bundle(entry: string, outfile: string, options: BuildOptions = {}): string[] {
  const define = { BRIDGE_DIGEST: JSON.stringify(digestOf(C_SOURCES)), ...options.define };
  const common = { bundle: true, platform: "node", target: "node20", metafile: true } as const;
  return Object.keys(
    buildSync({ ...common, entryPoints: [entry], outfile, ...options, define }).metafile?.inputs ?? {},
  );
}

/** The files that an entry imports, itself included. */
export function sourcesOf(entry: string): string[] {
  return bundle(entry, "unwritten.js", { write: false }).sort();
}

export async function buildBundles(out: string): Promise<void> {
  const asFunction = { banner: { js: "(function (require, __dirname) {" }, footer: { js: "})" }, minify: true };
  const inputs = [];
  for (const [command, entry] of [
    ["tsstty", "node.ts"],
    ["ttykit", "main.ts"],
  ]) {
    inputs.push(...bundle(`src/cli/${command}/${entry}`, `${out}/${command}-main.js`, asFunction));
    bundle("src/cli/cached-start.ts", `${out}/${command}.cjs`, { define: { BUNDLE: `"${command}"` } });
    for (const node of NODES) await run(node, ["scripts/build/code-cache.cjs", out, command]);
  }
  bundle("src/index.ts", `${out}/index.cjs`, { packages: "external" });
  writeFileSync(`${out}/LICENSES`, bundleLicenses(inputs));
}
