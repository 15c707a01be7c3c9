import { type Arch, compile, muslTriple, STRICT } from "../build/zig.ts";

/** The Node that users have, not the one that npm scripts get for the compiler. */
export const NODE = process.env.npm_node_execpath ?? process.execPath;

/** Static and small, since a child's peak memory starts from its parent's. */
export function compileHarness(name: string): Promise<void> {
  return compile(muslTriple(process.arch as Arch), [...STRICT, "-o", `build/${name}`, `scripts/bench/${name}.c`]);
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** The median of each, over rounds in which they take turns. */
export async function medians(rounds: number, measures: (() => number | Promise<number>)[]): Promise<number[]> {
  const results: number[][] = measures.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, measure] of measures.entries()) results[index].push(await measure());
  return results.map(median);
}

/** Prints a Markdown table whose first row is its head. */
export function printTable(title: string, rows: string[][]): void {
  const lines = [rows[0], rows[0].map(() => "---"), ...rows.slice(1)].map((row) => `| ${row.join(" | ")} |`);
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}
