import type { Dialect } from "../dialects/dialect.ts";
import { chosenDialect, dialectOf } from "../dialects/index.ts";
import { systemAmong } from "../systems/index.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import { lineSystems } from "../termios/names.generated.ts";
import { defaultState } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";
import { SimStore, storedLine } from "./file/sim-store.ts";
import { hostLine, hostSystem, openDevice } from "./host/host-line.ts";
import type { Line } from "./line.ts";
import type { Platform } from "./os/bridge.ts";

/** The options by which every command chooses its line and dialect, as the user gave them. */
export interface Choice {
  device?: string;
  sim?: string;
  system?: string;
  dialect?: string;
}

/** A chosen line that has not been touched yet: opening a serial port raises its modem lines. With neither a device nor a store, it is standard input. */
export interface Target {
  system: System;
  dialect: Dialect;
  device: string | undefined;
  store: SimStore | undefined;
}

/** An empty variable is no choice. */
function given(variable: string | undefined): string | undefined {
  return variable === "" ? undefined : variable;
}

/** Flags beat the environment. */
export function withEnvironment({ device, sim, system, dialect }: Choice): Choice {
  return {
    device,
    system,
    sim: sim === undefined && device === undefined ? given(process.env.TSSTTY_SIM) : sim,
    dialect: dialect === undefined ? given(process.env.TSSTTY_DIALECT) : dialect,
  };
}

/** `initial` is the state of a simulated line that has to be created, if not its system's defaults. */
export function chooseTarget(choice: Choice, platform: Platform, initial: Termios | undefined): Target {
  const { device, sim, system } = choice;
  const dialect = choice.dialect === undefined ? undefined : chosenDialect(choice.dialect);
  if (sim === undefined) {
    if (system !== undefined) throw new TssttyError("--system is for a simulated line: give --sim FILE too");
    const host = hostSystem();
    return { system: host, dialect: dialect ?? dialectOf(host), device, store: undefined };
  }
  if (device !== undefined) throw new TssttyError("a device and a simulated line are both given; choose one");
  const wanted = systemAmong(system ?? dialect?.system ?? hostSystem().name, lineSystems());
  const store = new SimStore(sim, initial ?? defaultState(wanted), platform);
  if (system !== undefined && store.system !== wanted) {
    throw new TssttyError(`${quoted(sim)} is a ${store.system.name} line, not a ${wanted.name} one`);
  }
  return { system: store.system, dialect: dialect ?? dialectOf(store.system), device: undefined, store };
}

/** FreeBSD's tcflow writes its start or stop character, and so needs a device to be `writable`. */
export function openTarget(target: Target, platform: Platform, writable = false): Line {
  const { store, device } = target;
  if (store !== undefined) return storedLine(store);
  if (device === undefined) return hostLine(platform, 0, "standard input", false);
  return hostLine(platform, openDevice(platform, device, writable), quoted(device), true);
}

/** Whether the target is the terminal that the process was started on. */
export function isOwnTerminal(target: Target): boolean {
  return target.store === undefined && (target.device ?? "/dev/tty") === "/dev/tty";
}
