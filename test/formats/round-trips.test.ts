import fc from "fast-check";
import { dialectNamed } from "../../src/dialects/index.ts";
import { parseOperands } from "../../src/dialects/parser.ts";
import { formatSaveString, parseSaveString, stateOfPatch } from "../../src/formats/save-string.ts";
import { formatSimFile, newSimFile, parseSimFile } from "../../src/formats/sim-file.ts";
import { readTtymodes } from "../../src/formats/ttymodes.ts";
import { systemNamed } from "../../src/systems/index.ts";
import { TssttyError } from "../../src/termios/error.ts";
import { dialectNames, lineSystems } from "../../src/termios/names.generated.ts";
import { get, settingsOf } from "../../src/termios/state.ts";
import { lostIn, store, viewOn } from "../../src/termios/translate.ts";
import { runs } from "../support/run.ts";
import { states } from "../support/states.ts";

const bare = ({ system, ...rest }) => ({ system: system.name, ...rest });

describe.each(lineSystems())("%s", (name) => {
  // With bits that have no name, too.
  const anyState = fc.tuple(states(name), fc.boolean()).map(([state, unnamed]) => {
    if (unnamed) state.words[0] = (state.words[0] | 0x80010000) >>> 0;
    return state;
  });

  test("state → save string → state is the identity", () => {
    const property = fc.property(anyState, (state) => {
      // No save string has the window or the discipline, and SunOS's has no termiox.
      const words = state.words.map((word, index) => (name === "sunos" && index > 3 ? 0 : word));
      const saved = { ...state, words, window: [0, 0, 0, 0], line: 0 };
      expect(bare(stateOfPatch(parseSaveString(formatSaveString(state), state.system)))).toEqual(bare(saved));
    });
    fc.assert(property);
  });

  test("state → file → state is the identity", () => {
    fc.assert(
      fc.property(anyState, (state) => {
        expect(bare(parseSimFile(formatSimFile(newSimFile(state))).state)).toEqual(bare(state));
      }),
    );
  });

  test.each(lineSystems())("translating to %s and back loses only what is reported", (other) => {
    const property = fc.property(states(name), (state) => {
      const there = viewOn(state, systemNamed(other));
      const lost = lostIn(there, settingsOf(state));
      const back = viewOn(there, state.system);
      store(back, settingsOf(there));
      // A tie can make one reported loss show in its partner on the way back.
      const changed = [...settingsOf(state)].filter(([each, value]) => get(back, each) !== value && !lost.has(each));
      expect(changed.filter(([each]) => !lost.has(state.system.ties.find((tie) => tie.name === each)?.to))).toEqual([]);
    });
    fc.assert(property);
  });
});

test("no string makes a parser crash", () => {
  const pieces = [
    ":",
    "=",
    "0",
    "ff",
    "gfmt1:",
    "hpux1:",
    "cflag",
    "ispeed=",
    "^",
    "M-",
    "-",
    ".",
    "\n",
    '"',
    ";",
    ",",
    "\\",
    "#",
    "{",
    "}",
    "ttymodes",
    "name",
    "min",
    "__proto__",
    "1:".repeat(21),
    "0:".repeat(35),
    '{"format":1,"system":"linux","modes":',
  ];
  const text = fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "binary", maxLength: 3 })))
    .map((parts) => parts.join(""));
  const readers = [
    (words) => words.map((word) => parseSaveString(word, undefined)),
    (words) => parseSimFile(words.join("")),
    (words) => readTtymodes(words.join("")),
    ...dialectNames().flatMap((dialect) =>
      ["", "min", "erase", "ospeed"].map(
        (first) => (words) =>
          parseOperands(first ? [first, ...words] : words, dialectNamed(dialect), systemNamed("linux"), false),
      ),
    ),
  ];
  const property = fc.property(
    fc.array(text, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(...readers),
    (words, read) => {
      try {
        read(words);
      } catch (error) {
        expect(error).toBeInstanceOf(TssttyError);
      }
    },
  );
  fc.assert(property, runs(600, 3000));
});
