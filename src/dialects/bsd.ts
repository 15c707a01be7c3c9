import { settingOfKey, slotKeys } from "../formats/save-keyed.ts";
import { at } from "../termios/names.generated.ts";
import { caretNotation } from "../termios/notation.ts";
import { defaultState, get, isOn } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import { holds } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";
import type { Dialect, ReportStyle } from "./dialect.ts";
import type { Item } from "./layout.ts";
import { always, shownModes, speedsText } from "./layout.ts";
import { iflagsEnd, iflagsStart, lflags, oldflags } from "./layouts/bsd.ts";

const WRAP_COLUMN = 72;
const TAB_WIDTH = 8;
const TABLE_COLUMNS = 9;

/** The space before an item does not count toward the limit, so a line can reach 73. */
function group(label: string, items: string[]): string {
  let text = `${label}:`;
  let column = text.length;
  for (const item of items) {
    const wraps = column + item.length > WRAP_COLUMN;
    text += (wraps ? "\n\t" : " ") + item;
    column = (wraps ? TAB_WIDTH : column + 1) + item.length;
  }
  return items.length === 0 ? "" : `${text}\n`;
}

function slotText(state: Termios, key: string): string {
  const value = get(state, settingOfKey(key));
  return key === "min" || key === "time" ? `${value}` : caretNotation(value);
}

function characterTable(state: Termios, keys: string[]): string {
  let text = "";
  for (let start = 0; start < keys.length; start += TABLE_COLUMNS) {
    const row = keys.slice(start, start + TABLE_COLUMNS);
    text += `${row.map((key) => key.padEnd(TAB_WIDTH)).join("")}\n`;
    text += `${row.map((key) => slotText(state, key).padEnd(TAB_WIDTH)).join("")}\n`;
  }
  return text;
}

function flowWords(state: Termios, all: boolean): string[] {
  if (isOn(state, "crtscts")) return [isOn(state, "crtsxoff") ? "crtscts" : "ctsflow"];
  return isOn(state, "crtsxoff") ? ["rtsflow"] : all ? ["-crtscts"] : [];
}

function modeGroups(state: Termios, speaker: System, all: boolean): string {
  const modes = (layout: Item[]): string[] => shownModes(state, speaker, layout, all);
  let input = modes(iflagsStart().concat(iflagsEnd(), holds(speaker, "iutf8") ? [at.iutf8] : []));
  let output = modes([at.opost, at.onlcr, -at.ocrnl, always(at.tabdly), -at.onocr, -at.onlret]);
  if (speaker.name === "macos") {
    const tabs = get(state, "tabdly") !== 3 ? ["-oxtabs"] : all ? ["oxtabs"] : [];
    input = modes(iflagsStart().concat([-at.iutf8], iflagsEnd()));
    output = modes([at.opost, at.onlcr]).concat(tabs, modes([-at.onocr, -at.onlret]));
  }
  const control = modes([
    at.cread,
    always(at.csize),
    always(at.parenb),
    -at.parodd,
    at.hupcl,
    -at.clocal,
    -at.cstopb,
  ]).concat(
    flowWords(state, all),
    modes([-at.dsrflow, -at.dtrflow, -at.mdmbuf]),
    holds(speaker, "nortsdtr") ? modes([at.rtsdtr]) : [],
  );
  const old = speaker.name === "bsd43" ? group("oldflags", modes(oldflags())) : "";
  return (
    group("lflags", modes(lflags())) + group("iflags", input) + group("oflags", output) + group("cflags", control) + old
  );
}

function report(state: Termios, style: ReportStyle, speaker: System, _width: number): string {
  const all = style !== "brief";
  const size = all ? ` ${get(state, "rows")} rows; ${get(state, "columns")} columns;` : "";
  const text = `${speedsText(state)}${size}\n${modeGroups(state, speaker, all)}`;
  const defaults = defaultState(speaker);
  const keys = slotKeys(speaker).filter((key) => all || slotText(state, key) !== slotText(defaults, key));
  if (style !== "all") return text + characterTable(state, keys);
  return (
    text +
    group(
      "cchars",
      keys.map((key) => `${key} = ${slotText(state, key)};`),
    )
  );
}

export function bsd(): Dialect {
  return {
    name: "bsd",
    system: "freebsd",
    failure: 1,
    octalNumbers: false,
    countCharacters: "undef",
    largestCount: 255,
    characterValues: { "": 0 },
    mixesOptions: true,
    printsBothSpeeds: false,
    report,
  };
}

export function macos(): Dialect {
  return {
    ...bsd(),
    name: "macos",
    system: "macos",
    largestCount: 254,
  };
}
