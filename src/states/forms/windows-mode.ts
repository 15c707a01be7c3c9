// The `mode` of Windows: its report on a port, and its command with named values.
import type { Snapshot } from "../snapshot.ts";
import { naming } from "./findings.ts";
import { readSerialNotation, type SerialNotation, snapshotOfNotation } from "./serial.ts";

const HEADING = /Status for device (COM\d+):?/i;
/** A speed counts only if another row follows it, since it may have been longer. */
const ROW =
  /\b(Baud(?=:[ \t]+\d+\s[\s>#/*]{0,40}[A-Z])|Parity|Data Bits|Stop Bits|XON\/XOFF|(?:CTS|DSR) handshaking):[ \t]+(\w+(?:\.5?)?)/g;
/** What tells a report that was copied without its heading. */
const FIRST_ROWS = /\bBaud: {4,20}\d+\s[\s>#/*]{0,40}Parity: {4}/;
const COMMAND = /\bmode(?:\.com)?[ \t]+(?:\\\\\.\\)?(COM\d+):?[ \t]*(.{1,200})/i;
/** The command takes the first two digits of the old speeds. */
const SHORT_SPEEDS = [110, 150, 300, 600, 1200, 2400, 4800, 9600, 19200];
const PARITIES = ["none", "even", "odd", "mark", "space"];
/** These have no counterpart among the settings. */
const IDLE = /^(?:to|idsr|dtr|rts)=o(?:n|ff)$|^(?:odsr|dsr handshaking)=off$/;

function speedOf(digits: string): number {
  return SHORT_SPEEDS.find((speed) => digits.length === 2 && `${speed}`.startsWith(digits)) ?? Number(digits);
}

function readValues(pairs: string[], source: string, device: string | undefined): Snapshot {
  const notation: SerialNotation = {};
  const strange: string[] = [];
  for (const pair of pairs) {
    const [name, value = ""] = pair.split("=");
    const parity = PARITIES.find((each) => each === value || each[0] === value);
    if (name === "baud" && /^\d{1,8}$/.test(value)) notation.speed = speedOf(value);
    else if (name === "parity" && parity !== undefined) notation.parity = parity[0] as "n";
    else if (name.startsWith("data") && /^[5-8]$/.test(value)) notation.bits = Number(value);
    else if (name.startsWith("stop") && /^[12]$/.test(value)) notation.stopBits = Number(value);
    else if (name.startsWith("xon") && /^o(?:n|ff)$/.test(value)) notation.xonxoff = value === "on";
    else if (/^o?cts/.test(name) && /^o(?:n|ff)$/.test(value)) notation.rtscts = value === "on";
    else if (!IDLE.test(pair)) strange.push(pair);
  }
  return { ...snapshotOfNotation(notation, source), device, notes: naming("not understood", strange) };
}

export function readWindowsMode(text: string): Snapshot[] {
  const [before, ...headed] = text.split(HEADING, 400);
  const parts = headed.length === 0 && FIRST_ROWS.test(before) ? [undefined, before] : headed;
  const rowsOf = (body: string): string[] =>
    [...body.matchAll(ROW)].map(([, name, value]) => `${name}=${value}`.toLowerCase());
  const reports = parts.flatMap((device, at) =>
    at % 2 === 0 ? readValues(rowsOf(parts[at + 1] ?? ""), "a report of mode", device) : [],
  );
  if (reports.length > 0) return reports.filter(({ settings }) => settings.size > 0);
  const [, device, words] = COMMAND.exec(text) ?? [];
  if (words === undefined) return [];
  if (words.includes("=")) return [readValues(words.toLowerCase().trim().split(/\s+/), "a mode command", device)];
  const listed = readSerialNotation(words.replace(/^\d+/, (digits) => `${speedOf(digits)}`));
  return listed === undefined ? [] : [{ ...listed, source: "a mode command", device }];
}
