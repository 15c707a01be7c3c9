// Writes the compact model, the library's names, the completions, and the tables of the manual, from the tables that the commands run on.
// With --check it only fails if any is out of date.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { modelFiles } from "./model.ts";
import { wasmFiles } from "./wasm.ts";

const REGION = /^(\.\\" BEGIN GENERATED (\w+)\n)[\s\S]*?^(?=\.\\" END GENERATED)/gm;

function write(files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    if (existsSync(path) && readFileSync(path, "utf8") === text) continue;
    if (process.argv.includes("--check")) {
      console.error(`${path} is out of date; run npm run generate`);
      process.exitCode = 1;
    } else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
  }
}

write({ ...modelFiles(), ...(await wasmFiles()) });
// These run on the model, so they are loaded only now.
const { buildProgram } = await import("../../src/cli/ttykit/program.ts");
const { completionFiles } = await import("./completions.ts");
const { driversPage } = await import("./drivers.ts");
const { libraryNames } = await import("./library-names.ts");
const { roffRegions } = await import("./roff.ts");
const ttykit = await buildProgram({ status: 0, commandWords: undefined });
const regions = roffRegions(ttykit);
const files = { ...completionFiles(ttykit), ...libraryNames(), ...driversPage() };
for (const page of readdirSync("man")) {
  const fill = (_: string, start: string, name: string): string => `${start}${regions[name].join("\n")}\n`;
  files[`man/${page}`] = readFileSync(`man/${page}`, "utf8").replace(REGION, fill);
}
write(files);
