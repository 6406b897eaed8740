/* Parses standard input in the way that the argument names: from `memory`, `pulled`, `pushed` byte
 * by byte, or pulled with a `fixed` allocator. Prints the status, the number of errors and the
 * steps. Those of this file are not counted. */
#include <string.h>

#include <ordo/ordo.h>

/* The grammar's. */
ordo_status parse(ordo_input input);

static unsigned long long steps;

void __sanitizer_cov_trace_pc(void) { steps++; }

size_t count_bytes(size_t count) { return steps += count, count; }

const char *count_string(const char *text) { return steps += strlen(text), text; }

void *counted_memchr(const void *text, int byte, size_t length) {
    char *found = memchr(text, byte, length);
    steps += found ? (size_t)(found - (const char *)text) : length;
    return found;
}

static char text[1 << 22];
static size_t length, errors;

static void on_error(void *sink, const ordo_error *error) {
    errors++;
    rewind(sink);
    ordo_error_print(error, sink);
}

static ptrdiff_t pull(void *offset, char *buffer, size_t capacity) {
    size_t *at = offset, count = length - *at < capacity ? length - *at : capacity;
    memcpy(buffer, text + *at, count);
    *at += count;
    return (ptrdiff_t)count;
}

int main(int argc, char **argv) {
    length = fread(text, 1, sizeof text, stdin);
    if (argc != 2 || length == sizeof text) return 2;
    size_t offset = 0;
    ordo_session *session = NULL;
    ordo_input input = !strcmp(argv[1], "memory")   ? ordo_bytes(text, length)
                       : !strcmp(argv[1], "pushed") ? ordo_push(&session)
                                                    : ordo_reader(pull, &offset);
    static char printed[4096], memory[1 << 27];
    if (!strcmp(argv[1], "fixed")) input.allocator = ordo_fixed_allocator(memory, sizeof memory);
    input.buffer_size = 256; /* so that the buffer moves on often */
    input.on_error = on_error;
    input.on_error_user = fmemopen(printed, sizeof printed, "w");
    if (!input.on_error_user) return 2;

    ordo_status status = parse(input);
    if (session) {
        for (; offset < length; offset++) ordo_feed(session, text + offset, 1);
        status = ordo_finish(session);
    }
    printf("%d %zu %llu\n", (int)status, errors, steps);
    return 0;
}
