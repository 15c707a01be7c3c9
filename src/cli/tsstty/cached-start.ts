// Starts the Node build from V8's compiled form of it, where the build made one for this Node.
// Compiling the bundle takes several times as long as running it. V8 rejects a cache that does not fit.
import { existsSync, readFileSync } from "node:fs";
import { Script } from "node:vm";

const cache = `${__dirname}/tsstty-${process.versions.v8}-${process.arch}.cache`;
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(readFileSync(`${__dirname}/tsstty-main.js`, "utf8"), {
  filename: "tsstty-main.js",
  cachedData,
});
script.runInThisContext()(require, __dirname);
