// The one recipe for the native tsstty: its program, scriptc's runtime and our C, compiled by Zig for a target.
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { buildLibc } from "./libc.ts";
import { checkProgram, compileProgram, PROGRAM_SOURCES } from "./program.ts";
import { filesIn, kept } from "./step.ts";
import { APART, type Arch, compile, headersOnly, muslTriple, STRICT } from "./zig.ts";

interface Target {
  triple: string;
  /** For every C file. */
  options: string[];
  /** What else goes into the executable, and how it is linked. */
  linking: () => Promise<string[]>;
}

/**
 * Static, and with musl, because glibc probes the processor at start-up, which in a virtual machine takes longer than
 * all our work. docs/reference/benchmarks.md says what the small C library, the layout and the heap gain.
 */
function linux(arch: Arch): Target {
  const layout = ["-static", "-Wl,--gc-sections", "-Wl,-z,norelro", "-Wl,-T,src/native/layout.ld"];
  return {
    triple: muslTriple(arch),
    options: ["-DSCR_MUSL", ...headersOnly(arch)],
    linking: async () => [...layout, "-fno-builtin", "src/native/heap.c", ...(await buildLibc(arch))],
  };
}

/** With the system's own C library, and the POSIX variant of the bridge. */
function posix(triple: string): Target {
  return { triple, options: ["-DTSSTTY_POSIX"], linking: async () => ["-Wl,--gc-sections", "-lm"] };
}

const TARGETS = {
  "linux-x64": linux("x64"),
  "linux-arm64": linux("arm64"),
  "darwin-x64": posix("x86_64-macos.11.0"),
  "darwin-arm64": posix("aarch64-macos.11.0"),
  /** Not released. The tests run it, as the nearest thing to a Mac's executable that Linux can run. */
  posix: posix("native"),
};
export type TargetName = keyof typeof TARGETS;

export const NATIVE_SOURCES = [
  ...PROGRAM_SOURCES,
  ...filesIn("src/native", "src/lines/os/bridge.c", "src/lines/os/bridge.h"),
];
const OWN_C = ["lines/os/bridge", "native/exec", "native/no-collector", "native/permissions"];

const RUNTIME = "node_modules/@scriptc/runtime";
/** The parts of the runtime that the program calls. If the linker misses scr_NAME_..., add NAME. */
const RUNTIME_UNITS = "array bytes closure console error exception json lib map number object path regex string union";

/** Gives the object files. */
async function buildRuntime(name: TargetName): Promise<string[]> {
  const { triple, options } = TARGETS[name];
  const units = [...RUNTIME_UNITS.split(" "), ...(triple.endsWith("musl") ? ["musl"] : [])];
  const sources = [...units.map((unit) => `src/scr_${unit}`), "vendor/quickjs-ng/libunicode"];
  const flags = ["-std=c11", "-D_GNU_SOURCE", "-fno-math-errno", "-fno-strict-aliasing", "-w", ...APART, ...options];
  const folder = await kept(`runtime-${name}`, [`${RUNTIME}/package.json`], (draft) =>
    Promise.all(
      sources.map((source, index) =>
        compile(triple, [
          ...flags,
          `-I${RUNTIME}/vendor/quickjs-ng`,
          "-c",
          "-o",
          `${draft}/${index}.o`,
          `${RUNTIME}/${source}.c`,
        ]),
      ),
    ),
  );
  return filesIn(folder);
}

export async function buildNative(name: TargetName, output: string): Promise<void> {
  const { triple, options, linking } = TARGETS[name];
  const [runtime, rest, program] = await Promise.all([buildRuntime(name), linking(), compileProgram()]);
  const sources = [program, ...OWN_C.map((path) => `src/${path}.c`)];
  // The program names no target, and has no use for the options of C.
  const warnings = [...STRICT, "-Wno-override-module", "-Wno-unused-command-line-argument"];
  mkdirSync(dirname(output), { recursive: true });
  await Promise.all([
    compile(triple, [...warnings, ...APART, ...options, "-o", output, ...sources, ...runtime, ...rest]),
    checkProgram(),
  ]);
}
