/*
 * Pushes lines through a kernel pty, with a thread at each end, and prints the seconds that it took.
 *
 *   pty-throughput output|input BYTES
 *
 * The lines are 79 characters and a newline, written 64,000 bytes at a time.
 */
#define _GNU_SOURCE
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { LINE = 80, CHUNK = 64000 };
static int master, source;
static long total;

static void *write_lines(void *unused) {
  static char chunk[CHUNK];
  for (int i = 0; i < CHUNK; i++) chunk[i] = i % LINE == LINE - 1 ? '\n' : (char)('a' + i % LINE % 26);
  for (long sent = 0; sent < total; sent += CHUNK)
    if (write(source, chunk, CHUNK) != CHUNK) exit(1);
  return unused;
}

static void *read_echo(void *unused) {
  static char buffer[65536];
  while (read(master, buffer, sizeof buffer) > 0) continue;
  return unused;
}

int main(int argc, char **argv) {
  static char buffer[65536];
  if (argc != 3 || (master = posix_openpt(O_RDWR | O_NOCTTY)) < 0 || unlockpt(master) < 0) return 2;
  int slave = open(ptsname(master), O_RDWR | O_NOCTTY), output = strcmp(argv[1], "output") == 0;
  total = atol(argv[2]);
  source = output ? slave : master;
  struct timespec start, end;
  pthread_t thread;
  clock_gettime(CLOCK_MONOTONIC, &start);
  pthread_create(&thread, NULL, write_lines, NULL);
  if (!output) pthread_create(&thread, NULL, read_echo, NULL);
  for (long left = output ? total + total / LINE : total, count; left > 0; left -= count)
    if ((count = read(output ? master : slave, buffer, sizeof buffer)) <= 0) return 1;
  clock_gettime(CLOCK_MONOTONIC, &end);
  printf("%f\n", (double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec) / 1e9);
  return 0;
}
