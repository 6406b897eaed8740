/* The buffer of a stream, and the readers that fill it. */
#include "input.h"

#include <string.h>

/* Kept before the coming token: an excerpt, a byte that shows whether it is cut, and a CR. */
enum { ORDO_KEPT_BEFORE = ORDO_EXCERPT_SIDE + 2 };

static const struct ordo_source_kind ordo_pulled = {ORDO_STREAM_FUNCTIONS};

ordo_input ordo_reader(ptrdiff_t (*read)(void *user, char *buffer, size_t capacity), void *user) {
    static const ordo_maker maker = ORDO_MAKER_OF(&ordo_pulled);
    return ordo_stream_input(&maker, read, user);
}

ordo_status ordo_take_raw(ordo_session *s, char *buffer, size_t capacity, size_t *count) {
    ordo_stream *stream = &s->stream;
    *count = 0;
    if (stream->is_drained) return ORDO_OK;
    if (ordo_kind_of(s)->adopt) {
        *count = stream->pushed_length < capacity ? stream->pushed_length : capacity;
        stream->is_drained = stream->is_finishing;
        if (!*count) return ORDO_OK;
        memcpy(buffer, stream->pushed, *count);
        stream->pushed += *count;
        stream->pushed_length -= *count;
        return ORDO_OK;
    }
    if (stream->has_failed) return ORDO_READ_ERROR;
    ptrdiff_t got =
        s->input.ordo_source.ordo_pull(s->input.ordo_source.ordo_user, buffer, capacity);
    stream->has_failed = got < 0 || (size_t)got > capacity;
    if (stream->has_failed) return ORDO_READ_ERROR;
    stream->is_drained = !got;
    *count = (size_t)got;
    return ORDO_OK;
}

/* Lets go of the text that has been parsed. At least half of the buffer is then free, so each byte
 * is moved a bounded number of times. */
static bool ordo_slide(ordo_session *s) {
    ordo_machine *m = &s->m;
    ordo_block *buffer = &s->stream.buffer;
    ordo_forget_idle_bookmark(s);
    s->stream.is_stuck = s->stream.is_stuck || !ordo_keep_tokens(s);
    if (s->stream.is_stuck) return false;
    ordo_count_to(s, ordo_first_needed(s));
    ordo_offset needed = s->held_from < ordo_first_needed(s) ? s->held_from : ordo_first_needed(s);
    ORDO_ASSERT(needed >= m->ordo_text_offset);
    size_t gone = (size_t)(needed - m->ordo_text_offset);
    gone -= gone < ORDO_KEPT_BEFORE ? gone : ORDO_KEPT_BEFORE;
    size_t kept = (size_t)(m->ordo_end - m->ordo_text) - gone, at_hand = ordo_at_hand(s);
    if (gone) memmove(buffer->memory, m->ordo_text + gone, kept);

    size_t size = kept > s->input.buffer_size / 2 ? 2 * kept : s->input.buffer_size;
    if (size != buffer->size && size > kept) {
        char *memory = ordo_resize(&s->input.allocator, buffer->memory, buffer->size, size);
        if (memory) *buffer = (ordo_block){memory, size};
    }
    if (!buffer->memory) return false;
    m->ordo_text = buffer->memory;
    m->ordo_text_offset += gone;
    m->ordo_end = buffer->memory + kept;
    m->ordo_next = m->ordo_end - at_hand;
    return buffer->size == size && size > kept;
}

/* Past `max_token` bytes at hand, it adds only those that are needed, so the fast path can run. */
ordo_status ordo_fill_stream(ordo_session *s) {
    ordo_machine *m = &s->m;
    ordo_stream *stream = &s->stream;
    size_t at_hand = ordo_at_hand(s), limit = s->input.max_token;
    if (!stream->buffer.memory && ordo_look_for_checker(s)) return ORDO_NO_MEMORY;
    /* The last sixteenth is not worth a read of its own. */
    size_t enough = stream->buffer.size - stream->buffer.size / 16;
    if ((size_t)(m->ordo_end - m->ordo_text) >= enough && !ordo_slide(s)) return ORDO_NO_MEMORY;

    size_t used = (size_t)(m->ordo_end - m->ordo_text), room = stream->buffer.size - used, count;
    size_t wanted = at_hand < limit ? limit - at_hand : 1;
    if (room > wanted) room = wanted;
    ORDO_ASSERT(room > 0); /* or a count of 0 would not mean the end */
    char *to = stream->buffer.memory + used;
    ordo_status status = stream->converter ? ordo_take_converted(s, to, room, &count)
                                           : ordo_take_raw(s, to, room, &count);
    m->ordo_end += count;
    m->ordo_at_end = !count && stream->is_drained;
    return status;
}

void ordo_close_stream(ordo_session *s) {
    ordo_free_kept(s);
    ordo_close_converter(s);
    ordo_free(s, s->stream.buffer.memory, s->stream.buffer.size);
}
