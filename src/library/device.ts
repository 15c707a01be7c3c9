import type {
  ChildProcess,
  ChildProcessByStdio,
  ChildProcessWithoutNullStreams,
  SpawnOptions,
  SpawnOptionsWithoutStdio,
  StdioNull,
  StdioPipe,
} from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { server } from "../ports/serving/server.ts";
import type { VirtualPort } from "../ports/virtual-port.ts";
import { failure } from "../termios/error.ts";
import { must, OBJECT, PATH, WORDS } from "./arguments.ts";

export interface DeviceOptions {
  /** Where to make a link to the port. It never replaces a file. By default there is only the port's own path. */
  path?: string;
}

type Stdio = StdioPipe | StdioNull;
type StreamOf<Given, Stream> = Given extends StdioPipe ? Stream : null;

/** A simulated line that real programs can open, on Linux. It keeps the process alive until it is closed. */
export class LineDevice {
  /** @internal */
  isClosed = false;
  readonly #port: VirtualPort;

  /** @internal */
  constructor(port: VirtualPort) {
    this.#port = port;
    port.plug();
  }

  /** What a program opens. */
  get path(): string {
    return this.#port.path;
  }

  /**
   * As `spawn` of node:child_process, but every device of this process is a serial port for the child and its descendants.
   * This process answers the child's requests, so it must not block while the child runs.
   */
  spawn(command: string, words?: readonly string[], options?: SpawnOptionsWithoutStdio): ChildProcessWithoutNullStreams;
  spawn<In extends Stdio, Out extends Stdio, Err extends Stdio>(
    command: string,
    words: readonly string[],
    options: SpawnOptions & { stdio: [In, Out, Err] },
  ): ChildProcessByStdio<StreamOf<In, Writable>, StreamOf<Out, Readable>, StreamOf<Err, Readable>>;
  spawn(command: string, words?: readonly string[], options?: SpawnOptions): ChildProcess;
  spawn(command: string, words: readonly string[] = [], options: SpawnOptions = {}): ChildProcess {
    const line = [must(command, PATH, "the command"), ...must(words, WORDS, "the command's arguments")].join(" ");
    const { shell } = must(options, OBJECT, "the options of spawn");
    if (this.isClosed) throw failure("EBADF", "the device has been closed");
    return shell
      ? server().spawn(shell === true ? "/bin/sh" : shell, ["-c", line], options)
      : server().spawn(command, words, options);
  }

  /** Removes the path. A program that still has it open gets a hang-up. */
  close(): void {
    this.isClosed = true;
    this.#port.unplug();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
