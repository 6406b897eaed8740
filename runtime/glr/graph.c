/* The graph-structured stack. The arrays of nodes and strands are also its work lists. */
#include "graph.h"

static bool ordo_add_node(ordo_graph *graph, uint32_t state, ordo_offset last_end) {
    ordo_node node = {.last_end = last_end, .state = state};
    node.edges = node.waiting = node.arrivals = node.open_edge = ORDO_NONE;
    return ORDO_APPEND(graph->s, graph->nodes, node);
}

static bool ordo_add_strand(ordo_graph *graph, uint32_t below, uint32_t key,
                            uint32_t parts_before) {
    ordo_strand strand = {.below = below, .key = key, .parts_before = parts_before};
    strand.packs = strand.next = strand.next_arrival = ORDO_NONE;
    return ORDO_APPEND(graph->s, graph->strands, strand);
}

static bool ordo_add_pack(ordo_graph *graph, uint32_t strand, ordo_pack pack) {
    pack.next = graph->strands.items[strand].packs;
    if (!ORDO_APPEND(graph->s, graph->packs, pack)) return false;
    graph->strands.items[strand].packs = (uint32_t)graph->packs.count - 1;
    return ordo_graph_size(graph) <= graph->allowance;
}

/* An edge that has just that tree. */
static bool ordo_add_leaf(ordo_graph *graph, uint32_t above, uint32_t below,
                          const ordo_tree *const *tree) {
    if (!tree || !ordo_add_strand(graph, below, above, 0)) return false;
    ordo_strand *edge = &ORDO_LAST(graph->strands);
    edge->is_judged = true;
    edge->trees = tree;
    edge->tree_count = 1;
    edge->next = graph->nodes.items[above].edges;
    graph->nodes.items[above].edges = (uint32_t)graph->strands.count - 1;
    return ordo_graph_size(graph) <= graph->allowance;
}

/* An array of that one tree. NULL if it is NULL, or after a failure. */
static const ordo_tree *const *ordo_boxed(ordo_graph *graph, const ordo_tree *tree) {
    const ordo_tree **box = tree ? ordo_take(graph->s, &graph->leaves, sizeof *box) : NULL;
    if (box) *box = tree;
    return box;
}

static bool ordo_add_committed_node(ordo_graph *graph, uint32_t state, size_t depth) {
    if (!ordo_add_node(graph, state, graph->s->m.ordo_last_end)) return false;
    ordo_node *node = &ORDO_LAST(graph->nodes);
    node->is_judged = node->is_committed = node->is_single = true;
    node->depth = (uint32_t)depth;
    return true;
}

/* The state at that depth, which is less than the first node's. */
static uint32_t ordo_committed_state(const ordo_graph *graph, size_t depth) {
    ordo_trial stack = graph->stack;
    size_t pops = graph->nodes.items[0].depth - depth - 1;
    size_t own = pops < stack.pushed ? pops : stack.pushed;
    stack.pushed -= own;
    stack.height -= (pops - own) * graph->s->tables->ordo_entry_size;
    ordo_pop_trial(graph->s, &stack);
    return stack.state;
}

/* The committed node at that depth, or ORDO_NONE after a failure. Without leaps, each is wanted
 * once. */
static uint32_t ordo_committed_node(ordo_graph *graph, size_t depth) {
    if (graph->has_leapt) {
        uint32_t *known = &graph->places.items[2 * depth + 1].node;
        if (*known < graph->nodes.count && graph->nodes.items[*known].is_committed &&
            graph->nodes.items[*known].depth == depth)
            return *known;
        *known = (uint32_t)graph->nodes.count;
    }
    if (!ordo_add_committed_node(graph, ordo_committed_state(graph, depth), depth))
        return ORDO_NONE;
    return (uint32_t)graph->nodes.count - 1;
}

/* Gives the node its edge if that is still on the engine's stack, or was undone with its round. */
static bool ordo_commit_beneath(ordo_graph *graph, uint32_t number) {
    ordo_node *node = &graph->nodes.items[number];
    if (!node->is_committed) return true;
    if (node->edges < graph->strands.count) {
        const ordo_strand *edge = &graph->strands.items[node->edges];
        if (edge->is_judged && !edge->parts_before && edge->key == number) return true;
    }
    node->edges = ORDO_NONE;
    size_t depth = node->depth - 1, height = depth * graph->s->tables->ordo_entry_size;
    if (height > graph->stack.height) height = graph->stack.height; /* the entry is a trial's own */
    const ordo_tree *entry = ordo_entry_tree(graph->s, &graph->leaves, height);
    uint32_t below = entry ? ordo_committed_node(graph, depth) : ORDO_NONE;
    return below != ORDO_NONE && ordo_add_leaf(graph, number, below, ordo_boxed(graph, entry));
}

/* The round's node in that state, or ORDO_NONE after a failure. */
ORDO_INLINE uint32_t ordo_node_for(ordo_graph *graph, uint32_t state, ordo_offset last_end) {
    uint32_t known = graph->node_in_state[state];
    if (known >= graph->first_of_round && known < graph->nodes.count &&
        graph->nodes.items[known].state == state && !graph->nodes.items[known].is_committed)
        return known;
    if (!ordo_add_node(graph, state, last_end)) return ORDO_NONE;
    return graph->node_in_state[state] = (uint32_t)graph->nodes.count - 1;
}

/* The round's strand that is so described, or ORDO_NONE after a failure. */
ORDO_INLINE uint32_t ordo_strand_for(ordo_graph *graph, uint32_t below, uint32_t key,
                                     uint32_t parts_before) {
    ordo_node *node = &graph->nodes.items[below];
    if (node->round != graph->round) node->arrivals = ORDO_NONE;
    node->round = graph->round;
    for (uint32_t i = node->arrivals; i != ORDO_NONE; i = graph->strands.items[i].next_arrival)
        if (graph->strands.items[i].key == key &&
            graph->strands.items[i].parts_before == parts_before)
            return i;
    if (!ordo_add_strand(graph, below, key, parts_before)) return ORDO_NONE;
    ORDO_LAST(graph->strands).next_arrival = node->arrivals;
    return node->arrivals = (uint32_t)graph->strands.count - 1;
}

/* A reduction has come down to a node. That makes a suffix, or an edge if it has all its parts. */
static bool ordo_arrive(ordo_graph *graph, uint32_t below, uint32_t parts_before, ordo_pack pack) {
    const ordo_tables *tables = graph->s->tables;
    uint32_t key = pack.reduction;
    if (!parts_before) {
        uint32_t state = ordo_goto_of(tables, graph->nodes.items[below].state,
                                      &tables->ordo_reductions[pack.reduction]);
        key = ordo_node_for(graph, state, graph->nodes.items[graph->level.first_head].last_end);
        if (key == ORDO_NONE) return false;
    }
    uint32_t strand = ordo_strand_for(graph, below, key, parts_before);
    return strand != ORDO_NONE && ordo_add_pack(graph, strand, pack);
}

static bool ordo_extend_suffix(ordo_graph *graph, uint32_t edge, uint32_t suffix) {
    const ordo_strand *strands = graph->strands.items;
    ORDO_ASSERT(!strands[edge].parts_before && strands[edge].key == strands[suffix].below);
    return ordo_arrive(graph, strands[edge].below, strands[suffix].parts_before - 1,
                       (ordo_pack){strands[suffix].key, edge, suffix, ORDO_NONE});
}

/* Makes the last edge of a descent. */
static bool ordo_leap(ordo_graph *graph, ordo_spot end) {
    uint32_t below = (uint32_t)(end.place / 2);
    if (end.place % 2) below = ordo_committed_node(graph, below);
    if (below == ORDO_NONE) return false;
    ordo_offset last_end = graph->nodes.items[graph->level.first_head].last_end;
    uint32_t above = ordo_node_for(graph, end.state, last_end);
    uint32_t edge = above == ORDO_NONE ? above : ordo_strand_for(graph, below, above, 0);
    ordo_pack pack = {ORDO_LEAP, ordo_level_number(graph), ORDO_NONE, ORDO_NONE};
    return edge != ORDO_NONE && ordo_add_pack(graph, edge, pack);
}

/* Of an edge and a suffix that meet at a node, the one that is linked later extends the suffix. */
static bool ordo_link_strand(ordo_graph *graph, uint32_t number, uint32_t token) {
    ordo_strand strand = graph->strands.items[number];
    if (strand.is_judged) return true; /* a leaf is linked when it is added */
    bool is_suffix = strand.parts_before > 0;
    if (is_suffix) {
        if (!ordo_commit_beneath(graph, strand.below)) return false;
    } else if (number - graph->level.strand_count >= graph->large_round) {
        ordo_spot end;
        if (!ordo_find_leap(graph, number, token, &end)) return false;
        if (end.state != ORDO_NONE) return ordo_leap(graph, end);
    }
    ordo_node *node = &graph->nodes.items[is_suffix ? strand.below : strand.key];
    uint32_t *own = is_suffix ? &node->waiting : &node->edges;
    uint32_t other = is_suffix ? node->edges : node->waiting;
    graph->strands.items[number].next = *own;
    *own = number;
    for (; other != ORDO_NONE; other = graph->strands.items[other].next)
        if (!ordo_extend_suffix(graph, is_suffix ? other : number, is_suffix ? number : other))
            return false;
    return true;
}

static bool ordo_follow_move(ordo_graph *graph, uint32_t node, uint32_t token, ordo_move move) {
    ordo_session *s = graph->s;
    uint32_t target = ORDO_MOVE_TARGET(move);
    if (ORDO_MOVE_KIND(move) == ORDO_MOVE_SHIFT)
        return ORDO_APPEND(s, graph->shifters, (ordo_shifter){node, target, NULL});
    if (move == ORDO_MOVE_ACCEPT && token == ORDO_END_TOKEN)
        return ORDO_APPEND(s, graph->acceptors, node);
    if (ORDO_MOVE_KIND(move) != ORDO_MOVE_REDUCE) return true;
    uint32_t length = s->tables->ordo_reductions[target].ordo_length;
    if (length) return ordo_add_strand(graph, node, target, length);
    return ordo_arrive(graph, node, 0, (ordo_pack){target, ORDO_NONE, ORDO_NONE, ORDO_NONE});
}

/* Makes all the node's moves. With ORDO_NO_TOKEN, a node that needs a token becomes a reader. */
static bool ordo_follow_node(ordo_graph *graph, uint32_t node, uint32_t token) {
    const ordo_tables *tables = graph->s->tables;
    uint32_t number = graph->nodes.items[node].state;
    const ordo_state *state = &tables->ordo_states[number];
    ordo_move move = state->ordo_default;
    if (state->ordo_context != ORDO_NO_CONTEXT || move == ORDO_MOVE_ACCEPT) {
        if (token == ORDO_NO_TOKEN) return ORDO_APPEND(graph->s, graph->readers, node);
        move = token == ORDO_COMPLETION ? tables->ordo_completions[number]
                                        : ordo_move_of(tables, number, token);
    }
    if (ORDO_MOVE_KIND(move) != ORDO_MOVE_CHOICE) return ordo_follow_move(graph, node, token, move);
    for (const ordo_option *option = &tables->ordo_options[ORDO_MOVE_TARGET(move)];; option++) {
        if (!ordo_follow_move(graph, node, token, option->ordo_choice)) return false;
        if (option->ordo_is_last) return true;
    }
}

static bool ordo_follow_all(ordo_graph *graph, uint32_t token) {
    for (;;) {
        if (graph->next_strand < graph->strands.count) {
            if (!ordo_link_strand(graph, (uint32_t)graph->next_strand++, token)) return false;
        } else if (graph->next_node < graph->nodes.count) {
            uint32_t node = (uint32_t)graph->next_node++;
            if (!graph->nodes.items[node].is_committed && !ordo_follow_node(graph, node, token))
                return false;
        } else {
            return true;
        }
    }
}

static void ordo_mark_level(ordo_graph *graph, size_t first_head) {
    graph->level = (ordo_level){.first_head = (uint32_t)first_head,
                                .node_count = (uint32_t)graph->nodes.count,
                                .strand_count = (uint32_t)graph->strands.count,
                                .pack_count = (uint32_t)graph->packs.count};
    graph->levels++;
    graph->shifters.count = graph->acceptors.count = graph->refused.count = 0;
}

bool ordo_start_graph(ordo_graph *graph, ordo_trial stack, ordo_leaping leaping) {
    ordo_session *s = graph->s;
    size_t size = s->tables->ordo_state_count * sizeof *graph->node_in_state;
    if (!graph->node_in_state) graph->node_in_state = ordo_require_zeroed(s, size);
    if (!graph->node_in_state) return false;
    graph->nodes.count = graph->strands.count = graph->packs.count = graph->round = 0;
    ordo_empty_pool(s, &graph->leaves);
    graph->stack = stack;
    graph->leaping = leaping;
    graph->large_round = leaping == ORDO_LEAP_NEVER                      ? UINT32_MAX
                         : s->tables->ordo_generalized->ordo_leaps_early ? 0
                                                                         : ORDO_LARGE_ROUND;
    graph->has_leapt = false;
    if (leaping != ORDO_LEAP_AS_BEFORE) graph->leaps.count = 0;
    size_t depth = stack.height / s->tables->ordo_entry_size + stack.pushed;
    if (!ordo_add_committed_node(graph, stack.state, depth)) return false;
    ordo_mark_level(graph, 0);
    graph->first_level = graph->levels;
    return true;
}

bool ordo_start_head(ordo_graph *graph, uint32_t state) {
    if (!ordo_add_node(graph, state, ordo_here(graph->s))) return false;
    ordo_mark_level(graph, graph->nodes.count - 1);
    return true;
}

void ordo_undo_rounds(ordo_graph *graph) {
    ordo_level level = graph->level;
    ORDO_ASSERT(level.node_count <= graph->nodes.count &&
                level.strand_count <= graph->strands.count);
    graph->nodes.count = level.node_count;
    graph->strands.count = level.strand_count;
    graph->packs.count = level.pack_count;
    graph->shifters.count = graph->acceptors.count = 0;
}

bool ordo_begin_round(ordo_graph *graph) {
    graph->round++;
    graph->next_node = graph->first_of_round = (uint32_t)graph->nodes.count;
    graph->next_strand = graph->strands.count;
    graph->readers.count = 0;
    for (uint32_t head = graph->level.first_head; head < graph->level.node_count; head++)
        if (!ordo_follow_node(graph, head, ORDO_NO_TOKEN)) return false;
    return ordo_follow_all(graph, ORDO_NO_TOKEN);
}

bool ordo_finish_round(ordo_graph *graph, uint32_t token, size_t length) {
    size_t first = graph->shifters.count;
    for (size_t i = 0; i < graph->readers.count; i++)
        if (!ordo_follow_node(graph, graph->readers.items[i], token)) return false;
    if (!ordo_follow_all(graph, token)) return false;
    if (first == graph->shifters.count) return true;
    ordo_offset last_end = graph->nodes.items[graph->level.first_head].last_end;
    const ordo_tree *const *leaf =
        ordo_boxed(graph, ordo_token_tree(graph->s, &graph->leaves, token, length, last_end));
    while (first < graph->shifters.count) graph->shifters.items[first++].token = leaf;
    return leaf != NULL;
}

/* One pass is enough, as a node's only edge leads to an older node. */
static void ordo_find_single_nodes(ordo_graph *graph) {
    for (size_t i = graph->level.first_head; i < graph->nodes.count; i++) {
        ordo_node *node = &graph->nodes.items[i];
        if (node->is_committed || node->edges == ORDO_NONE) continue;
        const ordo_strand *edge = &graph->strands.items[node->edges];
        node->is_single = edge->next == ORDO_NONE && graph->nodes.items[edge->below].is_single;
    }
}

bool ordo_shift_all(ordo_graph *graph) {
    ORDO_ASSERT(graph->shifters.count);
    ordo_find_single_nodes(graph);
    graph->first_of_round = (uint32_t)graph->nodes.count;
    for (size_t i = 0; i < graph->shifters.count; i++) {
        ordo_shifter shifter = graph->shifters.items[i];
        uint32_t head = ordo_node_for(graph, shifter.target, (*shifter.token)->end);
        if (head == ORDO_NONE || !ordo_add_leaf(graph, head, shifter.node, shifter.token))
            return false;
    }
    ordo_mark_level(graph, graph->first_of_round);
    return true;
}

bool ordo_has_one_reader(ordo_graph *graph) {
    if (graph->readers.count != 1) return false;
    ordo_find_single_nodes(graph);
    return graph->nodes.items[graph->readers.items[0]].is_single;
}

bool ordo_join_acceptors(ordo_graph *graph, uint32_t *edge) {
    *edge = (uint32_t)graph->strands.count;
    if (!ordo_add_strand(graph, ORDO_NONE, graph->acceptors.items[0], 0)) return false;
    for (size_t i = 0; i < graph->acceptors.count; i++) {
        uint32_t node = graph->acceptors.items[i];
        if (!ordo_commit_beneath(graph, node)) return false;
        for (uint32_t whole = graph->nodes.items[node].edges; whole != ORDO_NONE;
             whole = graph->strands.items[whole].next)
            if (!ordo_add_pack(graph, *edge, (ordo_pack){ORDO_NONE, whole, ORDO_NONE, ORDO_NONE}))
                return false;
    }
    return true;
}

void ordo_free_graph(ordo_graph *graph) {
    ordo_session *s = graph->s;
    ORDO_FREE_ARRAY(s, graph->nodes);
    ORDO_FREE_ARRAY(s, graph->strands);
    ORDO_FREE_ARRAY(s, graph->packs);
    ORDO_FREE_ARRAY(s, graph->readers);
    ORDO_FREE_ARRAY(s, graph->acceptors);
    ORDO_FREE_ARRAY(s, graph->shifters);
    ORDO_FREE_ARRAY(s, graph->refused);
    ORDO_FREE_ARRAY(s, graph->leaps);
    ORDO_FREE_ARRAY(s, graph->places);
    ORDO_FREE_ARRAY(s, graph->descents);
    ordo_free_pool(s, &graph->leaves);
    ordo_free(s, graph->node_in_state, s->tables->ordo_state_count * sizeof *graph->node_in_state);
}
