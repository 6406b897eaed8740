/* Getting the next token: the byte-order mark, layout, and asking the input for more. */
#include "engine.h"

ordo_status ordo_peek(ordo_session *s, ptrdiff_t ahead, ordo_character *character) {
    for (;;) {
        size_t had = ordo_at_hand(s);
        const char *text = s->m.ordo_next + ahead;
        ORDO_ASSERT(s->m.ordo_text <= text && text <= s->m.ordo_end);
        *character =
            ordo_decode(text, (size_t)(s->m.ordo_end - text), s->tables->ordo_matches_bytes);
        if (character->code != ORDO_UNFINISHED) return ORDO_OK;
        ordo_status status = ordo_fetch(s);
        if (ordo_at_hand(s) > had) continue;
        if (status || s->m.ordo_at_end) character->code = ORDO_INVALID;
        return status;
    }
}

/* The matcher sees `max_token` bytes, and one more only if those do not decide. So whether a lexeme
 * is too long does not depend on how many bytes happen to be at hand. */
static ordo_status ordo_scan_at_limit(ordo_session *s, uint32_t context, ordo_lexeme *lexeme) {
    size_t limit = s->input.max_token;
    for (size_t shown = limit; shown - limit <= 1; shown++) {
        *lexeme = ordo_scan(&s->matcher, context, s->m.ordo_next, shown, ordo_here(s), false);
        if (lexeme->ordo_kind == ORDO_SCAN_NO_MEMORY) return ORDO_NO_MEMORY;
        if (lexeme->ordo_kind != ORDO_SCAN_MORE)
            return lexeme->ordo_length > limit ? ORDO_LIMIT : ORDO_OK;
    }
    return ORDO_LIMIT;
}

ordo_status ordo_scan_here(ordo_session *s, uint32_t context, ordo_lexeme *lexeme) {
    ordo_machine *m = &s->m;
    for (;;) {
        size_t had = ordo_at_hand(s);
        if (had > s->input.max_token) return ordo_scan_at_limit(s, context, lexeme);
        *lexeme = ordo_scan(&s->matcher, context, m->ordo_next, had, ordo_here(s), m->ordo_at_end);
        ORDO_ASSERT(lexeme->ordo_length <= had);
        if (lexeme->ordo_kind == ORDO_SCAN_NO_MEMORY) return ORDO_NO_MEMORY;
        if (lexeme->ordo_kind != ORDO_SCAN_MORE) return ORDO_OK;
        ORDO_ASSERT(!m->ordo_at_end);
        ordo_status status = ordo_fetch(s);
        if (status || (ordo_at_hand(s) == had && !m->ordo_at_end)) return status;
    }
}

/* The mark of UTF-16 is converted too, so the next call finds that of UTF-8. */
ordo_step ordo_pass_bom(ordo_session *s) {
    ordo_machine *m = &s->m;
    size_t had = ordo_at_hand(s);
    ordo_bom mark = ordo_find_bom(m->ordo_next, had);
    if (mark == ORDO_UNFINISHED_BOM && !m->ordo_at_end) {
        if (ordo_require(s, ordo_fetch(s))) return ORDO_STOP;
        return ordo_at_hand(s) > had || m->ordo_at_end ? ORDO_GO : ORDO_WAIT;
    }
    if (mark == ORDO_UTF16_BOM) {
        if (ordo_kind_of(s)) return ordo_require(s, ordo_kind_of(s)->convert_utf16(s));
        return ordo_give_up(s, ORDO_SYNTAX_ERROR,
                            "the text is UTF-16: convert it to UTF-8, or stream it", 0);
    }
    if (mark == ORDO_UTF8_BOM) m->ordo_next += ORDO_UTF8_BOM_LENGTH;
    s->origin = s->counter.offset = m->ordo_last_end = ordo_here(s);
    return ORDO_GO;
}

void ordo_note_reach(ordo_session *s, ordo_lexeme lexeme) {
    size_t reach = s->matcher.ordo_reach;
    bool has_failed = lexeme.ordo_kind == ORDO_SCAN_NO_MATCH || reach > lexeme.ordo_length;
    if (has_failed && ordo_here(s) + reach > s->reach) s->reach = ordo_here(s) + reach;
}

/* One token or piece of layout. A token that cannot continue gives way to its rival. */
static ordo_step ordo_read_lexeme(ordo_session *s, ordo_lexeme *lexeme) {
    uint32_t context = ordo_context_here(s, s->context);
    ordo_offset here = ordo_here(s);
    if (here - ordo_first_needed(s) > ORDO_LEAST_REWIND) ordo_bound_bookmark(s);

    if (ordo_require(s, ordo_scan_here(s, context, lexeme))) return ORDO_STOP;
    if (lexeme->ordo_kind == ORDO_SCAN_MORE) return ORDO_WAIT;
    if (s->matcher.ordo_asked && s->m.ordo_reread.ordo_from == ORDO_NOWHERE)
        s->m.ordo_reread = (ordo_bookmark){here, s->m.ordo_after_layout};
    ordo_note_reach(s, *lexeme);

    if (lexeme->ordo_kind != ORDO_SCAN_TOKEN ||
        s->matcher.ordo_rival.ordo_kind == ORDO_SCAN_NO_MATCH)
        return ORDO_GO;
    if (ordo_prepare_trials(s)) return ORDO_STOP;
    if (ordo_try(s, ordo_trial_from_top(s), lexeme->ordo_token) == ORDO_MOVE_ERROR)
        *lexeme = s->matcher.ordo_rival;
    return ordo_has_given_up(s) ? ORDO_STOP : ORDO_GO;
}

/* For the token at `ordo_next`: see machine.h. */
static void ordo_take_checkpoint(ordo_session *s) {
    ordo_machine *m = &s->m;
    if (m->ordo_is_checked && ordo_here(s) <= m->ordo_checked_at) return;
    m->ordo_checked_top = m->ordo_intact = ordo_height(s);
    m->ordo_checked_at = ordo_here(s);
    m->ordo_checked_state = m->ordo_now;
    m->ordo_is_checked = true;
}

ordo_step ordo_read(ordo_session *s, uint32_t context) {
    ordo_machine *m = &s->m;
    ORDO_ASSERT(m->ordo_in_hand == ORDO_NO_TOKEN);
    if (m->ordo_is_checked && s->cannot_reread) return ordo_refuse_reread(s);
    if (context != ORDO_SAME_CONTEXT) s->context = context;

    ordo_lexeme lexeme;
    ordo_scan_note quiet_run;
    for (quiet_run.at = 0;;) {
        ordo_step step = ordo_read_lexeme(s, &lexeme);
        if (step) return step;
        bool is_layout = lexeme.ordo_kind == ORDO_SCAN_SKIP;
        if (quiet_run.at && (!is_layout || s->matcher.ordo_asked) &&
            ordo_end_quiet_run(s, &quiet_run))
            return ORDO_STOP;
        if (!is_layout) break;
        m->ordo_next += lexeme.ordo_length;
        m->ordo_after_layout = true;
        if (s->matcher.ordo_asked && ordo_has_read_far(&s->matcher, ordo_here(s)))
            quiet_run = ordo_begin_quiet_run(s);
    }
    if (lexeme.ordo_kind == ORDO_SCAN_OPENER) return s->tables->ordo_layout_extension->enter(s);
    ordo_take_checkpoint(s);
    bool matched = lexeme.ordo_kind == ORDO_SCAN_TOKEN;
    m->ordo_in_hand = matched ? lexeme.ordo_token : s->tables->ordo_token_count;
    m->ordo_in_hand_length = matched ? lexeme.ordo_length : 0;
    return ORDO_GO;
}
