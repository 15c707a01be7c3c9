/* Hands the process to another program, which scriptc's node:child_process cannot do. */
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

static char **own_words;

/* The arguments as bytes, which TypeScript's strings could not carry. musl gives constructors none, so they are found before the environment. */
static __attribute__((constructor)) void find_words(void) {
  extern char **environ;
  intptr_t count = 0;
  for (own_words = environ - 1; (intptr_t)own_words[-1] != count; own_words--) count++;
}

/* Runs the program at a NUL-terminated path with this process's arguments. Returns the negated errno. */
int32_t tsstty_exec(const uint8_t *path, size_t size) {
  (void)size;
  own_words[0] = (char *)path;
  execv(own_words[0], own_words);
  return -errno;
}
