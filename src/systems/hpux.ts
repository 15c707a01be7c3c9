import type { Behaviour } from "../termios/behaviour.ts";
import { OTHER_RATE } from "../termios/places.ts";
import { systemVBehaviour, systemVControl, systemVInput, systemVLocal, systemVOutput } from "./system-v.ts";
import type { SystemTable } from "./table.ts";

const UNASSIGNED_CODES = 9;

function behaviour(): Behaviour {
  return {
    ...systemVBehaviour(),
    inputLimit: 512, highWater: 180, lowWater: 60,
    inert: ["swtch"],
    extended: ["werase", "lnext", "echoctl", "echoprt", "echoke", "flusho", "pendin"],
    family: "hpux", mappedReturn: "unlessDropped", hangUp: "signalsSession", jobControl: "byUser", oldInterface: "jobControlOnly",
  };
}

/**
 * HP-UX, with the defaults of a newly opened port. Not confirmed: the bits of imaxbel, crts and the
 * local modes above noflsh, slots 8 to 10, and the codes of 57600 and 115200. They show only in our own save string.
 */
export function hpux(): SystemTable {
  const rates = [0, 50, 75, 110, 134, 150, 200, 300, 600, 900, 1200, 1800, 2400, 3600, 4800, 7200, 9600, 19200, 38400, 57600, 115200];
  return {
    title: "HP-UX",
    dialect: "hpux",
    bits: [
      { ...systemVInput(), ienqak: 0x2000, imaxbel: 0x4000 },
      systemVOutput(),
      { ...systemVControl(1), loblk: 0x2000, crts: 0x4000 },
      {
        ...systemVLocal(),
        echoctl: 0x100, echoprt: 0x200, echoke: 0x400, flusho: 0x800, pendin: 0x1000, tostop: 0x2000, iexten: 0x4000,
      },
      { crtsxoff: 0x1, crtscts: 0x2 },
    ],
    slots: {
      intr: 0, quit: 1, erase: 2, kill: 3, eof: 4, eol: 5, eol2: 6, swtch: 7, werase: 8, lnext: 9, dsusp: 10, min: 11,
      time: 12, susp: 13, start: 14, stop: 15,
    },
    slotCount: 16,
    disabled: 0xff,
    speedCodes: {
      // The last two codes are exta and extb.
      rates: rates.concat(new Array<number>(UNASSIGNED_CODES).fill(OTHER_RATE), [19200, 38400]),
      outputExtension: 0x10,
      inputExtension: 0,
      anyRate: false,
      inputFollows: false,
    },
    hasDiscipline: true,
    ties: { echocrt: "echoe" },
    // HP-UX has hardware flow control only through termiox, so these are its one name for each direction.
    spellings: { rtsxoff: "crtsxoff", ctsxon: "crtscts" },
    defaultWords: [0, 0, 0x967, 0],
    defaultSlots: [0x7f, 0x1c, 0x23, 0x40, 4, 0, 0xff, 0, 0xff, 0xff, 0xff, 4, 0, 0xff, 0x11, 0x13],
    defaultSpeed: 300,
    behaviour,
  };
}
