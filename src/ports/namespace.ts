// A mount namespace for a command alone. A helper of src/launcher/ stays in it, and makes the mounts.
import { mkdirSync, openSync, readdirSync, readlinkSync, symlinkSync, writeFileSync } from "node:fs";
import { errnoError } from "../lines/os/errno.ts";
import { closeOwned, portCall, receive, socketPair } from "../lines/os/port-calls.ts";
import { TssttyError } from "../termios/error.ts";
import { startHelper } from "./aftercare.ts";

const [MS_BIND, MS_MOVE, MS_REC, MS_SLAVE, UNMOUNT] = [0x1000, 0x2000, 0x4000, 0x80000, -1];
const ENOENT = 2;
/** Where the machine's own /dev stays within reach. */
const OLD_DEV = ".machine";

function forbidden(cause: unknown): TssttyError {
  const reason = (cause as Error).message;
  const advice =
    "Allow them with sysctl (kernel.unprivileged_userns_clone=1, user.max_user_namespaces=100 or kernel.apparmor_restrict_unprivileged_userns=0), or leave --usb out and give the program the port's path";
  return new TssttyError(
    `--usb needs a user namespace, and they are forbidden here (${reason}). ${advice}`,
    "UNSUPPORTED",
  );
}

export class Namespace {
  /** Descriptors of the mount namespace and the user namespace, for the command to enter them by. */
  readonly descriptors: number[];
  readonly #socket: number;
  readonly #process: string;

  constructor() {
    const [ours, theirs] = socketPair();
    this.#socket = ours;
    this.#process = `/proc/${startHelper("mount", theirs).pid}`;
    closeOwned(theirs);
    try {
      // The super-user needs only a mount namespace, and keeps its powers.
      if (this.#hear("unshare") === 1) {
        const [user, group] = [process.geteuid?.(), process.getegid?.()];
        const maps = { setgroups: "deny", uid_map: `${user} ${user} 1`, gid_map: `${group} ${group} 1` };
        for (const [name, text] of Object.entries(maps)) writeFileSync(`${this.#process}/${name}`, text);
      }
      // Before all else, so that no mount of ours can spread to the machine.
      this.#mount(MS_REC | MS_SLAVE, "", "/");
    } catch (error) {
      throw forbidden(error);
    }
    this.descriptors = ["mnt", "user"].map((kind) => openSync(`${this.#process}/ns/${kind}`, "r"));
  }

  /** The path by which this process reaches a file of the namespace. */
  inside(path: string): string {
    return `${this.#process}/root${path}`;
  }

  /** Puts an empty folder in memory over a path. */
  cover(path: string): void {
    this.#mount(0, "tmpfs", path);
  }

  bind(source: string, target: string, isFolder = false): void {
    if (isFolder) mkdirSync(this.inside(target));
    else writeFileSync(this.inside(target), "");
    this.#mount(MS_BIND | MS_REC, source, target);
  }

  unbind(target: string): void {
    this.#mount(UNMOUNT, "", target);
  }

  /** Gives it a /dev that can be added to, with all that the machine's has but for some names. `stage` is any other folder. */
  copyDev(stage: string, except: string[]): void {
    this.cover(stage);
    this.bind("/dev", `${stage}/${OLD_DEV}`, true);
    for (const entry of readdirSync("/dev", { withFileTypes: true })) {
      const [source, target] = [`/dev/${entry.name}`, `${stage}/${entry.name}`];
      if (except.includes(entry.name)) continue;
      // The kernel looks for the ptys beside ptmx, in the same mount.
      const link = entry.isSymbolicLink()
        ? readlinkSync(source)
        : entry.name === "ptmx"
          ? `${OLD_DEV}/ptmx`
          : undefined;
      if (link === undefined) this.bind(source, target, entry.isDirectory());
      else symlinkSync(link, this.inside(target));
    }
    this.#mount(MS_MOVE, stage, "/dev");
  }

  #mount(flags: number, source: string, target: string): void {
    const request = Buffer.concat([new Uint8Array(Int32Array.of(flags).buffer), Buffer.from(`${source}\0${target}\0`)]);
    portCall("write", this.#socket, 0, request);
    this.#hear(`mount on ${target}`);
  }

  #hear(what: string): number {
    const message = Buffer.alloc(8);
    const result = receive(this.#socket, message) ? message.readInt32LE(4) : -ENOENT;
    if (result < 0) throw errnoError(-result, `cannot ${what}`);
    return result;
  }
}
