import type { Behaviour } from "../../../termios/behaviour.ts";
import type { Family, FamilyParts } from "../family.ts";
import { FreeBsdKeys } from "./freebsd-keys.ts";
import { LinuxKeys } from "./linux-keys.ts";
import { MacKeys } from "./macos-keys.ts";
import { ManualEcho } from "./manual-echo.ts";
import { ManualKeys } from "./manual-keys.ts";
import { SunosKeys } from "./sunos-keys.ts";

export const FAMILIES: Record<Behaviour["family"], (parts: FamilyParts) => Family> = {
  linux: (parts) => new LinuxKeys(parts),
  freebsd: (parts) => new FreeBsdKeys(parts),
  macos: (parts) => new MacKeys(parts),
  sunos: (parts) => new SunosKeys(parts),
  hpux: (parts) => new ManualKeys(parts, new ManualEcho(parts, "hpux")),
  bsd43: (parts) => new ManualKeys(parts, new ManualEcho(parts, "bsd43")),
};
