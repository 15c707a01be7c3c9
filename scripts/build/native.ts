// The compiled parts for Linux.
import { mkdirSync, writeFileSync } from "node:fs";
import { nativeLicenses } from "../licenses.ts";
import { buildLibc } from "./libc.ts";
import { nativeHazards } from "./native-hazards.ts";
import { filesIn } from "./step.ts";
import { type Arch, compileBare, PROCESSORS } from "./zig.ts";

export const NATIVE_ENTRY = "src/cli/tsstty/native.ts";
export const LAUNCHER = "src/launcher/launcher.c";
export const C_SOURCES = filesIn("src/lines/os").filter((path) => /\.[ch]$/.test(path));

const cFilesIn = (folder: string): string[] => filesIn(folder).filter((path) => path.endsWith(".c"));

/** Neither is linked with a C library. The bridge takes the few functions that it calls from the one that Node has loaded. */
export async function buildAddon(arch: Arch, out: string): Promise<void> {
  const folder = `${out}/linux-${arch}`;
  mkdirSync(folder, { recursive: true });
  await compileBare(arch, [
    "-DWITH_CARRIER",
    "-fPIC",
    "-shared",
    "-o",
    `${folder}/bridge.node`,
    ...cFilesIn("src/lines/os"),
  ]);
  await compileBare(arch, ["-ffreestanding", "-static", "-o", `${folder}/launcher`, LAUNCHER]);
}

const FUNCTIONS = [
  { name: "bridgeCall", symbol: "tsstty_call", params: ["i32", "i32", "i32", "bytes"], returns: "i32" },
  { name: "copyPermissions", symbol: "tsstty_copy_permissions", params: ["i32", "i32"], returns: "i32" },
  { name: "replaceProcess", symbol: "tsstty_exec", params: ["bytes"], returns: "i32" },
];

/** Gives the C files of the runtime that the program needs. */
async function compileProgram(arch: Arch, work: string): Promise<string[]> {
  process.env.SCRIPTC_TARGET = `${PROCESSORS[arch]}-linux-musl`;
  // Loaded here, so that a build with nothing to do is quick.
  const { compile, renderDiagnostics } = await import("@scriptc/compiler");
  const { writeUnboxed } = await import("./unboxing.ts");
  writeFileSync(`${work}/ffi.json`, JSON.stringify({ ffi_format: 1, functions: FUNCTIONS, libraries: [] }));
  const options = { outDir: work, outPath: `${work}/program.o`, ffiProfilePath: `${work}/ffi.json` };
  writeUnboxed(NATIVE_ENTRY, work);
  const entry = `${work}/${NATIVE_ENTRY}`;
  const [object, tree] = await Promise.all([
    compile(entry, { ...options, outputKind: "obj", nativeLinkInfo: true }),
    compile(entry, { ...options, outputKind: "ir", outPath: `${work}/program.json` }),
  ]);
  for (const result of [object, tree])
    if (!result.ok) throw new Error(renderDiagnostics(result.diagnostics, result.sourceTexts));
  const hazards = nativeHazards(`${work}/program.json`);
  if (hazards.length > 0) throw new Error(`see scripts/build/native-hazards.ts:\n${hazards.join("\n")}`);
  return object.artifact.nativeLinkInfo.runtime_pack.source_sets[0].sources;
}

/**
 * With musl, because glibc probes the processor at start-up, and in a virtual machine that takes longer than all our
 * work. We link it ourselves, so that the files of src/native/ can stand in for parts of scriptc's runtime.
 */
export async function buildNative(arch: Arch, out: string, work: string): Promise<void> {
  const [units, libc] = await Promise.all([compileProgram(arch, work), buildLibc(arch, work)]);
  const pack = `node_modules/@scriptc/runtime-linux-${arch}-musl/artifacts`;
  const runtime = units
    .filter((source) => !source.endsWith("scr_cycle.c"))
    .map((source) => source.replace(/^src(.*)c$/, `${pack}/release/runtime/default$1o`));
  mkdirSync(`${out}/linux-${arch}`, { recursive: true });
  await compileBare(arch, [
    ...[
      "-static",
      "-fno-builtin",
      "-Wl,--gc-sections",
      "-Wl,-z,norelro",
      "-Wl,-T,src/native/layout.ld",
      "-o",
      `${out}/linux-${arch}/tsstty`,
    ],
    ...[`${work}/program.o`, "src/lines/os/bridge.c", ...cFilesIn("src/native"), ...runtime],
    `${pack}/vendor/libregexp/libscriptc-libregexp.a`,
    ...libc,
  ]);
  writeFileSync(`${out}/linux-${arch}/LICENSES`, nativeLicenses());
}
