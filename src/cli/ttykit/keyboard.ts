// Borrowing the user's own terminal.

import { beginScope } from "../../library/scope.ts";
import { hostLine } from "../../lines/host/host-line.ts";
import type { Line } from "../../lines/line.ts";
import { applyChanges, settingChanges } from "../../lines/line.ts";
import { nodePlatform } from "../../lines/os/node-platform.ts";
import type { Values } from "../../termios/settings.ts";
import { settingsFrom } from "../../termios/settings.ts";

/** The settings under which the real terminal passes every key on untouched. */
const EVERY_KEY: Values = {
  icanon: 0,
  isig: 0,
  iexten: 0,
  echo: 0,
  icrnl: 0,
  inlcr: 0,
  igncr: 0,
  ixon: 0,
  istrip: 0,
  iuclc: 0,
  parmrk: 0,
  min: 1,
  time: 0,
};

/** Gives the function that restores the terminal, which an exit or a fatal signal does too. */
export function borrow(terminal: Line, values: Values): () => void {
  return beginScope(terminal, settingChanges(settingsFrom(values), "pass"), (changes) =>
    applyChanges(terminal, "now", terminal.system, changes),
  );
}

export function passEveryKey(more: Values = {}): () => void {
  return borrow(hostLine(nodePlatform, 0, "standard input", false), { ...EVERY_KEY, ...more });
}
