// Moving runs of bytes quickly. Calls into Node cost more than a short run takes to copy.

export const NOTHING = Buffer.alloc(0);

const SHORT_RUN = 256;

/** Bytes, with a view that reads four at a time. */
export interface Bytes {
  array: Uint8Array;
  view: DataView;
}

export function bytesIn(array: Uint8Array): Bytes {
  return { array, view: new DataView(array.buffer, array.byteOffset, array.length) };
}

export function copyRun(from: Bytes, start: number, end: number, to: Bytes, at: number): void {
  if (end - start > SHORT_RUN) {
    to.array.set(from.array.subarray(start, end), at);
    return;
  }
  const source = from.view;
  const target = to.view;
  const offset = at - start;
  let index = start;
  for (; index + 4 <= end; index += 4) target.setInt32(index + offset, source.getInt32(index, true), true);
  for (; index < end; index++) target.setUint8(index + offset, source.getUint8(index));
}

/** Whether four bytes all lie between space and tilde: any other sets a top bit in one of the two sums. */
export function isPrintable(four: number): boolean {
  return (((four - 0x20202020) | (four + 0x01010101)) & 0x80808080) === 0;
}
