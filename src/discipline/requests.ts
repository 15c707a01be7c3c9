// The ioctl requests that only a simulated line has, and the carrying out of any request on one.
import {
  BREAK_MILLISECONDS,
  command,
  LINE_REQUESTS,
  query,
  type Request,
  type Subject,
} from "../formats/views/requests.ts";
import { checked } from "../formats/views/termios.ts";
import { failure } from "../termios/error.ts";
import { copyState } from "../termios/state.ts";
import type { Callback, Descriptor } from "./descriptor.ts";

export interface DriverSubject extends Subject, Pick<Descriptor, "driver" | "process" | "flags"> {}

const LARGEST_PID = 0x7fffffff;

function controlling({ driver, process }: DriverSubject): DriverSubject["driver"]["jobs"] {
  if (!driver.jobs.controls(process)) throw failure("ENOTTY", "the line is not the caller's controlling terminal");
  return driver.jobs;
}

function setForeground(subject: DriverSubject, group: number): void {
  const jobs = controlling(subject);
  const members = [...jobs.processes.values()].filter((each) => each.group === group || each.pid === group);
  const { foregroundGoesByUser: byUser, badGroupIsEperm } = subject.driver.modes.quirk;
  if (!Number.isInteger(group) || group < (byUser ? 0 : 1) || group > LARGEST_PID) {
    throw failure(badGroupIsEperm ? "EPERM" : "EINVAL", "no such process group");
  }
  const allowed = members.every((each) => (byUser ? jobs.mayName(subject.process, each) : jobs.controls(each)));
  if (!allowed) throw failure("EPERM", "the process group is someone else's");
  jobs.foreground = group;
}

function setOwner({ driver: { jobs }, process }: DriverSubject, pid: number): void {
  const other = jobs.living(pid);
  if (other === undefined) throw failure("ESRCH", "no process of that id has opened the line");
  if (!jobs.mayName(process, other)) throw failure("EPERM", "the process is someone else's");
  jobs.owner = pid;
}

/** A request that concerns the descriptor or the session, which a background process may make. */
function anytime<Argument = void>(
  perform: (subject: DriverSubject, argument: Argument) => void,
): Request<DriverSubject, Argument, void> {
  return { ...command(perform), changes: false };
}

const setAsync = anytime(({ driver }, on: number) => {
  driver.jobs.signalsInput = on !== 0;
});
const setNonBlocking = anytime(({ flags }, on: number) => {
  flags.nonBlocking = on !== 0;
});
const getOwner = query(({ driver }: DriverSubject) => driver.jobs.owner);

export const DRIVER_REQUESTS = {
  ...LINE_REQUESTS,
  TCSBRK: command(
    ({ driver }: DriverSubject, argument: number) =>
      argument === 0 && driver.output.queue.pause(BREAK_MILLISECONDS, true),
    true,
  ),
  TIOCSTOP: command(({ driver }: DriverSubject) => driver.transmitter.stopByKey(true)),
  TIOCSTART: command(({ driver }: DriverSubject) => driver.transmitter.stopByKey(false)),
  TIOCSTI: command(({ driver }: DriverSubject, byte: number) =>
    driver.receiver.receive(Uint8Array.of(checked(byte, 0xff, "the character")), 0, false),
  ),

  TIOCGPGRP: query((subject: DriverSubject) => controlling(subject).foreground),
  TIOCSPGRP: command(setForeground),
  TIOCGSID: query((subject: DriverSubject) => controlling(subject).leader?.session ?? 0),
  TIOCSCTTY: anytime(({ driver: { jobs }, process }) => {
    if (!jobs.canAcquire(process)) throw failure("EPERM", "only a session leader can take a line, and only a free one");
    jobs.acquire(process);
  }),
  TIOCNOTTY: anytime((subject) => {
    if (controlling(subject).leader?.pid !== subject.process.pid)
      throw failure("EPERM", "only the session leader can give the line up");
    subject.driver.jobs.release();
  }),

  TIOCGSOFTCAR: query(({ driver }: DriverSubject) => Number(driver.modem.softCarrier)),
  TIOCSSOFTCAR: command(({ driver }: DriverSubject, on: number) => {
    driver.modem.softCarrier = on !== 0;
  }),
  TIOCGPPS: query(({ driver }: DriverSubject) => Number(driver.modem.timesPulses)),
  TIOCSPPS: command(({ driver }: DriverSubject, on: number) => {
    driver.modem.timesPulses = on !== 0;
  }),
  TIOCGPPSEV: query(({ driver }: DriverSubject) => ({ ...driver.modem.lastPulse })),

  FIOSSAIOSTAT: setAsync,
  FIOASYNC: setAsync,
  FIOGSAIOSTAT: query(({ driver }: DriverSubject) => Number(driver.jobs.signalsInput)),
  FIOSSAIOOWN: anytime(setOwner),
  FIOSETOWN: anytime(setOwner),
  FIOGSAIOOWN: getOwner,
  FIOGETOWN: getOwner,
  FIOSNBIO: setNonBlocking,
  FIONBIO: setNonBlocking,
  FIOGNBIO: query(({ flags }: DriverSubject) => Number(flags.nonBlocking === true)),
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
  const drain = (then: Callback<void>): void => (request.drains ? descriptor.drain(then) : then(undefined));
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
  descriptor.admit(request.changes ? "change" : undefined, (error) =>
    error === undefined ? drain(perform) : perform(error),
  );
}
