import type { SettingName } from "../termios/names.generated.ts";
import { caretNotation, DISABLED } from "../termios/notation.ts";
import { defaultState, get, isOn } from "../termios/state.ts";
import type { System } from "../termios/system.ts";
import type { Termios } from "../termios/termios.ts";
import type { Dialect, ReportStyle } from "./dialect.ts";
import { minTimeText, shownModes, speedsText } from "./layout.ts";
import { hpuxCharacterRows, hpuxModeRows, hpuxOutput } from "./layouts/hpux.ts";
import { delays } from "./layouts/sunos.ts";

function character(state: Termios, name: SettingName): string {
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
  for (const names of hpuxCharacterRows()) {
    const shown = names.filter((name) => all || get(state, name) !== get(defaults, name));
    text += row(
      shown.map((name) => character(state, name)),
      "; ",
    );
  }
  for (const layout of hpuxModeRows()) text += row(shownModes(state, speaker, layout, all), " ");
  const delayed = shownModes(state, speaker, delays(), false);
  return text + row(shownModes(state, speaker, hpuxOutput(), all).concat(delayed), " ");
}

export function hpux(): Dialect {
  return {
    name: "hpux",
    system: "hpux",
    failure: 2,
    octalNumbers: false,
    countCharacters: "all",
    largestCount: 255,
    characterValues: { "": DISABLED },
    mixesOptions: false,
    printsBothSpeeds: false,
    report,
  };
}
