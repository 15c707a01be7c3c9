// The ports of a host line and of a simulated line's file.
import { TssttyError } from "../termios/error.ts";
import { MODEM_BITS, type Port, QUEUES, type Signal, signalsFrom } from "../termios/port.ts";
import { isOn } from "../termios/state.ts";
import { NO_DATA, Op, type Platform } from "./bridge.ts";
import { EINTR, EINVAL, ENOTTY, errnoError } from "./errno.ts";
import { sleep } from "./files.ts";
import type { Line } from "./line.ts";
import type { SimStore } from "./sim-store.ts";

/** A port whose waits block the caller. Each tells whether it finished within its milliseconds. */
export interface BlockingPort extends Port {
  drain(milliseconds: number): boolean;
  /** A break waits for output first. */
  sendBreak(duration: number, milliseconds: number): boolean;
}

export function hostPort(platform: Platform, line: Line): BlockingPort {
  const call = (operation: number, argument = 0): number => platform.call(operation, line.fd, argument, NO_DATA);
  const must = (result: number, action: string): number => {
    if (result < 0) throw errnoError(-result, `cannot ${action} ${line.label}`);
    return result;
  };
  const inTime = (operation: number, milliseconds: number, action: string): boolean => {
    call(Op.alarm, Math.max(1, Math.ceil(milliseconds)));
    const result = call(operation, 1);
    call(Op.alarm, 0);
    return result !== -EINTR && must(result, action) >= 0;
  };
  return {
    status: () => {
      const [modem, exclusive] = [call(Op.getModem), call(Op.getExclusive)];
      return {
        modem: modem < 0 ? undefined : signalsFrom((signal) => (modem & MODEM_BITS[signal]) !== 0),
        inputQueue: must(call(Op.inputQueue), "count the input of"),
        outputQueue: must(call(Op.outputQueue), "count the output of"),
        exclusive: exclusive < 0 ? undefined : exclusive !== 0,
        // No request reads this, but a stopped terminal has no room for output.
        outputSuspended: platform.call(Op.poll, line.fd, 0, new Uint8Array(1)) === 0,
      };
    },
    setSignal: (signal, on) => {
      const name = signal.toUpperCase();
      const result = call(on ? Op.raiseModem : Op.lowerModem, MODEM_BITS[signal]);
      if (result === -ENOTTY || result === -EINVAL)
        throw new TssttyError(`cannot set ${name}: ${line.label} has no modem lines`, "ENOTTY");
      must(result, `set ${name} on`);
    },
    setBreak: (on) => must(call(Op.setBreak, Number(on)), "set the break on"),
    drain: (milliseconds) => inTime(Op.drain, milliseconds, "drain"),
    sendBreak: (duration, milliseconds) => {
      if (!inTime(Op.setBreak, milliseconds, "send a break on")) return false;
      sleep(duration);
      return must(call(Op.setBreak, 0), "end the break on") >= 0;
    },
    flush: (queue) => must(call(Op.flush, QUEUES.indexOf(queue)), "flush"),
    setFlow: (direction, running) => {
      // Linux resumes only what was suspended by request, so output that Ctrl-S stopped is suspended first.
      const actions = direction === "input" ? [running ? 3 : 2] : running ? [0, 1] : [0];
      for (const action of actions) must(call(Op.flow, action), "change the flow of");
    },
    setExclusive: (on) => must(call(Op.setExclusive, Number(on)), "set exclusive mode on"),
  };
}

const POLL_MILLISECONDS = 10;

/** Asks again and again, and tells whether the answer became true in time. */
export function waitFor(condition: () => boolean, milliseconds: number): boolean {
  const deadline = Date.now() + milliseconds;
  while (!condition()) {
    if (Date.now() >= deadline) return false;
    sleep(POLL_MILLISECONDS);
  }
  return true;
}

/** The port in a simulated line's file. Another process plays the far end by changing it. */
export function storedPort(store: SimStore): BlockingPort {
  const put = (key: string, value: number): void => void store.update(({ port }) => port.set(key, value));
  const canDrain = (): boolean => {
    const { state, port } = store.read();
    const needs = (signal: Signal, ...modes: string[]): boolean =>
      !port.get(signal) && modes.some((mode) => isOn(state, mode));
    const held =
      port.get("outputSuspended") ||
      needs("cts", "crtscts", "ctsxon") ||
      needs("cd", "mdmbuf") ||
      needs("dsr", "dsrflow");
    return port.get("outputQueue") === 0 || !held;
  };
  const countBreak = (): void => void store.update(({ port }) => port.set("breaks", (port.get("breaks") ?? 0) + 1));
  const drain = (milliseconds: number): boolean => {
    const drained = waitFor(canDrain, milliseconds);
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
    sendBreak: (_duration, milliseconds) => {
      const drained = drain(milliseconds);
      if (drained) countBreak();
      return drained;
    },
    flush: (queue) =>
      void store.update(({ port }) => {
        for (const each of queue === "both" ? ["input", "output"] : [queue]) port.set(`${each}Queue`, 0);
      }),
    setFlow: (direction, running) => put(`${direction}Suspended`, Number(!running)),
    setExclusive: (on) => put("exclusive", Number(on)),
  };
}
