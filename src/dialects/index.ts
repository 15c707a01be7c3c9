import { LINE_SYSTEMS, systemNamed } from "../systems/index.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import type { System } from "../termios/system.ts";
import { bsd, macos } from "./bsd.ts";
import type { Dialect } from "./dialect.ts";
import { gnu } from "./gnu.ts";
import { hpux } from "./hpux.ts";
import { sunos } from "./sunos.ts";

export const DIALECT_NAMES = ["gnu", "sunos", "hpux", "bsd", "macos"];

export function dialectNamed(name: string): Dialect {
  switch (name) {
    case "gnu":
      return gnu();
    case "sunos":
      return sunos();
    case "hpux":
      return hpux();
    case "bsd":
      return bsd();
    case "macos":
      return macos();
    default:
      throw new TssttyError(`unknown dialect ${quoted(name)}; choose from ${DIALECT_NAMES.join(", ")}`);
  }
}

export function dialectOf(system: System): Dialect {
  return dialectNamed(system.table.dialect);
}

/** The system whose settings a dialect names on a line: the line's own if the dialect is spoken there. */
export function speakerOn(dialect: Dialect, line: System): System {
  return line.table.dialect === dialect.name && LINE_SYSTEMS.includes(line.name) ? line : systemNamed(dialect.system);
}
