// Cables in the library: the null modem, and the noise that it and a device can have.
import { joinDrivers, NullModemLead } from "../discipline/null-modem.ts";
import { noiseOf } from "../discipline/wire/noise.ts";
import { TssttyError } from "../termios/error.ts";
import { optionsOf } from "./arguments.ts";
import { NOISE_RULES, type NoiseOptions } from "./device.ts";
import { randomSeed } from "./seed.ts";
import { drivers, type SimulatedLine } from "./simulated-line.ts";

export interface Cable {
  /** With this as `seed`, the same characters are damaged again. */
  readonly seed: number;
  /** The wires of both lines fall, which hangs up a line without `clocal`, and what they send is lost. */
  unplug(): void;
  plug(): void;
}

/** Joins two simulated lines with a null modem, in place of their terminals. From then on both are paced. */
export function nullModem(a: SimulatedLine, b: SimulatedLine, options: NoiseOptions = {}): Cable {
  const { noise, seed = randomSeed() } = optionsOf(options, NOISE_RULES, "nullModem");
  const [first, second] = [drivers.get(a), drivers.get(b)];
  if (first === undefined || second === undefined || first === second)
    throw new TssttyError("a null modem joins two different simulated lines");
  if (first.clock !== second.clock) throw new TssttyError("joined lines must share one clock");
  if ([first, second].some(({ farEnd }) => farEnd instanceof NullModemLead))
    throw new TssttyError("one of the lines is joined already");
  for (const [stream, { chip }] of [first, second].entries()) chip.noise.incoming = noiseOf(noise, seed, stream);
  const leads = joinDrivers(first, second, true);
  const connect = (on: boolean): void => {
    for (const lead of leads) lead.isConnected = on;
    for (const driver of [first, second]) driver.settle();
  };
  return { seed, unplug: () => connect(false), plug: () => connect(true) };
}
