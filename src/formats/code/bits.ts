// A word of which only some bits are known.
import type { Expression } from "./parser.ts";

export interface Bits {
  ones: number;
  zeros: number;
}

export const UNKNOWN: Bits = { ones: 0, zeros: 0 };

export function exactly(value: number | undefined): Bits {
  return value === undefined ? UNKNOWN : { ones: value | 0, zeros: ~value };
}

/** The bits under a mask, if all of them are known. */
export function numberOf({ ones, zeros }: Bits, mask = -1): number | undefined {
  return (mask & ~(ones | zeros)) === 0 ? (ones & mask) >>> 0 : undefined;
}

/** What is known if it is one or the other. */
export function either(a: Bits, b: Bits): Bits {
  return { ones: a.ones & b.ones, zeros: a.zeros & b.zeros };
}

const BINARY: Record<"|" | "&" | "<<", (a: Bits, b: Bits) => Bits> = {
  "|": (a, b) => ({ ones: a.ones | b.ones, zeros: a.zeros & b.zeros }),
  "&": (a, b) => ({ ones: a.ones & b.ones, zeros: a.zeros | b.zeros }),
  "<<": (a, b) => (numberOf(a) === undefined || (numberOf(b) ?? 32) > 31 ? UNKNOWN : exactly(a.ones << b.ones)),
};

/** `leaf` gives the value of a name, or of what is not understood. */
export function evaluate(expression: Expression, leaf: (expression: Expression) => Bits): Bits {
  if (expression.kind === "number") return exactly(expression.value);
  if ("operands" in expression)
    return expression.operands.map((each) => evaluate(each, leaf)).reduce(BINARY[expression.kind]);
  if (!("operand" in expression)) return leaf(expression);
  const { ones, zeros } = evaluate(expression.operand, leaf);
  // C and Rust agree only that `!` clears the bits that were set.
  return { ones: expression.kind === "!" ? 0 : zeros, zeros: ones };
}
