// Written by `npm run generate` from setting-table.ts, ../systems/tables.ts and ../dialects/words/index.ts.

export type Kind = "flag" | "choice" | "char" | "count" | "speed" | "size" | "discipline";
export type FlagName = "parenb" | "parodd" | "cmspar" | "par0" | "par1" | "cstopb" | "cstopb110" | "cread" | "clocal" | "hupcl" | "nohang" | "loblk" | "crts" | "nortsdtr" | "cignore" | "crtscts" | "crtsxoff" | "ctsxon" | "rtsxoff" | "dtrxoff" | "dsrflow" | "mdmbuf" | "cdtrcts" | "isxoff" | "ignbrk" | "brkint" | "ignpar" | "parmrk" | "inpck" | "istrip" | "inlcr" | "igncr" | "icrnl" | "iuclc" | "ixon" | "ixany" | "ixoff" | "imaxbel" | "iutf8" | "ienqak" | "opost" | "olcuc" | "onlcr" | "ocrnl" | "onocr" | "onlret" | "onoeot" | "tilde" | "ofill" | "ofdel" | "isig" | "icanon" | "iexten" | "echo" | "echoe" | "echocrt" | "echok" | "echoke" | "echonl" | "echoctl" | "echoprt" | "defecho" | "altwerase" | "xcase" | "noflsh" | "tostop" | "flusho" | "pendin" | "nokerninfo" | "extproc";
export type ChoiceName = "csize" | "xmtclk" | "rcvclk" | "tsetclk" | "rsetclk" | "nldly" | "crdly" | "tabdly" | "bsdly" | "vtdly" | "ffdly";
export type CharName = "intr" | "quit" | "erase" | "erase2" | "kill" | "eof" | "eol" | "eol2" | "swtch" | "start" | "stop" | "susp" | "dsusp" | "rprnt" | "werase" | "lnext" | "discard" | "status" | "quote";
export type NumberName = "ospeed" | "ispeed" | "rows" | "columns" | "xpixels" | "ypixels" | "line" | "min" | "time";
export type SettingName = FlagName | ChoiceName | CharName | NumberName;
export type ChoiceWord = "cs5" | "cs6" | "cs7" | "cs8" | "xcibrg" | "xctset" | "xcrset" | "rcibrg" | "rctset" | "rcrset" | "tsetcoff" | "tsetcrbrg" | "tsetctbrg" | "tsetctset" | "tsetcrset" | "rsetcoff" | "rsetcrbrg" | "rsetctbrg" | "rsetctset" | "rsetcrset" | "nl0" | "nl1" | "nl2" | "nl3" | "cr0" | "cr1" | "cr2" | "cr3" | "tab0" | "tab1" | "tab2" | "tab3" | "bs0" | "bs1" | "vt0" | "vt1" | "ff0" | "ff1";
export type LineSystemName = "linux" | "sunos" | "hpux" | "freebsd" | "macos" | "bsd43";
export type SystemName = LineSystemName | "aix" | "netbsd" | "openbsd";
export type DialectName = "gnu" | "sunos" | "hpux" | "bsd" | "macos";

/** The systems that a line can have. */
export function lineSystems(): SystemName[] {
  return ["linux", "sunos", "hpux", "freebsd", "macos", "bsd43"];
}

/** With those whose states can be read, though no line has them. */
export function readableSystems(): SystemName[] {
  return ["linux", "sunos", "hpux", "freebsd", "macos", "bsd43", "aix", "netbsd", "openbsd"];
}

export function dialectNames(): DialectName[] {
  return ["gnu", "sunos", "hpux", "bsd", "macos"];
}

export const SETTING_COUNT = 109;

/** A setting's place in the model's order, or -1 if the word names none. */
export function settingIndex(word: string): number {
  switch (word.length * 128 + word.charCodeAt(0)) {
    case 879: return word === "ospeed" ? 0 : word === "onlret" ? 78 : word === "onoeot" ? 79 : -1;
    case 873: return word === "ispeed" ? 1 : word === "isxoff" ? 52 : word === "ignbrk" ? 57 : word === "ignpar" ? 59 : word === "istrip" ? 62 : word === "ienqak" ? 72 : word === "icanon" ? 90 : word === "iexten" ? 91 : -1;
    case 626: return word === "rows" ? 2 : -1;
    case 995: return word === "columns" ? 3 : word === "cignore" ? 43 : word === "crtscts" ? 44 : word === "cdtrcts" ? 51 : -1;
    case 1016: return word === "xpixels" ? 4 : -1;
    case 1017: return word === "ypixels" ? 5 : -1;
    case 620: return word === "line" ? 6 : -1;
    case 493: return word === "min" ? 7 : -1;
    case 628: return word === "time" ? 8 : -1;
    case 617: return word === "intr" ? 9 : word === "ixon" ? 67 : word === "isig" ? 89 : -1;
    case 625: return word === "quit" ? 10 : -1;
    case 741: return word === "erase" ? 11 : word === "echoe" ? 93 : word === "echok" ? 95 : -1;
    case 869: return word === "erase2" ? 12 : word === "echoke" ? 96 : word === "echonl" ? 97 : -1;
    case 619: return word === "kill" ? 13 : -1;
    case 485: return word === "eof" ? 14 : word === "eol" ? 15 : -1;
    case 613: return word === "eol2" ? 16 : word === "echo" ? 92 : -1;
    case 755: return word === "swtch" ? 17 : word === "start" ? 18 : -1;
    case 627: return word === "stop" ? 19 : word === "susp" ? 20 : -1;
    case 740: return word === "dsusp" ? 21 : -1;
    case 754: return word === "rprnt" ? 22 : -1;
    case 887: return word === "werase" ? 23 : -1;
    case 748: return word === "lnext" ? 24 : word === "loblk" ? 40 : -1;
    case 996: return word === "discard" ? 25 : word === "dtrxoff" ? 48 : word === "dsrflow" ? 49 : word === "defecho" ? 100 : -1;
    case 883: return word === "status" ? 26 : -1;
    case 753: return word === "quote" ? 27 : -1;
    case 739: return word === "csize" ? 28 : word === "cread" ? 36 : word === "crdly" ? 84 : -1;
    case 880: return word === "parenb" ? 29 : word === "parodd" ? 30 : word === "parmrk" ? 60 : word === "pendin" ? 106 : -1;
    case 867: return word === "cmspar" ? 31 : word === "cstopb" ? 34 : word === "clocal" ? 37 : word === "ctsxon" ? 46 : -1;
    case 624: return word === "par0" ? 32 : word === "par1" ? 33 : -1;
    case 1251: return word === "cstopb110" ? 35 : -1;
    case 744: return word === "hupcl" ? 38 : -1;
    case 878: return word === "nohang" ? 39 : word === "noflsh" ? 103 : -1;
    case 611: return word === "crts" ? 41 : -1;
    case 1134: return word === "nortsdtr" ? 42 : -1;
    case 1123: return word === "crtsxoff" ? 45 : -1;
    case 1010: return word === "rtsxoff" ? 47 : word === "rsetclk" ? 56 : -1;
    case 877: return word === "mdmbuf" ? 50 : -1;
    case 888: return word === "xmtclk" ? 53 : -1;
    case 882: return word === "rcvclk" ? 54 : -1;
    case 1012: return word === "tsetclk" ? 55 : -1;
    case 866: return word === "brkint" ? 58 : -1;
    case 745: return word === "inpck" ? 61 : word === "inlcr" ? 63 : word === "igncr" ? 64 : word === "icrnl" ? 65 : word === "iuclc" ? 66 : word === "ixany" ? 68 : word === "ixoff" ? 69 : word === "iutf8" ? 71 : -1;
    case 1001: return word === "imaxbel" ? 70 : -1;
    case 751: return word === "opost" ? 73 : word === "olcuc" ? 74 : word === "onlcr" ? 75 : word === "ocrnl" ? 76 : word === "onocr" ? 77 : word === "ofill" ? 81 : word === "ofdel" ? 82 : -1;
    case 756: return word === "tilde" ? 80 : -1;
    case 750: return word === "nldly" ? 83 : -1;
    case 884: return word === "tabdly" ? 85 : word === "tostop" ? 104 : -1;
    case 738: return word === "bsdly" ? 86 : -1;
    case 758: return word === "vtdly" ? 87 : -1;
    case 742: return word === "ffdly" ? 88 : -1;
    case 997: return word === "echocrt" ? 94 : word === "echoctl" ? 98 : word === "echoprt" ? 99 : word === "extproc" ? 108 : -1;
    case 1249: return word === "altwerase" ? 101 : -1;
    case 760: return word === "xcase" ? 102 : -1;
    case 870: return word === "flusho" ? 105 : -1;
    case 1390: return word === "nokerninfo" ? 107 : -1;
    default: return -1;
  }
}

export function settingAt(index: number): SettingName {
  return index < 54 ? index < 27 ? index < 13 ? index < 6 ? index < 3 ? index < 1 ? "ospeed" : index < 2 ? "ispeed" : "rows" : index < 4 ? "columns" : index < 5 ? "xpixels" : "ypixels" : index < 9 ? index < 7 ? "line" : index < 8 ? "min" : "time" : index < 11 ? index < 10 ? "intr" : "quit" : index < 12 ? "erase" : "erase2" : index < 20 ? index < 16 ? index < 14 ? "kill" : index < 15 ? "eof" : "eol" : index < 18 ? index < 17 ? "eol2" : "swtch" : index < 19 ? "start" : "stop" : index < 23 ? index < 21 ? "susp" : index < 22 ? "dsusp" : "rprnt" : index < 25 ? index < 24 ? "werase" : "lnext" : index < 26 ? "discard" : "status" : index < 40 ? index < 33 ? index < 30 ? index < 28 ? "quote" : index < 29 ? "csize" : "parenb" : index < 31 ? "parodd" : index < 32 ? "cmspar" : "par0" : index < 36 ? index < 34 ? "par1" : index < 35 ? "cstopb" : "cstopb110" : index < 38 ? index < 37 ? "cread" : "clocal" : index < 39 ? "hupcl" : "nohang" : index < 47 ? index < 43 ? index < 41 ? "loblk" : index < 42 ? "crts" : "nortsdtr" : index < 45 ? index < 44 ? "cignore" : "crtscts" : index < 46 ? "crtsxoff" : "ctsxon" : index < 50 ? index < 48 ? "rtsxoff" : index < 49 ? "dtrxoff" : "dsrflow" : index < 52 ? index < 51 ? "mdmbuf" : "cdtrcts" : index < 53 ? "isxoff" : "xmtclk" : index < 81 ? index < 67 ? index < 60 ? index < 57 ? index < 55 ? "rcvclk" : index < 56 ? "tsetclk" : "rsetclk" : index < 58 ? "ignbrk" : index < 59 ? "brkint" : "ignpar" : index < 63 ? index < 61 ? "parmrk" : index < 62 ? "inpck" : "istrip" : index < 65 ? index < 64 ? "inlcr" : "igncr" : index < 66 ? "icrnl" : "iuclc" : index < 74 ? index < 70 ? index < 68 ? "ixon" : index < 69 ? "ixany" : "ixoff" : index < 72 ? index < 71 ? "imaxbel" : "iutf8" : index < 73 ? "ienqak" : "opost" : index < 77 ? index < 75 ? "olcuc" : index < 76 ? "onlcr" : "ocrnl" : index < 79 ? index < 78 ? "onocr" : "onlret" : index < 80 ? "onoeot" : "tilde" : index < 95 ? index < 88 ? index < 84 ? index < 82 ? "ofill" : index < 83 ? "ofdel" : "nldly" : index < 86 ? index < 85 ? "crdly" : "tabdly" : index < 87 ? "bsdly" : "vtdly" : index < 91 ? index < 89 ? "ffdly" : index < 90 ? "isig" : "icanon" : index < 93 ? index < 92 ? "iexten" : "echo" : index < 94 ? "echoe" : "echocrt" : index < 102 ? index < 98 ? index < 96 ? "echok" : index < 97 ? "echoke" : "echonl" : index < 100 ? index < 99 ? "echoctl" : "echoprt" : index < 101 ? "defecho" : "altwerase" : index < 105 ? index < 103 ? "xcase" : index < 104 ? "noflsh" : "tostop" : index < 107 ? index < 106 ? "flusho" : "pendin" : index < 108 ? "nokerninfo" : "extproc";
}

/** Those places as constants, for the layouts of reports. After them come the words that some system has for a flag. */
export const at = { ospeed: 0, ispeed: 1, rows: 2, columns: 3, xpixels: 4, ypixels: 5, line: 6, min: 7, time: 8, intr: 9, quit: 10, erase: 11, erase2: 12, kill: 13, eof: 14, eol: 15, eol2: 16, swtch: 17, start: 18, stop: 19, susp: 20, dsusp: 21, rprnt: 22, werase: 23, lnext: 24, discard: 25, status: 26, quote: 27, csize: 28, parenb: 29, parodd: 30, cmspar: 31, par0: 32, par1: 33, cstopb: 34, cstopb110: 35, cread: 36, clocal: 37, hupcl: 38, nohang: 39, loblk: 40, crts: 41, nortsdtr: 42, cignore: 43, crtscts: 44, crtsxoff: 45, ctsxon: 46, rtsxoff: 47, dtrxoff: 48, dsrflow: 49, mdmbuf: 50, cdtrcts: 51, isxoff: 52, xmtclk: 53, rcvclk: 54, tsetclk: 55, rsetclk: 56, ignbrk: 57, brkint: 58, ignpar: 59, parmrk: 60, inpck: 61, istrip: 62, inlcr: 63, igncr: 64, icrnl: 65, iuclc: 66, ixon: 67, ixany: 68, ixoff: 69, imaxbel: 70, iutf8: 71, ienqak: 72, opost: 73, olcuc: 74, onlcr: 75, ocrnl: 76, onocr: 77, onlret: 78, onoeot: 79, tilde: 80, ofill: 81, ofdel: 82, nldly: 83, crdly: 84, tabdly: 85, bsdly: 86, vtdly: 87, ffdly: 88, isig: 89, icanon: 90, iexten: 91, echo: 92, echoe: 93, echocrt: 94, echok: 95, echoke: 96, echonl: 97, echoctl: 98, echoprt: 99, defecho: 100, altwerase: 101, xcase: 102, noflsh: 103, tostop: 104, flusho: 105, pendin: 106, nokerninfo: 107, extproc: 108, parext: 109, cdxon: 110, rtsflow: 111, dtrflow: 112, rtsdtr: 113 };

export function wordAt(index: number): string {
  return index < SETTING_COUNT ? settingAt(index) : index < 111 ? index < 110 ? "parext" : "cdxon" : index < 112 ? "rtsflow" : index < 113 ? "dtrflow" : "rtsdtr";
}

/** The same word with a minus in front. */
export function negatedAt(index: number): string {
  return index < 57 ? index < 28 ? index < 14 ? index < 7 ? index < 3 ? index < 1 ? "-ospeed" : index < 2 ? "-ispeed" : "-rows" : index < 5 ? index < 4 ? "-columns" : "-xpixels" : index < 6 ? "-ypixels" : "-line" : index < 10 ? index < 8 ? "-min" : index < 9 ? "-time" : "-intr" : index < 12 ? index < 11 ? "-quit" : "-erase" : index < 13 ? "-erase2" : "-kill" : index < 21 ? index < 17 ? index < 15 ? "-eof" : index < 16 ? "-eol" : "-eol2" : index < 19 ? index < 18 ? "-swtch" : "-start" : index < 20 ? "-stop" : "-susp" : index < 24 ? index < 22 ? "-dsusp" : index < 23 ? "-rprnt" : "-werase" : index < 26 ? index < 25 ? "-lnext" : "-discard" : index < 27 ? "-status" : "-quote" : index < 42 ? index < 35 ? index < 31 ? index < 29 ? "-csize" : index < 30 ? "-parenb" : "-parodd" : index < 33 ? index < 32 ? "-cmspar" : "-par0" : index < 34 ? "-par1" : "-cstopb" : index < 38 ? index < 36 ? "-cstopb110" : index < 37 ? "-cread" : "-clocal" : index < 40 ? index < 39 ? "-hupcl" : "-nohang" : index < 41 ? "-loblk" : "-crts" : index < 49 ? index < 45 ? index < 43 ? "-nortsdtr" : index < 44 ? "-cignore" : "-crtscts" : index < 47 ? index < 46 ? "-crtsxoff" : "-ctsxon" : index < 48 ? "-rtsxoff" : "-dtrxoff" : index < 53 ? index < 51 ? index < 50 ? "-dsrflow" : "-mdmbuf" : index < 52 ? "-cdtrcts" : "-isxoff" : index < 55 ? index < 54 ? "-xmtclk" : "-rcvclk" : index < 56 ? "-tsetclk" : "-rsetclk" : index < 85 ? index < 71 ? index < 64 ? index < 60 ? index < 58 ? "-ignbrk" : index < 59 ? "-brkint" : "-ignpar" : index < 62 ? index < 61 ? "-parmrk" : "-inpck" : index < 63 ? "-istrip" : "-inlcr" : index < 67 ? index < 65 ? "-igncr" : index < 66 ? "-icrnl" : "-iuclc" : index < 69 ? index < 68 ? "-ixon" : "-ixany" : index < 70 ? "-ixoff" : "-imaxbel" : index < 78 ? index < 74 ? index < 72 ? "-iutf8" : index < 73 ? "-ienqak" : "-opost" : index < 76 ? index < 75 ? "-olcuc" : "-onlcr" : index < 77 ? "-ocrnl" : "-onocr" : index < 81 ? index < 79 ? "-onlret" : index < 80 ? "-onoeot" : "-tilde" : index < 83 ? index < 82 ? "-ofill" : "-ofdel" : index < 84 ? "-nldly" : "-crdly" : index < 99 ? index < 92 ? index < 88 ? index < 86 ? "-tabdly" : index < 87 ? "-bsdly" : "-vtdly" : index < 90 ? index < 89 ? "-ffdly" : "-isig" : index < 91 ? "-icanon" : "-iexten" : index < 95 ? index < 93 ? "-echo" : index < 94 ? "-echoe" : "-echocrt" : index < 97 ? index < 96 ? "-echok" : "-echoke" : index < 98 ? "-echonl" : "-echoctl" : index < 106 ? index < 102 ? index < 100 ? "-echoprt" : index < 101 ? "-defecho" : "-altwerase" : index < 104 ? index < 103 ? "-xcase" : "-noflsh" : index < 105 ? "-tostop" : "-flusho" : index < 110 ? index < 108 ? index < 107 ? "-pendin" : "-nokerninfo" : index < 109 ? "-extproc" : "-parext" : index < 112 ? index < 111 ? "-cdxon" : "-rtsflow" : index < 113 ? "-dtrflow" : "-rtsdtr";
}

export function kindAt(index: number): Kind {
  return index < 54 ? index < 27 ? index < 13 ? index < 6 ? index < 3 ? index < 1 ? "speed" : index < 2 ? "speed" : "size" : "size" : index < 9 ? index < 7 ? "discipline" : "count" : "char" : "char" : index < 40 ? index < 33 ? index < 30 ? index < 28 ? "char" : index < 29 ? "choice" : "flag" : "flag" : "flag" : index < 47 ? "flag" : index < 50 ? "flag" : index < 52 ? "flag" : index < 53 ? "flag" : "choice" : index < 81 ? index < 67 ? index < 60 ? index < 57 ? "choice" : "flag" : "flag" : "flag" : index < 95 ? index < 88 ? index < 84 ? index < 82 ? "flag" : index < 83 ? "flag" : "choice" : "choice" : index < 91 ? index < 89 ? "choice" : "flag" : "flag" : "flag";
}

/** The choice to which a word such as `cs7` belongs. */
export function choiceOf(word: string): ChoiceName | undefined {
  switch (word.length * 128 + word.charCodeAt(0)) {
    case 483: return word === "cs5" ? "csize" : word === "cs6" ? "csize" : word === "cs7" ? "csize" : word === "cs8" ? "csize" : word === "cr0" ? "crdly" : word === "cr1" ? "crdly" : word === "cr2" ? "crdly" : word === "cr3" ? "crdly" : undefined;
    case 888: return word === "xcibrg" ? "xmtclk" : word === "xctset" ? "xmtclk" : word === "xcrset" ? "xmtclk" : undefined;
    case 882: return word === "rcibrg" ? "rcvclk" : word === "rctset" ? "rcvclk" : word === "rcrset" ? "rcvclk" : undefined;
    case 1140: return word === "tsetcoff" ? "tsetclk" : undefined;
    case 1268: return word === "tsetcrbrg" ? "tsetclk" : word === "tsetctbrg" ? "tsetclk" : word === "tsetctset" ? "tsetclk" : word === "tsetcrset" ? "tsetclk" : undefined;
    case 1138: return word === "rsetcoff" ? "rsetclk" : undefined;
    case 1266: return word === "rsetcrbrg" ? "rsetclk" : word === "rsetctbrg" ? "rsetclk" : word === "rsetctset" ? "rsetclk" : word === "rsetcrset" ? "rsetclk" : undefined;
    case 494: return word === "nl0" ? "nldly" : word === "nl1" ? "nldly" : word === "nl2" ? "nldly" : word === "nl3" ? "nldly" : undefined;
    case 628: return word === "tab0" ? "tabdly" : word === "tab1" ? "tabdly" : word === "tab2" ? "tabdly" : word === "tab3" ? "tabdly" : undefined;
    case 482: return word === "bs0" ? "bsdly" : word === "bs1" ? "bsdly" : undefined;
    case 502: return word === "vt0" ? "vtdly" : word === "vt1" ? "vtdly" : undefined;
    case 486: return word === "ff0" ? "ffdly" : word === "ff1" ? "ffdly" : undefined;
    default: return undefined;
  }
}

/** One word of the choice at a place. */
export function choiceWordAt(place: number, index: number): string {
  return place === 28 ? (index < 2 ? index < 1 ? "cs5" : "cs6" : index < 3 ? "cs7" : "cs8") : place === 53 ? (index < 1 ? "xcibrg" : index < 2 ? "xctset" : "xcrset") : place === 54 ? (index < 1 ? "rcibrg" : index < 2 ? "rctset" : "rcrset") : place === 55 ? (index < 2 ? index < 1 ? "tsetcoff" : "tsetcrbrg" : index < 3 ? "tsetctbrg" : index < 4 ? "tsetctset" : "tsetcrset") : place === 56 ? (index < 2 ? index < 1 ? "rsetcoff" : "rsetcrbrg" : index < 3 ? "rsetctbrg" : index < 4 ? "rsetctset" : "rsetcrset") : place === 83 ? (index < 2 ? index < 1 ? "nl0" : "nl1" : index < 3 ? "nl2" : "nl3") : place === 84 ? (index < 2 ? index < 1 ? "cr0" : "cr1" : index < 3 ? "cr2" : "cr3") : place === 85 ? (index < 2 ? index < 1 ? "tab0" : "tab1" : index < 3 ? "tab2" : "tab3") : place === 86 ? (index < 1 ? "bs0" : "bs1") : place === 87 ? (index < 1 ? "vt0" : "vt1") : place === 88 ? (index < 1 ? "ff0" : "ff1") : "";
}

export function choiceWords(name: ChoiceName): ChoiceWord[] {
  switch (name) {
    case "csize": return ["cs5", "cs6", "cs7", "cs8"];
    case "xmtclk": return ["xcibrg", "xctset", "xcrset"];
    case "rcvclk": return ["rcibrg", "rctset", "rcrset"];
    case "tsetclk": return ["tsetcoff", "tsetcrbrg", "tsetctbrg", "tsetctset", "tsetcrset"];
    case "rsetclk": return ["rsetcoff", "rsetcrbrg", "rsetctbrg", "rsetctset", "rsetcrset"];
    case "nldly": return ["nl0", "nl1", "nl2", "nl3"];
    case "crdly": return ["cr0", "cr1", "cr2", "cr3"];
    case "tabdly": return ["tab0", "tab1", "tab2", "tab3"];
    case "bsdly": return ["bs0", "bs1"];
    case "vtdly": return ["vt0", "vt1"];
    case "ffdly": return ["ff0", "ff1"];
  }
}
