/*
 * The system calls behind a host line, and nothing else. The native build links this file; the
 * Node build loads it through addon.c. The operations are listed again in bridge.ts.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bridge.h"

#if defined(__linux__) && !defined(TSSTTY_POSIX)
#define KERNEL_TERMIOS 1
#include <asm/ioctls.h>
#include <asm/termbits.h>
#if ICANON != 2 || VMIN != 6 || CBAUD != 0010017
#error "this processor numbers termios differently from the linux system table"
#endif
#else
#include <termios.h>
#endif

enum operation {
  OPEN, CLOSE, GET, SET, GET_WINDOW, SET_WINDOW, GET_MODEM, RAISE_MODEM, LOWER_MODEM, SET_BREAK, DRAIN, FLUSH, FLOW,
  SET_EXCLUSIVE, GET_EXCLUSIVE, INPUT_QUEUE, OUTPUT_QUEUE, IS_FOREGROUND, POLL, ALARM, BLOCK_TTOU, CHILD_STOPPED,
  WATCH_SENDER, SENT_BY_PROCESS, COPY_PERMISSIONS, EXIT, GUARD, UNGUARD, TRAP
};

/* A termios in a layout that is the same on every platform. */
struct modes {
  uint32_t flags[4];
  uint32_t ispeed, ospeed, line;
  uint8_t slots[32];
};

#define FROM_TERMIOS(m, t) \
  ((m)->flags[0] = (uint32_t)(t).c_iflag, (m)->flags[1] = (uint32_t)(t).c_oflag, (m)->flags[2] = (uint32_t)(t).c_cflag, \
   (m)->flags[3] = (uint32_t)(t).c_lflag, memcpy((m)->slots, (t).c_cc, sizeof(t).c_cc))
#define TO_TERMIOS(t, m) \
  ((t).c_iflag = (m)->flags[0], (t).c_oflag = (m)->flags[1], (t).c_cflag = (m)->flags[2], (t).c_lflag = (m)->flags[3], \
   memcpy((t).c_cc, (m)->slots, sizeof(t).c_cc))

#ifdef KERNEL_TERMIOS

/* Emulators and sandboxes may lack termios2. The old structure is its first part, without the numeric speeds. */
static int lacks_termios2(void) { return errno == ENOTTY || errno == ENOSYS || errno == EINVAL; }

static int get_modes(int fd, struct modes *m) {
  struct termios2 t = {0};
  if (ioctl(fd, TCGETS2, &t) < 0 && (!lacks_termios2() || ioctl(fd, TCGETS, &t) < 0)) return -1;
  FROM_TERMIOS(m, t);
  m->ispeed = t.c_ispeed, m->ospeed = t.c_ospeed, m->line = t.c_line;
  return 0;
}

static int set_modes(int fd, int when, const struct modes *m) {
  static const unsigned long requests[][2] = {{TCSETS2, TCSETS}, {TCSETSW2, TCSETSW}, {TCSETSF2, TCSETSF}};
  struct termios2 t = {0};
  TO_TERMIOS(t, m);
  t.c_ispeed = m->ispeed, t.c_ospeed = m->ospeed, t.c_line = (cc_t)m->line;
  if (ioctl(fd, requests[when][0], &t) == 0) return 0;
  return lacks_termios2() ? ioctl(fd, requests[when][1], &t) : -1;
}

#define tcdrain(fd) ioctl(fd, TCSBRK, 1)
#define tcflush(fd, queue) ioctl(fd, TCFLSH, queue)
#define tcflow(fd, action) ioctl(fd, TCXONC, action)

#else

static int get_modes(int fd, struct modes *m) {
  struct termios t;
  memset(&t, 0, sizeof t);
  if (tcgetattr(fd, &t) < 0) return -1;
  FROM_TERMIOS(m, t);
  m->ispeed = (uint32_t)cfgetispeed(&t), m->ospeed = (uint32_t)cfgetospeed(&t);
  return 0;
}

static int set_modes(int fd, int when, const struct modes *m) {
  static const int actions[] = {TCSANOW, TCSADRAIN, TCSAFLUSH};
  struct termios t;
  if (tcgetattr(fd, &t) < 0) return -1;
  TO_TERMIOS(t, m);
  /* Where a speed is a code in the control word, it has just been copied. */
  if (B9600 == 9600 && (cfsetispeed(&t, m->ispeed) < 0 || cfsetospeed(&t, m->ospeed) < 0)) return -1;
  return tcsetattr(fd, actions[when], &t);
}

#endif

/* Modem lines cross the bridge in Linux's numbering. */
static const int modem_bits[][2] = {{0x002, TIOCM_DTR}, {0x004, TIOCM_RTS}, {0x020, TIOCM_CTS},
                                    {0x040, TIOCM_CAR}, {0x080, TIOCM_RNG}, {0x100, TIOCM_DSR}};

static int renumber(int bits, int from) {
  int result = 0;
  for (size_t i = 0; i < sizeof modem_bits / sizeof *modem_bits; i++)
    if (bits & modem_bits[i][from]) result |= modem_bits[i][!from];
  return result;
}

static int get_int(int fd, unsigned long request) {
  int value = 0;
  return ioctl(fd, request, &value) < 0 ? -1 : value;
}

static void wake(int number) { (void)number; }

/* Makes a blocked call fail with EINTR. It repeats, in case the first signal comes before the call. */
static int set_alarm(int milliseconds) {
  static struct sigaction before;
  struct sigaction action = {.sa_handler = wake};
  struct itimerval timer = {{0, milliseconds ? 50000 : 0}, {milliseconds / 1000, milliseconds % 1000 * 1000}};
  if (milliseconds) sigaction(SIGALRM, &action, &before);
  int result = setitimer(ITIMER_REAL, &timer, NULL);
  if (!milliseconds) sigaction(SIGALRM, &before, NULL);
  return result;
}

/* Node's signal events do not say who sent the signal, so this handler notes it and then calls Node's. */
static struct sigaction chained[NSIG];
static volatile sig_atomic_t sent_by_process[NSIG];

static void note_sender(int number, siginfo_t *info, void *context) {
  (void)context;
  sent_by_process[number] = info->si_pid != 0;
  chained[number].sa_handler(number);
}

static int watch_sender(int number) {
  if (sigaction(number, NULL, &chained[number]) < 0) return -1;
  struct sigaction action = chained[number];
  if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN || (action.sa_flags & SA_SIGINFO)) return 0;
  action.sa_sigaction = note_sender, action.sa_flags |= SA_SIGINFO;
  return sigaction(number, &action, NULL);
}

/*
 * Settings to put back if a fatal signal arrives. JavaScript cannot do it: its handlers do not run
 * while a synchronous call, such as the read of a password, is blocked.
 */
enum { MOST_GUARDS = 64 };
static struct { volatile sig_atomic_t active; int fd; struct modes modes; } guards[MOST_GUARDS];
static int guard_count;
static struct sigaction untrapped[NSIG];

static void restore_guarded(int number) {
  for (int i = guard_count - 1; i >= 0; i--)
    if (guards[i].active) set_modes(guards[i].fd, 0, &guards[i].modes);
  sigaction(number, &untrapped[number], NULL);
  raise(number);
}

static int guard(int fd) {
  if (guard_count == MOST_GUARDS) return errno = EMFILE, -1;
  if (get_modes(fd, &guards[guard_count].modes) < 0) return -1;
  guards[guard_count].fd = fd, guards[guard_count].active = 1;
  return guard_count++;
}

static int unguard(int index) {
  guards[index].active = 0;
  while (guard_count > 0 && !guards[guard_count - 1].active) guard_count--;
  return 0;
}

/* With no guard active the handler only passes the signal on, so it can stay. */
static int trap(int number) {
  struct sigaction now, action = {.sa_handler = restore_guarded};
  if (sigaction(number, NULL, &now) < 0) return -1;
  if (now.sa_handler == restore_guarded || now.sa_handler == SIG_IGN) return 0;
  sigaddset(&action.sa_mask, SIGTTOU);
  return sigaction(number, &action, &untrapped[number]);
}

static int block_ttou(int block) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGTTOU);
  return sigprocmask(block ? SIG_BLOCK : SIG_UNBLOCK, &signals, NULL);
}

static int copy_permissions(int from, int to) {
  struct stat old, new;
  if (fstat(from, &old) < 0 || fstat(to, &new) < 0) return -1;
  int same_owner = old.st_uid == new.st_uid && old.st_gid == new.st_gid;
  int owner_kept = same_owner || fchown(to, old.st_uid, old.st_gid) == 0;
  return fchmod(to, old.st_mode & 07777) < 0 ? -1 : owner_kept;
}

static int invalid(void) { return errno = EINVAL, -1; }

static int perform(int operation, int fd, int argument, uint8_t *data, size_t size) {
  static const int queues[] = {TCIFLUSH, TCOFLUSH, TCIOFLUSH};
  static const int actions[] = {TCOOFF, TCOON, TCIOFF, TCION};
  const unsigned choice = (unsigned)argument;
  struct modes modes = {0};
  struct winsize window;
  int value;

  switch (operation) {
    case OPEN:
      if (size == 0 || data[size - 1] != 0) return invalid();
      /* Neither wait for carrier nor become the controlling terminal. */
      return open((const char *)data, (argument ? O_RDWR : O_RDONLY) | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    case CLOSE: return close(fd);
    case GET:
      if (size != sizeof modes) return invalid();
      if (get_modes(fd, &modes) < 0) return -1;
      return memcpy(data, &modes, size), 0;
    case SET:
      if (size != sizeof modes || choice > 2) return invalid();
      return memcpy(&modes, data, size), set_modes(fd, argument, &modes);
    case GET_WINDOW:
      if (size != sizeof window) return invalid();
      if (ioctl(fd, TIOCGWINSZ, &window) < 0) return -1;
      return memcpy(data, &window, size), 0;
    case SET_WINDOW:
      if (size != sizeof window) return invalid();
      return memcpy(&window, data, size), ioctl(fd, TIOCSWINSZ, &window);
    case GET_MODEM: return (value = get_int(fd, TIOCMGET)) < 0 ? -1 : renumber(value, 1);
    case RAISE_MODEM: return value = renumber(argument, 0), ioctl(fd, TIOCMBIS, &value);
    case LOWER_MODEM: return value = renumber(argument, 0), ioctl(fd, TIOCMBIC, &value);
    case SET_BREAK: return ioctl(fd, argument ? TIOCSBRK : TIOCCBRK, 0);
    case DRAIN: return tcdrain(fd);
    case FLUSH: return choice > 2 ? invalid() : tcflush(fd, queues[choice]);
    case FLOW: return choice > 3 ? invalid() : tcflow(fd, actions[choice]);
    case SET_EXCLUSIVE: return ioctl(fd, argument ? TIOCEXCL : TIOCNXCL, 0);
#ifdef TIOCGEXCL
    case GET_EXCLUSIVE: return get_int(fd, TIOCGEXCL);
#endif
    case INPUT_QUEUE: return get_int(fd, FIONREAD);
    case OUTPUT_QUEUE: return get_int(fd, TIOCOUTQ);
    case IS_FOREGROUND: return (value = tcgetpgrp(fd)) < 0 ? -1 : value == getpgrp();
    case POLL: {
      /* The descriptor is polled for input, or for room to write if there is data. */
      struct pollfd wanted = {fd, size ? POLLOUT : POLLIN, 0};
      return poll(&wanted, 1, argument);
    }
    case ALARM: return set_alarm(argument);
    case BLOCK_TTOU: return block_ttou(argument);
    case CHILD_STOPPED: {
      siginfo_t info = {0};
      return waitid(P_PID, (id_t)argument, &info, WSTOPPED | WNOHANG) < 0 ? -1 : info.si_pid != 0;
    }
    case WATCH_SENDER: return choice >= NSIG ? invalid() : watch_sender(argument);
    case SENT_BY_PROCESS: return choice >= NSIG ? invalid() : sent_by_process[choice];
    case COPY_PERMISSIONS: return copy_permissions(fd, argument);
    case EXIT: _exit(argument);
    case GUARD: return guard(fd);
    case UNGUARD: return choice >= MOST_GUARDS ? invalid() : unguard(argument);
    case TRAP: return choice >= NSIG ? invalid() : trap(argument);
    default: return errno = ENOTTY, -1;
  }
}

int32_t tsstty_call(int32_t operation, int32_t fd, int32_t argument, uint8_t *data, size_t size) {
  int result = perform(operation, fd, argument, data, size);
  return result < 0 ? -errno : result;
}
