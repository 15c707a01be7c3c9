import { speedValue } from "../../dialects/values.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import { suggestion } from "../../termios/suggestion.ts";

const CLEAN =
  "raw -echo -echoe -echok -echoke -echoctl -echonl -echoprt -iexten -tostop -flusho -extproc -onlcr -ixon -ixoff " +
  "cread clocal -crtscts -rtsxoff -ctsxon -dtrxoff -dsrflow -mdmbuf -ienqak cs8 -parenb -parodd -cmspar -cstopb";
const PARITIES: Record<string, string> = {
  n: "-parenb",
  e: "parenb inpck",
  o: "parenb parodd inpck",
  m: "parenb parodd cmspar inpck",
  s: "parenb cmspar inpck",
};
const FLOWS = new Map([
  ["rtscts", "crtscts"],
  ["xonxoff", "ixon ixoff start ^q stop ^s"],
  ["none", "-crtscts"],
]);

function kindAndOperands(part: string): [string, string] {
  const framing = /^([5-8])([neoms])([12])$/.exec(part);
  if (framing !== null)
    return ["framing", `cs${framing[1]} ${PARITIES[framing[2]]}${framing[3] === "2" ? " cstopb" : ""}`];
  const flow = FLOWS.get(part);
  if (flow !== undefined) return ["flow control", flow];
  if (speedValue(part) >= 0) return ["speed", part];
  const hint = suggestion(part, [...FLOWS.keys()]);
  throw new TssttyError(
    `${quoted(part)} is not a speed, a framing such as 8N1, or rtscts, xonxoff or none${/\d/.test(part) ? "" : hint}`,
  );
}

/** The GNU operands for a preset such as `115200,8N1,rtscts`: a raw line, 8N1 with no flow control unless it says otherwise. */
export function presetOperands(preset: string): string[] {
  const parts = new Map<string, string>();
  for (const part of preset.toLowerCase().split(",")) {
    const [kind, operands] = kindAndOperands(part.trim());
    if (parts.has(kind)) throw new TssttyError(`the preset gives the ${kind} twice`);
    parts.set(kind, operands);
  }
  return [CLEAN, ...parts.values()].join(" ").split(" ");
}
