// A simulated line's file: the JSON form of its state, and the condition of its port.

import { systemAmong } from "../systems/index.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import { lineSystems } from "../termios/names.generated.ts";
import type { Termios } from "../termios/termios.ts";
import {
  asBoolean,
  asInteger,
  asObject,
  documentText,
  member,
  objectText,
  parseObject,
  readDocument,
  stateMembers,
  stateOfDocument,
} from "./json.ts";

/** The modem lines, exclusive mode, and the two directions of flow control. */
type PortSwitch = "dtr" | "rts" | "cts" | "cd" | "dsr" | "ri" | "exclusive" | "outputSuspended" | "inputSuspended";
export type PortKey = PortSwitch | "inputQueue" | "outputQueue" | "breaks";

/** Bytes in each queue, and breaks sent so far. */
function isCount(key: PortKey): boolean {
  return key === "inputQueue" || key === "outputQueue" || key === "breaks";
}

export interface SimFile {
  state: Termios;
  /** Switches are 0 or 1. */
  port: Map<PortKey, number>;
}

export function newSimFile(state: Termios): SimFile {
  const raised: PortKey[] = ["dtr", "rts", "cts", "cd", "dsr"];
  const rest: PortKey[] = [
    "ri",
    "exclusive",
    "outputSuspended",
    "inputSuspended",
    "inputQueue",
    "outputQueue",
    "breaks",
  ];
  const port = new Map<PortKey, number>();
  for (const key of raised) port.set(key, 1);
  for (const key of rest) port.set(key, 0);
  return { state, port };
}

export function formatSimFile(file: SimFile): string {
  const port: string[] = [];
  for (const [key, value] of file.port) port.push(member(key, isCount(key) ? `${value}` : `${value === 1}`));
  return documentText(stateMembers(file.state).concat([member("port", objectText(port, 1))]));
}

export function parseSimFile(text: string): SimFile {
  const object = parseObject(text);
  if (object.format === undefined) throw new TssttyError("it has no format version");
  const document = readDocument(object, ["port", "explanation"]);
  systemAmong(document.system.name, lineSystems());
  if (object.modes === undefined || object.chars === undefined)
    throw new TssttyError("it lacks its modes or its chars");
  const file = newSimFile(stateOfDocument(document));
  if (object.port === undefined) return file;
  const port = asObject(object.port, "port");
  for (const word of Object.keys(port)) {
    const key = word as PortKey;
    const label = `port.${key}`;
    if (!file.port.has(key)) throw new TssttyError(`it has an unknown member ${quoted(label)}`);
    if (isCount(key)) file.port.set(key, asInteger(port[word], 0xffffffff, label));
    else file.port.set(key, asBoolean(port[word], label) ? 1 : 0);
  }
  return file;
}
