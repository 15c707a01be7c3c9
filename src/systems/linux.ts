import type { Behaviour } from "../termios/behaviour.ts";
import { OTHER_RATE } from "../termios/places.ts";
import { release4Local, systemVControl, systemVInput, systemVOutput } from "./system-v.ts";
import type { SystemTable } from "./table.ts";
import { CLASSIC_RATES } from "./table.ts";

function behaviour(): Behaviour {
  return {
    inputLimit: 4095, highWater: 3968, lowWater: 128,
    inert: ["xcase", "imaxbel", "ofill", "flusho", "pendin", "discard", "swtch"],
    extended: ["werase", "rprnt", "lnext", "eol2", "iuclc"],
    escapable: [],
    echoedPlain: [0x09],
    delays: [],
    family: "linux", letters: "latin1", mappedReturn: "unlessDropped", column: "asSent", overflow: "waits", lineErrors: "underInpck",
    stop: "blocksWriters", minimum: "sizeSuffices", newline: "keepsPair", noDelay: "fails",
    hangUp: "signalsLeader", lastClose: "kept", jobControl: "posix", oldInterface: "emulated",
  };
}

/** The kernel's generic numbering (x86, Arm, RISC-V), with the defaults of a new pty. */
export function linux(): SystemTable {
  return {
    title: "Linux",
    dialect: "gnu",
    bits: [
      { ...systemVInput(), imaxbel: 0x2000, iutf8: 0x4000 },
      systemVOutput(),
      { ...systemVControl(0), cmspar: 0x40000000, crtscts: 0x80000000 },
      { ...release4Local(), flusho: 0x1000, extproc: 0x10000 },
    ],
    slots: {
      intr: 0, quit: 1, erase: 2, kill: 3, eof: 4, time: 5, min: 6, swtch: 7, start: 8, stop: 9, susp: 10, eol: 11,
      rprnt: 12, discard: 13, werase: 14, lnext: 15, eol2: 16,
    },
    // The C library's count, which GNU's save string follows. The kernel keeps the first 19.
    slotCount: 32,
    disabled: 0,
    speedCodes: {
      rates: CLASSIC_RATES.concat([
        OTHER_RATE, 57600, 115200, 230400, 460800, 500000, 576000, 921600, 1000000, 1152000, 1500000, 2000000,
        2500000, 3000000, 3500000, 4000000,
      ]),
      outputExtension: 0x1000,
      inputExtension: 0x10000000,
      anyRate: true,
      inputFollows: false,
    },
    hasDiscipline: true,
    ties: { crtsxoff: "crtscts", echocrt: "echoe" },
    spellings: {},
    defaultWords: [0x500, 0x5, 0xbf, 0x8a3b],
    defaultSlots: [3, 0x1c, 0x7f, 0x15, 4, 0, 1, 0, 0x11, 0x13, 0x1a, 0, 0x12, 0xf, 0x17, 0x16],
    defaultSpeed: 38400,
    behaviour,
  };
}
