import type { CharName, FlagName, SettingName } from "../termios/names.generated.ts";
import { at } from "../termios/names.generated.ts";
import { caretNotation, DISABLED } from "../termios/notation.ts";
import { defaultState, get, isOn } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";
import type { Dialect, ReportStyle } from "./dialect.ts";
import type { Item } from "./layout.ts";
import { minTimeText, shownModes, speedsText } from "./layout.ts";
import { briefLocal, delays, sunosCharacterRows, sunosModeRows, sunosOutput, termiox } from "./layouts/sunos.ts";

function notation(value: number): string {
  if (value >= 0x80) return `-${value === 0x80 ? "^`" : notation(value - 0x80)}`;
  return value > 0 && value < 0x20 ? caretNotation(value).toLowerCase() : caretNotation(value);
}

function character(state: Termios, name: CharName): string {
  return `${name === "discard" ? "flush" : name} = ${notation(get(state, name))};`;
}

/** Every word is followed by a space, the last one too. */
function row(items: string[]): string {
  return items.length === 0 ? "" : `${items.join(" ")} \n`;
}

function windowText(state: Termios): string {
  const names: SettingName[] = ["rows", "columns", "ypixels", "xpixels"];
  const items = names.map((name) => `${name} = ${get(state, name)};`);
  return `${items.join(" ")}\n`;
}

function fullReport(state: Termios, speaker: System): string {
  const modes = (layout: Item[]): string[] => shownModes(state, speaker, layout, true);
  let text = `${row([speedsText(state)])}${windowText(state)}csdata ?\neucw ?, scrw ?\n`;
  if (!isOn(state, "icanon")) text += `${minTimeText(state)}\n`;
  for (const names of sunosCharacterRows()) text += `${names.map((name) => character(state, name)).join(" ")}\n`;
  for (const layout of sunosModeRows()) text += row(modes(layout));
  return text + row(modes(sunosOutput()).concat(shownModes(state, speaker, delays(), false))) + row(modes(termiox()));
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
  const on = (name: FlagName): boolean => isOn(state, name);
  const unusual = (layout: Item[]): string[] => shownModes(state, speaker, layout, false);
  const defaults = defaultState(speaker);
  // The real report compares swtch with ^z, which is not its default.
  const listed: CharName[] = [];
  for (const names of sunosCharacterRows()) for (const name of names) listed.push(name);
  const characters = listed.filter((name) => get(state, name) !== (name === "swtch" ? 0x1a : get(defaults, name)));
  const input = unusual([on("ignbrk") ? -at.ignbrk : -at.brkint, on("inpck") ? -at.ignpar : at.inpck]).concat(
    unusual([-at.parmrk, at.istrip, -at.inlcr, -at.igncr, -at.icrnl, -at.iuclc]),
    unusual([on("ixon") ? at.ixany : at.ixon, -at.ixoff, -at.imaxbel]),
  );
  const fill = on("ofill") ? [on("ofdel") ? "del-fill" : "nul-fill"] : [];
  const output = on("opost")
    ? unusual([-at.olcuc, -at.onlcr, -at.ocrnl, -at.onocr, -at.onlret]).concat(fill, unusual(delays()))
    : ["-opost"];
  return (
    row(
      [speedsText(state)].concat(
        framingWords(state),
        unusual([-at.cstopb, -at.hupcl, at.cread, -at.clocal, -at.loblk]),
      ),
    ) +
    windowText(state) +
    (on("icanon") ? "" : `${minTimeText(state)}\n`) +
    row(characters.map((name) => character(state, name))) +
    row(input.concat(output)) +
    row(unusual(briefLocal())) +
    row(unusual(termiox()))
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
    octalNumbers: false,
    countCharacters: "all",
    largestCount: 255,
    characterValues: { "": DISABLED, "^": DISABLED },
    mixesOptions: false,
    printsBothSpeeds: false,
    report,
  };
}
