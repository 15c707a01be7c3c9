// What a family of kernels does in its own way: what each key means, how it is echoed, and how unread input is kept.
import type { Queue } from "../../termios/port.ts";
import type { Current, Modes } from "../modes.ts";
import type { Output } from "../output/processor.ts";
import type { Transmitter } from "../wire/transmitter.ts";
import type { InputQueue } from "./queue.ts";
import type { Store } from "./store.ts";

export type Screen = Pick<
  Output,
  "put" | "send" | "sendRun" | "widthOf" | "column" | "lineColumn" | "beginLine" | "moveTo"
>;

/** The parts of the driver that an echo works with. */
export interface EchoParts {
  line: Current;
  input: InputQueue;
  screen: Screen;
  flow: Pick<Transmitter, "isHeld" | "isStopped" | "stopByKey" | "resume" | "acknowledge" | "inOneStep">;
  setMode(name: "flusho" | "pendin", on: boolean): void;
}

export interface FamilyParts extends EchoParts {
  store: Store;
  /** Lets waiting reads take what there is. */
  serveReads(): void;
  signal(name: string): void;
  flush(queue: Queue): void;
}

export interface Family {
  /** To be called at the start, and after each change of modes. */
  configure(before: Modes): void;
  receive(byte: number): void;
  flushed(queue: Queue): void;
  /** A program has written. */
  wrote(): void;

  /** Most input is runs of bytes that only join the queue and the echo. This gives such a byte's width, or undefined. */
  plainWidth(byte: number): number | undefined;
  /** False while something that is half done has to see the next byte. */
  readonly takesRuns: boolean;
  /** Such a run is about to be echoed and queued. */
  beforeRun(length: number): void;

  /** The bytes that arrived together have all been received. */
  received?(): void;
  /** Output is not stopped. */
  outputRuns?(): void;
  /** A program calls read. */
  readBegins?(): void;
  /** A read is about to look at the queue. Tells whether a delayed suspend stood first, which it removes. */
  takeSuspend?(): boolean;
  /** Takes what one read gets, where the queue's marks do not tell. */
  take?(size: number): Buffer;
}
