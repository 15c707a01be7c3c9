// scriptc 0.1.7 miscompiles two constructs without a word. This finds them in its intermediate form.
//
// 1. A temporary that it makes inside one branch of a conditional expression, in a loop, is freed
//    again on every later pass that takes the other branch. Use an if statement there.
// 2. Where it thinks that a record's fields may be undefined (their values came from indexing an
//    array), it converts by copying, and writes to the copy are lost. Read such a value into a typed constant first.
import { readFileSync } from "node:fs";

interface Node {
  kind?: string;
  callee?: string;
  args?: Node[];
  init?: { type?: { kind: string } };
  loc?: { file: string; start: number };
}

const LOOPS = ["while", "doWhile", "for", "forOf"];
const CONDITIONALS = ["ternary", "logical", "nullish", "optChain", "orDefault"];
const ALWAYS_EVALUATED = ["cond", "left", "receiver"];
const UNCOUNTED = ["f64", "bool"];

function place(node: Node): string {
  if (!node.loc) return "unknown place";
  return `${node.loc.file}:${readFileSync(node.loc.file, "utf8").slice(0, node.loc.start).split("\n").length}`;
}

function* hazardsIn(tree: unknown, inLoop: boolean, inBranch: boolean): Generator<string> {
  if (typeof tree !== "object" || tree === null) return;
  const node = tree as Node;
  const kind = node.kind ?? "";
  if (kind === "varDecl" && inLoop && inBranch && !UNCOUNTED.includes(node.init?.type?.kind ?? "")) {
    yield `${place(node)}: a conditional temporary in a loop would be freed twice`;
  }
  if (kind === "call" && node.callee?.startsWith("%rec.width") && node.args?.[0].kind !== "recordLit") {
    yield `${place(node)}: a record would be copied instead of shared`;
  }
  for (const [key, child] of Object.entries(node)) {
    const branches = CONDITIONALS.includes(kind) && !ALWAYS_EVALUATED.includes(key);
    yield* hazardsIn(child, inLoop || LOOPS.includes(kind), inBranch || branches);
  }
}

export function nativeHazards(irPath: string): string[] {
  return [...new Set(hazardsIn(JSON.parse(readFileSync(irPath, "utf8")).functions, false, false))];
}
