import { sunos } from "./sunos.ts";
import type { SystemTable } from "./table.ts";
import { CLASSIC_RATES } from "./table.ts";

/** Only for reading. The numbers are those of the Rust libc crate. AIX's defaults are not known, so usual ones stand in. */
export function aix(): SystemTable {
  return {
    ...sunos(),
    title: "AIX",
    bits: [
      {
        ignbrk: 0x1, brkint: 0x2, ignpar: 0x4, parmrk: 0x8, inpck: 0x10, istrip: 0x20, inlcr: 0x40, igncr: 0x80,
        icrnl: 0x100, ixon: 0x200, ixoff: 0x400, iuclc: 0x800, ixany: 0x1000, imaxbel: 0x10000,
      },
      {
        opost: 0x1, olcuc: 0x2, onlcr: 0x4, ocrnl: 0x8, onocr: 0x10, onlret: 0x20, ofill: 0x40, ofdel: 0x80,
        cr0: 0, cr1: 0x100, cr2: 0x200, cr3: 0x300, tab0: 0, tab1: 0x400, tab2: 0x800, tab3: 0xc00, bs0: 0, bs1: 0x1000,
        ff0: 0, ff1: 0x2000, nl0: 0, nl1: 0x4000, vt0: 0, vt1: 0x8000, onoeot: 0x80000,
      },
      {
        cs5: 0, cs6: 0x10, cs7: 0x20, cs8: 0x30, cstopb: 0x40, cread: 0x80, parenb: 0x100, parodd: 0x200, hupcl: 0x400,
        clocal: 0x800, cmspar: 0x100000,
      },
      {
        isig: 0x1, icanon: 0x2, xcase: 0x4, echo: 0x8, echoe: 0x10, echok: 0x20, echonl: 0x40, noflsh: 0x80,
        tostop: 0x10000, echoctl: 0x20000, echoprt: 0x40000, echoke: 0x80000, flusho: 0x100000, iexten: 0x200000,
        altwerase: 0x400000, pendin: 0x20000000,
      },
    ],
    slots: {
      intr: 0, quit: 1, erase: 2, kill: 3, eof: 4, min: 4, eol: 5, time: 5, eol2: 6, start: 7, stop: 8, susp: 9,
      dsusp: 10, rprnt: 11, discard: 12, werase: 13, lnext: 14,
    },
    slotCount: 16,
    disabled: 0xff,
    // Its input speed's code is read with its save string.
    speedCodes: { rates: CLASSIC_RATES, outputExtension: 0, inputExtension: 0, anyRate: false, inputFollows: false },
    defaultWords: [0x10302, 0xc05, 0xbd, 0x2a003b],
    defaultSlots: [3, 0x1c, 0x7f, 0x15, 4, 0xff, 0xff, 0x11, 0x13, 0x1a, 0x19, 0x12, 0xf, 0x17, 0x16],
  };
}
