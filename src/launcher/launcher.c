/*
 * A small program of its own, with no C library, that does what the server of virtual ports cannot do itself.
 *
 *   launcher SOCKET terminal|namespaces|- PATH ARGV0 [ARGUMENT]...
 *     Reads a seccomp filter from the descriptor SOCKET, installs it, sends its listener back, and runs PATH.
 *     With `terminal`, standard input first becomes the controlling terminal. With `namespaces`, it first enters the
 *     mount and user namespaces on the two descriptors after SOCKET. Each message is a step and an errno.
 *
 *   launcher mount
 *     Makes a mount namespace, and if need be a user namespace, and mounts in it what the socket on descriptor 3 asks for:
 *     flags, or -1 to unmount, then the source and the target. Each answer is a result. The first is 1 for a user namespace.
 *
 *   launcher pass
 *     Lets every call go on that reaches the listener on descriptor 3, until no process has the filter any more.
 *
 *   launcher unlink|restore
 *     Reads two messages from the socket on descriptor 3, and waits for the server's end of it to close. The first
 *     is how the server left something, and if that has changed since, nothing is done. `unlink` gets the target
 *     of a link and its path. `restore` gets the termios of standard input, and the one to put back.
 */
#include <asm/ioctls.h>
#include <asm/unistd.h>
#include <linux/fcntl.h>
#include <linux/filter.h>
#include <linux/limits.h>
#include <linux/prctl.h>
#include <linux/sched.h>
#include <linux/seccomp.h>

enum step { INSTALLED, TERMINAL, FILTER, EXEC };
enum { SIGHUP = 1, POLLIN = 1, SOL_SOCKET = 1, SCM_RIGHTS = 1, EINTR = 4, EINVAL = 22, MNT_DETACH = 2, GIVEN = 3 };

static long call(long number, long a, long b, long c, long d, long e) {
#ifdef __x86_64__
  register long r10 __asm__("r10") = d, r8 __asm__("r8") = e;
  __asm__ volatile("syscall" : "+a"(number) : "D"(a), "S"(b), "d"(c), "r"(r10), "r"(r8) : "rcx", "r11", "memory");
  return number;
#else
  register long x8 __asm__("x8") = number, x0 __asm__("x0") = a, x1 __asm__("x1") = b, x2 __asm__("x2") = c;
  register long x3 __asm__("x3") = d, x4 __asm__("x4") = e;
  __asm__ volatile("svc 0" : "+r"(x0) : "r"(x8), "r"(x1), "r"(x2), "r"(x3), "r"(x4) : "memory");
  return x0;
#endif
}

static long must(long socket, enum step step, long result) {
  int message[] = {step, (int)-result};
  if (result < 0) call(__NR_write, socket, (long)message, sizeof message, 0, 0), call(__NR_exit, 126, 0, 0, 0, 0);
  return result;
}

static long send_listener(long socket, int listener) {
  static int message[] = {INSTALLED, 0};
  static struct { void *base; long length; } part = {message, sizeof message};
  static struct { long length; int level, type, fd; } rights = {20, SOL_SOCKET, SCM_RIGHTS, 0};
  static struct { void *name; long name_length; void *parts; long count; void *control; long control_length, flags; } header = {
      0, 0, &part, 1, &rights, sizeof rights, 0};
  rights.fd = listener;
  return call(__NR_sendmsg, socket, (long)&header, 0, 0, 0);
}

/*
 * Since Linux 5.19 a call that the server has received can be kept from being interrupted, and so from being made twice.
 * Before 5.16 a filter would turn on the processor's slow defences, unless it says not to.
 */
static long install(struct sock_fprog *program) {
  long flags = SECCOMP_FILTER_FLAG_NEW_LISTENER | SECCOMP_FILTER_FLAG_SPEC_ALLOW;
  long result = call(__NR_seccomp, SECCOMP_SET_MODE_FILTER, flags | SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV, (long)program, 0, 0);
  return result == -EINVAL ? call(__NR_seccomp, SECCOMP_SET_MODE_FILTER, flags, (long)program, 0, 0) : result;
}

/* Entering a mount namespace changes the working directory. The user namespace may be the one that we are in. */
static void enter(long socket) {
  static char folder[PATH_MAX];
  must(socket, EXEC, call(__NR_getcwd, (long)folder, sizeof folder, 0, 0, 0));
  call(__NR_setns, socket + 2, CLONE_NEWUSER, 0, 0, 0);
  must(socket, EXEC, call(__NR_setns, socket + 1, CLONE_NEWNS, 0, 0, 0));
  must(socket, EXEC, call(__NR_chdir, (long)folder, 0, 0, 0, 0));
  for (long fd = socket + 1; fd <= socket + 2; fd++) call(__NR_close, fd, 0, 0, 0, 0);
}

static void launch(char **words, char **environment) {
  static struct sock_filter filter[BPF_MAXINSNS / 16];
  long socket = 0;
  for (const char *digit = words[1]; *digit; digit++) socket = 10 * socket + *digit - '0';
  long size = must(socket, FILTER, call(__NR_read, socket, (long)filter, sizeof filter, 0, 0));
  struct sock_fprog program = {(unsigned short)(size / (long)sizeof *filter), filter};
  if (words[2][0] == 't') must(socket, TERMINAL, call(__NR_ioctl, 0, TIOCSCTTY, 0, 0, 0));
  call(__NR_prctl, PR_SET_PDEATHSIG, SIGHUP, 0, 0, 0);
  must(socket, FILTER, call(__NR_prctl, PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0));
  long listener = must(socket, FILTER, install(&program));
  must(socket, FILTER, send_listener(socket, (int)listener));
  if (words[2][0] == 'n') enter(socket);
  call(__NR_fcntl, socket, F_SETFD, FD_CLOEXEC, 0, 0);
  must(socket, EXEC, call(__NR_execve, (long)words[3], (long)(words + 4), (long)environment, 0, 0));
}

static void let_calls_go_on(void) {
  static struct seccomp_notif notice;
  static struct seccomp_notif_resp answer = {.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE};
  struct { int fd; short events, found; } polled = {GIVEN, POLLIN, 0};
  for (long result; (result = call(__NR_ppoll, (long)&polled, 1, 0, 0, 0)) == -EINTR || (result > 0 && polled.found == POLLIN);) {
    for (unsigned i = 0; i < sizeof notice; i++) ((volatile char *)&notice)[i] = 0;
    if (result < 0 || call(__NR_ioctl, GIVEN, (long)SECCOMP_IOCTL_NOTIF_RECV, (long)&notice, 0, 0) < 0) continue;
    answer.id = notice.id;
    call(__NR_ioctl, GIVEN, (long)SECCOMP_IOCTL_NOTIF_SEND, (long)&answer, 0, 0);
  }
}

static void mount_on_request(void) {
  static struct { int flags; char paths[2 * PATH_MAX]; } request;
  int result = (int)call(__NR_unshare, CLONE_NEWNS, 0, 0, 0, 0);
  if (result < 0 && (result = (int)call(__NR_unshare, CLONE_NEWUSER | CLONE_NEWNS, 0, 0, 0, 0)) == 0) result = 1;
  while (call(__NR_write, GIVEN, (long)&result, sizeof result, 0, 0) > 0 &&
         call(__NR_read, GIVEN, (long)&request, sizeof request - 2, 0, 0) > 0) {
    const volatile char *target = request.paths;
    while (*target++) continue;
    result = (int)(request.flags < 0 ? call(__NR_umount2, (long)target, MNT_DETACH, 0, 0, 0)
                                     : call(__NR_mount, (long)request.paths, (long)target, (long)"tmpfs", request.flags, (long)"mode=755"));
  }
}

static void tidy_after_server(int is_link) {
  static char left[PATH_MAX], subject[PATH_MAX], found[PATH_MAX];
  long size = call(__NR_read, GIVEN, (long)left, sizeof left, 0, 0);
  if (size <= 0 || call(__NR_read, GIVEN, (long)subject, sizeof subject - 1, 0, 0) <= 0) return;
  while (call(__NR_read, GIVEN, (long)found, 1, 0, 0) == -EINTR) continue;
  if (is_link ? call(__NR_readlinkat, AT_FDCWD, (long)subject, (long)found, sizeof found, 0) != size
              : call(__NR_ioctl, 0, TCGETS, (long)found, 0, 0) < 0) return;
  while (size > 0 && found[size - 1] == left[size - 1]) size--;
  if (size > 0) return;
  if (is_link) call(__NR_unlinkat, AT_FDCWD, (long)subject, 0, 0, 0);
  else call(__NR_ioctl, 0, TCSETS, (long)subject, 0, 0);
}

__attribute__((used)) void start(long *stack) {
  char **words = (char **)(stack + 1);
  if (stack[0] >= 5) launch(words, words + stack[0] + 1);
  else if (stack[0] == 2 && words[1][0] == 'p') let_calls_go_on();
  else if (stack[0] == 2 && words[1][0] == 'm') mount_on_request();
  else if (stack[0] == 2) tidy_after_server(words[1][0] == 'u');
  call(__NR_exit, 0, 0, 0, 0, 0);
}

#ifdef __x86_64__
__asm__(".globl _start\n_start: mov %rsp, %rdi\ncall start");
#else
__asm__(".globl _start\n_start: mov x0, sp\nbl start");
#endif
