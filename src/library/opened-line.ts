import { BREAK_MILLISECONDS, command, isSet, LINE_REQUESTS, type Subject } from "../formats/views/requests.ts";
import type { SimStore } from "../lines/file/sim-store.ts";
import { storedPort } from "../lines/file/stored-port.ts";
import { hostLine } from "../lines/host/host-line.ts";
import { hostPort } from "../lines/host/host-port.ts";
import type { Line } from "../lines/line.ts";
import { disownStandardStreams, nodePlatform } from "../lines/os/node-platform.ts";
import type { WaitingPort } from "../lines/port.ts";
import { chooseTarget, openTarget } from "../lines/target.ts";
import { TssttyError } from "../termios/error.ts";
import type { DialectName, LineSystemName } from "../termios/names.generated.ts";
import { copyState } from "../termios/state.ts";
import { BOOLEAN, ID, must, optionsOf, PATH, STRING } from "./arguments.ts";
import { type IoctlArguments, type IoctlResult, requestNamed } from "./ioctl.ts";
import { endScopes } from "./scope.ts";
import { TerminalLine } from "./terminal-line.ts";

const DRAIN_TIMEOUT = 30_000;

interface PortSubject extends Subject {
  port: WaitingPort;
}

const REQUESTS = {
  ...LINE_REQUESTS,
  TCSBRK: {
    access: "change" as const,
    drains: true,
    perform: ({ port }: PortSubject, argument: number): void =>
      // The promise is awaited with the call's own.
      (!isSet(argument) ? port.sendBreak(BREAK_MILLISECONDS, DRAIN_TIMEOUT).then(() => {}) : undefined) as undefined,
  },
  TIOCSTOP: command(({ port }: PortSubject) => port.setFlow("output", false)),
  TIOCSTART: command(({ port }: PortSubject) => port.setFlow("output", true)),
};
type Requests = typeof REQUESTS;

/** After `close`, the descriptor's number may be another file's. */
function whileOpen(line: Line): Line {
  let isOpen = true;
  const checked = (): Line => {
    if (!isOpen) throw new TssttyError(`${line.label} has been closed`, "EBADF");
    return line;
  };
  const close = (): void => {
    if (isOpen) line.close();
    isOpen = false;
  };
  return { ...line, read: () => checked().read(), update: (edit) => checked().update(edit), close };
}

/** A host terminal, or a simulated line's file. */
export class OpenedLine extends TerminalLine {
  readonly #line: Line;
  readonly #subject: PortSubject;

  /** @internal */
  constructor(opened: Line, port: WaitingPort, dialect: DialectName | undefined) {
    const line = whileOpen(opened);
    super(line, dialect);
    this.#line = line;
    this.#subject = {
      port,
      remembered: {},
      read: line.read,
      edit: (edit) =>
        void line.update((before) => {
          const state = copyState(before);
          edit(state);
          const window = `${state.window}` !== `${before.window}`;
          return { state, modes: !window, window, when: "now" };
        }),
    };
  }

  /** Makes a request by its name in the manuals. One that waits for output gives up after 30 seconds without progress. */
  async ioctl<Name extends keyof Requests>(
    name: Name,
    ...[argument]: IoctlArguments<Requests[Name]>
  ): Promise<IoctlResult<Requests[Name]>> {
    const request = requestNamed<PortSubject>(REQUESTS, name);
    this.#line.read();
    if (request.drains && !(await this.#subject.port.drain(DRAIN_TIMEOUT))) {
      throw new TssttyError(`${name} timed out waiting for the output of ${this.#line.label}`, "ETIMEDOUT");
    }
    return request.perform(this.#subject, argument) as IoctlResult<Requests[Name]>;
  }

  /** Ends any scoped change, and closes the device if it was opened by its path. */
  close(): void {
    endScopes(this.#line);
    this.#line.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

export interface OpenOptions {
  /** For operands and save strings. By default that of the line's system. */
  dialect?: DialectName;
  /**
   * At exit Node gives its standard streams' terminal the settings that it found. This prevents
   * that, by closing descriptors 0 to 2 in an exit listener, so that changes outlast the process.
   */
  lasting?: boolean;
}

/** Opens a host terminal by its path or descriptor; by default, standard input. */
export function openLine(device: string | number = 0, options: OpenOptions = {}): OpenedLine {
  must(
    device,
    ["a path or a file descriptor", (value) => PATH[1](value) || (ID[1](value) && Number(value) < 2 ** 31)],
    "the device",
  );
  optionsOf(options, { dialect: STRING, lasting: BOOLEAN }, "openLine");
  const target = chooseTarget(
    { device: typeof device === "string" ? device : undefined, dialect: options.dialect },
    nodePlatform,
    undefined,
  );
  const line =
    typeof device === "string" || device === 0
      ? openTarget(target, nodePlatform)
      : hostLine(nodePlatform, device, `descriptor ${device}`, false);
  try {
    line.read();
  } catch (error) {
    line.close();
    throw error;
  }
  if (options.lasting && !process.listeners("exit").includes(disownStandardStreams))
    process.on("exit", disownStandardStreams);
  return new OpenedLine(line, hostPort(nodePlatform, line), options.dialect);
}

/** Opens the file of a simulated line, which tsstty and ttykit share, creating it if need be. It stores settings and carries no data. */
export function openLineFile(
  path: string,
  options: { system?: LineSystemName; dialect?: DialectName } = {},
): OpenedLine {
  optionsOf(options, { system: STRING, dialect: STRING }, "openLineFile");
  const target = chooseTarget(
    { sim: must(path, PATH, "the file"), system: options.system, dialect: options.dialect },
    nodePlatform,
    undefined,
  );
  const store = target.store as SimStore;
  store.read();
  return new OpenedLine(openTarget(target, nodePlatform), storedPort(store), options.dialect);
}
