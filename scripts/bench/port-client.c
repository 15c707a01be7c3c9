// Uses two joined ports, and prints the seconds that it took.
//
//   port-client A B stream RATE BYTES   from the first write on A to the last read on B
//   port-client A B ping RATE COUNT     the median time for a byte to go to B and come back
#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

int ioctl(int, int, ...);
static char buffer[65536];

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static long sure(long result) {
  if (result < 0) perror("port-client"), exit(1);
  return result;
}

static int open_raw(const char *path, int rate) {
  struct termios2 modes = {.c_cflag = BOTHER | CS8 | CREAD | CLOCAL, .c_cc[VMIN] = 1, .c_ispeed = rate, .c_ospeed = rate};
  int fd = sure(open(path, O_RDWR | O_NOCTTY));
  sure(ioctl(fd, TCSETS2, &modes));
  return fd;
}

static int ascending(const void *a, const void *b) {
  return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b);
}

static double stream(int a, int b, long bytes) {
  for (unsigned at = 0; at < sizeof buffer; at++) buffer[at] = at * 7;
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
  int a = open_raw(words[1], atoi(words[4])), b = open_raw(words[2], atoi(words[4]));
  printf("%.9f\n", (strcmp(words[3], "ping") == 0 ? ping : stream)(a, b, atol(words[5])));
  wait(NULL);
  return 0;
}
