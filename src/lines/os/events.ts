// Descriptors and paths, watched from Node's event loop in a known order.
import { closeSync } from "node:fs";
import { quoted } from "../../termios/error.ts";
import { carrierAddon, carrierCall, needed } from "./carrier-calls.ts";

export const [EPOLLIN, EPOLLOUT, EPOLLET] = [0x1, 0x4, 0x80000000];
export const [IN_CLOSE_WRITE, IN_CLOSE_NOWRITE, IN_OPEN, IN_MOVED_TO] = [0x8, 0x10, 0x20, 0x80];

type PathListener = (mask: number, name: string) => void;

interface Notice {
  id: number;
  mask: number;
  name: string;
}

const NOTICE_SIZE = 16;

/** What has happened to paths is always told first, since a program opens a device before it uses it. */
export class Events {
  readonly #epoll = needed(carrierCall("newEpoll"), "use epoll");
  readonly #inotify = needed(carrierCall("newInotify"), "use inotify");
  readonly #descriptors = new Map<number, (events: number) => void>();
  readonly #paths = new Map<number, Set<PathListener>>();
  readonly #ready = new Uint32Array(32);
  readonly #readyBytes = new Uint8Array(this.#ready.buffer);
  readonly #notices = Buffer.alloc(16384);
  readonly #untold: Notice[] = [];
  readonly #stop: () => void;

  constructor() {
    this.watch(this.#inotify, EPOLLIN, () => {});
    this.#stop = carrierAddon().watch(this.#epoll, () => this.#dispatch());
  }

  /** Starts to watch a descriptor, or changes what for. */
  watch(fd: number, events: number, listener: (events: number) => void): void {
    needed(carrierCall("watch", this.#epoll, fd, new Uint8Array(Uint32Array.of(events).buffer)), "use epoll");
    this.#descriptors.set(fd, listener);
  }

  /** Stops watching a descriptor, and closes it. */
  drop(fd: number): void {
    carrierCall("unwatch", this.#epoll, fd);
    this.#descriptors.delete(fd);
    closeSync(fd);
  }

  /** Gives the function that ends the watch. */
  watchPath(path: string, mask: number, listener: PathListener): () => void {
    const id = needed(carrierCall("watchPath", this.#inotify, mask, Buffer.from(`${path}\0`)), `watch ${quoted(path)}`);
    const listeners = this.#paths.get(id) ?? new Set();
    this.#paths.set(id, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && listeners.size === 0 && this.#paths.delete(id))
        carrierCall("unwatchPath", this.#inotify, id);
    };
  }

  /** Tells what has happened to paths so far. A listener may call this, and is then told of what came after its own. */
  catchUp(): void {
    while (this.#untold.length > 0 || this.#readNotices()) {
      const { id, mask, name } = this.#untold.shift() as Notice;
      for (const listener of this.#paths.get(id) ?? []) listener(mask, name);
    }
  }

  close(): void {
    this.#stop();
    this.#descriptors.clear();
    closeSync(this.#inotify);
    closeSync(this.#epoll);
  }

  #readNotices(): boolean {
    const bytes = this.#notices;
    const size = this.#descriptors.has(this.#inotify) ? carrierCall("read", this.#inotify, 0, bytes) : 0;
    for (let at = 0, end = 0; at < size; at = end) {
      end = at + NOTICE_SIZE + bytes.readUInt32LE(at + 12);
      const name = bytes.toString("utf8", at + NOTICE_SIZE, end).split("\0")[0];
      this.#untold.push({ id: bytes.readInt32LE(at), mask: bytes.readUInt32LE(at + 4), name });
    }
    return size > 0;
  }

  #dispatch(): void {
    const ready = this.#ready;
    const end = 2 * carrierCall("ready", this.#epoll, 0, this.#readyBytes);
    for (let at = 0; at < end; at += 2) if (ready[at] === this.#inotify) this.catchUp();
    for (let at = 0; at < end; at += 2) this.#descriptors.get(ready[at])?.(ready[at + 1]);
  }
}
