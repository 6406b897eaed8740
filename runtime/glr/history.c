/* What the user's filters see. A reading includes what the engine had reduced before the readings
 * parted, so a grammar with such filters keeps the tree of each entry, and all the text. */
#include "glr.h"

/* A position is counted on from a counter that is at most this many bytes before it. */
enum { ORDO_COUNTER_DISTANCE = 128 };

bool ordo_count_history(ordo_glr *glr) {
    ordo_history *history = &glr->history;
    if (!history->counters.count) return true;
    for (ordo_counter counter = ORDO_LAST(history->counters);
         counter.offset + ORDO_COUNTER_DISTANCE <= ordo_here(glr->s);) {
        ordo_advance_counter(glr->s, &counter, counter.offset + ORDO_COUNTER_DISTANCE);
        if (!ORDO_APPEND(glr->s, history->counters, counter)) return false;
    }
    return true;
}

/* NULL after a failure. Counting begins past a byte-order mark. */
static ordo_glr *ordo_require_history(ordo_session *s) {
    ordo_glr *glr = ordo_require_glr(s);
    if (!glr || glr->history.counters.count || s->origin == ORDO_NOWHERE) return glr;
    s->held_from = s->counter.offset;
    return ORDO_APPEND(s, glr->history.counters, s->counter) ? glr : NULL;
}

static ordo_step ordo_record_move(ordo_session *s, ordo_move move) {
    bool shifts = ORDO_MOVE_KIND(move) == ORDO_MOVE_SHIFT;
    if (!shifts && ORDO_MOVE_KIND(move) != ORDO_MOVE_REDUCE) return ORDO_GO;
    ordo_glr *glr = ordo_require_history(s);
    if (!glr) return ORDO_STOP;
    ordo_pool *pool = &glr->history.pool;
    ordo_trees *entries = &glr->history.entries;
    size_t depth = ordo_height(s) / s->tables->ordo_entry_size;
    /* The entry beneath a LAYOUT symbol has no tree. */
    while (entries->count <= depth)
        if (!ORDO_APPEND(s, *entries, NULL)) return ORDO_STOP;
    if (!shifts) depth -= s->tables->ordo_reductions[ORDO_MOVE_TARGET(move)].ordo_length;
    ordo_tree *tree = shifts ? ordo_token_tree(s, pool, s->m.ordo_in_hand, s->m.ordo_in_hand_length,
                                               s->m.ordo_last_end)
                             : ordo_reduction_tree(s, pool, ORDO_MOVE_TARGET(move),
                                                   entries->items + depth, s->m.ordo_last_end);
    if (!tree) return ORDO_STOP;
    tree->is_committed = true;
    tree->height = 0;
    entries->items[depth] = tree;
    return ORDO_GO;
}

static ordo_step ordo_choose_with_history(ordo_session *s, ordo_move *move) {
    return ordo_require_history(s) ? ordo_answer_choice(s, move) : ORDO_STOP;
}

const struct ordo_choice_extension ordo_filtered_glr_choices = {.choose = ordo_choose_with_history,
                                                                .close = ordo_close_glr,
                                                                .observe = ordo_record_move,
                                                                .finish_trial =
                                                                    ordo_finish_glr_trial};

ordo_position ordo_tree_position(const ordo_tree *tree) {
    if (ordo_is_foreign(tree->s)) return ordo_calls_of(tree->s)->tree_position(tree);
    const ordo_session *s = tree->s;
    ordo_offset start = ordo_tree_start(tree);
    if (start < s->held_from) return (ordo_position){1, 1}; /* it is empty, and before any token */
    size_t number = (size_t)((start - s->held_from) / ORDO_COUNTER_DISTANCE);
    ORDO_ASSERT(number < ordo_glr_of(s)->history.counters.count);
    ordo_counter counter = ordo_glr_of(s)->history.counters.items[number];
    ordo_advance_counter(s, &counter, start);
    return ordo_counted(&counter, tree->begin != ORDO_NOWHERE && *ordo_text_at(s, start) == '\n');
}
