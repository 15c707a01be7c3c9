import type { Bytes } from "../bytes.ts";
import { bytesIn, copyRun } from "../bytes.ts";
/** What a queued byte means besides itself. An end of file takes a place in the queue, but is never read. */
export const Mark = { none: 0, lineEnd: 1, endOfFile: 2, delayedSuspend: 3 } as const;
export type Mark = (typeof Mark)[keyof typeof Mark];

/** How a queued byte was typed, which decides what stands for it on the screen. */
export const Shown = { plain: 0, afterEscape: 4, literal: 8 } as const;
export type Shown = (typeof Shown)[keyof typeof Shown];

const [MARK_BITS, SHOWN_BITS] = [3, 12];
/** The last of the bytes that SunOS has passed up together. */
const ENDS_PIECE = 16;
/** The most that one keystroke adds beyond the limit: a marked error, and a delimiter. */
const SLACK = 8;
const SHORT_LINE = 32;

/**
 * Input that has not been read: finished lines, then the line being edited. Without icanon all of it can
 * be read. Positions count from the first unread byte.
 */
export class InputQueue {
  readonly #limit: number;
  readonly #bytes: Bytes;
  /** A mark and a Shown for each byte. It is zero outside the queue, so that runs of plain bytes need not write it. */
  readonly #notes: Bytes;
  #head = 0;
  #lineStart = 0;
  #tail = 0;

  constructor(limit: number) {
    this.#limit = limit;
    this.#bytes = bytesIn(new Uint8Array(4 * (limit + SLACK)));
    this.#notes = bytesIn(new Uint8Array(4 * (limit + SLACK)));
  }

  get length(): number {
    return this.#tail - this.#head;
  }

  get room(): number {
    return this.#limit - this.length;
  }

  /** The position at which the line being edited begins. */
  get lineStart(): number {
    return this.#lineStart - this.#head;
  }

  get lineLength(): number {
    return this.#tail - this.#lineStart;
  }

  get hasLine(): boolean {
    return this.#lineStart > this.#head;
  }

  get lastByte(): number {
    return this.#bytes.array[this.#tail - 1];
  }

  byteAt(position: number): number {
    return this.#bytes.array[this.#head + position];
  }

  markAt(position: number): Mark {
    return (this.#notes.array[this.#head + position] & MARK_BITS) as Mark;
  }

  shownAt(position: number): Shown {
    return (this.#notes.array[this.#head + position] & SHOWN_BITS) as Shown;
  }

  isLiteralAt(position: number): boolean {
    return this.shownAt(position) === Shown.literal;
  }

  endsPieceAt(position: number): boolean {
    return (this.#notes.array[this.#head + position] & ENDS_PIECE) !== 0;
  }

  /** Ends a piece here, if at least so many bytes have come since the last piece or line. */
  endPiece(least: number): void {
    const { length } = this;
    if (this.lineLength < least) return;
    for (let at = length - least; at < length; at++) if (this.endsPieceAt(at)) return;
    this.#notes.array[this.#tail - 1] |= ENDS_PIECE;
  }

  setShown(position: number, shown: Shown): void {
    this.#notes.array[this.#head + position] = this.markAt(position) | shown;
  }

  push(byte: number, mark: Mark = Mark.none, shown: Shown = Shown.plain): void {
    this.#compact();
    this.#bytes.array[this.#tail] = byte;
    this.#notes.array[this.#tail++] = mark | shown;
    if (mark === Mark.lineEnd || mark === Mark.endOfFile) this.#lineStart = this.#tail;
  }

  /** Adds plain bytes, for which there must be room. */
  pushRun(source: Bytes, start: number, end: number): void {
    this.#compact();
    copyRun(source, start, end, this.#bytes, this.#tail);
    this.#tail += end - start;
  }

  /** Makes the line being edited readable, with no mark at its end. */
  finishLine(): void {
    this.#lineStart = this.#tail;
  }

  dropLast(count: number): void {
    this.#notes.array.fill(0, this.#tail - count, this.#tail);
    this.#tail -= count;
    this.#lineStart = Math.min(this.#lineStart, this.#tail);
  }

  /** Bytes that a read could get now. */
  readable(canonical: boolean): number {
    if (!canonical) return this.length;
    let count = 0;
    for (let at = 0; at < this.lineStart; at++) if (this.markAt(at) !== Mark.endOfFile) count++;
    return count;
  }

  /** Takes up to `size` bytes: no more than a line, and none from a delayed suspend on. */
  take(size: number): Buffer {
    const { array: notes, view } = this.#notes;
    const head = this.#head;
    const most = Math.min(head + size, this.#tail);
    let end = head;
    while (end + 4 <= most && view.getInt32(end, true) === 0) end += 4;
    while (end < most && (notes[end] & MARK_BITS) === Mark.none) notes[end++] = 0;
    const mark = end < this.#tail ? notes[end] & MARK_BITS : Mark.none;
    if (mark === Mark.lineEnd && end < most) notes[end++] = 0;
    const taken = Buffer.allocUnsafe(end - head);
    const bytes = this.#bytes.array;
    if (taken.length > SHORT_LINE) taken.set(bytes.subarray(head, end));
    else for (let at = head; at < end; at++) taken[at - head] = bytes[at];
    this.skip(end - head + (mark === Mark.endOfFile ? 1 : 0));
    return taken;
  }

  skip(count: number): void {
    this.#head += count;
    if (count > 0) this.#notes.array[this.#head - 1] = 0;
    this.#lineStart = Math.max(this.#lineStart, this.#head);
  }

  clear(): void {
    this.#notes.array.fill(0, this.#head, this.#tail);
    this.#head = this.#lineStart = this.#tail = 0;
  }

  /** Puts bytes that were read without icanon back in front, if there is room, and tells whether there was. */
  unread(bytes: Uint8Array): boolean {
    if (bytes.length >= this.room) return false;
    const rest = this.#takeFrom(0);
    for (const byte of bytes) this.push(byte);
    for (const [byte, mark, shown] of rest) this.push(byte, mark, shown);
    return true;
  }

  /** Gives every byte a new mark, or drops it. A delayed suspend stays one. */
  remark(markOf: (byte: number, shown: Shown, position: number, mark: Mark) => Mark | undefined): void {
    for (const [at, [byte, old, shown]] of this.#takeFrom(0).entries()) {
      const mark = old === Mark.delayedSuspend ? old : markOf(byte, shown, at, old);
      if (mark !== undefined) this.push(byte, mark, shown);
    }
  }

  /** Takes out the line being edited. */
  takeLine(): [number, Mark, Shown][] {
    return this.#takeFrom(this.lineStart);
  }

  #takeFrom(start: number): [number, Mark, Shown][] {
    const taken: [number, Mark, Shown][] = [];
    for (let at = start; at < this.length; at++) taken.push([this.byteAt(at), this.markAt(at), this.shownAt(at)]);
    this.dropLast(taken.length);
    return taken;
  }

  /** Makes sure that the queue can fill up without running off its array. */
  #compact(): void {
    const head = this.#head;
    const tail = this.#tail;
    if (head + this.#limit + SLACK <= this.#bytes.array.length) return;
    this.#bytes.array.copyWithin(0, head, tail);
    this.#notes.array.copyWithin(0, head, tail).fill(0, tail - head, tail);
    this.#head = 0;
    this.#lineStart -= head;
    this.#tail -= head;
  }
}
