// Writes release/: tsstty alone for each platform, an archive of both commands for each Linux processor, and their sums.
import { createHash } from "node:crypto";
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { VERSION } from "../src/version.ts";
import { bundle } from "./build/bundles.ts";
import { buildNative } from "./build/native.ts";
import type { Arch } from "./build/zig.ts";
import { fetchNode } from "./fetch-node.ts";
import { bundleLicenses, nativeLicenses, section } from "./licenses.ts";
import { run } from "./run.ts";

const WORK = "build/package";
const OUT = `${WORK}/release`;

/** Gives the licences of what went into it. */
async function buildTtykit(arch: Arch, output: string): Promise<string> {
  const embedded = (name: string): string => JSON.stringify(readFileSync(`dist/linux-${arch}/${name}`, "base64"));
  const inputs = bundle("src/cli/ttykit/main.ts", `${WORK}/ttykit.cjs`, {
    define: { EMBEDDED_ADDON: embedded("bridge.node"), EMBEDDED_LAUNCHER: embedded("launcher") },
  });
  const node = fetchNode(process.versions.node, arch);
  // pkg's command line would download a Node of its own. Its single-executable step fills the one at nodePath, and
  // with useLocalNode it runs this one for the work, which is of the same version.
  const sea = createRequire(import.meta.url)("@yao-pkg/pkg/lib-es5/sea.js").default;
  const target = { nodeRange: `node${process.versions.node}`, platform: "linux", arch, output: resolve(output) };
  await sea(`${WORK}/ttykit.cjs`, { targets: [target], nodePath: `${node}/bin/node`, useLocalNode: true });
  return bundleLicenses(inputs) + section("Node.js", `${node}/LICENSE`);
}

/** Gives the folder of an archive's contents. */
async function layOut(arch: Arch): Promise<string> {
  const name = `tsstty-${VERSION}-linux-${arch}`;
  const tree = `${WORK}/${name}`;
  const place = (from: string, to: string): void => {
    mkdirSync(dirname(`${tree}/${to}`), { recursive: true });
    cpSync(from, `${tree}/${to}`, { recursive: true });
  };
  place(`dist/linux-${arch}/tsstty`, "bin/tsstty");
  place(`dist/linux-${arch}/LICENSES`, "share/doc/tsstty/LICENSES-tsstty");
  writeFileSync(`${tree}/share/doc/tsstty/LICENSES-ttykit`, await buildTtykit(arch, `${tree}/bin/ttykit`));
  for (const each of ["LICENSE", "README.md", "docs"]) place(each, `share/doc/tsstty/${each}`);
  for (const page of readdirSync("man")) place(`man/${page}`, `share/man/man${page.at(-1)}/${page}`);
  place("completions/bash", "share/bash-completion/completions");
  place("completions/zsh", "share/zsh/site-functions");
  place("completions/fish", "share/fish/vendor_completions.d");
  return name;
}

function sumLine(name: string): string {
  const bytes = readFileSync(`${OUT}/${name}`);
  return `${createHash("sha256").update(bytes).digest("hex")}  ${name}\n`;
}

async function archive(name: string): Promise<void> {
  const neutral = ["--sort=name", "--owner=0", "--group=0", "--numeric-owner"];
  await run("tar", ["-C", WORK, ...neutral, "-czf", `${OUT}/${name}.tar.gz`, name]);
  writeFileSync(`${OUT}/${name}.tar.gz.sha256`, sumLine(`${name}.tar.gz`));
}

if (process.platform !== "linux") throw new Error("the release is built on Linux");
rmSync(WORK, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
const trees: string[] = [];
for (const arch of ["x64", "arm64"] as const) {
  trees.push(await layOut(arch));
  copyFileSync(`dist/linux-${arch}/tsstty`, `${OUT}/tsstty-linux-${arch}`);
}
const macs = (["darwin-x64", "darwin-arm64"] as const).map((name) => buildNative(name, `${OUT}/tsstty-${name}`));
await Promise.all([...macs, ...trees.map(archive)]);
for (const name of ["tsstty", "ttykit"])
  renameSync(`${WORK}/tsstty-${VERSION}-linux-${process.arch}/bin/${name}`, `${OUT}/${name}`);
writeFileSync(`${OUT}/LICENSES-tsstty`, nativeLicenses());
const summed = readdirSync(OUT).filter((name) => !name.endsWith(".sha256"));
writeFileSync(`${OUT}/SHA256SUMS`, summed.map(sumLine).join(""));

mkdirSync("release", { recursive: true });
for (const name of readdirSync(OUT)) {
  renameSync(`${OUT}/${name}`, `release/${name}`);
  console.log(`release/${name}`);
}
rmSync(WORK, { recursive: true });
