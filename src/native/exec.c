/* Hands the process to another program, which scriptc's node:child_process cannot do. */
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

/* The arguments as bytes, which TypeScript's strings could not carry. Linux puts them, after their count, before the environment. */
static char **own_words(void) {
  extern char **environ;
  char **words = environ - 1;
  for (intptr_t count = 0; (intptr_t)words[-1] != count; count++) words--;
  return words;
}

/* Runs the program at a NUL-terminated path with this process's arguments. Returns the negated errno. Only for Linux. */
int32_t tsstty_exec(const uint8_t *path, size_t size) {
  char **words = own_words();
  (void)size;
  words[0] = (char *)path;
  execv(words[0], words);
  return -errno;
}
