/* The lines and columns of a parse. One counter moves forward over the text, and only when someone
 * asks for a position or streamed text is about to go. As it passes the beginning of an entry, it
 * stores the position there. So each byte is counted once. */
#include "engine.h"

ordo_position ordo_advance_counter(const ordo_session *s, ordo_counter *counter,
                                   ordo_offset target) {
    ORDO_ASSERT(s->m.ordo_text_offset <= counter->offset && counter->offset <= target);
    const char *text = ordo_text_at(s, target);
    size_t length = (size_t)(target - counter->offset);
    ordo_count(counter, text - length, length, s->tables->ordo_matches_bytes);
    return ordo_counted(counter, text < s->m.ordo_end && *text == '\n');
}

/* If the counter has passed the border, that is where the text ended when it was last counted. */
static void ordo_place_border(ordo_session *s, ordo_border *border) {
    border->ordo_at = s->end_position;
    if (border->ordo_end <= s->counter.offset) return;
    ordo_advance_counter(s, &s->counter, border->ordo_end);
    border->ordo_at = ordo_counted(&s->counter, false);
}

/* The entries that the counter has not passed are the topmost, and begin before `ordo_last_end`. */
static void ordo_place_entries(ordo_session *s) {
    size_t entry_size = s->tables->ordo_entry_size, top = ordo_height(s), at = top;
    while (at && !ordo_is_older(s, at - entry_size, s->counter.offset)) at -= entry_size;
    for (; at < top; at += entry_size) {
        const ordo_head *head = ordo_head_at(s, at);
        if (!ordo_has_text(head)) continue;
        if (s->tables->ordo_border_offset) ordo_place_border(s, ordo_border_at(s, at));
        *ordo_place_at(s, at) = ordo_advance_counter(s, &s->counter, head->ordo_begin);
    }
    ordo_advance_counter(s, &s->counter, s->m.ordo_last_end);
    s->end_position = ordo_counted(&s->counter, false); /* the next byte may not have come */
}

ordo_position ordo_position_of_end(ordo_session *s) {
    if (s->tables->ordo_has_places && s->counter.offset < s->m.ordo_last_end) ordo_place_entries(s);
    return s->end_position;
}

ordo_position ordo_count_to(ordo_session *s, ordo_offset target) {
    ordo_position_of_end(s);
    return ordo_advance_counter(s, &s->counter, target);
}

ordo_position ordo_position_of_parts(ordo_session *s) {
    ordo_position end = ordo_position_of_end(s);
    size_t first = ordo_first_with_text(s, ordo_parts_height(s));
    return first < ordo_height(s) ? *ordo_place_at(s, first) : end;
}
