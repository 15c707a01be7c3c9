// What `npm run package` and `npm pack` make, used as someone without the repository would.
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, resolve } from "node:path";
import { bootGuest, debianTree } from "../support/guest.ts";
import { Pty } from "../support/pty.ts";
import { ENV, gnuStty, program, QUIET_SUCCESS, scratch, session, sh } from "../support/run.ts";
import { PROBE_OUTPUT, staticProgram } from "../support/static.ts";

jest.setTimeout(900_000);

const fetchNode = (...words) =>
  execFileSync(process.execPath, ["scripts/fetch-node.ts", ...words], { encoding: "utf8" }).trim();
const NODE_20 = "20.20.2";
const NODES = [
  ["20", `${fetchNode(NODE_20, "x64")}/bin`],
  ["24", dirname(process.execPath)],
];
const npm = (cwd, ...words) =>
  execFileSync("npm", [...words, "--silent"], { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] }).trim();

function folder() {
  const path = scratch();
  mkdirSync(path);
  return path;
}

function project() {
  const path = folder();
  writeFileSync(`${path}/package.json`, '{"type": "module"}');
  return path;
}

function expectRoundTrip(tsstty, env, rate = "250000") {
  const pty = new Pty();
  const before = pty.state();
  const saved = tsstty("-g", { pty, env }).stdout;
  expect(saved).toBe(gnuStty("-g", { pty }).stdout);
  expect(tsstty(`raw -echo rows 0 ${rate}`, { pty, env }).status).toBe(0);
  expect(pty.state()).toMatchObject({ ospeed: Number(rate), iflag: 0 });
  expect(tsstty([saved.trim()], { pty, env }).status).toBe(0);
  expect(pty.state()).toEqual(before);
}

function expectTtykitWorks(ttykit, env) {
  const pty = new Pty();
  expect(ttykit(`line -F ${pty.path} 9600`, { env })).toEqual(QUIET_SUCCESS);
  expect(ttykit("convert --to gnu", { pty, env }).stdout).toBe(gnuStty("-g", { pty }).stdout);
  expect(ttykit("run 300 -- /bin/stty speed", { pty, env }).stdout).toBe("300\n");
}

describe("the single executables", () => {
  const alone = (name) => {
    const path = `${folder()}/${name}`;
    copyFileSync(`release/${name}`, path);
    return path;
  };

  test("tsstty works alone, with nothing on PATH, and is static", () => {
    expectRoundTrip(program(alone("tsstty")), { PATH: "" });
    expect(program("ldd")(["release/tsstty"]).stderr).toMatch(/not a dynamic executable/);
  });

  test("ttykit works alone, and loads its bridge from a file that has no name", () => {
    const [path, temporary] = [alone("ttykit"), folder()];
    expectTtykitWorks(program(path), { PATH: "", TMPDIR: temporary });
    const maps = program(path)(["run", "--", "sh", "-c", "cat /proc/$PPID/maps"], {
      pty: new Pty(),
      env: { TMPDIR: temporary },
    }).stdout;
    expect([maps, readdirSync(temporary)]).toEqual([
      expect.stringMatching(new RegExp(`${temporary}/tsstty-\\S+ \\(deleted\\)`)),
      [],
    ]);
  });

  test("ttykit alone gives an ordinary user two ports, which are locked by TIOCEXCL, and a line to log in on", () => {
    const home = mkdtempSync(`${tmpdir()}/tsstty-user-`);
    try {
      chmodSync(home, 0o777);
      copyFileSync("release/ttykit", `${home}/ttykit`);
      copyFileSync(staticProgram("test/ports/probe.c"), `${home}/probe`);
      const user = process.getuid() === 0 ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"] : [];
      const run = (script, input) => program("env", "-C", home, ...user, "sh", "-c")([script], { input });
      expect(run("./ttykit pair a b -- ./probe a b").stdout).toBe(PROBE_OUTPUT);
      const locked =
        "exec 3<>a; ./ttykit line --exclusive on <&3; stty -F a speed; exec 3>&-; until stty -F a speed; do sleep 0.05; done";
      expect(run(`./ttykit pair a b -- sh -c '${locked}'`)).toMatchObject({
        stdout: "9600\n",
        stderr: expect.stringContaining("busy"),
      });
      expect(run("./ttykit exec --sim hp.json --system hpux -- wc -c", "ab#c\n").stdout).toMatch(/\n3\r\n$/);
    } finally {
      rmSync(home, { recursive: true });
    }
  });

  test("one file has the sum of every download, and each lone tsstty is under 2 MB", () => {
    const { status, stdout } = sh(["cd release; sha256sum -c SHA256SUMS"]);
    expect([status, stdout.match(/\.tar\.gz: OK/g).length]).toEqual([0, 2]);
    for (const name of ["linux-x64", "linux-arm64", "darwin-x64", "darwin-arm64"].map((each) => `tsstty-${each}`)) {
      expect(stdout).toContain(`${name}: OK`);
      expect(statSync(`release/${name}`).size).toBeLessThan(2e6);
    }
  });

  test.each(["x64", "arm64"])(
    "the %s archive matches its sum, and has the manual, completions and licences",
    (arch) => {
      const { stdout } = program(
        "sh",
        "-ec",
      )([`cd release; sha256sum -c *-${arch}.tar.gz.sha256; tar -tzf *-${arch}.tar.gz`]);
      for (const part of [
        ": OK",
        "/bin/tsstty",
        "/bin/ttykit",
        "/man1/tsstty.1",
        "/man1/ttykit.1",
        "/man5/tsstty.5",
        "/completions/tsstty",
        "/_ttykit",
        "/tsstty.fish",
        "/LICENSE\n",
        "/LICENSES-tsstty",
        "/LICENSES-ttykit",
      ]) {
        expect(stdout).toContain(part);
      }
    },
  );
});

describe.each(["bash", "dash"])("as stty, in %s", (shell) => {
  const start = (script) => {
    const bin = folder();
    symlinkSync(resolve("release/tsstty"), `${bin}/stty`);
    return session([shell, "-c", `stty --version | grep -q tsstty || exit 99; ${script}`], {
      env: { PATH: `${bin}:${ENV.PATH}` },
    });
  };
  const PROMPT = `old=$(stty -g); trap 'stty "$old"' EXIT; trap 'exit 130' INT; stty -echo; printf 'Password: '; read -r p; echo "got \${#p}"`;

  test.each([
    ["secret\r", 0, "Password: got 6\r\n"],
    ["sec\x03", 130, "Password: "],
  ])("a password prompt restores the terminal after %j", async (keys, status, screen) => {
    const job = start(PROMPT);
    await job.sees("Password: ");
    job.pty.type(keys);
    expect([await job.ended, job.screen(), job.pty.state()]).toEqual([status, screen, new Pty().state()]);
  });

  test("a single key is read without Enter", async () => {
    const job = start(
      'old=$(stty -g); stty raw -echo; printf key:; k=$(dd bs=1 count=1 2>/dev/null); stty "$old"; echo "<$k>"',
    );
    await job.sees("key:");
    job.pty.type("y");
    expect([await job.ended, job.screen()]).toEqual([0, "key:<y>\r\n"]);
  });

  test("size works in a pipeline through /dev/tty", async () => {
    const job = start("stty rows 31 cols 97; echo | stty -F /dev/tty size | tr ' ' x");
    expect([await job.ended, job.screen()]).toEqual([0, "31x97\r\n"]);
  });
});

describe("the npm package", () => {
  let tarball = "";
  let home = "";
  const installed = (name) => program(`${home}/node_modules/.bin/${name}`);
  const install = () => {
    const path = project();
    npm(path, "install", "--ignore-scripts", "--prefer-offline", tarball);
    return path;
  };

  beforeAll(() => {
    const out = folder();
    tarball = `${out}/${npm(".", "pack", "--pack-destination", out).split("\n").at(-1)}`;
    home = install();
  });

  test("needs no script, compiler or Node for tsstty, which is the native one", () => {
    expectRoundTrip(installed("tsstty"), { PATH: "" });
  });

  test.each([
    ["locally", (path) => [[], `${path}/node_modules/.bin`]],
    ["globally", (path) => [["--global", "--prefix", path], `${path}/bin`]],
  ])("after an ordinary install %s, tsstty starts no shell, and the Node build is still there", (_, place) => {
    const path = project();
    const [words, bin] = place(path);
    const install = program("sh", "-c", 'cd "$0"; exec npm install --prefer-offline "$@"', path);
    const { status, stderr } = install([...words, tarball], { env: process.env });
    expect([status, stderr]).toEqual([0, expect.not.stringContaining("prepare")]);
    symlinkSync(`${bin}/tsstty`, `${path}/stty`);
    const started = (env) =>
      program(
        "strace",
        "-fqze",
        "execve",
        `${path}/stty`,
      )("-g", { pty: new Pty(), env }).stderr.match(/(?<=execve\(")[^"]+/g);
    expect(started({})).toEqual([`${path}/stty`]);
    expect(started({ TSSTTY_RUNTIME: "node" }).at(-1)).toMatch(/\/node$/);
    for (const TSSTTY_RUNTIME of ["", "node"]) expectRoundTrip(program(`${path}/stty`), { TSSTTY_RUNTIME });
  });

  test("through npx, a change says that it will not last", () => {
    const { stderr } = sh([`cd ${home}; npx --no -- tsstty -echo`], {
      pty: new Pty(),
      env: { HOME: folder() },
    });
    expect(stderr).toMatch(/npx undoes terminal changes/);
  });

  test("installed globally, it has both commands and the manual pages", () => {
    const prefix = folder();
    npm(prefix, "install", "--global", "--prefix", prefix, "--ignore-scripts", "--prefer-offline", tarball);
    expectRoundTrip(program(`${prefix}/bin/tsstty`), { PATH: "" });
    expectTtykitWorks(program(`${prefix}/bin/ttykit`), {});
    const pages = ["man1/tsstty.1", "man1/ttykit.1", "man5/tsstty.5"];
    for (const page of pages) expect(readFileSync(`${prefix}/share/man/${page}`, "utf8")).toMatch(/^\.TH /);
  });

  test.each(NODES)("under Node %s the Node build, ttykit and the library work", (major, PATH) => {
    const env = { PATH, TSSTTY_RUNTIME: "node" };
    expectRoundTrip(installed("tsstty"), env);
    expectTtykitWorks(installed("ttykit"), env);
    writeFileSync(
      `${home}/use.js`,
      'import { openLine } from "tsstty"; console.log(process.version, openLine().save());',
    );
    const pty = new Pty();
    expect(program(`${PATH}/node`)([`${home}/use.js`], { pty }).stdout.split(" ")).toEqual([
      expect.stringMatching(`^v${major}\\.`),
      gnuStty("-g", { pty }).stdout,
    ]);
  });

  test("publint and are-the-types-wrong find nothing", () => {
    const tool = (name, ...words) =>
      program(resolve("node_modules/.bin", name))(words, { env: { PATH: process.env.PATH } });
    expect(tool("publint", "--strict", tarball)).toMatchObject({ status: 0 });
    expect(tool("attw", tarball)).toMatchObject({ status: 0, stdout: expect.stringContaining("No problems found") });
  });

  test("its ports work, and so does the serialport binding's entry", () => {
    expect(installed("ttykit")(["pair", scratch(), `${home}/b`, "--", "stty", "-F", `${home}/b`, "parenb"])).toEqual(
      QUIET_SUCCESS,
    );
    writeFileSync(
      `${home}/binding.js`,
      'import { createBinding } from "tsstty/serialport"; console.log(await createBinding({}).list());',
    );
    expect(program("node")([`${home}/binding.js`]).stdout).toBe("[]\n");
  });

  describe("on Linux arm64, in a guest", () => {
    let guest = { stop() {} };
    beforeAll(async () => {
      const archive = folder();
      sh([`tar -xzf release/tsstty-*-linux-arm64.tar.gz --strip-components=1 -C ${archive}`]);
      const files = {
        archive: `${archive}/bin`,
        "opt/lone": "release/tsstty-linux-arm64",
        lib: "/usr/aarch64-linux-gnu/lib",
        package: `${home}/node_modules/tsstty`,
        "opt/node": `${fetchNode(NODE_20, "arm64")}/bin/node`,
        "opt/gnu": `${debianTree("arm64")}/bin/stty`,
        "opt/probe": staticProgram("test/ports/probe.c", "aarch64-linux-gnu-gcc"),
      };
      guest = await bootGuest("arm64", { files, setUp: "mkdir /usr; ln -s /bin /usr; PATH=$PATH:/package/bin" });
    });
    afterAll(() => guest.stop());

    test.each([
      ["the lone executable", "lone"],
      ["the launcher, with no Node on PATH,", "env PATH=/bin /package/bin/tsstty"],
      ["the Node build", "env TSSTTY_RUNTIME=node tsstty"],
    ])("%s sets any rate on a pty, and saves and restores it as GNU stty does", async (_, tsstty) => {
      const output = await guest.sh(`exec </dev/ptmx; saved=$(${tsstty} -g); [ $saved = $(gnu -g) ] && echo same
        ${tsstty} raw 250000; ${tsstty} speed; gnu -a | grep -o -- -icanon
        ${tsstty} $saved; [ $saved = $(gnu -g) ] && echo restored`);
      expect(output).toBe("same\n250000\n-icanon\nrestored\n");
    });

    test("the native tsstty and that system's stty make the same of operands, and print the same", async () => {
      const calls = [
        "sane",
        "raw -echo",
        "cooked",
        "9600 cstopb",
        "intr ^X min 7 time 3",
        "rows 24 cols 80",
        "tab3 nl",
      ];
      const session = (stty) =>
        guest.sh(`exec </dev/ptmx; ${calls.map((call) => `${stty} ${call}; ${stty}; ${stty} -a; gnu -g`).join("\n")}`);
      const expected = await session("gnu");
      expect([expected.match(/^speed/gm).length, await session("lone")]).toEqual([2 * calls.length, expected]);
    });

    test("the install script puts the native tsstty in the launcher's place", async () => {
      const output = await guest.sh(`cp -r /package copy; npm_config_user_agent=npm/11 node copy/scripts/install.cjs
        cmp copy/bin/tsstty /opt/lone && echo native; rm -r copy`);
      expect(output).toBe("native\n");
    });

    test("the ttykit of the archive makes a pair with no Node on PATH", async () => {
      expect(await guest.sh("PATH=/bin timeout 100 /archive/ttykit pair a b -- /opt/probe a b")).toBe(PROBE_OUTPUT);
    });

    test("the ports of pair are what two 16550s are to a static program", async () => {
      expect(await guest.sh("timeout 100 ttykit pair a b -- probe a b")).toBe(PROBE_OUTPUT);
    });

    test("exec gives a command an HP-UX line", async () => {
      expect(await guest.sh("echo 'ab#c' | ttykit exec --sim hp.json --system hpux -- wc -c")).toMatch(/\n3\r\n$/);
    });

    test("the path of a server that is killed is removed", async () => {
      const output = await guest.sh(`ttykit pair --loopback c -- sh -c 'ls c; kill -KILL $PPID' & wait $! 2>/dev/null
        while [ -L c ]; do sleep 0.1; done; echo removed`);
      expect(output).toBe("c\nremoved\n");
    });
  });

  describe("on a platform for which nothing is built", () => {
    let path = "";
    const tsstty = (words, options) => program(`${path}/node_modules/.bin/tsstty`)(words, options);
    beforeAll(() => {
      path = install();
      rmSync(`${path}/node_modules/tsstty/dist/linux-x64`, { recursive: true });
    });

    test("the bridge builds from source", () => {
      expectRoundTrip(tsstty, { XDG_CACHE_HOME: folder() });
    });

    test("its plain POSIX variant works too", () => {
      const compiler = `${folder()}/cc`;
      writeFileSync(compiler, '#!/bin/sh\nexec cc -DTSSTTY_POSIX "$@"\n', { mode: 0o755 });
      expectRoundTrip(tsstty, { XDG_CACHE_HOME: folder(), CC: compiler }, "115200");
    });

    test("without a compiler simulated lines work, and the error says what is missing", () => {
      const env = { XDG_CACHE_HOME: folder(), PATH: NODES[0][1] };
      expect(tsstty(["--sim", scratch(), "-echo", "speed"], { env }).stdout).toBe("38400\n");
      expect(tsstty(["--sim", scratch(), "-a"], { env })).toMatchObject({ status: 0, stderr: "" });
      expect(tsstty("-a", { pty: new Pty(), env })).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/the C compiler 'cc' was not found/),
      });
    });
  });

  test("it installs from a git URL", () => {
    const path = project();
    npm(path, "install", "--prefer-offline", `git+file://${resolve(".")}`);
    expectRoundTrip(program(`${path}/node_modules/.bin/tsstty`), { PATH: "" });
    expectTtykitWorks(program(`${path}/node_modules/.bin/ttykit`), {});
  });
});
