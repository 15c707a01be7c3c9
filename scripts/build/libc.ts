// The C library of the native build. Zig would compile all of musl at a first install, which takes over a minute,
// and tsstty needs a tenth of it.
import { existsSync } from "node:fs";
import { run } from "../run.ts";
import { kept } from "./step.ts";
import { APART, type Arch, compileBare, muslTriple, PROCESSORS, ZIG_LIBRARY } from "./zig.ts";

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

async function compileLibc(arch: Arch, folder: string): Promise<void> {
  const headers = [`arch/${PROCESSORS[arch]}`, "arch/generic", "src/include", "src/internal"];
  const sources = Object.entries(FILES).flatMap(([group, names]) =>
    names.split(" ").map((name) => sourceOf(group, name, arch)),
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
    ...[...options, ...APART, ...headers.map((path) => `-I${MUSL}/${path}`)],
    ...["-c", "-o", `${folder}/musl.o`, `${MUSL}/crt/crt1.c`, ...sources],
  ]);
  // Zig has its own versions of the rest, such as the string functions.
  for (const name of ["c", "compiler_rt"])
    await run("zig", [
      ...["build-obj", "-target", muslTriple(arch), "-OReleaseFast", "-fstrip", "-fno-builtin", ...APART, "-lc"],
      ...[`${ZIG_LIBRARY}/${name}.zig`, `-femit-bin=${folder}/${name}.o`],
    ]);
}

/** Gives the object files. */
export async function buildLibc(arch: Arch): Promise<string[]> {
  const folder = await kept(`libc-${arch}`, [`${ZIG_LIBRARY}/package.json`], (draft) => compileLibc(arch, draft));
  return ["musl", "c", "compiler_rt"].map((name) => `${folder}/${name}.o`);
}
