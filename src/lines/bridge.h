#include <stddef.h>
#include <stdint.h>

/* Performs one operation. Returns its result, or the negated errno. */
int32_t tsstty_call(int32_t operation, int32_t fd, int32_t argument, uint8_t *data, size_t size);
