// Takes off what mail, Markdown, web pages and shells put around a pasted report.

/** Something that only the body of a report, a save string or an options.conf has. */
export const BODY_START =
  /\b(?:[io]?speed\s+\d+\s+baud|[ilco]flags:|(?:intr|min|rows|line)\s+=|gfmt1:|hpux1:|ttymodes\s*=|name\s*=\s*"|(?<![\w:])(?:[\da-f]{1,8}:){11})/i;

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', nbsp: " " };
// biome-ignore lint/suspicious/noControlCharactersInRegex: colours and titles of a captured terminal
const TERMINAL_SEQUENCE = /\x1b(?:\[[0-?]{0,32}[@-~]|\][^\x07\x1b]{0,256}(?:\x07|\x1b\\))/g;
const MARGINS = [
  /^\s*(?:>[ \t]?)+/,
  /^\s*[-*+•·|](?:[ \t]|$)/,
  /^\s*#+[ \t]?/,
  /^\s*\/\/[ \t]?/,
  /^\s*\d{1,4}(?:[.):][ \t]|[ \t])/,
  /^\s*\[[\d :.T-]{4,30}\][ \t]/,
];

/** A span of code. A backquote can be a character's value too, and then stands alone or after an equals sign. In a call it begins a string of Go. */
const CODE_SPAN = /`(?<![=^`-] ?`|\w\([^()\n]{0,80}`)`{0,2}(?=[^\s;`])([^`\n]{3,2000}?)(?<![\s^=-])`{1,3}/g;

const withoutColours = (text: string): string => text.replace(TERMINAL_SEQUENCE, "");

const withPlainLineEnds = (text: string): string => text.replace(/(?<!\r)\r+\n?|<br\s?\/?>|[\u2028\u0085]/gi, "\n");

function withoutMarkdown(text: string): string {
  const fence = /^[ \t>]{0,20}(?:```|~~~)\w{0,20}[ \t]{0,20}$/gm;
  const [escapedBrackets, escapedMark] = [/\\<(\w{2,24})\\?>/g, /(?<![\^\\'"])\\([$_*#|[\]^-])/g];
  return text.replace(fence, "").replace(CODE_SPAN, "$1").replace(escapedBrackets, "<$1>").replace(escapedMark, "$1");
}

function withoutHtml(text: string): string {
  return text
    .replace(/<\/?(?:pre|code|p|div|span|tt)\b[^<>\n]{0,80}>/gi, "")
    .replace(/&(lt|gt|amp|quot|nbsp);/g, (_, name: string) => ENTITIES[name])
    .replace(/&#(\d{2,3});/g, (_, code: string) => String.fromCharCode(Number(code)));
}

function withPlainTypography(text: string): string {
  const [blanks, unseen] = [/[\0\u00a0\u2002-\u200a\u202f\u3000]/g, /[\u200b-\u200d\ufeff\u00ad]/g];
  const [dashes, quotes] = [/[\u2010-\u2015\u2212]/g, /[\u201c\u201d]/g];
  return text.replace(blanks, " ").replace(unseen, "").replace(dashes, "-").replace(quotes, '"');
}

/** The text as its author saw it. Lines keep their numbers. */
export function plainText(text: string): string {
  const steps = [withoutColours, withPlainLineEnds, withoutMarkdown, withoutHtml, withPlainTypography];
  return steps.reduce((result, step) => step(result), text);
}

/** A margin counts only if the body's first line has it: a row of BSD's character table can start with anything. */
export function withoutMargins(text: string): string {
  const lines = text.split("\n");
  const first = Math.max(
    lines.findIndex((line) => BODY_START.test(line)),
    0,
  );
  let rest = lines;
  for (let depth = 0; depth < MARGINS.length; depth++) {
    const margin = MARGINS.find((each) => each.test(rest[first]));
    if (margin === undefined) break;
    const tableCell = /^\s*\|/.test(rest[first]);
    rest = rest.map((line) => (tableCell ? line.trimEnd().replace(/ \|$/, " ") : line).replace(margin, ""));
  }
  return rest.join("\n");
}

/** The operands of `$ stty -echo` are not part of the state, though a report collapsed onto that line is. */
function withoutCommand(line: string): string {
  const message = line.indexOf("stty: ");
  if (message >= 0) return line.slice(0, message);
  if (!/stty\b|^\S{0,80}[$%] /.test(line) || /^\S{1,4} {4}/.test(line)) return line;
  const body = line.search(BODY_START);
  return body < 0 ? "" : line.slice(body);
}

export function withoutCommands(text: string): string {
  return text.split("\n").map(withoutCommand).join("\n");
}
