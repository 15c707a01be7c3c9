// Writes release/: the two executables, and an archive of them with the manual, completions and licences.
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { VERSION } from "../src/version.ts";
import { bundle } from "./build/bundles.ts";
import { fetchNode } from "./fetch-node.ts";
import { bundleLicenses, section } from "./licenses.ts";
import { run } from "./run.ts";

const PLATFORM = `${process.platform}-${process.arch}`;
const NAME = `tsstty-${VERSION}-${PLATFORM}`;
const WORK = "build/package";
const TREE = `${WORK}/${NAME}`;

function place(from: string, to: string): void {
  mkdirSync(dirname(`${TREE}/${to}`), { recursive: true });
  cpSync(from, `${TREE}/${to}`, { recursive: true });
}

/** Gives the licences of what went into it. */
async function buildTtykit(output: string): Promise<string> {
  const embedded = (name: string): string => JSON.stringify(readFileSync(`dist/${PLATFORM}/${name}`, "base64"));
  const inputs = bundle("src/cli/ttykit/main.ts", `${WORK}/ttykit.cjs`, {
    define: { EMBEDDED_ADDON: embedded("bridge.node"), EMBEDDED_LAUNCHER: embedded("launcher") },
  });
  const node = fetchNode(process.versions.node, process.arch);
  // pkg's command line would download a Node of its own; its single-executable step takes ours.
  const sea = createRequire(import.meta.url)("@yao-pkg/pkg/lib-es5/sea.js").default;
  const target = {
    nodeRange: `node${process.versions.node.split(".")[0]}`,
    platform: process.platform,
    arch: process.arch,
    output: resolve(output),
  };
  await sea(`${WORK}/ttykit.cjs`, { targets: [target], nodePath: `${node}/bin/node` });
  return bundleLicenses(inputs) + section("Node.js", `${node}/LICENSE`);
}

if (process.platform !== "linux") throw new Error("the release is built on Linux");
rmSync(WORK, { recursive: true, force: true });
place(`dist/${PLATFORM}/tsstty`, "bin/tsstty");
place(`dist/${PLATFORM}/LICENSES`, "share/doc/tsstty/LICENSES-tsstty");
writeFileSync(`${TREE}/share/doc/tsstty/LICENSES-ttykit`, await buildTtykit(`${TREE}/bin/ttykit`));
for (const name of ["LICENSE", "README.md", "docs"]) place(name, `share/doc/tsstty/${name}`);
for (const page of readdirSync("man")) place(`man/${page}`, `share/man/man${page.at(-1)}/${page}`);
place("completions/bash", "share/bash-completion/completions");
place("completions/zsh", "share/zsh/site-functions");
place("completions/fish", "share/fish/vendor_completions.d");

const archive = `${NAME}.tar.gz`;
await run("tar", [
  "-C",
  WORK,
  "--sort=name",
  "--owner=0",
  "--group=0",
  "--numeric-owner",
  "-czf",
  `${WORK}/${archive}`,
  NAME,
]);
const sum = createHash("sha256")
  .update(readFileSync(`${WORK}/${archive}`))
  .digest("hex");
writeFileSync(`${WORK}/${archive}.sha256`, `${sum}  ${archive}\n`);
mkdirSync("release", { recursive: true });
for (const path of [`${TREE}/bin/tsstty`, `${TREE}/bin/ttykit`, `${WORK}/${archive}`, `${WORK}/${archive}.sha256`]) {
  renameSync(path, `release/${path.split("/").at(-1)}`);
}
rmSync(WORK, { recursive: true });
console.log(
  readdirSync("release")
    .map((name) => `release/${name}`)
    .join("\n"),
);
