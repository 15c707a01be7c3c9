// Virtual ports that appear as USB serial adapters: in /dev, and in the part of /sys from which programs list ports.
import { existsSync, mkdirSync, readdirSync, readlinkSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { quoted, TssttyError } from "../termios/error.ts";
import type { Place } from "./link.ts";
import { Namespace } from "./namespace.ts";

const CLASS = "/sys/class/tty";
/** libserialport takes a port for USB if its link has that word, and passes it over if it has "virtual". */
const BUS = ".usb/usb1";
const PORT_PATH = /^\/dev\/(?!(?:null|zero|tty|ptmx|pts|shm|fd)$)\w[\w.-]*$/;

export interface UsbId {
  vendor: string;
  product: string;
}

function adapter(namespace: Namespace, path: string, number: number, { vendor, product }: UsbId): Place {
  const name = basename(path);
  const device = `${BUS}/1-${number}`;
  const port = `${device}/1-${number}:1.0/tty/${name}`;
  const inClass = (relative: string): string => namespace.inside(`${CLASS}/${relative}`);
  const files = {
    idVendor: vendor,
    idProduct: product,
    manufacturer: "tsstty",
    product: "Virtual serial port",
    serial: `TSSTTY${number}`,
    bNumInterfaces: " 1",
    busnum: 1,
    devnum: number + 1,
  };
  mkdirSync(inClass(port), { recursive: true });
  for (const [file, value] of Object.entries(files)) writeFileSync(inClass(`${device}/${file}`), `${value}\n`);
  symlinkSync("../..", inClass(`${port}/device`));
  symlinkSync(CLASS, inClass(`${port}/subsystem`));
  symlinkSync("/sys/bus/usb", inClass(`${port}/device/subsystem`));
  let isShown = false;
  const remove = (): void => {
    if (!isShown) return;
    isShown = false;
    namespace.unbind(path);
    for (const file of [namespace.inside(path), inClass(name)]) rmSync(file, { force: true });
  };
  const show = (pty: string): void => {
    remove();
    namespace.bind(pty, path);
    symlinkSync(port, inClass(name));
    isShown = true;
  };
  return { path, show, remove };
}

/** A real port of the same name is hidden from the command. */
export function usbPlaces(paths: string[], id: UsbId): { places: Place[]; namespace: Namespace } {
  for (const [index, path] of paths.entries()) {
    if (!PORT_PATH.test(path))
      throw new TssttyError(`with --usb a port needs a name such as /dev/ttyUSB0, and ${quoted(path)} is not one`);
    if (paths.indexOf(path) !== index) throw new TssttyError(`${quoted(path)} is given twice`);
  }
  if (!existsSync(CLASS)) throw new TssttyError(`--usb needs ${CLASS}, from which programs list ports`, "UNSUPPORTED");
  const names = paths.map((path) => basename(path));
  const namespace = new Namespace();
  namespace.copyDev(CLASS, names);
  namespace.cover(CLASS);
  for (const entry of readdirSync(CLASS, { withFileTypes: true }))
    if (entry.isSymbolicLink() && !names.includes(entry.name))
      symlinkSync(readlinkSync(`${CLASS}/${entry.name}`), namespace.inside(`${CLASS}/${entry.name}`));
  return { namespace, places: paths.map((path, index) => adapter(namespace, path, index + 1, id)) };
}
