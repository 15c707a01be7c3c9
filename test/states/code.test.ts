// Traces, dumps and statements: a value is stated only if the text states it.
import fc from "fast-check";
import { formatSaveString } from "../../src/formats/save-string.ts";
import { headerNumbers } from "../../src/formats/views/header.ts";
import { readState, readStates } from "../../src/states/read.ts";
import { systemNamed } from "../../src/systems/index.ts";
import { TssttyError } from "../../src/termios/error.ts";
import { get, set } from "../../src/termios/state.ts";
import { runs } from "../support/run.ts";
import { states } from "../support/states.ts";

const read = (text, from) => readState(text, from && systemNamed(from));
const stated = (text, from) => Object.fromEntries(read(text, from).settings);
const WORDS = "c_iflags=0x500, c_oflags=0x5, c_cflags=0xbd, c_lflags=0x8a3b, c_line=0";
const SLOTS = [3, 28, 127, 21, 4, 0, 1, 0, 17, 19, 26, 0, 18, 15, 23, 22, 0, 0, 0];
const hex = (bytes) => [...bytes].map((byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
const call = (array, words = WORDS, request = "TCGETS") => `ioctl(0, ${request}, {${words}, c_cc="${array}"}) = 0`;
const ALSO = "t.c_oflag |= OPOST;";

test.each([
  ["a string", `puts("t.c_lflag |= ECHO;"); ${ALSO}`, {}],
  ["a wrapped string", `puts("try\nt.c_lflag |= ECHO;"); ${ALSO}`, {}],
  ["comments", `// t.c_lflag |= ECHO;\n/* t.c_lflag |= ISIG;\n*/ ${ALSO}`, {}],
  [
    "a macro",
    `#define BAUD B300\n#define OFF (ECHO | ISIG)\ncfsetospeed(&t, BAUD); t.c_lflag &= ~OFF; ${ALSO}`,
    { ospeed: 300, echo: 0, isig: 0 },
  ],
  ["a macro without parentheses", `#define OFF ECHO | ISIG\nt.c_lflag &= ~OFF; ${ALSO}`, { echo: 0 }],
  ["a macro under #ifdef", `#ifdef X\n#define ECHO 0\n#endif\nt.c_lflag |= ECHO; ${ALSO}`, {}],
  ["C's logical not", `t.c_lflag |= ISIG; t.c_lflag &= !ECHO; ${ALSO}`, { echo: 0 }],
  ["a cut name", `${ALSO} t.c_lflag |= ISIG | ECHO`, { isig: 1 }],
  ["a slot in a loop", `t.c_cc[VMIN] = 1; t.c_cc[i] = 0; ${ALSO}`, {}],
  ["a chain", `t.c_cc[VTIME] = 9; t.c_cc[VMIN] = t.c_cc[VTIME] = 0; ${ALSO}`, { min: 0, time: 0 }],
  ["#if 0", `#if 0\nt.c_lflag |= ECHO;\n#endif\n${ALSO}`, {}],
  ["a copy over it", `t.c_lflag |= ECHO; memcpy((void *)&t, &old, sizeof t); ${ALSO}`, {}],
  ["a request that fills it", `t.c_lflag |= ECHO; ioctl(fileno(f), TCGETS2, &t); ${ALSO}`, {}],
  ["a request that reads it", `t.c_lflag |= ECHO; ioctl(0, TCSETS, &t); ${ALSO}`, { echo: 1 }],
  ["an element of an array", "cfsetospeed(&all[i].t, B50); all[i].t.c_oflag |= OPOST;", { ospeed: 50 }],
  ["a pointer that is cast", "cfsetospeed((struct termios *)p, B50); p->c_oflag |= OPOST;", { ospeed: 50 }],
  ["declarations and prose", `void cfmakeraw(struct termios *); See cfmakeraw(3) and cfmakeraw().\n${ALSO}`, {}],
  [
    "calls that are checked together",
    `if (cfsetispeed(&t, B50) < 0 ||\n cfsetospeed(&t, B50) < 0) return; ${ALSO}`,
    { ispeed: 50, ospeed: 50 },
  ],
  ["a call behind another condition", `if (slow && cfsetospeed(&t, B50) < 0) return; ${ALSO}`, {}],
  ["Rust's pointers", "libc::cfsetospeed(&mut t as *mut _, libc::B50); t.c_oflag |= libc::OPOST;", { ospeed: 50 }],
  ["Go's lists", "t.Cc[unix.VMIN], t.Cc[unix.VTIME] = uint8(1), 0\nt.Oflag |= unix.OPOST", { min: 1, time: 0 }],
  ["Go's two results", "t.Cc[unix.VMIN] = 1\nerr, t.Cc[unix.VMIN] = f()\nt.Oflag |= unix.OPOST", {}],
  ["Go's raw strings", "say(w, `t.Lflag |= unix.ECHO`)\ns := `\nt.Lflag |= unix.ISIG\n`\nt.Oflag |= unix.OPOST", {}],
  ["a fresh start", `t.c_lflag |= ECHO; tcgetattr(0, &t); ${ALSO}`, {}],
  ["casts", `t.c_lflag &= ~(tcflag_t)(ECHO); t.c_cc[VMIN] = (cc_t) 2; ${ALSO}`, { echo: 0, min: 2 }],
  ["a call in a condition", `if (cfsetospeed(&t, B50) < 0) return; ${ALSO}`, { ospeed: 50 }],
  ["an initializer", `struct termios t = { .c_cc = { [VMIN] = 3 } }; ${ALSO}`, { min: 3 }],
  ["Rust", "t.c_oflag |= libc::OPOST; t.c_lflag |= libc::ISIG; t.c_lflag &= !libc::ECHO;", { isig: 1, echo: 0 }],
  [
    "nix",
    `t.output_flags.set(OutputFlags::OPOST, true); t.local_flags.set(LocalFlags::ISIG, on); t.local_flags -= LocalFlags::ECHO;
     t.control_chars[SpecialCharacterIndices::VMIN as usize] = 2; cfsetospeed(&mut t, BaudRate::B50)?;`,
    { echo: 0, min: 2, ospeed: 50 },
  ],
  [
    "Go",
    "t.Oflag |= unix.OPOST\nt.Lflag &= ^uint32(unix.ECHO)\nif x {\n\tt.Lflag |= unix.ISIG\n}\nt.Cc[unix.VMIN] = 2",
    { echo: 0, min: 2 },
  ],
])("code with %s states this and nothing else", (_name, text, settings) => {
  expect(stated(text)).toEqual({ ...settings, opost: 1 });
});

test("cfmakeraw states what it does on every system, and the rest once the system is named", () => {
  const raw = { icanon: 0, echo: 0, isig: 0, icrnl: 0, ixon: 0, opost: 0, csize: 3, parenb: 0, min: 1, time: 0 };
  expect(stated("cfmakeraw(&t);")).toMatchObject(raw);
  expect([undefined, "linux", "macos"].map((from) => stated("cfmakeraw(&t);", from).ignbrk)).toEqual([undefined, 0, 1]);
});

test.each([
  ["t.c_cflag |= CS7;", /'CS7 without ~CSIZE'/],
  ["t.c_cflag |= B300;", /'B300 without ~CBAUD'/],
  [call(`${hex(SLOTS.slice(0, 3))}[...]\\x00`), /c_cc is cut short/],
  [call(hex(SLOTS.slice(2, 12))), /no Linux has one of 10 characters/],
  ["ioctl(0, TCSETS2, {c_iflag=, c_oflag=, c_cflag=BOTHER|CS8, c_lflag=, ...}) = 0", /BOTHER/],
])("a note names what is left unknown in %s", (text, note) => {
  const { settings, notes } = read(text);
  expect([notes, settings.has("min")]).toEqual([[expect.stringMatching(note)], false]);
});

test.each([
  ["SPARC's request", call(hex(SLOTS), WORDS, "0x40245408")],
  ["MIPS's length", call(hex([...SLOTS, 0, 0, 0, 0]))],
  ["PowerPC's 8N1", call(hex(SLOTS), WORDS.replace("0xbd", "0x4b0d"))],
])("numbers with %s are refused", (_name, text) => {
  expect(() => read(text)).toThrow(/SPARC, MIPS or PowerPC/);
});

test("gdb's termios_locked is no state, and a speed of 0 is one", () => {
  const dump = (words) =>
    `{${words.replaceAll("s=", " = ")}, c_cc = '\\000' <repeats 18 times>, c_ispeed = 0, c_ospeed = 0}`;
  const zeros = WORDS.replace(/0x\w+/g, "0");
  expect([
    stated(`termios = ${dump(WORDS)}, termios_locked = ${dump(zeros)}`).ospeed,
    stated(dump(zeros)).ospeed,
  ]).toEqual([9600, 0]);
});

test.each([
  [
    "mode COM3 baud=96 parity=o data=7 stop=1 octs=on xon=off",
    { ospeed: 9600, ispeed: 9600, parenb: 1, parodd: 1, cmspar: 0, csize: 2, cstopb: 0, crtscts: 1, ixon: 0, ixoff: 0 },
  ],
  ["C:\\>MODE com1:19,n,8,2", { ospeed: 19200, ispeed: 19200, parenb: 0, csize: 3, cstopb: 1 }],
  ["Status for device COM1:\n  Parity:  None\n  Stop Bits:  1.5\n  Baud:  12", { parenb: 0 }],
  ["  Baud:      300\n  Parity:    None\n", { ospeed: 300, ispeed: 300, parenb: 0 }],
  ["mode \\\\.\\COM12 data=7 rts=hs", { csize: 2 }],
])("Windows's %j states this and nothing else", (text, settings) => {
  expect(stated(text)).toEqual(settings);
});

test.each(["t.c_lflag = (", "t.c_lflag = ~", "t.c_lflag = f(", "t.c_cc[0] = {", "t.c_lflag |= ECHO; {"])(
  "%j nested deeply is refused",
  (start) => {
    expect(() => read(`${start}${start.at(-1).repeat(500_000)} ${ALSO}`)).toThrow(/nested deeper than the limit/);
  },
);

const HEADER = headerNumbers(systemNamed("linux"));
const FIELDS = ["iflag", "oflag", "cflag", "lflag"];
const NAMES = [
  "IGNBRK BRKINT INPCK ICRNL IXON IXANY IXOFF",
  "OPOST ONLCR OCRNL",
  "CSTOPB CREAD PARENB PARODD CLOCAL",
  "ISIG ICANON ECHO ECHOE ECHOK ECHOKE ECHONL",
];
const flags = ({ words }, word, isOn) =>
  NAMES[word].split(" ").filter((name) => Boolean(words[word] & HEADER.get(name)) === isOn);
const number = (value) => `0x${value.toString(16)}`;
const members = ({ words }, equals, suffix = "") =>
  FIELDS.map((name, word) => `c_${name}${suffix}${equals}${number(words[word])}`).join(", ");
const named = (state, word) =>
  [
    ...flags(state, word, true),
    number((state.words[word] & ~flags(state, word, true).reduce((all, name) => all | HEADER.get(name), 0)) >>> 0),
  ].join("|");
const octal = (bytes) => [...bytes].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
const statements = (state, line, slot) =>
  [
    ...FIELDS.flatMap((_, word) =>
      [true, false]
        .filter((on) => flags(state, word, on).length > 0)
        .map((on) => line(word, on, flags(state, word, on))),
    ),
    slot(state.slots[6]),
  ].join("\n");
const GROUPS = ["input", "output", "control", "local"];

const DUMPS = {
  "old strace": (state) => call(hex(state.slots.slice(0, 19)), `${members(state, "=", "s")}, c_line=0`),
  "new strace": (state) =>
    `ioctl(3, TCSETS, {${FIELDS.map((name, word) => `c_${name}=${named(state, word)}`).join(", ")}, c_line=N_TTY, c_cc=[[VINTR]=${number(state.slots[0])}, [VTIME]=${number(state.slots[5])}, [VMIN]=${number(state.slots[6])}]}) = 0`,
  gdb: (state) =>
    `$1 = {${members(state, " = ")}, c_line = 0 '\\000', c_cc = "${octal(state.slots.slice(0, 17))}", '\\000' <repeats 14 times>}`,
  "gdb in hexadecimal": (state) =>
    `{${members(state, " = ")}, c_line = 0x0, c_cc = {${[...state.slots].map(number).join(", ")}}}`,
  Python: (state) =>
    `[${state.words.slice(0, 4).join(", ")}, 0, 0, [${[...state.slots].map((byte) => `b'${hex([byte])}'`).join(", ")}]]`,
};
const PROGRAMS = {
  C: (state) =>
    `${statements(
      state,
      (word, on, names) => `t.c_${FIELDS[word]} ${on ? "|= " : "&= ~"}(${names.join(" | ")});`,
      (min) => `t.c_cc[VMIN] = ${min};`,
    )}`,
  nix: (state) =>
    statements(
      state,
      (word, on, names) =>
        `t.${GROUPS[word]}_flags.${on ? "insert" : "remove"}(${names.map((name) => `LocalFlags::${name}`).join(" | ")});`,
      (min) => `t.control_chars[VMIN as usize] = ${min};`,
    ),
  Go: (state) =>
    statements(
      state,
      (word, on, names) =>
        `t.${FIELDS[word][0].toUpperCase()}flag ${on ? "|=" : "&^="} (${names.map((name) => `unix.${name}`).join(" | ")})`,
      (min) => `t.Cc[unix.VMIN] = uint32(${min})`,
    ),
  Windows: ({ ospeed, words }) =>
    `Status for device COM1:\n  Baud: ${ospeed}\n  Data Bits: ${5 + ((words[2] >> 4) & 3)}\n  Stop Bits: ${words[2] & 0x40 ? 2 : 1}\n`,
};
const FORMS = { ...DUMPS, ...PROGRAMS };

const margin = (mark) => (text) => text.replace(/^/gm, mark);
/** Each takes two numbers, for where and how much. */
const DAMAGES = {
  cut: (text, at) => text.slice(0, at % (text.length + 1)),
  "wrap at blanks": (text, width) => text.replace(new RegExp(`(.{${10 + (width % 60)},}?) `, "g"), "$1\n"),
  "wrap anywhere": (text, width) => text.replace(new RegExp(`.{${20 + (width % 60)}}`, "g"), "$&\n"),
  elide: (text, at, length) =>
    `${text.slice(0, at % text.length)}${["...", "[...]", "\u2026", " ... "][length % 4]}${text.slice((at % text.length) + (length % 60))}`,
  quote: margin("> "),
  "// comment": margin("// "),
  "# comment": margin("# "),
  "block comment": (text) => `/*\n${margin(" * ")(text)}\n */`,
};
const linuxStates = states("linux").map((state) => {
  // The short forms have neither a discipline nor a second rate. A port that cannot receive may be taken for PowerPC's.
  const ospeed = get(state, "ospeed") === 900 || get(state, "ospeed") === 50 ? 9600 : get(state, "ospeed");
  for (const [name, value] of Object.entries({ line: 0, cread: 1, ospeed, ispeed: ospeed })) set(state, name, value);
  return Object.assign(state, { [fc.toStringMethod]: () => formatSaveString(state) });
});
const wrongIn = (snapshots, state) =>
  snapshots.flatMap(({ settings }) => [...settings].filter(([name, value]) => get(state, name) !== value));
const readOrRefused = (text, from) => {
  try {
    return readStates(text, from);
  } catch (error) {
    if (error instanceof TssttyError) return [];
    throw error;
  }
};

describe.each(Object.keys(FORMS))("a random state printed as %s", (form) => {
  test("reads back, also when it is quoted or wrapped", () => {
    const harmless = [
      "quote",
      ...(form === "Windows" || form === "Go" ? [] : ["wrap at blanks"]),
      ...(form in DUMPS ? ["// comment", "# comment", "block comment"] : []),
    ];
    const property = fc.property(linuxStates, fc.constantFrom(...harmless), fc.nat(), (state, damage, at) => {
      const whole = read(FORMS[form](state));
      expect([wrongIn([whole], state), whole.settings.size >= 4]).toEqual([[], true]);
      expect(read(DAMAGES[damage](FORMS[form](state), at)).settings).toEqual(whole.settings);
    });
    fc.assert(property, runs(40, 100));
  });

  test("never gives a wrong value, however it is damaged", () => {
    const damages = fc.uniqueArray(fc.tuple(fc.constantFrom(...Object.keys(DAMAGES)), fc.nat(), fc.nat()), {
      minLength: 1,
      maxLength: 3,
      selector: ([name]) => name,
    });
    const property = fc.property(linuxStates, damages, fc.boolean(), (state, all, isTold) => {
      const text = all.reduce((result, [name, ...numbers]) => DAMAGES[name](result, ...numbers), FORMS[form](state));
      expect([text, wrongIn(readOrRefused(text, isTold ? systemNamed("linux") : undefined), state)]).toEqual([
        text,
        [],
      ]);
    });
    fc.assert(property, runs(200, 600));
  });
});

const FUZZ_SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);

test(
  "no mixture of pieces of code makes the reader crash",
  () => {
    const text = fc.tuple(linuxStates, fc.constantFrom(...Object.values(FORMS))).map(([state, print]) => print(state));
    const piece = fc.oneof(
      fc.tuple(text, fc.nat(400), fc.nat(80)).map(([whole, at, length]) => whole.substr(at, length)),
      fc.constantFrom(
        ..."(){}[]<>\"'\\\n,;=|&~!?:.#",
        "#define X ",
        "#if\n",
        "#if 0\n",
        "`",
        "t.Lflag, ",
        "#else\n",
        "#endif\n",
        "X",
        "/*",
        "*/",
        "if (",
        "case 1:",
        "cfmakeraw(",
        "cfsetspeed(&t,",
        "ioctl(",
        " <unfinished ...>\n",
        "<... ioctl resumed>",
        "{B50 opost",
        "dup2(",
        "t.c_cc",
        "mode COM1 ",
        "constructor",
        "__proto__",
      ),
      fc.string({ unit: "binary", maxLength: 3 }),
    );
    const limits = FUZZ_SECONDS
      ? { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: 1000 * FUZZ_SECONDS }
      : runs(300, 1500);
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => void readOrRefused(pieces.join(""), undefined)),
      limits,
    );
  },
  1000 * FUZZ_SECONDS + 60_000,
);
