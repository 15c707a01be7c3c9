// The manual pages, the completions, and the examples in the docs.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { DRIVER_REQUESTS } from "../../src/discipline/requests.ts";
import { echoes, Pty } from "../support/pty.ts";
import { gnuStty, NODE, program, QUIET_SUCCESS, scratch, session, testWith, ttykit, until } from "../support/run.ts";

const blocks = (path, language) =>
  [...readFileSync(path, "utf8").matchAll(new RegExp(`^\`\`\`${language}\n([\\s\\S]*?)^\`\`\``, "gm"))].map(
    (match) => match[1],
  );

const PAGES = ["README.md", ...readdirSync("docs", { recursive: true }).map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith(".md"),
);
const page = (path) => readFileSync(path, "utf8");

testWith("mandoc").each(readdirSync("man"))("%s is clean under mandoc's lint", (page) => {
  expect(program("mandoc")(["-T", "lint", `man/${page}`])).toEqual(QUIET_SUCCESS);
});

describe.each([
  ["tsstty -ech", "-echoctl", "markp"],
  ["tsstty --dialect sunos mar", "markp", "min"],
  ["tsstty --system ", "bsd43", "echo"],
  ["ttykit ", "doctor", "--fix"],
  ["ttykit convert --as ", "operands", "--strict"],
  ["ttykit ttymodes ", "check", "doctor"],
  ["ttykit ttymodes set x spa", "spacep", "speed"],
])("completing %j", (typed, offered, notOffered) => {
  const command = typed.split(" ")[0];
  const check = (offers) => expect([offers.includes(offered), offers.includes(notOffered)]).toEqual([true, false]);

  test("in bash", () => {
    const script = `. completions/bash/${command}; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _${command}; echo "\${COMPREPLY[@]}"`;
    check(program("bash", "-c", script, "bash")(typed.split(" ")).stdout.split(/\s/));
  });

  testWith("fish")("in fish", () => {
    const { stdout } = program(
      "fish",
      "--no-config",
      "-c",
    )([`source completions/fish/${command}.fish; complete -C '${typed}'`], { env: { HOME: scratch() } });
    check(stdout.split("\n").map((line) => line.split("\t")[0]));
  });

  testWith("zsh")("in zsh", async () => {
    const pty = new Pty();
    pty.resize(200, 200);
    const shell = session(["zsh", "-f"], { pty, env: { OURS: resolve("completions/zsh") } });
    pty.type(`fpath=("$OURS" $fpath); autoload compinit; compinit -uD; unsetopt alwayslastprompt; PS1=rea''dy:\n`);
    // Until the prompt is up, the kernel would take Ctrl-D for an end of file.
    await shell.sees("ready:");
    // Ctrl-D lists the choices without inserting one. The prompt is drawn again once the list is whole.
    pty.type(`${typed}\x04`);
    const listing = await shell.sees("ready:");
    shell.child.kill("SIGKILL");
    await shell.ended;
    check(stripVTControlCharacters(listing).split(/\s/));
  });
});

describe.each(PAGES.filter((path) => blocks(path, "console").length > 0))("%s", (path) => {
  testWith("/usr/bin/python3").each(["rows 24 columns 80", "sane iutf8 rows 61 columns 203"])(
    "works from top to bottom in one terminal with %s, and leaves it as it was",
    (settings) => {
      const [folder, pty] = [scratch(), new Pty()];
      mkdirSync(folder);
      gnuStty(settings, { pty });
      const before = pty.state();
      for (const script of blocks(path, "python")) writeFileSync(`${folder}/${/^# (\S+)/.exec(script)[1]}`, script);
      const shown = blocks(path, "console").join("");
      const commands = shown.split("\n").filter((line) => line.startsWith("$ "));
      const script = commands.map((line) => `cat <<'END'\n${line}\nEND\n${line.slice(2)}`).join("\n");
      const { stdout } = program("bash", "-c")([`exec 2>&1; cd ${folder}\n${script}`], { pty });
      // The times in a trace and in watch's lines differ from run to run.
      const timeless = (text) => text.replace(/^ *[\d:]+\.\d{3}(?= )/gm, "TIME").replace(/[ \r]+$/gm, "");
      expect(timeless(stdout)).toBe(timeless(shown));
      expect(pty.state()).toEqual(before);
    },
  );
});

describe("the library's examples", () => {
  // Inside the package, where its own name resolves to it.
  const example = (title) => {
    const path = `build/examples/${title}.mjs`;
    mkdirSync("build/examples", { recursive: true });
    writeFileSync(
      path,
      PAGES.flatMap((each) => blocks(each, "js")).find((block) => block.startsWith(`// ${title}.mjs`)),
    );
    return [NODE, path];
  };

  test("the password prompt has echo off and editing on, and restores the terminal", async () => {
    const job = session(example("password"));
    await job.sees("Password: ");
    job.pty.type("junk\x15secrex\x7ft\r");
    expect([await job.ended, job.screen(), job.pty.state()]).toEqual([
      0,
      "Password: \r\nRead 6 characters.\r\n",
      new Pty().state(),
    ]);
  });

  test("the password stays hidden after Ctrl-Z and fg, and the shell has echo meanwhile", async () => {
    const job = session(["dash", "-i"], { env: { PS1: "ready$ " } });
    job.pty.type(`${example("password").join(" ")}\r`);
    await job.sees("Password: ");
    job.pty.type("\x1a");
    await job.sees(/Stopped[\s\S]*ready\$ /);
    expect(echoes(job.pty)).toBe(true);
    job.pty.type("fg\r");
    await until(() => !echoes(job.pty));
    job.pty.type("secret\r");
    expect(await job.sees("Read 6 characters")).not.toContain("secret");
    job.pty.type("exit\r");
    await job.ended;
  });

  const shown = PAGES.flatMap((path) => [
    ...page(path).matchAll(/^```js\n\/\/ ([\w-]+)\.mjs[^`]*(?:`(?!``)[^`]*)*```\n\n```text\n([^`]*)```/gm),
  ]);

  testWith("/usr/bin/python3").each(shown.map(([, title, output]) => [title, output]))(
    "%s.mjs prints what its page shows",
    (title, output) => {
      expect(program(...example(title))([])).toEqual({ status: 0, stdout: output, stderr: "" });
    },
  );

  test("no other is left untried", () => {
    expect(PAGES.flatMap((path) => blocks(path, "js")).length).toBe(shown.length + 1);
  });
});

test("every subcommand has an example that is run", () => {
  const examples = PAGES.flatMap((path) => blocks(path, "console")).join("");
  const names = ttykit("--help")
    .stdout.match(/(?<=^ {2})[a-z]+(?= )/gm)
    .filter((name) => name !== "help");
  expect([names.length > 10, names.filter((name) => !examples.includes(`ttykit ${name}`))]).toEqual([true, []]);
});

test("every link leads to a page", () => {
  const targets = PAGES.flatMap((path) =>
    [...page(path).matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, target]) => join(path, "..", target)),
  );
  expect([targets.length > 10, targets.filter((target) => !existsSync(target))]).toEqual([true, []]);
});

test("the library's page names every export, member and request", () => {
  const library = require("../../dist/index.cjs");
  const line = library.simulate();
  const membersOf = (object) => Object.getOwnPropertyNames(Object.getPrototypeOf(object));
  const members = [line, Object.getPrototypeOf(line), new library.VirtualClock()].flatMap(membersOf);
  const internal = ["constructor", "require", "handOver", "onClose"];
  const names = [
    ...Object.keys(library),
    ...Object.keys(library.constants),
    ...members,
    ...Object.keys(line.get()),
    ...Object.keys(DRIVER_REQUESTS),
  ];
  const text = page("docs/reference/library.md");
  expect(names.filter((name) => !internal.includes(name) && !new RegExp(`\\b${name}\\b`).test(text))).toEqual([]);
});
