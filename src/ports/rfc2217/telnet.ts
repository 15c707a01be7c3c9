// The Telnet framing that RFC 2217 travels in, and that protocol's numbers.

export const [SE, SB, WILL, WONT, DO, DONT, IAC] = [240, 250, 251, 252, 253, 254, 255];
export const Option = { binary: 0, suppressGoAhead: 3, timingMark: 6, comPort: 44 };

/** A client's commands. The server answers each with the same code plus ANSWER. */
export const Code = {
  signature: 0,
  speed: 1,
  size: 2,
  parity: 3,
  stopBits: 4,
  control: 5,
  lineState: 6,
  modemState: 7,
  suspend: 8,
  resume: 9,
  lineMask: 10,
  modemMask: 11,
  purge: 12,
};
export const ANSWER = 100;

export type Message =
  | { kind: "data"; bytes: Buffer }
  | { kind: "option"; verb: number; option: number }
  | { kind: "command"; code: number; value: Buffer };

/** What a subnegotiation has beyond this is dropped. */
const LONGEST_COMMAND = 64;

export function escaped(bytes: Uint8Array): Buffer {
  if (!bytes.includes(IAC)) return Buffer.from(bytes);
  const result = Buffer.allocUnsafe(2 * bytes.length);
  let end = 0;
  for (const byte of bytes) {
    result[end++] = byte;
    if (byte === IAC) result[end++] = IAC;
  }
  return result.subarray(0, end);
}

export function commandBytes(code: number, value: Uint8Array): Buffer {
  return Buffer.concat([Uint8Array.of(IAC, SB, Option.comPort, code), escaped(value), Uint8Array.of(IAC, SE)]);
}

/** Takes any bytes, however they are split, and keeps no more than one short command between calls. */
export class Decoder {
  #isAfterIac = false;
  #verb: number | undefined;
  #command: number[] | undefined;

  /** The chunk is overwritten, and the messages may point into it. */
  feed(chunk: Buffer): Message[] {
    const isInData = !this.#isAfterIac && this.#verb === undefined && this.#command === undefined;
    if (isInData && !chunk.includes(IAC)) return [{ kind: "data", bytes: chunk }];
    const messages: Message[] = [];
    let [start, end] = [0, 0];
    const endData = (): void => {
      if (end > start) messages.push({ kind: "data", bytes: chunk.subarray(start, end) });
      start = end;
    };
    for (const byte of chunk) {
      const result = this.#step(byte);
      if (result === "data") chunk[end++] = byte;
      else if (result !== undefined) {
        endData();
        messages.push(result);
      }
    }
    endData();
    return messages;
  }

  #step(byte: number): Message | "data" | undefined {
    const [verb, command, wasAfterIac] = [this.#verb, this.#command, this.#isAfterIac];
    this.#verb = undefined;
    if (verb !== undefined) return { kind: "option", verb, option: byte };
    this.#isAfterIac = byte === IAC && !wasAfterIac;
    if (this.#isAfterIac) return undefined;
    if (!wasAfterIac || byte === IAC) {
      if (command !== undefined && command.length < LONGEST_COMMAND) command.push(byte);
      return command === undefined ? "data" : undefined;
    }
    // Any of Telnet's commands ends a subnegotiation, but only the right one completes it.
    this.#command = byte === SB ? [] : undefined;
    if (byte >= WILL) this.#verb = byte;
    if (byte !== SE || command === undefined || command[0] !== Option.comPort || command.length < 2) return undefined;
    return { kind: "command", code: command[1], value: Buffer.from(command.slice(2)) };
  }
}
