import { NO_DELAYS, systemVWords } from "./common.ts";

// HP's own expansions are not known. These are System V's, with HP's default characters.
export function hpuxWords(multibyteLocale: boolean): Record<string, string> {
  const shared = systemVWords(multibyteLocale);
  return { ...shared, sane: `${shared.sane} intr ^? eol undef ek`, ek: "erase # kill @", hp: NO_DELAYS };
}
