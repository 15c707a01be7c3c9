// The parts that run on Node.
import { writeFileSync } from "node:fs";
import { type BuildOptions, buildSync } from "esbuild";
import { bundleLicenses } from "../licenses.ts";
import { run } from "../run.ts";
import { ADDON_SOURCES } from "./addon.ts";
import { digestOf } from "./step.ts";

/** The second is the Node that started npm. A nested `npm run` would hide it, so package.json calls the build directly. */
export const NODES = [...new Set([process.execPath, process.env.npm_node_execpath ?? process.execPath])];

const LIBRARY_ENTRIES = ["index", "serialport"];

export function bundle(entry: string, outfile: string, options: BuildOptions = {}): string[] {
  const define = { BRIDGE_DIGEST: JSON.stringify(digestOf(ADDON_SOURCES)), ...options.define };
  const common = { bundle: true, platform: "node", target: "node20", metafile: true } as const;
  return Object.keys(
    buildSync({ ...common, entryPoints: [entry], outfile, ...options, define }).metafile?.inputs ?? {},
  );
}

/** The files that an entry imports, itself included. */
export function sourcesOf(entry: string): string[] {
  return bundle(entry, "unwritten.js", { write: false }).sort();
}

/** One bundle behind both entries, so that they share their classes. */
function buildLibrary(out: string): string[] {
  const contents = LIBRARY_ENTRIES.map((entry) => `export * from "./src/${entry}.ts";`).join("\n");
  const inputs = bundle("", `${out}/library.cjs`, { entryPoints: [], stdin: { contents, resolveDir: "." } });
  for (const entry of LIBRARY_ENTRIES) {
    const { metafile } = buildSync({ entryPoints: [`src/${entry}.ts`], format: "esm", write: false, metafile: true });
    const lines = Object.values(metafile.outputs)[0].exports.map((name) => `exports.${name} = library.${name};\n`);
    writeFileSync(
      `${out}/${entry}.cjs`,
      `"use strict";\nObject.defineProperty(exports, "__esModule", { value: true });\nconst library = require("./library.cjs");\n${lines.join("")}`,
    );
  }
  return inputs;
}

/** The library is CommonJS for every caller, and so are its types. Checking them is left to `npm run typecheck`. */
export async function buildTypes(out: string): Promise<void> {
  await run("tsc", ["-p", "tsconfig.types.json", "--noCheck", "--outDir", `${out}/types`]);
  writeFileSync(`${out}/types/package.json`, '{ "type": "commonjs" }\n');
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
  inputs.push(...buildLibrary(out));
  writeFileSync(`${out}/LICENSES`, bundleLicenses(inputs));
}
