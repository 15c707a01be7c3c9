import { type Conversion, convertSnapshot, FORMS, type Form } from "../dialects/convert.ts";
import { readState, systemKnownAs } from "../formats/read-state.ts";
import { LINE_SYSTEMS } from "../systems/index.ts";
import { TssttyError } from "../termios/error.ts";
import type { DialectName, SystemName } from "./terminal-line.ts";

export interface ConvertOptions {
  to: DialectName | SystemName;
  /** By default a save string. */
  as?: Form;
  /** Settles what the text leaves ambiguous. */
  from?: DialectName | SystemName | "aix" | "netbsd" | "openbsd";
  /** For the 66 fields that a real SunOS terminal requires. */
  codeset?: "euc" | "utf8";
}

/** Converts a save string, a pasted report, an options.conf or our JSON, as `ttykit convert` does. */
export function convert(text: string, { to, as = "save", from, codeset }: ConvertOptions): Conversion {
  if (!FORMS.includes(as)) throw new TssttyError(`'as' must be one of ${FORMS.join(", ")}`);
  if (codeset !== undefined && codeset !== "euc" && codeset !== "utf8")
    throw new TssttyError("'codeset' must be euc or utf8");
  const snapshot = readState(text.replace(/^\ufeff/, ""), from === undefined ? undefined : systemKnownAs(from));
  return convertSnapshot(snapshot, systemKnownAs(`${to}`, LINE_SYSTEMS), as, codeset);
}
