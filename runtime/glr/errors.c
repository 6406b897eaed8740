/* The ways in which exploring fails: no reading goes on, several last, or there are too many.
 * Messages show no text from before the coming token, as a stream may have let go of that. */
#include "glr.h"

/* A reading is shown this many levels deep, and a list by this many elements. */
enum { ORDO_LEVELS_SHOWN = 2, ORDO_ELEMENTS_SHOWN = 3 };

static bool ordo_try_for_all(ordo_graph *graph, uint32_t token) {
    ordo_undo_rounds(graph);
    return ordo_begin_round(graph) && ordo_finish_round(graph, token, 0);
}

/* Some move that takes the token of the last round, or ORDO_MOVE_ERROR. */
static ordo_move ordo_taking_move(const ordo_graph *graph) {
    if (graph->shifters.count) return ORDO_MOVE(ORDO_MOVE_SHIFT, graph->shifters.items[0].target);
    return graph->acceptors.count ? ORDO_MOVE_ACCEPT : ORDO_MOVE_ERROR;
}

/* One round on one stack is no larger than the stack allows, so it needs no limit. */
ordo_move ordo_finish_glr_trial(ordo_session *s, const ordo_trial *trial, uint32_t token) {
    ordo_glr *glr = ordo_has_given_up(s) ? NULL : ordo_require_glr(s);
    if (!glr) return ORDO_MOVE_ERROR;
    glr->graph.allowance = SIZE_MAX;
    bool has_tried = ordo_start_graph(&glr->graph, *trial, ORDO_LEAP_NEVER) &&
                     ordo_try_for_all(&glr->graph, token);
    return has_tried ? ordo_taking_move(&glr->graph) : ORDO_MOVE_ERROR;
}

static bool ordo_find_completed_states(ordo_glr *glr) {
    ordo_graph *graph = &glr->graph;
    bool *states =
        ordo_take_zeroed(glr->s, &graph->leaves, glr->s->tables->ordo_state_count * sizeof *states);
    if (!states || !ordo_try_for_all(graph, ORDO_COMPLETION)) return false;
    for (size_t i = graph->level.first_head; i < graph->nodes.count; i++)
        states[graph->nodes.items[i].state] |= !graph->nodes.items[i].is_committed;
    glr->dead_end.is_reached = states;
    return true;
}

bool ordo_survey_dead_end(ordo_glr *glr) {
    ordo_session *s = glr->s;
    ordo_graph *graph = &glr->graph;
    if (!ordo_wants_message(s)) return true;
    graph->large_round = UINT32_MAX; /* a message needs every state */
    ordo_move *moves =
        ordo_take_zeroed(s, &graph->leaves, s->tables->ordo_token_count * sizeof *moves);
    if (!moves) return false;
    for (uint32_t token = 0; token < s->tables->ordo_token_count; token++) {
        if (!ordo_try_for_all(graph, token)) return false;
        if (token != ORDO_END_TOKEN || !glr->in_layout) moves[token] = ordo_taking_move(graph);
    }
    glr->dead_end.moves = moves;
    return !s->tables->ordo_association_extension || ordo_find_completed_states(glr);
}

/* If it has to wait, the engine must come back to the same choice. */
ordo_step ordo_report_dead_end(ordo_glr *glr) {
    ordo_session *s = glr->s;
    if (!ordo_wants_message(s)) return ordo_end_unrecovered(s);
    uint32_t in_hand = s->m.ordo_in_hand;
    s->dead_end = &glr->dead_end;
    s->m.ordo_in_hand = glr->unexpected_token;
    s->m.ordo_in_hand_length = glr->unexpected_length;
    ordo_step step = ordo_diagnose(s);
    s->m.ordo_in_hand = in_hand;
    return step == ORDO_WAIT ? step : ORDO_STOP;
}

/* A tree begins in the text that was read ahead, or at an entry; or it is empty, after the last. */
static ordo_position ordo_position_of_start(ordo_glr *glr, ordo_offset start) {
    ordo_session *s = glr->s;
    ordo_position end = ordo_position_of_end(s);
    ordo_counter counter = s->counter;
    if (start >= glr->start) return ordo_advance_counter(s, &counter, start);
    for (size_t at = ordo_height(s); at;) {
        at -= s->tables->ordo_entry_size;
        if (ordo_head_at(s, at)->ordo_begin == start) return *ordo_place_at(s, at);
    }
    return end;
}

static ordo_step ordo_report_at(ordo_glr *glr, ordo_status status, ordo_offset start) {
    ordo_report(glr->s, status, start, ordo_position_of_start(glr, start));
    return ORDO_STOP;
}

static const char *ordo_part_name(const ordo_tree *tree, uint32_t part) {
    const ordo_generalized_tables *tables = tree->s->tables->ordo_generalized;
    const ordo_rule *rule = ordo_rule_of(tree);
    for (uint32_t i = 0; i < ORDO_OPTION_BITS; i++)
        if (tree->label >> i & 1 && tables->ordo_option_places[rule->ordo_first_option + i] <= part)
            part++;
    return tables->ordo_part_names[rule->ordo_first_part + part];
}

static void ordo_say_tree(ordo_message *message, const ordo_tree *tree, uint32_t first, int levels);

static void ordo_say_part(ordo_message *message, const ordo_tree *tree, uint32_t part, int levels) {
    if (levels && tree->parts[part]->height)
        ordo_say_tree(message, tree->parts[part], 1, levels);
    else
        ordo_say(message, ordo_part_name(tree, part));
}

static void ordo_say_list(ordo_message *message, const ordo_tree *list, uint32_t first,
                          int levels) {
    ordo_say(message, "[");
    for (uint32_t i = 0; first + i <= list->element_count && i <= ORDO_ELEMENTS_SHOWN; i++) {
        const ordo_tree *prefix = ordo_list_prefix(list, first + i);
        if (i) ordo_say(message, " ");
        if (i == ORDO_ELEMENTS_SHOWN || prefix->kind == ORDO_TREE_ENTRY)
            ordo_say(message, "...");
        else
            ordo_say_part(message, prefix, prefix->part_count - 1, levels);
    }
    ordo_say(message, "]");
}

/* A list is shown from its element `first`, which counts from 1. */
static void ordo_say_tree(ordo_message *message, const ordo_tree *tree, uint32_t first,
                          int levels) {
    if (tree->kind == ORDO_TREE_ENTRY || ordo_is_list(tree)) {
        ordo_say_list(message, tree, first, levels);
        return;
    }
    ordo_say(message, ordo_rule_of(tree)->ordo_name);
    if (levels == 1 && tree->part_count < 2) return;
    ordo_say(message, "(");
    for (uint32_t i = 0; i < tree->part_count; i++) {
        if (i) ordo_say(message, " ");
        ordo_say_part(message, tree, i, levels - 1);
    }
    ordo_say(message, ")");
}

/* Where two lists stop being the same: the number of an element. 1 for other trees. */
static uint32_t ordo_first_other_element(const ordo_tree *a, const ordo_tree *b) {
    uint32_t count = a->element_count < b->element_count ? a->element_count : b->element_count;
    uint32_t same = count - 1;
    for (; same; same--) {
        a = ordo_list_prefix(a, same);
        b = ordo_list_prefix(b, same);
        if (a == b) break;
    }
    return same + 1;
}

/* Two readings of a part of the ambiguous text. */
typedef struct {
    const ordo_tree *one, *other;
    uint32_t first_element;
    ordo_offset start;
} ordo_difference;

/* The smallest readings that hold the first difference. If one is a crowd, that is the difference:
 * it and its alternative. `other` may be NULL if there is a crowd in `one`. */
static ordo_difference ordo_find_difference(const ordo_tree *one, const ordo_tree *other) {
    while (!other && !one->alternative) {
        const ordo_tree *const *part = one->parts;
        while (!(*part)->has_crowd) part++;
        one = *part;
    }
    if (other) ordo_narrow(&one, &other, false);
    if (one->alternative) other = one->alternative;
    if (other->alternative && !one->alternative) one = other->alternative;
    uint32_t element = ordo_first_other_element(one, other);
    const ordo_tree *shown = element > 1 ? ordo_tree_child(one, element - 1) : one;
    return (ordo_difference){one, other, element, ordo_tree_start(shown)};
}

/* A part without text has no place to show. */
static bool ordo_begin_apart(const ordo_tree *a, const ordo_tree *b) {
    return a->begin != b->begin && a->begin != ORDO_NOWHERE && b->begin != ORDO_NOWHERE;
}

/* Two readings by one production may look the same as far as they are shown. */
static void ordo_say_divisions(ordo_glr *glr, ordo_message *message, ordo_difference between) {
    const ordo_tree *one = between.one, *other = between.other;
    if (one->height <= ORDO_LEVELS_SHOWN || other->height <= ORDO_LEVELS_SHOWN ||
        one->label != other->label || ordo_is_list(one))
        return;
    uint32_t part = 0;
    while (part < one->part_count && !ordo_begin_apart(one->parts[part], other->parts[part]))
        part++;
    if (part == one->part_count) return;
    ordo_position a = ordo_position_of_start(glr, one->parts[part]->begin);
    ordo_position b = ordo_position_of_start(glr, other->parts[part]->begin);
    char places[128];
    snprintf(places, sizeof places, ", divided at %lu:%lu or at %lu:%lu", (unsigned long)a.line,
             (unsigned long)a.column, (unsigned long)b.line, (unsigned long)b.column);
    ordo_say(message, places);
}

/* Adds a reading for each further rule, whose trees are neighbours. False if there is none. */
static bool ordo_say_other_rules(ordo_glr *glr, ordo_message *message, ordo_difference first) {
    const ordo_tree *const *all = glr->ambiguity.trees;
    size_t last = glr->ambiguity.tree_count - 1;
    uint32_t said = first.other->label;
    for (size_t i = 0; i < last && !message->is_full; i++) {
        ordo_difference found = ordo_find_difference(all[last], all[i]);
        uint32_t rule = found.other->label;
        if (found.one != first.one || ordo_is_list(found.one) || rule == first.one->label ||
            rule == first.other->label || rule == said)
            continue;
        ordo_say(message, " or ");
        ordo_say_tree(message, found.other, 1, ORDO_LEVELS_SHOWN);
        said = rule;
    }
    return said != first.other->label;
}

/* Shows the difference that begins first, and of those the largest. */
static ordo_step ordo_report_ambiguity(ordo_glr *glr) {
    const ordo_tree *const *all = glr->ambiguity.trees;
    size_t count = glr->ambiguity.tree_count;
    ORDO_ASSERT(count > 1 || (count && all[0]->has_crowd));
    const ordo_tree *last = all[count - 1];
    ordo_difference first = ordo_find_difference(last, count > 1 ? all[0] : NULL);
    for (size_t i = 1; i + 1 < count; i++) {
        ordo_difference found = ordo_find_difference(last, all[i]);
        if (found.start < first.start ||
            (found.start == first.start && found.one->height > first.one->height))
            first = found;
    }
    ordo_message message = {.text = glr->s->draft.message};
    ordo_say(&message, "ambiguous: ");
    ordo_say_tree(&message, first.one, first.first_element, ORDO_LEVELS_SHOWN);
    ordo_say(&message, " or ");
    ordo_say_tree(&message, first.other, first.first_element, ORDO_LEVELS_SHOWN);
    if (!ordo_say_other_rules(glr, &message, first)) ordo_say_divisions(glr, &message, first);
    return ordo_report_at(glr, ORDO_AMBIGUOUS, first.start);
}

ordo_step ordo_report_exclusion(ordo_glr *glr) {
    ordo_message message = {.text = glr->s->draft.message};
    ordo_say(&message, "no reading is left: ");
    ordo_say(&message, glr->forest.excluded.filter);
    ordo_say(&message, " excludes ");
    ordo_say(&message, glr->forest.excluded.production);
    return ordo_report_at(glr, ORDO_SYNTAX_ERROR, glr->forest.excluded.start);
}

ordo_step ordo_end_exploring(ordo_glr *glr) {
    ordo_session *s = glr->s;
    if (s->status != ORDO_OK) return ORDO_STOP;
    if (glr->is_undecided) return ordo_report_ambiguity(glr);
    s->m.ordo_next = ordo_text_at(s, glr->start);
    const char *format =
        glr->forest.is_spent
            ? "choosing among the readings that part here takes more than %lu steps (max_forest)"
            : "the readings that part here take more than %lu bytes (max_forest)";
    return ordo_give_up(s, ORDO_LIMIT, format, s->input.max_forest);
}
