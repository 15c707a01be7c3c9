import { caretNotation, DISABLED } from "../termios/notation.ts";
import { defaultState, get, isOn, type Termios } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import { NO_DELAYS, systemVWords } from "./common-words.ts";
import type { Dialect, ReportStyle } from "./dialect.ts";
import { minTimeText, shownModes, speedsText } from "./layout.ts";

// HP's own expansions are not known. These are System V's, with HP's default characters.
function words(multibyteLocale: boolean): Record<string, string> {
  const shared = systemVWords(multibyteLocale);
  return { ...shared, sane: `${shared.sane} intr ^? eol undef ek`, ek: "erase # kill @", hp: NO_DELAYS };
}

const CHARACTER_ROWS = ["intr quit erase kill", "eof eol eol2 swtch", "stop start susp dsusp", "werase lnext"];

// The signs are the baseline of our own brief report: an ordinary cooked line.
const MODE_ROWS = [
  "!parenb -parodd !csize -cstopb -hupcl cread -clocal -loblk -crts",
  "-ignbrk brkint -ignpar -parmrk -inpck -istrip -inlcr -igncr icrnl -iuclc",
  "ixon -ixany -ixoff -imaxbel -rtsxoff -ctsxon -ienqak",
  "isig icanon -iexten -xcase echo -echoe echok -echonl -noflsh",
  "-echoctl -echoprt -echoke -flusho -pendin",
  "opost -olcuc onlcr -ocrnl -onocr -onlret -ofill -ofdel",
];

function character(state: Termios, name: string): string {
  const value = get(state, name);
  return value === DISABLED ? `${name} <undef>` : `${name} = ${value === 0x7f ? "DEL" : caretNotation(value)}`;
}

function row(items: string[], separator: string): string {
  return items.length === 0 ? "" : `${items.join(separator)}\n`;
}

function report(state: Termios, style: ReportStyle, speaker: System, _width: number): string {
  const all = style !== "brief";
  const defaults = defaultState(speaker);
  let text = `${speedsText(state)} line = ${state.line};\n`;
  if (all) text += `rows = ${get(state, "rows")}; columns = ${get(state, "columns")}\n`;
  if (all || !isOn(state, "icanon")) text += `${minTimeText(state)}\n`;
  for (const names of CHARACTER_ROWS) {
    const shown = names.split(" ").filter((name) => all || get(state, name) !== get(defaults, name));
    text += row(
      shown.map((name) => character(state, name)),
      "; ",
    );
  }
  const delays = shownModes(state, speaker, "crdly nldly tabdly bsdly vtdly ffdly", false);
  const rest = delays.concat(shownModes(state, speaker, "-tostop", all));
  for (const layout of MODE_ROWS) {
    text += row(shownModes(state, speaker, layout, all).concat(layout.startsWith("opost") ? rest : []), " ");
  }
  return text;
}

export function hpux(): Dialect {
  return {
    name: "hpux",
    system: "hpux",
    failure: 2,
    words,
    octalNumbers: false,
    countCharacters: "all",
    largestCount: 255,
    characterValues: { "": DISABLED },
    mixesOptions: false,
    printsBothSpeeds: false,
    report,
  };
}
