import type { Behaviour } from "../termios/behaviour.ts";
import type { SystemName } from "../termios/names.generated.ts";
import type { System } from "../termios/system.ts";
import { aix } from "./aix.ts";
import { bsd43, freebsd, macos, netbsd, openbsd } from "./bsd.ts";
import { hpux } from "./hpux.ts";
import { linux } from "./linux.ts";
import { sunos } from "./sunos.ts";

/** The systems that a line can have. */
export const LINE_TABLES = { linux, sunos, hpux, freebsd, macos, bsd43 };

/** With those whose states can be read, though no line has them. */
export const TABLES = { ...LINE_TABLES, aix, netbsd, openbsd };

const behaviours = new Map<SystemName, Behaviour>();

export function behaviourOf({ name }: System): Behaviour {
  const behaviour = behaviours.get(name) ?? TABLES[name]().behaviour();
  behaviours.set(name, behaviour);
  return behaviour;
}
