/* The compiler that will compile a file, which has the last word on whether the file is valid C. */
#ifndef EXTRACT_CLANG_JUDGE_H
#define EXTRACT_CLANG_JUDGE_H

#include <stdbool.h>

typedef struct {
    /* Called only if libclang finds an error. If it gives false, it has reported why. */
    bool (*accepts)(const void *compiler, const char *path);
    const void *compiler;
} Judge;

#endif
