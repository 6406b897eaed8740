/* Following all readings from a choice until one is left. A step that stops for an ambiguity or a
 * limit leaves the report to ordo_end_exploring. */
#include "glr.h"

ordo_glr *ordo_require_glr(ordo_session *s) {
    if (s->choice_state) return s->choice_state;
    ordo_glr *glr = s->choice_state = ordo_require_zeroed(s, sizeof *glr);
    if (!glr) return NULL;
    glr->s = glr->graph.s = glr->other_graph.s = glr->forest.s = s;
    glr->forest.graph = &glr->graph;
    return glr;
}

void ordo_close_glr(ordo_session *s) {
    ordo_glr *glr = ordo_glr_of(s);
    ordo_free_graph(&glr->graph);
    ordo_free_graph(&glr->other_graph);
    ordo_free_forest(&glr->forest);
    ordo_free_pool(s, &glr->history.pool);
    ORDO_FREE_ARRAY(s, glr->history.entries);
    ORDO_FREE_ARRAY(s, glr->history.counters);
    ORDO_FREE_ARRAY(s, glr->contest.contexts);
    ORDO_FREE_ARRAY(s, glr->contest.lexemes);
    ORDO_FREE_ARRAY(s, glr->answers[0].all);
    ORDO_FREE_ARRAY(s, glr->answers[1].all);
    ORDO_FREE_ARRAY(s, glr->path);
    ORDO_FREE_ARRAY(s, glr->steps);
    ORDO_FREE_ARRAY(s, glr->states);
    ORDO_FREE_ARRAY(s, glr->unsearched);
    ordo_free(s, glr, sizeof *glr);
}

static ordo_step ordo_go_if(bool has_succeeded) { return has_succeeded ? ORDO_GO : ORDO_STOP; }

/* Allows the graph `max_forest`, less what else is held. False if it has no room left. */
static bool ordo_set_allowance(ordo_glr *glr) {
    ordo_offset held = ordo_here(glr->s) - glr->start;
    if (glr->in_layout) held += ordo_graph_size(&glr->other_graph);
    size_t limit = glr->s->input.max_forest;
    glr->graph.allowance = held < limit ? limit - (size_t)held : 0;
    return ordo_graph_size(&glr->graph) < glr->graph.allowance || !held;
}

static void ordo_wind_back(ordo_glr *glr) {
    ordo_machine *m = &glr->s->m;
    m->ordo_next = ordo_text_at(glr->s, glr->start);
    m->ordo_reread = glr->reread;
    m->ordo_after_layout = glr->after_layout;
    glr->stage = ORDO_ANSWERING;
}

/* Sets `path` to the edges from the reader down to the engine's stack; or, if `is_new`, to the
 * first node that has been judged. */
static bool ordo_trace_path(ordo_glr *glr, bool is_new) {
    const ordo_graph *graph = &glr->graph;
    const ordo_node *node = &graph->nodes.items[graph->readers.items[0]];
    glr->path.count = 0;
    while (!(is_new ? node->is_judged : node->is_committed)) {
        ORDO_ASSERT(node->is_single);
        if (!ORDO_APPEND(glr->s, glr->path, node->edges)) return false;
        node = &graph->nodes.items[graph->strands.items[node->edges].below];
    }
    return true;
}

/* Goes on unless the verdict ends the parse. `open_edge` is the lowest on the path so far that has
 * several trees left, or ORDO_NONE. */
static ordo_step ordo_heed_verdict(ordo_glr *glr, ordo_verdict verdict, uint32_t open_edge) {
    if (verdict == ORDO_ALL_EXCLUDED) return ordo_report_exclusion(glr);
    if (verdict == ORDO_UNJUDGED) return ORDO_STOP;
    if (verdict == ORDO_NO_CHOICE) glr->is_undecided = true;
    uint32_t edge = open_edge == ORDO_NONE && glr->is_undecided ? glr->forest.undecided : open_edge;
    glr->ambiguity.tree_count = 0;
    if (edge != ORDO_NONE) glr->ambiguity = glr->graph.strands.items[edge];
    return ORDO_GO;
}

/* Goes back to begin again if the edges of `path` have leaps in them. False after a failure. */
static bool ordo_check_leaps(ordo_glr *glr) {
    bool has_any = false;
    if (!glr->graph.has_leapt) return true;
    if (!ordo_find_live_leaps(&glr->graph, &glr->path, &glr->unsearched, &has_any)) return false;
    if (!has_any) return true;
    ordo_wind_back(glr);
    glr->ambiguity.tree_count = 0;
    glr->stage = ORDO_RETRYING;
    return true;
}

/* Hands back to the engine if each edge of the one stack has one tree. */
static ordo_step ordo_judge_reader(ordo_glr *glr) {
    ordo_graph *graph = &glr->graph;
    if (!ordo_trace_path(glr, true) || !ordo_count_history(glr) || !ordo_check_leaps(glr))
        return ORDO_STOP;
    if (glr->stage == ORDO_RETRYING) return ORDO_GO;
    for (size_t i = glr->path.count; i-- && !glr->is_undecided;) {
        uint32_t number = glr->path.items[i];
        const ordo_strand *edge = &graph->strands.items[number];
        ordo_node *node = &graph->nodes.items[edge->key];
        ordo_verdict verdict = ordo_judge_edge(&glr->forest, number);
        node->is_judged = true;
        node->open_edge = graph->nodes.items[edge->below].open_edge;
        if (node->open_edge == ORDO_NONE && verdict == ORDO_OPEN) node->open_edge = number;
        if (ordo_heed_verdict(glr, verdict, node->open_edge)) return ORDO_STOP;
    }
    if (glr->ambiguity.tree_count) return ORDO_GO;
    ordo_wind_back(glr);
    return ordo_go_if(ordo_trace_path(glr, false) && ordo_plan_answers(glr, false));
}

static ordo_step ordo_judge_acceptors(ordo_glr *glr) {
    if (glr->is_undecided) return ORDO_STOP;
    uint32_t edge;
    glr->path.count = 0;
    if (!ordo_join_acceptors(&glr->graph, &edge) || !ORDO_APPEND(glr->s, glr->path, edge) ||
        !ordo_count_history(glr) || !ordo_check_leaps(glr))
        return ORDO_STOP;
    if (glr->stage == ORDO_RETRYING) return ORDO_GO;
    ordo_verdict verdict = ordo_judge_edge(&glr->forest, edge);
    if (ordo_heed_verdict(glr, verdict, verdict == ORDO_OPEN ? edge : ORDO_NONE)) return ORDO_STOP;
    glr->is_undecided = glr->ambiguity.tree_count > 0;
    if (glr->is_undecided) return ORDO_STOP;
    ordo_wind_back(glr);
    return ordo_go_if(ordo_plan_answers(glr, true));
}

static ordo_step ordo_begin_level(ordo_glr *glr) {
    glr->stage = ORDO_LEXING;
    if (!ordo_set_allowance(glr) || !ordo_begin_round(&glr->graph)) return ORDO_STOP;
    if (!glr->in_layout && !glr->is_undecided && ordo_has_one_reader(&glr->graph)) {
        ordo_step step = ordo_judge_reader(glr);
        if (step || glr->stage != ORDO_LEXING) return step;
    }
    return ordo_go_if(ordo_begin_contest(glr));
}

static void ordo_switch_graphs(ordo_glr *glr) {
    ordo_graph graph = glr->graph;
    glr->graph = glr->other_graph;
    glr->other_graph = graph;
    glr->in_layout = !glr->in_layout;
}

/* A LAYOUT symbol is only passed over here. The engine chooses among its readings. */
static ordo_step ordo_explore_layout(ordo_glr *glr) {
    ordo_switch_graphs(glr);
    glr->s->m.ordo_after_layout = false;
    return ordo_go_if(
        ordo_start_graph(&glr->graph, ordo_trial_from_top(glr->s), ORDO_LEAP_IF_KNOWN) &&
        ordo_start_head(&glr->graph, glr->s->tables->ordo_layout_start));
}

/* The round is kept, as its reductions may be many. */
static ordo_step ordo_pass_skipped(ordo_glr *glr, size_t length) {
    glr->s->m.ordo_next += length;
    glr->s->m.ordo_after_layout = true;
    glr->stage = ORDO_LEXING;
    return ordo_go_if(ordo_set_allowance(glr) && ordo_begin_contest(glr));
}

static bool ordo_has_taken_token(const ordo_graph *graph) {
    return graph->shifters.count || graph->acceptors.count;
}

static ordo_step ordo_pass_token(ordo_glr *glr, size_t length) {
    if (glr->graph.acceptors.count) {
        if (!glr->in_layout) return ordo_judge_acceptors(glr);
        ordo_switch_graphs(glr);
        return ordo_pass_skipped(glr, 0);
    }
    glr->s->m.ordo_next += length;
    if (length) glr->s->m.ordo_after_layout = false;
    return ordo_go_if(ordo_shift_all(&glr->graph));
}

/* Offers the winner, and the tokens that tie with it, to all readings. */
static bool ordo_offer_token(ordo_glr *glr, ordo_lexeme winner) {
    ordo_graph *graph = &glr->graph;
    for (size_t i = 0; i < graph->refused.count; i++)
        if (graph->refused.items[i] == winner.ordo_token) return true;
    if (!ordo_finish_round(graph, winner.ordo_token, winner.ordo_length)) return false;
    if (!ordo_has_taken_token(graph)) {
        ordo_undo_rounds(graph);
        return ORDO_APPEND(glr->s, graph->refused, winner.ordo_token) && ordo_begin_round(graph);
    }
    for (ordo_lexeme tied; ordo_take_tied(glr, winner, &tied);)
        if (!ordo_begin_round(graph) ||
            !ordo_finish_round(graph, tied.ordo_token, tied.ordo_length))
            return false;
    return true;
}

/* Takes the best lexeme that some reading can go on with. */
static ordo_step ordo_read_for_all(ordo_glr *glr) {
    ordo_step step = ordo_find_lexemes(glr);
    if (step) return step;
    glr->stage = ORDO_REDUCING;
    glr->unexpected_token = glr->s->tables->ordo_token_count;
    glr->unexpected_length = 0;
    while (glr->contest.lexemes.count) {
        ordo_lexeme best = ordo_take_best(glr);
        if (best.ordo_kind == ORDO_SCAN_SKIP) return ordo_pass_skipped(glr, best.ordo_length);
        if (best.ordo_kind == ORDO_SCAN_OPENER) return ordo_explore_layout(glr);
        if (!ordo_offer_token(glr, best)) return ORDO_STOP;
        if (ordo_has_taken_token(&glr->graph)) return ordo_pass_token(glr, best.ordo_length);
        if (best.ordo_length <= glr->unexpected_length) continue;
        glr->unexpected_token = best.ordo_token;
        glr->unexpected_length = best.ordo_length;
    }
    glr->stage = ORDO_DIAGNOSING;
    return ordo_go_if(ordo_survey_dead_end(glr));
}

/* Goes back to answering if no reading takes the token in hand. */
static ordo_step ordo_begin_exploring(ordo_glr *glr, ordo_leaping leaping) {
    ordo_machine *m = &glr->s->m;
    ordo_graph *graph = &glr->graph;
    ORDO_ASSERT(m->ordo_in_hand != ORDO_NO_TOKEN && !glr->in_layout && !glr->is_undecided);
    glr->stage = ORDO_ANSWERING;
    glr->start = ordo_here(glr->s);
    glr->reread = m->ordo_reread;
    glr->after_layout = m->ordo_after_layout;
    ordo_clear_forest(&glr->forest, glr->s->input.max_forest);
    if (!ordo_set_allowance(glr) ||
        !ordo_start_graph(graph, ordo_trial_from_top(glr->s), leaping) ||
        !ordo_begin_round(graph) ||
        !ordo_finish_round(graph, m->ordo_in_hand, m->ordo_in_hand_length))
        return ORDO_STOP;
    if (!ordo_has_taken_token(graph)) return ORDO_GO;
    m->ordo_reread.ordo_from = ordo_first_needed(glr->s); /* a stream holds the text from here */
    glr->stage = ORDO_REDUCING;
    return ordo_pass_token(glr, m->ordo_in_hand_length);
}

/* The third time has no leaps, so that there is no fourth. */
static ordo_step ordo_explore_again(ordo_glr *glr) {
    bool is_second = glr->graph.leaping == ORDO_LEAP_IF_KNOWN;
    return ordo_begin_exploring(glr, is_second ? ORDO_LEAP_AS_BEFORE : ORDO_LEAP_NEVER);
}

/* The tokens can differ from those that were read ahead only if an action has changed the mind of a
 * scanner or a guard. The answers are then void. */
static bool ordo_give_answer(ordo_glr *glr, ordo_move *move) {
    ordo_answers *answers = &glr->answers[glr->s->in_layout];
    if (answers->given == answers->all.count) return false;
    ordo_answer answer = answers->all.items[answers->given++];
    *move = answer.move;
    if (answer.state == glr->s->m.ordo_now && answer.token == glr->s->m.ordo_in_hand) return true;
    answers->given = answers->all.count;
    return false;
}

ordo_step ordo_answer_choice(ordo_session *s, ordo_move *move) {
    ordo_glr *glr = ordo_require_glr(s);
    if (!glr) return ORDO_STOP;
    ordo_step step = ORDO_GO;
    if (glr->stage == ORDO_ANSWERING) {
        if (ordo_give_answer(glr, move)) return ORDO_GO;
        step = ordo_begin_exploring(glr, ORDO_LEAP_IF_KNOWN);
    }
    while (!step && glr->stage != ORDO_ANSWERING)
        step = glr->stage == ORDO_REDUCING   ? ordo_begin_level(glr)
               : glr->stage == ORDO_RETRYING ? ordo_explore_again(glr)
               : glr->stage == ORDO_LEXING   ? ordo_read_for_all(glr)
                                             : ordo_report_dead_end(glr);
    if (!step && !ordo_give_answer(glr, move)) *move = ORDO_MOVE_ERROR;
    return step == ORDO_STOP ? ordo_end_exploring(glr) : step;
}

const struct ordo_choice_extension ordo_glr_choices = {
    .choose = ordo_answer_choice, .close = ordo_close_glr, .finish_trial = ordo_finish_glr_trial};
