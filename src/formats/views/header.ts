// The numbers of a system's termios.h, from its table.
import type { ChoiceName, SettingName } from "../../termios/names.generated.ts";
import { OTHER_RATE } from "../../termios/places.ts";
import { isMode, settingNamed } from "../../termios/settings.ts";
import type { System } from "../../termios/system.ts";
import { isTied, maskOf, namesOf, slotOf, spellingOfName } from "../../termios/system.ts";

function slotName(name: SettingName): string {
  return name === "rprnt" ? "VREPRINT" : `V${name.toUpperCase()}`;
}

/** The names are the system's own words for its settings, in capitals. */
export function headerNumbers(system: System): Map<string, number> {
  const numbers = new Map<string, number>();
  for (const name of namesOf(system)) {
    const { kind, words } = settingNamed(name);
    if (kind === "char" || kind === "count") numbers.set(slotName(name), slotOf(system, name));
    if (!isMode(kind) || isTied(system, name)) continue;
    const { word, inverted } = spellingOfName(system, name);
    numbers.set((inverted ? name : word).toUpperCase(), maskOf(system, name));
    const codes = kind === "choice" ? system.codes(name as ChoiceName) : [];
    for (const [index, code] of codes.entries()) if (code >= 0) numbers.set(words[index].toUpperCase(), code);
  }
  const rates = system.speedCodes?.rates() ?? [];
  const outputExtension = system.speedCodes?.outputExtension ?? 0;
  for (const [code, rate] of rates.entries())
    if (rate !== OTHER_RATE) numbers.set(`B${rate}`, (code & 15) | (code < 16 ? 0 : outputExtension));
  if (rates.length > 0) numbers.set("CBAUD", 15 | outputExtension);
  return numbers;
}
