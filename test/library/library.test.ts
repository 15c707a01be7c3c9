import { once } from "node:events";
import { resolve } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { echoes, Pty } from "../support/pty.ts";
import { NODE, program, runs, scratch, session, simLine } from "../support/run.ts";

const library = require("../../dist/index.cjs");
const { convert, openLine, openLineFile, simulate, TssttyError } = library;
const script = (body) => [
  NODE,
  "-e",
  `const { openLine } = require(${JSON.stringify(resolve("dist/index.cjs"))}); ${body}`,
];

test("the public surface is these names and no others", () => {
  expect(Object.keys(library).sort()).toEqual([
    "TssttyError",
    "VirtualClock",
    "compare",
    "constants",
    "convert",
    "explain",
    "nullModem",
    "openLine",
    "openLineFile",
    "readState",
    "simulate",
    "termiosConstants",
  ]);
});

describe.each([
  ["a host line by its path", () => openLine(new Pty().path)],
  ["a host line by its descriptor", () => openLine(new Pty().slave)],
  ["a file", () => openLineFile(scratch())],
  ["a simulated line", () => simulate()],
])("%s", (_, open) => {
  test("gets, sets, applies, saves and restores", () => {
    const line = open();
    const [before, saved] = [line.get(), line.save()];
    line.set({ ospeed: 250000, modes: { echo: false, tabdly: "tab3" }, chars: { intr: null } });
    line.apply(["erase", " "]);
    expect(line.get()).toMatchObject({
      ispeed: 38400,
      ospeed: 250000,
      modes: { echo: false, tabdly: "tab3" },
      chars: { intr: null, erase: 32 },
    });
    expect([line.restore(saved), line.get()]).toEqual([[], before]);
    expect(line.restore(line.save("macos").replace("dsusp=ff", "dsusp=19"))).toEqual(["dsusp ^Y"]);
    line.close();
  });

  test("bad input throws an error with a code, and changes nothing", () => {
    const line = open();
    const before = line.get();
    const calls = [
      () => line.apply("-echo bogus"),
      () => line.set({ min: 256, rows: 1 }),
      () => line.set({ modes: { ecoh: true } }),
      () => line.restore("raw"),
      () => line.apply("size"),
      () => line.set({ system: "hpux" }),
    ];
    for (const call of calls)
      expect(call).toThrow(expect.objectContaining({ constructor: TssttyError, code: "BAD_INPUT" }));
    expect(line.get()).toEqual(before);
    expect(() => line.apply("ienqak")).toThrow(expect.objectContaining({ code: "REFUSED" }));
    line.close();
  });

  test("scopes may end in any order: the live ones stay applied, and the first state returns", () => {
    const line = open();
    const before = line.get();
    const OPERANDS = ["-echo", "-icanon", "echo rows 9", "raw", "erase x", "9600"];
    const orders = fc
      .shuffledSubarray(OPERANDS, { minLength: 2 })
      .chain((begun) => fc.tuple(fc.constant(begun), fc.shuffledSubarray(begun, { minLength: begun.length })));
    const check = ([begun, ended]) => {
      const live = new Map(begun.map((operands) => [operands, line.with(operands)]));
      for (const operands of ended) {
        live.get(operands).end();
        live.delete(operands);
        expect(line.get()).toEqual(simulate({ operands: [...live.keys()].join(" ") }).get());
      }
    };
    fc.assert(fc.property(orders, check), runs(20, 150));
    expect(line.get()).toEqual(before);
    line.close();
  });

  test("a scoped change ends with its action, however that ends", async () => {
    const line = open();
    const before = line.get();
    expect(line.with("raw rows 3", () => line.with("-echo", () => line.get()))).toMatchObject({
      rows: 3,
      modes: { icanon: false, echo: false },
    });
    expect(() => line.with("raw", () => JSON.parse("{"))).toThrow(/JSON/);
    expect(() => line.with("raw ienqak", () => {})).toThrow(/refused ienqak/);
    const later = line.with("-echo", () =>
      nextTurn().then(() => Promise.reject(new Error(`echo ${line.get().modes.echo}`))),
    );
    await expect(later).rejects.toThrow("echo false");
    expect(line.get()).toEqual(before);
    line.close();
  });
});

describe("a scoped change on a device is undone when the process", () => {
  const forever = "new Promise(() => setInterval(() => {}, 999))";
  test.each([
    ["exits", "process.exit(3)", "", 3],
    ["throws later", `(setTimeout(() => { throw 1; }), ${forever})`, "", 1],
    ["is interrupted in a blocking read", "fs.readSync(0, Buffer.alloc(1))", "SIGINT", "SIGINT"],
    ["is hung up while it waits", forever, "SIGHUP", "SIGHUP"],
    [
      "handles a signal itself",
      `(process.on("SIGTERM", () => process.exit(4)), console.log("set"), ${forever})`,
      "SIGTERM",
      4,
    ],
  ])("%s", async (_, action, signal, ending) => {
    const device = new Pty();
    const job = session(script(`openLine("${device.path}").with("-echo", () => (console.log("in"), ${action}))`));
    await job.sees(ending === 4 ? "set" : "in");
    if (signal) {
      expect(echoes(device)).toBe(false);
      job.child.kill(signal);
    }
    expect([await job.ended, echoes(device)]).toEqual([ending, true]);
  });
});

test("Node undoes a change to standard input at exit, unless it is to last", () => {
  for (const lasting of [false, true]) {
    const pty = new Pty();
    program(...script(`openLine(0, { lasting: ${lasting} }).apply("-echo")`))([], { pty });
    expect(echoes(pty)).toBe(!lasting);
  }
});

test("a file is shared with tsstty, and can start a simulated line", () => {
  const shared = simLine("sunos", "sunos");
  openLineFile(shared.path).apply("olcuc");
  const line = simulate({ file: shared.path });
  line.type("a");
  expect([shared.json().modes.olcuc, `${line.screen()}`]).toEqual([true, "A"]);
  expect(() => openLine("/dev/null")).toThrow(expect.objectContaining({ code: "ENOTTY" }));
});

test("convert gives the text, and what was lost", () => {
  const saved = simulate({ system: "sunos", operands: "230400" }).save();
  expect(convert(saved, { to: "hpux", as: "operands" })).toMatchObject({
    text: expect.stringContaining("intr '^C'"),
    lost: expect.arrayContaining(["ospeed 230400"]),
  });
});

describe("streams", () => {
  const collect = async (stream) => {
    const chunks = [];
    stream.on("data", (chunk) => chunks.push(`${chunk}`));
    await once(stream, "end");
    return chunks;
  };

  test("the program gets a line at a time, and ends at an end of file", async () => {
    const line = simulate();
    const reads = collect(line.program);
    line.terminal.write("one\rtwp\x7fo\r\x04");
    expect(await reads).toEqual(["one\n", "two\n"]);
  });

  test.each(["linux", "sunos", "hpux"])(
    "on %s nothing is lost between a fast typist, a slow program and a slow screen",
    async (system) => {
      const line = simulate({ system, operands: "sane cs8 -parenb" });
      const typed = Array.from({ length: 20000 }, (_, index) => `line ${index}\n`).join("");
      const slowly = async (stream, length) => {
        let all = "";
        for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
          all += chunk;
          if (all.length >= length) break;
          await nextTurn();
        }
        return all;
      };
      const echoed = typed.replaceAll("\n", "\r\n");
      const results = Promise.all([slowly(line.program, typed.length), slowly(line.terminal, echoed.length)]);
      line.terminal.write(typed);
      const [read, screen] = await results;
      expect([read === typed, screen === echoed]).toEqual([true, true]);
    },
  );

  test("each end's end reaches the other", async () => {
    const line = simulate({ operands: "raw -echo min 5 opost" });
    const [reads, screen] = [collect(line.program), collect(line.terminal)];
    await pipeline(Readable.from(["abcdefg", "h"]), line.terminal);
    line.program.end("bye\n");
    expect([(await reads).join(""), await screen]).toEqual(["abcdefgh", ["bye\r\n"]]);
  });

  test.each([
    ["program", ""],
    ["terminal", ""],
    ["terminal", "raw"],
  ])("with nobody reading, a writer to the %s end is held back (%s)", async (end, operands) => {
    const line = simulate({ operands });
    const chunk = Buffer.from("x".repeat(79).concat("\n").repeat(100));
    let taken = 0;
    for (let count = 0; count < 1000; count++) line[end].write(chunk, () => taken++);
    await nextTurn();
    expect(taken).toBeLessThan(20);
    expect(line.terminal.readableLength).toBeLessThan(100_000);
  });

  test("with the real clock, a paced line sends nothing early and everything in the end", async () => {
    const line = simulate({ paced: true, operands: "115200" });
    const start = performance.now();
    await line.write("x".repeat(200));
    const early = line.screen().length;
    // Ten bits a character. A pause of this process raises the bound, so it cannot fail the test.
    expect(early).toBeLessThanOrEqual((performance.now() - start) * 11.52);
    await line.ioctl("TCSBRK", 1);
    expect(early + line.screen().length).toBe(200);
  });
});
