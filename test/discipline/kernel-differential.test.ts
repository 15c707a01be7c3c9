// The simulated linux line beside a kernel pty, one keystroke at a time.
import { closeSync, constants, openSync, writeSync } from "node:fs";
import fc from "fast-check";
import { simulate } from "../../src/index.ts";
import { ioctl, Pty, REQUEST, readOnce } from "../support/pty.ts";

const FLAGS =
  "istrip inlcr igncr icrnl iuclc ixon ixany ixoff imaxbel iutf8 parmrk opost olcuc onlcr ocrnl onocr onlret ofill isig icanon iexten echo echoe echok echoke echonl echoctl echoprt noflsh xcase flusho pendin extproc".split(
    " ",
  );
const CHARACTERS = "intr quit erase kill eof eol eol2 start stop susp rprnt werase lnext discard swtch".split(" ");
const KEYS = [
  ...Buffer.from(
    "\x00\x01\x03\x04\x06\x08\t\t\n\r\r\x0f\x11\x12\x13\x15\x16\x17\x17\x1a\x1b\x1c\x7f\x7f\x7f  aaaZ_.9\\\xc3\xa9\xe2\x82\xac\xd7\xdf\x80\xff",
    "latin1",
  ),
];

const key = fc.oneof({ arbitrary: fc.constantFrom(...KEYS), weight: 9 }, { arbitrary: fc.nat(255), weight: 1 });
const operand = fc.oneof(
  {
    arbitrary: fc.tuple(fc.constantFrom("", "-"), fc.constantFrom(...FLAGS)).map((parts) => parts.join("")),
    weight: 8,
  },
  {
    arbitrary: fc.tuple(fc.constantFrom(...CHARACTERS), key).map(([name, byte]) => `${name} 0x${byte.toString(16)}`),
    weight: 2,
  },
  { arbitrary: fc.constantFrom("tab3", "tab1", "cr2", "iutf8", "echoprt", "min 3", "-extproc"), weight: 2 },
);
const modes = fc.array(operand, { maxLength: 10 }).map((operands) => ({ modes: operands.join(" ") }));
const step = fc.oneof(
  { arbitrary: key.map((byte) => ({ type: byte })), weight: 30 },
  {
    arbitrary: fc
      .array(fc.oneof(key, fc.integer({ min: 0x1e, max: 0x81 })), { minLength: 1, maxLength: 40, size: "max" })
      .map((bytes) => ({ write: bytes })),
    weight: 2,
  },
  { arbitrary: modes, weight: 1 },
);

function replaysEcho({ modes, chars }, byte) {
  const mayBeLnext = [
    byte,
    byte & 0x7f,
    byte | 0x20,
    (byte & 0x7f) | 0x20,
    byte === 13 ? 10 : byte === 10 ? 13 : byte,
  ].includes(chars.lnext);
  return byte !== undefined && mayBeLnext && !modes.echoctl;
}

async function compare(steps) {
  const pty = new Pty();
  const program = openSync(pty.path, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
  const line = simulate();
  await line.ioctl("FIONBIO", 1);
  const [kernel, ours] = [[], []];
  let settings = line.get();
  const wouldWait = (error) => expect(error.code).toBe("EAGAIN");
  try {
    for (const each of steps) {
      // Without echoctl, lnext after an echoprt erase can make the kernel replay its whole echo buffer. We do not.
      if (replaysEcho(settings, each.type)) continue;
      if (each.modes !== undefined) {
        line.apply(each.modes);
        settings = line.get();
        const { iflag, oflag, cflag, lflag, cc } = await line.ioctl("TCGETS");
        ioctl(
          program,
          REQUEST.TCSETS2,
          Buffer.concat([
            Buffer.from(Uint32Array.of(iflag, oflag, cflag, lflag).buffer),
            Buffer.of(0, ...cc.slice(0, 19)),
            Buffer.alloc(8),
          ]),
        );
      } else if (each.write !== undefined) {
        await line.write(Buffer.from(each.write)).catch(wouldWait);
        try {
          writeSync(program, Buffer.from(each.write));
        } catch (error) {
          wouldWait(error);
        }
      } else {
        line.type(Buffer.of(each.type));
        writeSync(pty.master, Buffer.of(each.type));
      }
      // A read that finds nothing first waits for the kernel's pending work, so this is free of races.
      const reads = [[], []];
      for (let bytes = readOnce(program); bytes !== undefined; bytes = readOnce(program))
        reads[0].push(bytes.toString("hex"));
      for (
        let bytes = await line.read().catch(wouldWait);
        bytes !== undefined;
        bytes = await line.read().catch(wouldWait)
      )
        reads[1].push(bytes.toString("hex"));
      // Without icanon a doubled 0xff can be read in two parts, if the read overtakes the kernel.
      const [theirs, mine] = reads.map((list) =>
        settings.modes.icanon && !settings.modes.extproc ? list : list.join(""),
      );
      kernel.push({ ...each, reads: theirs, screen: pty.screen() });
      ours.push({ ...each, reads: mine, screen: line.screen().toString("latin1") });
    }
  } finally {
    closeSync(program);
    pty.close();
  }
  expect(ours).toEqual(kernel);
}

test("reads and echo match byte for byte under random keystrokes, writes and modes", async () => {
  await fc.assert(
    fc.asyncProperty(modes, fc.array(step, { minLength: 1, maxLength: 80, size: "max" }), (first, steps) =>
      compare([first, ...steps]),
    ),
  );
});

test.each(["", "parmrk"])("a line that is too long loses the same bytes (%s)", async (modes) => {
  const typed = Buffer.from(`${"x".repeat(4093)}abcdef\x7fgh\nnext\n`);
  await compare([{ modes }, ...[...typed].map((byte) => ({ type: byte }))]);
});
