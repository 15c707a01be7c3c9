// The compiled parts for Linux. Zig, from npm, is the C compiler and brings musl.
import { mkdirSync, writeFileSync } from "node:fs";
import { nativeLicenses } from "./licenses.ts";
import { nativeHazards } from "./native-hazards.ts";
import { run } from "./run.ts";

const PROCESSORS = { x64: "x86_64", arm64: "aarch64" };
type Arch = keyof typeof PROCESSORS;

export function muslTarget(arch: Arch): string {
  return `${PROCESSORS[arch]}-linux-musl`;
}

function compile(target: string, words: string[]): void {
  run("zig", ["cc", "-target", target, "-O2", "-Wall", "-Wextra", "-Werror", ...words]);
}

/** Against an old glibc, so that it loads wherever Node does. */
export function buildAddon(arch: Arch, out: string): void {
  mkdirSync(`${out}/linux-${arch}`, { recursive: true });
  const sources = ["src/lines/addon.c", "src/lines/bridge.c"];
  compile(`${PROCESSORS[arch]}-linux-gnu.2.17`, [
    "-fPIC",
    "-shared",
    "-s",
    "-o",
    `${out}/linux-${arch}/bridge.node`,
    ...sources,
  ]);
}

/** With musl, because glibc probes the processor at start-up, and in a virtual machine that takes longer than all our work. */
export function buildNative(arch: Arch, out: string, work: string): void {
  const target = muslTarget(arch);
  compile(target, ["-c", "-o", `${work}/bridge.o`, "src/lines/bridge.c"]);
  const call = { name: "bridgeCall", symbol: "tsstty_call", params: ["i32", "i32", "i32", "bytes"], returns: "i32" };
  writeFileSync(`${work}/ffi.json`, JSON.stringify({ ffi_format: 1, functions: [call], libraries: ["bridge.o"] }));
  const words = ["build", "src/cli/tsstty/native.ts", "--ffi", `${work}/ffi.json`];
  run("scriptc", [...words, "--emit", "ir", "-o", `${work}/native.json`]);
  const hazards = nativeHazards(`${work}/native.json`);
  if (hazards.length > 0) throw new Error(`see scripts/native-hazards.ts:\n${hazards.join("\n")}`);
  const output = ["--backend", "llvm", "--no-keep-c", "--strip", "-o", `${out}/linux-${arch}/tsstty`];
  run("scriptc", [...words, ...output], { SCRIPTC_TARGET: target });
  writeFileSync(`${out}/linux-${arch}/LICENSES`, nativeLicenses());
}
