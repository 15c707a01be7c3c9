// One TCP connection that speaks RFC 2217, for either side. It agrees on Telnet's options, and bounds what it buffers.
import type { Socket } from "node:net";
import { ANSWER, Code, commandBytes, Decoder, DO, DONT, escaped, IAC, Option, WILL, WONT } from "./telnet.ts";

const WANTED = [Option.binary, Option.suppressGoAhead, Option.comPort];
/** With so much waiting to be sent it is full. With more it stops reading, since each request may add an answer. */
const [FULL, CLOGGED] = [64 * 1024, 1024 * 1024];
const KEEP_ALIVE_MILLISECONDS = 10_000;

export interface Peer {
  data(bytes: Buffer): void;
  /** The value is read as a number. */
  command(code: number, value: number, length: number): void;
  /** The other side has said whether it speaks RFC 2217. */
  agreed(does: boolean): void;
  /** Telnet's timing mark asks for word when all before it has been dealt with. */
  markAsked(): void;
  markAnswered(isHonoured: boolean): void;
  drained(): void;
  closed(): void;
}

export class Connection {
  readonly #socket: Socket;
  readonly #peer: Peer;
  readonly #decoder = new Decoder();
  /** The WILL and DO that have been sent and still hold. Each is sent only once, or two sides could answer each other for ever. */
  readonly #said = new Set<string>();
  #isPaused = false;
  /** The answers to one chunk go in one write, since each write that waits costs far more than its bytes. */
  #gathered: Uint8Array[] | undefined;

  constructor(socket: Socket, peer: Peer) {
    this.#socket = socket;
    this.#peer = peer;
    socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MILLISECONDS);
    socket.on("data", (chunk) => this.#receive(chunk));
    socket.on("drain", () => {
      this.#regulate();
      peer.drained();
    });
    socket.on("error", () => {}).on("close", () => peer.closed());
    for (const option of WANTED) for (const verb of [WILL, DO]) this.#offer(verb, option);
  }

  get waiting(): number {
    return this.#socket.writableLength;
  }

  get isFull(): boolean {
    return this.waiting >= FULL && this.#socket.writableNeedDrain;
  }

  send(bytes: Uint8Array): void {
    this.#write(escaped(bytes));
  }

  command(code: number, value: number | string): void {
    const bytes = typeof value === "string" ? Buffer.from(value) : Buffer.alloc(code % ANSWER === Code.speed ? 4 : 1);
    if (typeof value === "number") bytes.writeUIntBE(value, 0, bytes.length);
    this.#write(commandBytes(code, bytes));
  }

  mark(verb: typeof DO | typeof WILL): void {
    this.#write(Uint8Array.of(IAC, verb, Option.timingMark));
  }

  pause(on: boolean): void {
    this.#isPaused = on;
    this.#regulate();
  }

  close(): void {
    this.#socket.destroy();
  }

  #write(bytes: Uint8Array): void {
    if (this.#gathered !== undefined) this.#gathered.push(bytes);
    else if (this.#socket.writable) this.#socket.write(bytes);
  }

  #regulate(): void {
    const pauses = this.#isPaused || this.waiting > CLOGGED;
    if (pauses) this.#socket.pause();
    else if (this.#socket.isPaused()) this.#socket.resume();
  }

  #receive(chunk: Buffer): void {
    const messages = this.#decoder.feed(chunk);
    const gathered: Uint8Array[] = [];
    this.#gathered = gathered;
    for (const message of messages) {
      if (this.#socket.destroyed) break;
      if (message.kind === "data") this.#peer.data(message.bytes);
      else if (message.kind === "option") this.#negotiate(message.verb, message.option);
      else {
        const { length } = message.value;
        this.#peer.command(message.code, length > 0 && length <= 4 ? message.value.readUIntBE(0, length) : 0, length);
      }
    }
    this.#gathered = undefined;
    if (gathered.length > 0) this.#write(Buffer.concat(gathered));
    this.#regulate();
  }

  #offer(verb: number, option: number): void {
    if (!this.#said.has(`${verb} ${option}`)) this.#write(Uint8Array.of(IAC, verb, option));
    this.#said.add(`${verb} ${option}`);
  }

  #negotiate(verb: number, option: number): void {
    const isYes = verb === WILL || verb === DO;
    const [yes, no] = verb >= DO ? [WILL, WONT] : [DO, DONT];
    if (option === Option.timingMark) {
      if (verb === DO) this.#peer.markAsked();
      else if (verb !== DONT) this.#peer.markAnswered(isYes);
      return;
    }
    if (isYes && WANTED.includes(option)) this.#offer(yes, option);
    else if (isYes) this.#write(Uint8Array.of(IAC, no, option));
    else this.#said.delete(`${yes} ${option}`);
    if (option === Option.comPort && verb !== WONT) this.#peer.agreed(isYes);
  }
}
