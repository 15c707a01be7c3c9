import { systemNamed } from "../../src/systems/index.ts";
import { TABLES } from "../../src/systems/tables.ts";
import { lineSystems, settingAt, settingIndex } from "../../src/termios/names.generated.ts";
import { settingTable } from "../../src/termios/setting-table.ts";
import { kindOf, primitiveOf } from "../../src/termios/settings.ts";
import { defaultState, setAt } from "../../src/termios/state.ts";

test("the generated lookups agree with the table of settings", () => {
  const table = settingTable();
  expect(table.map(({ name }) => [settingAt(settingIndex(name)), kindOf(name)])).toEqual(
    table.map(({ name, kind }) => [name, kind]),
  );
  expect(["", "ech", "echoo", "cs8", "constructor", "écho"].map(settingIndex)).toEqual([-1, -1, -1, -1, -1, -1]);
});

test.each(lineSystems())("each word of the readable table of %s sets its own bits", (name) => {
  const system = systemNamed(name);
  for (const [word, bits] of TABLES[name]().bits.entries()) {
    for (const [operand, code] of Object.entries(bits)) {
      const state = { ...defaultState(system), words: [0, 0, 0, 0, 0, 0, 0] };
      const primitive = primitiveOf(operand);
      setAt(state, primitive.index, primitive.value);
      expect([operand, state.words]).toEqual([operand, [0, 0, 0, 0, 0, 0, 0].with(word, code)]);
    }
  }
});
