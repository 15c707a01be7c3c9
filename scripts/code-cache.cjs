// Writes the cache that src/cli/tsstty/cached-start.ts reads, for the Node that runs this.
// V8 caches the functions that have run, and a smaller cache loads faster, so only the usual calls are rehearsed.
const fs = require("node:fs");
const { Script } = require("node:vm");

const folder = process.argv[2];
const script = new Script(fs.readFileSync(`${folder}/tsstty-main.js`, "utf8"), { filename: "tsstty-main.js" });

// The rehearsal reaches no terminal: its bridge does nothing, and it neither prints nor exits.
const idleFs = { ...fs, closeSync() {}, writeSync: (_fd, _bytes, _offset, length) => length };
process.dlopen = (addon) => Object.assign(addon.exports, { call: () => 0 });
process.exit = () => {};
process.env = {};
for (const words of [[], ["-a"], ["-g"], ["size"], ["raw", "-echo", "9600", "min", "1"], [`${"0:".repeat(35)}0`]]) {
  process.argv = ["node", "tsstty", ...words];
  script.runInThisContext()((name) => (name === "node:fs" ? idleFs : require(name)), folder);
}
fs.writeFileSync(`${folder}/tsstty-${process.versions.v8}-${process.arch}.cache`, script.createCachedData());
