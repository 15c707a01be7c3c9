// Numbers and arrays of characters, as C, Python, gdb and strace write them.

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const ITEM =
  /\s*(?:,\s*)?(?:\[(\w+)\]\s*=\s*)?(?:b?("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|(-?\d\w*)(?: '(?:\\.[^']{0,3}|[^'\\])')?)(?: <repeats (\d{1,2}) times>)?/y;
const MOST_SLOTS = 64;

/** Undefined if it is no number. */
export function cNumber(text: string): number | undefined {
  const digits = text.replace(/[ul]{1,3}$/i, "");
  const value = /^0o?[0-7]+$/.test(digits)
    ? Number.parseInt(digits.replace("o", ""), 8)
    : /^(?:0x[\da-f]+|\d+)$/i.test(digits)
      ? Number(digits)
      : undefined;
  return value !== undefined && value <= 0xffffffff ? value : undefined;
}

/** The bytes of a literal in quotes. */
export function literalBytes(literal: string): number[] {
  return [...literal.slice(1, -1).matchAll(/\\x([\da-f]{1,2})|\\([0-7]{1,3})|\\(.)|(.)/gi)].map(
    ([, hex, octal, named, plain]) =>
      hex
        ? Number.parseInt(hex, 16)
        : octal
          ? Number.parseInt(octal, 8)
          : (ESCAPES[named] ?? (named ?? plain).charCodeAt(0)),
  );
}

export interface CharacterArray {
  /** Each value with its index or its slot's name. A value that cannot be read is undefined. */
  items: [string, number | undefined][];
  /** How much of the text it takes. */
  length: number;
}

/** Reads the array at the start of a text. */
export function characterArray(text: string): CharacterArray {
  const items: CharacterArray["items"] = [];
  let length = /^\s*[[{](?!\w+\]\s*=)/.exec(text)?.[0].length ?? 0;
  for (ITEM.lastIndex = length; items.length < MOST_SLOTS; length = ITEM.lastIndex) {
    const [whole, key, literal, number, repeats = "1"] = ITEM.exec(text) ?? [];
    if (whole === undefined) break;
    const signed = number?.startsWith("-") ? 0x100 + Number(number) : cNumber(number ?? "");
    const values = literal === undefined ? [signed] : literalBytes(literal);
    for (let count = Number(repeats); count > 0; count--)
      for (const value of values) items.push([key ?? `${items.length}`, value]);
  }
  // Where the text just stops, the last number may have been longer.
  if (length === text.length && /\w$/.test(text)) items.pop();
  return { items, length };
}
