/* Streamed input: the two ordo_source_kinds. A parser *pulls* bytes from a reader or a file, or its
 * caller *pushes* them. Either way they go into a buffer that slides over the input, and holds the
 * coming token and a little before it. */
#ifndef ORDO_RUNTIME_INPUT_INPUT_H
#define ORDO_RUNTIME_INPUT_INPUT_H

#include "../engine.h"

ORDO_API ordo_status ordo_fill_stream(ordo_session *s);
ORDO_API ordo_status ordo_convert_utf16(ordo_session *s);
ORDO_API void ordo_close_stream(ordo_session *s);

/* The members that both kinds have. */
#define ORDO_STREAM_FUNCTIONS                                                                      \
    .fill = ordo_fill_stream, .convert_utf16 = ordo_convert_utf16,                                 \
    .keep_tokens = ordo_keep_tokens, .close = ordo_close_stream

/* Takes up to `capacity` bytes from the source as it is. `*count` is 0 at the end, which sets
 * `is_drained`, and if none have been pushed. */
ORDO_API ordo_status ordo_take_raw(ordo_session *s, char *buffer, size_t capacity, size_t *count);
/* The same, converted from UTF-16. */
ORDO_API ordo_status ordo_take_converted(ordo_session *s, char *buffer, size_t capacity,
                                         size_t *count);
ORDO_API void ordo_close_converter(ordo_session *s);

/* Decides whether the parse `lends`. */
ORDO_API ordo_status ordo_look_for_checker(ordo_session *s);

#endif
