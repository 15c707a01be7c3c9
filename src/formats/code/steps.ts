// What code can do to a struct termios, and the names under which C, Rust and Go do it.
import type { ByteArray, Expression } from "./parser.ts";

/** `speed` is both speeds, `raw` is cfmakeraw, and `all` is a copy over the whole structure. */
export type Member =
  "iflag" | "oflag" | "cflag" | "lflag" | "line" | "cc" | "ispeed" | "ospeed" | "speed" | "raw" | "all";

export interface Step {
  member: Member;
  /** For c_cc, either one slot or the whole. */
  index?: Expression;
  array?: ByteArray;
  /** The variable whose member it is. */
  owner?: string;
  operator: string;
  value: Expression;
  /** The value as it was written. */
  text: string;
  isConditional?: boolean;
}

export interface Structure {
  source: string;
  steps: Step[];
  /** Whether statements change it, so that what they do not mention is as it was. */
  isChange?: boolean;
  isOverwritten?: boolean;
}

const NAMES: Partial<Record<Member, string>> = {
  iflag: "c_iflag c_iflags Iflag input_flags",
  oflag: "c_oflag c_oflags Oflag output_flags",
  cflag: "c_cflag c_cflags Cflag control_flags",
  lflag: "c_lflag c_lflags Lflag local_flags",
  line: "c_line Line",
  cc: "c_cc Cc control_chars",
  ispeed: "c_ispeed Ispeed",
  ospeed: "c_ospeed Ospeed",
};

export const MEMBERS = new Map(
  Object.entries(NAMES).flatMap(([member, names]) => names.split(" ").map((name) => [name, member as Member])),
);

/** With the place of the structure among the arguments. Those without a member fill it anew. */
export const CALLS = new Map<string, { member: Member | undefined; argument: number }>([
  ["cfsetspeed", { member: "speed", argument: 0 }],
  ["cfsetispeed", { member: "ispeed", argument: 0 }],
  ["cfsetospeed", { member: "ospeed", argument: 0 }],
  ["cfmakeraw", { member: "raw", argument: 0 }],
  ["memset", { member: undefined, argument: 0 }],
  ["memcpy", { member: undefined, argument: 0 }],
  ["bzero", { member: undefined, argument: 0 }],
  ["tcgetattr", { member: undefined, argument: 1 }],
  ["ioctl", { member: undefined, argument: 2 }],
]);

/** A step with names that need no parsing. */
export function stepOf(member: Member, operator: string, names: string): Step {
  const operands = names.split(" ").map((name): Expression => ({ kind: "name", owner: "", name }));
  return { member, operator, value: operands.length === 1 ? operands[0] : { kind: "|", operands }, text: names };
}
