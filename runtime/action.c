/* What an action may ask of the parser. */
#include <stdarg.h>
#include <string.h>

#include "engine.h"

ordo_position ordo_begin_position(ordo_action *action) {
    if (ordo_is_foreign(action)) return ordo_calls_of(action)->begin_position(action);
    return ordo_position_of_parts(ordo_session_of(action));
}

ordo_position ordo_end_position(ordo_action *action) {
    if (ordo_is_foreign(action)) return ordo_calls_of(action)->end_position(action);
    return ordo_position_of_end(ordo_session_of(action));
}

static ordo_token ordo_keep_elsewhere(ordo_action *action, ordo_token text) {
    const struct ordo_calls *calls = ordo_calls_of(action);
    if (calls->token_keep) return calls->token_keep(action, text);
    if (calls->fail) calls->fail(action, "this parser is too old for ordo_token_keep");
    return (ordo_token){"", 0};
}

ordo_token ordo_token_keep(ordo_action *action, ordo_token text) {
    if (ordo_is_foreign(action)) return ordo_keep_elsewhere(action, text);
    ordo_session *s = ordo_session_of(action);
    if (!ordo_kind_of(s) && ordo_is_in_buffer(s, text)) return text;
    if (!text.length) return (ordo_token){text.text ? "" : NULL, 0};
    char *copy = ordo_allocate_lasting(s, text.length);
    if (copy) return (ordo_token){memcpy(copy, text.text, text.length), text.length};
    s->m.ordo_failed = s->could_not_keep = true;
    return (ordo_token){"", 0};
}

void ordo_fail(ordo_action *action, const char *format, ...) {
    ordo_session *s = ordo_session_of(action);
    char raw[sizeof s->draft.message] = "";
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);
    size_t kept = length < 0 ? 0 : (size_t)length < sizeof raw ? (size_t)length : sizeof raw - 1;

    if (ordo_is_foreign(action)) {
        ordo_calls_of(action)->fail(action, "%s", raw);
        return;
    }
    if (s->status == ORDO_ACTION_FAILED) return;
    s->m.ordo_failed = true;
    s->status = ORDO_ACTION_FAILED;
    ordo_message message = {.text = s->draft.message};
    ordo_say(&message, ""); /* terminates it, should `raw` be empty */
    ordo_say_shown(&message, raw, kept, false);
}
