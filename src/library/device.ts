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
import type { Chip } from "../discipline/wire/chip.ts";
import { LARGEST_SEED, noiseOf } from "../discipline/wire/noise.ts";
import { server } from "../ports/serving/server.ts";
import type { VirtualPort } from "../ports/virtual-port.ts";
import { failure } from "../termios/error.ts";
import { ID, must, OBJECT, PATH, type Rule, WORDS } from "./arguments.ts";
import { randomSeed } from "./seed.ts";

export interface NoiseOptions {
  /** The share of the characters, from 0 to 1, in which a bit is flipped. */
  noise?: number;
  /** With the same seed, the same characters are damaged. By default it is random. */
  seed?: number;
}

/** @internal */
export const NOISE_RULES: Record<keyof NoiseOptions, Rule> = {
  noise: ["a number from 0 to 1", (value) => typeof value === "number" && value >= 0 && value <= 1],
  seed: [`a whole number from 0 to ${LARGEST_SEED}`, (value) => ID[1](value) && Number(value) <= LARGEST_SEED],
};

export interface DeviceOptions extends NoiseOptions {
  /** Where to make a link to the port. It never replaces a file. By default there is only the port's own path. */
  path?: string;
}

type Stdio = StdioPipe | StdioNull;
type StreamOf<Given, Stream> = Given extends StdioPipe ? Stream : null;

/** A simulated line that real programs can open, on Linux. It keeps the process alive until it is closed. */
export class LineDevice {
  /** @internal */
  isClosed = false;
  /** With this as `seed`, the same characters are damaged again. */
  readonly seed: number;
  readonly #port: VirtualPort;
  /** The line's own, which it has again when the device is closed. */
  readonly #earlierNoise: Chip["noise"];

  /** @internal */
  constructor(port: VirtualPort, { noise, seed = randomSeed() }: NoiseOptions) {
    const { chip } = port.driver;
    this.seed = seed;
    this.#port = port;
    this.#earlierNoise = chip.noise;
    port.plug();
    if (noise) chip.noise = { incoming: noiseOf(noise, seed, 0), outgoing: noiseOf(noise, seed, 1) };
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

  /** Hangs up on programs and removes the path, until `plug`. Without a `path` of your own, it then has a new one. */
  unplug(): void {
    if (!this.isClosed) this.#port.unplug();
  }

  plug(): void {
    if (this.isClosed) throw failure("EBADF", "the device has been closed");
    this.#port.plug();
  }

  /** Removes the path. A program that still has it open gets a hang-up. */
  close(): void {
    if (!this.isClosed) this.#port.driver.chip.noise = this.#earlierNoise;
    this.isClosed = true;
    this.#port.unplug();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
