// A wrong name in a table must not get through. Each case spoils one in a copy of the source.
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { program, scratch } from "../support/run.ts";

const TYPE_CHECK = [resolve("node_modules/typescript/bin/tsc")];
const BUILD = ["scripts/build/index.ts", "--no-native"];

test.each([
  ["a system's bits", "src/systems/linux.ts", "iutf8:", "iutf9:", BUILD],
  ["a system's slots", "src/systems/linux.ts", "rprnt:", "reprint:", TYPE_CHECK],
  ["a behaviour's list", "src/systems/linux.ts", '"imaxbel"', '"imaxbell"', TYPE_CHECK],
  ["a report's layout", "src/dialects/layouts/gnu.ts", "at.echoke", "at.echokee", TYPE_CHECK],
  ["a combination", "src/dialects/words/gnu.ts", "echoe echoctl", "echoe echoctrl", BUILD],
])("a misspelt name in %s is caught", (_, path, right, wrong, check) => {
  const copy = scratch();
  for (const each of ["src", "scripts", "package.json", "tsconfig.json"])
    cpSync(each, `${copy}/${each}`, { recursive: true });
  symlinkSync(resolve("node_modules"), `${copy}/node_modules`);
  writeFileSync(`${copy}/${path}`, readFileSync(path, "utf8").replace(right, wrong));
  const { status, stdout } = program("sh", "-c", 'cd "$0"; exec "$@" 2>&1', copy, process.execPath)(check);
  expect([status === 0, stdout]).toEqual([false, expect.stringContaining(/\w+(?=\W*$)/.exec(wrong)[0])]);
});
