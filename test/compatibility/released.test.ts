// What users wrote and stored with earlier releases. Each folder here was made by the release that it is named after.
import { readFileSync } from "node:fs";
import { BUILDS, NODE, program, scratch, ttykit } from "../support/run.ts";
import { compiled } from "../support/types.ts";

const stored = (name, release = "0.1.0") => readFileSync(`test/compatibility/${release}/${name}`, "utf8");
const OUTPUTS = Object.entries(JSON.parse(stored("outputs.json")));

describe.each(OUTPUTS)("a %s line of 0.1.0", (system, { save, json }) => {
  test.each(BUILDS)("opens whole in the %s build", (_build, tsstty) => {
    const path = scratch(stored(`${system}.json`));
    expect(["--json", "-g"].map((option) => tsstty(["--sim", path, option]).stdout)).toEqual([json, `${save}\n`]);
    expect(tsstty(["--sim", path, "echo"]).status).toBe(0);
    expect(JSON.parse(readFileSync(path, "utf8")).port).toEqual(JSON.parse(stored(`${system}.json`)).port);
  });

  test("is restored from its save string, and read from its JSON", () => {
    const path = scratch();
    expect(BUILDS[0][1](["--sim", path, "--system", system, save]).status).toBe(0);
    expect(BUILDS[0][1](["--sim", path, "-g"]).stdout).toBe(`${save}\n`);
    const { explanation: _, ...read } = JSON.parse(ttykit(["explain", "--json", scratch(json)]).stdout);
    expect(read).toEqual(JSON.parse(json));
  });
});

test("a program written against 0.1.0 compiles, and prints what it did", () => {
  const { errors, paths } = compiled({ "released.mts": stored("program.ts") });
  expect([errors, program(NODE)([paths[0], scratch()]).stdout]).toEqual(["", stored("output.txt")]);
});

test("a program written against f000caf compiles, and prints what it did", () => {
  const { errors, paths } = compiled({ "later.mts": stored("program.ts", "f000caf") });
  expect([errors, program(NODE)([paths[0], scratch()]).stdout]).toEqual(["", stored("output.txt", "f000caf")]);
});

test("a trace of f000caf is replayed", () => {
  const script = 'exec 3<>"$0"; printf "ATI\\r" >&3; head -c 13 <&3; printf "ATD\\3771\\r" >&3; head -c 9 <&3';
  const path = scratch();
  expect(
    ttykit(["pair", path, "--replay", "test/compatibility/f000caf/trace.jsonl", "--", "sh", "-c", script, path]),
  ).toEqual({
    status: 0,
    stdout: "Model 7\r\nOK\r\nCONNECT\r\n",
    stderr: "",
  });
});
