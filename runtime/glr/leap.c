/* Note [Leaps]
 * A reading may close many nested productions and then die, again and again. After `- - - … a`, let
 * `* 1` lengthen the operand and `* 0` follow the whole expression. At each `*` of `* 1 * 1 …` one
 * reading reduces every `-`, which would take quadratic time.
 *
 * So where a round has grown large, a new edge is first followed on states alone, for as long as
 * there is one move and one way down. The *places* on that *descent* are told where it ends, as in
 * Leo, "A General Context-free Parsing Algorithm Running in Linear Time on Every LR(k) Grammar
 * without Using Lookahead" (1991). A later level that comes to one of them *leaps*: it makes only
 * the descent's last edge, with a pack that has no parts.
 *
 * Such an edge has no trees. If a reading that has one is about to be judged, the exploring begins
 * again, and leaps only at the levels whose leaps have died. */
#include "graph.h"

/* A place is a node that is not committed, as twice its number; or a depth of the engine's stack,
 * as twice that and 1. What is known of a depth outlasts the graph. */
static size_t ordo_place_of(const ordo_graph *graph, uint32_t number) {
    const ordo_node *node = &graph->nodes.items[number];
    return node->is_committed ? 2 * (size_t)node->depth + 1 : 2 * (size_t)number;
}

static uint32_t ordo_state_at(const ordo_graph *graph, size_t place) {
    const ordo_session *s = graph->s;
    if (place % 2 == 0) return graph->nodes.items[place / 2].state;
    size_t height = place / 2 * s->tables->ordo_entry_size;
    return height == ordo_height(s) ? s->m.ordo_now : ordo_head_at(s, height)->ordo_beneath;
}

/* What tells the place from those that have had its number: the graph's first level, or where the
 * entry beneath it begins. ORDO_NOWHERE if nothing does. */
static ordo_offset ordo_stamp_of(const ordo_graph *graph, size_t place) {
    if (place % 2 == 0) return graph->first_level;
    if (place == 1) return ORDO_NOWHERE;
    const ordo_session *s = graph->s;
    const ordo_head *head = ordo_head_at(s, (place / 2 - 1) * s->tables->ordo_entry_size);
    return ordo_has_text(head) ? head->ordo_begin : ORDO_NOWHERE;
}

/* False if there are several ways. */
static bool ordo_go_down(const ordo_graph *graph, size_t *place) {
    if (*place % 2) {
        *place -= 2;
        return true;
    }
    const ordo_strand *edge = &graph->strands.items[graph->nodes.items[*place / 2].edges];
    *place = ordo_place_of(graph, edge->below);
    return edge->next == ORDO_NONE;
}

/* Reduces until the spot's state is popped. False, with the spot as it was, if another move comes
 * first or the way down divides; or after as many empty reductions as there are states, since nodes
 * without text, which the graph shares, can take exponentially many steps here. */
static bool ordo_descend(const ordo_graph *graph, ordo_spot *spot, uint32_t token) {
    const ordo_tables *tables = graph->s->tables;
    uint32_t *own = graph->s->trial_states, state = spot->state;
    size_t pushed = 0, empty = 0, place = spot->place;
    const ordo_reduction *reduction;
    for (;;) {
        bool is_reader =
            token == ORDO_NO_TOKEN && tables->ordo_states[state].ordo_context != ORDO_NO_CONTEXT;
        if (is_reader || empty == tables->ordo_state_count) return false;
        ordo_move move = token == ORDO_NO_TOKEN ? tables->ordo_states[state].ordo_default
                                                : ordo_move_of(tables, state, token);
        if (ORDO_MOVE_KIND(move) != ORDO_MOVE_REDUCE) return false;
        reduction = &tables->ordo_reductions[ORDO_MOVE_TARGET(move)];
        if (reduction->ordo_length > pushed) break;
        empty += !reduction->ordo_length;
        own[pushed] = state;
        pushed = pushed + 1 - reduction->ordo_length;
        state = ordo_goto_of(tables, own[pushed - 1], reduction);
    }
    for (size_t left = reduction->ordo_length - pushed - 1; left; left--)
        if (!ordo_go_down(graph, &place)) return false;
    *spot = (ordo_spot){place, ordo_goto_of(tables, ordo_state_at(graph, place), reduction)};
    return true;
}

/* The record for a descent through that spot, which may be stale; or NULL. */
static ordo_descent *ordo_record_at(const ordo_graph *graph, ordo_spot spot, uint32_t token) {
    uint32_t next = ORDO_NONE;
    if (spot.place < graph->places.count) next = graph->places.items[spot.place].descents;
    while (next != ORDO_NONE) {
        ordo_descent *descent = &graph->descents.items[next];
        if (descent->state == spot.state && descent->token == token) return descent;
        next = descent->next;
    }
    return NULL;
}

static const ordo_descent *ordo_known_descent(const ordo_graph *graph, ordo_spot spot,
                                              uint32_t token) {
    const ordo_descent *descent = ordo_record_at(graph, spot, token);
    bool holds = descent && descent->stamp == ordo_stamp_of(graph, spot.place) &&
                 descent->state_beneath == ordo_state_at(graph, spot.place);
    return holds ? descent : NULL;
}

static bool ordo_reach_place(ordo_graph *graph, size_t place) {
    while (graph->places.count <= place)
        if (!ORDO_APPEND(graph->s, graph->places, (ordo_known_place){ORDO_NONE, ORDO_NONE}))
            return false;
    return true;
}

static bool ordo_record_descent(ordo_graph *graph, ordo_spot spot, uint32_t token, ordo_spot end) {
    ordo_offset stamp = ordo_stamp_of(graph, spot.place);
    if (stamp == ORDO_NOWHERE) return true;
    ordo_descent *descent = ordo_record_at(graph, spot, token);
    if (!descent) {
        if (!ordo_reach_place(graph, spot.place)) return false;
        uint32_t *first = &graph->places.items[spot.place].descents;
        ordo_descent added = {.next = *first, .state = spot.state, .token = token};
        if (!ORDO_APPEND(graph->s, graph->descents, added)) return false;
        *first = (uint32_t)graph->descents.count - 1;
        descent = &ORDO_LAST(graph->descents);
    }
    descent->stamp = stamp;
    descent->state_beneath = ordo_state_at(graph, spot.place);
    descent->level = graph->levels;
    descent->end = end;
    return true;
}

/* From now on a committed node may be wanted out of turn, so each is listed by its depth. */
static bool ordo_list_committed_nodes(ordo_graph *graph) {
    if (!ordo_reach_place(graph, ordo_place_of(graph, 0))) return false;
    for (uint32_t i = 0; i < graph->nodes.count; i++)
        if (graph->nodes.items[i].is_committed)
            graph->places.items[ordo_place_of(graph, i)].node = i;
    return graph->has_leapt = true;
}

/* Notes that this level leaps. */
static bool ordo_note_leap(ordo_graph *graph) {
    size_t level = ordo_level_number(graph);
    while (graph->leaps.count <= level)
        if (!ORDO_APPEND(graph->s, graph->leaps, false)) return false;
    graph->leaps.items[level] = true;
    return graph->has_leapt || ordo_list_committed_nodes(graph);
}

static bool ordo_has_leapt_before(const ordo_graph *graph) {
    size_t level = ordo_level_number(graph);
    return level < graph->leaps.count && graph->leaps.items[level];
}

bool ordo_find_leap(ordo_graph *graph, uint32_t edge, uint32_t token, ordo_spot *end) {
    ordo_strand strand = graph->strands.items[edge];
    ordo_spot start = {ordo_place_of(graph, strand.below), graph->nodes.items[strand.key].state};
    end->state = ORDO_NONE;
    /* A node of this round may yet get more edges. */
    if (start.place % 2 == 0 && strand.below >= graph->level.node_count) return true;
    if (ordo_prepare_trials(graph->s)) return false;

    ordo_spot spot = start;
    const ordo_descent *known;
    size_t steps = 0, least = graph->large_round ? ORDO_SHORTEST_LEAP : 1;
    while (!(known = ordo_known_descent(graph, spot, token)) && ordo_descend(graph, &spot, token))
        steps++;
    if (!known && steps < least) return true;
    bool leaps = graph->leaping == ORDO_LEAP_AS_BEFORE ? ordo_has_leapt_before(graph)
                                                       : known && known->level != graph->levels;
    ordo_spot last = known ? known->end : spot;
    if (!known) steps -= least - 1;
    for (spot = start; steps--; ordo_descend(graph, &spot, token))
        if (!ordo_record_descent(graph, spot, token, last)) return false;

    if (leaps) *end = last;
    return !leaps || ordo_note_leap(graph);
}

static bool ordo_add_unsearched(ordo_graph *graph, ordo_numbers *work, uint32_t number) {
    if (number == ORDO_NONE) return true;
    ordo_strand *strand = &graph->strands.items[number];
    if (strand->is_judged || strand->is_searched) return true;
    strand->is_searched = true;
    return ORDO_APPEND(graph->s, *work, number);
}

bool ordo_find_live_leaps(ordo_graph *graph, const ordo_numbers *edges, ordo_numbers *work,
                          bool *has_any) {
    work->count = 0;
    for (size_t i = 0; i < edges->count; i++)
        if (!ordo_add_unsearched(graph, work, edges->items[i])) return false;
    while (work->count) {
        uint32_t next = graph->strands.items[work->items[--work->count]].packs;
        for (; next != ORDO_NONE; next = graph->packs.items[next].next) {
            ordo_pack pack = graph->packs.items[next];
            if (pack.reduction == ORDO_LEAP) {
                graph->leaps.items[pack.first] = false;
                *has_any = true;
            } else if (!ordo_add_unsearched(graph, work, pack.first) ||
                       !ordo_add_unsearched(graph, work, pack.rest)) {
                return false;
            }
        }
    }
    return true;
}
