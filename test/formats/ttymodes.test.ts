import { chmodSync, chownSync, existsSync, readFileSync, statSync } from "node:fs";
import { BUILDS, program, QUIET_SUCCESS, scratch, testWith, ttykit } from "../support/run.ts";

const OLD = "2502:1805:bd:8a3b:3:1c:7f:15:4:0:0:0:11:13:1a:19:12:f:17:16";
const VALUE = `${OLD}:14:8`;
const FAST = VALUE.replace(":bd:8a3b", ":806200b2:8a33");
const conf = (value) =>
  `# caf\xe9 ttymodes="1:2";\nname = "options"  class="root" # not here;\n\tttymodes="${value}" level=0x1f,2;\nname="x" parent="y" ttymodes="0";`;
const set = (path, words = "115200 crtscts -echo") => ttykit(`ttymodes set ${path} ${words}`);

describe("set", () => {
  test.each([
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
    ["UTF-8 with a mark and CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("changes the value and no other byte of a file in %s", (_, encode) => {
    const path = scratch(encode(conf(VALUE)));
    expect(set(path)).toEqual(QUIET_SUCCESS);
    expect(readFileSync(path)).toEqual(encode(conf(FAST)));
    expect(ttykit(["ttymodes", "show", path]).stdout).toMatch(new RegExp(`^${FAST}\n115200 8N1, RTS/CTS`));
  });

  test.each([
    ["an old value", `ttymodes="${OLD}";`, `ttymodes="${FAST}";`],
    ["a long value", `ttymodes="${VALUE}:1:3:4:x", "second";`, `ttymodes="${FAST}:1:3:4:x", "second";`],
    [
      "an entry without one",
      'NAME="options" CLASS="root" # c\r\n;',
      `NAME="options" CLASS="root"\r\nttymodes="${FAST}" # c\r\n;`,
    ],
    ["a file without the entry", "# nothing", `# nothing\nname="options" class="root"\nttymodes="${FAST}";\n`],
  ])("handles %s", (_, before, after) => {
    const path = scratch(before);
    set(path);
    expect(readFileSync(path, "utf8")).toBe(after);
  });

  test("keeps the mode and the owner", () => {
    const path = scratch(conf(VALUE));
    if (process.getuid() === 0) chownSync(path, 12, 34);
    chmodSync(path, 0o604);
    const { mode, uid, gid } = statSync(path);
    set(path, "-flusho -hupcl 300");
    expect(statSync(path)).toMatchObject({ mode, uid, gid });
    expect(readFileSync(path, "utf8")).toContain(":700b7:");
  });

  test("a damaged value is replaced only by a whole save string", () => {
    const path = scratch(conf("2502:zz"));
    expect(set(path)).toMatchObject({ status: 2, stderr: expect.stringMatching(/line 3, column 17: field 2/) });
    set(path, VALUE);
    expect(readFileSync(path, "utf8")).toBe(conf(VALUE));
  });

  test.each([
    ["--dry-run 300", 0],
    ["bogus", 2],
    ["rows 24", 2],
    ["rtsxoff", 2],
    ["iutf8", 2],
    ["250000", 2],
    ["size", 2],
  ])("%s leaves the file as it is", (words, status) => {
    const path = scratch(conf(VALUE));
    expect([set(path, words).status, readFileSync(path, "utf8")]).toEqual([status, conf(VALUE)]);
  });

  testWith("strace").each([
    ["write:error=ENOSPC", false],
    ["fsync:error=EIO", false],
    ["fsync:signal=KILL", true],
  ])("a fault in %s leaves the file whole", (fault, killed) => {
    const path = scratch(conf(VALUE));
    const draft = fault.startsWith("write")
      ? ["sh", "-c", 'ulimit -f 0; exec "$@"', "sh"]
      : ["strace", "-o", "/dev/null", "-e", `inject=${fault}`];
    const { status } = program(...draft)([...ttykit.words, "ttymodes", "set", path, "300"]);
    expect([status, readFileSync(path, "utf8"), existsSync(`${path}.lock`)]).toEqual([
      killed ? null : 2,
      conf(VALUE),
      killed,
    ]);
    expect(set(path)).toEqual(QUIET_SUCCESS);
  });
});

describe("check", () => {
  test("a megabyte of faults gives a short list", () => {
    expect(JSON.parse(ttykit("ttymodes check --json -", { input: "!;".repeat(500_000) }).stdout).problems).toHaveLength(
      20,
    );
  });

  const entry = (rest) => `name="options" class="root"\n${rest}`;

  test.each([
    [entry(`ttymodes="${OLD}";`), /:2:70: the value has 20 fields: illumos needs 22/],
    [entry(`ttymodes="${VALUE.replace(":bd", ":0xbd")}";`), /:2:21: field 3 must be hexadecimal digits alone/],
    [entry(`ttymodes="${VALUE.replace(":bd", ":")}";`), /:2:21: field 3 is empty/],
    [entry(`ttymodes="${VALUE} ";`), /field 22 must be/],
    [entry(`ttymodes=${VALUE};`), /:2:10: the ttymodes value must stand in double quotes/],
    [entry(`ttymodes='${VALUE}';`), /:2:10: the ttymodes value must stand in double quotes/],
    [entry(`ttymodes="${VALUE}"`), /:1:1: this entry has no ';'/],
    [entry(`ttymodes="${VALUE};\n`), /:2:10: this string is not closed/],
    [entry(`ttymodes="${OLD}" ":14:8";`), /:2:72: adjacent strings are not joined/],
    [entry(`ttymodes="${VALUE}", 3;`), /:2:\d+: /],
    [entry(`TTYMODES="${VALUE}";`), /:2:1: the key must be ttymodes, in lower case/],
    [entry("ttymodes;"), /:2:1: ttymodes has no value/],
    [entry(`ttymodes="${VALUE}:${"0".repeat(1024)}";`), /:2:10: a token must fit in 1024 bytes/],
    [`name="options"\nttymodes="${VALUE}";`, /:1:1: an entry with a name needs a parent or a class/],
  ])("finds the fault in %j", (input, message) => {
    expect(ttykit("ttymodes check -", { input })).toMatchObject({ status: 1, stdout: expect.stringMatching(message) });
  });

  test.each([
    VALUE,
    VALUE.toUpperCase(),
    `${VALUE}:anything`,
    VALUE.replace("2", "\\062").replace("\\062502", "\\062\\065\\060\\062"),
    `100000${VALUE.replace("2502", "00002502").replace(":3:", ":103:")}`,
  ])("takes %s as the kernel does", (value) => {
    const path = scratch(conf(value));
    expect(JSON.parse(ttykit(["ttymodes", "check", "--json", path]).stdout)).toMatchObject({
      valid: true,
      problems: [],
    });
    expect(ttykit(["convert", path, "--to", "sunos"]).stdout).toBe(`${VALUE}\n`);
  });
});

test.each(BUILDS)("the %s tsstty starts a new simulated line from it, and only a new one", (_, tsstty) => {
  const words = ["--sim", scratch(), "--ttymodes", scratch(conf(FAST)), "-g"];
  expect(tsstty(words)).toEqual({ status: 0, stdout: `${FAST}\n`, stderr: "" });
  expect(tsstty(words).stderr).toMatch(/exists already/);
  expect(tsstty(["--sim", scratch(), "--ttymodes", scratch(conf("1:2"))]).stderr).toMatch(
    /line 3, column 15: the value has 2 fields/,
  );
});

describe("the rules of illumos's parser", () => {
  const entry = (properties) => scratch(`name="options" class="root" ${properties};`);

  test.each(['name="x" parent="y"', 'CLASS="root"'])("a forgotten ';' before %s drops the entry", (next) => {
    const { status, stdout } = ttykit(`ttymodes check ${entry(`ttymodes="${VALUE}"\n${next}`)}`);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/:2:1: this entry has a second/)]);
  });

  test("of two ttymodes the last counts, and is the one that is set", () => {
    const path = entry(`ttymodes="1:2" ttymodes="${VALUE}"`);
    expect([ttykit(`ttymodes check ${path}`).status, set(path)]).toEqual([0, QUIET_SUCCESS]);
    expect(readFileSync(path, "utf8")).toContain(`ttymodes="1:2" ttymodes="${FAST}"`);
  });

  test("~0 is a number, and a bare word as a value draws only a warning", () => {
    expect(ttykit(`ttymodes check ${entry(`mask=~0 foo=bar ttymodes="${VALUE}"`)}`)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^[^\n]*warning: foo is ignored[^\n]*\n$/),
    });
  });
});
