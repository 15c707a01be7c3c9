// What BSD's reports list, in order. ../layout.ts explains the signs.

import { at } from "../../termios/names.generated.ts";
import type { Item } from "../layout.ts";

export function lflags(): Item[] {
  return [
    at.icanon, at.isig, at.iexten, at.echo, -at.echoe, -at.echok, -at.echoke, -at.echonl, -at.echoctl, -at.echoprt,
    -at.altwerase, -at.noflsh, -at.tostop, -at.flusho, -at.pendin, -at.nokerninfo, -at.extproc,
  ];
}

export function iflagsStart(): Item[] {
  return [-at.istrip, at.icrnl, -at.inlcr, -at.igncr, at.ixon, -at.ixoff, at.ixany, at.imaxbel];
}

export function iflagsEnd(): Item[] {
  return [-at.ignbrk, at.brkint, -at.inpck, -at.ignpar, -at.parmrk];
}

export function oldflags(): Item[] {
  return [
    at.echocrt, -at.tilde, -at.nohang, -at.par0, -at.par1, -at.cstopb110, -at.iuclc, -at.olcuc, -at.xcase, at.nldly,
    at.crdly, at.bsdly, at.vtdly, at.ffdly,
  ];
}
