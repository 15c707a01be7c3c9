// Writing to a descriptor whose reader may stall, from a server that must not.
import { fstatSync } from "node:fs";
import { isatty } from "node:tty";
import { NO_DATA, Op } from "./bridge.ts";
import { errnoError } from "./errno.ts";
import { nodePlatform } from "./node-platform.ts";
import { portCall } from "./port-calls.ts";

const [EINTR, EAGAIN] = [4, 11];
const RETRY_MILLISECONDS = 5;

/** A pipe or terminal is opened anew, since making the shared descriptor non-blocking would affect other programs. */
function nonBlocking(fd: number): number {
  if (!fstatSync(fd).isFIFO() && !isatty(fd)) return fd;
  const own = portCall("openToWrite", -1, 0, Buffer.from(`/proc/self/fd/${fd}\0`));
  return own < 0 ? fd : own;
}

export class Outlet {
  /** Called when all that had to wait has been written. */
  onDrained = (): void => {};
  readonly #fd: number;
  readonly #label: string;
  readonly #onError: (error: Error) => void;
  #queue: Uint8Array[] = [];
  #waiting = 0;
  #timer: NodeJS.Timeout | undefined;
  #hasFailed = false;

  /** After a failure, which is told once, nothing more is written. */
  constructor(fd: number, label: string, onError: (error: Error) => void) {
    this.#fd = nonBlocking(fd);
    this.#label = label;
    this.#onError = onError;
  }

  /** How many bytes the reader has had no room for. */
  get waiting(): number {
    return this.#waiting;
  }

  write(bytes: Uint8Array): void {
    if (this.#hasFailed) return;
    this.#queue.push(bytes);
    this.#waiting += bytes.length;
    if (this.#timer === undefined) this.flush();
  }

  /** Writes what fits now, and the rest later. */
  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const queue = this.#queue;
    let done = 0;
    while (done < queue.length) {
      const count = this.#writeSome(queue[done]);
      if (count === -EAGAIN || count === -EINTR) break;
      if (count < 0) {
        [this.#hasFailed, this.#queue, this.#waiting] = [true, [], 0];
        this.#onError(errnoError(-count, `cannot write to ${this.#label}`));
        return;
      }
      this.#waiting -= count;
      if (count === queue[done].length) done++;
      else queue[done] = queue[done].subarray(count);
    }
    queue.splice(0, done);
    if (queue.length > 0) this.#timer = setTimeout(() => this.#retry(), RETRY_MILLISECONDS);
  }

  #writeSome(bytes: Uint8Array): number {
    // For a descriptor that could not be made non-blocking.
    if (nodePlatform.call(Op.pollOutput, this.#fd, 0, NO_DATA) === 0) return -EAGAIN;
    return portCall("send", this.#fd, 0, bytes);
  }

  #retry(): void {
    this.flush();
    if (this.#waiting === 0) this.onDrained();
  }
}
