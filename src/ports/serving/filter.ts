// The seccomp filter that sends a program's terminal requests to us. It sees numbers, and not the device.

const MACHINES = {
  x64: { audit: 0xc000003e, ioctl: 16, openat: 257 },
  arm64: { audit: 0xc00000b7, ioctl: 29, openat: 56 },
};
export const MACHINE = MACHINES[process.arch === "arm64" ? "arm64" : "x64"];

const [LOAD, AND, JUMP_IF_EQUAL, RETURN] = [0x20, 0x54, 0x15, 0x06];
const [ALLOW, NOTIFY] = [0x7fff0000, 0x7fc00000];
/** Where struct seccomp_data has them. */
const [NUMBER, ARCHITECTURE, SECOND_ARGUMENT, THIRD_ARGUMENT] = [0, 4, 24, 32];
const [ACCESS_MODE, O_RDWR, O_NOCTTY] = [0x3, 0x2, 0x100];

type Target = "next" | "allow" | "notify" | "request";
type Instruction = [code: number, value: number, ifEqual?: Target, ifNot?: Target];

/**
 * An open in the manner of serial programs stops by too, and then goes on. That lets an earlier
 * close have its effects first: DTR drops, and exclusive mode ends.
 */
export function filterFor(requests: number[]): Buffer {
  const opening: Instruction[] = [
    [LOAD, ARCHITECTURE],
    [JUMP_IF_EQUAL, MACHINE.audit, "next", "allow"],
    [LOAD, NUMBER],
    [JUMP_IF_EQUAL, MACHINE.ioctl, "request"],
    [JUMP_IF_EQUAL, MACHINE.openat, "next", "allow"],
    [LOAD, THIRD_ARGUMENT],
    [AND, ACCESS_MODE | O_NOCTTY],
    [JUMP_IF_EQUAL, O_RDWR | O_NOCTTY, "notify", "allow"],
  ];
  const program: Instruction[] = [
    ...opening,
    [LOAD, SECOND_ARGUMENT],
    ...requests.map((request): Instruction => [JUMP_IF_EQUAL, request, "notify"]),
    [RETURN, ALLOW],
    [RETURN, NOTIFY],
  ];
  const bytes = Buffer.alloc(8 * program.length);
  for (const [index, [code, value, ifEqual = "next", ifNot = "next"]] of program.entries()) {
    const places = { next: index + 1, request: opening.length, allow: program.length - 2, notify: program.length - 1 };
    bytes.writeUInt16LE(code, 8 * index);
    bytes.set([places[ifEqual] - index - 1, places[ifNot] - index - 1], 8 * index + 2);
    bytes.writeUInt32LE(value, 8 * index + 4);
  }
  return bytes;
}
