/* Recovery from a syntax error. It is yacc's, with RECOVER for the token `error` (Johnson, "Yacc:
 * Yet Another Compiler-Compiler", 1975), but what is complete is reduced first, so it is not lost.
 *
 * With `Setting: Name "=" Number ";" | RECOVER ";"`, the second `=` of `a = 1; b = = 2;` is wrong:
 * 1. The states' *completions* are made: reductions that need no more text. Here there are none.
 * 2. Entries are dropped until a trial can shift RECOVER: the `=`, then `b`.
 * 3. RECOVER is shifted, and lexemes are skipped until a trial can shift one: `=` and `2`.
 * The parser goes on at the `;`. A second error in one place forces a skip, so it cannot loop. */
#include "../engine.h"

/* As in yacc, an error within three tokens of another is taken to follow from it. The end of a
 * production that has something after its RECOVER cuts that short. */
enum { ORDO_QUIET_TOKENS = 3 };

/* The height of the nearest place for RECOVER, or SIZE_MAX. */
static size_t ordo_find_recovery(ordo_session *s) {
    for (ordo_trial trial = ordo_trial_from_top(s);; ordo_pop_trial(s, &trial)) {
        ordo_move move = ordo_try(s, trial, ORDO_RECOVER_TOKEN);
        if (move != ORDO_MOVE_ERROR && move != ORDO_MOVE_ACCEPT) return trial.height;
        if (!trial.height) return SIZE_MAX;
    }
}

/* Makes the reductions before RECOVER, and gives the shift. Any other move ends the parse. */
static ordo_step ordo_approach_recovery(ordo_session *s, ordo_move *move) {
    s->m.ordo_in_hand = ORDO_RECOVER_TOKEN;
    s->m.ordo_in_hand_length = 0;
    for (;;) {
        *move = ordo_move_of(s->tables, s->m.ordo_now, ORDO_RECOVER_TOKEN);
        if (ORDO_MOVE_KIND(*move) == ORDO_MOVE_CHOICE &&
            s->tables->ordo_choice_extension->choose(s, move))
            return ORDO_STOP;
        if (ORDO_MOVE_KIND(*move) == ORDO_MOVE_SHIFT) return ORDO_GO;
        if (ORDO_MOVE_KIND(*move) != ORDO_MOVE_REDUCE) return ordo_end_unrecovered(s);
        if (ordo_reduce(s, ORDO_MOVE_TARGET(*move))) return ORDO_STOP;
    }
}

/* Where the text lies that recovery drops. */
typedef struct {
    ordo_offset begin; /* ORDO_NOWHERE if there is none */
    ordo_place place;
    ordo_border before, end;
} ordo_dropped_text;

static ordo_dropped_text ordo_drop_down_to(ordo_session *s, size_t height) {
    ordo_border end = {s->m.ordo_last_end, ordo_position_of_end(s)};
    ordo_dropped_text text = {.begin = ORDO_NOWHERE, .before = end, .end = end};
    size_t first = ordo_first_with_text(s, height);
    if (first < ordo_height(s)) {
        text.begin = ordo_head_at(s, first)->ordo_begin;
        if (s->tables->ordo_has_places) text.place = *ordo_place_at(s, first);
        if (s->tables->ordo_border_offset) text.before = *ordo_border_at(s, first);
    }
    while (ordo_height(s) > height) {
        if (s->in_layout && s->m.ordo_now == s->tables->ordo_layout_start) s->in_layout = false;
        ordo_drop_entry(s);
    }
    return text;
}

static void ordo_end_text_at(ordo_session *s, ordo_border border) {
    s->m.ordo_last_end = border.ordo_end;
    s->end_position = border.ordo_at;
}

/* Replaces the entries from `height` up by RECOVER. Their text is in its span, and not in those of
 * the reductions before it. */
static ordo_step ordo_recover_at(ordo_session *s, size_t height) {
    ordo_dropped_text dropped = ordo_drop_down_to(s, height);
    ordo_move shift;
    ordo_end_text_at(s, dropped.before);
    if (ordo_enter_state(s) || ordo_approach_recovery(s, &shift)) return ORDO_STOP;
    /* The new entry begins before those reductions, which would hide them from keep.c. */
    if (ordo_kind_of(s) && !ordo_kind_of(s)->keep_tokens(s))
        return ordo_fail_for(s, ORDO_NO_MEMORY);
    size_t at = ordo_height(s);
    if (ordo_push_entry(s, ORDO_MOVE_TARGET(shift), dropped.begin)) return ORDO_STOP;
    if (s->tables->ordo_has_places) *ordo_place_at(s, at) = dropped.place;
    if (s->tables->ordo_border_offset) *ordo_border_at(s, at) = dropped.before;
    ordo_end_text_at(s, dropped.end);
    ordo_forget_token(s);
    s->is_skipping = true;
    s->quiet_tokens = ORDO_QUIET_TOKENS;
    return ordo_enter_state(s);
}

static ordo_step ordo_begin_recovery(ordo_session *s) {
    s->status = ORDO_RECOVERED;
    s->must_skip = s->last_error == ordo_here(s);
    s->last_error = ordo_here(s);
    ordo_forget_bookmark(s);
    if (ordo_prepare_trials(s)) return ORDO_STOP;
    const ordo_move *completions = s->tables->ordo_completions;
    while (completions[s->m.ordo_now] != ORDO_MOVE_ERROR)
        if (ordo_reduce(s, ORDO_MOVE_TARGET(completions[s->m.ordo_now]))) return ORDO_STOP;

    size_t height = ordo_find_recovery(s);
    return height == SIZE_MAX ? ordo_end_unrecovered(s) : ordo_recover_at(s, height);
}

/* Reduces until a state needs a token. It then gives a shift whose target is that state. */
static ordo_move ordo_seek_reader(const ordo_tables *tables, uint32_t state, uint32_t token) {
    (void)token;
    if (tables->ordo_states[state].ordo_context == ORDO_NO_CONTEXT)
        return tables->ordo_states[state].ordo_default;
    return ORDO_MOVE(ORDO_MOVE_SHIFT, state);
}

/* The context of the first state that will need a token. The reductions before it wait, so that
 * they see the skipped text in their spans. */
static uint32_t ordo_coming_context(ordo_session *s) {
    ordo_move reader = ordo_follow(s, ordo_trial_from_top(s), ordo_seek_reader, ORDO_RECOVER_TOKEN);
    if (ORDO_MOVE_KIND(reader) != ORDO_MOVE_SHIFT) return ORDO_NO_CONTEXT;
    return s->tables->ordo_states[ORDO_MOVE_TARGET(reader)].ordo_context;
}

/* Skips the longest lexeme of any context, or else a character. */
static ordo_step ordo_discard(ordo_session *s) {
    ordo_machine *m = &s->m;
    ordo_lexeme lexeme;
    ordo_character character;
    if (ordo_require(s, ordo_scan_here(s, s->tables->ordo_lexer->ordo_any_context, &lexeme)))
        return ORDO_STOP;
    if (lexeme.ordo_kind == ORDO_SCAN_MORE) return ORDO_WAIT;
    bool is_layout = lexeme.ordo_kind == ORDO_SCAN_SKIP;
    size_t length = lexeme.ordo_kind == ORDO_SCAN_NO_MATCH ? 0 : lexeme.ordo_length;
    if (!is_layout && !length) {
        if (ordo_require(s, ordo_peek(s, 0, &character))) return ORDO_STOP;
        if (character.code == ORDO_UNFINISHED) return ORDO_WAIT;
        length = character.length;
        if (!length) return ordo_end_unrecovered(s);
    }

    m->ordo_after_layout = is_layout;
    if (!is_layout) { /* the text joins the span of RECOVER */
        ordo_head *recovery = ordo_head_at(s, ordo_height(s) - s->tables->ordo_entry_size);
        if (recovery->ordo_begin == ORDO_NOWHERE) recovery->ordo_begin = ordo_here(s);
        m->ordo_last_end = ordo_here(s) + length;
    }
    m->ordo_next += length;
    ordo_forget_bookmark(s);
    s->must_skip = s->matcher.ordo_is_waiting; /* that was only a part of a SKIP */
    if (!s->must_skip) m->ordo_in_hand = ORDO_NO_TOKEN;
    return ORDO_GO;
}

static ordo_step ordo_skip(ordo_session *s) {
    if (s->m.ordo_in_hand == ORDO_NO_TOKEN) {
        uint32_t context = ordo_coming_context(s);
        if (context != ORDO_NO_CONTEXT) return ordo_read(s, context);
    } else if (s->must_skip ||
               ordo_try(s, ordo_trial_from_top(s), s->m.ordo_in_hand) == ORDO_MOVE_ERROR) {
        return ordo_discard(s);
    }
    s->is_skipping = false;
    return ORDO_GO;
}

const struct ordo_recovery_extension ordo_recovery = {ordo_begin_recovery, ordo_skip};
