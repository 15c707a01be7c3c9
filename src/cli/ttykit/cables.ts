// What pair and tap share: making the ends, joining them, and serving them for as long as the command runs.
import { existsSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { stateAfter } from "../../dialects/operands.ts";
import { Driver } from "../../discipline/driver.ts";
import { joinDrivers } from "../../discipline/null-modem.ts";
import { listener } from "../../discipline/wire/far-end.ts";
import { type Noise, noiseOf } from "../../discipline/wire/noise.ts";
import { realClock } from "../../library/clocks.ts";
import { randomSeed } from "../../library/seed.ts";
import { errnoError } from "../../lines/os/errno.ts";
import { countDown } from "../../lines/port.ts";
import { type End, unsentBy } from "../../ports/end.ts";
import { Link } from "../../ports/link.ts";
import type { Remote } from "../../ports/remote.ts";
import { isLoopback, parseAddress } from "../../ports/rfc2217/address.ts";
import { NetworkPort } from "../../ports/rfc2217/network-port.ts";
import { server } from "../../ports/serving/server.ts";
import { StraightLead } from "../../ports/straight.ts";
import { Trace } from "../../ports/trace.ts";
import { usbPlaces } from "../../ports/usb.ts";
import { VirtualPort } from "../../ports/virtual-port.ts";
import { systemNamed } from "../../systems/index.ts";
import { quoted, TssttyError } from "../../termios/error.ts";
import { defaultState } from "../../termios/state.ts";
import type { CableOptions } from "./cable-options.ts";
import { errorOutlet, serverNote } from "./server-notes.ts";
import { type Ending, running, supervise, tidyOnSignal } from "./supervision.ts";
import { TraceWriter } from "./trace.ts";

/** Raw, unlike a real port at boot, so that a program which sets nothing can exchange data. */
const FIRST_SETTINGS = "9600 raw -echo -echoe -echok -echoke -echoctl -iexten -onlcr clocal hupcl";
/** The ids that pid.codes keeps for tests. */
const TEST_ID = { vendor: "1209", product: "0001" };
const STALL_MILLISECONDS = 1000;
const EEXIST = 17;

function newLine(): Driver {
  const state = stateAfter(defaultState(systemNamed("linux")), FIRST_SETTINGS, false);
  const nothing = (): void => {};
  return new Driver(state, realClock, false, listener(nothing), nothing);
}

export class Cables {
  /** One for each path, and then the one that listens. */
  readonly ends: End[];
  readonly #options: CableOptions;
  readonly #command: string[] | undefined;
  readonly #namespaces: number[] | undefined;
  readonly #seed: number;
  readonly #writers: TraceWriter[] = [];
  #trace: Trace | undefined;
  /** Each end's other end, where that has a line. */
  readonly #peers = new Map<End, End>();
  readonly #remotes: Remote[] = [];
  #streams = 0;
  #isOver = false;
  #onLost = (): void => {};

  /** Nothing is seen from outside yet. */
  constructor(paths: string[], options: CableOptions, command: string[] | undefined) {
    const isUsb = options.usb || options.usbId !== undefined;
    if (command?.length === 0) throw new TssttyError("give the command after --");
    if (isUsb && command === undefined)
      throw new TssttyError("--usb makes ports for one command alone; give it after --");
    if (options.seed !== undefined && options.noise === undefined) throw new TssttyError("--seed is for --noise");
    // Before a trace file is emptied, or a device is touched.
    for (const path of paths) if (!isUsb && existsSync(path)) throw errnoError(EEXIST, `cannot create ${quoted(path)}`);
    const address = options.listen === undefined ? undefined : parseAddress(options.listen);
    const usb = isUsb ? usbPlaces(paths, options.usbId ?? TEST_ID) : undefined;
    this.ends = paths.map((path, index) => new VirtualPort(newLine(), path, usb?.places[index] ?? new Link(path)));
    if (address !== undefined) this.ends.push(new NetworkPort(newLine(), address));
    this.#options = options;
    this.#command = command;
    this.#namespaces = usb?.namespace.descriptors;
    this.#seed = options.seed ?? randomSeed();
  }

  /** A null modem, or with one end a loopback plug. */
  cross(a: End, b: End, paced: boolean): void {
    joinDrivers(a.driver, b.driver, paced);
    for (const [end, peer] of new Map([
      [a, b],
      [b, a],
    ])) {
      this.#peers.set(end, peer);
      end.driver.chip.noise.incoming = this.#newNoise();
      this.#trace?.follow(end, peer.name, this.#trace.mismatchCheck(end, peer, [a, b]));
    }
  }

  /** A cable that runs straight. What goes to a remote that `isExact` is spared the noise. */
  lead(end: End, remote: Remote, isExact = false): void {
    this.#remotes.push(remote);
    end.driver.chip.noise = { incoming: this.#newNoise(), outgoing: isExact ? undefined : this.#newNoise() };
    this.#trace?.follow(end, remote.name);
    new StraightLead(end, remote, this.#trace, (cause) => void this.#hangUp(end, cause));
  }

  /** `join` lays the cables. Without a command this ends only when a remote is lost, with status 1. */
  serve(join: () => void): Promise<Ending> {
    const tidy = (): void => {
      this.#isOver = true;
      for (const end of this.ends) end.unplug();
      for (const remote of this.#remotes.splice(0)) remote.close();
      server().close();
      this.#trace?.flush();
    };
    const work = async (): Promise<Ending> => {
      const ending = await this.#run(join).finally(tidy);
      const outlets = [errorOutlet(), ...this.#writers.map(({ outlet }) => outlet)];
      await countDown(() => outlets.reduce((sum, { waiting }) => sum + waiting, 0), STALL_MILLISECONDS);
      return ending;
    };
    process.on("exit", tidy);
    return tidyOnSignal(tidy, work);
  }

  async #run(join: () => void): Promise<Ending> {
    const { noise, seed, trace, traceFile, unplug } = this.#options;
    server().warn = serverNote;
    const network = this.ends.find((end) => end instanceof NetworkPort);
    const picksPort = network?.address.port === 0;
    await network?.plug();
    if (trace) this.#writers.push(TraceWriter.inWords());
    if (traceFile) this.#writers.push(TraceWriter.toFile(traceFile));
    if (this.#writers.length > 0)
      this.#trace = new Trace((entry) => this.#writers.map((writer) => writer.write(entry)));
    join();
    for (const end of this.ends) await end.plug();
    if (noise && seed === undefined) serverNote(`the noise repeats with --seed ${this.#seed}`);
    if (network !== undefined && !isLoopback(network.address))
      serverNote(`warning: RFC 2217 has no authentication, so anyone who can reach ${network.name} can use the port`);
    if (unplug !== undefined) this.#unplug(...unplug).catch(({ message }) => serverNote(message));
    if (this.#command === undefined) {
      serverNote(`serving ${this.ends.map(({ name }) => quoted(name)).join(" and ")}; Ctrl-C ends`);
      return new Promise((resolve) => {
        this.#onLost = () => resolve({ status: 1 });
      });
    }
    if (picksPort) serverNote(`serving ${quoted(network.name)}`);
    const [program, ...words] = this.#command;
    const start = () =>
      running(server().spawn(program, words, { stdio: "inherit" }, { namespaces: this.#namespaces }), program);
    const ending = await supervise(start, program);
    if (ending.signal === undefined) await countDown(() => this.#unfinished(), STALL_MILLISECONDS);
    return ending;
  }

  /** The command's own close did not wait for the wire. That matters if someone is still listening at the other end. */
  #unfinished(): number {
    for (const end of this.ends) end.catchUp();
    const isHeard = (end: End): boolean => !this.#peers.has(end) || this.#peers.get(end)?.unread !== undefined;
    return this.ends.reduce((sum, end) => sum + (isHeard(end) ? 2 * unsentBy(end.driver) : 0) + (end.unread ?? 0), 0);
  }

  #newNoise(): Noise | undefined {
    return noiseOf(this.#options.noise, this.#seed, this.#streams++);
  }

  async #unplug(at: number, duration?: number): Promise<void> {
    await delay(1000 * at);
    for (const end of this.ends) {
      end.unplug();
      end.driver.flush("both");
      end.driver.settle();
    }
    if (duration === undefined) return;
    await delay(1000 * duration);
    for (const end of this.ends) if (!this.#isOver) await end.plug();
  }

  /** The program gets to read what has come, since a hang-up discards that. */
  async #hangUp(end: End, cause: string): Promise<void> {
    this.#isOver = true;
    serverNote(cause);
    await delay(0);
    await countDown(() => end.unread ?? 0, STALL_MILLISECONDS);
    end.unplug();
    this.#onLost();
  }
}
