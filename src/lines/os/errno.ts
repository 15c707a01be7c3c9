import { TssttyError } from "../../termios/error.ts";

/** The wording is ours so that both builds give the same. These numbers are the same on every Unix. */
function errors(): string[][] {
  return [
    ["1", "EPERM", "operation not permitted"],
    ["2", "ENOENT", "no such file or directory"],
    ["4", "EINTR", "interrupted"],
    ["5", "EIO", "input/output error"],
    ["6", "ENXIO", "no such device or address"],
    ["8", "ENOEXEC", "it is not a program that this system can run"],
    ["9", "EBADF", "not open"],
    ["13", "EACCES", "permission denied"],
    ["16", "EBUSY", "the device is busy"],
    ["17", "EEXIST", "it exists already"],
    ["19", "ENODEV", "no such device"],
    ["20", "ENOTDIR", "a part of the path is not a directory"],
    ["21", "EISDIR", "it is a directory"],
    ["22", "EINVAL", "invalid argument"],
    ["24", "EMFILE", "too many open files"],
    ["25", "ENOTTY", "the device does not support this"],
    ["27", "EFBIG", "the file size limit was reached"],
    ["28", "ENOSPC", "no space left on device"],
    ["30", "EROFS", "read-only file system"],
    ["32", "EPIPE", "its reader has gone"],
    ["", "ELOOP", "too many levels of symbolic links"],
    ["", "ENAMETOOLONG", "the name is too long"],
    ["", "EDQUOT", "disk quota exceeded"],
  ];
}

export const EINTR = 4;
export const EINVAL = 22;
export const ENOTTY = 25;

export function errnoError(errno: number, context: string): TssttyError {
  const row = errors().find((each) => each[0] === `${errno}`) ?? ["", "EIO", `system error ${errno}`];
  return new TssttyError(`${context}: ${row[2]}`, row[1]);
}

/** The errno name of something thrown by node:fs, or "". */
export function codeOf(error: unknown): string {
  if (error instanceof Error) return (error as NodeJS.ErrnoException).code ?? "";
  // In a sandbox, such as a test runner's, Node's own errors are not instances of the sandbox's Error.
  const code = typeof error === "object" && error !== null ? (error as Record<string, unknown>).code : undefined;
  return typeof code === "string" ? code : "";
}

/** Rewords an error from node:fs. Our own errors pass unchanged. */
export function fileError(error: unknown, context: string): TssttyError {
  const code = codeOf(error);
  if (error instanceof Error && error.name === "TssttyError") return new TssttyError(error.message, code);
  const row = errors().find((each) => each[1] === code);
  const cause = row !== undefined ? row[2] : code !== "" ? code : error instanceof Error ? error.message : "failed";
  return new TssttyError(`${context}: ${cause}`, code === "" ? "EIO" : code);
}
