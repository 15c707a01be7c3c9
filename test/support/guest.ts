// A QEMU guest with Linux's real serial drivers, and no network.
//
//   ttyS1, ttyS2   two 16550A ports whose data lines are joined
//   $FTDI          ftdi_sio
//   $ACM, $PL2303  cdc-acm and pl2303, on gadgets of the guest's own
import { execFileSync, spawn } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { scratch, until } from "./run.ts";

const MODULES =
  "configfs usb-common usbcore uhci-hcd usbserial ftdi_sio pl2303 cdc-acm udc-core libcomposite u_serial usb_f_acm usb_f_serial dummy_hcd";

const INIT = `#!/bin/busybox sh
/bin/busybox --install -s /bin
export PATH=/opt:/bin TMPDIR=/tmp
mount -t proc proc /proc; mount -t sysfs sys /sys; mount -t devtmpfs dev /dev; mkdir /dev/pts; mount -t devpts pts /dev/pts
ln -s /proc/self/fd /dev/fd
for name in ${MODULES}; do insmod /modules/$name.ko $([ $name = dummy_hcd ] && echo num=2); done
mount -t configfs config /sys/kernel/config
gadget() {
  cd /sys/kernel/config/usb_gadget; mkdir $1; cd $1; echo $2 > idVendor; echo $3 > idProduct; echo 2 > bDeviceClass
  mkdir configs/c.1 functions/acm.0; ln -s functions/acm.0 configs/c.1; echo dummy_udc.$1 > UDC; cd /tmp
}
named() { until [ -e /sys/bus/usb-serial/drivers/$1/tty* ]; do sleep 0.1; done; echo /dev/$(basename /sys/bus/usb-serial/drivers/$1/tty*); }
gadget 0 0x0525 0xa4a7; until [ -e /dev/ttyACM0 ]; do sleep 0.1; done
rmmod cdc-acm; gadget 1 0x0557 0x2008
export FTDI=$(named ftdi_sio) PL2303=$(named pl2303) ACM=/dev/ttyACM0
insmod /modules/cdc-acm.ko; until [ -e $ACM ]; do sleep 0.1; done
exec </dev/ttyS0 >/dev/ttyS0 2>&1
stty raw -echo; echo "<done>"
while read -r script; do
  echo "$script" | base64 -d > /tmp/script; sh /tmp/script </dev/null >/tmp/output 2>&1
  echo "<$(base64 -w0 /tmp/output)><done>"
done
`;

const tool = (command, words, cwd) => execFileSync(command, words, { cwd, encoding: "utf8", stdio: "pipe" });

/** Debian's kernel package, unpacked and not installed. */
function kernelTree() {
  const tree = resolve("build/guest-kernel");
  if (!existsSync(tree)) {
    const work = `${tree}.${process.pid}`;
    mkdirSync(work, { recursive: true });
    tool("apt-get", ["download", /Depends: (\S+)/.exec(tool("apt-cache", ["depends", "linux-image-amd64"]))[1]], work);
    tool("dpkg-deb", ["-x", readdirSync(work)[0], "."], work);
    renameSync(work, tree);
  }
  return tree;
}

function initramfs(tree, programs) {
  const root = scratch();
  const add = (from, to) => {
    mkdirSync(dirname(`${root}/${to}`), { recursive: true });
    copyFileSync(from, `${root}/${to}`);
  };
  add("/bin/busybox", "bin/busybox");
  for (const [name, path] of Object.entries(programs)) {
    add(path, `opt/${name}`);
    for (const library of tool("sh", ["-c", 'ldd "$0" || true', path]).match(/\/\S+/g) ?? []) add(library, library);
  }
  const modules = tool("find", [tree, "-name", "*.ko"]).split("\n");
  for (const name of MODULES.split(" "))
    add(
      modules.find((path) => basename(path) === `${name}.ko`),
      `modules/${name}.ko`,
    );
  for (const folder of ["proc", "sys", "dev", "tmp"]) mkdirSync(`${root}/${folder}`);
  writeFileSync(`${root}/init`, INIT, { mode: 0o755 });
  tool("sh", ["-c", 'find . | cpio --quiet -o -H newc > "$0.cpio"', root], root);
  return `${root}.cpio`;
}

/** Boots a guest that has the programs on its PATH. `sh` runs a script there, and gives all that it prints. */
export async function bootGuest(programs) {
  const tree = kernelTree();
  const kernel = `${tree}/boot/${readdirSync(`${tree}/boot`).find((name) => name.startsWith("vmlinuz"))}`;
  const socket = scratch();
  const qemu = spawn("qemu-system-x86_64", [
    ...["-m", "1024", "-nodefaults", "-nic", "none", "-display", "none", "-no-reboot", "-serial", "stdio"],
    // Without norandmaps, a fault of QEMU 7.2 makes calloc fail now and then.
    ...[
      "-kernel",
      kernel,
      "-initrd",
      initramfs(tree, programs),
      "-append",
      "console=ttyS0 loglevel=1 panic=-1 norandmaps",
    ],
    ...["-chardev", `socket,id=a,path=${socket},server=on,wait=off`, "-device", "isa-serial,chardev=a,index=1"],
    ...["-chardev", `socket,id=b,path=${socket}`, "-device", "isa-serial,chardev=b,index=2,irq=5"],
    ...["-usb", "-chardev", "null,id=u", "-device", "usb-serial,chardev=u,always-plugged=on"],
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
