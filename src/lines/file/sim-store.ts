import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { formatSimFile, newSimFile, parseSimFile, type SimFile } from "../../formats/sim-file.ts";
import { decodeText } from "../../formats/text.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import type { System } from "../../termios/system.ts";
import type { Termios } from "../../termios/termios.ts";
import type { Line } from "../line.ts";
import type { Platform } from "../os/bridge.ts";
import { readRegularFile } from "../os/files.ts";
import { replaceFile } from "./replace-file.ts";

export function loadSimFile(path: string): SimFile {
  const text = decodeText(readRegularFile(path));
  try {
    return parseSimFile(text);
  } catch (error) {
    if (!(error instanceof TssttyError)) throw error;
    throw new TssttyError(`cannot use ${quoted(path)} as a simulated line: ${error.message}. The file is unchanged.`);
  }
}

/** A simulated line's file, which is created from `initial` when it is first used. */
export class SimStore {
  readonly path: string;
  readonly system: System;
  private readonly initial: Termios;
  private readonly platform: Platform;
  /** The file that an update under way is editing. */
  private editing: SimFile | undefined = undefined;

  constructor(path: string, initial: Termios, platform: Platform) {
    this.path = path;
    this.initial = initial;
    this.platform = platform;
    this.system = existsSync(path) ? loadSimFile(path).state.system : initial.system;
  }

  read(): SimFile {
    return existsSync(this.path) ? this.load() : this.update((_file) => {});
  }

  /** Reads, edits and writes as one step, whatever other processes do meanwhile. An update within `edit` joins that step. */
  update(edit: (file: SimFile) => void): SimFile {
    const outer = this.editing;
    if (outer !== undefined) {
      edit(outer);
      return outer;
    }
    let file = newSimFile(this.initial);
    replaceFile(this.path, this.platform, false, () => {
      if (existsSync(this.path)) file = this.load();
      this.editing = file;
      try {
        edit(file);
      } finally {
        this.editing = undefined;
      }
      return Buffer.from(formatSimFile(file));
    });
    return file;
  }

  private load(): SimFile {
    const file = loadSimFile(this.path);
    if (file.state.system === this.system) return file;
    throw new TssttyError(`${quoted(this.path)} has meanwhile become a ${file.state.system.name} line`);
  }
}

export function storedLine(store: SimStore): Line {
  return {
    label: `the ${store.system.title} line ${quoted(store.path)}`,
    system: store.system,
    fd: -1,
    path: resolve(store.path),
    uart: () => undefined,
    read: () => store.read().state,
    update: (edit) =>
      store.update((file) => {
        const { state, when } = edit(file.state);
        // Speed 0 hangs up by dropping DTR and RTS, and leaving it raises them again.
        if ((state.ospeed === 0) !== (file.state.ospeed === 0)) {
          file.port.set("dtr", state.ospeed === 0 ? 0 : 1);
          file.port.set("rts", state.ospeed === 0 ? 0 : 1);
        }
        if (when === "flush") file.port.set("inputQueue", 0);
        file.state = state;
      }).state,
    close: () => {},
  };
}
