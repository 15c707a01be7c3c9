import type { Callback, Descriptor } from "../discipline/descriptor.ts";
import { DRIVER_REQUESTS, type DriverSubject, performRequest } from "../discipline/requests.ts";
import { checked } from "../formats/views/termios.ts";
import { ABORT_SIGNAL, DATA, must, optionsOf } from "./arguments.ts";
import { type IoctlArguments, type IoctlResult, requestNamed } from "./ioctl.ts";

export type Requests = typeof DRIVER_REQUESTS;

/** A string is sent as UTF-8. */
export type Data = string | Uint8Array;

export interface ReadOptions {
  /** Cancels the read, which then takes no input and is rejected with the signal's reason. */
  signal?: AbortSignal;
}

/** The most bytes to take, by default 65536, and the options. Either may be left out. */
export type ReadArguments = [size?: number, options?: ReadOptions] | [options: ReadOptions];

const LARGEST_READ = 0x7fffffff;

export function bytesOf(data: Data): Uint8Array {
  return typeof data === "string" ? Buffer.from(data) : must(data, DATA, "the data");
}

export function promised<Result>(start: (done: Callback<Result>) => void): Promise<Result> {
  return new Promise((resolve, reject) =>
    start((error, result) => (error === undefined ? resolve(result) : reject(error))),
  );
}

/** A simulated line as one process has it open. Failures carry the errno's name as their `code`. */
export class LineHandle {
  readonly #descriptor: Descriptor;

  /** @internal */
  constructor(descriptor: Descriptor) {
    this.#descriptor = descriptor;
  }

  /** One read(2). No bytes is an end of file, or a MIN of 0 that found nothing. */
  read(...given: ReadArguments): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      const [size = 65536, options = {}] = typeof given[0] === "object" ? [undefined, given[0]] : [given[0], given[1]];
      const { signal } = optionsOf(options, { signal: ABORT_SIGNAL }, "read");
      checked(size, LARGEST_READ, "the size");
      signal?.throwIfAborted();
      let withdraw = (): void => {};
      const abort = (): void => {
        withdraw();
        reject(signal?.reason);
      };
      signal?.addEventListener("abort", abort, { once: true });
      withdraw = this.#descriptor.read(size, (error, bytes) => {
        signal?.removeEventListener("abort", abort);
        if (error === undefined) resolve(bytes);
        else reject(error);
      });
    });
  }

  /** One write(2). It is over when the bytes are queued, and gives their number. */
  write(data: Data): Promise<number> {
    return promised((done) => this.#descriptor.write(bytesOf(data), false, done));
  }

  /** Makes a request by its name in the manuals. */
  ioctl<Name extends keyof Requests>(
    name: Name,
    ...[argument]: IoctlArguments<Requests[Name]>
  ): Promise<IoctlResult<Requests[Name]>> {
    const perform = (done: Callback<unknown>): void =>
      performRequest(this.#descriptor, requestNamed<DriverSubject>(DRIVER_REQUESTS, name), argument, done);
    return promised(perform) as Promise<IoctlResult<Requests[Name]>>;
  }

  /** Calls under way fail with EBADF. The last close waits for output, and hangs up if hupcl is on. */
  close(): Promise<void> {
    return new Promise((resolve) => this.#descriptor.close(resolve));
  }

  [Symbol.dispose](): void {
    void this.close();
  }
}
