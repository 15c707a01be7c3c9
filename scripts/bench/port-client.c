// Uses two joined ports, and prints the seconds that it took.
//
//   port-client A B stream RATE BYTES   from the first write on A to the last read on B
//   port-client A B lines RATE BYTES    the same, in lines of 80 bytes that B reads in canonical mode
//   port-client A B ping RATE COUNT     the median time for a byte to go to B and come back
//
// A port is a path, which is waited for; pty:LINK for the master of a new pty; or tcp:PORT for a server on the loopback address.
#define _XOPEN_SOURCE 700
#include <arpa/inet.h>
#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

int ioctl(int, int, ...);
static char buffer[64000];

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static long sure(long result) {
  if (result < 0) perror("port-client"), exit(1);
  return result;
}

static void pause_for(long milliseconds) {
  nanosleep(&(struct timespec){0, milliseconds * 1000000}, NULL);
}

static int open_master(const char *link) {
  int fd = sure(posix_openpt(O_RDWR | O_NOCTTY));
  sure(unlockpt(fd));
  // Held open, or the master would hang up until the server has opened it.
  sure(open(ptsname(fd), O_RDWR | O_NOCTTY));
  sure(symlink(ptsname(fd), link));
  return fd;
}

/* Agrees to Telnet's binary mode and RFC 2217, and discards what the server says to that. */
static int open_socket(int port) {
  struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
  int fd;
  while (connect(fd = sure(socket(AF_INET, SOCK_STREAM, 0)), (struct sockaddr *)&address, sizeof address) < 0) close(fd), pause_for(10);
  sure(setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int)));
  sure(write(fd, "\377\373\054\377\373\000\377\375\000", 9));
  pause_for(500);
  recv(fd, buffer, sizeof buffer, MSG_DONTWAIT);
  return fd;
}

static int open_port(const char *name, int rate, int is_canonical) {
  struct termios2 modes = {.c_cflag = BOTHER | CS8 | CREAD | CLOCAL, .c_cc[VMIN] = 1, .c_ispeed = rate, .c_ospeed = rate};
  if (strncmp(name, "tcp:", 4) == 0) return open_socket(atoi(name + 4));
  int is_master = strncmp(name, "pty:", 4) == 0;
  while (!is_master && access(name, F_OK) < 0) pause_for(10);
  int fd = is_master ? open_master(name + 4) : sure(open(name, O_RDWR | O_NOCTTY));
  modes.c_lflag = is_canonical ? ICANON : 0;
  sure(ioctl(fd, TCSETS2, &modes));
  return fd;
}

static int ascending(const void *a, const void *b) {
  return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b);
}

static double stream(int a, int b, long bytes) {
  for (unsigned at = 0; at < sizeof buffer; at++) buffer[at] = at % 80 == 79 ? '\n' : 'a' + at % 26;
  double start = now();
  if (fork() == 0) {
    while (bytes > 0) bytes -= sure(write(a, buffer, bytes < (long)sizeof buffer ? bytes : (long)sizeof buffer));
    exit(0);
  }
  while (bytes > 0) bytes -= sure(read(b, buffer, sizeof buffer));
  return now() - start;
}

static double ping(int a, int b, long count) {
  double *times = calloc(count, sizeof *times);
  int echoes = fork() == 0;
  for (long trip = 0; trip < count; trip++) {
    double start = now();
    if (echoes) sure(read(b, buffer, 1)), sure(write(b, buffer, 1));
    else sure(write(a, "x", 1)), sure(read(a, buffer, 1));
    times[trip] = now() - start;
  }
  if (echoes) exit(0);
  qsort(times, count, sizeof *times, ascending);
  return times[count / 2];
}

int main(int count, char **words) {
  if (count != 6) return 2;
  int a = open_port(words[1], atoi(words[4]), 0), b = open_port(words[2], atoi(words[4]), strcmp(words[3], "lines") == 0);
  // A server that does not speak Telnet has passed the greeting on.
  if (strncmp(words[2], "tcp:", 4) == 0) sure(ioctl(a, TCFLSH, TCIFLUSH));
  printf("%.9f\n", (strcmp(words[3], "ping") == 0 ? ping : stream)(a, b, atol(words[5])));
  wait(NULL);
  return 0;
}
