/** The value of a special character that is switched off, whatever byte a system uses for that. */
export const DISABLED = -1;

/** Lower-case hexadecimal. The native compiler has no `toString(16)`. */
export function hex(value: number): string {
  const word = value >>> 0;
  return word < 10 ? `${word}` : word < 16 ? String.fromCharCode(word + 0x57) : hex(word >>> 4) + hex(word & 15);
}

/** Reads digits of a base up to 16 and nothing else. Gives -1 for any other text. */
export function digitsValue(text: string, base: number): number {
  let value = text === "" ? -1 : 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const letter = code | 0x20;
    const digit = code >= 0x30 && code <= 0x39 ? code - 0x30 : letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : base;
    if (digit >= base) return -1;
    value = value * base + digit;
  }
  return value;
}

/** A character as GNU and BSD reports show it: `<undef>`, `^C`, `a`, `M-^?`. */
export function caretNotation(value: number): string {
  if (value === DISABLED) return "<undef>";
  if (value >= 0x80) return `M-${caretNotation(value - 0x80)}`;
  if (value === 0x7f) return "^?";
  return value < 0x20 ? `^${String.fromCharCode(value + 0x40)}` : String.fromCharCode(value);
}

/** The byte that `a`, `^C`, `^?`, `DEL` or `M-a` stands for, or undefined. */
export function caretValue(text: string): number | undefined {
  if (text.length > 2 && text.startsWith("M-")) {
    const low = text.startsWith("M-M-") ? undefined : caretValue(text.slice(2));
    return low === undefined ? undefined : low + 0x80;
  }
  if (text === "^?" || text === "DEL") return 0x7f;
  // Scripts double the backslash where the quotes have made that needless.
  if (text === "^\\\\") return 0x1c;
  if (text === "" || text.charCodeAt(text.length - 1) > 0x7f) return undefined;
  if (text.length === 1) return text.charCodeAt(0);
  return text.length === 2 && text.startsWith("^") ? text.charCodeAt(1) & 0x1f : undefined;
}
