// An error indicator that was set before does not fail ordo_file, and stays set. A read that fails
// does fail it, even if the next one would find the end. One that a signal interrupts goes on.
//: whole "" -> "stale 0 1, lost 7 1, interrupted 0 0, interrupted at once 0 0"
#define _GNU_SOURCE
#include <errno.h>

#include "case.h"

SYMBOL typedef ordo_unit S;
PARSER(it, S);

REDUCE S word(MATCH("[a-z]+") letters);

/* A letter is a byte to give, `!` is a failure and `^` is a signal. */
static ssize_t play(void *script, char *buffer, size_t capacity) {
    char step = *(*(const char **)script)++;
    if (!step || !capacity) return --*(const char **)script, 0;
    if (step >= 'a') return *buffer = step, 1;
    errno = step == '^' ? EINTR : EIO;
    return -1;
}

static int seek(void *script, off64_t *offset, int whence) {
    return (void)script, (void)whence, *offset = 0, 0;
}

static void parse(const char *name, const char *script, bool is_stale) {
    FILE *file = fopencookie(&script, "r", (cookie_io_functions_t){.read = play, .seek = seek});
    if (is_stale) fputc('x', file);
    int status = (int)it_parse(ordo_file(file), NULL, NULL);
    printf("%s %d %d", name, status, ferror(file) != 0);
    fclose(file);
}

int main(void) {
    parse("stale", "ab^c", true);
    parse(", lost", "ab!", false);
    parse(", interrupted", "a^^b^", false);
    parse(", interrupted at once", "^a", false);
    return 0;
}
