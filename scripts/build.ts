// Builds dist/: the Node bundles, the library's types, and for this platform the bridge and the native tsstty.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { buildSync } from "esbuild";
import { nativeHazards } from "./native-hazards.ts";

const PLATFORM_FOLDER = `dist/${process.platform}-${process.arch}`;
const CC = process.env.CC ?? "cc";
const C_FLAGS = ["-O2", "-Wall", "-Wextra"];

function run(command: string, words: string[], env: NodeJS.ProcessEnv = {}): void {
  execFileSync(command, words, { stdio: ["ignore", 2, 2], env: { ...process.env, ...env } });
}

function buildBundles(): void {
  const common = { bundle: true, platform: "node", target: "node20", packages: "external" } as const;
  buildSync({ ...common, entryPoints: ["src/cli/tsstty/node.ts"], outfile: "dist/tsstty.cjs", minify: true });
}

function buildAddon(): void {
  run(CC, [...C_FLAGS, "-fPIC", "-shared", "-s", "-o", `${PLATFORM_FOLDER}/bridge.node`, "src/lines/addon.c", "src/lines/bridge.c"]);
}

function buildNative(): void {
  run(CC, [...C_FLAGS, "-c", "-o", "build/bridge.o", "src/lines/bridge.c"]);
  const call = { name: "bridgeCall", symbol: "tsstty_call", params: ["i32", "i32", "i32", "bytes"], returns: "i32" };
  writeFileSync("build/ffi.json", JSON.stringify({ ffi_format: 1, functions: [call], libraries: ["bridge.o"] }));
  const words = ["build", "src/cli/tsstty/native.ts", "--ffi", "build/ffi.json"];
  run("scriptc", [...words, "--emit", "ir", "-o", "build/native.json"]);
  const hazards = nativeHazards("build/native.json");
  if (hazards.length > 0) throw new Error(`see scripts/native-hazards.ts:\n${hazards.join("\n")}`);
  run("scriptc", [...words, "--backend", "llvm", "--no-keep-c", "-o", `${PLATFORM_FOLDER}/tsstty`], { SCRIPTC_LINKER: resolve("scripts/link-static") });
}

rmSync("dist", { recursive: true, force: true });
for (const folder of ["build", PLATFORM_FOLDER]) mkdirSync(folder, { recursive: true });
buildBundles();
buildAddon();
buildNative();
