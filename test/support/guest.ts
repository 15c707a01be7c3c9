// QEMU guests with Debian's kernel and BusyBox, and no network.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { scratch, until } from "./run.ts";

const MACHINES = {
  amd64: { qemu: ["qemu-system-x86_64"], terminal: "ttyS0" },
  arm64: { qemu: ["qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a57"], terminal: "ttyAMA0" },
};

const initScript = (setUp, terminal) => `#!/bin/busybox sh
/bin/busybox --install -s /bin
export PATH=/opt:/bin TMPDIR=/tmp
mount -t proc proc /proc; mount -t sysfs sys /sys; mount -t devtmpfs dev /dev; mkdir /dev/pts; mount -t devpts pts /dev/pts
ln -s /proc/self/fd /dev/fd
${setUp}
cd /tmp; exec </dev/${terminal} >/dev/${terminal} 2>&1
stty raw -echo; echo "<done>"
while read -r script; do
  echo "$script" | base64 -d > /tmp/script; sh /tmp/script </dev/null >/tmp/output 2>&1
  echo "<$(base64 -w0 /tmp/output)><done>"
done
`;

const tool = (command, words, cwd) => execFileSync(command, words, { cwd, encoding: "utf8", stdio: "pipe" });

/** Debian's packages for a processor, unpacked and not installed. apt gets lists of its own, so the host's stay as they are. */
export function debianTree(arch) {
  const tree = resolve(`build/guest-${arch}`);
  if (!existsSync(tree)) {
    const [work, lists] = [`${tree}.${process.pid}`, scratch()];
    for (const folder of [work, `${lists}/partial`]) mkdirSync(folder, { recursive: true });
    const settings = {
      "APT::Architecture": arch,
      "APT::Architectures": arch,
      "Dir::State::lists": lists,
      "Dir::Cache": lists,
    };
    const options = Object.entries(settings).map(([name, value]) => `-o${name}=${value}`);
    const apt = (command, ...words) => tool(command, [...options, "-oAcquire::Retries=3", ...words], work);
    apt("apt-get", "update");
    const [, kernel] = /Depends: (\S+)/.exec(apt("apt-cache", "depends", `linux-image-${arch}`));
    apt("apt-get", "download", kernel, "busybox-static", "coreutils");
    for (const archive of readdirSync(work)) tool("dpkg-deb", ["-x", archive, "."], work);
    renameSync(work, tree);
  }
  return tree;
}

/** The files that put programs of this host on a guest's PATH. */
export function hostPrograms(programs) {
  const librariesOf = (path) => tool("sh", ["-c", 'ldd "$0" || true', path]).match(/\/\S+/g) ?? [];
  return Object.fromEntries(
    Object.entries(programs).flatMap(([name, path]) => [
      [`opt/${name}`, path],
      ...librariesOf(path).map((library) => [library, library]),
    ]),
  );
}

/** The files that put a kernel's modules in /modules. */
export function kernelModules(arch, names) {
  const all = tool("find", [debianTree(arch), "-name", "*.ko"]).split("\n");
  return Object.fromEntries(
    names.map((name) => [`modules/${name}.ko`, all.find((path) => basename(path) === `${name}.ko`)]),
  );
}

function initramfs(files, init) {
  const root = scratch();
  for (const [to, from] of Object.entries(files)) {
    mkdirSync(dirname(`${root}/${to}`), { recursive: true });
    tool("cp", ["-rL", from, `${root}/${to}`]);
  }
  for (const folder of ["proc", "sys", "dev", "tmp"]) mkdirSync(`${root}/${folder}`);
  writeFileSync(`${root}/init`, init, { mode: 0o755 });
  tool("sh", ["-c", 'find . | cpio --quiet -o -H newc > "$0.cpio"', root], root);
  return `${root}.cpio`;
}

/**
 * Boots a guest. `files` maps its paths to the host's, `devices` are options for QEMU, and `setUp` is a script that
 * runs first. `sh` runs a script there, and gives all that it prints.
 */
export async function bootGuest(arch, { files, devices = [], setUp = "" }) {
  const tree = debianTree(arch);
  const {
    qemu: [command, ...machine],
    terminal,
  } = MACHINES[arch];
  const kernel = `${tree}/boot/${readdirSync(`${tree}/boot`).find((name) => name.startsWith("vmlinuz"))}`;
  const root = initramfs({ "bin/busybox": `${tree}/bin/busybox`, ...files }, initScript(setUp, terminal));
  const qemu = spawn(command, [
    ...machine,
    ...["-m", "2048", "-nodefaults", "-nic", "none", "-display", "none", "-no-reboot", "-serial", "stdio"],
    // Without norandmaps, a fault of QEMU 7.2 makes calloc fail now and then.
    ...["-kernel", kernel, "-initrd", root, "-append", `console=${terminal} loglevel=1 panic=-1 norandmaps`],
    ...devices,
  ]);
  let said = "";
  for (const stream of [qemu.stdout, qemu.stderr])
    stream.on("data", (bytes) => {
      said += bytes;
    });
  const answer = async () => {
    await until(
      () => said.includes("<done>") || qemu.exitCode !== null,
      () => said,
      120_000,
    );
    if (qemu.exitCode !== null) throw new Error(`the guest has stopped:\n${said}`);
    const output = /<([\w+/=]*)><done>/.exec(said)?.[1] ?? "";
    said = "";
    return Buffer.from(output, "base64").toString();
  };
  const stop = () => qemu.kill("SIGKILL");
  await answer().catch((error) => {
    stop();
    throw error;
  });
  const sh = (script) => {
    qemu.stdin.write(`${Buffer.from(script).toString("base64")}\n`);
    return answer();
  };
  return { sh, stop };
}
