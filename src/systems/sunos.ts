import type { Behaviour } from "../termios/behaviour.ts";
import { release4Local, systemVBehaviour, systemVControl, systemVInput, systemVOutput } from "./system-v.ts";
import type { SystemTable } from "./table.ts";
import { CLASSIC_RATES } from "./table.ts";

function behaviour(): Behaviour {
  return {
    ...systemVBehaviour(),
    // The limit is _TTY_BUFSIZ of illumos. The manual gives no water marks.
    inputLimit: 2048, highWater: 1536, lowWater: 512,
    inert: [],
    extended: ["werase", "rprnt", "discard", "lnext", "tostop", "echoctl", "echoprt", "echoke", "flusho", "pendin"],
    family: "sunos", mappedReturn: "always", hangUp: "stopsForeground", jobControl: "underTostop", oldInterface: "emulated",
  };
}

/** illumos as of 2022, with the `ttymodes` that it ships as the defaults. */
export function sunos(): SystemTable {
  return {
    title: "SunOS",
    dialect: "sunos",
    bits: [
      { ...systemVInput(), imaxbel: 0x2000 },
      systemVOutput(),
      { ...systemVControl(0), loblk: 0x4000, cmspar: 0x100000, crtsxoff: 0x40000000, crtscts: 0x80000000 },
      { ...release4Local(), defecho: 0x1000, flusho: 0x2000 },
      { rtsxoff: 0x1, ctsxon: 0x2, dtrxoff: 0x4, mdmbuf: 0x8, isxoff: 0x10 },
      {
        xcibrg: 0, xctset: 0x1, xcrset: 0x2, rcibrg: 0, rctset: 0x8, rcrset: 0x10,
        tsetcoff: 0, tsetcrbrg: 0x40, tsetctbrg: 0x80, tsetctset: 0xc0, tsetcrset: 0x100,
        rsetcoff: 0, rsetcrbrg: 0x200, rsetctbrg: 0x400, rsetctset: 0x600, rsetcrset: 0x800,
      },
    ],
    slots: {
      intr: 0, quit: 1, erase: 2, kill: 3, eof: 4, min: 4, eol: 5, time: 5, eol2: 6, swtch: 7, start: 8, stop: 9,
      susp: 10, dsusp: 11, rprnt: 12, discard: 13, werase: 14, lnext: 15, status: 16, erase2: 17,
    },
    slotCount: 18,
    disabled: 0,
    speedCodes: {
      rates: CLASSIC_RATES.concat([
        57600, 76800, 115200, 153600, 230400, 307200, 460800, 921600, 1000000, 1152000, 1500000, 2000000, 2500000,
        3000000, 3500000, 4000000,
      ]),
      outputExtension: 0x200000,
      inputExtension: 0x400000,
      anyRate: false,
      inputFollows: true,
    },
    hasDiscipline: false,
    ties: { echocrt: "echoe" },
    spellings: { parext: "cmspar", cdxon: "mdmbuf" },
    defaultWords: [0x2502, 0x1805, 0xbd, 0x8a3b],
    defaultSlots: [3, 0x1c, 0x7f, 0x15, 4, 0, 0, 0, 0x11, 0x13, 0x1a, 0x19, 0x12, 0xf, 0x17, 0x16, 0x14, 8],
    defaultSpeed: 9600,
    behaviour,
  };
}
