// The terminal requests in the output of strace, in order, each with its descriptor.
import { excerpt, numberIn, type Token } from "../../formats/code/lexer.ts";
import type { Structure } from "../../formats/code/steps.ts";
import { structuresIn } from "../../formats/code/structures.ts";
import { callsIn, Files, resultOf } from "../../formats/code/system-calls.ts";
import { TssttyError } from "../../termios/error.ts";
import type { Snapshot } from "../snapshot.ts";

/** The numbers of the requests on x86, Arm and RISC-V. */
const [GETS, SETS] = [
  [0x5401, 0x5405, 0x802c542a],
  [0x5402, 0x5403, 0x5404, 0x5406, 0x5407, 0x5408, 0x402c542b, 0x402c542c, 0x402c542d],
];
const LOCKS = /LCKTRMIOS|^0x545[67]$/;
const MOST_DIFFERENT = 2000;

/** Empty if the text is no trace. `read` is told whether the request's number is that of another processor. */
export function readTrace(
  tokens: Token[],
  text: string,
  read: (structure: Structure, isForeign: boolean) => Snapshot,
): Snapshot[] {
  const files = new Files();
  const seen = new Map<string, Snapshot | undefined>();
  const [done, failed]: Snapshot[][] = [[], []];
  for (const call of callsIn(tokens, text)) {
    files.follow(call);
    const [comma, brace] = [",", "{"].map((mark) => call.tokens.findIndex((token) => token.text === mark));
    if (call.name !== "ioctl" || brace < 0 || !/^\d|^[,{]/.test(call.tokens[0].text)) continue;
    const request = excerpt(call.tokens, comma + 1, brace - 1);
    const number = numberIn(request);
    const isForeign = number !== undefined && ![...GETS, ...SETS].includes(number);
    const close = call.tokens.findLastIndex((token) => token.text === "}");
    const argument = call.tokens.slice(brace, close > brace ? close + 1 : undefined);
    const key = `${isForeign} ${argument.map((token) => token.text).join(" ")}`;
    if (!seen.has(key)) {
      if (seen.size === MOST_DIFFERENT)
        throw new TssttyError(`it holds more than the limit of ${MOST_DIFFERENT} different structures`);
      const [structure] = structuresIn([...argument, { type: "end", text: "", offset: 0, after: "nothing" }]);
      seen.set(key, structure && read({ ...structure, source: "strace" }, isForeign));
    }
    const snapshot = seen.get(key);
    if (snapshot === undefined || LOCKS.test(request)) continue;
    const descriptor = { number: numberIn(call.tokens[0].text), path: files.pathOf(call) };
    const wasSet = request.includes("TCSET") || SETS.includes(number ?? 0);
    (/^[-?]/.test(resultOf(call) ?? "") ? failed : done).push({
      ...snapshot,
      descriptor,
      wasSet,
      device: descriptor.path,
    });
  }
  if (failed.length === 0) return done;
  const note =
    done.length > 0
      ? "a call in the trace failed, and is left out"
      : "a call in the trace failed, so the line may not have taken its settings";
  const shown = done.length > 0 ? done : failed.slice(-1);
  return shown.map((each, at) => (at === shown.length - 1 ? { ...each, notes: [...each.notes, note] } : each));
}
