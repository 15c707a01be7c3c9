// A port on an RFC 2217 server, as the end of a cable.
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import type { Arrival } from "../../discipline/wire/arrivals.ts";
import { waitFor } from "../../lines/port.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import type { Queue } from "../../termios/port.ts";
import type { Values } from "../../termios/settings.ts";
import type { Near, Remote, Signals } from "../remote.ts";
import { type Address, addressText, causeOf } from "../rfc2217/address.ts";
import { Connection, type Peer } from "../rfc2217/connection.ts";
import { ANSWER, Code, DO, WILL } from "../rfc2217/telnet.ts";
import { Control, FRAMING_CODES, LineState, numberFor, PURGED, signalsIn, valuesFor } from "../rfc2217/values.ts";

const [CONNECT_MILLISECONDS, ANSWER_MILLISECONDS] = [5000, 3000];

export class NetworkClient implements Remote, Peer {
  readonly name: string;
  readonly firstSettings: Values = {};
  readonly #connection: Connection;
  #near: Near | undefined;
  #isAgreed: boolean | undefined;
  #isClosed = false;
  #signals: Signals | undefined;
  /** The number that the server was last given for each command or wire, or that it last gave. */
  readonly #told = new Map<number | string, number>();
  /** The codes of the settings that it has not answered, in order. */
  #asked: number[] = [];
  #patience: NodeJS.Timeout | undefined;
  /** A server that honours timing marks, as ours does, tells when data has been sent, and marks damaged bytes exactly. */
  #isExact = false;
  #unconfirmed = 0;
  #beforeMark: number | undefined;
  #damage: "parity" | "framing" | undefined;

  static async open(address: Address): Promise<NetworkClient> {
    const name = addressText(address);
    const failure = (cause: string): TssttyError => new TssttyError(`cannot use ${quoted(name)}: ${cause}`);
    const socket = connect(address);
    try {
      await once(socket, "connect", { signal: AbortSignal.timeout(CONNECT_MILLISECONDS) });
    } catch (error) {
      throw failure((error as Error).name === "AbortError" ? "it does not answer" : causeOf(error));
    }
    const client = new NetworkClient(name, socket);
    await waitFor(
      () => client.#isClosed || client.#isAgreed === false || (client.#isAgreed === true && !client.isAsking),
      CONNECT_MILLISECONDS,
    );
    if (client.#isClosed) throw failure("the server closed the connection; another client may be using the port");
    if (client.#isAgreed !== true) throw failure("the server does not speak RFC 2217");
    return client;
  }

  private constructor(name: string, socket: Socket) {
    this.name = name;
    this.#connection = new Connection(socket, this);
  }

  start(near: Near): void {
    this.#near = near;
    if (this.#signals !== undefined) near.signals(this.#signals);
    if (this.#isClosed) this.closed();
  }

  get isFull(): boolean {
    return this.#connection.isFull;
  }

  write(bytes: Uint8Array): void {
    this.#unconfirmed += bytes.length;
    this.#connection.send(bytes);
  }

  unsent(): number {
    if (!this.#isExact || this.#isClosed) return this.#isClosed ? 0 : this.#connection.waiting;
    if (this.#unconfirmed > 0 && this.#beforeMark === undefined) {
      this.#beforeMark = this.#unconfirmed;
      this.#connection.mark(DO);
    }
    return this.#unconfirmed;
  }

  configure(values: Values): Values {
    for (const code of FRAMING_CODES) {
      const number = numberFor(code, values);
      if (number !== 0 && number !== this.#told.get(code)) this.#ask(code, number);
    }
    this.#control("flow", numberFor(Code.control, values));
    return {};
  }

  get isAsking(): boolean {
    return this.#asked.length > 0;
  }

  setWires(dtr: boolean, rts: boolean): void {
    this.#control("dtr", dtr ? 1 : 2);
    this.#control("rts", rts ? 1 : 2);
  }

  setBreak(on: boolean): void {
    this.#control("break", on ? 1 : 2);
  }

  flush(queue: Queue): void {
    this.#connection.command(Code.purge, PURGED.indexOf(queue));
  }

  resume(): void {
    this.#connection.pause(false);
  }

  close(): void {
    this.#near = undefined;
    this.#connection.close();
  }

  data(bytes: Buffer): void {
    const error = this.#damage;
    this.#damage = undefined;
    this.#arrive(error === undefined ? [bytes] : [{ byte: bytes[0], error }, bytes.subarray(1)]);
  }

  command(answer: number, value: number): void {
    const code = answer - ANSWER;
    if (code === Code.modemState) {
      this.#signals = signalsIn(value);
      this.#near?.signals(this.#signals);
    } else if (code === Code.lineState) {
      if (value & LineState.break) this.#arrive(["break"]);
      else if (this.#isExact)
        this.#damage = value & LineState.parity ? "parity" : value & LineState.framing ? "framing" : undefined;
    } else if (this.#asked.includes(code)) this.#answered(code, value);
  }

  agreed(does: boolean): void {
    if (this.#isAgreed !== undefined) return;
    this.#isAgreed = does;
    this.#connection.mark(DO);
    this.#connection.command(Code.lineMask, LineState.break | LineState.parity | LineState.framing);
    this.#connection.command(Code.modemMask, 0xff);
    for (const code of FRAMING_CODES) this.#ask(code, 0);
  }

  markAsked(): void {
    if (!this.isFull) this.#connection.mark(WILL);
  }

  markAnswered(isHonoured: boolean): void {
    this.#isExact = isHonoured;
    this.#unconfirmed -= this.#beforeMark ?? 0;
    this.#beforeMark = undefined;
    this.#near?.changed();
  }

  drained(): void {
    this.#near?.changed();
  }

  closed(): void {
    [this.#isClosed, this.#asked] = [true, []];
    this.#near?.changed();
    this.#near?.lost(`the connection to ${quoted(this.name)} is lost`);
  }

  #arrive(arrivals: Arrival[]): void {
    if (this.#near?.arrive(arrivals) === false) this.#connection.pause(true);
  }

  #control(group: keyof typeof Control, choice: number): void {
    if (this.#told.get(group) !== choice) this.#connection.command(Code.control, Control[group] + choice);
    this.#told.set(group, choice);
  }

  /** A server that does not answer is taken to have agreed. */
  #ask(code: number, number: number): void {
    if (this.#isClosed) return;
    this.#told.set(code, number);
    this.#asked.push(code);
    this.#connection.command(code, number);
    clearTimeout(this.#patience);
    this.#patience = setTimeout(() => {
      this.#asked = [];
      this.#near?.changed();
    }, ANSWER_MILLISECONDS).unref();
  }

  #answered(code: number, number: number): void {
    this.#asked.splice(this.#asked.indexOf(code), 1);
    if (!this.#asked.includes(code) && number !== this.#told.get(code)) {
      this.#told.set(code, number);
      if (this.#near === undefined) Object.assign(this.firstSettings, valuesFor(code, number));
      this.#near?.kept(valuesFor(code, number));
    }
    this.#near?.changed();
  }
}
