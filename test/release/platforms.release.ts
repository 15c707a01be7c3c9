// Platforms that cannot be run here. The compiler has their headers, so this much can be checked.
import { resolve } from "node:path";
import { systemNamed } from "../../src/systems/index.ts";
import { phrase } from "../../src/termios/settings.ts";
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
  const { fields, table } = systemNamed(name);
  const bits = [...fields].flatMap(([mode, { codes }]) =>
    codes.flatMap((code, value) => (code > 0 ? [[MACROS[mode] ?? phrase(mode, value).toUpperCase(), code]] : [])),
  );
  const slots = Object.entries(table.slots).map(([slot, index]) => [MACROS[slot] ?? `V${slot.toUpperCase()}`, index]);
  const asserts = [...bits, ...slots, ["NCCS", table.slotCount]].map(
    ([macro, value]) => `_Static_assert(${macro} == ${value}u, "${macro}");`,
  );
  const source = `${scratch()}.c`;
  sh([`cat > ${source}`], {
    input: `#include "${resolve("src/lines/bridge.c")}"\n${asserts.join("\n")}\n`,
  });
  const zig = program(resolve("node_modules/.bin/zig"), "cc", "-target", target, "-Wall", "-Wextra", "-Werror");
  expect(zig(["-c", "-o", scratch(), source], { env: { HOME: process.env.HOME } })).toMatchObject({
    status: 0,
    stderr: "",
  });
});
