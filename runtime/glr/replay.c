/* From the chosen trees to the answers: their steps are listed, and then made in a trial,
 * to see at which of them the engine will have a choice. A step is a move whose target is the token
 * that is shifted or the rule that is reduced. */
#include "glr.h"

/* A tree without text may share its parts, and have exponentially many steps. So the list too is
 * bounded by `max_forest`. */
static bool ordo_list_steps(ordo_glr *glr, const ordo_tree *tree) {
    ordo_session *s = glr->s;
    ordo_walker *walker = &glr->forest.walkers[0];
    size_t most = s->input.max_forest / sizeof(ordo_move);
    walker->count = 0;
    for (;;) {
        bool is_listed = true;
        if (!tree) {
            uint32_t rule = walker->items[--walker->count].tree->label;
            is_listed = ORDO_APPEND(s, glr->steps, ORDO_MOVE(ORDO_MOVE_REDUCE, rule));
        } else if (tree->height) {
            is_listed = glr->steps.count < most && ordo_enter_tree(s, walker, tree, 0);
        } else if (!tree->is_committed) {
            is_listed = ORDO_APPEND(s, glr->steps, ORDO_MOVE(ORDO_MOVE_SHIFT, tree->label));
        }
        if (!is_listed || !walker->count) return is_listed;
        tree = ordo_coming_part(walker);
        ORDO_LAST(*walker).done++;
    }
}

static ordo_move ordo_option_for(const ordo_tables *tables, ordo_move choice, ordo_move step) {
    const ordo_option *option = &tables->ordo_options[ORDO_MOVE_TARGET(choice)];
    for (; !option->ordo_is_last; option++) {
        ordo_move move = option->ordo_choice;
        if (ORDO_MOVE_KIND(move) == ORDO_MOVE_REDUCE) {
            uint32_t rule = tables->ordo_generalized->ordo_reduction_rules[ORDO_MOVE_TARGET(move)];
            if (step == ORDO_MOVE(ORDO_MOVE_REDUCE, rule)) break;
        } else if (ORDO_MOVE_KIND(step) == ORDO_MOVE_SHIFT) {
            break;
        }
    }
    return option->ordo_choice;
}

/* A step's lookahead is the next token to be shifted. Those after the last shift need none. */
static bool ordo_find_choices(ordo_glr *glr) {
    ordo_session *s = glr->s;
    const ordo_move *steps = glr->steps.items;
    ordo_answers *answers = &glr->answers[s->in_layout];
    ordo_trial trial = ordo_trial_from_top(s);
    answers->all.count = answers->given = glr->states.count = 0;
    for (size_t i = 0, shift = 0; i < glr->steps.count; i++) {
        if (shift < i) shift = i;
        while (shift < glr->steps.count && ORDO_MOVE_KIND(steps[shift]) != ORDO_MOVE_SHIFT) shift++;
        if (shift == glr->steps.count) break;
        uint32_t token = ORDO_MOVE_TARGET(steps[shift]);
        ordo_move move = ordo_move_of(s->tables, trial.state, token);
        if (ORDO_MOVE_KIND(move) == ORDO_MOVE_CHOICE) {
            move = ordo_option_for(s->tables, move, steps[i]);
            if (!ORDO_APPEND(s, answers->all, (ordo_answer){trial.state, token, move}))
                return false;
        }
        if (move == ORDO_MOVE_ACCEPT) break;
        ORDO_ASSERT(ORDO_MOVE_KIND(move) == ORDO_MOVE_KIND(steps[i]));
        if (trial.pushed == glr->states.count && !ORDO_APPEND(s, glr->states, 0)) return false;
        ordo_step_trial(s, &trial, glr->states.items, move);
    }
    return true;
}

bool ordo_plan_answers(ordo_glr *glr, bool accepts) {
    glr->steps.count = 0;
    for (size_t i = glr->path.count; i--;) {
        const ordo_strand *edge = &glr->graph.strands.items[glr->path.items[i]];
        ORDO_ASSERT(edge->tree_count == 1 && !edge->trees[0]->has_crowd);
        if (!ordo_list_steps(glr, edge->trees[0])) return false;
    }
    if (accepts && !ORDO_APPEND(glr->s, glr->steps, ORDO_MOVE(ORDO_MOVE_SHIFT, ORDO_END_TOKEN)))
        return false;
    return ordo_find_choices(glr);
}
