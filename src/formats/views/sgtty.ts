// The old Berkeley structures as views of a state, by the rules of 4.4BSD's compatibility layer.

import { CLASSIC_RATES } from "../../systems/table.ts";
import { behaviourOf } from "../../systems/tables.ts";
import type { Behaviour } from "../../termios/behaviour.ts";
import type { CharName, ChoiceName, FlagName } from "../../termios/names.generated.ts";
import { DISABLED } from "../../termios/notation.ts";
import { settingTable } from "../../termios/setting-table.ts";
import { speedNames } from "../../termios/speeds.ts";
import { get, isEclipsed, isOn, set } from "../../termios/state.ts";
import { sharesSlots } from "../../termios/system.ts";
import type { Termios } from "../../termios/termios.ts";
import { usualValue } from "../../termios/translate.ts";
import { LOCAL_MODES, SGTTY_FLAGS } from "./constants.ts";
import type { Remembered } from "./remembered.ts";
import { recalled } from "./remembered.ts";
import { checked, invalid } from "./termios.ts";

/** Speeds are codes from 0 to 15. In all these structures a disabled character is 255, and -1 is taken for it. */
export interface Sgttyb {
  /** The input speed's code, such as B9600. */
  ispeed: number;
  /** The output speed's code. */
  ospeed: number;
  /** Erases a character. */
  erase: number;
  /** Erases the line. */
  kill: number;
  /** RAW, CBREAK, ECHO, CRMOD and the like. */
  flags: number;
}

export type Tchars = {
  /** Interrupts. */
  intrc: number;
  /** Quits. */
  quitc: number;
  /** Resumes output. */
  startc: number;
  /** Stops output. */
  stopc: number;
  /** Ends the input. */
  eofc: number;
  /** Ends a line, as newline does. */
  brkc: number;
};

export type Ltchars = {
  /** Suspends the job. */
  suspc: number;
  /** Suspends the job when it reads this. */
  dsuspc: number;
  /** Shows the line again. */
  rprntc: number;
  /** Discards output. */
  flushc: number;
  /** Erases a word. */
  werasc: number;
  /** Takes the next character literally. */
  lnextc: number;
};

const { TANDEM, CBREAK, LCASE, ECHO, CRMOD, RAW, ODDP, EVENP, XTABS } = SGTTY_FLAGS;
/** Each delay's lowest bit and mask. Form feed and vertical tab share one. */
const DELAYS: [ChoiceName, number, number][] = [
  ["nldly", 8, 3],
  ["tabdly", 10, 3],
  ["crdly", 12, 3],
  ["vtdly", 14, 1],
  ["ffdly", 14, 1],
  ["bsdly", 15, 1],
];
const { LCRTBS, LCRTERA, LTILDE, LLITOUT, LTOSTOP, LNOHANG, LPASS8, LCTLECH, LDECCTQ } = LOCAL_MODES;
const NAMESAKES: [FlagName, number][] = [
  ["echoprt", LOCAL_MODES.LPRTERA],
  ["mdmbuf", LOCAL_MODES.LMDMBUF],
  ["tostop", LTOSTOP],
  ["flusho", LOCAL_MODES.LFLUSHO],
  ["echoke", LOCAL_MODES.LCRTKIL],
  ["echoctl", LCTLECH],
  ["pendin", LOCAL_MODES.LPENDIN],
  ["noflsh", LOCAL_MODES.LNOFLSH],
];

const TCHARS: Record<keyof Tchars, CharName> = {
  intrc: "intr",
  quitc: "quit",
  startc: "start",
  stopc: "stop",
  eofc: "eof",
  brkc: "eol",
};
const LTCHARS: Record<keyof Ltchars, CharName> = {
  suspc: "susp",
  dsuspc: "dsusp",
  rprntc: "rprnt",
  flushc: "discard",
  werasc: "werase",
  lnextc: "lnext",
};
const RESERVED_ON_HPUX = ["rprntc", "flushc", "werasc", "lnextc"] as const;

function styleOf(state: Termios): Behaviour["oldInterface"] {
  return behaviourOf(state.system).oldInterface;
}

function turn(state: Termios, names: FlagName[], on: boolean | number): void {
  for (const name of names) set(state, name, on ? 1 : 0);
}

function bitIf(condition: boolean, bit: number): number {
  return condition ? bit : 0;
}

function readCharacter(state: Termios, name: CharName, remembered: Remembered): number {
  const kept = name === "eof" || name === "eol" ? remembered[name] : undefined;
  return (isEclipsed(state, name) ? (kept ?? usualValue(name)) : get(state, name)) & 0xff;
}

function writeCharacter(state: Termios, name: CharName, value: number, remembered: Remembered): void {
  const character = value === -1 || value === 0xff ? DISABLED : checked(value, 0xff, name);
  if ((name === "eof" || name === "eol") && isEclipsed(state, name)) remembered[name] = character;
  else set(state, name, character);
}

function writeFraming(state: Termios, eightBits: boolean): void {
  set(state, "csize", eightBits ? 3 : 2);
  turn(state, ["parenb"], !eightBits);
}

function derivedFlags(state: Termios): number {
  const on = (name: FlagName): boolean => isOn(state, name);
  let flags =
    bitIf(on("ixoff"), TANDEM) |
    bitIf(on("echo"), ECHO) |
    bitIf(on("icrnl") || on("onlcr"), CRMOD) |
    bitIf(get(state, "tabdly") === 3, XTABS);
  if (on("parenb") && !on("par0")) flags |= on("inpck") ? (on("parodd") ? ODDP : EVENP) : ODDP | EVENP;
  if (!on("icanon")) flags |= (["ixon", "isig", "iexten", "parenb"] as const).some(on) ? CBREAK : RAW;
  if (styleOf(state) === "native") {
    flags |= bitIf(on("iuclc"), LCASE);
    for (const [name, shift] of DELAYS) flags |= get(state, name) << shift;
  }
  return flags;
}

/** termios cannot tell RAW, LLITOUT and LPASS8 apart, so the last two count only as they were written. */
function derivedLocal(state: Termios, written: number): number {
  const on = (name: FlagName): boolean => isOn(state, name);
  if (styleOf(state) === "jobControlOnly") return bitIf(on("tostop"), LTOSTOP);
  let word = bitIf(on("echoe") && on("echocrt"), LCRTERA) | bitIf(!on("ixany"), LDECCTQ) | bitIf(on("tilde"), LTILDE);
  for (const [name, bit] of NAMESAKES) word |= bitIf(on(name), bit);
  if (!on("parenb")) word |= written & (LPASS8 | bitIf(!on("opost"), LLITOUT));
  if (styleOf(state) === "native") return word | bitIf(on("echoe"), LCRTBS) | bitIf(on("nohang"), LNOHANG);
  return word | bitIf(on("echoe") || on("echoke"), LCRTBS) | bitIf(!on("hupcl"), LNOHANG);
}

function readFlags(state: Termios, remembered: Remembered): number {
  return recalled(remembered.flags, derivedFlags(state));
}

export function readLocalModes(state: Termios, remembered: Remembered): number {
  return recalled(remembered.local, derivedLocal(state, remembered.local?.written ?? 0));
}

function remember(state: Termios, flags: number, local: number, remembered: Remembered): void {
  remembered.flags = { written: flags, derived: derivedFlags(state) };
  remembered.local = { written: local, derived: derivedLocal(state, local) };
}

export function readSgttyb(state: Termios, remembered: Remembered): Sgttyb {
  const code = (rate: number): number => (CLASSIC_RATES.includes(rate) ? CLASSIC_RATES.indexOf(rate) : 15);
  return {
    ispeed: code(state.ispeed),
    ospeed: code(state.ospeed),
    erase: readCharacter(state, "erase", remembered),
    kill: readCharacter(state, "kill", remembered),
    flags: readFlags(state, remembered),
  };
}

/** The old interface knows nothing of MIN and TIME: one key wakes a reader. */
function writeCanonical(state: Termios, canonical: boolean, remembered: Remembered): void {
  const ends = (["eof", "eol"] as const).map((name) => [name, readCharacter(state, name, remembered)] as const);
  turn(state, ["icanon"], canonical);
  if (!canonical) for (const name of ["min", "time"] as const) set(state, name, usualValue(name));
  if (sharesSlots(state.system)) for (const [name, value] of ends) writeCharacter(state, name, value, remembered);
}

export function writeSgttyb(state: Termios, structure: Sgttyb, remembered: Remembered): void {
  const flags = checked(structure.flags, 0xffff, "flags");
  const before = readSgttyb(state, remembered);
  const local = readLocalModes(state, remembered);
  const speeds = speedNames().map((name) => [name, checked(structure[name], 0xffffffff, name)] as const);
  // A speed without a code reads as 15, and writing that back should not slow the line down.
  // AIX's manual has B0 hang up as the input speed too.
  const hangsUp = styleOf(state) === "native" && structure.ispeed === 0 && before.ispeed !== 0;
  if (speeds.some(([name, code]) => code !== before[name]))
    for (const [name, code] of speeds) set(state, name, hangsUp ? 0 : (CLASSIC_RATES[code] ?? code));
  writeCharacter(state, "erase", structure.erase, remembered);
  writeCharacter(state, "kill", structure.kill, remembered);

  const raw = (flags & RAW) !== 0;
  if (raw)
    for (const { name, group } of settingTable()) if (group === "Input modes" && name !== "ixany") set(state, name, 0);
  turn(state, ["brkint", "ixon", "imaxbel", "opost", "isig", "iexten"], !raw);
  if (styleOf(state) !== "jobControlOnly") {
    // These two belong to the local-mode word, and RAW only suspends them.
    turn(state, ["echoctl"], !raw && local & LCTLECH);
    turn(state, ["ixany"], !raw && !(local & LDECCTQ));
  }
  writeCanonical(state, !raw && !(flags & CBREAK), remembered);
  if (!raw) {
    set(state, "tabdly", flags & XTABS ? 3 : 0);
    turn(state, ["icrnl", "onlcr"], flags & CRMOD);
  }
  turn(state, ["echo"], flags & ECHO);
  writeFraming(state, raw || (local & (LLITOUT | LPASS8)) !== 0);
  turn(state, ["istrip"], !raw && !(local & LPASS8));
  const parity = flags & (ODDP | EVENP);
  turn(state, ["inpck"], !raw && (parity === ODDP || parity === EVENP));
  turn(state, ["parodd"], parity === ODDP);
  if (local & LLITOUT) turn(state, ["opost"], false);
  turn(state, ["ixoff"], flags & TANDEM);
  if (styleOf(state) === "native") {
    turn(state, ["iuclc", "olcuc", "xcase"], !raw && flags & LCASE);
    turn(state, ["ignpar"], !raw);
    turn(state, ["par0"], parity === 0);
    turn(state, ["par1"], parity === (ODDP | EVENP));
    for (const [name, shift, mask] of DELAYS) set(state, name, (flags >> shift) & mask);
  }
  remember(state, flags, local, remembered);
}

export function isRawSgttyb({ flags }: Sgttyb): boolean {
  return (flags & RAW) !== 0;
}

/** Only the modes of the bits that change are touched. */
export function writeLocalModes(state: Termios, given: number, remembered: Remembered): void {
  const word = checked(given, 0xffff, "the local-mode word") & (styleOf(state) === "jobControlOnly" ? LTOSTOP : 0xffff);
  const flags = readFlags(state, remembered);
  const changed = word ^ readLocalModes(state, remembered);
  const raw = (flags & RAW) !== 0;
  const follow = (bits: number, names: FlagName[], on: boolean | number = word & bits): void => {
    if (changed & bits) turn(state, names, on);
  };
  for (const [name, bit] of NAMESAKES) follow(bit, [name], word & bit && !(raw && bit === LCTLECH));
  follow(LCRTERA, ["echoe", "echocrt"]);
  follow(LDECCTQ, ["ixany"], !(word & LDECCTQ));
  if (styleOf(state) === "native") {
    follow(LCRTERA | LCRTBS, ["echoe"]);
    follow(LTILDE, ["tilde"]);
    follow(LNOHANG, ["nohang"]);
  } else follow(LNOHANG, ["hupcl"], !(word & LNOHANG));
  if (!raw) {
    if (changed & (LLITOUT | LPASS8)) writeFraming(state, (word & (LLITOUT | LPASS8)) !== 0);
    follow(LLITOUT, ["opost"], !(word & LLITOUT));
    follow(LPASS8, ["istrip"], !(word & LPASS8));
  }
  remember(state, flags, word, remembered);
}

function readCharacters<Key extends string>(
  state: Termios,
  names: Record<Key, CharName>,
  remembered: Remembered,
): Record<Key, number> {
  return Object.fromEntries(
    Object.entries<CharName>(names).map(([key, name]) => [key, readCharacter(state, name, remembered)]),
  ) as Record<Key, number>;
}

export function readTchars(state: Termios, remembered: Remembered): Tchars {
  return readCharacters(state, TCHARS, remembered);
}

export function writeTchars(state: Termios, structure: Tchars, remembered: Remembered): void {
  for (const [key, name] of Object.entries(TCHARS))
    writeCharacter(state, name, structure[key as keyof Tchars], remembered);
  if ((structure.brkc & 0xff) === 0xff) set(state, "eol2", DISABLED);
}

export function readLtchars(state: Termios, remembered: Remembered): Ltchars {
  const structure = readCharacters(state, LTCHARS, remembered);
  if (styleOf(state) === "jobControlOnly") for (const key of RESERVED_ON_HPUX) structure[key] = 0xff;
  return structure;
}

export function writeLtchars(state: Termios, structure: Ltchars, remembered: Remembered): void {
  const reserved: readonly string[] = styleOf(state) === "jobControlOnly" ? RESERVED_ON_HPUX : [];
  for (const [key, name] of Object.entries(LTCHARS)) {
    const value = structure[key as keyof Ltchars];
    if (!reserved.includes(key)) writeCharacter(state, name, value, remembered);
    else if ((value & 0xff) !== 0xff) throw invalid(`${key} is reserved, and must be 255`);
  }
}
