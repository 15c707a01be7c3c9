// Starts a command's bundle from V8's compiled form of it, where the build made one for this Node.
// Compiling a bundle takes several times as long as running it. V8 rejects a cache that does not fit.
import { existsSync, readFileSync } from "node:fs";
import { Script } from "node:vm";

declare const BUNDLE: string;

const cache = `${__dirname}/${BUNDLE}-${process.versions.v8}-${process.arch}.cache`;
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const filename = `${BUNDLE}-main.js`;
new Script(readFileSync(`${__dirname}/${filename}`, "utf8"), { filename, cachedData }).runInThisContext()(
  require,
  __dirname,
);
