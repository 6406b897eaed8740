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

ordo_status ordo_feed(ordo_session *session, const void *data, size_t length) {
    if (!session) return ORDO_NO_MEMORY;
    if (ordo_is_foreign(session)) return ordo_calls_of(session)->feed(session, data, length);
    session->stream.pushed = data;
    session->stream.pushed_length = length;
    if (!session->is_over) ordo_resume(session);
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
    if (!session->is_over) ordo_close(session);
    ordo_free(session, session, sizeof *session);
}
