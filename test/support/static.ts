import { execFileSync } from "node:child_process";
import { scratch } from "./run.ts";

/** Compiles a C file into a statically linked program. */
export function staticProgram(source, compiler = "gcc") {
  const path = scratch();
  execFileSync(compiler, ["-static", "-w", "-o", path, source]);
  return path;
}

/** What test/ports/probe.c prints. The release tests hold it against two 16550s in the guest. */
export const PROBE_OUTPUT = `DTR and RTS after the open: 6
19200 7O2 is kept: 5756
DTR and RTS at speed 0: 0
and after it: 6
chip 4, counted 5, waiting 5, unsent 0
after tcflush: 0
a line: 61 63 0a
a line ended by eof: 78 04 79
an end of file:
the next line: 7a 0a
their echo: 61 62 08 20 08 63 0d 0a 78 04 79 7a 0d 0a
out of canonical mode: 6f 6e 65 0a 74 77
min 0 time 0:
min 0 time 1:
min 4: 61 62 63 64
min 9 time 3: 61 62
after a stop character: 21
held 4, readable 0
after tcflush and a start character: 6e 65 77
in the chip at a flush: 31 32 33 34 35 36 37 38
looped back: 6d 65
exclusive: 1
a bad pointer: 14
a bad selector: 22
`;
