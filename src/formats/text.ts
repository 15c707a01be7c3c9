import { TssttyError } from "../termios/error.ts";

/** The most that any reader takes. Real inputs are a few kilobytes. */
export const LARGEST_INPUT = 1024 * 1024;

export type Encoding = "bytes" | "utf16le" | "utf16be";

/** A file's encoding, and the length of its byte-order mark. */
export interface Marking {
  encoding: Encoding;
  markLength: number;
}

export function tooLarge(label: string): TssttyError {
  return new TssttyError(`${label} is larger than the limit of 1 MB`);
}

export function detectMarking(bytes: Uint8Array): Marking {
  if (bytes.length >= 3 && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) {
    return { encoding: "bytes", markLength: 3 };
  }
  if (bytes.length >= 2 && bytes.length % 2 === 0) {
    if (bytes[0] === 0xff && bytes[1] === 0xfe) return { encoding: "utf16le", markLength: 2 };
    if (bytes[0] === 0xfe && bytes[1] === 0xff) return { encoding: "utf16be", markLength: 2 };
    // Every format here starts with ASCII, so without a mark the zero byte shows the order.
    if (bytes[0] !== 0 && bytes[1] === 0) return { encoding: "utf16le", markLength: 0 };
    if (bytes[0] === 0 && bytes[1] !== 0) return { encoding: "utf16be", markLength: 0 };
  }
  return { encoding: "bytes", markLength: 0 };
}

/** Text from UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const { encoding, markLength } = detectMarking(bytes);
  const body = Buffer.from(bytes.subarray(markLength));
  if (encoding === "bytes") return body.toString("utf8");
  return (encoding === "utf16be" ? body.swap16() : body).toString("utf16le");
}
