/* How the driver and the workbench talk to check: in *blocks*, each of which is its length on a
 * line, and then its bytes. */
#ifndef MIXED_PROTOCOL_H
#define MIXED_PROTOCOL_H

#include <stdio.h>
#include <stdlib.h>

/* To be freed, or NULL at the end. It has exactly that size, so a read past it is found. */
static inline char *read_block(size_t *length) {
    char line[32];
    if (!fgets(line, sizeof line, stdin)) return NULL;
    *length = strtoul(line, NULL, 10);
    char *bytes = malloc(*length ? *length : 1);
    if (!bytes || fread(bytes, 1, *length, stdin) != *length) abort();
    return bytes;
}

static inline void write_block(const char *bytes, size_t length) {
    printf("%zu\n", length);
    if (length) fwrite(bytes, 1, length, stdout);
}

#endif
