// Makes requests on a port under a quick timer, and prints what came of them.
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <termios.h>
#include <unistd.h>

static void nothing(int number) {}

static void every(int microseconds, int flags) {
  sigaction(SIGALRM, &(struct sigaction){.sa_handler = nothing, .sa_flags = flags}, NULL);
  setitimer(ITIMER_REAL, &(struct itimerval){{0, microseconds}, {0, microseconds}}, NULL);
}

int main(int count, char **words) {
  int fd = open(words[1], O_RDWR), wrong = 0;
  every(50000, SA_RESTART);
  printf("break: %d\n", tcsendbreak(fd, 0));
  write(fd, (char[200]){0}, 200);
  printf("drain, restarted: %d\n", tcdrain(fd));
  every(50000, 0);
  printf("wait, interrupted: %s\n", ioctl(fd, TIOCMIWAIT, TIOCM_RI) < 0 && errno == EINTR ? "EINTR" : "no");

  // The memory of each argument is used for something else as soon as its call is over.
  every(150, 0);
  struct termios good, given, found;
  while (tcgetattr(fd, &good) < 0) continue;
  for (int round = 0; round < 5000; round++) {
    given = good, ioctl(fd, TCSETS, &given), memset(&given, 0x5a, sizeof given);
    int failed = ioctl(fd, TCGETS, &found);
    wrong += !failed && memcmp(&found, &good, 16) != 0;
    memset(&found, 0x5a, sizeof found);
    for (volatile int turn = 0; turn < 20000; turn++) continue;
    wrong += found.c_iflag != 0x5a5a5a5a;
  }
  printf("garbled: %d\n", wrong);
}
