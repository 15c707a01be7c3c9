// What each received byte does under the present modes, worked out once for all 256.

import type { CharName } from "../../termios/names.generated.ts";
import { DISABLED } from "../../termios/notation.ts";
import { isUpper } from "../characters.ts";
import type { Modes } from "../modes.ts";
import { CR, NL } from "../modes.ts";

export type Action =
  | "ordinary"
  | "newline"
  | "ignore"
  | "swtch"
  | "start"
  | "stop"
  | "toggle"
  | "intr"
  | "quit"
  | "susp"
  | "dsusp"
  | "status"
  | "discard"
  | "erase"
  | "werase"
  | "kill"
  | "lnext"
  | "rprnt"
  | "eof"
  | "eol";

export interface Key {
  action: Action;
  /** The byte after stripping and case mapping, which is what lnext takes. */
  literal: number;
  /** That, after mapping between carriage return and newline. */
  byte: number;
}

/** The special characters that act before, and those that act after, the mapping of CR and NL. The first match wins. */
function specials({ on, value, behaviour }: Modes): [Action, number][][] {
  const when = (condition: boolean, action: Action, name = action as CharName): [Action, number] => [
    action,
    condition ? value[name] : DISABLED,
  ];
  const status = { withIsig: on.isig, canonical: on.isig && on.icanon, swallowed: on.icanon }[behaviour.status];
  const early = [
    when(on.ixon && value.start === value.stop && behaviour.stop === "holdsQueue", "toggle", "start"),
    when(on.ixon, "start"),
    when(on.ixon, "stop"),
    when(on.isig, "intr"),
    when(on.isig, "quit"),
    when(on.isig, "susp"),
    when(on.isig, "dsusp"),
    when(on.isig, "swtch"),
    when(status, "status"),
    when(true, "discard"),
  ];
  const late: [Action, number][] = [
    when(on.icanon, "erase"),
    when(on.icanon, "erase", "erase2"),
    when(on.icanon, "werase"),
    when(on.icanon, "kill"),
    when(on.icanon || behaviour.echo !== "buffered", "lnext"),
    when(on.icanon && (on.echo || behaviour.reprint !== "lineWithEcho"), "rprnt"),
    ["newline", on.icanon ? NL : DISABLED],
    when(on.icanon, "eof"),
    when(on.icanon, "eol"),
    when(on.icanon, "eol", "eol2"),
  ];
  return [early, late];
}

export function keysOf(modes: Modes): Key[] {
  const { on, framing } = modes;
  const [early, late] = specials(modes);
  const match = (table: [Action, number][], byte: number): Action | undefined =>
    table.find((row) => row[1] === byte)?.[0];
  return Array.from({ length: 256 }, (_, received): Key => {
    const stripped = received & ((1 << framing.bits) - 1) & (on.istrip ? 0x7f : 0xff);
    const literal = on.iuclc && isUpper(stripped, modes) ? stripped + 0x20 : stripped;
    const first = on.extproc
      ? "ordinary"
      : (match(early, literal) ?? (literal === CR && on.igncr ? "ignore" : undefined));
    if (first !== undefined) return { action: first, literal, byte: literal };
    const byte = literal === CR && on.icrnl ? NL : literal === NL && on.inlcr ? CR : literal;
    return { action: match(late, byte) ?? (literal === CR && byte === NL ? "newline" : "ordinary"), literal, byte };
  });
}
