// Prints what a static program can observe of two ports whose data lines are joined. A real pair prints the same.
#include <errno.h>
#include <fcntl.h>
#include <linux/serial.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

static int a, b;

static int ask(int fd, int request) {
  int value = -1;
  return ioctl(fd, request, &value) < 0 ? -errno : value;
}

static void modes(int fd, tcflag_t input, tcflag_t output, tcflag_t local, int min, int time) {
  struct termios t;
  tcgetattr(fd, &t);
  t.c_iflag = input, t.c_oflag = output, t.c_lflag = local, t.c_cflag = B9600 | CS8 | CREAD | CLOCAL | HUPCL;
  t.c_cc[VMIN] = min, t.c_cc[VTIME] = time;
  tcsetattr(fd, TCSAFLUSH, &t);
}

static void send(int fd, const char *text) {
  write(fd, text, strlen(text));
  tcdrain(fd);
}

static void await(int fd, int count) {
  while (ask(fd, FIONREAD) < count) usleep(1000);
}

static void show(const char *label, int fd) {
  unsigned char bytes[64];
  int count = read(fd, bytes, sizeof bytes);
  printf("%s:", label);
  for (int at = 0; at < count; at++) printf(" %02x", bytes[at]);
  printf(count < 0 ? " errno %d\n" : "\n", errno);
}

int main(int count, char **words) {
  (void)count;
  setvbuf(stdout, NULL, _IOLBF, 0);
  a = open(words[1], O_RDWR | O_NOCTTY | O_NONBLOCK), b = open(words[2], O_RDWR | O_NOCTTY | O_NONBLOCK);
  fcntl(a, F_SETFL, 0), fcntl(b, F_SETFL, 0);
  modes(a, 0, 0, 0, 1, 0), modes(b, 0, 0, 0, 1, 0);
  printf("DTR and RTS after the open: %d\n", ask(a, TIOCMGET) & (TIOCM_DTR | TIOCM_RTS));

  struct termios t;
  tcgetattr(a, &t);
  t.c_cflag = B19200 | CS7 | PARENB | PARODD | CSTOPB | CREAD | CLOCAL;
  tcsetattr(a, TCSANOW, &t), tcgetattr(a, &t);
  printf("19200 7O2 is kept: %o\n", t.c_cflag);
  cfsetospeed(&t, B0), tcsetattr(a, TCSANOW, &t);
  printf("DTR and RTS at speed 0: %d\n", ask(a, TIOCMGET) & (TIOCM_DTR | TIOCM_RTS));
  modes(a, 0, 0, 0, 1, 0);
  printf("and after it: %d\n", ask(a, TIOCMGET) & (TIOCM_DTR | TIOCM_RTS));

  struct serial_struct serial;
  struct serial_icounter_struct before, after;
  ioctl(a, TIOCGSERIAL, &serial), ioctl(b, TIOCGICOUNT, &before);
  send(a, "12345"), await(b, 5), ioctl(b, TIOCGICOUNT, &after);
  printf("chip %d, counted %d, waiting %d, unsent %d\n", serial.type, after.rx - before.rx, ask(b, FIONREAD), ask(a, TIOCOUTQ));
  tcflush(b, TCIFLUSH);
  printf("after tcflush: %d\n", ask(b, FIONREAD));

  modes(b, ICRNL, OPOST | ONLCR, ICANON | ECHO | ECHOE | IEXTEN, 1, 0);
  send(a, "ab\177c\rx\026\004y\004\004z\r"), await(a, 14);
  show("a line", b), show("a line ended by eof", b), show("an end of file", b), show("the next line", b);
  show("their echo", a);

  // FIONREAD leaves out an unfinished line, so its echo shows that it has arrived.
  modes(b, 0, 0, ICANON | ECHO, 1, 0);
  send(a, "one\ntw"), await(a, 6);
  tcgetattr(b, &t), t.c_lflag = 0, tcsetattr(b, TCSANOW, &t);
  show("out of canonical mode", b);

  modes(b, 0, 0, 0, 0, 0), show("min 0 time 0", b);
  modes(b, 0, 0, 0, 0, 1), show("min 0 time 1", b);
  modes(b, 0, 0, 0, 4, 0), write(a, "abcd", 4), show("min 4", b);
  modes(b, 0, 0, 0, 9, 3), send(a, "ab"), await(b, 2), show("min 9 time 3", b);

  modes(a, IXON, 0, 0, 1, 0), modes(b, 0, 0, 0, 1, 0);
  send(b, "\023!"), show("after a stop character", a);
  write(a, "held", 4);
  printf("held %d, readable %d\n", ask(a, TIOCOUTQ), poll(&(struct pollfd){b, POLLIN, 0}, 1, 100));
  tcflush(a, TCOFLUSH), write(a, "new", 3), send(b, "\021"), await(b, 3);
  show("after tcflush and a start character", b);

  modes(a, 0, 0, 0, 1, 0);
  write(a, "12345678", 8), tcflush(a, TCOFLUSH), await(b, 8);
  show("in the chip at a flush", b);

  int loop = 0x8000;
  ioctl(a, TIOCMBIS, &loop), send(a, "me"), await(a, 2), show("looped back", a), ioctl(a, TIOCMBIC, &loop);

  ioctl(a, TIOCEXCL, 0);
  printf("exclusive: %d\n", ask(a, TIOCGEXCL));
  printf("a bad pointer: %d\n", ioctl(a, TIOCMGET, (void *)8) < 0 ? errno : 0);
  printf("a bad selector: %d\n", tcflush(a, 7) < 0 ? errno : 0);
  return 0;
}
