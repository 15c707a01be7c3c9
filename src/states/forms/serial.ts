// The ways in which people write a serial port's settings: 115200,8N1,rtscts and 9600-8-N-1 and 9600n8 and the like.
import { checkedSpeed, speedValue } from "../../dialects/values.ts";
import { systemNamed } from "../../systems/index.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import type { Values } from "../../termios/settings.ts";
import { settingsFrom } from "../../termios/settings.ts";
import { suggestion } from "../../termios/suggestion.ts";
import type { Snapshot } from "../snapshot.ts";

export interface SerialNotation {
  speed?: number;
  bits?: number;
  parity?: "n" | "e" | "o" | "m" | "s";
  stopBits?: number;
  flow?: (typeof FLOWS)[number];
  /** Windows states these two apart. */
  rtscts?: boolean;
  xonxoff?: boolean;
}

const FLOWS = ["rtscts", "xonxoff", "none"] as const;
/** The last field of Solaris's ttya-mode, and of MODE on Windows. */
const FLOW_LETTERS: Record<string, string> = { "-": "none", h: "rtscts", s: "xonxoff", p: "rtscts", x: "xonxoff" };

/** As a list with commas, in which the framing is one part. */
function canonical(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(
      /^(\d{2,})([neo])([5-8])?(r)?$/,
      (_, speed, parity, bits, flow) => `${speed},${bits ?? 8}${parity}${flow ? ",rtscts" : ""}`,
    )
    .replace(/(?<=[12]\s?),\s?([-hspx])$/, (_, letter: string) => `,${FLOW_LETTERS[letter]}`)
    .replace(/(?<![\d.])([5-8])[,\s/-]{0,3}([neoms])(?:[,\s/-]{0,3}([12]))?(?![\w.])/, "$1$2$3")
    .replace(/\b([neoms])[,\s/-]{1,3}([5-8])[,\s/-]{1,3}([12])(?![\d.])/, "$2$1$3")
    .replace(/\s?(?:baud|bps)\b/, "")
    .replace(/\b(rts|xon)\/(cts|xoff)\b/, "$1$2")
    .replace(/\s*,\s*|\s+|(?<=\d)[/-](?=\w)/g, ",");
}

function readPart(part: string): [kind: string, SerialNotation] {
  const [, bits, parity, stopBits] = /^([5-8])([neoms])([12])?$/.exec(part) ?? [];
  if (bits !== undefined)
    return [
      "framing",
      { bits: Number(bits), parity: parity as "n", stopBits: stopBits === undefined ? undefined : Number(stopBits) },
    ];
  const flow = FLOWS.find((each) => each === part);
  if (flow !== undefined) return ["flow control", { flow }];
  if (speedValue(part) >= 0) return ["speed", { speed: checkedSpeed("speed", part) }];
  const hint = /\d/.test(part) ? "" : suggestion(part, [...FLOWS]);
  throw new TssttyError(`${quoted(part)} is not a speed, a framing such as 8N1, or rtscts, xonxoff or none${hint}`);
}

export function parseSerialNotation(text: string): SerialNotation {
  const parts = new Map<string, SerialNotation>();
  for (const part of canonical(text).split(",")) {
    const [kind, stated] = readPart(part);
    if (parts.has(kind)) throw new TssttyError(`the preset gives the ${kind} twice`);
    parts.set(kind, stated);
  }
  return Object.assign({}, ...parts.values());
}

export function snapshotOfNotation(notation: SerialNotation, source: string): Snapshot {
  const {
    speed,
    bits,
    parity,
    stopBits,
    flow,
    rtscts = flow && flow === "rtscts",
    xonxoff = flow && flow === "xonxoff",
  } = notation;
  const values: Values = {
    ...(speed !== undefined && { ospeed: speed, ispeed: speed }),
    ...(bits !== undefined && { csize: bits - 5 }),
    ...(parity !== undefined && { parenb: Number(parity !== "n") }),
    ...(parity && parity !== "n" && { parodd: Number("om".includes(parity)), cmspar: Number("ms".includes(parity)) }),
    ...(stopBits !== undefined && { cstopb: stopBits - 1 }),
    ...(rtscts !== undefined && { crtscts: Number(rtscts) }),
    ...(xonxoff !== undefined && { ixon: Number(xonxoff), ixoff: Number(xonxoff) }),
  };
  return { system: systemNamed("linux"), told: "not at all", source, settings: settingsFrom(values), notes: [] };
}

/** What may stand in front: `ttya-mode=`, `console=ttyS0,` or `COM1:`. */
const LABEL = /^(?:[\w-]+=)?(?:(?:tty|com)\w+[,:]\s?)?/i;

/** Undefined if the text is not one notation with a framing in it. */
export function readSerialNotation(text: string): Snapshot | undefined {
  const notation = text
    .trim()
    .replace(LABEL, "")
    .replace(/^["']|["']$/g, "");
  if (notation.length > 80 || !/(?:^|,)[5-8][neoms][12]?(?:,|$)/.test(canonical(notation))) return undefined;
  return snapshotOfNotation(parseSerialNotation(notation), "a serial notation");
}
