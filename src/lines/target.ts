import type { Dialect } from "../dialects/dialect.ts";
import { dialectNamed, dialectOf } from "../dialects/index.ts";
import { systemNamed } from "../systems/index.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import { defaultState, type Termios } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import type { Platform } from "./bridge.ts";
import { hostLine, hostSystem, openDevice } from "./host-line.ts";
import type { Line } from "./line.ts";
import { SimStore, storedLine } from "./sim-store.ts";

/** The options by which every command chooses its line and dialect. "" means not given. */
export interface Choice {
  device: string;
  sim: string;
  system: string;
  dialect: string;
}

/** A chosen line that has not been touched yet: opening a serial port raises its modem lines. */
export interface Target {
  system: System;
  dialect: Dialect;
  /** "" for standard input or a simulated line. */
  device: string;
  store: SimStore | undefined;
}

/** Flags beat the environment. */
export function withEnvironment(choice: Choice): Choice {
  return {
    ...choice,
    sim: choice.sim === "" && choice.device === "" ? (process.env.TSSTTY_SIM ?? "") : choice.sim,
    dialect: choice.dialect === "" ? (process.env.TSSTTY_DIALECT ?? "") : choice.dialect,
  };
}

/** `initial` is the state of a simulated line that has to be created, if not its system's defaults. */
export function chooseTarget(choice: Choice, platform: Platform, initial: Termios | undefined): Target {
  const dialect = choice.dialect === "" ? undefined : dialectNamed(choice.dialect);
  if (choice.sim === "") {
    if (choice.system !== "") throw new TssttyError("--system is for a simulated line: give --sim FILE too");
    const host = hostSystem();
    return { system: host, dialect: dialect ?? dialectOf(host), device: choice.device, store: undefined };
  }
  if (choice.device !== "") throw new TssttyError("a device and a simulated line are both given; choose one");
  const wanted = systemNamed(choice.system !== "" ? choice.system : (dialect?.system ?? hostSystem().name));
  const store = new SimStore(choice.sim, initial ?? defaultState(wanted), platform);
  if (choice.system !== "" && store.system !== wanted) {
    throw new TssttyError(`${quoted(choice.sim)} is a ${store.system.name} line, not a ${wanted.name} one`);
  }
  return { system: store.system, dialect: dialect ?? dialectOf(store.system), device: "", store };
}

export function openTarget(target: Target, platform: Platform): Line {
  if (target.store !== undefined) return storedLine(target.store);
  if (target.device === "") return hostLine(platform, 0, "standard input", false);
  return hostLine(platform, openDevice(platform, target.device, false), quoted(target.device), true);
}

/** Whether the target is the terminal that the process was started on. */
export function isOwnTerminal(target: Target): boolean {
  return target.store === undefined && (target.device === "" || target.device === "/dev/tty");
}
