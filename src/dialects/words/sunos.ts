import { systemVWords } from "./common.ts";

export function sunosWords(multibyteLocale: boolean): Record<string, string> {
  const shared = systemVWords(multibyteLocale);
  return {
    ...shared,
    sane: `${shared.sane} imaxbel iexten echoe echoke echoctl intr ^c erase ^? erase2 ^h kill ^u eol undef status ^t`,
    ek: "erase ^? ?erase2 ^h kill ^u",
    async: "xcibrg rcibrg tsetcoff rsetcoff",
    markp: "parenb parodd parext cs7",
    "-markp": "-parenb -parodd -parext cs8",
    spacep: "parenb -parodd parext cs7",
    "-spacep": "-parenb -parext cs8",
    tab8: "tab3",
    fill: "ofill -ofdel",
    "nul-fill": "ofill -ofdel",
    "del-fill": "ofill ofdel",
    "-fill": "-ofill -ofdel",
    "[-]lfkc": "echok",
    // The modes of synchronous lines share their bits with these.
    "[-]stflush": "tostop",
    "[-]stwrap": "echoctl",
    "[-]stappl": "echoprt",
    reprint: "rprnt",
    flush: "discard",
    // Without codeset support there is nothing to set.
    defeucw: "",
  };
}
