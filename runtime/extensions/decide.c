/* Choices that DECIDE functions make: the first reduction whose function agrees, or else the last
 * option. */
#include "../engine.h"

static ordo_step ordo_ask_predicates(ordo_session *s, ordo_move *move) {
    ordo_machine *m = &s->m;
    const struct ordo_instance_extension *instances = s->tables->ordo_instance_extension;
    const ordo_option *option = &s->tables->ordo_options[ORDO_MOVE_TARGET(*move)];
    for (; !option->ordo_is_last; option++) {
        ORDO_ASSERT(ORDO_MOVE_KIND(option->ordo_choice) == ORDO_MOVE_REDUCE);
        if (ordo_begin_reduction(s, ORDO_MOVE_TARGET(option->ordo_choice))) return ORDO_STOP;
        if (instances && instances->before_decision(s)) return ORDO_STOP;
        ordo_token next = {m->ordo_next, m->ordo_in_hand_length};
        bool reduces = option->ordo_decide(m, m->ordo_parts, next);
        if (m->ordo_failed) return ordo_end_failed(s, false);
        if (reduces) break;
    }
    *move = option->ordo_choice;
    if (instances && *move == ORDO_MOVE_ERROR) instances->release(s);
    return ORDO_GO;
}

const struct ordo_choice_extension ordo_predicates = {.choose = ordo_ask_predicates};
