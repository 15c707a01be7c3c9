// The old Berkeley structures as views of a state, by the rules of 4.4BSD's compatibility layer.

import { CLASSIC_RATES } from "../../systems/table.ts";
import { TABLES } from "../../systems/tables.ts";
import type { CharName, ChoiceName, FlagName, SettingName } from "../../termios/names.ts";
import { DISABLED } from "../../termios/notation.ts";
import { settingTable } from "../../termios/setting-table.ts";
import { get, isOn, set, type Termios } from "../../termios/state.ts";
import { sharesSlots } from "../../termios/system.ts";
import { usualValue } from "../../termios/translate.ts";
import { checked, invalid } from "./termios.ts";

/** Speeds are codes from 0 to 15. In all these structures a disabled character is 255, and -1 is taken for it. */
export interface Sgttyb {
  ispeed: number;
  ospeed: number;
  erase: number;
  kill: number;
  flags: number;
}

export type Tchars = Record<"intrc" | "quitc" | "startc" | "stopc" | "eofc" | "brkc", number>;
export type Ltchars = Record<"suspc" | "dsuspc" | "rprntc" | "flushc" | "werasc" | "lnextc", number>;

/** The old words as they were last written. termios cannot tell RAW, LLITOUT and LPASS8 apart afterwards. */
export interface Remembered {
  flags: number;
  local: number;
}

const [TANDEM, CBREAK, LCASE, ECHO, CRMOD, RAW, ODDP, EVENP] = [0x1, 0x2, 0x4, 0x8, 0x10, 0x20, 0x40, 0x80];
const XTABS = 0xc00;
/** Each delay's lowest bit and mask. Form feed and vertical tab share one. */
const DELAYS: [ChoiceName, number, number][] = [
  ["nldly", 8, 3],
  ["tabdly", 10, 3],
  ["crdly", 12, 3],
  ["vtdly", 14, 1],
  ["ffdly", 14, 1],
  ["bsdly", 15, 1],
];
const [LCRTBS, LCRTERA, LTILDE, LLITOUT, LTOSTOP, LNOHANG, LPASS8, LDECCTQ] = [
  0x1, 0x4, 0x8, 0x20, 0x40, 0x100, 0x800, 0x4000,
];
const NAMESAKES: [FlagName, number][] = [
  ["echoprt", 0x2],
  ["mdmbuf", 0x10],
  ["tostop", LTOSTOP],
  ["flusho", 0x80],
  ["echoke", 0x400],
  ["echoctl", 0x1000],
  ["pendin", 0x2000],
  ["noflsh", 0x8000],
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

function hasQuirk(state: Termios, quirk: "holdsOldModes" | "jobControlLtchars"): boolean {
  return TABLES[state.system.name]().behaviour().quirks.includes(quirk);
}

function turn(state: Termios, names: FlagName[], on: boolean | number): void {
  for (const name of names) set(state, name, on ? 1 : 0);
}

function bitIf(condition: boolean, bit: number): number {
  return condition ? bit : 0;
}

function readCharacter(state: Termios, name: SettingName): number {
  return get(state, name) & 0xff;
}

function writeCharacter(state: Termios, name: SettingName, value: number): void {
  set(state, name, value === -1 || value === 0xff ? DISABLED : checked(value, 0xff, name));
}

function writeFraming(state: Termios, eightBits: boolean): void {
  set(state, "csize", eightBits ? 3 : 2);
  turn(state, ["parenb"], !eightBits);
}

export function readSgttyb(state: Termios): Sgttyb {
  const on = (name: FlagName): boolean => isOn(state, name);
  const code = (rate: number): number => (CLASSIC_RATES.includes(rate) ? CLASSIC_RATES.indexOf(rate) : 15);
  let flags =
    bitIf(on("ixoff"), TANDEM) |
    bitIf(on("echo"), ECHO) |
    bitIf(on("icrnl") || on("onlcr"), CRMOD) |
    bitIf(get(state, "tabdly") === 3, XTABS);
  if (on("parenb") && !on("par0")) flags |= on("inpck") ? (on("parodd") ? ODDP : EVENP) : ODDP | EVENP;
  if (!on("icanon")) flags |= (["ixon", "isig", "iexten", "parenb"] as const).some(on) ? CBREAK : RAW;
  if (hasQuirk(state, "holdsOldModes")) {
    flags |= bitIf(on("iuclc"), LCASE);
    for (const [name, shift] of DELAYS) flags |= get(state, name) << shift;
  }
  return {
    ispeed: code(state.ispeed),
    ospeed: code(state.ospeed),
    erase: readCharacter(state, "erase"),
    kill: readCharacter(state, "kill"),
    flags,
  };
}

export function writeSgttyb(state: Termios, structure: Sgttyb, remembered: Remembered): void {
  const flags = checked(structure.flags, 0xffff, "flags");
  const before = readSgttyb(state);
  const speeds = (["ospeed", "ispeed"] as const).map(
    (name) => [name, checked(structure[name], 0xffffffff, name)] as const,
  );
  // A speed without a code reads as 15, and writing that back should not slow the line down.
  if (speeds.some(([name, code]) => code !== before[name]))
    for (const [name, code] of speeds) set(state, name, CLASSIC_RATES[code] ?? code);
  writeCharacter(state, "erase", structure.erase);
  writeCharacter(state, "kill", structure.kill);

  const raw = (flags & RAW) !== 0;
  const wasCanonical = isOn(state, "icanon");
  if (raw) for (const { name, group } of settingTable()) if (group === "Input modes") set(state, name, 0);
  turn(state, ["brkint", "ixon", "imaxbel", "opost", "isig", "iexten", "echoctl"], !raw);
  turn(state, ["icanon"], !raw && !(flags & CBREAK));
  if (!raw) {
    set(state, "tabdly", flags & XTABS ? 3 : 0);
    turn(state, ["icrnl", "onlcr"], flags & CRMOD);
  }
  if (isOn(state, "icanon") !== wasCanonical && sharesSlots(state.system)) {
    // The old interface knows nothing of MIN and TIME, so shared slots get their usual values.
    for (const name of wasCanonical ? (["min", "time"] as const) : (["eof", "eol"] as const))
      set(state, name, usualValue(name));
  }
  turn(state, ["echo"], flags & ECHO);
  writeFraming(state, raw || (remembered.local & (LLITOUT | LPASS8)) !== 0);
  turn(state, ["istrip"], !raw && !(remembered.local & LPASS8));
  const parity = flags & (ODDP | EVENP);
  turn(state, ["inpck"], parity === ODDP || parity === EVENP);
  if (parity === ODDP || parity === EVENP) turn(state, ["parodd"], parity === ODDP);
  if (remembered.local & LLITOUT) turn(state, ["opost"], false);
  turn(state, ["ixoff"], flags & TANDEM);
  if (hasQuirk(state, "holdsOldModes")) {
    turn(state, ["iuclc", "olcuc", "xcase"], !raw && flags & LCASE);
    turn(state, ["ignpar"], !raw);
    turn(state, ["par0"], parity === 0);
    turn(state, ["par1"], parity === (ODDP | EVENP));
    for (const [name, shift, mask] of DELAYS) set(state, name, (flags >> shift) & mask);
  }
  remembered.flags = flags;
}

export function isRawSgttyb({ flags }: Sgttyb): boolean {
  return (flags & RAW) !== 0;
}

export function readLocalModes(state: Termios, remembered: Remembered): number {
  const on = (name: FlagName): boolean => isOn(state, name);
  if (hasQuirk(state, "jobControlLtchars")) return bitIf(on("tostop"), LTOSTOP);
  let word = bitIf(on("echoe") && on("echocrt"), LCRTERA) | bitIf(!on("ixany"), LDECCTQ) | bitIf(on("tilde"), LTILDE);
  for (const [name, bit] of NAMESAKES) word |= bitIf(on(name), bit);
  if (!on("parenb")) word |= remembered.local & (LPASS8 | bitIf(!on("opost"), LLITOUT));
  if (hasQuirk(state, "holdsOldModes")) return word | bitIf(on("echoe"), LCRTBS) | bitIf(on("nohang"), LNOHANG);
  return word | bitIf(on("echoe") || on("echoke"), LCRTBS) | bitIf(!on("hupcl"), LNOHANG);
}

export function writeLocalModes(state: Termios, word: number, remembered: Remembered): void {
  checked(word, 0xffff, "the local-mode word");
  turn(state, ["tostop"], word & LTOSTOP);
  if (hasQuirk(state, "jobControlLtchars")) return;
  for (const [name, bit] of NAMESAKES) turn(state, [name], word & bit);
  turn(state, ["echoe", "echocrt"], word & LCRTERA);
  turn(state, ["ixany"], !(word & LDECCTQ));
  if (hasQuirk(state, "holdsOldModes")) {
    turn(state, ["echoe"], word & (LCRTERA | LCRTBS));
    turn(state, ["tilde"], word & LTILDE);
    turn(state, ["nohang"], word & LNOHANG);
  } else turn(state, ["hupcl"], !(word & LNOHANG));
  const raw = (remembered.flags & RAW) !== 0;
  if (word & (LLITOUT | LPASS8)) {
    writeFraming(state, true);
    if (word & LLITOUT) turn(state, ["opost"], false);
    turn(state, ["istrip"], !(word & LPASS8) && !raw);
  } else if (!raw) {
    writeFraming(state, false);
    turn(state, ["opost"], true);
  }
  remembered.local = word;
}

function readCharacters<Key extends string>(state: Termios, names: Record<Key, CharName>): Record<Key, number> {
  return Object.fromEntries(
    Object.entries<CharName>(names).map(([key, name]) => [key, readCharacter(state, name)]),
  ) as Record<Key, number>;
}

export function readTchars(state: Termios): Tchars {
  return readCharacters(state, TCHARS);
}

export function writeTchars(state: Termios, structure: Tchars): void {
  for (const [key, name] of Object.entries(TCHARS)) writeCharacter(state, name, structure[key as keyof Tchars]);
  if ((structure.brkc & 0xff) === 0xff) set(state, "eol2", DISABLED);
}

export function readLtchars(state: Termios): Ltchars {
  const structure = readCharacters(state, LTCHARS);
  if (hasQuirk(state, "jobControlLtchars")) for (const key of RESERVED_ON_HPUX) structure[key] = 0xff;
  return structure;
}

export function writeLtchars(state: Termios, structure: Ltchars): void {
  const reserved: readonly string[] = hasQuirk(state, "jobControlLtchars") ? RESERVED_ON_HPUX : [];
  for (const [key, name] of Object.entries(LTCHARS)) {
    const value = structure[key as keyof Ltchars];
    if (!reserved.includes(key)) writeCharacter(state, name, value);
    else if ((value & 0xff) !== 0xff) throw invalid(`${key} is reserved, and must be 255`);
  }
}
