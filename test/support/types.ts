import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { program, scratch } from "./run.ts";

/** Compiles TypeScript files in a project that depends on the built package. Gives the errors, and the compiled files. */
export function compiled(files) {
  const folder = scratch();
  mkdirSync(`${folder}/node_modules`, { recursive: true });
  symlinkSync(resolve("."), `${folder}/node_modules/tsstty`);
  for (const scope of ["@types", "@serialport"])
    symlinkSync(resolve("node_modules", scope), `${folder}/node_modules/${scope}`);
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
  const compilerOptions = { strict: true, module: "node16", target: "es2022", lib: ["es2022"], types: ["node"] };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  const { stdout } = program(resolve("node_modules/.bin/tsc"))(["-p", folder]);
  return { errors: stdout, paths: Object.keys(files).map((name) => `${folder}/${name.replace(/ts$/, "js")}`) };
}
