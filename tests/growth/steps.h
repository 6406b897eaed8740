/* Comes before each file whose steps are counted. The compiler counts its basic blocks, through
 * -fsanitize-coverage=trace-pc. These macros add a step for each byte that the C library works on.
 */
#ifndef GROWTH_STEPS_H
#define GROWTH_STEPS_H

#define _POSIX_C_SOURCE 200809L
#include <stdlib.h>
#include <string.h>

/* Each returns its argument, or what memchr does. */
size_t count_bytes(size_t count);
const char *count_string(const char *text);
void *counted_memchr(const void *text, int byte, size_t length);

#define memchr counted_memchr
#define memcmp(a, b, length) memcmp(a, b, count_bytes(length))
#define memcpy(to, from, length) memcpy(to, from, count_bytes(length))
#define memmove(to, from, length) memmove(to, from, count_bytes(length))
#define memset(to, byte, length) memset(to, byte, count_bytes(length))
/* Blocks double, so their sizes jump. At full weight that would decide the growth. */
#define realloc(block, size) (count_bytes((size) / 8), realloc(block, size))
#define strlen(text) strlen(count_string(text))

#endif
