#ifndef TSSTTY_BRIDGE_H
#define TSSTTY_BRIDGE_H
#include <errno.h>
#include <stddef.h>
#include <stdint.h>

/* Each C file has one entry, which performs a numbered operation and returns its result, or the negated errno. */
typedef int32_t entry(int32_t operation, int32_t fd, int32_t argument, uint8_t *data, size_t size);
entry tsstty_call, tsstty_signals, tsstty_ports;

#define ENTRY(name, perform) \
  int32_t name(int32_t operation, int32_t fd, int32_t argument, uint8_t *data, size_t size) { \
    int result = perform(operation, fd, argument, data, size); \
    return result < 0 ? -errno : result; \
  }

static inline int invalid(void) { return errno = EINVAL, -1; }

/* A termios in a layout that is the same on every platform. */
struct modes {
  uint32_t flags[4];
  uint32_t ispeed, ospeed, line;
  uint8_t slots[32];
};

int get_modes(int fd, struct modes *);
int set_modes(int fd, int when, const struct modes *);

#endif
