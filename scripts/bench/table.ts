export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export function verdict(met: boolean): string {
  return met ? "met" : "MISSED";
}

/** Prints a Markdown table whose first row is its head. */
export function printTable(title: string, rows: string[][]): void {
  const lines = [rows[0], rows[0].map(() => "---"), ...rows.slice(1)].map((row) => `| ${row.join(" | ")} |`);
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}
