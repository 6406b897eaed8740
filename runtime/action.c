/* What an action may ask of the parser. */
#include <stdarg.h>

#include "engine.h"

ordo_position ordo_begin_position(ordo_action *action) {
    if (ordo_is_foreign(action)) return ordo_calls_of(action)->begin_position(action);
    return ordo_position_of_parts(ordo_session_of(action));
}

ordo_position ordo_end_position(ordo_action *action) {
    if (ordo_is_foreign(action)) return ordo_calls_of(action)->end_position(action);
    return ordo_position_of_end(ordo_session_of(action));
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
    if (s->m.ordo_failed) return;
    s->m.ordo_failed = true;
    s->status = ORDO_ACTION_FAILED;
    ordo_message message = {.text = s->draft.message};
    ordo_say(&message, ""); /* terminates it, should `raw` be empty */
    ordo_say_shown(&message, raw, kept, false);
}
