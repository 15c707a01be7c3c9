// What happens to a file or in a folder, from inotify. The kernel merges such notices and drops them under load, so
// they say when to look, and cannot be counted.
import { quoted } from "../../termios/error.ts";
import { EPOLLIN, events } from "./events.ts";
import { closeOwned, needed, own, portCall } from "./port-calls.ts";

export const [IN_CLOSE_WRITE, IN_CLOSE_NOWRITE, IN_OPEN, IN_MOVED_TO, IN_Q_OVERFLOW] = [0x8, 0x10, 0x20, 0x80, 0x4000];
const HEADER_SIZE = 16;
const buffer = Buffer.alloc(16384);

export class PathWatch {
  readonly #fd = own(needed(portCall("newInotify"), "use inotify"));
  readonly #name: string;

  /** `onNews` must call `take`. In a folder, only the file of that `name` counts. */
  constructor(path: string, kinds: number, onNews: () => void, name = "") {
    this.#name = name;
    const result = portCall("watchPath", this.#fd, kinds, Buffer.from(`${path}\0`));
    if (result < 0) closeOwned(this.#fd);
    needed(result, `watch ${quoted(path)}`);
    events().watch(this.#fd, EPOLLIN, onNews);
  }

  /** The kinds of notice that have come since the last call. */
  take(): number {
    let kinds = 0;
    for (let size = this.#read(); size > 0; size = this.#read()) {
      for (let at = 0, end = 0; at < size; at = end) {
        end = at + HEADER_SIZE + buffer.readUInt32LE(at + 12);
        const name = buffer.toString("utf8", at + HEADER_SIZE, end).split("\0")[0];
        if (name === "" || name === this.#name) kinds |= buffer.readUInt32LE(at + 4);
      }
    }
    return kinds;
  }

  close(): void {
    events().unwatch(this.#fd);
    closeOwned(this.#fd);
  }

  #read(): number {
    return portCall("read", this.#fd, 0, buffer);
  }
}
