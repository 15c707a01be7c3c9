import { isLineSystem, systemNamed } from "../systems/index.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import type { DialectName } from "../termios/names.generated.ts";
import { dialectNames } from "../termios/names.generated.ts";
import type { System } from "../termios/system.ts";
import { bsd, macos } from "./bsd.ts";
import type { Dialect } from "./dialect.ts";
import { gnu } from "./gnu.ts";
import { hpux } from "./hpux.ts";
import { sunos } from "./sunos.ts";

export function dialectNamed(name: DialectName): Dialect {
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
  }
}

export function isDialect(word: string): word is DialectName {
  return dialectNames().includes(word as DialectName);
}

/** The dialect that a user has named. */
export function chosenDialect(word: string): Dialect {
  if (isDialect(word)) return dialectNamed(word);
  throw new TssttyError(`unknown dialect ${quoted(word)}; choose from ${dialectNames().join(", ")}`);
}

export function dialectOf(system: System): Dialect {
  return dialectNamed(system.dialect);
}

/** The system whose settings a dialect names on a line: the line's own if the dialect is spoken there. */
export function speakerOn(dialect: Dialect, line: System): System {
  const isSpoken = line.name === dialect.system || (line.dialect === dialect.name && isLineSystem(line));
  return isSpoken ? line : systemNamed(dialect.system);
}
