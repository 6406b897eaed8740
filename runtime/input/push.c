/* Pushed input. The session lives on the heap, and the engine waits between the calls. */
#include "input.h"

static ordo_status ordo_adopt(ordo_session *begun) {
    ordo_session **handle = begun->input.ordo_source.ordo_user;
    ordo_session *s = *handle = ordo_require_zeroed(begun, sizeof *s);
    if (s) ordo_copy_bytes(s, begun, offsetof(ordo_session, draft));
    return ordo_feed(s, NULL, 0);
}

static const struct ordo_source_kind ordo_pushed = {ORDO_STREAM_FUNCTIONS, .adopt = ordo_adopt};

ordo_input ordo_push(ordo_session **session) {
    static const ordo_maker maker = ORDO_MAKER_OF(&ordo_pushed);
    *session = NULL;
    return ordo_stream_input(&maker, NULL, session);
}

/* Takes the entries from there up off the stack, and drops nothing. */
static void ordo_cut_stack(ordo_session *s, char *top) {
    s->m.ordo_top = top;
    s->m.ordo_now = ordo_head_at(s, ordo_height(s))->ordo_beneath;
}

/* Drops the topmost part of a bodiless production, unless that has been done. A list keeps count of
 * its own. */
static void ordo_drop_leftover(ordo_session *s) {
    ordo_machine *m = &s->m;
    size_t at = ordo_height(s) - s->tables->ordo_entry_size;
    const char *value = ordo_value_at(s, at);
    if (value > (const char *)m->ordo_dropping || value == m->ordo_passed_on ||
        ordo_type_in(s, m->ordo_now)->ordo_is_list)
        ordo_drop_entry(s);
    else
        ordo_cut_stack(s, m->ordo_stack + at);
}

/* Closes a session that the user's code may have left by a jump: see "Jumps" in machine.h. An
 * ON_DROP may jump out of this too, and the next call goes on from there. */
static void ordo_close_anywhere(ordo_session *s) {
    ordo_machine *m = &s->m;
    s->is_running = true;
    ordo_free(s, s->loose_instance.memory, s->loose_instance.size);
    s->loose_instance.memory = NULL;
    if (s->is_dropping) ordo_cut_stack(s, m->ordo_top);
    if (s->is_reducing && m->ordo_parts != m->ordo_top) m->ordo_taken = m->ordo_parts;
    s->is_dropping = s->is_reducing = false;
    while (m->ordo_dropping && m->ordo_top > m->ordo_taken) ordo_drop_leftover(s);
    if (m->ordo_taken) ordo_cut_stack(s, m->ordo_taken);
    m->ordo_dropping = m->ordo_taken = NULL;
    ordo_close(s);
}

/* The parse cannot go on after a jump, and its place in the text is not known. */
static void ordo_fail_after_jump(ordo_session *s) {
    if (s->status == ORDO_OK || s->status == ORDO_RECOVERED) {
        s->status = ORDO_ACTION_FAILED;
        if (s->error)
            *s->error = (ordo_error){.status = s->status,
                                     .name = s->input.name,
                                     .line = 1,
                                     .column = 1,
                                     .message = "a function of the grammar did not return"};
    }
    ordo_close_anywhere(s);
}

ordo_status ordo_feed(ordo_session *session, const void *data, size_t length) {
    if (!session) return ORDO_NO_MEMORY;
    if (ordo_is_foreign(session)) return ordo_calls_of(session)->feed(session, data, length);
    session->stream.pushed = data;
    session->stream.pushed_length = length;
    if (!session->is_over && session->is_running) ordo_fail_after_jump(session);
    session->is_running = true;
    if (!session->is_over) ordo_resume(session);
    session->is_running = false;
    ORDO_ASSERT(session->is_over || !session->stream.is_finishing);
    return session->is_over ? session->status : ORDO_OK;
}

ordo_status ordo_finish(ordo_session *session) {
    if (!session) return ORDO_NO_MEMORY;
    if (ordo_is_foreign(session)) return ordo_calls_of(session)->finish(session);
    session->stream.is_finishing = true;
    ordo_status status = ordo_feed(session, NULL, 0);
    ordo_abandon(session);
    return status;
}

void ordo_abandon(ordo_session *session) {
    if (!session) return;
    if (ordo_is_foreign(session)) {
        ordo_calls_of(session)->abandon(session);
        return;
    }
    if (!session->is_over) ordo_close_anywhere(session);
    ordo_free(session, session, sizeof *session);
}
