// A line that one client at a time can use over the network.
import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import type { Driver } from "../../discipline/driver.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import { withValues } from "../../termios/translate.ts";
import type { End } from "../end.ts";
import { type Address, addressText, causeOf } from "./address.ts";
import { Session } from "./session.ts";

/** How long a client has to show that it is alive when another wants the line. pyserial's client waits for 3 seconds. */
const PATIENCE_MILLISECONDS = 1000;

export class NetworkPort implements End {
  readonly driver: Driver;
  name: string;
  /** With the port's number once it is known, and the host as a number. */
  address: Address;
  readonly #server = createServer({ pauseOnConnect: true }, (socket) => this.#admit(socket));
  #session: Session | undefined;
  /** The newest client that wants the line while another has it. */
  #next: Socket | undefined;
  #deadline: NodeJS.Timeout | undefined;

  constructor(driver: Driver, address: Address) {
    this.driver = driver;
    this.address = address;
    this.name = addressText(address);
    driver.setState(withValues(driver.state, { parmrk: 1, inpck: 1 }));
    // A failure to accept, as when descriptors run out, concerns only that client.
    this.#server.on("error", () => {});
  }

  get unread(): number | undefined {
    return this.#session?.unread;
  }

  catchUp(): void {
    this.driver.settle();
  }

  async plug(): Promise<void> {
    if (this.#server.listening) return;
    try {
      await once(this.#server.listen(this.address), "listening");
    } catch (error) {
      throw new TssttyError(`cannot listen on ${quoted(this.name)}: ${causeOf(error)}`);
    }
    const { address: host, port } = this.#server.address() as AddressInfo;
    this.address = { host, port };
    this.name = addressText(this.address);
  }

  unplug(): void {
    this.#server.close();
    this.#turnAway();
    this.#session?.end();
  }

  #admit(socket: Socket): void {
    socket.on("error", () => {});
    this.#next?.destroy();
    this.#next = socket;
    if (this.#session === undefined) this.#serveNext();
    else if (this.#deadline === undefined) {
      this.#deadline = setTimeout(() => this.#session?.end(), PATIENCE_MILLISECONDS);
      this.#session.challenge(() => this.#turnAway());
    }
  }

  #turnAway(): void {
    this.#takeNext()?.end("The port is in use by another client.\r\n").resume().destroySoon();
  }

  #serveNext(): void {
    const socket = this.#takeNext();
    this.#session = socket && new Session(this.driver, socket, () => this.#serveNext());
    socket?.resume();
  }

  #takeNext(): Socket | undefined {
    const socket = this.#next;
    clearTimeout(this.#deadline);
    [this.#next, this.#deadline] = [undefined, undefined];
    return socket;
  }
}
