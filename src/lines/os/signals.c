/*
 * What ttykit and the library need of signals and job control beyond Node's own interfaces.
 * The operations are listed again in signals.ts. tsstty does not link this file.
 */
#define _GNU_SOURCE
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bridge.h"

enum operation { ALARM, BLOCK_TTOU, JOB_CHANGE, WATCH_SENDER, SENT_BY_PROCESS, PROCESS_GROUP, GUARD, UNGUARD, TRAP, WAKE_WITH };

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
#ifdef SI_KERNEL
  /* Not by si_pid, which is 0 for a sender outside the PID namespace. */
  sent_by_process[number] = info->si_code != SI_KERNEL;
#else
  /* XNU names a sender for the terminal's signals too. In the background they cannot be the terminal's. */
  (void)info;
  sent_by_process[number] = tcgetpgrp(0) != getpgrp();
#endif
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
 * Settings to put back if a signal ends or stops the process. JavaScript cannot do it: its handlers
 * do not run while a synchronous call, such as the read of a password, is blocked.
 */
enum { MOST_GUARDS = 64 };
static struct { volatile sig_atomic_t active; int fd; struct modes first, parked; } guards[MOST_GUARDS];
static struct sigaction untrapped[NSIG];

static void on_trapped(int number) {
  int saved_errno = errno;
  struct sigaction ours;
  sigset_t own;
  for (int i = 0; i < MOST_GUARDS; i++) {
    /* From the background, the terminal is someone else's. */
    pid_t foreground = guards[i].active ? tcgetpgrp(guards[i].fd) : 0;
    if (guards[i].active && (number != SIGTSTP || foreground < 0 || foreground == getpgrp()))
      get_modes(guards[i].fd, &guards[i].parked), set_modes(guards[i].fd, 0, &guards[i].first);
  }
  sigaction(number, &untrapped[number], &ours);
  sigemptyset(&own), sigaddset(&own, number), sigaddset(&own, SIGTTOU);
  raise(number);
  pthread_sigmask(SIG_UNBLOCK, &own, NULL);
  /* Only a stop comes back here. After bg, the first of these stops the process again until fg. */
  sigaction(number, &ours, NULL);
  for (int i = MOST_GUARDS - 1; i >= 0; i--)
    if (guards[i].active) set_modes(guards[i].fd, 0, &guards[i].parked);
  errno = saved_errno;
}

static int guard(int fd, const uint8_t *first) {
  int i = 0;
  while (i < MOST_GUARDS && guards[i].active) i++;
  if (i == MOST_GUARDS) return errno = EMFILE, -1;
  memcpy(&guards[i].first, first, sizeof guards[i].first);
  guards[i].parked = guards[i].first, guards[i].fd = fd, guards[i].active = 1;
  return i;
}

/* With no guard active the handler only passes the signal on, so it can stay. */
static int trap(int number) {
  struct sigaction now, action = {.sa_handler = on_trapped, .sa_flags = SA_RESTART};
  if (sigaction(number, NULL, &now) < 0) return -1;
  if (now.sa_handler == on_trapped || now.sa_handler == SIG_IGN) return 0;
  sigaddset(&action.sa_mask, SIGTTOU);
  return sigaction(number, &action, &untrapped[number]);
}

static int block_ttou(int block) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGTTOU);
  return sigprocmask(block ? SIG_BLOCK : SIG_UNBLOCK, &signals, NULL);
}

/* 0 for none, 1 for a stop, 2 for going on. */
static int job_change(pid_t child) {
  siginfo_t info = {0};
  if (waitid(P_PID, (id_t)child, &info, WSTOPPED | WCONTINUED | WNOHANG) < 0) return -1;
  return info.si_pid == 0 ? 0 : info.si_code == CLD_CONTINUED ? 2 : 1;
}

/* Takes the path of a process's stat file. The state stands after the name, which is in parentheses. */
static int is_stopped(const char *path) {
  char text[128] = {0};
  int fd = open(path, O_RDONLY);
  const char *name_end = fd >= 0 && read(fd, text, sizeof text - 1) > 0 ? strrchr(text, ')') : NULL;
  close(fd);
  return name_end && (name_end[2] == 'T' || name_end[2] == 't');
}

/*
 * A stopped process hears nothing of its child. This leaves a process beside it, which continues it as soon as the
 * child is not stopped any more. That process ends when the descriptor which this gives is closed.
 */
static int wake_with(pid_t child) {
  enum { POLL_MILLISECONDS = 50 };
  char ours[32], theirs[32];
  int ends[2];
  pid_t self = getpid();
  snprintf(ours, sizeof ours, "/proc/%d/stat", (int)self), snprintf(theirs, sizeof theirs, "/proc/%d/stat", (int)child);
  if (access(ours, R_OK) < 0 || pipe(ends) < 0) return -1;
  pid_t middle = fork();
  if (middle == 0) {
    if (setsid() >= 0 && fork() == 0 && close(ends[1]) == 0)
      while (poll(&(struct pollfd){ends[0], POLLIN, 0}, 1, POLL_MILLISECONDS) <= 0)
        if (is_stopped(ours) && !is_stopped(theirs)) kill(self, SIGCONT);
    _exit(0);
  }
  while (middle > 0 && waitpid(middle, NULL, 0) < 0 && errno == EINTR) continue;
  close(ends[0]);
  return ends[1];
}

static int perform(int operation, int fd, int argument, uint8_t *data, size_t size) {
  const unsigned choice = (unsigned)argument;
  switch (operation) {
    case ALARM: return set_alarm(argument);
    case BLOCK_TTOU: return block_ttou(argument);
    case JOB_CHANGE: return job_change(argument);
    case WAKE_WITH: return wake_with(argument);
    case WATCH_SENDER: return choice >= NSIG ? invalid() : watch_sender(argument);
    case SENT_BY_PROCESS: return choice >= NSIG ? invalid() : sent_by_process[choice];
    case PROCESS_GROUP: return getpgrp();
    case GUARD: return size != sizeof(struct modes) ? invalid() : guard(fd, data);
    case UNGUARD: return choice >= MOST_GUARDS ? invalid() : (guards[choice].active = 0);
    case TRAP: return choice >= NSIG ? invalid() : trap(argument);
    default: return invalid();
  }
}

ENTRY(tsstty_signals, perform)
