/*
 * What ttykit and the library need of signals and job control beyond Node's own interfaces.
 * The operations are listed again in signals.ts. tsstty does not link this file.
 */
#define _GNU_SOURCE
#include <signal.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bridge.h"

enum operation { ALARM, BLOCK_TTOU, CHILD_STOPPED, WATCH_SENDER, SENT_BY_PROCESS, PROCESS_GROUP, GUARD, UNGUARD, TRAP };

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

static int perform(int operation, int fd, int argument, uint8_t *data, size_t size) {
  const unsigned choice = (unsigned)argument;
  siginfo_t info = {0};
  switch (operation) {
    case ALARM: return set_alarm(argument);
    case BLOCK_TTOU: return block_ttou(argument);
    case CHILD_STOPPED: return waitid(P_PID, (id_t)argument, &info, WSTOPPED | WNOHANG) < 0 ? -1 : info.si_pid != 0;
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
