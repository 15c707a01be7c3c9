// Writes the cache that src/cli/cached-start.ts reads, for the Node that runs this.
// V8 caches the functions that have run, and a smaller cache loads faster, so only the usual calls are rehearsed.
const fs = require("node:fs");
const { Script } = require("node:vm");

const [folder, command] = process.argv.slice(2);
const filename = `${command}-main.js`;
const script = new Script(fs.readFileSync(`${folder}/${filename}`, "utf8"), { filename });
const saved = `${"0:".repeat(35)}0`;
const CALLS = {
  tsstty: [[], ["-a"], ["-g"], ["size"], ["raw", "-echo", "9600", "min", "1"], [saved]],
  ttykit: [["explain"], ["explain", saved], ["run", "-echo", "--", process.execPath, "-e", "0"]],
};

// The rehearsal reaches no terminal: its bridge does nothing, and it neither prints nor exits.
const idleFs = { ...fs, closeSync() {}, writeSync: (_fd, _bytes, _offset, length) => length };
process.dlopen = (addon) => Object.assign(addon.exports, { call: () => 0, signals: () => 0 });
process.env = {};

async function rehearse() {
  for (const words of CALLS[command]) {
    process.argv = ["node", command, ...words];
    await new Promise((resolve) => {
      process.exit = resolve;
      script.runInThisContext()((name) => (name === "node:fs" ? idleFs : require(name)), folder);
    });
  }
  fs.writeFileSync(`${folder}/${command}-${process.versions.v8}-${process.arch}.cache`, script.createCachedData());
}
rehearse();
