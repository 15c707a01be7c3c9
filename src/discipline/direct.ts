// Where bytes may pass a driver by, since it would only hand them on. Raw virtual ports owe their speed to this.
import type { Driver } from "./driver.ts";
import type { Sink } from "./relay.ts";

export function directOutput({ modes, chip, isDrained, transmitter, modem, farEnd }: Driver): Sink | undefined {
  const { on, framing } = modes;
  const isUnchanged = !on.opost && !on.flusho && framing.bits === 8 && chip.isTransparent;
  return isUnchanged && isDrained && transmitter.isFree && !modem.isDisconnected ? farEnd.shortcut?.() : undefined;
}

export function directInput({ receiver, chip, isOpen, reads, modem, relay }: Driver): Sink | undefined {
  const isUnchanged = receiver.isTransparent && chip.isTransparent;
  return isUnchanged && isOpen && !reads.hasInput && !modem.isDisconnected ? relay?.input : undefined;
}
