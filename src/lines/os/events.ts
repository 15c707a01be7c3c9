// Descriptors, watched from Node's event loop.
import { needed, own, portAddon, portCall } from "./port-calls.ts";

export const [EPOLLIN, EPOLLOUT, EPOLLWRNORM, EPOLLET] = [0x1, 0x4, 0x100, 0x80000000];
const MOST_READY = 16;

class Events {
  readonly #epoll = own(needed(portCall("newEpoll"), "use epoll"));
  readonly #listeners = new Map<number, (events: number) => void>();
  /** A descriptor and its events, for each that is ready. */
  readonly #ready = new Uint32Array(2 * MOST_READY);
  readonly #readyBytes = new Uint8Array(this.#ready.buffer);
  readonly #setKeepsAlive = portAddon().watch(this.#epoll, () => this.#dispatch());
  #holds = 0;

  /** Starts to watch a descriptor, or changes what for. Either way, the listener is told of what is true already. */
  watch(fd: number, events: number, listener: (events: number) => void): void {
    needed(portCall("watch", this.#epoll, fd, new Uint8Array(Uint32Array.of(events).buffer)), "use epoll");
    this.#listeners.set(fd, listener);
  }

  /** To be called before the descriptor is closed. */
  unwatch(fd: number): void {
    if (this.#listeners.delete(fd)) portCall("unwatch", this.#epoll, fd);
  }

  /** Watching alone lets the thread end. It goes on until the function that this gives has been called, once. */
  keepAlive(): () => void {
    if (this.#holds++ === 0) this.#setKeepsAlive(1);
    return () => {
      if (--this.#holds === 0) this.#setKeepsAlive(0);
    };
  }

  #dispatch(): void {
    const ready = this.#ready;
    const end = 2 * portCall("ready", this.#epoll, 0, this.#readyBytes);
    for (let at = 0; at < end; at += 2) this.#listeners.get(ready[at])?.(ready[at + 1]);
  }
}

let shared: Events | undefined;

/** The thread's one set of watched descriptors. */
export function events(): Events {
  shared ??= new Events();
  return shared;
}
