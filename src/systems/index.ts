import { quoted, TssttyError } from "../termios/error.ts";
import { lineSystems, type SystemName } from "../termios/names.generated.ts";
import type { System } from "../termios/system.ts";
import { buildSystem } from "./compact.generated.ts";

const built: System[] = [];

/** The one System of that name. A call builds only those that it uses. */
export function systemNamed(name: SystemName): System {
  for (const system of built) if (system.name === name) return system;
  const system = buildSystem(name);
  built.push(system);
  return system;
}

/** The system that a user has named, which must be among those allowed. */
export function systemAmong(word: string, allowed: SystemName[]): System {
  if (allowed.includes(word as SystemName)) return systemNamed(word as SystemName);
  throw new TssttyError(`unknown system ${quoted(word)}; choose from ${allowed.join(", ")}`);
}

export function isLineSystem(system: System): boolean {
  return lineSystems().includes(system.name);
}
