// Simulated lines as the ports of node's serialport.
import type {
  BindingInterface,
  BindingPortInterface,
  OpenOptions,
  PortInfo,
  PortStatus,
  SetOptions,
  UpdateOptions,
} from "@serialport/bindings-interface";
import { failure, quoted } from "../termios/error.ts";
import type { Values } from "../termios/settings.ts";
import { settingsFrom } from "../termios/settings.ts";
import { ID, must, OBJECT, oneOf, STRING } from "./arguments.ts";
import { constants } from "./constants.ts";
import type { LineHandle } from "./line-handle.ts";
import { SimulatedLine } from "./simulated-line.ts";

const { TIOCM_DTR, TIOCM_RTS, TIOCM_CTS, TIOCM_DSR, TIOCM_CD, TCIOFLUSH } = constants;
const DEFAULTS = {
  dataBits: 8,
  lock: true,
  stopBits: 1,
  parity: "none",
  rtscts: false,
  xon: false,
  xoff: false,
  xany: false,
  hupcl: true,
} as const;
const PARITIES = ["none", "even", "odd", "mark", "space"];
/** As on a real port, `set` raises these unless it is told not to. */
const USUAL_WIRES = { dtr: true, rts: true, brk: false };

/** The settings that serialport's own binding gives a port: raw, with what the options ask. */
function configure(line: SimulatedLine, options: Required<OpenOptions>): void {
  const { parity, rtscts } = options;
  must(parity, oneOf(...PARITIES), "parity");
  must(options.dataBits, ["5, 6, 7 or 8", (bits) => [5, 6, 7, 8].includes(bits as number)], "dataBits");
  must(options.stopBits, ["1 or 2", (bits) => bits === 1 || bits === 2], "stopBits");
  const off = "ignbrk brkint parmrk istrip inlcr igncr icrnl iuclc imaxbel opost isig icanon iexten echo echonl xcase";
  const on = (flag: unknown): number => Number(Boolean(flag));
  const asked: Values = {
    ...Object.fromEntries(off.split(" ").map((name) => [name, 0])),
    ospeed: must(options.baudRate, ID, "baudRate"),
    ispeed: options.baudRate,
    csize: options.dataBits - 5,
    cstopb: options.stopBits - 1,
    parenb: on(parity !== "none"),
    parodd: on(parity === "odd" || parity === "mark"),
    cmspar: on(parity === "mark" || parity === "space"),
    inpck: on(parity !== "none"),
    ignpar: on(parity === "none"),
    crtscts: on(rtscts),
    crtsxoff: on(rtscts),
    ixon: on(options.xon),
    ixoff: on(options.xoff),
    ixany: on(options.xany),
    hupcl: on(options.hupcl),
    clocal: 1,
    cread: 1,
    min: 1,
    time: 0,
  };
  line.require(settingsFrom(asked));
}

class Port implements BindingPortInterface {
  readonly openOptions: Required<OpenOptions>;
  isOpen = true;
  readonly #line: SimulatedLine;
  readonly #handle: LineHandle;
  /** Its calls then fail, as those of an adapter that has been pulled out do. */
  readonly #disconnect = (): void => void this.#handle.close();

  constructor(line: SimulatedLine, handle: LineHandle, options: Required<OpenOptions>) {
    this.#line = line;
    this.#handle = handle;
    this.openOptions = options;
    line.onClose.add(this.#disconnect);
  }

  async close(): Promise<void> {
    this.#check();
    this.isOpen = false;
    this.#line.onClose.delete(this.#disconnect);
    await this.#handle.close();
  }

  async read(buffer: Buffer, offset: number, length: number): Promise<{ buffer: Buffer; bytesRead: number }> {
    const bytes = await this.#use((handle) => handle.read(length));
    if (bytes.length === 0) throw failure("EIO", "the line has hung up");
    return { buffer, bytesRead: bytes.copy(buffer, offset) };
  }

  async write(buffer: Buffer): Promise<void> {
    await this.#use((handle) => handle.write(buffer));
  }

  async update({ baudRate }: UpdateOptions): Promise<void> {
    this.#check();
    this.#line.set({ speed: must(baudRate, ID, "baudRate") });
  }

  async set(options: SetOptions): Promise<void> {
    const { dtr, rts, brk } = { ...USUAL_WIRES, ...options };
    await this.#use((handle) => handle.ioctl("TIOCMSET", (dtr ? TIOCM_DTR : 0) | (rts ? TIOCM_RTS : 0)));
    await this.#use((handle) => handle.ioctl(brk ? "TIOCSBRK" : "TIOCCBRK"));
  }

  async get(): Promise<PortStatus> {
    const bits = await this.#use((handle) => handle.ioctl("TIOCMGET"));
    return { cts: (bits & TIOCM_CTS) !== 0, dsr: (bits & TIOCM_DSR) !== 0, dcd: (bits & TIOCM_CD) !== 0 };
  }

  async getBaudRate(): Promise<{ baudRate: number }> {
    this.#check();
    return { baudRate: this.#line.get().ospeed };
  }

  flush(): Promise<void> {
    return this.#use((handle) => handle.ioctl("TCFLSH", TCIOFLUSH));
  }

  drain(): Promise<void> {
    return this.#use((handle) => handle.ioctl("TCSBRK", 1));
  }

  #check(): void {
    if (!this.isOpen) throw failure("EBADF", "the port is not open");
  }

  /** serialport takes any failure for a disconnection, unless it is marked as due to the close. */
  async #use<Result>(call: (handle: LineHandle) => Promise<Result>): Promise<Result> {
    try {
      return await call(this.#handle);
    } catch (error) {
      throw this.isOpen ? error : Object.assign(error as Error, { canceled: true });
    }
  }
}

/**
 * A binding for `@serialport/stream`, whose ports are these lines under these paths. The binding takes the
 * program's side of each: process 1's descriptor is closed, and DTR and RTS are down until a port is opened.
 */
export function createBinding(lines: Record<string, SimulatedLine>): BindingInterface {
  const ports = new Map(Object.entries(must(lines, OBJECT, "the lines")));
  for (const [path, line] of ports)
    must(line, ["a simulated line", (each) => each instanceof SimulatedLine], quoted(path));
  for (const line of ports.values()) line.handOver();
  const unknown = {
    manufacturer: "tsstty",
    serialNumber: undefined,
    pnpId: undefined,
    locationId: undefined,
    productId: undefined,
    vendorId: undefined,
  };
  return {
    list: async (): Promise<PortInfo[]> => [...ports.keys()].map((path) => ({ path, ...unknown })),
    open: async (given: OpenOptions): Promise<BindingPortInterface> => {
      const stated = Object.entries(must(given, OBJECT, "the options of open")).filter(
        ([, value]) => value !== undefined,
      );
      const options = { ...DEFAULTS, ...(Object.fromEntries(stated) as OpenOptions) };
      const line = ports.get(must(options.path, STRING, "the path"));
      if (line === undefined) throw failure("ENOENT", `the binding has no port ${quoted(options.path)}`);
      const process = { pid: 1, group: 1, session: 1 };
      const handle = await line.open(process, { nonBlocking: true, noControllingTerminal: true });
      try {
        configure(line, options);
        await handle.ioctl("FIONBIO", 0);
        if (options.lock) await handle.ioctl("TIOCEXCL");
      } catch (error) {
        await handle.close();
        throw error;
      }
      return new Port(line, handle, options);
    },
  };
}
