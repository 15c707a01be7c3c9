// What becomes of unread input when icanon changes.
import type { Modes } from "../modes.ts";
import { NL } from "../modes.ts";
import { type InputQueue, Mark } from "./queue.ts";

function isDelimiter(byte: number, { value }: Modes): boolean {
  return byte === NL || byte === value.eol || byte === value.eol2;
}

/** `modes` are the new ones. */
export function switchMode(input: InputQueue, modes: Modes): void {
  const style = modes.behaviour.intoCanonical;
  if (!modes.canonical)
    input.remark((_, mark) => (mark === Mark.endOfFile && style !== "oneLine" ? undefined : Mark.none));
  else if (style === "oneLine")
    input.remark((byte, _, isLast) => (!isLast ? Mark.none : byte === 0 ? Mark.endOfFile : Mark.lineEnd));
  else
    input.remark((byte) =>
      isDelimiter(byte, modes) ? Mark.lineEnd : byte === modes.value.eof ? Mark.endOfFile : Mark.none,
    );
  if (modes.canonical && style !== "editable" && input.lineLength > 0) input.push(0, Mark.endOfFile);
}
