// The tokens of C, Rust and Go, which also serve for what strace, gdb and Python print. Any text can be cut into them.
import moo from "moo";

const RULES = {
  space: { match: /(?:\s|\\\n)+/, lineBreaks: true },
  // What `#if 0` leaves out is a comment, unless it has directives of its own.
  unused: { match: /#[ \t]*if[ \t]+0\s[^#]{0,20000}#[ \t]*endif\b/, lineBreaks: true },
  directive: /#[ \t]*(?:define|undef|if\w*|el\w+|endif)\b/,
  // A star right after a word and a slash is a file pattern.
  comment: { match: /\/\/.*|#.*|(?:(?<!\w)\/\*|\/\*\s)[\s\S]*?(?:\*\/|(?![\s\S]))/, lineBreaks: true },
  // A string where code would have one may have been wrapped over a few lines. A quote in prose reaches no further than its own.
  string: {
    match: /(?<=[(,=] ?)"(?:\\.|[^"\\\n])*(?:\\?\n(?:\\.|[^"\\\n])*){1,6}"|"(?:\\.|[^"\\\n])*"/,
    lineBreaks: true,
  },
  rawString: { match: /(?<=\w\([^()\n]{0,80}|= )`[^`;][^`]{0,2000}`/, lineBreaks: true },
  cutString: /".*/,
  character: /b?'(?:\\[^'\n]{1,3}|\\'|[^'\\\n])'/,
  ellipsis: /[[(<](?:\.{2,9}|\u2026|snip)[\])>]|\.{2,}|\u2026/,
  number: /\d\w*/,
  name: /[A-Za-z_$][\w$]*/,
  mark: /&\^=?|<<=?|>>=?|&&|\|\||\+\+|--|->|=>|::|[-+*/%^|&:=!<>]=|\S/,
};

export interface Token {
  type: Exclude<keyof typeof RULES, "space" | "comment" | "unused"> | "end";
  text: string;
  offset: number;
  /** What stands between it and the token before. */
  after: "nothing" | "space" | "newline";
}

let lexer: moo.Lexer | undefined;

/** The last token is the end of the text. */
export function lex(text: string): Token[] {
  lexer ??= moo.compile(RULES);
  const tokens: Token[] = [];
  let after: Token["after"] = "newline";
  for (const { type, text: own, offset } of lexer.reset(text)) {
    if (type === "space" && /(?<!\\)\n/.test(own)) after = "newline";
    else if (type === "space" || type === "comment" || type === "unused") after = after === "newline" ? after : "space";
    else {
      tokens.push({ type: type as Token["type"], text: own, offset, after });
      after = "nothing";
    }
  }
  tokens.push({ type: "end", text: "", offset: text.length, after });
  return tokens;
}

const LONGEST_EXCERPT = 24;

/** Tokens as they were written, for a message. */
export function excerpt(tokens: Token[], start: number, end: number): string {
  const shown = tokens.slice(start, Math.min(end, start + LONGEST_EXCERPT));
  return shown.reduce(
    (all, { text, after }) => all + (all === "" || after === "nothing" ? "" : " ") + text.slice(0, 40),
    "",
  );
}

const NUMBER = /^(?:0x([\da-f]+)|0b([01]+)|0o?([0-7]+)|(\d+))(?:[ul]{1,3}|[ui](?:8|16|32|64))?$/i;

/** Undefined if it is no number of 32 bits. */
export function numberIn(text: string): number | undefined {
  const digits = NUMBER.exec(text.replaceAll("_", ""))?.slice(1) ?? [];
  const at = digits.findIndex((each) => each !== undefined);
  const value = Number.parseInt(digits[at], [16, 2, 8, 10][at]);
  return value <= 0xffffffff ? value : undefined;
}

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const LITERAL_BYTE = /\\x([\da-f]{1,2})|\\([0-7]{1,3})|\\(.)|(.)/gi;

/** The bytes for which the inside of a string or character stands. */
export function bytesIn(inside: string): number[] {
  return [...inside.matchAll(LITERAL_BYTE)].map(([, hex, octal, named, plain]) => {
    if (hex !== undefined || octal !== undefined) return Number.parseInt(hex ?? octal, hex === undefined ? 8 : 16);
    return ESCAPES[named] ?? (named ?? plain).charCodeAt(0);
  });
}
