// The ioctl requests that only a simulated line has, and the carrying out of any request on one.
import {
  BREAK_MILLISECONDS,
  command,
  isSet,
  LINE_REQUESTS,
  query,
  type Request,
  type Subject,
} from "../formats/views/requests.ts";
import { checked } from "../formats/views/termios.ts";
import { copyState } from "../termios/state.ts";
import type { Callback, Descriptor } from "./descriptor.ts";

export interface DriverSubject extends Subject, Pick<Descriptor, "driver" | "process" | "flags"> {}

/** A request that concerns the session, which a background process may make. */
function anytime(perform: (subject: DriverSubject) => void): Request<DriverSubject, void, void> {
  return { ...command(perform), access: undefined };
}

/** A request that concerns the caller's own use of the line. */
function own<Argument, Result>(
  request: Request<DriverSubject, Argument, Result>,
): Request<DriverSubject, Argument, Result> {
  return { ...request, access: "descriptor" };
}

const setAsync = own(command(({ driver }: DriverSubject, on: number) => driver.jobs.signalInput(isSet(on))));
const setOwner = own(command(({ driver, process }: DriverSubject, pid: number) => driver.jobs.setOwner(process, pid)));
const getOwner = own(query(({ driver }: DriverSubject) => driver.jobs.owner));
const setNonBlocking = own(
  command(({ flags }: DriverSubject, on: number) => {
    flags.nonBlocking = isSet(on);
  }),
);

export const DRIVER_REQUESTS = {
  ...LINE_REQUESTS,
  TCSBRK: command(
    ({ driver }: DriverSubject, argument: number) => isSet(argument) || driver.queueBreak(BREAK_MILLISECONDS),
    true,
  ),
  TIOCSTOP: command(({ driver }: DriverSubject) => driver.transmitter.stopByKey(true)),
  TIOCSTART: command(({ driver }: DriverSubject) => driver.transmitter.stopByKey(false)),
  TIOCSTI: command(({ driver }: DriverSubject, byte: number) =>
    driver.receiver.receive(Uint8Array.of(checked(byte, 0xff, "the character")), 0, false),
  ),

  TIOCGPGRP: query(({ driver, process }: DriverSubject) => driver.jobs.foregroundFor(process)),
  TIOCSPGRP: command(({ driver, process }: DriverSubject, group: number) => driver.jobs.setForeground(process, group)),
  TIOCGSID: query(({ driver, process }: DriverSubject) => driver.jobs.sessionFor(process)),
  TIOCSCTTY: anytime(({ driver, process }) => driver.jobs.acquire(process)),
  TIOCNOTTY: anytime(({ driver, process }) => {
    driver.jobs.giveUp(process);
    driver.modem.reconnect(false);
  }),

  TIOCGSOFTCAR: query(({ driver }: DriverSubject) => Number(driver.modem.softCarrier)),
  TIOCSSOFTCAR: command(({ driver }: DriverSubject, on: number) => driver.modem.setSoftCarrier(isSet(on))),
  TIOCGPPS: query(({ driver }: DriverSubject) => Number(driver.modem.timesPulses)),
  TIOCSPPS: command(({ driver }: DriverSubject, on: number) => driver.modem.timePulses(isSet(on))),
  TIOCGPPSEV: query(({ driver }: DriverSubject) => driver.modem.lastPulse),

  FIOSSAIOSTAT: setAsync,
  FIOASYNC: setAsync,
  FIOGSAIOSTAT: own(query(({ driver }: DriverSubject) => Number(driver.jobs.signalsInput))),
  FIOSSAIOOWN: setOwner,
  FIOSETOWN: setOwner,
  FIOGSAIOOWN: getOwner,
  FIOGETOWN: getOwner,
  FIOSNBIO: setNonBlocking,
  FIONBIO: setNonBlocking,
  FIOGNBIO: own(query(({ flags }: DriverSubject) => Number(flags.nonBlocking === true))),
};

export function performRequest(
  descriptor: Descriptor,
  request: Request<DriverSubject, unknown, unknown>,
  argument: unknown,
  done: Callback<unknown>,
): void {
  const { driver, process, flags } = descriptor;
  const subject: DriverSubject = {
    driver,
    process,
    flags,
    port: driver,
    remembered: driver.remembered,
    read: () => driver.state,
    edit: (edit) => {
      const state = copyState(driver.state);
      edit(state);
      driver.setState(state);
    },
  };
  const drain = (then: Callback<void>): void => descriptor.drain(then);
  const perform: Callback<void> = (failed) => {
    let result: unknown;
    try {
      if (failed !== undefined) throw failed;
      result = request.perform(subject, argument);
    } catch (error) {
      done(error as Error, undefined);
      return;
    }
    driver.settle();
    // A break is output too, and the call lasts as long as it does.
    if (request === DRIVER_REQUESTS.TCSBRK) drain((error) => done(error, result));
    else done(undefined, result);
  };
  // The caller may have left the foreground while it waited for the output.
  const admit =
    (then: Callback<void>): Callback<void> =>
    (error) =>
      error === undefined ? descriptor.admit(request.access, then) : perform(error);
  descriptor.admit(request.access, (error) =>
    error === undefined && request.drains ? drain(admit(perform)) : perform(error),
  );
}
