// Builds dist/: the Node bundles, the library's types, the bridge, and the native tsstty.
import { mkdirSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { buildSync } from "esbuild";
import { buildAddon, buildNative } from "./native.ts";
import { run } from "./run.ts";

const STAGE = `build/stage-${process.pid}`;

/** ttykit is an ES module, as chalk and execa are. The code that it shares with the other bundles expects these two names. */
const AS_IN_COMMONJS = `import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
const __dirname = fileURLToPath(new URL(".", import.meta.url)), require = createRequire(import.meta.url);`;

function buildBundles(out: string): void {
  const common = { bundle: true, platform: "node", target: "node20", packages: "external" } as const;
  const asFunction = { banner: { js: "(function (require, __dirname) {" }, footer: { js: "})" }, minify: true };
  buildSync({ ...common, ...asFunction, entryPoints: ["src/cli/tsstty/node.ts"], outfile: `${out}/tsstty-main.js` });
  buildSync({ ...common, entryPoints: ["src/cli/tsstty/cached-start.ts"], outfile: `${out}/tsstty.cjs` });
  // The second is the Node that started npm. A nested `npm run` would hide it, so package.json calls this file directly.
  for (const node of new Set([process.execPath, process.env.npm_node_execpath])) {
    if (node) run(node, ["scripts/code-cache.cjs", out]);
  }
  buildSync({
    ...common,
    entryPoints: ["src/cli/ttykit/main.ts"],
    outfile: `${out}/ttykit.js`,
    format: "esm",
    banner: { js: AS_IN_COMMONJS },
  });
  buildSync({ ...common, entryPoints: ["src/index.ts"], outfile: `${out}/index.cjs` });
  run("tsc", ["-p", "tsconfig.types.json", "--outDir", `${out}/types`]);
}

/** File by file, so that a tsstty that is in use as someone's stty never goes missing, and a failed build changes nothing. */
function publish(from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  const names = readdirSync(from);
  for (const name of names) {
    if (statSync(`${from}/${name}`).isDirectory()) publish(`${from}/${name}`, `${to}/${name}`);
    else renameSync(`${from}/${name}`, `${to}/${name}`);
  }
  for (const name of readdirSync(to)) if (!names.includes(name)) rmSync(`${to}/${name}`, { recursive: true });
}

const out = `${STAGE}/dist`;
try {
  mkdirSync(out, { recursive: true });
  buildBundles(out);
  // Elsewhere the Node build compiles the bridge when it is first needed.
  if (process.platform === "linux" && (process.arch === "x64" || process.arch === "arm64")) {
    buildAddon("x64", out);
    buildAddon("arm64", out);
    buildNative(process.arch, out, STAGE);
  }
  publish(out, "dist");
} finally {
  rmSync(STAGE, { recursive: true, force: true });
}
