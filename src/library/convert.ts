import { type Conversion, convertSnapshot, FORMS, type Form } from "../dialects/convert.ts";
import { readState, systemKnownAs } from "../formats/read-state.ts";
import { TssttyError } from "../termios/error.ts";
import type { DialectName, LineSystemName } from "../termios/names.ts";
import { lineSystems } from "../termios/names.ts";

export interface ConvertOptions {
  to: DialectName | LineSystemName;
  /** By default a save string. */
  as?: Form;
  /** Settles what the text leaves ambiguous. */
  from?: DialectName | LineSystemName | "aix" | "netbsd" | "openbsd";
  /** For the 66 fields that a real SunOS terminal requires. */
  codeset?: "euc" | "utf8";
  /** For GNU stty on glibc 2.42 and later, which wants the input speed's code in a save string. */
  inputSpeedCode?: boolean;
}

/** Converts a save string, a pasted report, an options.conf or our JSON, as `ttykit convert` does. */
export function convert(text: string, { to, as = "save", from, codeset, inputSpeedCode }: ConvertOptions): Conversion {
  if (!FORMS.includes(as)) throw new TssttyError(`'as' must be one of ${FORMS.join(", ")}`);
  if (codeset !== undefined && codeset !== "euc" && codeset !== "utf8")
    throw new TssttyError("'codeset' must be euc or utf8");
  const snapshot = readState(text.replace(/^\ufeff/, ""), from === undefined ? undefined : systemKnownAs(from));
  return convertSnapshot(snapshot, systemKnownAs(`${to}`, lineSystems()), as, { codeset, inputSpeedCode });
}
