// Input processing that all systems share: runs of plain bytes, breaks and errors. Keys go to the system's family.
import type { Queue } from "../../termios/port.ts";
import { bytesIn, isPrintable, NOTHING } from "../bytes.ts";
import type { Current, Modes } from "../modes.ts";
import { type Output, PROCESSED } from "../output/processor.ts";
import type { Transmitter } from "../wire/transmitter.ts";
import type { LineError } from "../wire/uart.ts";
import type { Family } from "./family.ts";
import { lowered } from "./key-table.ts";
import type { InputQueue } from "./queue.ts";
import { MARK_PREFIX, type Store } from "./store.ts";

export interface ReceiverNeeds {
  family: Family;
  input: InputQueue;
  store: Store;
  screen: Pick<Output, "sendRun" | "isFull" | "room">;
  flow: Pick<Transmitter, "isHeld" | "pump" | "willMakeRoom">;
  isHungUp(): boolean;
  serveReads(): void;
  signal(name: string): void;
  flush(queue: Queue): void;
}

export class Receiver {
  readonly #line: Current;
  readonly #needs: ReceiverNeeds;
  /** For each byte that only joins the queue and the echo, its width on the screen; else PROCESSED. */
  readonly #widths = new Uint8Array(256);
  /** Which runs can be passed over without a look at that table. */
  #plain: "everything" | "printable" | "nothing" = "nothing";
  #source = bytesIn(NOTHING);

  constructor(line: Current, needs: ReceiverNeeds) {
    this.#line = line;
    this.#needs = needs;
  }

  /** To be called at the start, and after each change of modes. */
  configure(before: Modes): void {
    const { family } = this.#needs;
    const { modes } = this.#line;
    family.configure(before);
    for (let byte = 0; byte < 256; byte++) {
      if (modes.on.extproc) this.#widths[byte] = lowered(byte, modes) === byte ? 0 : PROCESSED;
      else
        this.#widths[byte] =
          byte === MARK_PREFIX && modes.on.parmrk ? PROCESSED : (family.plainWidth(byte) ?? PROCESSED);
    }
    const printable = this.#widths.subarray(0x20, 0x7f);
    const samePrintable = printable[0] !== PROCESSED && printable.every((width) => width === printable[0]);
    this.#plain = this.#widths.every((width) => width === 0) ? "everything" : samePrintable ? "printable" : "nothing";
  }

  /** Whether a byte only joins the queue and the echo. */
  isPlain(byte: number): boolean {
    return this.#widths[byte] !== PROCESSED;
  }

  /** Whether any byte would just join the input queue. */
  get isTransparent(): boolean {
    const { on, canonical } = this.#line.modes;
    return this.#plain === "everything" && on.cread && !canonical && !on.echo && this.#takesRuns;
  }

  /**
   * Processes bytes from `start`, and gives the position reached. A patient sender is made to wait
   * where bytes would be lost and someone can still make room.
   */
  receive(bytes: Uint8Array, start: number, patient: boolean): number {
    const { input, screen, flow, family } = this.#needs;
    let at = start;
    while (at < bytes.length) {
      const { on, behaviour, canonical } = this.#line.modes;
      if (!on.cread || this.#needs.isHungUp()) return bytes.length;
      if (screen.isFull) {
        flow.pump();
        if (patient && on.echo && screen.isFull && flow.willMakeRoom()) break;
      }
      if (input.room <= 0) {
        this.#needs.serveReads();
        if (input.room <= 0 && (input.hasLine || !canonical) && (patient || behaviour.overflow === "waits")) break;
      }
      const reached = this.#takeRun(bytes, at);
      if (reached > at) at = reached;
      else this.#receiveByte(bytes[at++]);
    }
    family.received?.();
    return at;
  }

  receiveBreak(): void {
    const { on, behaviour } = this.#line.modes;
    if (!on.cread || on.ignbrk) return;
    if (on.brkint) {
      if (!(on.noflsh && behaviour.lineErrors === "underInpck")) this.#needs.flush("both");
      this.#needs.signal("SIGINT");
    } else
      this.#needs.store.addLiterally(on.parmrk && behaviour.lineErrors !== "breakUnmarked" ? [MARK_PREFIX, 0, 0] : [0]);
  }

  receiveDamaged(byte: number, error: LineError): void {
    const { on, behaviour } = this.#line.modes;
    if (!on.cread) return;
    if (!on.inpck && (error === "parity" || behaviour.lineErrors === "underInpck")) this.#receiveByte(byte);
    else if (!on.ignpar)
      this.#needs.store.addLiterally(
        on.parmrk ? [MARK_PREFIX, 0, byte] : [behaviour.lineErrors === "passed" ? byte : 0],
      );
  }

  get #takesRuns(): boolean {
    const { on } = this.#line.modes;
    return this.#needs.family.takesRuns && !on.flusho && !on.pendin && !this.#needs.flow.isHeld;
  }

  /** The quick way, for a run of bytes that need no decision. Gives the position reached. */
  #takeRun(bytes: Uint8Array, start: number): number {
    const widths = this.#widths;
    const { input, screen, family } = this.#needs;
    const { on } = this.#line.modes;
    if (widths[bytes[start]] === PROCESSED || !this.#takesRuns || input.room <= 0) return start;
    if (this.#source.array !== bytes) this.#source = bytesIn(bytes);
    const source = this.#source;
    const echoes = on.echo && !on.extproc;
    const end = Math.min(bytes.length, start + input.room, echoes ? start + screen.room : bytes.length);
    let at = this.#plain === "everything" ? end : start;
    if (this.#plain === "printable") while (at + 4 <= end && isPrintable(source.view.getInt32(at, true))) at += 4;
    let columns = (at - start) * widths[0x20];
    for (; at < end && widths[bytes[at]] !== PROCESSED; at++) columns += widths[bytes[at]];
    family.beforeRun(at - start);
    if (echoes) screen.sendRun(source, start, at, columns);
    input.pushRun(source, start, at);
    return at;
  }

  #receiveByte(byte: number): void {
    const { input, store, family } = this.#needs;
    const { modes } = this.#line;
    // Linux goes on processing a line that is too long, each byte in the place of the last.
    if (input.room < 0 && modes.behaviour.overflow === "waits") input.dropLast(-input.room);
    if (!modes.on.extproc) family.receive(byte);
    else if (store.makeRoom(1)) input.push(lowered(byte, modes));
  }
}
