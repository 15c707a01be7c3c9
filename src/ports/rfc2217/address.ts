// A host and a TCP port, as people write them.
import { getSystemErrorMap } from "node:util";
import { quoted, TssttyError } from "../../termios/error.ts";

export interface Address {
  host: string;
  port: number;
}

export const SCHEME = "rfc2217://";
const HOST_AND_PORT = /^(?:(?:\[([\da-f:.]+)\]|([\w.-]+)):)?(\d{1,5})\/?$/i;

/** Without a host it is the loopback address. */
export function parseAddress(text: string): Address {
  const [, bracketed, named, port] = HOST_AND_PORT.exec(text.replace(SCHEME, "")) ?? [];
  if (port === undefined || Number(port) > 0xffff)
    throw new TssttyError(`${quoted(text)} is not a port number from 0 to 65535, or a host, a colon and such a number`);
  return { host: bracketed ?? named ?? "127.0.0.1", port: Number(port) };
}

export function addressText({ host, port }: Address): string {
  return `${SCHEME}${host.includes(":") ? `[${host}]` : host}:${port}`;
}

/** For an address in numbers. */
export function isLoopback({ host }: Address): boolean {
  return /^(?:::ffff:)?127\.|^::1$/.test(host);
}

/** Why listening or connecting has failed. */
export function causeOf(error: unknown): string {
  const { errno = 0, message, errors } = error as NodeJS.ErrnoException & { errors?: unknown[] };
  return errors === undefined ? (getSystemErrorMap().get(errno)?.[1] ?? message) : causeOf(errors[0]);
}
