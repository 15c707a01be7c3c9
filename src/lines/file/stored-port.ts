import type { PortKey } from "../../formats/sim-file.ts";
import type { FlagName } from "../../termios/names.generated.ts";
import type { Signal } from "../../termios/port.ts";
import { signalsFrom } from "../../termios/port.ts";
import { isOn } from "../../termios/state.ts";
import type { WaitingPort } from "../port.ts";
import { waitFor } from "../port.ts";
import type { SimStore } from "./sim-store.ts";
/** The port in a simulated line's file. Another process plays the far end by changing it. */
export function storedPort(store: SimStore): WaitingPort {
  const put = (key: PortKey, value: number): void => void store.update(({ port }) => port.set(key, value));
  const canDrain = (): boolean => {
    const { state, port } = store.read();
    const needs = (signal: Signal, ...modes: FlagName[]): boolean =>
      !port.get(signal) && modes.some((mode) => isOn(state, mode));
    const held =
      port.get("outputSuspended") ||
      needs("cts", "crtscts", "ctsxon") ||
      needs("cd", "mdmbuf") ||
      needs("dsr", "dsrflow");
    return port.get("outputQueue") === 0 || !held;
  };
  const countBreak = (): void => void store.update(({ port }) => port.set("breaks", (port.get("breaks") ?? 0) + 1));
  const drain = async (milliseconds: number): Promise<boolean> => {
    const drained = await waitFor(canDrain, milliseconds);
    if (drained) put("outputQueue", 0);
    return drained;
  };
  return {
    status: () => {
      const { port } = store.read();
      return {
        modem: signalsFrom((signal) => port.get(signal) === 1),
        inputQueue: port.get("inputQueue") ?? 0,
        outputQueue: port.get("outputQueue") ?? 0,
        exclusive: port.get("exclusive") === 1,
        outputSuspended: port.get("outputSuspended") === 1,
      };
    },
    setSignal: (signal, on) => put(signal, Number(on)),
    setBreak: (on) => on && countBreak(),
    drain,
    sendBreak: async (_duration, milliseconds) => {
      const drained = await drain(milliseconds);
      if (drained) countBreak();
      return drained;
    },
    flush: (queue) =>
      void store.update(({ port }) => {
        for (const each of queue === "both" ? (["input", "output"] as const) : [queue]) port.set(`${each}Queue`, 0);
      }),
    setFlow: (direction, running) => put(`${direction}Suspended`, Number(!running)),
    setExclusive: (on) => put("exclusive", Number(on)),
  };
}
