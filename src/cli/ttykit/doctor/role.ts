// What a line is for: a person's terminal, or a link that carries a device's data.
import { fstatSync, readdirSync } from "node:fs";
import { isatty } from "node:tty";
import type { Line } from "../../../lines/line.ts";
import { NO_DATA, Op } from "../../../lines/os/bridge.ts";
import { nodePlatform } from "../../../lines/os/node-platform.ts";
import { jobOf } from "../../../lines/os/processes.ts";
import type { Snapshot } from "../../../states/snapshot.ts";

export interface Role {
  kind: "terminal" | "link";
  /** Whether it is the terminal that this command was typed at. */
  isOurs: boolean;
  /** The program in the foreground, on a terminal that is another session's. */
  user?: string;
}

const SERIAL_PORT = /^(?:\/dev\/(?:tty(?:USB|ACM|AMA|S|THS|mxc|XRUSB|U)\d|tty\.\w|cu[.a]|rfcomm|serial)|COM\d)/i;

export function isSerialPort(device: string): boolean {
  // The names of a Mac's terminal windows differ from Linux's ttyS only in case.
  return SERIAL_PORT.test(device) && !device.startsWith("/dev/ttys");
}

/** By its name and settings alone. A terminal has a size, and a link ignores its modem lines or is raw. */
export function likelyKind({ system, settings, device = "" }: Snapshot): Role["kind"] {
  if (settings.get("rows")) return "terminal";
  if (isSerialPort(device)) return "link";
  const isRaw = (["icanon", "isig", "echo"] as const).every((name) => settings.get(name) === 0);
  const hasOwnSpeed = ![undefined, system.defaultSpeed, 38400].includes(settings.get("ospeed"));
  return settings.get("clocal") === 1 || (isRaw && (settings.has("rows") || hasOwnSpeed)) ? "link" : "terminal";
}

function processIds(): number[] {
  try {
    return readdirSync("/proc").map(Number).filter(Boolean);
  } catch {
    return [];
  }
}

/** Of a session that has the line as its controlling terminal, where /proc tells. */
function foregroundProgram(fd: number): string | undefined {
  const { rdev } = fstatSync(fd);
  let name: string | undefined;
  for (const pid of processIds()) {
    try {
      const job = jobOf(pid);
      if (job.terminal === rdev && (name === undefined || job.group === job.foreground)) name = job.name;
    } catch {
      // It has ended.
    }
  }
  return name;
}

export function roleOf(line: Line, snapshot: Snapshot, hasModemLines: boolean): Role {
  if (line.fd < 0) return { kind: likelyKind(snapshot), isOurs: false };
  if (nodePlatform.call(Op.isForeground, line.fd, 0, NO_DATA) >= 0) return { kind: "terminal", isOurs: true };
  const user = foregroundProgram(line.fd);
  const isPort = hasModemLines || snapshot.settings.get("clocal") === 1;
  // Under setsid, su and some containers, the user's terminal is standard input and nothing more.
  const isOnlyTerminal = line.fd === 0 && [1, 2].every((fd) => !isatty(fd) || fstatSync(fd).rdev === fstatSync(0).rdev);
  if (user === undefined && isOnlyTerminal && !isPort) return { kind: "terminal", isOurs: true };
  if (user !== undefined) return { kind: "terminal", isOurs: false, user };
  return { kind: hasModemLines ? "link" : likelyKind(snapshot), isOurs: false };
}
