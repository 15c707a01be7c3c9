import { berkeleyAliases, posixWords } from "./common.ts";

/** Words of 4.3BSD that today's BSDs have dropped, with the meaning that 4.4BSD gave their bits. */
function oldBerkeleyWords(): Record<string, string> {
  return {
    "[-]crmod": "icrnl onlcr",
    "[-]lcase": "xcase iuclc olcuc",
    even: "parenb -parodd cs7 inpck",
    odd: "parenb parodd cs7 inpck",
    anyp: "parenb cs7 -inpck",
    "-even": "-parenb cs8 -inpck",
    "-odd": "-even",
    "-anyp": "-even",
    xtabs: "tab3",
    "-xtabs": "tab0",
    "[-]nohang": "-hupcl ?nohang",
    "[-]crtera": "echoe ?echocrt",
    "[-]crtkil": "echoke",
    "[-]ctlech": "echoctl",
    "[-]prtera": "echoprt",
    "[-]decctq": "-ixany",
  };
}

export function freebsdWords(): Record<string, string> {
  return {
    ...posixWords(),
    ...berkeleyAliases(),
    ...oldBerkeleyWords(),
    "[-]ctsflow": "crtscts",
    "[-]flow": "ixon",
    "[-]crtbs": "echoe",
    "[-]litout": "-opost",
    "[-]kerninfo": "-nokerninfo",
    oxtabs: "tab3",
    "-oxtabs": "tab0",
    brk: "eol",
    reprint: "rprnt",
    pass8: "-parenb -parodd cs8",
    "-pass8": "evenp",
    "-evenp": "pass8",
    "-oddp": "pass8",
    crt: "echoe echoke echoctl -echok -echoprt",
    "-crt": "echok -echoe -echoke -echoctl",
    newcrt: "crt",
    "-newcrt": "-crt",
    dec: "erase ^? kill ^u intr ^c echoe echoke echoctl -echoprt -ixany",
    ek: "erase ^? ?erase2 ^h kill ^u",
    "-nl": "icrnl -inlcr -igncr onlcr",
    cbreak: "brkint ixon imaxbel opost isig iexten -icanon",
    raw:
      "ignbrk -brkint -ignpar -parmrk -inpck -istrip -inlcr -igncr -icrnl -ixon -ixoff -imaxbel -opost " +
      "-echo -echoe -echok -echonl -icanon -isig -iexten -noflsh -tostop -pendin -parenb cs8 cread min 1 time 0",
    sane: "iflag=default oflag=default cflag=default,clocal lflag=default,echok,echoprt,altwerase,tostop,noflsh oldflag=default",
    cooked: "sane",
    "-raw": "sane",
    "-cbreak": "sane",
    tty: "line 0",
    new: "line 0",
    old: "line 0",
  };
}

export function macosWords(): Record<string, string> {
  // On macOS oxtabs is one bit of the tab field, and leaves the other two alone.
  return { ...freebsdWords(), oxtabs: "oflag+4", "-oxtabs": "oflag-4", ek: "erase ^? kill ^u" };
}
