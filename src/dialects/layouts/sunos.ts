// What SunOS's reports list, in order. ../layout.ts explains the signs.
import type { CharName } from "../../termios/names.generated.ts";
import { at } from "../../termios/names.generated.ts";
import type { Item } from "../layout.ts";
import { always } from "../layout.ts";

export function sunosCharacterRows(): CharName[][] {
  return [
    ["intr", "quit", "erase", "erase2", "kill"],
    ["eof", "eol", "eol2", "swtch"],
    ["start", "stop", "susp", "dsusp"],
    ["rprnt", "discard", "werase", "lnext"],
    ["status"],
  ];
}

export function sunosModeRows(): Item[][] {
  return [
    [
    at.parenb, at.parodd, at.csize, at.cstopb, at.hupcl, at.cread, at.clocal, at.loblk, at.crtscts, at.crtsxoff,
    at.parext,
  ],
    [
    at.ignbrk, at.brkint, at.ignpar, at.parmrk, at.inpck, at.istrip, at.inlcr, at.igncr, at.icrnl, at.iuclc,
  ],
    [at.ixon, at.ixany, at.ixoff, at.imaxbel],
    [at.isig, at.icanon, at.xcase, at.echo, at.echoe, at.echok, at.echonl, at.noflsh],
    [at.tostop, at.echoctl, at.echoprt, at.echoke, at.defecho, at.flusho, at.pendin, at.iexten],
  ];
}

export function sunosOutput(): Item[] {
  return [at.opost, at.olcuc, at.onlcr, at.ocrnl, at.onocr, at.onlret, at.ofill, at.ofdel];
}

export function delays(): Item[] {
  return [at.crdly, at.nldly, at.tabdly, at.bsdly, at.vtdly, at.ffdly];
}

export function termiox(): Item[] {
  return [
    -at.rtsxoff, -at.ctsxon, -at.dtrxoff, -at.cdxon, -at.isxoff, always(at.xmtclk), always(at.rcvclk),
    always(at.tsetclk), always(at.rsetclk),
  ];
}

export function briefLocal(): Item[] {
  return [
    at.isig, at.icanon, -at.xcase, always(at.echo), always(at.echoe), always(at.echok), -at.echonl, -at.noflsh,
    -at.tostop, -at.echoctl, -at.echoprt, -at.echoke, -at.defecho, -at.flusho, -at.pendin, -at.iexten,
  ];
}
