// What each received byte does under the present modes, worked out once for all 256.
import { DISABLED } from "../../termios/notation.ts";
import { isUpper } from "../characters.ts";
import { CR, type Modes, NL } from "../modes.ts";

export const SIGNALS = { intr: "SIGINT", quit: "SIGQUIT", susp: "SIGTSTP" };

export interface Key<Action> {
  action: Action | "ignore" | "ordinary";
  /** The byte after stripping and case mapping. */
  literal: number;
  /** That, after mapping between carriage return and newline. */
  byte: number;
}

/** An action, its character, and whether it is in effect. */
export type KeyRow<Action> = [Action, number, boolean];

export function stripped(received: number, { on, framing }: Modes): number {
  return received & ((1 << framing.bits) - 1) & (on.istrip ? 0x7f : 0xff);
}

export function lowered(received: number, modes: Modes): number {
  const byte = stripped(received, modes);
  return modes.on.iuclc && isUpper(byte, modes) ? byte + 0x20 : byte;
}

export function firstMatch<Action>(rows: KeyRow<Action>[], byte: number): Action | undefined {
  return rows.find(([, character, isOn]) => isOn && character === byte && character !== DISABLED)?.[0];
}

/** The `early` rows act before the mapping of CR and NL, and the `late` ones after it. The first match wins. */
export function keyTable<Action>(modes: Modes, early: KeyRow<Action>[], late: KeyRow<Action>[]): Key<Action>[] {
  const { on } = modes;
  return Array.from({ length: 256 }, (_, received): Key<Action> => {
    const literal = lowered(received, modes);
    const first = firstMatch(early, literal) ?? (literal === CR && on.igncr ? "ignore" : undefined);
    if (first !== undefined) return { action: first, literal, byte: literal };
    const byte = literal === CR && on.icrnl ? NL : literal === NL && on.inlcr ? CR : literal;
    return { action: firstMatch(late, byte) ?? "ordinary", literal, byte };
  });
}

/** Whether a received byte is no special character, and is queued as it came. */
export function isUnchanged(keys: Key<unknown>[], received: number): boolean {
  return keys[received].action === "ordinary" && keys[received].byte === received;
}
