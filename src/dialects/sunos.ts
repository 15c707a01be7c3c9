import { caretNotation, DISABLED } from "../termios/notation.ts";
import { defaultState, get, isOn, type Termios } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import { systemVWords } from "./common-words.ts";
import type { Dialect, ReportStyle } from "./dialect.ts";
import { minTimeText, shownModes, speedsText } from "./layout.ts";

function words(multibyteLocale: boolean): Record<string, string> {
  const shared = systemVWords(multibyteLocale);
  return {
    ...shared,
    sane: `${shared.sane} imaxbel iexten echoe echoke echoctl intr ^c erase ^? erase2 ^h kill ^u eol undef status ^t`,
    ek: "erase ^? ?erase2 ^h kill ^u",
    async: "xcibrg rcibrg tsetcoff rsetcoff",
    markp: "parenb parodd parext cs7",
    "-markp": "-parenb -parodd -parext cs8",
    spacep: "parenb -parodd parext cs7",
    "-spacep": "-parenb -parext cs8",
    tab8: "tab3",
    fill: "ofill -ofdel",
    "nul-fill": "ofill -ofdel",
    "del-fill": "ofill ofdel",
    "-fill": "-ofill -ofdel",
    "[-]lfkc": "echok",
    // The modes of synchronous lines share their bits with these.
    "[-]stflush": "tostop",
    "[-]stwrap": "echoctl",
    "[-]stappl": "echoprt",
    reprint: "rprnt",
    flush: "discard",
    // Without codeset support there is nothing to set.
    defeucw: "",
  };
}

const CHARACTER_ROWS =
  "intr quit erase erase2 kill,eof eol eol2 swtch,start stop susp dsusp,rprnt flush werase lnext,status";
const DELAYS = "crdly nldly tabdly bsdly vtdly ffdly";
const FLOW = "-rtsxoff -ctsxon -dtrxoff -cdxon -isxoff !xmtclk !rcvclk !tsetclk !rsetclk";

function notation(value: number): string {
  if (value >= 0x80) return `-${value === 0x80 ? "^`" : notation(value - 0x80)}`;
  return value > 0 && value < 0x20 ? caretNotation(value).toLowerCase() : caretNotation(value);
}

function characterValue(state: Termios, word: string): number {
  return get(state, word === "flush" ? "discard" : word);
}

function character(state: Termios, word: string): string {
  return `${word} = ${notation(characterValue(state, word))};`;
}

/** Every word is followed by a space, the last one too. */
function row(items: string[]): string {
  return items.length === 0 ? "" : `${items.join(" ")} \n`;
}

function windowText(state: Termios): string {
  const items = ["rows", "columns", "ypixels", "xpixels"].map((name) => `${name} = ${get(state, name)};`);
  return `${items.join(" ")}\n`;
}

function fullReport(state: Termios, speaker: System): string {
  const modes = (layout: string): string[] => shownModes(state, speaker, layout, true);
  let text = `${row([speedsText(state)])}${windowText(state)}csdata ?\neucw ?, scrw ?\n`;
  if (!isOn(state, "icanon")) text += `${minTimeText(state)}\n`;
  for (const names of CHARACTER_ROWS.split(",")) {
    text += `${names
      .split(" ")
      .map((word) => character(state, word))
      .join(" ")}\n`;
  }
  return (
    text +
    row(modes("parenb parodd csize cstopb hupcl cread clocal loblk crtscts crtsxoff parext")) +
    row(modes("ignbrk brkint ignpar parmrk inpck istrip inlcr igncr icrnl iuclc")) +
    row(modes("ixon ixany ixoff imaxbel")) +
    row(modes("isig icanon xcase echo echoe echok echonl noflsh")) +
    row(modes("tostop echoctl echoprt echoke defecho flusho pendin iexten")) +
    row(modes("opost olcuc onlcr ocrnl onocr onlret ofill ofdel").concat(shownModes(state, speaker, DELAYS, false))) +
    row(modes(FLOW))
  );
}

/** The parity combination, and the character size if it is not the one that goes with it. */
function framingWords(state: Termios): string[] {
  const odd = isOn(state, "parodd");
  const parity = isOn(state, "cmspar") ? (odd ? "markp" : "spacep") : odd ? "oddp" : "evenp";
  const bits = get(state, "csize") + 5;
  if (!isOn(state, "parenb")) return bits === 8 ? ["-parity"] : ["-parity", `cs${bits}`];
  return bits === 7 ? [parity] : [parity, `cs${bits}`];
}

function briefReport(state: Termios, speaker: System): string {
  const on = (name: string): boolean => isOn(state, name);
  const unusual = (layout: string): string[] => shownModes(state, speaker, layout, false);
  const defaults = defaultState(speaker);
  // The real report compares swtch with ^z, which is not its default.
  const characters = CHARACTER_ROWS.split(",")
    .join(" ")
    .split(" ")
    .filter((word) => characterValue(state, word) !== (word === "swtch" ? 0x1a : characterValue(defaults, word)));
  const input = unusual(
    `${on("ignbrk") ? "-ignbrk" : "-brkint"} ${on("inpck") ? "-ignpar" : "inpck"} -parmrk istrip -inlcr -igncr ` +
      `-icrnl -iuclc ${on("ixon") ? "ixany" : "ixon"} -ixoff -imaxbel`,
  );
  const fill = on("ofill") ? [on("ofdel") ? "del-fill" : "nul-fill"] : [];
  const output = on("opost")
    ? unusual("-olcuc -onlcr -ocrnl -onocr -onlret").concat(fill, unusual(DELAYS))
    : ["-opost"];
  return (
    row([speedsText(state)].concat(framingWords(state), unusual("-cstopb -hupcl cread -clocal -loblk"))) +
    windowText(state) +
    (on("icanon") ? "" : `${minTimeText(state)}\n`) +
    row(characters.map((word) => character(state, word))) +
    row(input.concat(output)) +
    row(
      unusual(
        "isig icanon -xcase !echo !echoe !echok -echonl -noflsh -tostop -echoctl -echoprt -echoke -defecho -flusho -pendin -iexten",
      ),
    ) +
    row(unusual(FLOW))
  );
}

function report(state: Termios, style: ReportStyle, speaker: System, _width: number): string {
  return style === "brief" ? briefReport(state, speaker) : fullReport(state, speaker);
}

export function sunos(): Dialect {
  return {
    name: "sunos",
    system: "sunos",
    failure: 2,
    words,
    octalNumbers: false,
    countCharacters: "all",
    largestCount: 255,
    characterValues: { "": DISABLED, "^": DISABLED },
    mixesOptions: false,
    printsBothSpeeds: false,
    report,
  };
}
