// Servers of virtual ports and their clients, run as an ordinary user.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, lstatSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename } from "node:path";
import { ENV, NODE, program, testWith, until } from "./run.ts";

export const PYTHON = "/usr/bin/python3";
export const withPython = testWith(PYTHON);
export const AS_USER =
  process.getuid() === 0 ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"] : ["env"];

/** A copy of the product, since that user may not be able to reach the checkout or Node. */
export const HOME = mkdtempSync(`${tmpdir()}/tsstty-user-`);
chmodSync(HOME, 0o777);
for (const path of ["bin", "dist", "test/ports"]) cpSync(path, `${HOME}/${basename(path)}`, { recursive: true });
cpSync(NODE, `${HOME}/bin/node`);
export const USER_ENV = { ...ENV, HOME, PATH: `${HOME}/bin:/usr/bin:/bin`, TESTS: `${HOME}/ports`, A: "a", B: "b" };

const started = [];
afterEach(async () => {
  const running = started.splice(0).filter((child) => child.exitCode === null && child.signalCode === null);
  for (const child of running) child.kill("SIGKILL");
  await Promise.all(running.map((child) => once(child, "exit")));
});
afterAll(() => rmSync(HOME, { recursive: true, force: true }));

/** Python code with the usual modules, and the ports as A and B, as the words of a command. */
export const python = (code) => [
  PYTHON,
  "-c",
  `import ctypes, fcntl, os, select, serial, signal, struct, sys, termios, threading, time\nA, B = "a", "b"\n${code}`,
];

/** Compiles a C file of test/ports, and gives its path. */
export function compiled(name, ...options) {
  const { status, stderr } = program("gcc")(["-w", "-o", `${HOME}/${name}`, `test/ports/${name}.c`, ...options]);
  expect([status, stderr]).toEqual([0, ""]);
  return `${HOME}/${name}`;
}

let count = 0;

/** A new folder, with ways to run commands in it. A string is a script for bash. */
export function desk() {
  const folder = `${HOME}/${count++}`;
  mkdirSync(folder);
  chmodSync(folder, 0o777);
  const wordsOf = (command) => [
    "-C",
    folder,
    ...AS_USER,
    ...(typeof command === "string" ? ["bash", "-c", command] : command),
  ];
  const run = (command, options) => program("env")(wordsOf(command), { env: USER_ENV, ...options });
  const start = (command, options) => {
    const child = spawn("env", wordsOf(command), { env: USER_ENV, ...options });
    started.push(child);
    let said = "";
    for (const stream of [child.stdout, child.stderr]) stream?.on("data", (text) => (said += text));
    const ended = once(child, "exit").then(([status, signal]) => signal ?? status);
    const says = (pattern) =>
      until(
        () => pattern.test(said),
        () => said,
      ).then(() => pattern.exec(said));
    return Object.assign(child, { said: () => said, says, ended });
  };
  /** Starts ttykit, and waits until it serves. */
  const serve = async (words) => {
    const server = start(["ttykit", ...(typeof words === "string" ? words.split(" ") : words)]);
    await server.says(/serving|ready/);
    return server;
  };
  /** Runs a command under ttykit. */
  const under = (words, command, options) =>
    run(
      ["ttykit", ...words.split(" "), "--", ...(typeof command === "string" ? ["bash", "-c", command] : command)],
      options,
    );
  const has = (name) => lstatSync(`${folder}/${name}`, { throwIfNoEntry: false }) !== undefined;
  return { folder, run, start, serve, under, has };
}

/** The command that runs `code` with the library's `simulate`. */
export const node = (code) => ["node", "-e", `const { simulate } = require("${HOME}/dist/index.cjs");\n${code}`];
