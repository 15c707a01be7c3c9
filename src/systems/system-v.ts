// The numbering that Linux, SunOS and HP-UX all inherit from System V.

import type { Behaviour } from "../termios/behaviour.ts";
import { type Delay, delay, FILL_THE_TIME } from "../termios/behaviour.ts";
import type { Bits } from "./table.ts";

export function systemVInput(): Bits {
  return {
    ignbrk: 0x1, brkint: 0x2, ignpar: 0x4, parmrk: 0x8, inpck: 0x10, istrip: 0x20, inlcr: 0x40, igncr: 0x80,
    icrnl: 0x100, iuclc: 0x200, ixon: 0x400, ixany: 0x800, ixoff: 0x1000,
  };
}

export function systemVOutput(): Bits {
  return {
    opost: 0x1, olcuc: 0x2, onlcr: 0x4, ocrnl: 0x8, onocr: 0x10, onlret: 0x20, ofill: 0x40, ofdel: 0x80,
    nl0: 0, nl1: 0x100, cr0: 0, cr1: 0x200, cr2: 0x400, cr3: 0x600, tab0: 0, tab1: 0x800, tab2: 0x1000, tab3: 0x1800,
    bs0: 0, bs1: 0x2000, vt0: 0, vt1: 0x4000, ff0: 0, ff1: 0x8000,
  };
}

/** HP-UX has these one bit higher, to make room for its longer speed code. */
export function systemVControl(shift: number): Bits {
  return {
    cs5: 0, cs6: 0x10 << shift, cs7: 0x20 << shift, cs8: 0x30 << shift, cstopb: 0x40 << shift, cread: 0x80 << shift,
    parenb: 0x100 << shift, parodd: 0x200 << shift, hupcl: 0x400 << shift, clocal: 0x800 << shift,
  };
}

export function systemVLocal(): Bits {
  return { isig: 0x1, icanon: 0x2, xcase: 0x4, echo: 0x8, echoe: 0x10, echok: 0x20, echonl: 0x40, noflsh: 0x80 };
}

/** The Berkeley local modes as Release 4 numbered them. HP-UX has its own numbers. */
export function release4Local(): Bits {
  return {
    ...systemVLocal(),
    tostop: 0x100, echoctl: 0x200, echoprt: 0x400, echoke: 0x800, pendin: 0x4000, iexten: 0x8000,
  };
}

/** The manuals give no figure for the delays that depend on the column; 2 ms a column is ours. */
function systemVDelays(): Delay[] {
  return [
    delay("nl1", 100, 0, 2), delay("cr1", 0, 2, 2), delay("cr2", 100, 0, 4), delay("cr3", 150, 0, FILL_THE_TIME),
    delay("tab1", 0, 2, 2), delay("tab2", 100, 0, 2), delay("bs1", 50, 0, 1),
    delay("vt1", 2000, 0, FILL_THE_TIME), delay("ff1", 2000, 0, FILL_THE_TIME),
  ];
}

/** What the manuals of SunOS and HP-UX say alike. */
export function systemVBehaviour() {
  return {
    escapable: ["erase", "kill", "eof"],
    echoedPlain: [0x08, 0x09, 0x0a, 0x0d, "start", "stop"],
    delays: systemVDelays(),
    letters: "ascii", column: "asSent", overflow: "flushes", lineErrors: "marked",
    stop: "holdsQueue",
    minimum: "waitsForMin", newline: "underOnocr", noDelay: "readsZero", lastClose: "reset",
  } satisfies Partial<Behaviour>;
}
