/* Puts the engine through one kind of trial, which the argument names, and says what it counted. */
#include <pthread.h>
#include <setjmp.h>

#include "agreement.h"

#define LINES                                                                                      \
    "\n\n% a line that is long enough to push all that came before it out of the buffer, and "     \
    "more\r\n"
#define BLANKS "                                                                      "
#define VALID                                                                                      \
    "\xEF\xBB\xBF@ let caf\xC3\xA9 = 1 + 2 * [3, (4), #3:a;b] - 'x $< 5 > \xF0\x9F\x99\x82';\r"    \
    "type T T x; use a, ((b {here}" LINES LINES ")), c" LINES "as (d" LINES LINES ");"             \
    "{ here <! a <! b !>" LINES                                                                    \
    "!> { { here } T; } let y = /* * */ [[[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]]; }\n"

#ifdef UNSTEERED
#define AFTER_ERRORS ORDO_SYNTAX_ERROR
#else
#define AFTER_ERRORS ORDO_RECOVERED
#endif

static const struct {
    const char *text;
    ordo_status status;
} documents[] = {
    {VALID, ORDO_OK},
    {"let a = ; use (x {let = 1; here}" LINES "), ? b ;" LINES "{ let b = [1, 'a$<2" LINES
     "3 /* ; */ ; here } \xFF;",
     AFTER_ERRORS},
    {"use a, b as c; { { let a = 1; fail [1," LINES LINES "2]; } }", ORDO_ACTION_FAILED},
    {"{ let a = 1" BLANKS BLANKS "+ 2#1:x" BLANKS "; }" BLANKS "{ }" BLANKS "let b = 3" BLANKS
     "/* */;",
     ORDO_OK},
    {"{ here let a = [1, <! <! x !> ", ORDO_SYNTAX_ERROR},
};
enum { DOCUMENT_COUNT = sizeof documents / sizeof *documents };

static long try_cuts(const char *text, size_t length) {
    for (size_t cut = 0; cut <= length; cut++) require_agreement(text, cut);
    return (long)length + 1;
}

static long try_splits(const char *text, size_t length) {
    Outcome whole = parse_plainly(text, length);
    for (size_t split = 1; split < length; split++) {
        require_same(&whole, (Way){.kind = PULLED, .first_piece = split}, text, length);
        require_same(&whole, (Way){.kind = PUSHED, .first_piece = split}, text, length);
        require_same(&whole, (Way){.kind = PULLED, .buffer_size = split}, text, length);
    }
    return 3 * ((long)length - 1);
}

/* Whether a limit is passed, and where, does not depend on the pieces. Counts those that are. */
static long try_limits(const char *text, size_t length) {
    static const size_t pieces[] = {0, 2, 5, 33};
    long passed = 0;
    for (size_t limit = 1; limit < 200; limit += 1 + limit / 8) {
        for (Way way = {.max_token = limit}; way.max_forest < 30000;
             way.max_forest += 14000 + limit) {
            way.kind = PUSHED;
            way.other_pieces = 1;
            Outcome slowly = parse_in(way, text, length);
            passed += slowly.status == ORDO_LIMIT;
            for (size_t i = 0; i < sizeof pieces / sizeof *pieces; i++) {
                way.kind = i % 2 ? PUSHED : PULLED;
                way.other_pieces = pieces[i];
                way.buffer_size = i * limit;
                require_same(&slowly, way, text, length);
            }
        }
    }
    return passed;
}

/* A failure while the line of an error is fetched leaves that error standing. */
static void require_failure(const Outcome *failed, ordo_status status, const Outcome *whole) {
    REQUIRE(failed->status == status ||
            (whole->status != ORDO_OK && failed->status == whole->status));
    REQUIRE(failed->status != status || failed->error.status == status);
}

static long try_allocations(const char *text, size_t length) {
    long count = 0;
    for (Way way = {.other_pieces = 50, .buffer_size = 64}; way.kind <= PUSHED; way.kind++) {
        way.failing_allocation = 0;
        Outcome whole = parse_in(way, text, length);
        for (; ++way.failing_allocation <= whole.allocations; count++) {
            Outcome failed = parse_in(way, text, length);
            require_failure(&failed, ORDO_NO_MEMORY, &whole);
        }
    }
    return count;
}

static long try_reads(const char *text, size_t length) {
    Way way = {.kind = PULLED, .other_pieces = 1, .buffer_size = 64};
    Outcome whole = parse_in(way, text, length);
    while (++way.failing_read <= whole.reads) {
        Outcome failed = parse_in(way, text, length);
        require_failure(&failed, ORDO_READ_ERROR, &whole);
        REQUIRE(failed.reads == way.failing_read);
    }
    return whole.reads;
}

static jmp_buf way_out;
static long calls, jumping_call;
static char kinds_left[200];

static void jump(const char *kind) {
    if (++calls != jumping_call) return;
    if (!strstr(kinds_left, kind)) strcat(strcat(kinds_left, " "), kind);
    longjmp(way_out, 1);
}

/* False if the parse ends before that call. */
static bool abandon_after_jump(Way way, const char *text, size_t length) {
    static Outcome outcome;
    static ordo_session *session;
    outcome = (Outcome){.way = way, .text = text, .length = length};
    ordo_input input = ordo_push(&session);
    input.allocator = (ordo_allocator){resize_strictly, &outcome};
    input.buffer_size = way.buffer_size;
    input.on_error = note_error;
    input.on_error_user = &outcome;
    calls = 0;
    if (setjmp(way_out)) {
        free(outcome.piece);
        ordo_abandon(session);
    } else {
        everything_parse(&outcome.run, input, NULL, NULL);
        push_pieces(&outcome, session);
    }
    REQUIRE(outcome.run.live == 0 && outcome.held == 0);
    return calls >= jumping_call;
}

static long try_jumps(const char *text, size_t length) {
    long count = 0;
    on_call = jump;
    for (Way way = {.kind = PUSHED}; way.other_pieces < 100; way.other_pieces += 53) {
        way.buffer_size = way.other_pieces;
        for (jumping_call = 1; abandon_after_jump(way, text, length); jumping_call++) count++;
    }
    on_call = NULL;
    return count;
}

/* Counts the sizes that are too small. The last is not, and is used twice. */
static long try_fixed_buffers(const char *text, size_t length) {
    static char memory[24000];
    Outcome whole = parse_plainly(text, length);
    Way way = {.kind = PUSHED, .buffer_size = 256};
    long refused = 0;
    for (size_t size = 0; size < sizeof memory; size += 199) {
        way.allocator = ordo_fixed_allocator(memory + 1, size);
        Outcome got = parse_in(way, text, length);
        REQUIRE(got.status == ORDO_NO_MEMORY || got.status == whole.status);
        refused += got.status == ORDO_NO_MEMORY;
    }
    require_same(&whole, way, text, length);
    return refused;
}

static size_t to_utf16(const char *text, size_t length, bool is_big_endian, char *out) {
    size_t size = 0;
    for (size_t i = 0; i < length;) {
        unsigned first = (unsigned char)text[i++];
        int more = first < 0x80 ? 0 : first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
        unsigned long code = more ? first & 0x3FU >> more : first;
        while (more--) code = code << 6 | (text[i++] & 0x3F);
        unsigned long units[] = {code > 0xFFFF ? 0xD7C0 + (code >> 10) : code,
                                 0xDC00 + (code & 0x3FF)};
        for (int k = 0; k <= (code > 0xFFFF); k++, size += 2) {
            out[size + !is_big_endian] = (char)(units[k] >> 8);
            out[size + is_big_endian] = (char)units[k];
        }
    }
    return size;
}

static long try_utf16(void) {
    char wide[2 * sizeof VALID];
    Outcome narrow = parse_plainly(VALID, sizeof VALID - 1);
    long count = 0;
    for (int is_big_endian = 0; is_big_endian < 2; is_big_endian++) {
        size_t size = to_utf16(VALID, sizeof VALID - 1, is_big_endian, wide);
        require_same(&narrow, (Way){.kind = PULLED}, wide, size);
        count += try_cuts(wide, 160) + try_splits(wide, 160) + try_allocations(wide, size) +
                 try_reads(wide, 160);
    }
    return count;
}

/* Seeded: a few bytes of a document are replaced by others from it. */
static long try_mutants(const char *text, size_t length) {
    enum { MUTANTS = 150 };
    uint64_t seed = length;
    for (int i = 0; i < MUTANTS; i++) {
        char *mutant = exact_copy(text, length);
        for (int k = 0; k < 1 + i % 12; k++) {
            seed = seed * 6364136223846793005U + 1442695040888963407U;
            mutant[(seed >> 20) % length] = text[(seed >> 40) % length];
        }
        require_agreement(mutant, length);
        free(mutant);
    }
    return MUTANTS;
}

/* The most bytes held for a long expression and long layout, inside a nest of live tokens. */
static long try_memory(void) {
    static char text[1000000];
    int length = sprintf(text, "use a, b as (c {let x = 1");
    while (length < (int)sizeof text / 4) length += sprintf(text + length, " + <! c !> [2, '3']");
    length += sprintf(text + length, ";%*s});", (int)sizeof text / 2, "");
    Outcome outcome = parse_in((Way){.kind = PULLED, .buffer_size = 1024}, text, (size_t)length);
    REQUIRE(outcome.status == ORDO_OK);
    return (long)outcome.most_held;
}

/* What the actions saw, to be compared with another grammar of the same language. */
static long try_valid(void) {
    return (long)(parse_plainly(VALID, sizeof VALID - 1).run.digest >> 40);
}

static void *parse_documents(void *unused) {
    for (int i = 0; i < 10 * DOCUMENT_COUNT; i++) {
        const char *text = documents[i % DOCUMENT_COUNT].text;
        REQUIRE(require_agreement(text, strlen(text)) == documents[i % DOCUMENT_COUNT].status);
    }
    return unused;
}

static long try_threads(void) {
    enum { THREADS = 8 };
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        REQUIRE(!pthread_create(&threads[i], NULL, parse_documents, NULL));
    for (int i = 0; i < THREADS; i++) REQUIRE(!pthread_join(threads[i], NULL));
    return THREADS;
}

static const struct {
    const char *name;
    long (*of_document)(const char *text, size_t length);
    long (*alone)(void);
} trials[] = {
    {"valid", NULL, try_valid},     {"cuts", try_cuts, NULL},
    {"splits", try_splits, NULL},   {"allocations", try_allocations, NULL},
    {"reads", try_reads, NULL},     {"fixed", try_fixed_buffers, NULL},
    {"mutants", try_mutants, NULL}, {"utf16", NULL, try_utf16},
    {"memory", NULL, try_memory},   {"threads", NULL, try_threads},
    {"limits", try_limits, NULL},   {"jumps", try_jumps, NULL},
};

int main(int argc, char **argv) {
    for (size_t i = 0; argc > 1 && i < sizeof trials / sizeof *trials; i++) {
        if (strcmp(argv[1], trials[i].name) != 0) continue;
        long count = trials[i].alone ? trials[i].alone() : 0;
        uint64_t digest = 0;
        for (int k = 0; k < DOCUMENT_COUNT; k++) {
            size_t length = strlen(documents[k].text);
            Outcome whole = parse_plainly(documents[k].text, length);
            if (whole.status != documents[k].status)
                return ordo_error_print(&whole.error, stderr), 1;
            digest += whole.run.digest;
            if (trials[i].of_document) count += trials[i].of_document(documents[k].text, length);
        }
        printf("%ld %llx%s\n", count, (unsigned long long)digest, kinds_left);
        return 0;
    }
    return 2;
}
