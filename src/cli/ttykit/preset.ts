import { parseSerialNotation } from "../../states/forms/serial.ts";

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
const FLOWS = { rtscts: "crtscts", xonxoff: "ixon ixoff start ^q stop ^s", none: "-crtscts" };

/** The GNU operands for a preset such as `115200,8N1,rtscts`: a raw line, 8N1 with no flow control unless it says otherwise. */
export function presetOperands(preset: string): string[] {
  const { speed, bits = 8, parity = "n", stopBits, flow = "none" } = parseSerialNotation(preset);
  const framing = `cs${bits} ${PARITIES[parity]}${stopBits === 2 ? " cstopb" : ""}`;
  return `${CLEAN} ${framing} ${FLOWS[flow]} ${speed ?? ""}`.trim().split(" ");
}
