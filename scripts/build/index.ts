// Builds what has changed of dist/.
//
//   --all        also the bridge for the other Linux processor, as the npm package has it
//   --no-native  leaves out the native tsstty and the library's types, which take longest
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { modelFiles } from "../generate/model.ts";
import { buildBundles, buildTypes, NODES, sourcesOf } from "./bundles.ts";
import { buildAddon, buildNative, C_SOURCES, LAUNCHER, NATIVE_ENTRY } from "./native.ts";
import { filesIn, step } from "./step.ts";
import type { Arch } from "./zig.ts";

for (const [path, text] of Object.entries(modelFiles())) {
  if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
}
// Only now can the parser be loaded.
(await import("./check-words.ts")).checkWords();

const whole = !process.argv.includes("--no-native");
const sources = filesIn("src");
const steps: Promise<void>[] = [];
// Elsewhere the Node build compiles the bridge when it is first needed.
if (process.platform === "linux" && (process.arch === "x64" || process.arch === "arm64")) {
  const host: Arch = process.arch;
  const inputs = [
    ...sourcesOf(NATIVE_ENTRY),
    ...filesIn("src/native"),
    "src/lines/os/bridge.c",
    "src/lines/os/bridge.h",
  ];
  if (whole) steps.push(step("native", inputs, (out, work) => buildNative(host, out, work)));
  for (const arch of process.argv.includes("--all") ? (["x64", "arm64"] as const) : [host])
    steps.push(step(`addon-${arch}`, [...C_SOURCES, LAUNCHER], (out) => buildAddon(arch, out)));
}
steps.push(step("bundles", sources, buildBundles, NODES.join()));
if (whole) steps.push(step("types", sources, buildTypes));
await Promise.all(steps);
