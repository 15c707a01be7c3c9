// Builds what has changed of dist/.
//
//   --all        also what is compiled for the other Linux processor, as the npm package has it
//   --no-native  leaves out the native tsstty and the library's types, which take longest
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { modelFiles } from "../generate/model.ts";
import { nativeLicenses } from "../licenses.ts";
import { ADDON_SOURCES, buildAddon, LAUNCHER } from "./addon.ts";
import { buildBundles, buildTypes, NODES } from "./bundles.ts";
import { filesIn, step } from "./step.ts";
import type { Arch } from "./zig.ts";

for (const [path, text] of Object.entries(modelFiles())) {
  if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
}
// Only now can the parser be loaded, and the native build's sources be listed.
const { buildNative, NATIVE_SOURCES } = await import("./native.ts");
(await import("./check-words.ts")).checkWords();

const whole = !process.argv.includes("--no-native");
const sources = filesIn("src");
const steps: Promise<void>[] = [];
// Elsewhere the Node build compiles the bridge when it is first needed.
if (process.platform === "linux" && (process.arch === "x64" || process.arch === "arm64")) {
  const arches: Arch[] = process.argv.includes("--all") ? ["x64", "arm64"] : [process.arch];
  for (const arch of arches) {
    const native = async (out: string): Promise<void> => {
      await buildNative(`linux-${arch}`, `${out}/linux-${arch}/tsstty`);
      writeFileSync(`${out}/linux-${arch}/LICENSES`, nativeLicenses());
    };
    if (whole) steps.push(step(`native-${arch}`, NATIVE_SOURCES, native));
    steps.push(step(`addon-${arch}`, [...ADDON_SOURCES, LAUNCHER], (out) => buildAddon(arch, out)));
  }
}
steps.push(step("bundles", sources, buildBundles, NODES.join()));
if (whole) steps.push(step("types", sources, buildTypes));
await Promise.all(steps);
