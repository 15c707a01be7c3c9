// What HP-UX's reports list, in order. ../layout.ts explains the signs.
import type { CharName } from "../../termios/names.generated.ts";
import { at } from "../../termios/names.generated.ts";
import type { Item } from "../layout.ts";
import { always } from "../layout.ts";

export function hpuxCharacterRows(): CharName[][] {
  return [
    ["intr", "quit", "erase", "kill"],
    ["eof", "eol", "eol2", "swtch"],
    ["stop", "start", "susp", "dsusp"],
    ["werase", "lnext"],
  ];
}

/** The signs are the baseline of our own brief report: an ordinary cooked line. */
export function hpuxModeRows(): Item[][] {
  return [
    [
    always(at.parenb), -at.parodd, always(at.csize), -at.cstopb, -at.hupcl, at.cread, -at.clocal, -at.loblk, -at.crts,
  ],
    [
    -at.ignbrk, at.brkint, -at.ignpar, -at.parmrk, -at.inpck, -at.istrip, -at.inlcr, -at.igncr, at.icrnl, -at.iuclc,
  ],
    [at.ixon, -at.ixany, -at.ixoff, -at.imaxbel, -at.rtsxoff, -at.ctsxon, -at.ienqak],
    [at.isig, at.icanon, -at.iexten, -at.xcase, at.echo, -at.echoe, at.echok, -at.echonl, -at.noflsh],
    [-at.echoctl, -at.echoprt, -at.echoke, -at.flusho, -at.pendin],
  ];
}

export function hpuxOutput(): Item[] {
  return [at.opost, -at.olcuc, at.onlcr, -at.ocrnl, -at.onocr, -at.onlret, -at.ofill, -at.ofdel, -at.tostop];
}
