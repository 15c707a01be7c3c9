import type { Command } from "commander";
import { Device } from "../../ports/remotes/device.ts";
import { NetworkClient } from "../../ports/remotes/network-client.ts";
import { parseAddress, SCHEME } from "../../ports/rfc2217/address.ts";
import { TssttyError } from "../../termios/error.ts";
import { type Context, subcommand } from "./arguments.ts";
import { type CableOptions, withCableOptions } from "./cable-options.ts";
import { Cables } from "./cables.ts";
import { statusOf } from "./supervision.ts";

async function tap(
  device: string,
  path: string | undefined,
  options: CableOptions,
  command: string[] | undefined,
): Promise<number> {
  if (!path === (options.listen === undefined))
    throw new TssttyError("give the device, and then either a path or --listen");
  const address = device.startsWith(SCHEME) ? parseAddress(device) : undefined;
  const cables = new Cables(path ? [path] : [], options, command);
  // With --usb the path may have the device's own name, and a trace has to tell the two apart.
  const name = device === path ? `${device} (real)` : device;
  const remote = address === undefined ? new Device(device, name) : await NetworkClient.open(address);
  return statusOf(await cables.serve(() => cables.lead(cables.ends[0], remote)));
}

export function tapCommand(context: Context): Command {
  const examples = [
    "ttykit tap /dev/ttyUSB0 /tmp/ttyA --trace -- picocom /tmp/ttyA",
    "ttykit tap /dev/ttyUSB0 --listen 7000",
    "ttykit tap rfc2217://localhost:7000 /tmp/ttyA -- python3 test_device.py",
  ];
  const command = subcommand(
    "tap",
    "make a path stand for a real port or one on the network, and watch what passes",
    examples,
  )
    .usage("[options] <device> [path] [-- command [arguments...]]")
    .argument("<device>", `a serial port, any other terminal, or ${SCHEME}HOST:PORT`)
    .argument("[path]", "where it appears; with no command it is served until Ctrl-C")
    .allowExcessArguments(false);
  return withCableOptions(command).action(async (device: string, path: string | undefined, options: CableOptions) => {
    context.status = await tap(device, path, options, context.commandWords);
  });
}
