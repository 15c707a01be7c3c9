// The port of a host line.
import { TssttyError } from "../../termios/error.ts";
import { MODEM_BITS, QUEUES, signalsFrom } from "../../termios/port.ts";
import type { Line } from "../line.ts";
import type { Platform } from "../os/bridge.ts";
import { NO_DATA, Op } from "../os/bridge.ts";
import { EINTR, EINVAL, ENOTTY, errnoError } from "../os/errno.ts";
import { sleep } from "../os/files.ts";
import { within } from "../os/signals.ts";
import type { WaitingPort } from "../port.ts";
import { countDown, waitFor } from "../port.ts";

/** The longest that a system call may keep signals' handlers waiting. */
const SLICE_MILLISECONDS = 100;

export function hostPort(platform: Platform, line: Line): WaitingPort {
  const call = (operation: number, argument = 0): number => platform.call(operation, line.fd, argument, NO_DATA);
  const must = (result: number, action: string): number => {
    if (result < 0) throw errnoError(-result, `cannot ${action} ${line.label}`);
    return result;
  };
  const queued = (): number => must(call(Op.outputQueue), "count the output of");
  /** The queue's count leaves out the last few bytes, which are in the chip. */
  const isSent = (): boolean => {
    const result = within(SLICE_MILLISECONDS, () => call(Op.drain));
    return result !== -EINTR && must(result, "drain") >= 0;
  };
  const drain = async (stall: number): Promise<boolean> => (await countDown(queued, stall)) && waitFor(isSent, stall);
  /** The kernel ends a break that it times itself however this process ends, but counts only in tenths of a second. */
  const holdBreak = (duration: number, stall: number): boolean => {
    const inTenths = duration > 0 && (duration % 100 === 0 || duration > 1000);
    const timed = inTenths
      ? within(duration + stall + 1000, () => call(Op.timedBreak, Math.ceil(duration / 100)))
      : -ENOTTY;
    const result = timed === -ENOTTY ? within(stall, () => call(Op.setBreak, 1)) : timed;
    if (result === -EINTR) return false;
    must(result, "send a break on");
    if (timed !== -ENOTTY) return true;
    sleep(duration);
    return must(call(Op.setBreak, 0), "end the break on") >= 0;
  };
  return {
    status: () => {
      const [modem, exclusive] = [call(Op.getModem), call(Op.getExclusive)];
      return {
        modem: modem < 0 ? undefined : signalsFrom((signal) => (modem & MODEM_BITS[signal]) !== 0),
        inputQueue: must(call(Op.inputQueue), "count the input of"),
        outputQueue: queued(),
        exclusive: exclusive < 0 ? undefined : exclusive !== 0,
        // No request reads this. A stopped pty has no room for output, but a stopped serial port goes on queueing.
        outputSuspended: line.uart() === undefined ? call(Op.pollOutput) === 0 : undefined,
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
    drain,
    sendBreak: async (duration, stall) => (await drain(stall)) && holdBreak(duration, stall),
    flush: (queue) => must(call(Op.flush, QUEUES.indexOf(queue)), "flush"),
    setFlow: (direction, running) => {
      // Linux resumes only what was suspended by request, so output that Ctrl-S stopped is suspended first.
      const actions = direction === "input" ? [running ? 3 : 2] : running ? [0, 1] : [0];
      for (const action of actions) must(call(Op.flow, action), "change the flow of");
    },
    setExclusive: (on) => must(call(Op.setExclusive, Number(on)), "set exclusive mode on"),
  };
}

/**
 * Closes a host line's descriptor. The last close waits for unsent output, for 30 s by default, and then
 * discards it. This shortens that wait. A close that is not the last discards nothing.
 */
export function letGo(platform: Platform, line: Line, milliseconds: number): void {
  if (line.fd >= 0) within(milliseconds, () => platform.call(Op.close, line.fd, 0, NO_DATA));
}
