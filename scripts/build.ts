// Builds dist/: the Node bundles, the library's types, the bridge, and the native tsstty.
import { mkdirSync, rmSync } from "node:fs";
import { buildSync } from "esbuild";
import { buildAddon, buildNative } from "./native.ts";
import { run } from "./run.ts";

function buildBundles(): void {
  const common = { bundle: true, platform: "node", target: "node20", packages: "external" } as const;
  const asFunction = { banner: { js: "(function (require, __dirname) {" }, footer: { js: "})" } };
  buildSync({ ...common, ...asFunction, entryPoints: ["src/cli/tsstty/node.ts"], outfile: "dist/tsstty-main.js", minify: true });
  buildSync({ ...common, entryPoints: ["src/cli/tsstty/cached-start.ts"], outfile: "dist/tsstty.cjs" });
  buildSync({ ...common, entryPoints: ["src/index.ts"], outfile: "dist/index.cjs" });
  run("tsc", ["-p", "tsconfig.types.json"]);
  const likeCommonJs = "const __dirname = dirname(fileURLToPath(import.meta.url)), require = createRequire(import.meta.url);";
  const imports = 'import { createRequire } from "node:module"; import { dirname } from "node:path"; import { fileURLToPath } from "node:url";';
  buildSync({ ...common, entryPoints: ["src/cli/ttykit/main.ts"], outfile: "dist/ttykit.js", format: "esm", banner: { js: `${imports}\n${likeCommonJs}` } });
  for (const node of new Set([process.execPath, process.env.npm_node_execpath])) {
    if (node) run(node, ["scripts/code-cache.cjs"]);
  }
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("build", { recursive: true });
buildBundles();
// Elsewhere the Node build compiles the bridge when it is first needed.
if (process.platform === "linux" && (process.arch === "x64" || process.arch === "arm64")) {
  buildAddon("x64");
  buildAddon("arm64");
  buildNative(process.arch);
}
