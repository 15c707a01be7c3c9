// Keeps a virtual port's settings and a simulated line's file alike, whichever is changed.
import { realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { SimStore } from "../lines/file/sim-store.ts";
import { IN_CLOSE_WRITE, IN_MOVED_TO, PathWatch } from "../lines/os/path-watch.ts";
import { sameState } from "../termios/state.ts";
import type { VirtualPort } from "./virtual-port.ts";

function sparingly(step: () => void): void {
  try {
    step();
  } catch {
    // The session goes on without the file until it can be used again.
  }
}

/** Gives the function that ends this. */
export function mirror(port: VirtualPort, store: SimStore): () => void {
  const { driver } = port;
  const path = realpathSync(store.path);
  let saved = driver.state;
  let ended = false;
  const load = (): void => {
    const { state } = store.read();
    if (sameState(state, saved)) return;
    saved = state;
    driver.setState(state);
    driver.settle();
  };
  const look = (): void => {
    if (!ended && watch.take() !== 0) sparingly(load);
  };
  const watch = new PathWatch(dirname(path), IN_MOVED_TO | IN_CLOSE_WRITE, look, basename(path));
  port.beforeOutput = look;
  driver.keepTrying(() => {
    if (ended || driver.state === saved) return ended;
    const [before, state] = [saved, driver.state];
    saved = state;
    if (!sameState(before, state)) sparingly(() => store.update((file) => Object.assign(file, { state })));
    return false;
  });
  return () => {
    if (!ended) watch.close();
    ended = true;
  };
}
