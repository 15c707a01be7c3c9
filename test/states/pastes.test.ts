import fc from "fast-check";
import { dialectOf } from "../../src/dialects/index.ts";
import { documentText, stateMembers } from "../../src/formats/json.ts";
import { formatSaveString } from "../../src/formats/save-string.ts";
import { convertSnapshot } from "../../src/states/convert.ts";
import { readState } from "../../src/states/read.ts";
import { snapshotOfState, unknownIn } from "../../src/states/snapshot.ts";
import { systemNamed } from "../../src/systems/index.ts";
import { TssttyError } from "../../src/termios/error.ts";
import { lineSystems } from "../../src/termios/names.generated.ts";
import { defaultState, get, set } from "../../src/termios/state.ts";
import { runs, sample } from "../support/run.ts";
import { states } from "../support/states.ts";

const report = (state, style = "all", width = 80) => dialectOf(state.system).report(state, style, state.system, width);
const wrongIn = (snapshot, state) => [...snapshot.settings].filter(([name, value]) => get(state, name) !== value);
const eachLine = (edit) => (text) => text.trimEnd().split("\n").map(edit).join("\n").concat("\n");

/** What a system's full report does not show. Quit is unknown when it is a bare caret. */
const UNSHOWN = {
  linux: "xpixels ypixels pendin",
  sunos: "",
  hpux: "xpixels ypixels",
  freebsd: "xpixels ypixels cignore onoeot",
  macos: "xpixels ypixels cignore onoeot ocrnl ofill ofdel nldly crdly tabdly bsdly vtdly ffdly",
  bsd43: "xpixels ypixels cignore onoeot ofill ofdel",
};

const DAMAGE = {
  "mail quoting": eachLine((line) => `> > ${line}`),
  bullets: eachLine((line) => `  * ${line}`),
  "line numbers": eachLine((line, index) => `${`${index + 1}`.padStart(3)}. ${line}`),
  "a prompt and prose": (text) =>
    `I ran echo and then:\n\n\`\`\`\nme@box:~$ stty -ixon; stty -a\n${text}me@box:~$ echo cs5\n\`\`\`\nso cread is it?\n`,
  collapsing: (text) => `% stty -a ${text.replace(/\s+/g, " ")} thanks`,
  rewrapping: (text) =>
    text
      .replace(/\s+/g, " ")
      .replace(/(.{1,31}) /g, "$1\n")
      .concat("thanks\n"),
  "a table cell": (text) =>
    `| ${text
      .trimEnd()
      .replaceAll("\n", " <br> ")
      .replace(/<(?=undef)/g, "&lt;")} |\n`,
  "NUL padding": (text) => text.replaceAll("\n", "\0\n"),
  translation: (text) => text.replaceAll("<undef>", "<undefiniert>"),
  "CRLF and no-break spaces": (text) => text.replaceAll("\n", "\r\n").replaceAll(" ", "\u00a0"),
};

describe.each(lineSystems())("%s", (name) => {
  const system = systemNamed(name);
  const usual = defaultState(system);
  set(usual, "echonl", 1);
  set(usual, "rows", 24);

  test("every report reads back to the state that it shows", () => {
    const property = fc.property(
      states(name),
      fc.constantFrom("all", "everything", "brief"),
      fc.integer({ min: 20, max: 200 }),
      (state, style, width) => {
        const snapshot = readState(report(state, style, width), style === "brief" ? system : undefined);
        expect([snapshot.system.name, wrongIn(snapshot, state)]).toEqual([name, []]);
        const unshown = [...UNSHOWN[name].split(" "), ...(get(state, "quit") === 0x5e ? ["quit"] : [])];
        if (style !== "brief") expect(unknownIn(snapshot).filter((each) => !unshown.includes(each))).toEqual([]);
      },
    );
    fc.assert(property);
  });

  test("a word that is not understood is named, wherever in the body it stands", () => {
    const lines = report(usual).trimEnd().split("\n");
    for (const at of lines.keys()) {
      const { notes } = readState(`${lines.with(at, `${lines[at]} -zork`).join("\n")}\n`, system);
      expect([at, notes]).toEqual([at, ["not understood: '-zork'"]]);
    }
  });

  test.each(Object.keys(DAMAGE))("a report survives %s", (kind) => {
    for (const style of ["all", "everything"]) {
      const [clean, damaged] = [(text) => text, DAMAGE[kind]].map((damage) =>
        readState(damage(report(usual, style)), undefined),
      );
      expect([damaged.system.name, wrongIn(damaged, usual)]).toEqual([name, []]);
      // Only the order of the lines tells that omitted delays are 0.
      expect(unknownIn(damaged).filter((each) => !each.endsWith("dly"))).toEqual(
        unknownIn(clean).filter((each) => !each.endsWith("dly")),
      );
    }
  });

  test("what is lost or cut off is unknown, never wrong", () => {
    const text = report(usual);
    const lossy = [
      text.replaceAll("<undef>", ""),
      text.replaceAll("\\", ""),
      text.replace("^\\", "^/"),
      report(usual, "everything").replaceAll("<undef>", ""),
    ];
    for (const damaged of lossy) expect(wrongIn(readState(damaged, undefined), usual)).toEqual([]);
    expect(readState(lossy[1], undefined).notes).toContain("quit is damaged or cut off");
    for (let length = 40; length < text.length; length++) {
      expect([length, wrongIn(readState(text.slice(0, length), system), usual)]).toEqual([length, []]);
    }
  });

  test("a save string is found in a paste, also when it is wrapped", () => {
    const saved = formatSaveString(usual);
    for (const text of [
      `$ stty -g\n${saved}\n$ `,
      `> old='${saved}'`,
      `OLD=${saved}\r\n`,
      `${saved.replace(/.{37}/g, "$&\n")}\n`,
      `${saved}\n${saved}\n`,
    ]) {
      expect(convertSnapshot(readState(text, undefined), system, "save").text).toBe(saved);
    }
  });

  test("its report loses no character, whatever the value", () => {
    const lostWith = (value) => {
      const state = defaultState(system);
      for (const character of ["intr", "quit", "erase", "kill"]) set(state, character, value);
      return convertSnapshot(snapshotOfState(state, ""), system, "report").lost;
    };
    const usual = lostWith(1);
    for (let value = 0; value < 256; value++) expect([value, lostWith(value)]).toEqual([value, usual]);
  });

  test("its JSON reads back whole", () => {
    fc.assert(
      fc.property(states(name), (state) => {
        const snapshot = snapshotOfState(state, "");
        expect(readState(convertSnapshot(snapshot, system, "json").text, undefined).settings).toEqual(
          snapshot.settings,
        );
      }),
      { numRuns: 30 },
    );
  });
});

test("reports of systems that have no line here are told apart", () => {
  const aix =
    "speed 300 baud; 5 rows; 6 columns;\neucw 1:1:0:0, scrw 1:1:0:0:\nintr = ^A; eol = <undef>\nreprint = ^B\n-flusho pending iexten \n";
  expect(readState(aix, undefined)).toMatchObject({ system: { name: "aix" } });
  expect(Object.fromEntries(readState(aix, undefined).settings)).toMatchObject({
    rows: 5,
    intr: 1,
    eol: -1,
    rprnt: 2,
    pendin: 1,
  });
  const netbsd = readState("speed 300 baud;\noflags: opost -oxtabs\ncflags: cs7 crtscts cdtrcts\n", undefined);
  expect([netbsd.system.name, Object.fromEntries(netbsd.settings)]).toMatchObject([
    "netbsd",
    { tabdly: 0, crtscts: 1, cdtrcts: 1 },
  ]);
  const openbsd = readState("gfmt1:oflag=21", systemNamed("openbsd"));
  expect(Object.fromEntries(openbsd.settings)).toMatchObject({ olcuc: 1, onocr: 0 });
});

test("a word that a hard wrap cut in two is joined", () => {
  expect(Object.fromEntries(readState("line = 0;\nisig -echo\nke -\ntostop\n", undefined).settings)).toEqual({
    line: 0,
    isig: 1,
    echoke: 0,
    tostop: 0,
  });
});

test.each([
  ["", /empty/],
  ["please echo this back", /holds no save string/],
  ["c_cflag = 0x4b00", /name it with --from/],
  ["speed 9600 baud; line = 0;\nspeed 300 baud; line = 0;\n", /holds two different states/],
  ["gfmt1:erase=8:ospeed=300\ngfmt1:erase=9\n", /holds two different states/],
  ["speed 1 baud; speed 2 baud; speed 3 baud;", /holds 3 different states/],
  ["speed 1 baud; line = 0;\t|\tspeed 2 baud; line = 0;", /side by side/],
  ["stty -F /dev/a raw; stty -F /dev/b raw", /2 different lines/],
  ["stty $RATE", /unknown operand .\$RATE/],
  ["{", /not valid JSON/],
])("%j is refused with its cause", (text, message) => {
  expect(() => readState(text, undefined)).toThrow(message);
});

test("no text makes the reader crash, even a flood of one thing", () => {
  const survives = (text) => {
    try {
      readState(text, undefined);
    } catch (error) {
      expect(error).toBeInstanceOf(TssttyError);
    }
  };
  const pieces = [
    " ",
    "\n",
    ">",
    "<",
    "a",
    "1",
    "1:",
    "eof ",
    "eof =",
    "-echo ",
    "lflags:",
    "line = 0;",
    "speed 1 baud",
    "ttymodes=",
    '"',
    "stty",
    "^",
    "|",
    "ofdel cr1",
    "gfmt1:",
    ...[
      "c_lflag = (",
      "c_cc = {",
      "ioctl(0, TCGETS, {c_iflag=",
      "#define A A A\n",
      "#if\n",
      '("\n',
      "t.c_cc[",
      "cfmakeraw(",
      "\r",
      "mode COM1 ",
    ],
    ..."`,+echo\n,c_cflag = ,c_cc = ,[1,{,/*,',\\,@@ -1 +1 @@\n,8n1,1c1\n,(".split(","),
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 30 }), (parts) => survives(parts.join(""))),
    runs(150, 600),
  );
  for (const piece of sample(pieces, 4))
    for (const start of ["", "lflags: oxtabs\n"]) survives(start + piece.repeat(200_000 / piece.length));
});

test("JSON in a code fence or a mail is read as JSON, not for its save string alone", () => {
  const state = defaultState(systemNamed("sunos"));
  set(state, "rows", 24);
  const json = documentText(stateMembers(state));
  for (const text of [`\`\`\`json\n${json}\`\`\`\n`, `// from the console\n${json}`, DAMAGE["mail quoting"](json)]) {
    expect(readState(text, undefined).settings.get("rows")).toBe(24);
  }
});

test.each(['# {"system": "sunos"}', "# speed 9600 baud; rows 24; columns 80;", "# gfmt1:cflag=4b00:ispeed=50"])(
  "an options.conf is read as one, whatever its comments hold: %s",
  (comment) => {
    const value = "2502:1805:b7:8a3b:3:1c:7f:15:4:0:0:0:11:13:1a:19:12:f:17:16:14:8";
    const { settings } = readState(`${comment}\nname="options" class="root" ttymodes="${value}";\n`, undefined);
    expect(settings.get("ospeed")).toBe(300);
  },
);
