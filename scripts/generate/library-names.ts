// The types by which the library names modes and characters, with their meanings for the editor's hints.
import { systemNamed } from "../../src/systems/index.ts";
import { lineSystems, readableSystems, type SystemName } from "../../src/termios/names.generated.ts";
import { settingNamed } from "../../src/termios/settings.ts";
import { namesOf, spellingOfName } from "../../src/termios/system.ts";
import { sentence } from "./roff.ts";

/** A member can be written with whatever a `Record` of its kind holds, and is read by its own type. */
function members(kinds: string[], written: string): string {
  const found = new Map<string, { hint: string; type: string; systems: SystemName[] }>();
  for (const system of readableSystems().map(systemNamed))
    for (const name of namesOf(system)) {
      const { kind, meaning, words } = settingNamed(name);
      const { word, inverted } = spellingOfName(system, name);
      const type =
        kind === "flag" ? "boolean" : kind === "char" ? written : words.map((each) => `"${each}"`).join(" | ");
      const member = found.get(word) ?? {
        hint: sentence(inverted ? `when off, ${meaning}` : meaning),
        type,
        systems: [],
      };
      if (kinds.includes(kind)) found.set(word, { ...member, systems: [...member.systems, system.name] });
    }
  const lines = [...found].map(([word, { hint, type, systems }]) => {
    const where = lineSystems().every((name) => systems.includes(name)) ? "" : ` Only on ${systems.join(", ")}.`;
    const forms =
      type === written ? [`${word}: ${type};`] : [`get ${word}(): ${type};`, `set ${word}(value: ${written});`];
    return [`/** ${hint}${where} */`, ...forms].map((line) => `  ${line}\n`).join("");
  });
  return lines.join("");
}

export function libraryNames(): Record<string, string> {
  const text = `// Written by \`npm run generate\` from ../termios/setting-table.ts and ../systems/tables.ts.

/** A flag is true while it is on. A field such as \`csize\` is its word. */
export interface Modes {
${members(["flag", "choice"], "boolean | string")}}

/** A byte, or null if the character is disabled. */
export interface Characters {
${members(["char"], "number | null")}}
`;
  return { "src/library/names.generated.ts": text };
}
