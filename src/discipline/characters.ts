// Classes of bytes, and the escapes of terminals that have only capitals.
import { BACKSLASH, BS, CR, DEL, type Modes, SPACE, TAB } from "./modes.ts";

export const [BELL, SLASH, CARET] = [0x07, 0x2f, 0x5e];

export function isBlank(byte: number): boolean {
  return byte === SPACE || byte === TAB;
}

export function isAsciiAlphanumeric(byte: number): boolean {
  return (byte >= 0x30 && byte <= 0x39) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a);
}

/** Where a byte that is sent as it is leaves the cursor. */
export function columnAfter(column: number, byte: number): number {
  if (byte === TAB) return (column | 7) + 1;
  if (byte === BS) return Math.max(column - 1, 0);
  return byte === CR ? 0 : column + Number(!isControl(byte));
}

export function isControl(byte: number): boolean {
  return byte < SPACE || byte === DEL;
}

/** Whether a byte goes on with a UTF-8 character, and so takes no column of its own. */
export function isContinuation(byte: number, modes: Modes): boolean {
  return modes.on.iutf8 && (byte & 0xc0) === 0x80;
}

export function isUpper(byte: number, modes: Modes): boolean {
  return (
    (byte >= 0x41 && byte <= 0x5a) ||
    (modes.behaviour.letters === "latin1" && byte >= 0xc0 && byte <= 0xde && byte !== 0xd7)
  );
}

export function isLower(byte: number, modes: Modes): boolean {
  return (byte >= 0x61 && byte <= 0x7a) || (modes.behaviour.letters === "latin1" && byte >= 0xdf && byte !== 0xf7);
}

export function isWordCharacter(byte: number, modes: Modes): boolean {
  return isUpper(byte, modes) || isLower(byte, modes) || isAsciiAlphanumeric(byte) || byte === 0x5f;
}

const MISSING = "`|~{}";
const STAND_INS = "'!^()";

/** With xcase, what follows the backslash that stands for a byte; undefined if it needs none. */
export function xcaseEscape(byte: number, modes: Modes): number | undefined {
  if (isUpper(byte, modes) || (byte === BACKSLASH && modes.behaviour.oldInterface !== "native")) return byte;
  const index = MISSING.indexOf(String.fromCharCode(byte));
  return index < 0 ? undefined : STAND_INS.charCodeAt(index);
}

/** With xcase, what a backslash and this byte stand for; undefined if they are no escape. */
export function xcaseMeaning(byte: number, modes: Modes): number | undefined {
  if (isLower(byte, modes)) return byte - 0x20;
  if (xcaseEscape(byte, modes) === byte) return byte;
  const index = STAND_INS.indexOf(String.fromCharCode(byte));
  return index < 0 ? undefined : MISSING.charCodeAt(index);
}
