// Platforms that cannot be run here. The compiler has their headers, so this much can be checked.
import { resolve } from "node:path";
import { TABLES } from "../../src/systems/tables.ts";
import { program, scratch, sh } from "../support/run.ts";

const MACROS = {
  crtscts: "CCTS_OFLOW",
  crtsxoff: "CRTS_IFLOW",
  dtrxoff: "CDTR_IFLOW",
  dsrflow: "CDSR_OFLOW",
  mdmbuf: "CCAR_OFLOW",
  nortsdtr: "CNO_RTSDTR",
  rprnt: "VREPRINT",
};

test.each([
  ["macos", "aarch64-macos"],
  ["freebsd", "x86_64-freebsd"],
])("the bridge compiles for %s, and our table agrees with its headers", (name, target) => {
  const table = TABLES[name]();
  const bits = table.bits
    .flatMap(Object.entries)
    .flatMap(([word, code]) => (code > 0 ? [[MACROS[word] ?? word.toUpperCase(), code]] : []));
  const slots = Object.entries(table.slots).map(([slot, index]) => [MACROS[slot] ?? `V${slot.toUpperCase()}`, index]);
  const asserts = [...bits, ...slots, ["NCCS", table.slotCount]].map(
    ([macro, value]) => `_Static_assert(${macro} == ${value}u, "${macro}");`,
  );
  const source = `${scratch()}.c`;
  sh([`cat > ${source}`], {
    input: `#include "${resolve("src/lines/os/bridge.c")}"\n${asserts.join("\n")}\n`,
  });
  const zig = program(resolve("node_modules/.bin/zig"), "cc", "-target", target, "-Wall", "-Wextra", "-Werror");
  for (const file of [source, "src/lines/os/signals.c", "src/lines/os/addon.c"])
    expect(zig(["-c", "-o", scratch(), file], { env: { HOME: process.env.HOME } })).toMatchObject({
      status: 0,
      stderr: "",
    });
});
