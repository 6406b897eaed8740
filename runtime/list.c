/* The slow half of adding to a list: growing the stack of elements, and keeping streamed text. */
#include <string.h>

#include "engine.h"

enum { ORDO_FIRST_ELEMENT_BYTES = 256 };

bool ordo_store_element(ordo_machine *m, size_t at, const void *element, size_t size,
                        bool is_token) {
    ordo_session *s = ordo_session_of(m);
    size_t end = at + size;
    if (end >= m->ordo_elements_size) {
        size_t wanted = end + end / 2 + ORDO_FIRST_ELEMENT_BYTES;
        char *grown =
            ordo_grow_block(s, &s->elements, m->ordo_elements, m->ordo_elements_used, wanted);
        if (!grown) return false;
        m->ordo_elements = grown;
        m->ordo_elements_size = wanted;
    }
    memcpy(m->ordo_elements + at, element, size);
    if (!is_token || !ordo_kind_of(s)) return true;
    size_t from = (size_t)((const char *)element - m->ordo_stack) - s->tables->ordo_value_offset;
    return ordo_keep_element(s, at, from);
}
