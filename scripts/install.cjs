// What `npm install` runs. In a clone it builds. In an installed package it puts the native tsstty in the
// place of its launcher, so that a call starts no shell. Where it does not run, or fails, the launcher works.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");

process.chdir(`${__dirname}/..`);
if (fs.existsSync("scripts/build")) {
  // npm has put the Node that the build needs on PATH.
  process.exit(spawnSync("node", ["scripts/build/index.ts"], { stdio: "inherit" }).status ?? 1);
}

const native = `dist/${process.platform}-${process.arch}/tsstty`;
// Other package managers wrap a command in a script that has already chosen sh for it.
const linksDirectly = process.env.npm_config_user_agent?.startsWith("npm/");
try {
  if (linksDirectly && !fs.existsSync("bin/tsstty.sh") && spawnSync(native, ["--version"]).status === 0) {
    fs.copyFileSync(native, "bin/tsstty.new");
    fs.copyFileSync("bin/tsstty", "bin/tsstty.sh");
    fs.renameSync("bin/tsstty.new", "bin/tsstty");
  }
} catch {
  fs.rmSync("bin/tsstty.new", { force: true });
}
