/* LAYOUT symbols. One is parsed on top of the same stack, above an entry that holds the state it
 * interrupted. They do not nest, as no layout is skipped inside one. */
#include "../engine.h"

static ordo_step ordo_enter_layout(ordo_session *s) {
    ORDO_ASSERT(!s->in_layout);
    s->outside = (ordo_interruption){s->m.ordo_last_end, ordo_position_of_end(s), s->quiet_tokens,
                                     s->is_skipping};
    s->in_layout = true;
    s->is_skipping = false;
    s->m.ordo_after_layout = false;
    ordo_forget_token(s);
    if (ordo_push_entry(s, s->tables->ordo_layout_start, ORDO_NOWHERE)) return ORDO_STOP;
    return ordo_enter_state(s);
}

static ordo_step ordo_leave_layout(ordo_session *s) {
    ordo_drop_entry(s);
    ORDO_ASSERT(s->m.ordo_now == s->tables->ordo_layout_start);
    /* Not dropped, as that would end an instance that begins with the coming token. */
    s->m.ordo_top -= s->tables->ordo_entry_size;
    s->m.ordo_now = ordo_head_at(s, ordo_height(s))->ordo_beneath;
    s->m.ordo_last_end = s->outside.last_end;
    s->end_position = s->outside.end_position;
    s->is_skipping = s->outside.is_skipping;
    /* The tokens of layout do not count among those that end the quiet after an error. */
    if (s->quiet_tokens < s->outside.quiet_tokens) s->quiet_tokens = s->outside.quiet_tokens;
    s->in_layout = false;
    s->m.ordo_after_layout = true;
    ordo_forget_token(s);
    return ORDO_GO;
}

const struct ordo_layout_extension ordo_layout = {ordo_enter_layout, ordo_leave_layout};
