/* driver PARSER.so...: runs compiled parsers for check. It holds the runtime, which they call.
 *
 * A request is two blocks: a text, and a line such as `source=2 piece=7` for each way to parse it.
 * The answer to each way is three: the trace, the errors as they are printed, and the words seen
 * with the number of allocations after them. */
#define _POSIX_C_SOURCE 200809L
#include <dlfcn.h>

#include <ordo/internal/tables.h>

#include "protocol.h"
#include "run.h"

typedef struct {
    const char *text;
    size_t length, given;
    uint32_t random;
    size_t allocations, held;
    Buffer lingering; /* pointers to blocks */
    bool has_ended;   /* the reader has said so, or has failed */
    FILE *printed;
    ordo_session *session;
    char *piece; /* that is being pushed */
} Delivery;

/* Every block moves when it is resized, and knows its size. */
static void *resize_counted(void *user, void *block, size_t old_size, size_t new_size) {
    enum { HEADER = 16 };
    Delivery *delivery = user;
    char *old = block ? (char *)block - HEADER : NULL, *fresh = NULL;
    REQUIRE(!old || memcmp(old, &old_size, sizeof old_size) == 0);
    if (new_size) {
        if (++delivery->allocations == run->way.failing_allocation) return NULL;
        REQUIRE((fresh = malloc(HEADER + new_size)));
        memcpy(fresh, &new_size, sizeof new_size);
        fresh += HEADER;
        if (old) memcpy(fresh, block, old_size < new_size ? old_size : new_size);
    }
    if (old && run->way.memory == LINGERING_MEMORY) {
        memset(old, '?', HEADER + old_size);
        append(&delivery->lingering, &old, sizeof old);
    } else {
        free(old);
    }
    delivery->held += new_size - (old ? old_size : 0);
    return fresh;
}

static size_t next_piece(Delivery *delivery) {
    const Way *way = &run->way;
    size_t left = delivery->length - delivery->given, piece = way->piece;
    if (way->piece_seed) piece = 1 + (delivery->random = mix(delivery->random, 1)) % piece;
    if (delivery->given < way->first_piece) piece = way->first_piece - delivery->given;
    return piece && piece < left ? piece : left;
}

static ptrdiff_t read_piece(void *user, char *buffer, size_t capacity) {
    Delivery *delivery = user;
    REQUIRE(capacity > 0 && !delivery->has_ended);
    size_t count = next_piece(delivery);
    if (count > capacity) count = capacity;
    memcpy(buffer, delivery->text + delivery->given, count);
    delivery->given += count;
    delivery->has_ended = !count;
    return !count && run->way.stop ? -1 : (ptrdiff_t)count;
}

/* An abandoned parse that has not failed has the status ORDO_READ_ERROR. */
static ordo_status push_pieces(Delivery *delivery, ordo_status status) {
    while (delivery->given < delivery->length) {
        size_t count = next_piece(delivery);
        REQUIRE((delivery->piece = malloc(count)));
        memcpy(delivery->piece, delivery->text + delivery->given, count);
        ordo_status before = status;
        status = ordo_feed(delivery->session, delivery->piece, count);
        REQUIRE(before == ORDO_OK || status == before);
        free(delivery->piece);
        delivery->piece = NULL;
        delivery->given += count;
    }
    if (run->way.stop) {
        ordo_abandon(delivery->session);
        return status == ORDO_OK ? ORDO_READ_ERROR : status;
    }
    ordo_status last = ordo_finish(delivery->session);
    REQUIRE(status == ORDO_OK || last == status);
    return last;
}

/* A parse that has been left by a jump has the status ORDO_ACTION_FAILED. */
static ordo_status call_parser(const Start *start, ordo_input input, Delivery *delivery,
                               void *result, ordo_error *error) {
    static jmp_buf landing;
    run->landing = &landing;
    if (setjmp(landing)) {
        free(delivery->piece);
        ordo_abandon(delivery->session);
        return ORDO_ACTION_FAILED;
    }
    ordo_status status = start->parse(run, input, result, error);
    return run->way.source == PUSHED ? push_pieces(delivery, status) : status;
}

static void trace_error(const char *name, const ordo_error *error) {
    begin_line(name);
    add_number(" ", error->status);
    add_number(" ", error->offset);
    add_number(" ", error->line);
    add_number(":", error->column);
    REQUIRE(!strchr(error->message, '\n'));
    add_word(error->message);
    end_line();
}

static void on_error(void *user, const ordo_error *error) {
    trace_error("error", error);
    ordo_error_print(error, ((Delivery *)user)->printed);
}

static ordo_input with_options(ordo_input input, Delivery *delivery) {
    static char fixed[1 << 22];
    const Way *way = &run->way;
    if (way->memory != SYSTEM_MEMORY) input.allocator = (ordo_allocator){resize_counted, delivery};
    if (way->memory == FIXED_MEMORY) input.allocator = ordo_fixed_allocator(fixed, sizeof fixed);
    input.on_error = way->no_on_error ? NULL : on_error;
    input.on_error_user = delivery;
    input.buffer_size = way->buffer_size;
    input.max_depth = way->max_depth;
    input.max_token = way->max_token;
    input.max_forest = way->max_forest;
    return input;
}

ordo_status run_tables(const void *tables, unsigned start, void *context, const ordo_input *input,
                       void *result, size_t size, ordo_error *error) {
    static ordo_tables copy;
    copy = *(const ordo_tables *)tables;
    if (run->way.no_fast_path) copy.ordo_fast_path = NULL;
    return ordo_run_tables(&copy, start, context, input, result, size, error);
}

static FILE *file_with(const char *text, size_t length) {
    FILE *file = tmpfile();
    REQUIRE(file && fwrite(text, 1, length, file) == length);
    rewind(file);
    return file;
}

static void parse(const Start *start, Delivery *delivery) {
    const Way *way = &run->way;
    FILE *file = way->source == FROM_FILE ? file_with(delivery->text, delivery->length) : NULL;
    ordo_input input = way->source == IN_MEMORY ? ordo_bytes(delivery->text, delivery->length)
                       : way->source == PULLED  ? ordo_reader(read_piece, delivery)
                       : way->source == PUSHED  ? ordo_push(&delivery->session)
                                                : ordo_file(file);
    _Alignas(Wide) char result[sizeof(Wide) + 1] = {0};
    ordo_error error;
    ordo_status status = call_parser(start, with_options(input, delivery), delivery,
                                     way->no_result ? NULL : result, way->no_error ? NULL : &error);
    run->landing = NULL;
    run->is_jumping = false;

    bool has_result = !way->no_result && (status == ORDO_OK || status == ORDO_RECOVERED);
    for (size_t i = has_result ? start->size : 0; i < sizeof result; i++) REQUIRE(!result[i]);
    if (has_result) start->take_result(result);
    if (!way->no_error && error.status != ORDO_OK) trace_error("kept", &error);
    add_number("status ", status);
    end_line();
    require_nothing_owed();
    REQUIRE(delivery->held == 0);
    for (size_t at = 0; at < delivery->lingering.length; at += sizeof(char *))
        free(*(char **)(void *)(delivery->lingering.bytes + at));
    free(delivery->lingering.bytes);
    if (file) fclose(file);
}

static void answer(Way way, const Start *starts, const char *text, size_t length) {
    Run this_run = {.way = way};
    run = &this_run;
    char *printed = NULL;
    size_t printed_length = 0;
    Delivery delivery = {.text = text,
                         .length = way.stop && way.stop <= length ? way.stop - 1 : length,
                         .random = (uint32_t)way.piece_seed,
                         .printed = open_memstream(&printed, &printed_length)};
    REQUIRE(delivery.printed);
    parse(&starts[way.start], &delivery);
    fclose(delivery.printed);
    char allocations[40];
    int count = snprintf(allocations, sizeof allocations, "%zu", delivery.allocations);
    append(&run->seen, allocations, (size_t)count);

    write_block(run->trace.bytes, run->trace.length);
    write_block(printed, printed_length);
    write_block(run->seen.bytes, run->seen.length);
    fflush(stdout);
    free(printed), free(run->trace.bytes), free(run->seen.bytes), free(run->ledger.bytes);
    run = NULL;
}

static size_t *field_named(Way *way, const char *name, size_t length) {
#define FIND(field)                                                                                \
    if (length == sizeof #field - 1 && *name == *#field && !memcmp(name, #field, length))          \
        return &way->field;
    WAY_FIELDS(FIND)
#undef FIND
    abort();
}

/* Moves `*at` past the line. */
static Way read_way(char **at) {
    Way way = {0};
    do {
        const char *name = *at;
        while (**at != '=') ++*at;
        size_t *field = field_named(&way, name, (size_t)(*at - name));
        while (*++*at >= '0') *field = *field * 10 + (size_t)(**at - '0');
    } while (*(*at)++ == ' ');
    return way;
}

int main(int argc, char **argv) {
    const Start *starts[2];
    if (argc != 3) return 2;
    for (int i = 0; i < 2; i++) {
        void *library = dlopen(argv[i + 1], RTLD_NOW);
        starts[i] = library ? dlsym(library, "starts") : NULL;
        if (!starts[i]) return fprintf(stderr, "%s\n", dlerror()), 2;
    }
    size_t length, ways_length;
    for (char *text; (text = read_block(&length)); free(text)) {
        char *ways = read_block(&ways_length);
        for (char *at = ways; ways && at < ways + ways_length;) {
            Way way = read_way(&at);
            answer(way, starts[way.backend], text, length);
        }
        free(ways);
    }
    return 0;
}
