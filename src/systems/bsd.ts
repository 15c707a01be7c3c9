import { type Behaviour, delay, FILL_THE_TIME } from "../termios/behaviour.ts";
import type { ChoiceWord } from "../termios/names.generated.ts";
import type { Bits, SystemTable } from "./table.ts";

// The systems that descend from 4.4BSD, each stated as its additions to the common numbering.

function input(): Bits {
  return {
    ignbrk: 0x1, brkint: 0x2, ignpar: 0x4, parmrk: 0x8, inpck: 0x10, istrip: 0x20, inlcr: 0x40, igncr: 0x80,
    icrnl: 0x100, ixon: 0x200, ixoff: 0x400, ixany: 0x800, imaxbel: 0x2000,
  };
}

function output(): Bits {
  return { opost: 0x1, onlcr: 0x2, tab0: 0, tab3: 0x4, onoeot: 0x8, ocrnl: 0x10, onocr: 0x20, onlret: 0x40 };
}

function outputWithDelays(): Bits {
  return {
    ...output(),
    ofill: 0x80, nl0: 0, nl1: 0x100, nl2: 0x200, nl3: 0x300, tab1: 0x400, tab2: 0x800,
    cr0: 0, cr1: 0x1000, cr2: 0x2000, cr3: 0x3000, ff0: 0, ff1: 0x4000, bs0: 0, bs1: 0x8000, vt0: 0, vt1: 0x10000,
    ofdel: 0x20000,
  };
}

function control(): Bits {
  return {
    cignore: 0x1, cs5: 0, cs6: 0x100, cs7: 0x200, cs8: 0x300, cstopb: 0x400, cread: 0x800, parenb: 0x1000,
    parodd: 0x2000, hupcl: 0x4000, clocal: 0x8000, crtscts: 0x10000, mdmbuf: 0x100000,
  };
}

function controlWithFlow(): Bits {
  return { ...control(), crtsxoff: 0x20000, dtrxoff: 0x40000, dsrflow: 0x80000 };
}

function local(): Bits {
  return {
    echoke: 0x1, echoe: 0x2, echok: 0x4, echo: 0x8, echonl: 0x10, echoprt: 0x20, echoctl: 0x40, isig: 0x80,
    icanon: 0x100, altwerase: 0x200, iexten: 0x400, extproc: 0x800, tostop: 0x400000, flusho: 0x800000,
    nokerninfo: 0x2000000, pendin: 0x20000000, noflsh: 0x80000000,
  };
}

function defaultSlots(erase: number, slot7: number, slot19: number): number[] {
  return [4, 0xff, 0xff, erase, 0x17, 0x15, 0x12, slot7, 3, 0x1c, 0x1a, 0x19, 0x11, 0x13, 0x16, 0xf, 1, 0, 0x14, slot19];
}

/** As XNU's tty.c has it. */
function behaviour(): Behaviour {
  return {
    // The limit is MAX_INPUT. The water marks are ours.
    inputLimit: 1024, highWater: 768, lowWater: 256,
    inert: ["ofill"],
    extended: ["werase", "rprnt", "lnext", "discard", "dsusp", "status", "eol2"],
    escapable: [],
    echoedPlain: [0x09, 0x0a],
    delays: [],
    family: "macos", letters: "ascii", mappedReturn: "always", column: "everyByte", overflow: "drops", lineErrors: "marked",
    stop: "holdsQueue", minimum: "waitsEachTime", newline: "returnsCarriage", noDelay: "fails",
    hangUp: "untilClocal", lastClose: "reset", jobControl: "byRequest", oldInterface: "emulated",
  };
}

/** As FreeBSD's tty_ttydisc.c has it. */
function freebsdBehaviour(): Behaviour {
  return {
    ...behaviour(),
    inert: ["dsusp", "eol2", "echoprt", "pendin"],
    echoedPlain: [0x08, 0x09, 0x0a, 0x0d],
    family: "freebsd", mappedReturn: "stillReturns", lineErrors: "passed",
    minimum: "sizeSuffices", newline: "keepsPair", hangUp: "signalsLeader",
  };
}

/** As the Berkeley and AIX manuals have it. They give neither a limit nor water marks. */
function oldBehaviour(): Behaviour {
  const timed = (word: ChoiceWord, milliseconds: number, perColumn: number) => delay(word, milliseconds, perColumn, FILL_THE_TIME);
  return {
    ...behaviour(),
    inert: [],
    extended: ["lnext", "discard", "status", "par0", "par1"],
    escapable: ["erase", "kill"],
    // cr3 pads a line to nine characters at 9600 baud: about a millisecond for each that is missing.
    delays: [
      timed("nl1", 0, 2), timed("nl2", 100, 0), timed("cr1", 80, 0), timed("cr2", 160, 0), timed("cr3", 9.375, -9.375 / 9),
      timed("tab1", 0, 2), timed("tab2", 100, 0), timed("vt1", 2000, 0), timed("ff1", 2000, 0),
    ],
    family: "bsd43", mappedReturn: "unlessDropped", column: "asSent", overflow: "flushesBothIfRaw", lineErrors: "breakUnmarked",
    minimum: "waitsForMin",
    newline: "underOnocr", hangUp: "signalsLeader", lastClose: "kept", jobControl: "posix", oldInterface: "native",
  };
}

export function macos(): SystemTable {
  return {
    title: "macOS",
    dialect: "macos",
    bits: [{ ...input(), iutf8: 0x4000 }, outputWithDelays(), controlWithFlow(), local()],
    slots: {
      eof: 0, eol: 1, eol2: 2, erase: 3, werase: 4, kill: 5, rprnt: 6, intr: 8, quit: 9, susp: 10, dsusp: 11,
      start: 12, stop: 13, lnext: 14, discard: 15, min: 16, time: 17, status: 18,
    },
    slotCount: 20,
    disabled: 0xff,
    hasDiscipline: false,
    ties: { echocrt: "echoe" },
    spellings: { rtsflow: "crtsxoff", dtrflow: "dtrxoff" },
    defaultWords: [0x2b02, 0x3, 0x4b00, 0x5cb],
    defaultSlots: defaultSlots(0x7f, 0xff, 0xff),
    defaultSpeed: 9600,
    behaviour,
  };
}

export function freebsd(): SystemTable {
  const base = macos();
  return {
    ...base,
    title: "FreeBSD",
    dialect: "bsd",
    bits: [base.bits[0], output(), { ...controlWithFlow(), nortsdtr: 0x200000 }, local()],
    slots: { ...base.slots, erase2: 7 },
    spellings: { ...base.spellings, rtsdtr: "-nortsdtr" },
    defaultWords: [0x6b02, 0x3, 0x4b00, 0x5cb],
    defaultSlots: defaultSlots(0x7f, 8, 0xff),
    behaviour: freebsdBehaviour,
  };
}

/** The old Berkeley driver behind termios. The fifth word, and the slot of quote, are our own numbering. */
export function bsd43(): SystemTable {
  const base = macos();
  const old: Bits = {
    echocrt: 0x1, tilde: 0x2, nohang: 0x4, par0: 0x8, par1: 0x10, cstopb110: 0x20, iuclc: 0x40, olcuc: 0x80,
    xcase: 0x100,
  };
  return {
    ...base,
    title: "4.3BSD",
    dialect: "bsd",
    bits: [input(), outputWithDelays(), controlWithFlow(), local(), {}, {}, old],
    slots: { ...base.slots, quote: 19 },
    ties: {},
    behaviour: oldBehaviour,
    defaultWords: [0x2b02, 0x3, 0x4b00, 0x5cb, 0, 0, 0x1],
    defaultSlots: defaultSlots(8, 0xff, 0x5c),
  };
}

/** Only for reading NetBSD's reports and save strings. Its own defaults are not known; macOS's stand in. */
export function netbsd(): SystemTable {
  const base = macos();
  return {
    ...base,
    title: "NetBSD",
    dialect: "bsd",
    bits: [input(), output(), { ...control(), cdtrcts: 0x20000 }, local()],
    ties: { ...base.ties, crtsxoff: "crtscts" },
  };
}

/** Only for reading, as with NetBSD. */
export function openbsd(): SystemTable {
  return {
    ...netbsd(),
    title: "OpenBSD",
    bits: [
      { ...input(), iuclc: 0x1000 },
      { ...output(), olcuc: 0x20, onocr: 0x40, onlret: 0x80 },
      control(),
      { ...local(), xcase: 0x1000000 },
    ],
  };
}
