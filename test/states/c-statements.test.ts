// What is read from C statements, held against what they do when gcc has compiled them.
import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { readState } from "../../src/states/read.ts";
import { systemNamed } from "../../src/systems/index.ts";
import { program, scratch, testWith } from "../support/run.ts";
import { staticProgram } from "../support/static.ts";

const FLAGS = {
  c_iflag: "IXON ICRNL INPCK",
  c_oflag: "OPOST ONLCR TAB3 TAB1",
  c_cflag: "CSIZE CS7 CS8 PARENB CREAD B9600 CBAUD",
  c_lflag: "ECHO ICANON ISIG",
};
const one = (words) => fc.constantFrom(...words.split(" "));
const filled = (templates, ...parts) =>
  fc
    .tuple(fc.constantFrom(...templates), ...parts)
    .map(([template, ...values]) => template.replace(/\$(\d)/g, (_, at) => values[at]));

const onWord = Object.entries(FLAGS).map(([member, names]) =>
  filled(
    [
      ...["= $0 | $1", "|= $0", "|= ($0 | \\\n $1)", "&= ~$0", "&= ~($0 | $1)", "&= ~$0 & ~$1", "= 0", "|= $0 | $1"],
      ...["^= $0", "+= $0", "&= $0", "= $0 + $1", "|= n ? $0 : $1", "= $0 & ~$1", "&= ~$0 | $1", "&= ~($0) | $1"],
      ...[`= (t.${member} & ~$0) | $1`, `= t.${member} | $0`, `= t.${member} & ~$0 | $1`, "= other() | $0"],
    ].map((rest) => `t.${member} ${rest};`),
    one(names),
    one(names),
  ),
);
const onSlot = filled(
  ["t.c_cc[$0] = $1;", "t.c_cc[$0] = $1 * 2;", "t.c_cc[$0] += $1;", "t.c_cc[$0] = $1 & 31;"],
  one("VMIN VTIME VINTR"),
  one("1 0x7f 'c' 010"),
);
const call = filled(["cfsetspeed(&t, $0);", "cfsetospeed(&t, $0);", "cfmakeraw(&t);"], one("B300 B115200"));
const simple = fc.oneof(...onWord, onSlot, call);
const statement = fc.oneof(
  { weight: 3, arbitrary: simple },
  filled(
    ["if (n) $0", "if (n) { $0 $1 }", "if (n) $0\nelse $1", "switch (n) { case 0: $0 break; default: $1 }"],
    simple,
    simple,
  ),
);
const PIECES = fc
  .sample(fc.tuple(simple, fc.array(statement, { maxLength: 5 })), 600)
  .map((parts) => parts.flat().join("\n"));

/** Runs each piece on structures that start all off and all on, with the condition false and true, and prints save strings. */
const SOURCE = `#include <stdio.h>
#include <string.h>
#include <termios.h>
static struct termios t;
static int n;
static int other(void) { return n * 010; }
static void show(void) {
  printf("%x:%x:%x:%x", t.c_iflag, t.c_oflag, t.c_cflag & ~CIBAUD, t.c_lflag);
  for (int at = 0; at < 32; at++) printf(":%x", t.c_cc[at]);
  puts("");
}
int main(void) {
${PIECES.map((piece) => `for (int run = 0; run < 4; run++) { memset(&t, run & 2 ? 255 : 0, sizeof t); n = run & 1;\n${piece}\nshow(); }`).join("\n")}
}
`;

testWith("gcc")("no setting is stated that the compiled statements can leave otherwise", () => {
  const path = `${scratch()}.c`;
  writeFileSync(path, SOURCE);
  const saved = program(staticProgram(path))([]).stdout.split("\n");
  const settingsIn = (text) => readState(text, systemNamed("linux")).settings;
  const claims = PIECES.flatMap((piece, at) => {
    const truths = saved.slice(4 * at, 4 * at + 4).map(settingsIn);
    // glibc has one speed for both directions.
    const stated = [...settingsIn(piece)].filter(([name]) => name !== "ispeed");
    return stated.map(([name, value]) => ({ piece, name, holds: truths.every((truth) => truth.get(name) === value) }));
  });
  expect(claims.filter(({ holds }) => !holds).slice(0, 5)).toEqual([]);
  expect(claims.length).toBeGreaterThan(2 * PIECES.length);
});
