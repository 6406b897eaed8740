/* Handing an error to the caller, with a copy of the text around it. */
#include <string.h>

#include "engine.h"

bool ordo_wants_message(const ordo_session *s) {
    return !s->quiet_tokens && (s->input.on_error || (s->error && s->status == ORDO_OK));
}

/* How much of the line there is from `offset` on, up to one byte more than is shown. Input that is
 * pulled is read that far; a failure to do so only makes the excerpt shorter. */
static size_t ordo_rest_of_line(ordo_session *s, ordo_offset offset, bool may_read) {
    size_t length = 0;
    for (; length <= ORDO_EXCERPT_SIDE; length++) {
        if (may_read && ordo_text_at(s, offset + length) == s->m.ordo_end) ordo_fetch(s);
        const char *at = ordo_text_at(s, offset + length);
        if (at == s->m.ordo_end || ordo_ends_line(*at)) break;
    }
    return length;
}

/* Takes none if a stream has let go of the text at `offset`, even while fetching the rest. */
static void ordo_take_excerpt(ordo_session *s, ordo_offset offset, bool may_read) {
    ordo_error *error = &s->draft;
    memset(&error->ordo_excerpt, 0, sizeof error->ordo_excerpt);
    if (offset < s->m.ordo_text_offset || s->origin == ORDO_NOWHERE) return;
    size_t after = ordo_rest_of_line(s, offset, may_read), before = 0;
    if (offset < s->m.ordo_text_offset) return;

    const char *at = ordo_text_at(s, offset);
    bool splits_crlf = at > s->m.ordo_text && at < s->m.ordo_end && at[-1] == '\r' && *at == '\n';
    if (splits_crlf) {
        at--;
        offset--;
    }
    while (before <= ORDO_EXCERPT_SIDE && offset - before > s->origin &&
           at - before > s->m.ordo_text && !ordo_ends_line(*(at - before - 1)))
        before++;
    bool is_lost = at - before == s->m.ordo_text && s->m.ordo_text_offset > s->origin;
    ORDO_ASSERT(before + after <= sizeof error->ordo_excerpt.ordo_text);
    error->ordo_excerpt.ordo_known = true;
    error->ordo_excerpt.ordo_cut_before = before > ORDO_EXCERPT_SIDE || is_lost;
    error->ordo_excerpt.ordo_cut_after = after > ORDO_EXCERPT_SIDE;
    error->ordo_excerpt.ordo_caret = (unsigned char)before;
    error->ordo_excerpt.ordo_length = (unsigned char)(before + after);
    memcpy(error->ordo_excerpt.ordo_text, at - before, before + after);
}

void ordo_report(ordo_session *s, ordo_status status, ordo_offset offset, ordo_position position) {
    /* The caller's error keeps the first syntax error, unless a failure of another kind follows. */
    bool replaces = status != ORDO_SYNTAX_ERROR || s->status == ORDO_OK;
    s->status = status;
    if (!s->error && !s->input.on_error) return;
    ordo_error *error = &s->draft;
    error->status = status;
    error->name = s->input.name;
    error->offset = (size_t)offset;
    error->line = position.line;
    error->column = position.column;
    ordo_take_excerpt(s, offset, !ordo_has_given_up(s));
    if (s->error && replaces) *s->error = *error;
    if (s->input.on_error) s->input.on_error(s->input.on_error_user, error);
}

ordo_step ordo_give_up(ordo_session *s, ordo_status status, const char *format, size_t number) {
    snprintf(s->draft.message, sizeof s->draft.message, format, (unsigned long)number);
    ordo_position position = ordo_count_to(s, ordo_here(s));
    /* Without a token, the LF of a CRLF is at hand only in some cuts of a stream. */
    if (s->m.ordo_in_hand == ORDO_NO_TOKEN || !s->m.ordo_in_hand_length)
        position = ordo_counted(&s->counter, false);
    ordo_report(s, status, ordo_here(s), position);
    return ORDO_STOP;
}

ordo_step ordo_fail_for(ordo_session *s, ordo_status status) {
    ORDO_ASSERT(status == ORDO_LIMIT || status == ORDO_NO_MEMORY || status == ORDO_READ_ERROR);
    const char *format = status == ORDO_LIMIT       ? "a token is longer than %lu bytes (max_token)"
                         : status == ORDO_NO_MEMORY ? "out of memory"
                                                    : "the input could not be read";
    return ordo_give_up(s, status, format, s->input.max_token);
}
