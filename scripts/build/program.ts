// tsstty's TypeScript in LLVM's form, which is the same for every target.
import { writeFileSync } from "node:fs";
import { sourcesOf } from "./bundles.ts";
import { nativeHazards } from "./native-hazards.ts";
import { kept } from "./step.ts";

const ENTRY = "src/cli/tsstty/native.ts";
export const PROGRAM_SOURCES = sourcesOf(ENTRY);

const FUNCTIONS = [
  { name: "bridgeCall", symbol: "tsstty_call", params: ["i32", "i32", "i32", "bytes"], returns: "i32" },
  { name: "copyPermissions", symbol: "tsstty_copy_permissions", params: ["i32", "i32"], returns: "i32" },
  { name: "replaceProcess", symbol: "tsstty_exec", params: ["bytes"], returns: "i32" },
];

async function scriptc(outputKind: "llvm" | "ir", folder: string, name: string): Promise<void> {
  // Loaded here, so that a build with nothing to do is quick.
  const { compile, renderDiagnostics } = await import("@scriptc/compiler");
  const ffiProfilePath = `${folder}/ffi.json`;
  writeFileSync(ffiProfilePath, JSON.stringify({ ffi_format: 1, functions: FUNCTIONS, libraries: [] }));
  const result = await compile(ENTRY, { outputKind, outDir: folder, outPath: `${folder}/${name}`, ffiProfilePath });
  if (!result.ok) throw new Error(renderDiagnostics(result.diagnostics, result.sourceTexts));
}

/** Gives the path of the result. */
export async function compileProgram(): Promise<string> {
  return `${await kept("program", PROGRAM_SOURCES, (folder) => scriptc("llvm", folder, "program.ll"))}/program.ll`;
}

export async function checkProgram(): Promise<void> {
  await kept("hazards", PROGRAM_SOURCES, async (folder) => {
    await scriptc("ir", folder, "program.json");
    const hazards = nativeHazards(`${folder}/program.json`);
    if (hazards.length > 0) throw new Error(`see scripts/build/native-hazards.ts:\n${hazards.join("\n")}`);
  });
}
