/*
 * Times whole processes on a pty of its own.
 *
 *   spawn-timer ROUNDS COMMAND... [";" COMMAND...]...
 *
 * Each round runs every command once, starting one further along than the round before, on a pty
 * that is reset in between. It prints a row for each run: command, nanoseconds, peak KiB, page faults.
 */
#define _GNU_SOURCE
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

static long long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000LL + time.tv_nsec;
}

extern char **environ;

int main(int argc, char **argv) {
  char **commands[16] = {argv + 2};
  int count = 1;
  for (int i = 2; i < argc && count < 16; i++)
    if (strcmp(argv[i], ";") == 0) argv[i] = NULL, commands[count++] = argv + i + 1;

  int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (argc < 3 || master < 0 || unlockpt(master) < 0) return 2;
  int slave = open(ptsname(master), O_RDWR | O_NOCTTY | O_CLOEXEC);
  struct termios fresh;
  struct winsize window = {24, 80, 0, 0};
  if (tcgetattr(slave, &fresh) < 0 || ioctl(slave, TIOCSWINSZ, &window) < 0) return 2;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, slave, 0);
  posix_spawn_file_actions_adddup2(&actions, slave, 1);

  for (int round = 0; round < atoi(argv[1]); round++) {
    /* A program is slower after a large one, so each round has an order of its own. */
    int order[16];
    for (int turn = 0; turn < count; turn++) {
      int other = rand() % (turn + 1);
      order[turn] = turn == other ? turn : order[other], order[other] = turn;
    }
    for (int turn = 0; turn < count; turn++) {
      int which = order[turn], status = 1;
      struct rusage usage;
      pid_t child;
      char output[4096];
      tcsetattr(slave, TCSANOW, &fresh);
      long long start = now();
      if (posix_spawn(&child, commands[which][0], &actions, NULL, commands[which], environ) == 0) wait4(child, &status, 0, &usage);
      long long elapsed = now() - start;
      if (status != 0) return fprintf(stderr, "%s failed\n", commands[which][0]), 1;
      while (read(master, output, sizeof output) > 0) continue;
      printf("%d %lld %ld %ld\n", which, elapsed, usage.ru_maxrss, usage.ru_minflt + usage.ru_majflt);
    }
  }
  return 0;
}
