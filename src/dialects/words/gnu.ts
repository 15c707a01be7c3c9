import { berkeleyAliases, NO_DELAYS, posixWords, upperCaseWords } from "./common.ts";

// Where GNU's help text and its behaviour differ, these follow the behaviour: raw clears iutf8,
// cooked leaves eof and eol alone, and decctlq turns ixany off.
export function gnuWords(): Record<string, string> {
  return {
    ...posixWords(),
    ...upperCaseWords(),
    ...berkeleyAliases(),
    "[-]cbreak": "-icanon",
    raw: "iflag=0 -opost -isig -icanon -xcase min 1 time 0",
    cooked: "brkint ignpar istrip icrnl ixon opost isig icanon",
    "-raw": "cooked",
    "-cooked": "raw",
    crt: "echoe echoctl echoke",
    dec: "crt -ixany intr ^c erase ^? kill ^u",
    ek: "erase ^? kill ^u",
    litout: "-parenb -istrip -opost cs8",
    "-litout": "parenb istrip opost cs7",
    pass8: "-parenb -istrip cs8",
    "-pass8": "parenb istrip cs7",
    sane:
      "cread -ignbrk brkint -inlcr -igncr icrnl -ixoff -iuclc -ixany imaxbel -iutf8 " +
      `opost -olcuc -ocrnl onlcr -onocr -onlret -ofill -ofdel ${NO_DELAYS} ` +
      "isig icanon iexten echo echoe echok -echonl -noflsh -xcase -tostop -echoprt echoctl echoke -flusho -extproc " +
      "intr ^c quit ^\\ erase ^? kill ^u eof ^d eol undef eol2 undef swtch undef start ^q stop ^s susp ^z " +
      "rprnt ^r werase ^w lnext ^v discard ^o min 1 time 0",
  };
}
