/* Which token is read while several readings are alive. Each lexical context that one of them is
 * in gives its own best lexeme. Those compete just as the terminals of one context do. */
#include "glr.h"

static bool ordo_add_lexeme(ordo_glr *glr, ordo_lexeme lexeme) {
    ordo_contest *contest = &glr->contest;
    if (lexeme.ordo_kind == ORDO_SCAN_NO_MATCH) return true;
    /* A reading that allows no layout does not know that another has passed some. */
    if (glr->s->m.ordo_after_layout && lexeme.ordo_kind == ORDO_SCAN_TOKEN &&
        lexeme.ordo_token >= glr->s->tables->ordo_first_adjacent_token)
        return true;
    for (size_t i = 0; i < contest->lexemes.count; i++) {
        ordo_lexeme known = contest->lexemes.items[i];
        if (known.ordo_kind == lexeme.ordo_kind && known.ordo_token == lexeme.ordo_token &&
            known.ordo_length == lexeme.ordo_length)
            return true;
    }
    return ORDO_APPEND(glr->s, contest->lexemes, lexeme);
}

static bool ordo_add_context(ordo_glr *glr, uint32_t context) {
    ordo_session *s = glr->s;
    ordo_numbers *contexts = &glr->contest.contexts;
    /* This reading of a LAYOUT symbol is complete. */
    if (context == ORDO_NO_CONTEXT)
        return ordo_add_lexeme(glr, (ordo_lexeme){ORDO_SCAN_TOKEN, ORDO_END_TOKEN, 0});
    context = ordo_context_here(s, context);
    for (size_t i = 0; i < contexts->count; i++)
        if (contexts->items[i] == context) return true;
    return ORDO_APPEND(s, *contexts, context);
}

bool ordo_begin_contest(ordo_glr *glr) {
    const ordo_graph *graph = &glr->graph;
    glr->contest.contexts.count = glr->contest.lexemes.count = glr->contest.scanned = 0;
    for (size_t i = 0; i < graph->readers.count; i++) {
        uint32_t state = graph->nodes.items[graph->readers.items[i]].state;
        if (!ordo_add_context(glr, glr->s->tables->ordo_states[state].ordo_context)) return false;
    }
    return true;
}

/* The parts of a SKIP are joined, as its whole length competes. */
static ordo_step ordo_scan_whole(ordo_glr *glr, uint32_t context, ordo_lexeme *lexeme) {
    ordo_session *s = glr->s;
    size_t *skipped = &glr->contest.skipped;
    for (;;) {
        if (ordo_require(s, ordo_scan_here(s, context, lexeme))) return ORDO_STOP;
        if (lexeme->ordo_kind == ORDO_SCAN_MORE) return ORDO_WAIT;
        ordo_note_reach(s, *lexeme);
        if (lexeme->ordo_kind == ORDO_SCAN_SKIP &&
            ordo_here(s) + lexeme->ordo_length - glr->start > s->input.max_forest)
            return ORDO_STOP;
        if (!s->matcher.ordo_is_waiting) break;
        s->m.ordo_next += lexeme->ordo_length;
        *skipped += lexeme->ordo_length;
    }
    s->m.ordo_next -= *skipped;
    lexeme->ordo_length += *skipped;
    *skipped = 0;
    return ORDO_GO;
}

ordo_step ordo_find_lexemes(ordo_glr *glr) {
    ordo_contest *contest = &glr->contest;
    for (; contest->scanned < contest->contexts.count; contest->scanned++) {
        ordo_lexeme lexeme;
        ordo_step step = ordo_scan_whole(glr, contest->contexts.items[contest->scanned], &lexeme);
        if (step) return step;
        if (!ordo_add_lexeme(glr, lexeme) || !ordo_add_lexeme(glr, glr->s->matcher.ordo_rival))
            return ORDO_STOP;
    }
    return ORDO_GO;
}

/* The end comes last, and an empty scanned token first. */
static size_t ordo_strength(ordo_lexeme lexeme) {
    if (lexeme.ordo_length) return lexeme.ordo_length;
    return lexeme.ordo_token == ORDO_END_TOKEN ? 0 : SIZE_MAX;
}

static bool ordo_is_rule_of(const ordo_scan_rule *rule, ordo_lexeme lexeme) {
    return rule->ordo_kind == lexeme.ordo_kind &&
           (lexeme.ordo_kind == ORDO_SCAN_SKIP || rule->ordo_token == lexeme.ordo_token);
}

/* Of two that are equally strong, the one with the earlier lexer rule wins. */
static bool ordo_lexeme_beats(const ordo_scan_tables *lexer, ordo_lexeme a, ordo_lexeme b) {
    if (ordo_strength(a) != ordo_strength(b)) return ordo_strength(a) > ordo_strength(b);
    for (const ordo_scan_rule *rule = lexer->ordo_rules;; rule++) {
        if (ordo_is_rule_of(rule, b)) return false;
        if (ordo_is_rule_of(rule, a)) return true;
    }
}

static ordo_lexeme ordo_take_lexeme(ordo_contest *contest, size_t number) {
    ordo_lexeme lexeme = contest->lexemes.items[number];
    contest->lexemes.items[number] = contest->lexemes.items[--contest->lexemes.count];
    return lexeme;
}

ordo_lexeme ordo_take_best(ordo_glr *glr) {
    ordo_contest *contest = &glr->contest;
    ORDO_ASSERT(contest->lexemes.count);
    size_t best = 0;
    for (size_t i = 1; i < contest->lexemes.count; i++)
        if (ordo_lexeme_beats(glr->s->tables->ordo_lexer, contest->lexemes.items[i],
                              contest->lexemes.items[best]))
            best = i;
    return ordo_take_lexeme(contest, best);
}

static bool ordo_tokens_tie(const ordo_generalized_tables *tables, uint32_t a, uint32_t b) {
    for (uint32_t i = 0; i < tables->ordo_tie_count; i++)
        if (tables->ordo_ties[2 * i] == a && tables->ordo_ties[2 * i + 1] == b) return true;
    return false;
}

bool ordo_take_tied(ordo_glr *glr, ordo_lexeme winner, ordo_lexeme *tied) {
    ordo_contest *contest = &glr->contest;
    for (size_t i = 0; i < contest->lexemes.count; i++) {
        ordo_lexeme other = contest->lexemes.items[i];
        if (other.ordo_kind != ORDO_SCAN_TOKEN || other.ordo_length != winner.ordo_length ||
            !ordo_tokens_tie(glr->s->tables->ordo_generalized, winner.ordo_token, other.ordo_token))
            continue;
        *tied = ordo_take_lexeme(contest, i);
        return true;
    }
    return false;
}
