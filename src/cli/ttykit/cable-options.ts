// The options that pair and tap share.
import { type Command, InvalidArgumentError } from "commander";
import { LARGEST_SEED } from "../../discipline/wire/noise.ts";
import type { UsbId } from "../../ports/usb.ts";
import { numberUpTo } from "./arguments.ts";

export interface CableOptions {
  usb?: boolean;
  usbId?: UsbId;
  listen?: string;
  noise?: number;
  seed?: number;
  /** When, and for how long, in seconds. */
  unplug?: [number, number?];
  trace?: boolean;
  traceFile?: string;
}

const LONGEST_SECONDS = 1_000_000;

function usbId(text: string): UsbId {
  const [, vendor, product] = /^([\da-f]{4}):([\da-f]{4})$/.exec(text.toLowerCase()) ?? [];
  if (vendor === undefined)
    throw new InvalidArgumentError("It must be two numbers of four hexadecimal digits, as in 2341:0043.");
  return { vendor, product };
}

function seed(text: string): number {
  const number = numberUpTo(LARGEST_SEED)(text);
  if (Number.isInteger(number)) return number;
  throw new InvalidArgumentError("It must be a whole number.");
}

function times(text: string): number[] {
  if (text.split(",").length > 2)
    throw new InvalidArgumentError("It must be one or two numbers of seconds, as in 5,2.");
  return text.split(",").map(numberUpTo(LONGEST_SECONDS));
}

export function withCableOptions(command: Command): Command {
  return command
    .option("--usb", "make the paths, such as /dev/ttyUSB0, USB adapters that only the command sees and lists")
    .option("--usb-id <vendor:product>", "the ids of those adapters, in hexadecimal; by default 1209:0001", usbId)
    .option("--listen <[host:]port>", "offer a port over the network by RFC 2217, in place of the last path")
    .option("--noise <share>", "flip a bit in this share of the characters, from 0 to 1", numberUpTo(1))
    .option("--seed <n>", "damage the same characters as another run with this seed", seed)
    .option(
      "--unplug <at[,for]>",
      "after so many seconds, hang up and remove the ports; bring them back so many later",
      times,
    )
    .option("--trace", "show bytes, settings and wires on standard error as they pass")
    .option("--trace-file <file>", "write the same to a file, as JSON lines");
}
