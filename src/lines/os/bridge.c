/*
 * The terminal requests behind a host line, and nothing else. The native build links this file; the
 * Node build loads it through addon.c. The operations are listed again in bridge.ts.
 */
#define _GNU_SOURCE
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <unistd.h>
#ifdef __linux__
#include <linux/serial.h>
#endif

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
  SET_EXCLUSIVE, GET_EXCLUSIVE, INPUT_QUEUE, OUTPUT_QUEUE, IS_FOREGROUND, POLL_INPUT, POLL_OUTPUT, GET_CHIP, TIMED_BREAK,
  GET_STATUS_FLAGS, SET_STATUS_FLAGS, EXIT
};
enum { CHIP_SIZE = 3 * sizeof(int32_t) };

#define FROM_TERMIOS(m, t) \
  ((m)->flags[0] = (uint32_t)(t).c_iflag, (m)->flags[1] = (uint32_t)(t).c_oflag, (m)->flags[2] = (uint32_t)(t).c_cflag, \
   (m)->flags[3] = (uint32_t)(t).c_lflag, memcpy((m)->slots, (t).c_cc, sizeof(t).c_cc))
#define TO_TERMIOS(t, m) \
  ((t).c_iflag = (m)->flags[0], (t).c_oflag = (m)->flags[1], (t).c_cflag = (m)->flags[2], (t).c_lflag = (m)->flags[3], \
   memcpy((t).c_cc, (m)->slots, sizeof(t).c_cc))

#ifdef KERNEL_TERMIOS

/* Emulators and sandboxes may lack termios2. The old structure is its first part, without the numeric speeds. */
static int lacks_termios2(void) { return errno == ENOTTY || errno == ENOSYS || errno == EINVAL; }

int get_modes(int fd, struct modes *m) {
  struct termios2 t = {0};
  if (ioctl(fd, TCGETS2, &t) < 0 && (!lacks_termios2() || ioctl(fd, TCGETS, &t) < 0)) return -1;
  FROM_TERMIOS(m, t);
  m->ispeed = t.c_ispeed, m->ospeed = t.c_ospeed, m->line = t.c_line;
  return 0;
}

int set_modes(int fd, int when, const struct modes *m) {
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

int get_modes(int fd, struct modes *m) {
  struct termios t;
  memset(&t, 0, sizeof t);
  /* XNU has errors of its own for a device that is no terminal, such as /dev/null, and for a socket. */
  if (tcgetattr(fd, &t) < 0) return errno = errno == ENODEV || errno == EOPNOTSUPP ? ENOTTY : errno, -1;
  FROM_TERMIOS(m, t);
  m->ispeed = (uint32_t)cfgetispeed(&t), m->ospeed = (uint32_t)cfgetospeed(&t);
  return 0;
}

#ifdef __APPLE__
/* A serial port takes a rate outside its table only after the rest, through IOSSIOSPEED. */
static int set_at_any_rate(int fd, int action, struct termios t, speed_t old_rate) {
  speed_t rate = cfgetospeed(&t);
  if (cfsetspeed(&t, B9600) < 0 || tcsetattr(fd, action, &t) < 0) return -1;
  if (ioctl(fd, _IOW('T', 2, speed_t), &rate) == 0) return 0;
  /* The rate is refused, so the port goes back to the one that it had, and not to 9600. */
  if (cfsetspeed(&t, old_rate) < 0 || tcsetattr(fd, TCSANOW, &t) < 0) ioctl(fd, _IOW('T', 2, speed_t), &old_rate);
  return invalid();
}
#endif

int set_modes(int fd, int when, const struct modes *m) {
  static const int actions[] = {TCSANOW, TCSADRAIN, TCSAFLUSH};
  struct termios old, t;
  if (tcgetattr(fd, &old) < 0) return -1;
  t = old, TO_TERMIOS(t, m);
  /* Where a speed is a code in the control word, it has just been copied. */
  if (B9600 == 9600 && (cfsetispeed(&t, m->ispeed) < 0 || cfsetospeed(&t, m->ospeed) < 0)) return -1;
  int result = tcsetattr(fd, actions[when], &t);
#ifdef __APPLE__
  if (result < 0 && errno == EINVAL) return set_at_any_rate(fd, actions[when], t, cfgetospeed(&old));
#endif
  return result;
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

/* Of a serial port's chip: its type, its flags, and the rate from which it divides all others. */
static int get_chip(int fd, uint8_t *data) {
#if defined(__linux__)
  struct serial_struct serial;
  if (ioctl(fd, TIOCGSERIAL, &serial) < 0) return -1;
  return memcpy(data, (int32_t[]){serial.type, serial.flags, serial.baud_base}, CHIP_SIZE), 0;
#else
  return (void)fd, (void)data, errno = ENOTTY, -1;
#endif
}

/* With select, since macOS's poll does not take /dev/tty. */
static int is_ready(int fd, int for_output, int milliseconds) {
  struct timeval limit = {milliseconds / 1000, milliseconds % 1000 * 1000};
  fd_set set;
  if (fd < 0 || fd >= FD_SETSIZE) return poll(&(struct pollfd){fd, for_output ? POLLOUT : POLLIN, 0}, 1, milliseconds);
  FD_ZERO(&set);
  FD_SET(fd, &set);
  return select(fd + 1, for_output ? NULL : &set, for_output ? &set : NULL, NULL, &limit);
}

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
    case POLL_INPUT: return is_ready(fd, 0, argument);
    case POLL_OUTPUT: return is_ready(fd, 1, argument);
    case GET_CHIP: return size != CHIP_SIZE ? invalid() : get_chip(fd, data);
#ifdef TCSBRKP
    case TIMED_BREAK: return ioctl(fd, TCSBRKP, argument);
#endif
    case GET_STATUS_FLAGS: return fcntl(fd, F_GETFL);
    case SET_STATUS_FLAGS: return fcntl(fd, F_SETFL, argument);
    case EXIT: _exit(argument);
    default: return errno = ENOTTY, -1;
  }
}

ENTRY(tsstty_call, perform)
