// The C parts that Node programs use on Linux.
import { mkdirSync } from "node:fs";
import { filesIn } from "./step.ts";
import { type Arch, compileBare } from "./zig.ts";

export const LAUNCHER = "src/launcher/launcher.c";
export const ADDON_SOURCES = filesIn("src/lines/os").filter((path) => /\.[ch]$/.test(path));

/** Neither is linked with a C library. The bridge takes the few functions that it calls from the one that Node has loaded. */
export async function buildAddon(arch: Arch, out: string): Promise<void> {
  const folder = `${out}/linux-${arch}`;
  const sources = ADDON_SOURCES.filter((path) => path.endsWith(".c"));
  mkdirSync(folder, { recursive: true });
  await compileBare(arch, [
    "-DWITH_PORTS",
    "-fPIC",
    "-shared",
    "-Wl,-z,nodelete",
    "-o",
    `${folder}/bridge.node`,
    ...sources,
  ]);
  await compileBare(arch, ["-ffreestanding", "-static", "-o", `${folder}/launcher`, LAUNCHER]);
}
