// A simulated line with a path that real programs can open.
import type { Driver } from "../discipline/driver.ts";
import { events } from "../lines/os/events.ts";
import type { End } from "./end.ts";
import type { Place } from "./link.ts";
import { LinuxView } from "./linux-view.ts";
import { PtyRelay } from "./pty/relay.ts";
import { FIFO_SIZE, SerialInfo } from "./serial-info.ts";
import type { Served } from "./serving/requests.ts";
import { server } from "./serving/server.ts";

export class VirtualPort implements End {
  readonly name: string;
  readonly driver: Driver;
  /** Called before output is taken, so that what its writer did first takes effect first. */
  beforeOutput = (): void => {};
  readonly #place: Place | undefined;
  readonly #view = new LinuxView();
  readonly #serialInfo = new SerialInfo();
  #plugged: (Served & { release: () => void }) | undefined;
  #ptyPath = "";

  /** Without a place it has only its pty's path, which changes at a hang-up. */
  constructor(driver: Driver, name = "", place?: Place) {
    this.name = name;
    this.driver = driver;
    this.#place = place;
    driver.chip.fifoSize = FIFO_SIZE;
  }

  get path(): string {
    return this.#place?.path ?? this.#ptyPath;
  }

  get unread(): number | undefined {
    const relay = this.#plugged?.relay;
    if (relay?.isOpen !== true) return undefined;
    // What was written a moment ago is not counted yet, but does poll as input.
    return this.driver.reads.count + (relay.input.unread || Number(relay.pty.hasUnread));
  }

  catchUp(): void {
    this.#plugged?.relay.catchUp();
  }

  plug(): void {
    if (this.#plugged !== undefined) return;
    const relay = new PtyRelay(this.driver, {
      view: this.#view,
      onChip: (state) => this.#serialInfo.onChip(state),
      beforeOutput: () => this.beforeOutput(),
      replace: () => {
        this.#detach();
        this.plug();
      },
    });
    this.#plugged = {
      relay,
      driver: this.driver,
      view: this.#view,
      serialInfo: this.#serialInfo,
      release: events().keepAlive(),
    };
    this.#ptyPath = relay.pty.path;
    server().add(this.#plugged, () => this.unplug());
    try {
      this.#place?.show(relay.pty.path);
    } catch (error) {
      this.unplug();
      throw error;
    }
  }

  unplug(): void {
    this.#place?.remove();
    this.#detach();
  }

  #detach(): void {
    const plugged = this.#plugged;
    if (plugged === undefined) return;
    this.#plugged = undefined;
    server().remove(plugged);
    plugged.relay.close();
    plugged.release();
  }
}
