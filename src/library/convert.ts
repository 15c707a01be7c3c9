import { type Conversion, convertSnapshot, FORMS, type Form } from "../states/convert.ts";
import { systemKnownAs } from "../states/read.ts";
import type { DialectName, LineSystemName, SystemName } from "../termios/names.generated.ts";
import { lineSystems } from "../termios/names.generated.ts";
import { BOOLEAN, must, oneOf, optionsOf, STRING } from "./arguments.ts";
import { snapshotOf } from "./states.ts";

export interface ConvertOptions {
  /** The system or dialect of the result. */
  to: DialectName | LineSystemName;
  /** By default a save string. */
  as?: Form;
  /** Settles what the text leaves ambiguous. */
  from?: DialectName | SystemName;
  /** For the 66 fields that a real SunOS terminal requires. */
  codeset?: "euc" | "utf8";
  /** For GNU stty on glibc 2.42 and later, which wants the input speed's code in a save string. */
  inputSpeedCode?: boolean;
}

/** Converts a save string, a pasted report, an options.conf or our JSON, as `ttykit convert` does. */
export function convert(text: string, options: ConvertOptions): Conversion {
  const rules = {
    to: STRING,
    as: oneOf(...FORMS),
    from: STRING,
    codeset: oneOf("euc", "utf8"),
    inputSpeedCode: BOOLEAN,
  };
  const { to, as = "save", from, codeset, inputSpeedCode } = optionsOf(options, rules, "convert");
  const target = systemKnownAs(must(to, STRING, "the option to of convert"), lineSystems());
  const snapshot = snapshotOf(must(text, STRING, "the text"), from);
  return convertSnapshot(snapshot, target, as, {
    codeset,
    inputSpeedCode,
  });
}
