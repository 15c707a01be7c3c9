// Where the entries of a trace go: to standard error in words, and to a file as JSON lines.
import { openSync } from "node:fs";
import { fileError } from "../../lines/os/errno.ts";
import { Outlet } from "../../lines/os/outlet.ts";
import type { Entry } from "../../ports/trace.ts";
import { escaped, quoted } from "../../termios/error.ts";
import { errorLine, errorOutlet, serverNote } from "./server-notes.ts";
import { inC } from "./type-views.ts";

/** A reader that falls further behind than this misses entries, and is told so. The ports never wait for it. */
const MOST_WAITING = 16 * 1024 * 1024;

const onOff = (on: boolean): string => (on ? "on" : "off");

function inWords(entry: Entry): string {
  const { port } = entry;
  switch (entry.event) {
    case "bytes":
      return `${port} > ${entry.to}  "${inC(Buffer.from(entry.hex, "hex"))}"`;
    case "settings":
      return `${port}  ${entry.summary}`;
    case "wires":
      return `${port}  DTR ${onOff(entry.dtr)}, RTS ${onOff(entry.rts)}`;
    case "signals":
      return `${port}  CTS ${onOff(entry.cts)}, DSR ${onOff(entry.dsr)}, CD ${onOff(entry.cd)}, RI ${onOff(entry.ri)}`;
    case "break":
      return `${port}  break ${onOff(entry.on)}`;
    case "warning":
      return `warning: ${entry.message}`;
    case "open":
      return `${port}  opened`;
    case "close":
      return `${port}  closed`;
  }
}

export class TraceWriter {
  readonly outlet: Outlet;
  readonly #format: (entry: Entry) => string;
  /** The first entry that was left out, and how many were. */
  #gap: { first: Entry; count: number } | undefined;

  static inWords(): TraceWriter {
    return new TraceWriter(errorOutlet(), (entry) =>
      errorLine(`${entry.time.toFixed(3).padStart(8)}  ${escaped(inWords(entry))}`),
    );
  }

  static toFile(path: string): TraceWriter {
    try {
      const outlet = new Outlet(openSync(path, "w"), quoted(path), ({ message }) =>
        serverNote(`the trace file ends here: ${message}`),
      );
      return new TraceWriter(outlet, (entry) => `${JSON.stringify(entry)}\n`);
    } catch (error) {
      throw fileError(error, `cannot write ${quoted(path)}`);
    }
  }

  private constructor(outlet: Outlet, format: (entry: Entry) => string) {
    this.outlet = outlet;
    this.#format = format;
    outlet.onDrained = () => this.#endGap();
  }

  write(entry: Entry): void {
    if (this.#gap === undefined && this.outlet.waiting > MOST_WAITING) this.#gap = { first: entry, count: 0 };
    if (this.#gap === undefined) this.outlet.write(Buffer.from(this.#format(entry)));
    else this.#gap.count++;
  }

  #endGap(): void {
    if (this.#gap === undefined) return;
    const { first, count } = this.#gap;
    this.#gap = undefined;
    const message = `${count} entries are missing here, since the trace was read too slowly`;
    this.write({ time: first.time, port: first.port, event: "warning", message });
  }
}
