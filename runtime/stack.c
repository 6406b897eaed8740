/* The parse stack: pushing, reducing and dropping. It owns every value on it. */
#include <string.h>

#include "engine.h"

/* Most inputs never need more, and a fixed buffer need not be large. */
enum { ORDO_FIRST_STACK_BYTES = 896 };

ordo_step ordo_grow_stack(ordo_session *s) {
    ordo_machine *m = &s->m;
    size_t entry_size = s->tables->ordo_entry_size, limit = s->input.max_depth;
    size_t used = m->ordo_stack ? ordo_height(s) : 0, depth = used / entry_size;
    if (depth >= limit)
        return ordo_give_up(s, ORDO_LIMIT, "nested too deeply: more than %lu entries (max_depth)",
                            limit);
    size_t wanted = depth ? 2 * depth : ORDO_FIRST_STACK_BYTES / entry_size + 1;
    size_t size = (wanted < limit ? wanted : limit) * entry_size;
    char *stack = ordo_grow_block(s, &s->stack, m->ordo_stack, used, size);
    if (!stack) return ordo_fail_for(s, ORDO_NO_MEMORY);
    m->ordo_stack = stack;
    m->ordo_top = stack + used;
    m->ordo_room = stack + size;
    return ORDO_GO;
}

static inline ordo_step ordo_push_head(ordo_session *s, uint32_t state, ordo_offset begin) {
    ordo_head *head = ordo_head_at(s, ordo_height(s));
    head->ordo_begin = begin;
    head->ordo_beneath = s->m.ordo_now;
    s->m.ordo_top += s->tables->ordo_entry_size;
    s->m.ordo_now = state;
    return ORDO_GO;
}

/* What few pushes need is kept apart, so that the others save no registers. */
ORDO_APART ordo_step ordo_push_with_care(ordo_session *s, uint32_t state, ordo_offset begin) {
    if (ordo_make_room(s)) return ORDO_STOP;
    size_t at = ordo_height(s);
    ordo_forget_shortcuts(s, at);
    if (s->tables->ordo_border_offset) ordo_border_at(s, at)->ordo_end = s->m.ordo_last_end;
    return ordo_push_head(s, state, begin);
}

ordo_step ordo_push_entry(ordo_session *s, uint32_t state, ordo_offset begin) {
    ORDO_ASSERT(state < s->tables->ordo_state_count);
    if (s->m.ordo_top >= s->m.ordo_room || s->shortcuts || s->tables->ordo_border_offset)
        return ordo_push_with_care(s, state, begin);
    return ordo_push_head(s, state, begin);
}

size_t ordo_first_with_text(const ordo_session *s, size_t from) {
    size_t top = ordo_height(s);
    if (s->tables->ordo_lacks_offsets) return top;
    while (from < top && !ordo_has_text(ordo_head_at(s, from))) from += s->tables->ordo_entry_size;
    return from;
}

/* An entry without text takes over all that says where the first one with text above it begins. */
static void ordo_move_beginning(const ordo_session *s, size_t at) {
    size_t first = ordo_first_with_text(s, at);
    if (first == ordo_height(s)) return;
    ordo_head *to = ordo_head_at(s, at), *from = ordo_head_at(s, first);
    to->ordo_begin = from->ordo_begin;
    memcpy(to + 1, from + 1, s->tables->ordo_value_offset - sizeof *to);
}

/* Turns the parts into one entry, whose value is already in place. */
ORDO_INLINE void ordo_join_parts(ordo_session *s, const ordo_reduction *reduction) {
    ordo_machine *m = &s->m;
    size_t at = ordo_parts_height(s);
    ordo_head *head = ordo_head_at(s, at);
    if (!reduction->ordo_length) {
        ordo_preserve(m, s->tables->ordo_entry_size);
        ordo_forget_shortcuts(s, at);
        head->ordo_begin = ordo_here(s) | ORDO_NO_TEXT;
        head->ordo_beneath = m->ordo_now;
    } else if (!s->tables->ordo_lacks_offsets && !ordo_has_text(head)) {
        ordo_move_beginning(s, at);
    }
    m->ordo_top = m->ordo_parts + s->tables->ordo_entry_size;
    m->ordo_now = ordo_goto_of(s->tables, head->ordo_beneath, reduction);
}

ordo_step ordo_reduce(ordo_session *s, uint32_t number) {
    ordo_machine *m = &s->m;
    const ordo_reduction *reduction = &s->tables->ordo_reductions[number];
    const struct ordo_instance_extension *instances = s->tables->ordo_instance_extension;
    if (ordo_begin_reduction(s, number)) return ORDO_STOP;
    if (instances && instances->before_action(s)) return ORDO_STOP;
    if (reduction->ordo_reduce) {
        s->is_reducing = true;
        if (s->call_reducer)
            s->call_reducer(s, reduction);
        else
            reduction->ordo_reduce(m, m->ordo_parts);
        s->is_reducing = false;
    }
    if (m->ordo_failed) return ordo_end_failed(s, true);
    ordo_join_parts(s, reduction);
    if (reduction->ordo_flags & ORDO_ENDS_RECOVERY) s->quiet_tokens = 0;
    if (reduction->ordo_flags & ORDO_RUNS_ACTION) ordo_rewind_to_bookmark(s);
    return instances ? instances->after_action(s) : ORDO_GO;
}

ordo_step ordo_end_failed(ordo_session *s, bool owns_parts) {
    ORDO_ASSERT(s->m.ordo_failed && s->m.ordo_parts <= s->m.ordo_top);
    if (s->status != ORDO_ACTION_FAILED) {
        /* Unlike a list that could not grow, an action that could not keep a text has a result. */
        if (s->could_not_keep) ordo_join_parts(s, &s->tables->ordo_reductions[s->m.ordo_reducing]);
        return ordo_fail_for(s, ORDO_NO_MEMORY);
    }
    size_t at = ordo_parts_height(s);
    ordo_offset begin = ordo_begin_from(s, at, s->m.ordo_last_end);
    ordo_position position = ordo_position_of_parts(s);
    if (owns_parts && at != ordo_height(s)) {
        s->m.ordo_now = ordo_head_at(s, at)->ordo_beneath;
        s->m.ordo_top = s->m.ordo_parts;
    }
    if (s->could_not_keep) return ordo_fail_for(s, ORDO_NO_MEMORY);
    ordo_report(s, ORDO_ACTION_FAILED, begin, position);
    return ORDO_STOP;
}

/* A value stops being the parser's before its ON_DROP is called, as that may not return. */
void ordo_drop_entry(ordo_session *s) {
    ordo_machine *m = &s->m;
    const ordo_type *type = ordo_type_in(s, m->ordo_now);
    size_t at = ordo_height(s) - s->tables->ordo_entry_size;
    if (type->ordo_is_list) {
        ordo_list *list = ordo_value_at(s, at);
        ORDO_ASSERT(list->ordo_start <= m->ordo_elements_used);
        m->ordo_elements_used = list->ordo_start;
        while (type->ordo_drop && list->ordo_count) {
            size_t last = list->ordo_start + --list->ordo_count * type->ordo_element_size;
            type->ordo_drop(m->ordo_context, m->ordo_elements + last);
        }
    }
    m->ordo_top -= s->tables->ordo_entry_size;
    if (type->ordo_drop && !type->ordo_is_list) {
        s->is_dropping = true;
        type->ordo_drop(m->ordo_context, ordo_value_at(s, at));
        s->is_dropping = false;
    }
    m->ordo_now = ordo_head_at(s, at)->ordo_beneath;
    if (s->tables->ordo_instance_extension) s->tables->ordo_instance_extension->release(s);
}
