// A simulated line's file: the JSON form of its state, and the condition of its port.
import { LINE_SYSTEMS, systemNamed } from "../systems/index.ts";
import { quoted, TssttyError } from "../termios/error.ts";
import type { Termios } from "../termios/state.ts";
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
const PORT_SWITCHES = ["dtr", "rts", "cts", "cd", "dsr", "ri", "exclusive", "outputSuspended", "inputSuspended"];
/** Bytes in each queue, and breaks sent so far. */
const PORT_COUNTS = ["inputQueue", "outputQueue", "breaks"];
const RAISED_AT_FIRST = ["dtr", "rts", "cts", "cd", "dsr"];

export interface SimFile {
  state: Termios;
  /** Switches are 0 or 1. */
  port: Map<string, number>;
}

export function newSimFile(state: Termios): SimFile {
  const port = new Map<string, number>();
  for (const key of PORT_SWITCHES.concat(PORT_COUNTS)) port.set(key, RAISED_AT_FIRST.includes(key) ? 1 : 0);
  return { state, port };
}

export function formatSimFile(file: SimFile): string {
  const port: string[] = [];
  for (const [key, value] of file.port)
    port.push(member(key, PORT_SWITCHES.includes(key) ? `${value === 1}` : `${value}`));
  return documentText(stateMembers(file.state).concat([member("port", objectText(port, 1))]));
}

export function parseSimFile(text: string): SimFile {
  const object = parseObject(text);
  if (object.format === undefined) throw new TssttyError("it has no format version");
  const document = readDocument(object, ["port", "explanation"]);
  systemNamed(document.system.name, LINE_SYSTEMS);
  if (object.modes === undefined || object.chars === undefined)
    throw new TssttyError("it lacks its modes or its chars");
  const file = newSimFile(stateOfDocument(document));
  if (object.port === undefined) return file;
  const port = asObject(object.port, "port");
  for (const key of Object.keys(port)) {
    if (PORT_SWITCHES.includes(key)) file.port.set(key, asBoolean(port[key], `port.${key}`) ? 1 : 0);
    else if (PORT_COUNTS.includes(key)) file.port.set(key, asInteger(port[key], 0xffffffff, `port.${key}`));
    else throw new TssttyError(`it has an unknown member ${quoted(`port.${key}`)}`);
  }
  return file;
}
