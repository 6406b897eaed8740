/* Reading the coming token again after an action, which may have changed the mind of a scanner or a
 * guard. The bookmark (machine.h) says from where.
 *
 * Many actions may run before one token, as at the end of a right-recursive list. So that each does
 * not cost the length of the layout, the matcher's notes (scan/memo.h) also say where a run of
 * layout ends in which nothing is asked. If only an ADJACENT token is scanned, then `x    ;` is
 * read again by asking the scanner after the `x`, and going straight on to the `;`. */
#include "engine.h"

/* In the state of a note on layout, with the context. No state of the lexer has this bit. */
#define ORDO_LAYOUT_NOTE 0x80000000u

static size_t ordo_longest_rewind(const ordo_session *s) {
    return s->input.max_token > ORDO_LEAST_REWIND ? s->input.max_token : ORDO_LEAST_REWIND;
}

void ordo_bound_bookmark(ordo_session *s) {
    if (ordo_here(s) - ordo_first_needed(s) <= ordo_longest_rewind(s)) return;
    s->m.ordo_reread.ordo_from = ordo_here(s);
    s->has_lost_layout = true;
}

void ordo_forget_idle_bookmark(ordo_session *s) {
    if (s->m.ordo_in_hand != ORDO_NO_TOKEN) return;
    if (ordo_here(s) - ordo_first_needed(s) <= ORDO_SCAN_STRIDE) return;
    for (uint32_t token = 0; token <= s->tables->ordo_token_count; token++) {
        ordo_move kind = ORDO_MOVE_KIND(ordo_move_of(s->tables, s->m.ordo_now, token));
        if (kind == ORDO_MOVE_REDUCE || kind == ORDO_MOVE_CHOICE) return;
    }
    ordo_forget_bookmark(s);
}

void ordo_rewind_to_bookmark(ordo_session *s) {
    if (s->m.ordo_reread.ordo_from == ORDO_NOWHERE) return;
    s->m.ordo_in_hand = ORDO_NO_TOKEN;
    s->cannot_reread = s->has_lost_layout;
    if (s->cannot_reread) return;
    s->m.ordo_next = ordo_text_at(s, s->m.ordo_reread.ordo_from);
    s->m.ordo_after_layout = s->m.ordo_reread.ordo_after_layout;
    ordo_forget_bookmark(s);
}

ordo_step ordo_refuse_reread(ordo_session *s) {
    return ordo_give_up(s, ORDO_LIMIT,
                        "more than %lu bytes of layout have to be read again (max_token)",
                        ordo_longest_rewind(s));
}

/* A run may begin inside a SKIP that comes in parts. Its `outcome` is then the lexer's state. */
ordo_scan_note ordo_begin_quiet_run(ordo_session *s) {
    const ordo_matcher *matcher = &s->matcher;
    ordo_scan_note run = {.at = ordo_here(s),
                          .state = ORDO_LAYOUT_NOTE | ordo_context_here(s, s->context),
                          .outcome = matcher->ordo_is_waiting ? matcher->ordo_run.ordo_start
                                                              : ORDO_SCAN_NONE};
    const ordo_scan_note *known = ordo_find_note(&matcher->ordo_memo, run.state, run.at);
    if (!known) return run;
    if (known->outcome == run.outcome) s->m.ordo_next = ordo_text_at(s, known->end);
    return (ordo_scan_note){0};
}

ordo_step ordo_end_quiet_run(ordo_session *s, ordo_scan_note *run) {
    run->end = ordo_here(s);
    bool is_worth_it = run->end - run->at > ORDO_SCAN_STRIDE && run->at > ordo_first_needed(s);
    bool has_failed = is_worth_it && !ordo_add_note(&s->matcher, run);
    run->at = 0;
    return has_failed ? ordo_fail_for(s, ORDO_NO_MEMORY) : ORDO_GO;
}
