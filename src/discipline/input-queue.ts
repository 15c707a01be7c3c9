/** What a queued byte means besides itself. An end of file takes a place in the queue, but is never read. */
export const Mark = { none: 0, lineEnd: 1, endOfFile: 2, delayedSuspend: 3 } as const;
export type Mark = (typeof Mark)[keyof typeof Mark];

/** The most that one keystroke adds beyond the limit: a marked error, and a delimiter. */
const SLACK = 8;
const SHORT_COPY = 64;

/**
 * Input that has not been read: finished lines from `head` to `lineStart`, then the line being
 * edited up to `tail`. Without icanon all of it can be read.
 */
export class InputQueue {
  readonly bytes: Uint8Array;
  head = 0;
  lineStart = 0;
  tail = 0;
  /** Zero outside head..tail, so that runs of plain bytes need not write it. */
  private readonly marks: Uint8Array;
  private readonly limit: number;

  constructor(limit: number) {
    this.limit = limit;
    this.bytes = new Uint8Array(4 * (limit + SLACK));
    this.marks = new Uint8Array(this.bytes.length);
  }

  get length(): number {
    return this.tail - this.head;
  }

  get room(): number {
    return this.limit - this.length;
  }

  get lineLength(): number {
    return this.tail - this.lineStart;
  }

  get hasLine(): boolean {
    return this.lineStart > this.head;
  }

  markAt(index: number): Mark {
    return this.marks[index] as Mark;
  }

  /** Makes sure that the queue can fill up without running off its array. */
  compact(): void {
    const { head, tail } = this;
    if (head + this.limit + SLACK <= this.bytes.length) return;
    this.bytes.copyWithin(0, head, tail);
    this.marks.copyWithin(0, head, tail).fill(0, tail - head, tail);
    this.head = 0;
    this.lineStart -= head;
    this.tail -= head;
  }

  push(byte: number, mark: Mark = Mark.none): void {
    this.compact();
    this.bytes[this.tail] = byte;
    this.marks[this.tail++] = mark;
    if (mark === Mark.lineEnd || mark === Mark.endOfFile) this.lineStart = this.tail;
  }

  dropLast(count: number): void {
    this.marks.fill(0, this.tail - count, this.tail);
    this.tail -= count;
    this.lineStart = Math.min(this.lineStart, this.tail);
  }

  /** Bytes that a read could get now. */
  readable(canonical: boolean): number {
    if (!canonical) return this.length;
    let count = 0;
    for (let at = this.head; at < this.lineStart; at++) if (this.marks[at] !== Mark.endOfFile) count++;
    return count;
  }

  /** Takes up to `size` bytes: no more than a line, and none from a delayed suspend on. */
  take(size: number): Buffer {
    const { bytes, marks, head } = this;
    const most = Math.min(head + size, this.tail);
    let end = head;
    while (end < most && marks[end] === Mark.none) end++;
    const mark = end < this.tail ? marks[end] : Mark.none;
    if (mark === Mark.lineEnd && end < most) marks[end++] = Mark.none;
    const taken = Buffer.allocUnsafe(end - head);
    if (taken.length > SHORT_COPY) taken.set(bytes.subarray(head, end));
    else for (let at = head; at < end; at++) taken[at - head] = bytes[at];
    this.skip(end - head + (mark === Mark.endOfFile ? 1 : 0));
    return taken;
  }

  skip(count: number): void {
    this.head += count;
    this.marks[this.head - 1] = Mark.none;
    this.lineStart = Math.max(this.lineStart, this.head);
  }

  clear(): void {
    this.marks.fill(0, this.head, this.tail);
    this.head = this.lineStart = this.tail = 0;
  }

  /** Forgets the line ends, for leaving canonical mode. */
  joinLines(keepEofAsNul: boolean): void {
    const kept: [number, Mark][] = [];
    for (let at = this.head; at < this.tail; at++) {
      const mark = this.markAt(at);
      if (keepEofAsNul || mark !== Mark.endOfFile)
        kept.push([this.bytes[at], mark === Mark.delayedSuspend ? mark : Mark.none]);
    }
    this.clear();
    for (const [byte, mark] of kept) this.push(byte, mark);
  }

  /** Makes all that is queued one finished line, for entering canonical mode. */
  finishLine(nulIsEof: boolean): void {
    if (this.length === 0) return;
    const last = this.tail - 1;
    if (this.marks[last] === Mark.none)
      this.marks[last] = nulIsEof && this.bytes[last] === 0 ? Mark.endOfFile : Mark.lineEnd;
    else this.push(0, Mark.endOfFile);
    this.lineStart = this.tail;
  }
}
