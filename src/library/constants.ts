import { LOCAL_MODES, MODEM_LINES, SELECTORS, SGTTY_FLAGS, SGTTY_SPEEDS } from "../formats/views/constants.ts";
import { headerNumbers } from "../formats/views/header.ts";
import { systemAmong } from "../systems/index.ts";
import type { LineSystemName } from "../termios/names.generated.ts";
import { lineSystems } from "../termios/names.generated.ts";
import { must, STRING } from "./arguments.ts";

/** The numbers for `ioctl` that are the same on every line: modem lines, selectors, and those of the old Berkeley structures. */
export const constants = Object.freeze({
  ...MODEM_LINES,
  ...SELECTORS,
  ...SGTTY_FLAGS,
  ...SGTTY_SPEEDS,
  ...LOCAL_MODES,
});

/** The bits and slots of a system's termios and termiox, such as ICANON, CSIZE, CS8, VMIN and B9600. */
export function termiosConstants(system: LineSystemName): Readonly<Record<string, number>> {
  return Object.freeze(
    Object.fromEntries(headerNumbers(systemAmong(must(system, STRING, "the system"), lineSystems()))),
  );
}
