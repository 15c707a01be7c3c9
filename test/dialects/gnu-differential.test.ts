// tsstty beside the system's GNU stty, on twin ptys. docs/reference/dialects.md lists the differences that are left out.
import fc from "fast-check";
import { Pty } from "../support/pty.ts";
import { BUILDS, gnuStty, native, runs, sample } from "../support/run.ts";

const help = gnuStty("--help").stdout;
const listed = [...help.matchAll(/^ [ *] (\[-\]|-)?([A-Za-z]\w*)( CHAR| N)? {2,}\S/gm)].filter((row) => row[2] !== "N");
const STYLES = {
  csN: [5, 6, 7, 8],
  bsN: [0, 1],
  crN: [0, 1, 2, 3],
  ffN: [0, 1],
  nlN: [0, 1],
  tabN: [0, 1, 2, 3],
  vtN: [0, 1],
};
const CHARACTER_VALUES = ["^a", "^?", "^-", "undef", "x", "7", "", "^", "0x37", "0177", "127", "255", "^[", " "];
const RATES =
  "50 75 110 134 134.5 150 200 300 600 1200 1800 2400 4800 9600 19200 38400 exta extb 57600 115200 230400 460800 500000 576000 921600 1000000 1152000 1500000 2000000 2500000 3000000 3500000 4000000";

const OPERANDS = listed
  .filter(([, , word]) => !word.endsWith("speed") || word === "speed")
  .flatMap(([, sign, word, value]) => {
    if (word in STYLES) return STYLES[word].map((style) => [word.replace("N", style)]);
    if (value === " CHAR") return CHARACTER_VALUES.map((text) => [word, text]);
    if (value === " N") return ["0", "1", "0x1E", "036", "+9", "255"].map((text) => [word, text]);
    return sign === "[-]" ? [[word], [`-${word}`]] : [[(sign ?? "") + word]];
  })
  .concat(
    RATES.split(" ").map((rate) => [rate]),
    [
      ["flush", "^b"],
      ["rows", "2b"],
      ["ispeed", "300", "ospeed", "300"],
    ],
  );

/** Wide enough that nothing wraps: where it does, GNU 9.1 can go one column too far. */
const env = { COLUMNS: "999" };

function outcome(stty, commands) {
  const pty = new Pty();
  const results = commands.map((words) => {
    const { status, stdout } = stty(words, { pty, env });
    return { words, status, stdout, state: pty.state() };
  });
  pty.close();
  return results;
}

test("the operand list really comes from GNU's help", () => {
  expect(new Set(OPERANDS.map(([word]) => word)).size).toBeGreaterThan(190);
});

describe.each(BUILDS)("the %s build", (_, tsstty) => {
  // Each operand is tried from two opposite states, so that it has something to change in one of them.
  const opposite =
    "raw -echo -echoe -echok -echoctl -echoke -iexten -onlcr ixany ixoff iutf8 lcase parodd hupcl tab2 cr1 eof a erase b kill c intr d min 9";

  test("gives GNU's state, output and status for every operand", () => {
    const [fresh, turned] = [new Pty(), new Pty()];
    gnuStty(opposite, { pty: turned });
    for (const words of sample(OPERANDS, tsstty === native ? 1 : 16)) {
      for (const start of tsstty === native ? [fresh, turned] : [turned]) {
        const [ours, theirs] = [tsstty, gnuStty].map((stty) => {
          const pty = new Pty();
          pty.copy(start);
          const { status, stdout } = stty(words, { pty, env });
          const state = pty.state();
          pty.close();
          return { words, status, stdout, state };
        });
        expect(ours).toEqual(theirs);
      }
    }
  });

  test("agrees with GNU on random lists of operands, and in the reports after them", () => {
    const list = fc
      .array(fc.constantFrom(...OPERANDS), { minLength: 1, maxLength: 8 })
      .map((operands) => operands.flat());
    const property = fc.property(list, list, (first, second) => {
      const commands = [first, second, [], ["-a"], ["-g"]];
      expect(outcome(tsstty, commands)).toEqual(outcome(gnuStty, commands));
    });
    fc.assert(property, tsstty === native ? runs(25, 150) : runs(4, 25));
  });

  test("takes GNU's options in every spelling, and fails where it does", () => {
    const commands = [
      "--all",
      "--save",
      "--sa",
      "--a",
      "-aa",
      "-drain -a",
      "-a -g",
      "-ag",
      "-a echo",
      "echo -g",
      "-F",
      "--file",
      "-cs8",
      "-sane",
      "-rows 5",
      "-size",
      "-9600",
      "--",
      "-echo -- echo",
      "intr ab",
      "intr 256",
      "rows 08",
      "min a",
    ];
    expect(outcome(tsstty, commands)).toEqual(outcome(gnuStty, commands));
  });

  test("each program restores the other's save string", () => {
    for (const [saver, restorer] of [
      [tsstty, gnuStty],
      [gnuStty, tsstty],
    ]) {
      const [from, to] = [new Pty(), new Pty()];
      gnuStty("115200 raw -echo crtscts cmspar iutf8 tab3 intr ^x min 16 time 200", { pty: from });
      restorer([saver("-g", { pty: from }).stdout.trim()], { pty: to });
      expect(to.state()).toEqual(from.state());
    }
  });
});

test("reports wrap as GNU's do, but never past the width", () => {
  const pty = new Pty();
  const report = (stty, columns) => stty("-a", { pty, env: { COLUMNS: `${columns}` } }).stdout;
  const widest = (text) => Math.max(...text.split("\n").map((line) => line.length));
  for (const columns of sample(
    Array.from({ length: 121 }, (_, index) => 20 + index),
    3,
  )) {
    const ours = report(native, columns);
    expect(widest(ours)).toBeLessThanOrEqual(columns);
    // A GNU that has the one-column fault gives the right answer when it is told one column less.
    const theirs = report(gnuStty, columns);
    expect(ours).toBe(widest(theirs) > columns ? report(gnuStty, columns - 1) : theirs);
  }
});
