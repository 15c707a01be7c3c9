import { quoted, TssttyError } from "../termios/error.ts";
import { buildSystem, type System, type SystemTable } from "../termios/system.ts";
import { bsd43, freebsd, macos, netbsd, openbsd } from "./bsd.ts";
import { hpux } from "./hpux.ts";
import { linux } from "./linux.ts";
import { aix, sunos } from "./sunos.ts";

/** The systems that a line can have. */
export const LINE_SYSTEMS = ["linux", "sunos", "hpux", "freebsd", "macos", "bsd43"];

/** With those whose reports can be read, though no line has them. */
export const READABLE_SYSTEMS = LINE_SYSTEMS.concat(["aix", "netbsd", "openbsd"]);

// Tables are functions, so that a call pays only for the systems that it uses.
function tableOf(name: string): SystemTable {
  switch (name) {
    case "sunos": return sunos();
    case "hpux": return hpux();
    case "freebsd": return freebsd();
    case "macos": return macos();
    case "bsd43": return bsd43();
    case "aix": return aix();
    case "netbsd": return netbsd();
    case "openbsd": return openbsd();
    default: return linux();
  }
}

const built = new Map<string, System>();

/** The one System of that name, which must be among those allowed. */
export function systemNamed(name: string, allowed: string[] = LINE_SYSTEMS): System {
  if (!allowed.includes(name)) {
    throw new TssttyError(`unknown system ${quoted(name)}; choose from ${allowed.join(", ")}`);
  }
  const system = built.get(name) ?? buildSystem(tableOf(name));
  built.set(name, system);
  return system;
}
