/* The fast path of the tables back end: one loop over the engine's own tables.
 *
 * The generated file includes this after `ordo_grammar` and
 *     bool ordo_find_lexeme(ordo_registers *, uint32_t context)
 * which is true if it has set `ordo_ahead`. */
#ifndef ORDO_INTERNAL_FAST_LOOP_H
#define ORDO_INTERNAL_FAST_LOOP_H

/* Passes layout. False if the engine has to read the token. */
ORDO_INLINE bool ordo_read_token(ordo_registers *ordo_r, uint32_t ordo_context) {
    for (;; ordo_pass_layout(ordo_r)) {
        if (ORDO_HAS_ADJACENT && ordo_r->ordo_m->ordo_after_layout &&
            ordo_context != ORDO_SAME_CONTEXT)
            ordo_context = ordo_lexer.ordo_contexts[ordo_context].ordo_after_layout;
        if (!ordo_find_lexeme(ordo_r, ordo_context)) return false;
        if (ordo_r->ordo_ahead.ordo_kind != ORDO_SKIPPED)
            return ordo_r->ordo_ahead.ordo_kind != ORDO_UNDECIDED;
    }
}

/* Each of these steps is false if the engine has to go on, from `ordo_now`. */

ORDO_INLINE bool ordo_step_reduce(ordo_registers *ordo_r, uint32_t *ordo_now, ordo_move ordo_step) {
    if (ORDO_UNLIKELY(ORDO_MOVE_KIND(ordo_step) != ORDO_MOVE_REDUCE)) return false;
    const ordo_reduction *ordo_made = &ordo_grammar.ordo_reductions[ORDO_MOVE_TARGET(ordo_step)];
    size_t ordo_length = ordo_made->ordo_length;
    ordo_entry *ordo_parts = ordo_r->ordo_top - ordo_length;
    if (ORDO_UNLIKELY(!ordo_length) && ordo_is_full(ordo_r, 2)) return false;
    if (ordo_made->ordo_reduce) {
        if (ORDO_CAN_FAIL) ordo_publish_parts(ordo_r, ordo_length);
        if (ORDO_SHARES_REDUCERS) ordo_r->ordo_m->ordo_reducing = ORDO_MOVE_TARGET(ordo_step);
        if (ORDO_HAS_DROPS && (ORDO_HAS_LEFTOVERS || ORDO_UNLIKELY(!ordo_length)))
            ordo_publish_stack(ordo_r, *ordo_now);
        if (ORDO_HAS_DROPS && ordo_length) ordo_hand_over(ordo_r, ordo_length);
        ordo_made->ordo_reduce(ordo_r->ordo_m, ordo_parts);
        if (ORDO_CAN_FAIL && ORDO_UNLIKELY(ordo_r->ordo_m->ordo_failed)) return false;
    }
    if (ORDO_UNLIKELY(!ordo_length))
        ordo_push_empty(ordo_r, *ordo_now);
    else if (ORDO_HAS_OFFSETS)
        ordo_find_beginning(ordo_r, ordo_length);
    if (ordo_r->ordo_is_checked && (ordo_made->ordo_flags & ORDO_RUNS_ACTION))
        ordo_unread_token(ordo_r);
    ordo_r->ordo_top = ordo_parts + 1;
    *ordo_now = ordo_goto_of(&ordo_grammar, ordo_parts->ordo_h.ordo_beneath, ordo_made);
    return true;
}

/* Makes the reductions that need no token. */
ORDO_INLINE bool ordo_step_without_token(ordo_registers *ordo_r, uint32_t *ordo_now) {
    while (ordo_grammar.ordo_states[*ordo_now].ordo_context == ORDO_NO_CONTEXT)
        if (!ordo_step_reduce(ordo_r, ordo_now, ordo_grammar.ordo_states[*ordo_now].ordo_default))
            return false;
    return true;
}

/* Reads a token and goes on until the next is needed, or until this one has to be read again. */
ORDO_INLINE bool ordo_step_with_token(ordo_registers *ordo_r, uint32_t *ordo_now) {
    if (ORDO_HAS_DROPS && ORDO_CAN_REREAD) ordo_publish_stack(ordo_r, *ordo_now);
    if (ordo_is_full(ordo_r, 1) ||
        !ordo_read_token(ordo_r, ordo_grammar.ordo_states[*ordo_now].ordo_context))
        return false;
    ordo_move ordo_step = ordo_move_of(&ordo_grammar, *ordo_now, ORDO_AHEAD);
    if (ORDO_MOVE_KIND(ordo_step) != ORDO_MOVE_SHIFT) {
        ordo_note_checkpoint(ordo_r, *ordo_now);
        do {
            if (!ordo_step_reduce(ordo_r, ordo_now, ordo_step)) return false;
            if (ORDO_CAN_REREAD && ORDO_AHEAD == ORDO_NO_TOKEN) return true;
            ordo_step = ordo_move_of(&ordo_grammar, *ordo_now, ORDO_AHEAD);
        } while (ORDO_MOVE_KIND(ordo_step) != ORDO_MOVE_SHIFT);
    }
    ordo_write_head(ordo_r, *ordo_now);
    ordo_write_token(ordo_r, ordo_r->ordo_top);
    ordo_finish_shift(ordo_r);
    *ordo_now = ORDO_MOVE_TARGET(ordo_step);
    return true;
}

static void ordo_fast_path(ordo_machine *ordo_m) {
    ordo_registers ordo_own;
    ordo_padded_end ordo_copy;
    uint32_t ordo_now = ordo_m->ordo_now;
    if (!ordo_take_over(&ordo_own, ordo_m, ordo_copy)) return;
    ordo_assume_no_token(&ordo_own);
    while (ordo_step_with_token(&ordo_own, &ordo_now) &&
           ordo_step_without_token(&ordo_own, &ordo_now))
        continue;
    ordo_hand_back(ordo_own, ordo_now);
}

#endif
