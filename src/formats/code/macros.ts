// C's simple #define: a name without parameters, which is replaced by its tokens.
import type { Token } from "./lexer.ts";

/** Beyond these, a name is left as something that is not understood. */
const [LONGEST_BODY, MOST_EXPANDED] = [200, 100_000];

/** A name that is defined under an #if is not known after it. Definitions are taken out, and the other directives stay. */
export function withMacrosExpanded(tokens: Token[]): Token[] {
  const bodies = new Map<string, Token[] | undefined>();
  const underConditions: string[][] = [];
  let budget = MOST_EXPANDED;
  const expand = (token: Token): Token[] => {
    if (token.type !== "name" || !bodies.has(token.text)) return [token];
    const body = bodies.get(token.text);
    budget -= body?.length ?? 0;
    if (body === undefined || budget < 0) return [{ ...token, text: `${token.text} (a macro)` }];
    return body.map((each, at) => ({ ...each, offset: token.offset, after: at === 0 ? token.after : each.after }));
  };
  const result: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const { type, text } = tokens[at];
    if (type !== "directive") {
      result.push(...expand(tokens[at]));
      continue;
    }
    const start = at + 1;
    while (tokens[at + 1].after !== "newline" && tokens[at + 1].type !== "end") at++;
    const word = text.slice(1).trim();
    if (word === "define" || word === "undef") {
      const [name, ...body] = tokens.slice(start, at + 1);
      const hasParameters = body[0]?.text === "(" && body[0].after === "nothing";
      const expanded = body.length > LONGEST_BODY ? body : body.flatMap(expand);
      bodies.set(
        name?.text,
        word === "undef" || hasParameters || expanded.length > LONGEST_BODY ? undefined : expanded,
      );
      underConditions.at(-1)?.push(name?.text);
    } else {
      if (!word.startsWith("if")) for (const name of underConditions.pop() ?? []) bodies.set(name, undefined);
      if (word !== "endif") underConditions.push([]);
      result.push({ ...tokens[start - 1], text: `#${word}` });
    }
  }
  return result;
}
