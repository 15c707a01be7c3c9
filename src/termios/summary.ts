import type { SettingName } from "./names.generated.ts";
import type { Settings } from "./settings.ts";

/** A state in one line, such as "115200 8N1, RTS/CTS, raw, no echo". What is unknown is `?` or left out. After a change, what is unknown is as it was. */
export function summaryOf(settings: Settings, isChange = false): string {
  const on = (...names: SettingName[]): boolean => names.some((name) => settings.get(name) === 1);
  const pick = (name: SettingName, ifOn: string, ifOff: string, ifUnknown: string): string =>
    settings.has(name) ? (on(name) ? ifOn : ifOff) : ifUnknown;

  const [input, output, size] = (["ispeed", "ospeed", "csize"] as const).map((name) => settings.get(name));
  const speed =
    output === undefined
      ? "unknown speed"
      : input === undefined || input === output
        ? `${output}`
        : `${input} in/${output} out`;
  const parity = pick("parenb", on("cmspar") ? pick("parodd", "M", "S", "?") : pick("parodd", "O", "E", "?"), "N", "?");
  const framing = `${size === undefined ? "?" : size + 5}${parity}${pick("cstopb", "2", "1", "?")}`;

  const both = (first: boolean, second: boolean, ...texts: string[]): string =>
    first ? texts[second ? 0 : 1] : second ? texts[2] : "";
  const flow = [
    both(on("crtscts", "ctsxon"), on("crtsxoff", "rtsxoff"), "RTS/CTS", "RTS/CTS on output", "RTS/CTS on input"),
    both(on("ixon"), on("ixoff"), "XON/XOFF", "XON/XOFF on output", "XON/XOFF on input"),
    on("ienqak") ? "ENQ/ACK" : "",
    on("dtrxoff") ? "DTR flow" : "",
    on("dsrflow") ? "DSR flow" : "",
    on("mdmbuf") ? "carrier flow" : "",
  ].filter(Boolean);
  if (flow.length === 0 && settings.has("ixon") && settings.has("crtscts")) flow.push("no flow control");

  const mapsInput = on("icrnl", "inlcr", "igncr") || (isChange && !settings.has("icrnl"));
  const editing = pick(
    "icanon",
    "cooked",
    pick("isig", "cbreak", mapsInput ? "not canonical" : "raw", "not canonical"),
    "",
  );
  return [
    framing === "???" ? speed : `${speed}${output === undefined ? "," : ""} ${framing}`,
    ...flow,
    editing,
    pick("echo", "echo", "no echo", ""),
  ]
    .filter(Boolean)
    .join(", ");
}
