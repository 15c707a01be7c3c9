// The C library of the native build. Zig would compile all of musl at a first install, which takes over a minute,
// and tsstty needs a tenth of it.
import { existsSync, mkdirSync, renameSync } from "node:fs";
import { run } from "../run.ts";
import { digestOf } from "./step.ts";
import { type Arch, compileBare, PROCESSORS, targetOf, ZIG_LIBRARY } from "./zig.ts";

const MUSL = `${ZIG_LIBRARY}/libc/musl`;

/** musl's files, by folder. If the linker misses a symbol, its file has nearly always the same name. */
const FILES = {
  dirent: "closedir opendir readdir",
  env: "__environ __init_tls __libc_start_main getenv",
  errno: "__errno_location strerror",
  exit: "_Exit abort abort_lock atexit exit",
  fcntl: "fcntl open",
  internal: "defsysinfo floatscan intscan libc procfdname shgetc syscall_ret vdso",
  linux: "getrandom",
  locale: "__lctrans",
  math: "__fpclassifyl __signbitl ldexp scalbn scalbnl",
  misc: "ioctl realpath",
  mman: "mmap",
  multibyte: "internal mbrtowc mbsinit wcrtomb wctomb",
  process: "execv",
  select: "poll select",
  signal: "block kill raise sigaddset sigemptyset sigismember sigpending sigtimedwait sigwait",
  stat: "fchmod fstat fstatat lstat mkdir stat",
  stdio:
    "__lockfile __overflow __stdio_close __stdio_exit __stdio_seek __stdio_write __stdout_write __toread __towrite __uflow fflush fputc fputs fwrite ofl rename setvbuf snprintf sscanf stderr stdout vfprintf vfscanf vsnprintf vsscanf",
  stdlib: "strtod",
  string: "strdup",
  thread: "__lock __set_thread_area __syscall_cp __wait default_attr pthread_sigmask vmlock",
  time: "clock_gettime clock_nanosleep nanosleep",
  unistd: "fchown fsync getcwd lseek pread pwrite read readlink tcgetpgrp write",
};

/** A processor's own version of a file takes the place of the general one. */
function sourceOf(folder: string, name: string, arch: Arch): string {
  const own = ["s", "c"].map((type) => `${MUSL}/src/${folder}/${PROCESSORS[arch]}/${name}.${type}`);
  return own.find(existsSync) ?? `${MUSL}/src/${folder}/${name}.c`;
}

/** Gives the object files. They are kept, since they seldom change. */
export async function buildLibc(arch: Arch, work: string): Promise<string[]> {
  const kept = `build/libc-${arch}-${digestOf(["scripts/build/libc.ts", "scripts/build/zig.ts", `${ZIG_LIBRARY}/package.json`])}`;
  const objects = ["musl", "c", "compiler_rt"];
  if (!existsSync(kept)) {
    const draft = `${work}/libc`;
    mkdirSync(draft);
    const apart = ["-ffunction-sections", "-fdata-sections"];
    const headers = [`arch/${PROCESSORS[arch]}`, "arch/generic", "src/include", "src/internal"].map(
      (path) => `-I${MUSL}/${path}`,
    );
    const sources = Object.entries(FILES).flatMap(([folder, names]) =>
      names.split(" ").map((name) => sourceOf(folder, name, arch)),
    );
    const options = [
      "-std=c99",
      "-fno-builtin",
      "-fno-strict-aliasing",
      "-ffp-contract=off",
      "-D_XOPEN_SOURCE=700",
      "-w",
    ];
    await compileBare(arch, [
      ...options,
      ...apart,
      ...headers,
      "-c",
      "-o",
      `${draft}/musl.o`,
      `${MUSL}/crt/crt1.c`,
      ...sources,
    ]);
    // Zig has its own versions of the rest, such as the string functions.
    for (const name of objects.slice(1))
      await run("zig", [
        "build-obj",
        ...targetOf(arch),
        "-OReleaseFast",
        "-fstrip",
        "-fno-builtin",
        ...apart,
        "-lc",
        `${ZIG_LIBRARY}/${name}.zig`,
        `-femit-bin=${draft}/${name}.o`,
      ]);
    if (!existsSync(kept)) renameSync(draft, kept);
  }
  return objects.map((name) => `${kept}/${name}.o`);
}
