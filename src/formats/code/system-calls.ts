// The calls in the output of strace.
import { excerpt, type Token } from "./lexer.ts";

const PROCESS = /^\s*(?:\[pid\s+(\d+)\]|(\d+)\s)/;

export interface Call {
  name: string;
  process: string;
  /** All after the opening parenthesis, up to the next call. */
  tokens: Token[];
}

/** A call that another process has interrupted is put together again. */
export function callsIn(tokens: Token[], text: string): Call[] {
  const calls: Call[] = [];
  const unfinished = new Map<string, Call>();
  let call: Call | undefined;
  for (let at = 0; at < tokens.length - 1; at++) {
    const [token, next] = [tokens[at], tokens[at + 1]];
    const isResumed = next.text === "resumed";
    if (/^[a-z]/.test(token.text) && (isResumed || (next.text === "(" && next.after === "nothing"))) {
      const before = text.slice(Math.max(token.offset - 80, 0), token.offset);
      const process =
        PROCESS.exec(before.slice(before.lastIndexOf("\n") + 1))
          ?.slice(1)
          .join("") ?? "";
      call = (isResumed && unfinished.get(process)) || { name: token.text, process, tokens: [] };
      if (!isResumed || !unfinished.delete(process)) calls.push(call);
      at += isResumed ? 2 : 1;
    } else if (token.text === "<" && next.text === "unfinished" && call !== undefined) {
      unfinished.set(call.process, call);
      call = undefined;
    } else call?.tokens.push(token);
  }
  return calls;
}

/** The first token of the result: a number, or a sign of failure. */
export function resultOf({ tokens }: Call): string | undefined {
  const at = tokens.findIndex(({ text }, index) => text === "=" && tokens[index - 1]?.text === ")");
  return at < 0 ? undefined : tokens[at + 1]?.text;
}

/** Which file each descriptor is, where the trace shows that. A new process starts with those of the first. */
export class Files {
  readonly #paths = new Map<string, string | undefined>();
  #first: string | undefined;

  follow(call: Call): void {
    const { name, process, tokens } = call;
    this.#first ??= process;
    const key = `${process} ${resultOf(call)}`;
    if (name.startsWith("open")) this.#paths.set(key, tokens.find(({ type }) => type === "string")?.text.slice(1, -1));
    else if (name.startsWith("dup")) this.#paths.set(key, this.pathOf(call));
  }

  /** Of a call's first argument. `strace -y` gives it in angle brackets. */
  pathOf({ process, tokens }: Call): string | undefined {
    const end = tokens.findIndex(({ text }, at) => at > 1 && /^[<>,]/.test(text));
    if (tokens[1]?.text === "<") return excerpt(tokens, 2, end);
    const key = `${process} ${tokens[0]?.text}`;
    return this.#paths.get(this.#paths.has(key) ? key : `${this.#first} ${tokens[0]?.text}`);
  }
}
