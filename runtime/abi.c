/* Inputs and sessions that pass between runtimes. See abi.h. */
#include <string.h>

#include "engine.h"

#define ORDO_EACH_CALL(each)                                                                       \
    each(reader) each(push) each(feed) each(finish) each(abandon) each(begin_position)             \
        each(end_position) each(fail) each(tree_production) each(tree_child_count)                 \
            each(tree_child) each(tree_text) each(tree_position) each(token_keep)

/* A weak reference is NULL unless something else has made the linker take the function. Only ELF
 * lets it stay undefined. Elsewhere a foreign stream is refused, and nothing can be forwarded. */
#if defined(__ELF__) && defined(__GNUC__) && !defined(__TINYC__)
#define ORDO_REFER(alias, name, symbol)                                                            \
    static __typeof__(ordo_##name) alias __attribute__((__weakref__(symbol)));
#define ORDO_REFER_TO_FIRST(name) ORDO_REFER(ordo_first_##name, name, "ordo_" #name)
ORDO_EACH_CALL(ORDO_REFER_TO_FIRST)
#define ORDO_FIRST(name) ordo_first_##name,
#else
#define ORDO_FIRST(name) NULL,
#endif

/* Not in firmware, where these would keep a linker from dropping the unused functions. */
#if defined(ORDO_REFER) && defined(__unix__)
#define ORDO_REFER_TO_OWN(name)                                                                    \
    ORDO_REFER(ordo_own_##name, name, ORDO_LABEL_(, "ordo_" #name, ORDO_ABI_))
ORDO_EACH_CALL(ORDO_REFER_TO_OWN)
#define ORDO_OWN(name) ordo_own_##name,
#else
#define ORDO_OWN(name) NULL,
#endif

/* Where a standalone file of 1.0.0 has no weak symbols, this name of its keeps it from linking. */
#if defined(_WIN32) || !(defined(__GNUC__) || defined(__TINYC__))
ORDO_API extern const char ordo_doubt_token;
const char ordo_doubt_token = 0;
#endif

static const struct ordo_calls ordo_own_calls = {ORDO_EACH_CALL(ORDO_OWN)};
static const struct ordo_calls ordo_first_calls = {ORDO_EACH_CALL(ORDO_FIRST)}; /* of 1.0.0 */

const struct ordo_calls *ordo_calls_of(const void *session) {
    ordo_stamp stamp;
    memcpy(&stamp, session, sizeof stamp);
    return stamp.ordo_odd_abi % 2 ? stamp.ordo_served_by : &ordo_first_calls;
}

/* That runtime's input for the same stream; or an empty text, if it lacks the function. */
static ordo_input ordo_remake(const struct ordo_calls *calls, bool is_pushed,
                              ordo_read_function *read, void *user) {
    if (is_pushed && calls->push) return calls->push(user);
    return !is_pushed && calls->reader ? calls->reader(read, user) : (ordo_input){0};
}

static ordo_status ordo_refuse(ordo_session *session) { return (void)session, ORDO_READ_ERROR; }

/* An ordo_source_kind as 1.0.0 has it, which calls the last function before any other. */
static ordo_status (*const ordo_refusing_kind[5])(ordo_session *) = {[4] = ordo_refuse};

/* `ordo_kind` is for 1.0.0, which calls it unchecked. */
ordo_input ordo_stream_input(const ordo_maker *maker, ordo_read_function *read, void *user) {
    const void *kind =
        ordo_remake(&ordo_first_calls, maker->kind->adopt, read, user).ordo_source.ordo_kind;
    return (ordo_input){.ordo_source = {.ordo_kind = kind ? kind : (const void *)ordo_refusing_kind,
                                        .ordo_data = (const char *)maker,
                                        .ordo_pull = read,
                                        .ordo_user = user}};
}

static const ordo_maker *ordo_maker_of(const ordo_input *input) {
    const void *of_stream = input->ordo_source.ordo_data;
    return input->ordo_source.ordo_kind ? of_stream : input->ordo_source.ordo_user;
}

/* Gives the session's stream this runtime's kind. */
ORDO_APART bool ordo_accept_stream(ordo_input *input) {
    const ordo_maker *maker = ordo_maker_of(input);
    if (!maker || maker->abi != ORDO_ABI) {
        ordo_read_function *read = input->ordo_source.ordo_pull;
        /* The ordo_feed of 1.0.0 would take the session for its own. */
        ordo_input own =
            read || maker ? ordo_remake(&ordo_own_calls, !read, read, input->ordo_source.ordo_user)
                          : (ordo_input){0};
        maker = ordo_maker_of(&own);
    }
    input->ordo_source.ordo_kind = maker ? maker->kind : NULL;
    return maker != NULL;
}

bool ordo_accept_input(ordo_session *s, const ordo_input *input) {
    s->m.ordo_owner = (ordo_stamp){2 * ORDO_ABI + 1, &ordo_own_calls};
    const ordo_maker *maker = ordo_maker_of(input);
    size_t first_size = offsetof(ordo_input, ordo_source) + sizeof input->ordo_source;
    size_t size = maker ? maker->input_size : first_size;
    if (first_size == sizeof *input || size >= sizeof *input)
        s->input = *input;
    else
        memcpy(&s->input, input, size);
    return !input->ordo_source.ordo_kind || ordo_accept_stream(&s->input);
}
