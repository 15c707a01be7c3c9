// Writes the cache that src/cli/tsstty/cached-start.ts reads, for the Node that runs this.
const { readFileSync, writeFileSync } = require("node:fs");
const { setFlagsFromString } = require("node:v8");
const { Script } = require("node:vm");

const folder = process.argv[2];
setFlagsFromString("--no-lazy");
const script = new Script(readFileSync(`${folder}/tsstty-main.js`, "utf8"), { filename: "tsstty-main.js" });
// The cache records the flags, and serves only under the same ones.
setFlagsFromString("--lazy");
writeFileSync(`${folder}/tsstty-${process.versions.v8}-${process.arch}.cache`, script.createCachedData());
