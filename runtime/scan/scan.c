/* Reads one lexeme, in stages that can each wait for more bytes: the user's scanners, then the
 * context's automaton, then its lanes if that match is refused. */
#include "memo.h"

enum { ORDO_STAGE_SCANNERS, ORDO_STAGE_MAIN, ORDO_STAGE_LANES, ORDO_STAGE_REST_OF_SKIP };

static void ordo_begin_run(ordo_scan_run *run, uint32_t start) {
    *run =
        (ordo_scan_run){.ordo_start = start, .ordo_state = start, .ordo_outcome = ORDO_SCAN_NONE};
}

/* Goes on until the run is over or has read `limit` bytes. */
static void ordo_walk(const ordo_scan_tables *tables, ordo_scan_run *run, const char *text,
                      size_t limit) {
    const unsigned char *bytes = (const unsigned char *)text;
    const uint16_t *columns = tables->ordo_columns;
    uint32_t state = run->ordo_state;
    size_t at = run->ordo_walked;
    ORDO_ASSERT(state != ORDO_SCAN_NONE && at < limit);
    while (at < limit) {
        uint32_t column = columns[bytes[at]], cell = tables->ordo_cells[state + column];
        if ((cell & ORDO_SCAN_COLUMN_MASK) != column) {
            state = ORDO_SCAN_NONE;
            break;
        }
        state = cell >> ORDO_SCAN_COLUMN_BITS;
        const uint32_t *row = tables->ordo_cells + state;
        /* A loop of its own for bytes that keep the state: there no load waits for the last. */
        uint32_t stay = cell - column;
        while (++at < limit && row[columns[bytes[at]]] == stay + columns[bytes[at]]) continue;
        if (*row >> ORDO_SCAN_OUTCOME_SHIFT) {
            run->ordo_outcome = (*row >> ORDO_SCAN_OUTCOME_SHIFT) - 1;
            run->ordo_accepted = state;
            run->ordo_length = at;
        }
        if (*row & ORDO_SCAN_IS_LAST) {
            state = ORDO_SCAN_NONE;
            break;
        }
    }
    run->ordo_state = state;
    run->ordo_reach = run->ordo_walked = at;
}

/* How many bytes the run will have read when it next comes to a place for notes. */
static size_t ordo_next_stop(const ordo_matcher *matcher, const ordo_scan_run *run) {
    size_t past = (size_t)((matcher->ordo_at + run->ordo_walked) % ORDO_SCAN_STRIDE);
    return run->ordo_walked + ORDO_SCAN_STRIDE - past;
}

/* Ends the run if a note says how. */
static void ordo_follow_note(ordo_matcher *matcher, size_t length) {
    ordo_scan_run *run = &matcher->ordo_run;
    const ordo_scan_note *note =
        ordo_find_note(&matcher->ordo_memo, run->ordo_state, matcher->ordo_at + run->ordo_walked);
    if (!note || note->reach - matcher->ordo_at > length) return;
    if (note->outcome != ORDO_SCAN_NONE) {
        run->ordo_outcome = note->outcome;
        run->ordo_length = (size_t)(note->end - matcher->ordo_at);
    }
    run->ordo_reach = (size_t)(note->reach - matcher->ordo_at);
    run->ordo_state = ORDO_SCAN_NONE;
}

/* Takes the finished run again, and leaves notes on the way. False if there is no memory. */
static bool ordo_take_notes(ordo_matcher *matcher, const char *text) {
    const ordo_scan_run *run = &matcher->ordo_run;
    ordo_offset base = matcher->ordo_at;
    ordo_scan_run again;
    ordo_begin_run(&again, run->ordo_start);
    for (size_t stop = ordo_next_stop(matcher, &again); stop < run->ordo_walked;
         stop += ORDO_SCAN_STRIDE) {
        ordo_walk(matcher->ordo_tables, &again, text, stop);
        if (ordo_find_note(&matcher->ordo_memo, again.ordo_state, base + stop)) break;
        ordo_scan_note note = {.at = base + stop,
                               .state = again.ordo_state,
                               .outcome =
                                   run->ordo_length > stop ? run->ordo_outcome : ORDO_SCAN_NONE,
                               .end = base + run->ordo_length,
                               .reach = base + run->ordo_reach};
        if (!ordo_add_note(matcher, &note)) return false;
    }
    return true;
}

/* Gives TOKEN once the run is over, and else MORE or NO_MEMORY. */
static ordo_scan_kind ordo_finish_run(ordo_matcher *matcher, const char *text, size_t length,
                                      bool at_end) {
    ordo_scan_run *run = &matcher->ordo_run;
    ordo_scan_memo *memo = &matcher->ordo_memo;
    while (run->ordo_state != ORDO_SCAN_NONE && run->ordo_walked < length) {
        size_t stop = ordo_next_stop(matcher, run);
        bool may_find_note = stop <= length && matcher->ordo_at + stop < memo->ordo_horizon;
        ordo_walk(matcher->ordo_tables, run, text, may_find_note ? stop : length);
        if (may_find_note) ordo_follow_note(matcher, length);
    }
    if (run->ordo_state != ORDO_SCAN_NONE && !at_end) return ORDO_SCAN_MORE;

    bool has_read_again =
        run->ordo_walked > ORDO_SCAN_STRIDE && ordo_has_read_far(matcher, matcher->ordo_at);
    if (matcher->ordo_at + run->ordo_walked > memo->ordo_furthest)
        memo->ordo_furthest = matcher->ordo_at + run->ordo_walked;
    if (run->ordo_reach > matcher->ordo_reach) matcher->ordo_reach = run->ordo_reach;
    if (has_read_again && !ordo_take_notes(matcher, text)) return ORDO_SCAN_NO_MEMORY;
    return ORDO_SCAN_TOKEN;
}

static bool ordo_match_beats(ordo_scan_match a, ordo_scan_match b) {
    return a.ordo_length != b.ordo_length ? a.ordo_length > b.ordo_length
                                          : a.ordo_rule_number < b.ordo_rule_number;
}

/* Keeps the finished run's match, if it stands and is the best so far. */
static void ordo_judge_run(ordo_matcher *matcher, uint32_t family, const char *text) {
    const ordo_scan_tables *tables = matcher->ordo_tables;
    const ordo_scan_run *run = &matcher->ordo_run;
    if (run->ordo_outcome == ORDO_SCAN_NONE || run->ordo_length == matcher->ordo_refused ||
        run->ordo_length < matcher->ordo_best.ordo_length)
        return;
    const ordo_scan_outcome *outcome = &tables->ordo_outcomes[run->ordo_outcome];
    ordo_scan_match match = {outcome->ordo_plain, run->ordo_length};
    if (outcome->ordo_looks_up || outcome->ordo_conditional)
        match.ordo_rule_number = tables->ordo_choose(matcher, family, text);
    if (match.ordo_rule_number != ORDO_SCAN_NONE && ordo_match_beats(match, matcher->ordo_best))
        matcher->ordo_best = match;
}

/* After the main run or a lane's. False if no further lane is needed. */
static bool ordo_begin_next_lane(ordo_matcher *matcher, const char *text) {
    const uint32_t *lists = matcher->ordo_tables->ordo_lists;
    if (matcher->ordo_stage == ORDO_STAGE_LANES) {
        ordo_judge_run(matcher, lists[matcher->ordo_cursor + 1], text);
        matcher->ordo_cursor += 2;
    } else {
        ordo_judge_run(matcher, ORDO_SCAN_ANY_FAMILY, text);
        bool has_only_lanes = matcher->ordo_run.ordo_start == ORDO_SCAN_NONE;
        if (matcher->ordo_best.ordo_length == matcher->ordo_run.ordo_length && !has_only_lanes)
            return false;
        matcher->ordo_refused = matcher->ordo_run.ordo_length;
        matcher->ordo_stage = ORDO_STAGE_LANES;
        matcher->ordo_cursor = matcher->ordo_context->ordo_lanes;
    }
    ordo_begin_run(&matcher->ordo_run, lists[matcher->ordo_cursor]);
    return lists[matcher->ordo_cursor] != ORDO_SCAN_NONE;
}

static ordo_lexeme ordo_lexeme_of(const ordo_matcher *matcher, ordo_scan_match match) {
    if (match.ordo_rule_number == ORDO_SCAN_NONE)
        return (ordo_lexeme){ORDO_SCAN_NO_MATCH, 0, matcher->ordo_reach};
    const ordo_scan_rule *rule = &matcher->ordo_tables->ordo_rules[match.ordo_rule_number];
    return (ordo_lexeme){(ordo_scan_kind)rule->ordo_kind, rule->ordo_token, match.ordo_length};
}

/* Gives MORE; or the part of a SKIP that is sure, so that a stream need not hold it. */
static ordo_lexeme ordo_wait_for_bytes(ordo_matcher *matcher) {
    ordo_scan_run *run = &matcher->ordo_run;
    size_t length = run->ordo_length;
    matcher->ordo_is_waiting = true;
    bool is_in_skip = matcher->ordo_stage != ORDO_STAGE_LANES && length &&
                      matcher->ordo_best_scanned.ordo_rule_number == ORDO_SCAN_NONE &&
                      matcher->ordo_tables->ordo_cells[run->ordo_accepted] & ORDO_SCAN_ONLY_SKIPS;
    if (!is_in_skip) return (ordo_lexeme){ORDO_SCAN_MORE, 0, 0};
    matcher->ordo_stage = ORDO_STAGE_REST_OF_SKIP;
    matcher->ordo_at += length;
    ordo_begin_run(run, run->ordo_accepted);
    return (ordo_lexeme){ORDO_SCAN_SKIP, 0, length};
}

/* Between the best of the scanners and that of the automaton. Without either, it may be the end. */
static ordo_lexeme ordo_choose_lexeme(ordo_matcher *matcher, size_t length, bool at_end) {
    ordo_scan_match best = matcher->ordo_best, scanned = matcher->ordo_best_scanned;
    if (ordo_match_beats(scanned, best)) return ordo_lexeme_of(matcher, scanned);
    if (best.ordo_rule_number != ORDO_SCAN_NONE) {
        if (scanned.ordo_rule_number != ORDO_SCAN_NONE)
            matcher->ordo_rival = ordo_lexeme_of(matcher, scanned);
    } else if (matcher->ordo_context->ordo_ends_anywhere || (!length && at_end)) {
        return (ordo_lexeme){ORDO_SCAN_TOKEN, 0, 0};
    } else if (!length) {
        return (ordo_lexeme){ORDO_SCAN_MORE, 0, 0};
    }
    return ordo_lexeme_of(matcher, best);
}

static void ordo_begin_lexeme(ordo_matcher *matcher, const ordo_scan_context *context,
                              ordo_offset at) {
    matcher->ordo_context = context;
    matcher->ordo_at = at;
    matcher->ordo_stage = context->ordo_scanned ? ORDO_STAGE_SCANNERS : ORDO_STAGE_MAIN;
    matcher->ordo_cursor = context->ordo_scanned;
    matcher->ordo_asked = false;
    matcher->ordo_rival.ordo_kind = ORDO_SCAN_NO_MATCH;
    matcher->ordo_refused = matcher->ordo_reach = 0;
    matcher->ordo_best = matcher->ordo_best_scanned = (ordo_scan_match){ORDO_SCAN_NONE, 0};
    ordo_begin_run(&matcher->ordo_run, context->ordo_start);
}

/* The rest of a SKIP is asked for in the context that follows layout. */
static bool ordo_is_resumed(const ordo_matcher *matcher, const ordo_scan_context *context,
                            ordo_offset at) {
    return matcher->ordo_is_waiting && matcher->ordo_at == at &&
           (matcher->ordo_context == context || matcher->ordo_stage == ORDO_STAGE_REST_OF_SKIP);
}

ordo_lexeme ordo_scan(ordo_matcher *matcher, uint32_t number, const char *text, size_t length,
                      ordo_offset at, bool at_end) {
    const ordo_scan_context *context = &matcher->ordo_tables->ordo_contexts[number];
    if (!ordo_is_resumed(matcher, context, at))
        ordo_begin_lexeme(matcher, context, at);
    else if (matcher->ordo_stage == ORDO_STAGE_REST_OF_SKIP)
        matcher->ordo_asked = false; /* that was for its first part */
    matcher->ordo_is_waiting = false;
    if (matcher->ordo_stage == ORDO_STAGE_SCANNERS) {
        if (!matcher->ordo_tables->ordo_ask(matcher, text, length, at_end))
            return ordo_wait_for_bytes(matcher);
        ordo_scan_match scanned = matcher->ordo_best_scanned;
        if (scanned.ordo_rule_number != ORDO_SCAN_NONE && !scanned.ordo_length)
            return ordo_lexeme_of(matcher, scanned);
        matcher->ordo_stage = ORDO_STAGE_MAIN;
    }
    do {
        ordo_scan_kind progress = ordo_finish_run(matcher, text, length, at_end);
        if (progress == ORDO_SCAN_MORE) return ordo_wait_for_bytes(matcher);
        if (progress == ORDO_SCAN_NO_MEMORY) return (ordo_lexeme){progress, 0, 0};
        if (matcher->ordo_stage == ORDO_STAGE_REST_OF_SKIP)
            return (ordo_lexeme){ORDO_SCAN_SKIP, 0, matcher->ordo_run.ordo_length};
    } while (ordo_begin_next_lane(matcher, text));
    return ordo_choose_lexeme(matcher, length, at_end);
}
