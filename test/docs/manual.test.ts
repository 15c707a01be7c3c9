// The manual pages, the completions, and the examples in the docs.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { DRIVER_REQUESTS } from "../../src/discipline/requests.ts";
import { echoes, Pty } from "../support/pty.ts";
import { NODE, program, QUIET_SUCCESS, scratch, session, testWith, until } from "../support/run.ts";

const blocks = (path, language) =>
  [...readFileSync(path, "utf8").matchAll(new RegExp(`^\`\`\`${language}\n([\\s\\S]*?)^\`\`\``, "gm"))].map(
    (match) => match[1],
  );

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

describe.each(
  ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter(
    (path) => blocks(path, "console").length > 0,
  ),
)("%s", (path) => {
  test("shows the real output of its commands", () => {
    for (const block of blocks(path, "console")) {
      const [pty, folder] = [new Pty(), scratch()];
      mkdirSync(folder);
      const commands = block.split("\n").filter((line) => line.startsWith("$ "));
      const script = commands.map((line) => `cat <<'END'\n${line}\nEND\n${line.slice(2)}`).join("\n");
      const { stdout } = program("bash", "-c")([`exec 2>&1; cd ${folder}\n${script}`], { pty });
      expect(stdout.replace(/[ \r]+$/gm, "")).toBe(block);
    }
  });
});

describe("the library's examples", () => {
  // Inside the package, where its own name resolves to it.
  const example = (title) => {
    const path = `build/examples/${title}.js`;
    mkdirSync("build/examples", { recursive: true });
    writeFileSync(
      path,
      blocks("docs/library.md", "js").find((block) => block.startsWith(`// ${title}.js`)),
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

  test("the serial protocol works over a null modem, and fails at the wrong speed", () => {
    expect(program(...example("protocol"))([])).toEqual({
      status: 0,
      stdout: "9600: 21.5 C after 12.5 ms\n4800: no answer after 500.0 ms\n",
      stderr: "",
    });
  });
});

test("the simulated line's page names every request", () => {
  const page = readFileSync("docs/simulated-line.md", "utf8");
  expect(Object.keys(DRIVER_REQUESTS).filter((name) => !new RegExp(`\\b${name}\\b`).test(page))).toEqual([]);
});
