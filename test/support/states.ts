import fc from "fast-check";
import { systemNamed } from "../../src/systems/index.ts";
import { settingNamed } from "../../src/termios/settings.ts";
import { defaultState, set } from "../../src/termios/state.ts";
import { namesOf } from "../../src/termios/system.ts";

function values(name) {
  const { kind, words } = settingNamed(name);
  if (kind === "flag") return fc.nat(1);
  if (kind === "choice") return fc.nat(words.length - 1);
  if (kind === "char") return fc.integer({ min: -1, max: 255 });
  if (kind === "speed") return fc.constantFrom(0, 50, 900, 9600, 38400, 76800, 115200, 250000, 4000000);
  return fc.nat(kind === "size" ? 65535 : 255);
}

/** Any state that operands can bring a line of the system into. */
export function states(name) {
  const system = systemNamed(name);
  const names = namesOf(system);
  return fc.tuple(...names.map(values)).map((chosen) => {
    const state = defaultState(system);
    for (const [index, each] of names.entries()) set(state, each, chosen[index]);
    return state;
  });
}
