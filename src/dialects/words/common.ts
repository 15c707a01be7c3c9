/** Combinations that mean the same in every dialect that has them. */
export function posixWords(): Record<string, string> {
  return {
    "[-]hup": "hupcl",
    cols: "columns",
    evenp: "parenb -parodd cs7",
    "-evenp": "-parenb cs8",
    parity: "evenp",
    "-parity": "-evenp",
    oddp: "parenb parodd cs7",
    "-oddp": "-parenb cs8",
    nl: "-icrnl -onlcr",
    "-nl": "icrnl -inlcr -igncr onlcr -ocrnl -onlret",
    tabs: "tab0",
    "-tabs": "tab3",
  };
}

export function upperCaseWords(): Record<string, string> {
  return { "[-]lcase": "xcase iuclc olcuc", "[-]LCASE": "xcase iuclc olcuc" };
}

/** Aliases that GNU took from Berkeley. */
export function berkeleyAliases(): Record<string, string> {
  return {
    "[-]crtscts": "crtscts ?crtsxoff",
    "[-]tandem": "ixoff",
    "[-]crterase": "echoe ?echocrt",
    "[-]crtkill": "echoke",
    "[-]ctlecho": "echoctl",
    "[-]prterase": "echoprt",
    "[-]decctlq": "-ixany",
    flush: "discard",
  };
}

export const NO_DELAYS = "nl0 cr0 tab0 bs0 vt0 ff0";

/** The words of System V. In a multibyte locale its resets keep the eighth bit. */
export function systemVWords(multibyteLocale: boolean): Record<string, string> {
  const framing = multibyteLocale ? "cs8 -parenb -istrip" : "cs7 parenb istrip";
  return {
    ...posixWords(),
    ...upperCaseWords(),
    "-oddp": "-parenb -parodd cs8",
    raw: "iflag=0 -opost cs8 -parenb -isig -icanon -xcase min 1 time 0",
    cooked: `brkint ignpar icrnl ixon opost ${framing} isig icanon eof ^d eol undef`,
    "-raw": "cooked",
    tty33: `${NO_DELAYS} cr1`,
    tn300: `${NO_DELAYS} cr1`,
    ti700: `${NO_DELAYS} cr2`,
    vt05: `${NO_DELAYS} nl1`,
    tek: `${NO_DELAYS} ff1`,
    tty37: `${NO_DELAYS} nl1 cr2 tab1 vt1 ff1`,
    sane:
      `brkint ignpar icrnl ixon -ignbrk -parmrk -inpck -inlcr -igncr -iuclc -ixoff -ixany ` +
      `opost onlcr -olcuc -ocrnl -onocr -onlret -ofill -ofdel ${NO_DELAYS} ${framing} cread -parodd -clocal ` +
      "isig icanon echo echok -xcase -echonl -noflsh -tostop -echoprt quit ^\\ eof ^d",
  };
}
