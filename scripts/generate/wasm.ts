import { readFileSync } from "node:fs";
import wabt from "wabt";

const SOURCE = "src/discipline/output/plain-text.wat";

/** The assembled module as source, so that the tests and the bundles need no loader for it. */
export async function wasmFiles(): Promise<Record<string, string>> {
  const { buffer } = (await wabt()).parseWat(SOURCE, readFileSync(SOURCE, "utf8")).toBinary({});
  const text = `// Written by \`npm run generate\` from plain-text.wat.\nexport const PLAIN_TEXT_MODULE = [${buffer.join(", ")}];\n`;
  return { [SOURCE.replace(".wat", ".generated.ts")]: text };
}
