/* Runs everything.h on one text in many ways, and aborts unless they agree and nothing leaks. */
#include "everything.h"

#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0                                                                         \
                 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), abort()))

/* One way to give the text to the parser. */
typedef struct {
    enum { IN_MEMORY, PULLED, PUSHED, ABANDONED } kind;
    size_t first_piece, other_pieces; /* 0 is all the rest */
    size_t buffer_size, max_token, max_depth, max_forest;
    long failing_allocation, failing_read; /* counted from 1 */
    ordo_allocator allocator;              /* if not the counting one */
} Way;

typedef struct {
    Way way;
    const char *text;
    size_t length, given;
    char *piece; /* that is being pushed */
    long allocations, reads;
    size_t held, most_held;
    Run run;
    ordo_status status;
    ordo_error error;
    int errors;
} Outcome;

/* Every block moves when it is resized, knows its size, and is spoiled when it is freed. */
static void *resize_strictly(void *user, void *block, size_t old_size, size_t new_size) {
    enum { HEADER = 16 };
    Outcome *outcome = user;
    char *old = block ? (char *)block - HEADER : NULL, *fresh = NULL;
    REQUIRE(!old || memcmp(old, &old_size, sizeof old_size) == 0);
    if (new_size) {
        if (++outcome->allocations == outcome->way.failing_allocation) return NULL;
        REQUIRE((fresh = malloc(HEADER + new_size)));
        memcpy(fresh, &new_size, sizeof new_size);
        memset(fresh += HEADER, 0xA5, new_size);
        if (old) memcpy(fresh, block, old_size < new_size ? old_size : new_size);
    }
    if (old) memset(block, 0x5A, old_size);
    free(old);
    outcome->held += new_size - (old ? old_size : 0);
    if (outcome->held > outcome->most_held) outcome->most_held = outcome->held;
    return fresh;
}

static size_t next_piece(const Outcome *outcome) {
    size_t left = outcome->length - outcome->given, piece = outcome->way.other_pieces;
    if (outcome->given < outcome->way.first_piece)
        piece = outcome->way.first_piece - outcome->given;
    return piece && piece < left ? piece : left;
}

static ptrdiff_t read_piece(void *user, char *buffer, size_t capacity) {
    Outcome *outcome = user;
    REQUIRE(capacity > 0);
    if (++outcome->reads == outcome->way.failing_read) return -1;
    size_t count = next_piece(outcome) < capacity ? next_piece(outcome) : capacity;
    memcpy(buffer, outcome->text + outcome->given, count);
    outcome->given += count;
    return (ptrdiff_t)count;
}

static void note_error(void *user, const ordo_error *error) {
    Outcome *outcome = user;
    outcome->errors++;
    check_position(&outcome->run, error->offset, (ordo_position){error->line, error->column});
    note(&outcome->run, error->status);
    note(&outcome->run, error->offset + (error->line << 10) + (error->column << 20));
    note_token(&outcome->run, (ordo_token){error->message, strlen(error->message)});
    called("on_error");
}

/* A copy that has exactly the text's size, so that the sanitizer sees a read past it. */
static char *exact_copy(const char *text, size_t length) {
    char *copy = malloc(length ? length : 1);
    REQUIRE(copy);
    return memcpy(copy, text, length);
}

static ordo_status push_pieces(Outcome *outcome, ordo_session *session) {
    while (outcome->given < outcome->length) {
        size_t count = next_piece(outcome);
        outcome->piece = exact_copy(outcome->text + outcome->given, count);
        ordo_feed(session, outcome->piece, count);
        free(outcome->piece);
        outcome->piece = NULL;
        outcome->given += count;
    }
    if (outcome->way.kind == PUSHED) return ordo_finish(session);
    ordo_abandon(session);
    return ORDO_READ_ERROR;
}

static bool is_utf16(const char *text, size_t length) {
    return length >= 2 && (memcmp(text, "\xFF\xFE", 2) == 0 || memcmp(text, "\xFE\xFF", 2) == 0);
}

static Outcome parse_in(Way way, const char *text, size_t length) {
    char *copy = exact_copy(text, length);
    Outcome outcome = {.way = way, .text = copy, .length = length};
    if (way.kind == IN_MEMORY) outcome.run.all = (ordo_token){copy, length};
    ordo_session *session = NULL;
    ordo_input input = way.kind == IN_MEMORY ? ordo_bytes(copy, length)
                       : way.kind == PULLED  ? ordo_reader(read_piece, &outcome)
                                             : ordo_push(&session);
    input.allocator =
        way.allocator.resize ? way.allocator : (ordo_allocator){resize_strictly, &outcome};
    input.buffer_size = way.buffer_size;
    input.max_token = way.max_token;
    input.max_depth = way.max_depth;
    input.max_forest = way.max_forest;
    input.on_error = note_error;
    input.on_error_user = &outcome;

    Program result = NULL;
    outcome.status = everything_parse(&outcome.run, input, &result, &outcome.error);
    if (way.kind >= PUSHED) outcome.status = push_pieces(&outcome, session);
    REQUIRE(!result == (outcome.status != ORDO_OK && outcome.status != ORDO_RECOVERED));
    REQUIRE(way.kind == ABANDONED || !outcome.errors == (outcome.status == ORDO_OK));
    if (result) unbox(&outcome.run, result);
    REQUIRE(outcome.run.live == 0 && outcome.held == 0);
    free(copy);
    return outcome;
}

static void require_same(const Outcome *expected, Way way, const char *text, size_t length) {
    Outcome got = parse_in(way, text, length);
    if (got.status == expected->status && got.run.digest == expected->run.digest &&
        got.error.offset == expected->error.offset &&
        strcmp(got.error.message, expected->error.message) == 0)
        return;
    fprintf(stderr, "kind %d, pieces %zu and %zu, buffer %zu: status %d, not %d, for\n%.*s\n",
            way.kind, way.first_piece, way.other_pieces, way.buffer_size, got.status,
            expected->status, (int)length, text);
    ordo_error_print(&got.error, stderr);
    ordo_error_print(&expected->error, stderr);
    abort();
}

static Outcome parse_plainly(const char *text, size_t length) {
    return parse_in((Way){.kind = is_utf16(text, length) ? PULLED : IN_MEMORY}, text, length);
}

/* Returns the status. A token limit may change it, but not depending on the pieces. */
static ordo_status require_agreement(const char *text, size_t length) {
    Outcome whole = parse_plainly(text, length);
    require_same(&whole, (Way){.kind = PULLED, .other_pieces = 1, .buffer_size = 1}, text, length);
    require_same(&whole, (Way){.kind = PUSHED, .other_pieces = 7, .buffer_size = 200}, text,
                 length);
    parse_in((Way){.kind = ABANDONED, .buffer_size = 16}, text, length);
    Outcome limited =
        parse_in((Way){.kind = PULLED, .max_token = 9, .max_depth = 12}, text, length);
    require_same(&limited,
                 (Way){.kind = PUSHED, .other_pieces = 1, .max_token = 9, .max_depth = 12}, text,
                 length);
    return whole.status;
}
