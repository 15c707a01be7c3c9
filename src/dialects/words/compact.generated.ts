// Written by `npm run generate` from index.ts.
import type { DialectName } from "../../termios/names.generated.ts";

function gnu(word: string, _multibyte: boolean): string | undefined {
  switch (word.length * 128 + word.charCodeAt(0)) {
    case 859: return word === "[-]hup" ? "hupcl" : undefined;
    case 611: return word === "cols" ? "columns" : undefined;
    case 741: return word === "evenp" ? "parenb -parodd cs7" : undefined;
    case 813: return word === "-evenp" ? "-parenb cs8" : word === "-pass8" ? "parenb istrip cs7" : undefined;
    case 880: return word === "parity" ? "evenp" : undefined;
    case 941: return word === "-parity" ? "-evenp" : word === "-cooked" ? "raw" : word === "-litout" ? "parenb istrip opost cs7" : undefined;
    case 623: return word === "oddp" ? "parenb parodd cs7" : undefined;
    case 685: return word === "-oddp" ? "-parenb cs8" : word === "-tabs" ? "tab3" : undefined;
    case 366: return word === "nl" ? "-icrnl -onlcr" : undefined;
    case 429: return word === "-nl" ? "icrnl -inlcr -igncr onlcr -ocrnl -onlret" : undefined;
    case 628: return word === "tabs" ? "tab0" : undefined;
    case 1115: return word === "[-]lcase" ? "xcase iuclc olcuc" : word === "[-]LCASE" ? "xcase iuclc olcuc" : undefined;
    case 1371: return word === "[-]crtscts" ? "crtscts ?crtsxoff" : word === "[-]crtkill" ? "echoke" : word === "[-]ctlecho" ? "echoctl" : word === "[-]decctlq" ? "-ixany" : undefined;
    case 1243: return word === "[-]tandem" ? "ixoff" : word === "[-]cbreak" ? "-icanon" : undefined;
    case 1499: return word === "[-]crterase" ? "echoe ?echocrt" : word === "[-]prterase" ? "echoprt" : undefined;
    case 742: return word === "flush" ? "discard" : undefined;
    case 498: return word === "raw" ? "iflag=0 -opost -isig -icanon -xcase min 1 time 0" : undefined;
    case 867: return word === "cooked" ? "brkint ignpar istrip icrnl ixon opost isig icanon" : undefined;
    case 557: return word === "-raw" ? "cooked" : undefined;
    case 483: return word === "crt" ? "echoe echoctl echoke" : undefined;
    case 484: return word === "dec" ? "crt -ixany intr ^c erase ^? kill ^u" : undefined;
    case 357: return word === "ek" ? "erase ^? kill ^u" : undefined;
    case 876: return word === "litout" ? "-parenb -istrip -opost cs8" : undefined;
    case 752: return word === "pass8" ? "-parenb -istrip cs8" : undefined;
    case 627: return word === "sane" ? "cread -ignbrk brkint -inlcr -igncr icrnl -ixoff -iuclc -ixany imaxbel -iutf8 opost -olcuc -ocrnl onlcr -onocr -onlret -ofill -ofdel nl0 cr0 tab0 bs0 vt0 ff0 isig icanon iexten echo echoe echok -echonl -noflsh -xcase -tostop -echoprt echoctl echoke -flusho -extproc intr ^c quit ^\\ erase ^? kill ^u eof ^d eol undef eol2 undef swtch undef start ^q stop ^s susp ^z rprnt ^r werase ^w lnext ^v discard ^o min 1 time 0" : undefined;
    default: return undefined;
  }
}

function sunos(word: string, multibyte: boolean): string | undefined {
  switch (word.length * 128 + word.charCodeAt(0)) {
    case 859: return word === "[-]hup" ? "hupcl" : undefined;
    case 611: return word === "cols" ? "columns" : undefined;
    case 741: return word === "evenp" ? "parenb -parodd cs7" : undefined;
    case 813: return word === "-evenp" ? "-parenb cs8" : word === "-markp" ? "-parenb -parodd -parext cs8" : undefined;
    case 880: return word === "parity" ? "evenp" : undefined;
    case 941: return word === "-parity" ? "-evenp" : word === "-spacep" ? "-parenb -parext cs8" : undefined;
    case 623: return word === "oddp" ? "parenb parodd cs7" : undefined;
    case 685: return word === "-oddp" ? "-parenb -parodd cs8" : word === "-tabs" ? "tab3" : word === "-fill" ? "-ofill -ofdel" : undefined;
    case 366: return word === "nl" ? "-icrnl -onlcr" : undefined;
    case 429: return word === "-nl" ? "icrnl -inlcr -igncr onlcr -ocrnl -onlret" : undefined;
    case 628: return word === "tabs" ? "tab0" : word === "tab8" ? "tab3" : undefined;
    case 1115: return word === "[-]lcase" ? "xcase iuclc olcuc" : word === "[-]LCASE" ? "xcase iuclc olcuc" : undefined;
    case 498: return word === "raw" ? "iflag=0 -opost cs8 -parenb -isig -icanon -xcase min 1 time 0" : undefined;
    case 867: return word === "cooked" ? multibyte ? "brkint ignpar icrnl ixon opost cs8 -parenb -istrip isig icanon eof ^d eol undef" : "brkint ignpar icrnl ixon opost cs7 parenb istrip isig icanon eof ^d eol undef" : undefined;
    case 557: return word === "-raw" ? "cooked" : undefined;
    case 756: return word === "tty33" ? "nl0 cr0 tab0 bs0 vt0 ff0 cr1" : word === "tn300" ? "nl0 cr0 tab0 bs0 vt0 ff0 cr1" : word === "ti700" ? "nl0 cr0 tab0 bs0 vt0 ff0 cr2" : word === "tty37" ? "nl0 cr0 tab0 bs0 vt0 ff0 nl1 cr2 tab1 vt1 ff1" : undefined;
    case 630: return word === "vt05" ? "nl0 cr0 tab0 bs0 vt0 ff0 nl1" : undefined;
    case 500: return word === "tek" ? "nl0 cr0 tab0 bs0 vt0 ff0 ff1" : undefined;
    case 627: return word === "sane" ? multibyte ? "brkint ignpar icrnl ixon -ignbrk -parmrk -inpck -inlcr -igncr -iuclc -ixoff -ixany opost onlcr -olcuc -ocrnl -onocr -onlret -ofill -ofdel nl0 cr0 tab0 bs0 vt0 ff0 cs8 -parenb -istrip cread -parodd -clocal isig icanon echo echok -xcase -echonl -noflsh -tostop -echoprt quit ^\\ eof ^d imaxbel iexten echoe echoke echoctl intr ^c erase ^? erase2 ^h kill ^u eol undef status ^t" : "brkint ignpar icrnl ixon -ignbrk -parmrk -inpck -inlcr -igncr -iuclc -ixoff -ixany opost onlcr -olcuc -ocrnl -onocr -onlret -ofill -ofdel nl0 cr0 tab0 bs0 vt0 ff0 cs7 parenb istrip cread -parodd -clocal isig icanon echo echok -xcase -echonl -noflsh -tostop -echoprt quit ^\\ eof ^d imaxbel iexten echoe echoke echoctl intr ^c erase ^? erase2 ^h kill ^u eol undef status ^t" : undefined;
    case 357: return word === "ek" ? "erase ^? ?erase2 ^h kill ^u" : undefined;
    case 737: return word === "async" ? "xcibrg rcibrg tsetcoff rsetcoff" : undefined;
    case 749: return word === "markp" ? "parenb parodd parext cs7" : undefined;
    case 883: return word === "spacep" ? "parenb -parodd parext cs7" : undefined;
    case 614: return word === "fill" ? "ofill -ofdel" : undefined;
    case 1134: return word === "nul-fill" ? "ofill -ofdel" : undefined;
    case 1124: return word === "del-fill" ? "ofill ofdel" : undefined;
    case 987: return word === "[-]lfkc" ? "echok" : undefined;
    case 1371: return word === "[-]stflush" ? "tostop" : undefined;
    case 1243: return word === "[-]stwrap" ? "echoctl" : word === "[-]stappl" ? "echoprt" : undefined;
    case 1010: return word === "reprint" ? "rprnt" : undefined;
    case 742: return word === "flush" ? "discard" : undefined;
    case 996: return word === "defeucw" ? "" : undefined;
    default: return undefined;
  }
}

function hpux(word: string, multibyte: boolean): string | undefined {
  switch (word.length * 128 + word.charCodeAt(0)) {
    case 859: return word === "[-]hup" ? "hupcl" : undefined;
    case 611: return word === "cols" ? "columns" : undefined;
    case 741: return word === "evenp" ? "parenb -parodd cs7" : undefined;
    case 813: return word === "-evenp" ? "-parenb cs8" : undefined;
    case 880: return word === "parity" ? "evenp" : undefined;
    case 941: return word === "-parity" ? "-evenp" : undefined;
    case 623: return word === "oddp" ? "parenb parodd cs7" : undefined;
    case 685: return word === "-oddp" ? "-parenb -parodd cs8" : word === "-tabs" ? "tab3" : undefined;
    case 366: return word === "nl" ? "-icrnl -onlcr" : undefined;
    case 429: return word === "-nl" ? "icrnl -inlcr -igncr onlcr -ocrnl -onlret" : undefined;
    case 628: return word === "tabs" ? "tab0" : undefined;
    case 1115: return word === "[-]lcase" ? "xcase iuclc olcuc" : word === "[-]LCASE" ? "xcase iuclc olcuc" : undefined;
    case 498: return word === "raw" ? "iflag=0 -opost cs8 -parenb -isig -icanon -xcase min 1 time 0" : undefined;
    case 867: return word === "cooked" ? multibyte ? "brkint ignpar icrnl ixon opost cs8 -parenb -istrip isig icanon eof ^d eol undef" : "brkint ignpar icrnl ixon opost cs7 parenb istrip isig icanon eof ^d eol undef" : undefined;
    case 557: return word === "-raw" ? "cooked" : undefined;
    case 756: return word === "tty33" ? "nl0 cr0 tab0 bs0 vt0 ff0 cr1" : word === "tn300" ? "nl0 cr0 tab0 bs0 vt0 ff0 cr1" : word === "ti700" ? "nl0 cr0 tab0 bs0 vt0 ff0 cr2" : word === "tty37" ? "nl0 cr0 tab0 bs0 vt0 ff0 nl1 cr2 tab1 vt1 ff1" : undefined;
    case 630: return word === "vt05" ? "nl0 cr0 tab0 bs0 vt0 ff0 nl1" : undefined;
    case 500: return word === "tek" ? "nl0 cr0 tab0 bs0 vt0 ff0 ff1" : undefined;
    case 627: return word === "sane" ? multibyte ? "brkint ignpar icrnl ixon -ignbrk -parmrk -inpck -inlcr -igncr -iuclc -ixoff -ixany opost onlcr -olcuc -ocrnl -onocr -onlret -ofill -ofdel nl0 cr0 tab0 bs0 vt0 ff0 cs8 -parenb -istrip cread -parodd -clocal isig icanon echo echok -xcase -echonl -noflsh -tostop -echoprt quit ^\\ eof ^d intr ^? eol undef ek" : "brkint ignpar icrnl ixon -ignbrk -parmrk -inpck -inlcr -igncr -iuclc -ixoff -ixany opost onlcr -olcuc -ocrnl -onocr -onlret -ofill -ofdel nl0 cr0 tab0 bs0 vt0 ff0 cs7 parenb istrip cread -parodd -clocal isig icanon echo echok -xcase -echonl -noflsh -tostop -echoprt quit ^\\ eof ^d intr ^? eol undef ek" : undefined;
    case 357: return word === "ek" ? "erase # kill @" : undefined;
    case 360: return word === "hp" ? "nl0 cr0 tab0 bs0 vt0 ff0" : undefined;
    default: return undefined;
  }
}

function bsd(word: string, _multibyte: boolean): string | undefined {
  switch (word.length * 128 + word.charCodeAt(0)) {
    case 859: return word === "[-]hup" ? "hupcl" : undefined;
    case 611: return word === "cols" ? "columns" : undefined;
    case 741: return word === "evenp" ? "parenb -parodd cs7" : undefined;
    case 813: return word === "-evenp" ? "pass8" : word === "-xtabs" ? "tab0" : word === "-pass8" ? "evenp" : undefined;
    case 880: return word === "parity" ? "evenp" : undefined;
    case 941: return word === "-parity" ? "-evenp" : word === "-oxtabs" ? "tab0" : word === "-newcrt" ? "-crt" : word === "-cbreak" ? "sane" : undefined;
    case 623: return word === "oddp" ? "parenb parodd cs7" : undefined;
    case 685: return word === "-oddp" ? "pass8" : word === "-tabs" ? "tab3" : word === "-even" ? "-parenb cs8 -inpck" : word === "-anyp" ? "-even" : undefined;
    case 366: return word === "nl" ? "-icrnl -onlcr" : undefined;
    case 429: return word === "-nl" ? "icrnl -inlcr -igncr onlcr" : undefined;
    case 628: return word === "tabs" ? "tab0" : undefined;
    case 1371: return word === "[-]crtscts" ? "crtscts ?crtsxoff" : word === "[-]crtkill" ? "echoke" : word === "[-]ctlecho" ? "echoctl" : word === "[-]decctlq" ? "-ixany" : word === "[-]ctsflow" ? "crtscts" : undefined;
    case 1243: return word === "[-]tandem" ? "ixoff" : word === "[-]nohang" ? "-hupcl ?nohang" : word === "[-]crtera" ? "echoe ?echocrt" : word === "[-]crtkil" ? "echoke" : word === "[-]ctlech" ? "echoctl" : word === "[-]prtera" ? "echoprt" : word === "[-]decctq" ? "-ixany" : word === "[-]litout" ? "-opost" : undefined;
    case 1499: return word === "[-]crterase" ? "echoe ?echocrt" : word === "[-]prterase" ? "echoprt" : word === "[-]kerninfo" ? "-nokerninfo" : undefined;
    case 742: return word === "flush" ? "discard" : undefined;
    case 1115: return word === "[-]crmod" ? "icrnl onlcr" : word === "[-]lcase" ? "xcase iuclc olcuc" : word === "[-]crtbs" ? "echoe" : undefined;
    case 613: return word === "even" ? "parenb -parodd cs7 inpck" : undefined;
    case 495: return word === "odd" ? "parenb parodd cs7 inpck" : word === "old" ? "line 0" : undefined;
    case 609: return word === "anyp" ? "parenb cs7 -inpck" : undefined;
    case 557: return word === "-odd" ? "-even" : word === "-crt" ? "echok -echoe -echoke -echoctl" : word === "-raw" ? "sane" : undefined;
    case 760: return word === "xtabs" ? "tab3" : undefined;
    case 987: return word === "[-]flow" ? "ixon" : undefined;
    case 879: return word === "oxtabs" ? "tab3" : undefined;
    case 482: return word === "brk" ? "eol" : undefined;
    case 1010: return word === "reprint" ? "rprnt" : undefined;
    case 752: return word === "pass8" ? "-parenb -parodd cs8" : undefined;
    case 483: return word === "crt" ? "echoe echoke echoctl -echok -echoprt" : undefined;
    case 878: return word === "newcrt" ? "crt" : undefined;
    case 484: return word === "dec" ? "erase ^? kill ^u intr ^c echoe echoke echoctl -echoprt -ixany" : undefined;
    case 357: return word === "ek" ? "erase ^? ?erase2 ^h kill ^u" : undefined;
    case 867: return word === "cbreak" ? "brkint ixon imaxbel opost isig iexten -icanon" : word === "cooked" ? "sane" : undefined;
    case 498: return word === "raw" ? "ignbrk -brkint -ignpar -parmrk -inpck -istrip -inlcr -igncr -icrnl -ixon -ixoff -imaxbel -opost -echo -echoe -echok -echonl -icanon -isig -iexten -noflsh -tostop -pendin -parenb cs8 cread min 1 time 0" : undefined;
    case 627: return word === "sane" ? "iflag=default oflag=default cflag=default,clocal lflag=default,echok,echoprt,altwerase,tostop,noflsh oldflag=default" : undefined;
    case 500: return word === "tty" ? "line 0" : undefined;
    case 494: return word === "new" ? "line 0" : undefined;
    default: return undefined;
  }
}

function macos(word: string, _multibyte: boolean): string | undefined {
  switch (word.length * 128 + word.charCodeAt(0)) {
    case 859: return word === "[-]hup" ? "hupcl" : undefined;
    case 611: return word === "cols" ? "columns" : undefined;
    case 741: return word === "evenp" ? "parenb -parodd cs7" : undefined;
    case 813: return word === "-evenp" ? "pass8" : word === "-xtabs" ? "tab0" : word === "-pass8" ? "evenp" : undefined;
    case 880: return word === "parity" ? "evenp" : undefined;
    case 941: return word === "-parity" ? "-evenp" : word === "-oxtabs" ? "oflag-4" : word === "-newcrt" ? "-crt" : word === "-cbreak" ? "sane" : undefined;
    case 623: return word === "oddp" ? "parenb parodd cs7" : undefined;
    case 685: return word === "-oddp" ? "pass8" : word === "-tabs" ? "tab3" : word === "-even" ? "-parenb cs8 -inpck" : word === "-anyp" ? "-even" : undefined;
    case 366: return word === "nl" ? "-icrnl -onlcr" : undefined;
    case 429: return word === "-nl" ? "icrnl -inlcr -igncr onlcr" : undefined;
    case 628: return word === "tabs" ? "tab0" : undefined;
    case 1371: return word === "[-]crtscts" ? "crtscts ?crtsxoff" : word === "[-]crtkill" ? "echoke" : word === "[-]ctlecho" ? "echoctl" : word === "[-]decctlq" ? "-ixany" : word === "[-]ctsflow" ? "crtscts" : undefined;
    case 1243: return word === "[-]tandem" ? "ixoff" : word === "[-]nohang" ? "-hupcl ?nohang" : word === "[-]crtera" ? "echoe ?echocrt" : word === "[-]crtkil" ? "echoke" : word === "[-]ctlech" ? "echoctl" : word === "[-]prtera" ? "echoprt" : word === "[-]decctq" ? "-ixany" : word === "[-]litout" ? "-opost" : undefined;
    case 1499: return word === "[-]crterase" ? "echoe ?echocrt" : word === "[-]prterase" ? "echoprt" : word === "[-]kerninfo" ? "-nokerninfo" : undefined;
    case 742: return word === "flush" ? "discard" : undefined;
    case 1115: return word === "[-]crmod" ? "icrnl onlcr" : word === "[-]lcase" ? "xcase iuclc olcuc" : word === "[-]crtbs" ? "echoe" : undefined;
    case 613: return word === "even" ? "parenb -parodd cs7 inpck" : undefined;
    case 495: return word === "odd" ? "parenb parodd cs7 inpck" : word === "old" ? "line 0" : undefined;
    case 609: return word === "anyp" ? "parenb cs7 -inpck" : undefined;
    case 557: return word === "-odd" ? "-even" : word === "-crt" ? "echok -echoe -echoke -echoctl" : word === "-raw" ? "sane" : undefined;
    case 760: return word === "xtabs" ? "tab3" : undefined;
    case 987: return word === "[-]flow" ? "ixon" : undefined;
    case 879: return word === "oxtabs" ? "oflag+4" : undefined;
    case 482: return word === "brk" ? "eol" : undefined;
    case 1010: return word === "reprint" ? "rprnt" : undefined;
    case 752: return word === "pass8" ? "-parenb -parodd cs8" : undefined;
    case 483: return word === "crt" ? "echoe echoke echoctl -echok -echoprt" : undefined;
    case 878: return word === "newcrt" ? "crt" : undefined;
    case 484: return word === "dec" ? "erase ^? kill ^u intr ^c echoe echoke echoctl -echoprt -ixany" : undefined;
    case 357: return word === "ek" ? "erase ^? kill ^u" : undefined;
    case 867: return word === "cbreak" ? "brkint ixon imaxbel opost isig iexten -icanon" : word === "cooked" ? "sane" : undefined;
    case 498: return word === "raw" ? "ignbrk -brkint -ignpar -parmrk -inpck -istrip -inlcr -igncr -icrnl -ixon -ixoff -imaxbel -opost -echo -echoe -echok -echonl -icanon -isig -iexten -noflsh -tostop -pendin -parenb cs8 cread min 1 time 0" : undefined;
    case 627: return word === "sane" ? "iflag=default oflag=default cflag=default,clocal lflag=default,echok,echoprt,altwerase,tostop,noflsh oldflag=default" : undefined;
    case 500: return word === "tty" ? "line 0" : undefined;
    case 494: return word === "new" ? "line 0" : undefined;
    default: return undefined;
  }
}

/** The operands that a key of a dialect's table stands for. */
export function wordsEntry(name: DialectName, key: string, multibyte: boolean): string | undefined {
  switch (name) {
    case "gnu": return gnu(key, multibyte);
    case "sunos": return sunos(key, multibyte);
    case "hpux": return hpux(key, multibyte);
    case "bsd": return bsd(key, multibyte);
    case "macos": return macos(key, multibyte);
  }
}

export function wordsKeys(name: DialectName): string[] {
  switch (name) {
    case "gnu": return ["[-]hup", "cols", "evenp", "-evenp", "parity", "-parity", "oddp", "-oddp", "nl", "-nl", "tabs", "-tabs", "[-]lcase", "[-]LCASE", "[-]crtscts", "[-]tandem", "[-]crterase", "[-]crtkill", "[-]ctlecho", "[-]prterase", "[-]decctlq", "flush", "[-]cbreak", "raw", "cooked", "-raw", "-cooked", "crt", "dec", "ek", "litout", "-litout", "pass8", "-pass8", "sane"];
    case "sunos": return ["[-]hup", "cols", "evenp", "-evenp", "parity", "-parity", "oddp", "-oddp", "nl", "-nl", "tabs", "-tabs", "[-]lcase", "[-]LCASE", "raw", "cooked", "-raw", "tty33", "tn300", "ti700", "vt05", "tek", "tty37", "sane", "ek", "async", "markp", "-markp", "spacep", "-spacep", "tab8", "fill", "nul-fill", "del-fill", "-fill", "[-]lfkc", "[-]stflush", "[-]stwrap", "[-]stappl", "reprint", "flush", "defeucw"];
    case "hpux": return ["[-]hup", "cols", "evenp", "-evenp", "parity", "-parity", "oddp", "-oddp", "nl", "-nl", "tabs", "-tabs", "[-]lcase", "[-]LCASE", "raw", "cooked", "-raw", "tty33", "tn300", "ti700", "vt05", "tek", "tty37", "sane", "ek", "hp"];
    case "bsd": return ["[-]hup", "cols", "evenp", "-evenp", "parity", "-parity", "oddp", "-oddp", "nl", "-nl", "tabs", "-tabs", "[-]crtscts", "[-]tandem", "[-]crterase", "[-]crtkill", "[-]ctlecho", "[-]prterase", "[-]decctlq", "flush", "[-]crmod", "[-]lcase", "even", "odd", "anyp", "-even", "-odd", "-anyp", "xtabs", "-xtabs", "[-]nohang", "[-]crtera", "[-]crtkil", "[-]ctlech", "[-]prtera", "[-]decctq", "[-]ctsflow", "[-]flow", "[-]crtbs", "[-]litout", "[-]kerninfo", "oxtabs", "-oxtabs", "brk", "reprint", "pass8", "-pass8", "crt", "-crt", "newcrt", "-newcrt", "dec", "ek", "cbreak", "raw", "sane", "cooked", "-raw", "-cbreak", "tty", "new", "old"];
    case "macos": return ["[-]hup", "cols", "evenp", "-evenp", "parity", "-parity", "oddp", "-oddp", "nl", "-nl", "tabs", "-tabs", "[-]crtscts", "[-]tandem", "[-]crterase", "[-]crtkill", "[-]ctlecho", "[-]prterase", "[-]decctlq", "flush", "[-]crmod", "[-]lcase", "even", "odd", "anyp", "-even", "-odd", "-anyp", "xtabs", "-xtabs", "[-]nohang", "[-]crtera", "[-]crtkil", "[-]ctlech", "[-]prtera", "[-]decctq", "[-]ctsflow", "[-]flow", "[-]crtbs", "[-]litout", "[-]kerninfo", "oxtabs", "-oxtabs", "brk", "reprint", "pass8", "-pass8", "crt", "-crt", "newcrt", "-newcrt", "dec", "ek", "cbreak", "raw", "sane", "cooked", "-raw", "-cbreak", "tty", "new", "old"];
  }
}
