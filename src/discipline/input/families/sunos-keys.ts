// What illumos adds to the keys of termio(7I). It passes input up in pieces, and a change of icanon does not join them.
import type { FamilyParts } from "../family.ts";
import { stripped } from "../key-table.ts";
import { Mark } from "../queue.ts";
import { ManualKeys, markOf } from "./manual-keys.ts";
import { SunosEcho } from "./sunos-echo.ts";

export class SunosKeys extends ManualKeys {
  constructor(parts: FamilyParts) {
    super(parts, new SunosEcho(parts));
  }

  /** Without icanon, a piece ends when MIN bytes have come. */
  received(): void {
    const { input, line } = this.parts;
    if (!line.modes.canonical) input.endPiece(Math.max(line.modes.value.min, 1));
  }

  protected override literalOf(received: number): number {
    return stripped(received, this.parts.line.modes);
  }

  /** Finished lines stay as they are. Each piece becomes a line, and what follows the last can be edited. */
  protected override switchMode(): void {
    const { input, line } = this.parts;
    if (!line.modes.canonical) return;
    const { lineStart } = input;
    const endsPiece = Array.from({ length: input.length }, (_, at) => input.endsPieceAt(at));
    input.remark((byte, _shown, at, mark) => {
      if (at < lineStart) return mark;
      return markOf(byte, line.modes) || (endsPiece[at] ? Mark.lineEnd : Mark.none);
    });
  }
}
