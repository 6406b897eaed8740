/* A parse from its beginning to its end: the session and the main loop. */
#include <string.h>

#include "engine.h"

/* Every option of ordo_input gets its default here. The rest of the runtime reads `s->input`. */
static void ordo_apply_defaults(ordo_input *input) {
    if (!input->name) input->name = "input";
    /* Deeper than any document written by hand, and a few tens of megabytes of stack. */
    if (!input->max_depth) input->max_depth = 1000000;
    /* Room for any embedded file, while an unclosed string cannot take all the memory. */
    if (!input->max_token) input->max_token = (size_t)256 << 20;
    /* Large enough to make reads cheap, and small enough to stay in the cache. */
    if (!input->buffer_size) input->buffer_size = (size_t)64 << 10;
    /* 400 operands of an operator without precedence, the worst that is likely, fit in this. */
    if (!input->max_forest) input->max_forest = (size_t)256 << 20;
    if (!input->allocator.resize) input->allocator.resize = ordo_system_resize;
}

ordo_input ordo_bytes(const void *data, size_t length) {
    static const ordo_maker maker = ORDO_MAKER_OF(NULL);
    void *user = (void *)&maker; /* which is only read */
    return (ordo_input){
        .ordo_source = {.ordo_data = data, .ordo_length = length, .ordo_user = user}};
}

ordo_input ordo_string(const char *text) { return ordo_bytes(text, text ? strlen(text) : 0); }

static ordo_step ordo_shift(ordo_session *s, uint32_t state) {
    ordo_machine *m = &s->m;
    ORDO_ASSERT(m->ordo_in_hand < s->tables->ordo_token_count);
    ORDO_ASSERT(m->ordo_in_hand_length <= ordo_at_hand(s));
    ordo_token token = {m->ordo_next, m->ordo_in_hand_length};
    size_t at = ordo_height(s);
    if (ordo_push_entry(s, state, ordo_here(s) | (token.length ? 0 : ORDO_NO_TEXT)))
        return ORDO_STOP;
    *(ordo_token *)ordo_value_at(s, at) = token;
    ordo_forget_token(s);
    s->fast_path_is_due = true;
    if (token.length) {
        m->ordo_next += token.length;
        m->ordo_last_end = ordo_here(s);
        m->ordo_after_layout = false;
        s->empty_run = 0;
        if (s->quiet_tokens) s->quiet_tokens--;
    } else if (++s->empty_run > s->input.max_depth) {
        return ordo_give_up(s, ORDO_LIMIT, "more than %lu empty tokens in a row (max_depth)",
                            s->input.max_depth);
    }
    return ordo_enter_state(s);
}

/* machine.h says how the fast path and the engine take turns. */
static ordo_step ordo_run_fast_path(ordo_session *s) {
    ordo_machine *m = &s->m;
    m->ordo_taken = m->ordo_stack; /* without ON_DROP it says no more, and nothing is lost */
    s->tables->ordo_fast_path(m);
    m->ordo_taken = NULL;
    ORDO_ASSERT(m->ordo_stack <= m->ordo_top && m->ordo_top <= m->ordo_room);
    if (m->ordo_is_checked) s->context = s->tables->ordo_states[m->ordo_checked_state].ordo_context;
    if (!m->ordo_failed) return ORDO_GO;
    uint32_t token =
        m->ordo_in_hand == ORDO_NO_TOKEN ? s->tables->ordo_token_count : m->ordo_in_hand;
    m->ordo_reducing = ORDO_MOVE_TARGET(ordo_move_of(s->tables, m->ordo_now, token));
    return ordo_end_failed(s, true);
}

/* In a state that needs a token. */
static ordo_step ordo_get_token(ordo_session *s, uint32_t context) {
    if (s->origin == ORDO_NOWHERE) return ordo_pass_bom(s);
    bool is_due = s->fast_path_is_due && s->tables->ordo_fast_path;
    s->fast_path_is_due = false;
    if (!is_due || s->in_layout || s->m.ordo_after_layout || s->quiet_tokens || s->empty_run ||
        s->shortcuts || s->call_reducer)
        return ordo_read(s, context);
    /* The fast path does not know `max_token`. More is at hand only after going back. */
    if (ordo_at_hand(s) > s->input.max_token) return ordo_read(s, context);
    return ordo_run_fast_path(s);
}

static ordo_step ordo_accept(ordo_session *s) {
    if (s->in_layout) return s->tables->ordo_layout_extension->leave(s);
    ORDO_ASSERT(ordo_height(s) == s->tables->ordo_entry_size);
    if (s->could_not_lend) return ordo_fail_for(s, ORDO_NO_MEMORY);
    if (s->result) {
        /* No ON_DROP may run once the result is the caller's, as it might not return. */
        if (s->tables->ordo_instance_extension) s->tables->ordo_instance_extension->close(s);
        s->m.ordo_top -= s->tables->ordo_entry_size;
        memcpy(s->result, ordo_value_at(s, ordo_height(s)), s->result_size);
    }
    return ORDO_STOP;
}

static ordo_step ordo_reject(ordo_session *s) {
    ordo_step step = ordo_wants_message(s) ? ordo_diagnose(s) : ORDO_GO;
    if (step) return step;
    const struct ordo_recovery_extension *recovery = s->tables->ordo_recovery_extension;
    return recovery ? recovery->begin(s) : ordo_end_unrecovered(s);
}

/* One step of the parser: it gets a token, or makes a move. */
static ordo_step ordo_advance(ordo_session *s) {
    const ordo_tables *tables = s->tables;
    if (s->is_skipping) return tables->ordo_recovery_extension->skip(s);

    const ordo_state *state = &tables->ordo_states[s->m.ordo_now];
    ordo_move move = state->ordo_default;
    if (state->ordo_context != ORDO_NO_CONTEXT) {
        if (s->m.ordo_in_hand == ORDO_NO_TOKEN) return ordo_get_token(s, state->ordo_context);
        move = ordo_move_of(tables, s->m.ordo_now, s->m.ordo_in_hand);
    }
    const struct ordo_choice_extension *choices = tables->ordo_choice_extension;
    if (ORDO_MOVE_KIND(move) == ORDO_MOVE_CHOICE) {
        ordo_step step = choices->choose(s, &move);
        if (step) return step;
        ORDO_ASSERT(ORDO_MOVE_KIND(move) != ORDO_MOVE_CHOICE);
    }
    if (choices && choices->observe && choices->observe(s, move)) return ORDO_STOP;
    switch (ORDO_MOVE_KIND(move)) {
    case ORDO_MOVE_SHIFT: return ordo_shift(s, ORDO_MOVE_TARGET(move));
    case ORDO_MOVE_REDUCE: return ordo_reduce(s, ORDO_MOVE_TARGET(move));
    default: return move == ORDO_MOVE_ACCEPT ? ordo_accept(s) : ordo_reject(s);
    }
}

static ordo_step ordo_begin(ordo_session *s) {
    s->matcher.ordo_allocator = &s->input.allocator; /* the session no longer moves */
    s->matcher.ordo_way_back = &s->m.ordo_reread.ordo_from;
    s->fast_path_is_due = true;
    if (ordo_grow_stack(s)) return ORDO_STOP;
    return ordo_enter_state(s);
}

void ordo_resume(ordo_session *s) {
    ORDO_ASSERT(!s->is_over);
    ordo_step step = s->m.ordo_stack ? ORDO_GO : ordo_begin(s);
    while (step == ORDO_GO) step = ordo_advance(s);
    if (step == ORDO_STOP) ordo_close(s);
}

void ordo_close(ordo_session *s) {
    const ordo_tables *tables = s->tables;
    while (s->m.ordo_top != s->m.ordo_stack) ordo_drop_entry(s);
    if (tables->ordo_instance_extension) tables->ordo_instance_extension->close(s);
    if (s->choice_state) tables->ordo_choice_extension->close(s);
    if (ordo_kind_of(s)) ordo_kind_of(s)->close(s);
    ordo_free_lasting(s);
    ordo_matcher_free(&s->matcher);
    ordo_forget_shortcuts(s, 0);
    ordo_free(s, s->trial_states, tables->ordo_state_count * sizeof *s->trial_states);
    ordo_free(s, s->elements.memory, s->elements.size);
    ordo_free(s, s->stack.memory, s->stack.size);
    s->is_over = true;
}

/* Text in memory is all at hand from the start. A stream starts with none. */
static void ordo_open_text(ordo_session *s) {
    ordo_machine *m = &s->m;
    size_t length = s->input.ordo_source.ordo_length;
    bool is_stream = ordo_kind_of(s) != NULL;
    m->ordo_text = m->ordo_next = length ? s->input.ordo_source.ordo_data : "";
    m->ordo_end = m->ordo_text + length;
    m->ordo_needs_offsets = is_stream;
    m->ordo_at_end = !is_stream;
    if (!is_stream) s->input.max_token = SIZE_MAX;
}

ordo_status ordo_run_tables(const ordo_tables *tables, uint32_t start, void *context,
                            const ordo_input *input, void *result, size_t result_size,
                            ordo_error *error) {
    ORDO_OFFER_PACKING();
    ordo_session s;
    memset(&s, 0, offsetof(ordo_session, draft));
    bool is_accepted = ordo_accept_input(&s, input);
    ordo_apply_defaults(&s.input);
    ordo_open_text(&s);
    s.tables = tables;
    s.result = result;
    s.result_size = result_size;
    s.error = error;
    s.m.ordo_now = start;
    s.m.ordo_context = s.matcher.ordo_user = context;
    s.m.ordo_in_hand = ORDO_NO_TOKEN;
    s.m.ordo_reread.ordo_from = s.last_error = s.held_from = ORDO_NOWHERE;
    s.origin = tables->ordo_matches_bytes ? 0 : ORDO_NOWHERE;
    s.counter.position = s.end_position = (ordo_position){1, 1};
    s.matcher.ordo_tables = tables->ordo_lexer;
    if (error) *error = (ordo_error){.name = s.input.name};

    if (!is_accepted) {
        ordo_give_up(&s, ORDO_READ_ERROR, "the input comes from another release of Ordo", 0);
        return s.status;
    }
    if (ordo_kind_of(&s) && ordo_kind_of(&s)->adopt) return ordo_kind_of(&s)->adopt(&s);
    ordo_resume(&s);
    ORDO_ASSERT(s.is_over); /* only pushed input waits */
    return s.status;
}
