/*
 * The malloc of the native build for Linux. A call of tsstty is over in a few hundred microseconds, in which each
 * system call and each page that is touched for the first time shows. So the heap starts in static
 * memory, and a freed block goes to the next request of its size. There is one thread.
 */
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Sizes go up in steps of ALIGN as far as FINE, and then double. A block's size stands in front of it. */
enum { ALIGN = 16, HEADER = sizeof(size_t), FINE = 512, FIRST_AREA = 1 << 18, LATER_AREA = 1 << 22 };

/* Common, so that layout.ld can put it last. */
__attribute__((common)) _Alignas(ALIGN) char first_area[FIRST_AREA];
static char *next = first_area + ALIGN - HEADER, *end = first_area + FIRST_AREA;
static void *freed[FINE / ALIGN + 64];

static size_t *header(void *block) { return (size_t *)block - 1; }

static void **freed_of(size_t size) { return &freed[size <= FINE ? size / ALIGN : FINE / ALIGN + __builtin_ctzl(size)]; }

/* The runtime would abort. */
static _Noreturn void run_out(void) {
  static const char message[] = "tsstty: out of memory\n";
  write(STDERR_FILENO, message, sizeof message - 1);
  _exit(1);
}

static __attribute__((noinline)) void add_area(size_t least) {
  size_t size = least + LATER_AREA;
  char *area = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (area == MAP_FAILED) run_out();
  next = area + ALIGN - HEADER, end = area + size;
}

static inline void *take(size_t wanted, int zeroed) {
  if (wanted > PTRDIFF_MAX / 2) run_out();
  size_t size = (wanted + HEADER + ALIGN - 1) / ALIGN * ALIGN;
  if (size > FINE) size = (size_t)1 << (64 - __builtin_clzl(size - 1));
  void **list = freed_of(size), **block = *list;
  if (block) {
    *list = *block;
    for (size_t i = 0; zeroed && i < size / sizeof *block - 1; i++) block[i] = NULL;
    return block;
  }
  /* Memory that has never been handed out is zero already. */
  if (size > (size_t)(end - next)) add_area(size);
  block = (void **)(next + HEADER), next += size;
  *header(block) = size;
  return block;
}

void *malloc(size_t size) { return take(size, 0); }

void *calloc(size_t count, size_t size) {
  size_t total;
  return take(__builtin_mul_overflow(count, size, &total) ? SIZE_MAX : total, 1);
}

void free(void *block) {
  if (!block) return;
  void **list = freed_of(*header(block));
  *(void **)block = *list, *list = block;
}

void *realloc(void *block, size_t size) {
  if (!block) return malloc(size);
  size_t room = *header(block) - HEADER;
  if (size <= room) return block;
  void *larger = malloc(size);
  memcpy(larger, block, room), free(block);
  return larger;
}
