// Derives the closed types and the compact tables from the readable ones. Of what it writes, it imports only types.
import { DIALECT_WORDS } from "../../src/dialects/words/index.ts";
import type { SystemTable } from "../../src/systems/table.ts";
import { LINE_TABLES, TABLES } from "../../src/systems/tables.ts";
import type { Kind } from "../../src/termios/names.generated.ts";
import { ABSENT, FIRST_SLOT, OWN_MEMBER, TIED, WORD_NAMES } from "../../src/termios/places.ts";
import { type Setting, settingTable } from "../../src/termios/setting-table.ts";

const SETTINGS = settingTable();
const CHOICES = SETTINGS.filter(({ kind }) => kind === "choice");

const json = (value: unknown): string =>
  JSON.stringify(value, undefined, 1)
    ?.replace(/\n */g, " ")
    .replace(/(?<=\[) | (?=\])/g, "") ?? "undefined";
const union = (words: string[]): string => [...new Set(words)].map(json).join(" | ");
const namesOf = (...kinds: Kind[]): string[] =>
  SETTINGS.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name);
const notice = (source: string): string => `// Written by \`npm run generate\` from ${source}.`;

/** A function's body that finds a word by its length and first letter, so that few strings are compared. */
function lookup(results: [word: string, result: string][], otherwise: string): string {
  const buckets = Map.groupBy(results, ([word]) => word.length * 128 + word.charCodeAt(0));
  const cases = [...buckets].map(
    ([key, rows]) =>
      `    case ${key}: return ${rows.map(([word, result]) => `word === "${word}" ? ${result} : `).join("")}${otherwise};`,
  );
  return `  switch (word.length * 128 + word.charCodeAt(0)) {\n${cases.join("\n")}\n    default: return ${otherwise};\n  }`;
}

/** A function's body that has a result for each member of a closed type. */
function byName(results: [name: string, result: string][]): string {
  return `  switch (name) {\n${results.map(([name, result]) => `    case "${name}": return ${result};\n`).join("")}  }`;
}

/** An expression that picks the index'th of some values by halving. Unlike an array, it costs nothing to build. */
function byIndex(values: (string | number)[], from = 0, to = values.length): string {
  if (values.slice(from, to).every((value) => value === values[from])) return json(values[from]);
  const middle = (from + to) >> 1;
  return `index < ${middle} ? ${byIndex(values, from, middle)} : ${byIndex(values, middle, to)}`;
}

function names(): string {
  const spelt = [...new Set(Object.values(TABLES).flatMap((table) => Object.keys(table().spellings)))].filter(
    (word) => !namesOf("flag").includes(word),
  );
  const words = [...SETTINGS.map(({ name }) => name), ...spelt];
  return `${notice("setting-table.ts, ../systems/tables.ts and ../dialects/words/index.ts")}

export type Kind = "flag" | "choice" | "char" | "count" | "speed" | "size" | "discipline";
export type FlagName = ${union(namesOf("flag"))};
export type ChoiceName = ${union(namesOf("choice"))};
export type CharName = ${union(namesOf("char"))};
export type NumberName = ${union(namesOf("count", "speed", "size", "discipline"))};
export type SettingName = FlagName | ChoiceName | CharName | NumberName;
export type ChoiceWord = ${union(CHOICES.flatMap(({ words }) => words))};
export type LineSystemName = ${union(Object.keys(LINE_TABLES))};
export type SystemName = LineSystemName | ${union(Object.keys(TABLES).filter((name) => !(name in LINE_TABLES)))};
export type DialectName = ${union(Object.keys(DIALECT_WORDS))};

/** The systems that a line can have. */
export function lineSystems(): SystemName[] {
  return ${json(Object.keys(LINE_TABLES))};
}

/** With those whose states can be read, though no line has them. */
export function readableSystems(): SystemName[] {
  return ${json(Object.keys(TABLES))};
}

export function dialectNames(): DialectName[] {
  return ${json(Object.keys(DIALECT_WORDS))};
}

export const SETTING_COUNT = ${SETTINGS.length};

/** A setting's place in the model's order, or -1 if the word names none. */
export function settingIndex(word: string): number {
${lookup(
  SETTINGS.map(({ name }, index) => [name, `${index}`]),
  "-1",
)}
}

export function settingAt(index: number): SettingName {
  return ${byIndex(SETTINGS.map(({ name }) => name))};
}

/** Those places as constants, for the layouts of reports. After them come the words that some system has for a flag. */
export const at = { ${words.map((word, index) => `${word}: ${index}`).join(", ")} };

export function wordAt(index: number): string {
  return index < SETTING_COUNT ? settingAt(index) : ${byIndex(words, SETTINGS.length)};
}

/** The same word with a minus in front. */
export function negatedAt(index: number): string {
  return ${byIndex(words.map((word) => `-${word}`))};
}

export function kindAt(index: number): Kind {
  return ${byIndex(SETTINGS.map(({ kind }) => kind))};
}

/** The choice to which a word such as \`cs7\` belongs. */
export function choiceOf(word: string): ChoiceName | undefined {
${lookup(
  CHOICES.flatMap(({ name, words }) => words.map((word): [string, string] => [word, json(name)])),
  "undefined",
)}
}

/** One word of the choice at a place. */
export function choiceWordAt(place: number, index: number): string {
  return ${CHOICES.map((choice) => `place === ${SETTINGS.indexOf(choice)} ? (${byIndex(choice.words)}) : `).join("")}"";
}

export function choiceWords(name: ChoiceName): ChoiceWord[] {
${byName(CHOICES.map(({ name, words }) => [name, json(words)]))}
}
`;
}

/** A setting's home and bits on a system, and the bits of each of its words. */
function placeOf(table: SystemTable, { name, kind, words }: Setting): { home: number; mask: number; codes: number[] } {
  const keys: string[] = kind === "choice" ? words : [name];
  const flagWords: Record<string, number | undefined>[] = table.bits;
  const word = flagWords.findIndex((bits) => keys.some((key) => key in bits));
  const codes = keys.map((key) => flagWords[word]?.[key] ?? -1);
  const mask = codes.reduce((all, code) => (all | Math.max(code, 0)) >>> 0, 0);
  const slot = (table.slots as Record<string, number | undefined>)[name];
  if (word >= 0 || slot !== undefined) return { home: slot === undefined ? word : FIRST_SLOT + slot, mask, codes };
  const own = kind === "speed" || kind === "size" || (kind === "discipline" && table.hasDiscipline);
  return { home: own ? OWN_MEMBER : name in table.ties ? TIED : ABSENT, mask, codes };
}

/** The build does not run the type checker, and must not pass over a wrong name in silence. */
function checkNames(system: string, table: SystemTable): void {
  const flags = namesOf("flag");
  const check = (words: string[], known: string[]): void => {
    const wrong = words.find((word) => !known.includes(word));
    if (wrong !== undefined) throw new Error(`the table of ${system} has the unknown name '${wrong}'`);
  };
  check(table.bits.flatMap(Object.keys), [...flags, ...CHOICES.flatMap(({ words }) => words)]);
  check(Object.keys(table.slots), namesOf("char", "count"));
  check(
    [...Object.entries(table.ties).flat(), ...Object.values(table.spellings).map((to) => to.replace("-", ""))],
    flags,
  );
}

function speedCodes(table: SystemTable): string {
  if (table.speedCodes === undefined) return "undefined";
  const { rates, ...layout } = table.speedCodes;
  return `{ rateAt: (index) => ${byIndex(rates)}, rates: () => ${json(rates)}, ${json(layout).slice(2)}`;
}

function system(name: string, table: SystemTable): string {
  checkNames(name, table);
  const places = SETTINGS.map((setting) => placeOf(table, setting));
  const padded = (values: number[], length: number): number[] => Array.from({ length }, (_, at) => values[at] ?? 0);
  const held = CHOICES.filter((choice) => placeOf(table, choice).home >= 0);
  const members = {
    name: json(name),
    title: json(table.title),
    dialect: json(table.dialect),
    homeAt: `(index) => ${byIndex(places.map(({ home }) => home))}`,
    maskAt: `(index) => ${byIndex(places.map(({ mask }) => mask))}`,
    codes: `(name) => ${held.map((choice) => `name === "${choice.name}" ? ${json(placeOf(table, choice).codes)} : `).join("")}[-1]`,
    slotCount: table.slotCount,
    disabled: table.disabled,
    speedCodes: speedCodes(table),
    ties: json(Object.entries(table.ties).map(([name, to]) => ({ name, to }))),
    spellings: json(
      Object.entries(table.spellings).map(([word, to]) => ({
        word,
        name: to.replace("-", ""),
        inverted: to.startsWith("-"),
      })),
    ),
    defaultWords: `() => ${json(padded(table.defaultWords, WORD_NAMES.length))}`,
    defaultSlots: `() => ${json(table.defaultSlots)}`,
    defaultSpeed: table.defaultSpeed,
  };
  const lines = Object.entries(members).map(([key, value]) => `    ${key}: ${value},\n`);
  return `function ${name}(): System {\n  return {\n${lines.join("")}  };\n}\n`;
}

function systems(): string {
  return `${notice("tables.ts")}
import type { SystemName } from "../termios/names.generated.ts";
import type { System } from "../termios/system.ts";

${Object.entries(TABLES)
  .map(([name, table]) => system(name, table()))
  .join("\n")}
export function buildSystem(name: SystemName): System {
${byName(Object.keys(TABLES).map((name) => [name, `${name}()`]))}
}
`;
}

function dialectWords(): string {
  const tables = Object.entries<(multibyteLocale: boolean) => Record<string, string>>(DIALECT_WORDS);
  const functions = tables.map(([name, table]) => {
    const [wide, narrow] = [table(true), table(false)];
    const results = Object.keys(narrow).map((key): [string, string] => [
      key,
      wide[key] === narrow[key] ? json(wide[key]) : `multibyte ? ${json(wide[key])} : ${json(narrow[key])}`,
    ]);
    const parameters = `word: string${json(wide) === json(narrow) ? ", _" : ", "}multibyte: boolean`;
    return `function ${name}(${parameters}): string | undefined {\n${lookup(results, "undefined")}\n}\n`;
  });
  return `${notice("index.ts")}
import type { DialectName } from "../../termios/names.generated.ts";

${functions.join("\n")}
/** The operands that a key of a dialect's table stands for. */
export function wordsEntry(name: DialectName, key: string, multibyte: boolean): string | undefined {
${byName(tables.map(([name]) => [name, `${name}(key, multibyte)`]))}
}

export function wordsKeys(name: DialectName): string[] {
${byName(tables.map(([name, table]) => [name, json(Object.keys(table(false)))]))}
}
`;
}

/** The text of each file, by its path. */
export function modelFiles(): Record<string, string> {
  return {
    "src/termios/names.generated.ts": names(),
    "src/systems/compact.generated.ts": systems(),
    "src/dialects/words/compact.generated.ts": dialectWords(),
  };
}
