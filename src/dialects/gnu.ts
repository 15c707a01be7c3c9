import { caretNotation, DISABLED } from "../termios/notation.ts";
import { defaultState, get, isOn, type Termios } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import { berkeleyAliases, NO_DELAYS, posixWords, upperCaseWords } from "./common-words.ts";
import type { Dialect, ReportStyle } from "./dialect.ts";
import { minTimeText, shownModes, speedsText } from "./layout.ts";

// Where GNU's help text and its behaviour differ, these follow the behaviour: raw clears iutf8,
// cooked leaves eof and eol alone, and decctlq turns ixany off.
function words(): Record<string, string> {
  return {
    ...posixWords(),
    ...upperCaseWords(),
    ...berkeleyAliases(),
    "[-]cbreak": "-icanon",
    raw: "iflag=0 -opost -isig -icanon -xcase min 1 time 0",
    cooked: "brkint ignpar istrip icrnl ixon opost isig icanon",
    "-raw": "cooked",
    "-cooked": "raw",
    crt: "echoe echoctl echoke",
    dec: "crt -ixany intr ^c erase ^? kill ^u",
    ek: "erase ^? kill ^u",
    litout: "-parenb -istrip -opost cs8",
    "-litout": "parenb istrip opost cs7",
    pass8: "-parenb -istrip cs8",
    "-pass8": "parenb istrip cs7",
    sane:
      "cread -ignbrk brkint -inlcr -igncr icrnl -ixoff -iuclc -ixany imaxbel -iutf8 " +
      `opost -olcuc -ocrnl onlcr -onocr -onlret -ofill -ofdel ${NO_DELAYS} ` +
      "isig icanon iexten echo echoe echok -echonl -noflsh -xcase -tostop -echoprt echoctl echoke -flusho -extproc " +
      "intr ^c quit ^\\ erase ^? kill ^u eof ^d eol undef eol2 undef swtch undef start ^q stop ^s susp ^z " +
      "rprnt ^r werase ^w lnext ^v discard ^o min 1 time 0",
  };
}

const CHARACTERS = "intr quit erase kill eof eol eol2 swtch start stop susp rprnt werase lnext discard";
const CONTROL = "parenb parodd cmspar csize hupcl cstopb cread clocal crtscts";
const INPUT = "ignbrk brkint ignpar parmrk inpck istrip inlcr igncr icrnl ixon ixoff iuclc ixany imaxbel iutf8";
const SANE_INPUT = "-ignbrk brkint -inlcr -igncr icrnl -ixoff -iuclc -ixany imaxbel -iutf8";
const SANE_OUTPUT = "opost -olcuc -ocrnl onlcr -onocr -onlret -ofill -ofdel nldly crdly tabdly bsdly vtdly ffdly";
const SANE_LOCAL =
  "isig icanon iexten echo echoe echok -echonl -noflsh -xcase -tostop -echoprt echoctl echoke -flusho -extproc";

function wrapped(items: string[], width: number): string {
  let text = "";
  let column = 0;
  for (const item of items) {
    if (column > 0) {
      const fits = column + 1 + item.length <= width;
      text += fits ? " " : "\n";
      column = fits ? column + 1 : 0;
    }
    text += item;
    column += item.length;
  }
  return text === "" ? "" : `${text}\n`;
}

/** GNU never breaks inside these pairs. We do where they would not fit on a line of their own. */
function unbroken(text: string, width: number): string[] {
  const middle = text.indexOf("; ");
  return text.length <= width || middle < 0 ? [text] : [text.slice(0, middle + 1), text.slice(middle + 2)];
}

function report(state: Termios, style: ReportStyle, speaker: System, width: number): string {
  const all = style !== "brief";
  const defaults = defaultState(speaker);
  const size = all ? unbroken(`rows ${get(state, "rows")}; columns ${get(state, "columns")};`, width) : [];
  const characters = CHARACTERS.split(" ")
    .filter((name) => all || get(state, name) !== get(defaults, name))
    .map((name) => `${name} = ${caretNotation(get(state, name))};`);
  const counts = all || !isOn(state, "icanon") ? unbroken(minTimeText(state), width) : [];
  let text = wrapped(unbroken(speedsText(state), width).concat(size, [`line = ${state.line};`]), width);
  text += wrapped(characters.concat(counts), width);
  for (const layout of [all ? CONTROL : "cread", all ? INPUT : SANE_INPUT, SANE_OUTPUT, SANE_LOCAL]) {
    text += wrapped(shownModes(state, speaker, layout, all), width);
  }
  return text;
}

export function gnu(): Dialect {
  return {
    name: "gnu",
    system: "linux",
    failure: 1,
    words: (_multibyteLocale) => words(),
    octalNumbers: true,
    countCharacters: "none",
    largestCount: 255,
    characterValues: { "": DISABLED },
    mixesOptions: false,
    printsBothSpeeds: true,
    report,
  };
}
