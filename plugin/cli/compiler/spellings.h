/* The words of a compiler's command line as *arguments*: flags with their values, and files. gcc
 * and clang take many spellings of a flag, and an argument has just one. `--define-macro=A`, `-D A`
 * and
 * `-Wp,-DA` are all {"-D", "A"}. */
#ifndef CLI_COMPILER_SPELLINGS_H
#define CLI_COMPILER_SPELLINGS_H

#include "support/text.h"

/* What a flag's value is. */
typedef enum {
    VALUE_NONE,
    VALUE_TEXT,     /* it may change how C is read, as may the next two */
    VALUE_PATH,     /* from the compiler's folder */
    VALUE_SEARCHED, /* a file in the compiler's folder, or else one that it looks for */
    VALUE_UNREAD    /* it is for other work, such as linking */
} ValueKind;

typedef struct {
    const char *name;  /* NULL for a file. One that ends in `=` is written with its value. */
    const char *value; /* or the file's name. NULL with VALUE_NONE. */
    ValueKind kind;
    int word; /* the index of a file's name */
} Argument;

typedef VECTOR(Argument) Arguments;

/* Those of the words from `first` on, in the order in which they take effect. Each word that goes
 * straight to the linker is an -Xlinker. */
Arguments arguments_of(Arena *arena, Strings words, int first);

/* Adds a flag's words: its name, then its value. */
void add_argument(Arena *arena, Strings *words, const Argument *flag);

#endif
