// The size of a UTF-8 character, in the queue and on the screen.

/** Combining marks, format characters but for the soft hyphen, and the vowels and finals of Hangul. */
const NO_WIDTH = /[\p{Mn}\p{Me}\u1160-\u11ff]|(?!\u00ad)\p{Cf}/u;
/** The East Asian wide and full-width blocks. FreeBSD's table is older than emoji. */
const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3040-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;
const UNPRINTABLE = /\p{Cc}/u;

/** The character with which the bytes end. Undefined if that is malformed, or a control character. */
export function lastCharacter(bytes: number[]): { length: number; width: number } | undefined {
  let start = bytes.length - 1;
  while (start > 0 && (bytes[start] & 0xc0) === 0x80) start--;
  const own = Buffer.from(bytes.slice(start));
  const text = own.toString();
  if (!Buffer.from(text).equals(own) || UNPRINTABLE.test(text)) return undefined;
  return { length: own.length, width: NO_WIDTH.test(text) ? 0 : DOUBLE_WIDTH.test(text) ? 2 : 1 };
}
