// What GNU's reports list, in order. ../layout.ts explains the signs.

import { at } from "../../termios/names.generated.ts";
import type { Item } from "../layout.ts";

export function characters(): number[] {
  return [
    at.intr, at.quit, at.erase, at.kill, at.eof, at.eol, at.eol2, at.swtch, at.start, at.stop, at.susp, at.rprnt,
    at.werase, at.lnext, at.discard,
  ];
}

export function control(): Item[] {
  return [at.parenb, at.parodd, at.cmspar, at.csize, at.hupcl, at.cstopb, at.cread, at.clocal, at.crtscts];
}

export function input(): Item[] {
  return [
    at.ignbrk, at.brkint, at.ignpar, at.parmrk, at.inpck, at.istrip, at.inlcr, at.igncr, at.icrnl, at.ixon, at.ixoff,
    at.iuclc, at.ixany, at.imaxbel, at.iutf8,
  ];
}

export function briefInput(): Item[] {
  return [
    -at.ignbrk, at.brkint, -at.inlcr, -at.igncr, at.icrnl, -at.ixoff, -at.iuclc, -at.ixany, at.imaxbel, -at.iutf8,
  ];
}

export function output(): Item[] {
  return [
    at.opost, -at.olcuc, -at.ocrnl, at.onlcr, -at.onocr, -at.onlret, -at.ofill, -at.ofdel, at.nldly, at.crdly,
    at.tabdly, at.bsdly, at.vtdly, at.ffdly,
  ];
}

export function local(): Item[] {
  return [
    at.isig, at.icanon, at.iexten, at.echo, at.echoe, at.echok, -at.echonl, -at.noflsh, -at.xcase, -at.tostop,
    -at.echoprt, at.echoctl, at.echoke, -at.flusho, -at.extproc,
  ];
}
