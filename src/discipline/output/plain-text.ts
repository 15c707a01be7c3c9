// The quick way for long output, in WebAssembly. Where a runtime has none, every byte takes the general way.
import { type Bytes, bytesIn } from "../bytes.ts";
import { PLAIN_TEXT_MODULE } from "./plain-text.generated.ts";
import { BURST } from "./queue.ts";

interface Exports {
  memory: { buffer: ArrayBuffer };
  tail: { value: number };
  column: { value: number };
  newlines: { value: number };
  copy(at: number, end: number, tail: number, column: number, pairs: number): number;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

const SOURCE = 256;
const TARGET = SOURCE + BURST;

export interface Copied {
  /** The position reached in the text. */
  at: number;
  /** Where the result lies in `memory`. */
  start: number;
  end: number;
  column: number;
  hadNewline: boolean;
}

class PlainText {
  readonly memory: Bytes;
  readonly #exports: Exports;

  constructor() {
    this.#exports = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(PLAIN_TEXT_MODULE))).exports;
    this.memory = bytesIn(new Uint8Array(this.#exports.memory.buffer));
  }

  /** Takes up to BURST bytes. Space to tilde must have the width 1. */
  load(text: Uint8Array, widths: Uint8Array): void {
    this.memory.array.set(widths);
    this.memory.array.set(text, SOURCE);
  }

  /** Goes as far as the first byte that needs processing. With `pairs`, a newline does not. */
  copy(at: number, end: number, column: number, pairs: boolean): Copied {
    const exports = this.#exports;
    const reached = exports.copy(SOURCE + at, SOURCE + end, TARGET, column, Number(pairs)) - SOURCE;
    return {
      at: reached,
      start: TARGET,
      end: exports.tail.value,
      column: exports.column.value,
      hadNewline: exports.newlines.value !== 0,
    };
  }
}

let shared: PlainText | null | undefined;

/** One serves every line, since no call leaves anything in it. */
export function plainText(): PlainText | null {
  try {
    shared = shared === undefined ? new PlainText() : shared;
  } catch {
    shared = null;
  }
  return shared;
}
