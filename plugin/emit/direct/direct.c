/* Shares the states out among functions, and writes each function's blocks. */
#include <assert.h>

#include "emit/direct/blocks.h"

/* A state's weight is the number of its branches. A compiler's time grows faster than a function's
 * weight: gcc -O2 takes a few seconds for the largest small parser, with all its copies, and
 * for each function of a large one. */
enum { MOST_SMALL_WEIGHT = 250, MOST_FUNCTION_WEIGHT = 600 };

/* A group is weighed as its first member. Before a default reduction, any token may come. */
static int weight_of(const Coder *coder, int number) {
    const ParserState *state = state_at(coder, number);
    if (!takes_token(state) || coder->rank_of.items[number] > 0) return 1;
    int openings = state->context == NONE ? 0 : context_openings(coder->fast, state->context).count;
    return 1 + state->moves.count + (state->default_action.kind == ACTION_REDUCE ? openings : 0);
}

static void emit_arrival(Text *out, Coder *coder, int node, Arrival arrival) {
    const ParserState *state = coder->nodes.items[node].first;
    if (state->needs_token && arrival == ARRIVAL_WITH_TOKEN)
        emit_token_switch(out, coder, node);
    else if (state->needs_token)
        emit_read(out, coder, node, arrival == ARRIVAL_WITH_ROOM);
    else if (state->default_action.kind == ACTION_REDUCE)
        emit_reductions(out, coder, node, state->default_action.target, arrival);
    else
        text_format(out, "    %s\n", jump_to_stop(coder, node));
}

static void emit_block(Text *out, Coder *coder, CodeBlock block) {
    int node = block.node;
    text_format(out, "%s:\n", label_of(coder, block));
    switch (block.kind) {
    case BLOCK_ARRIVE: emit_arrival(out, coder, node, (Arrival)block.detail); break;
    case BLOCK_CONTEXT: emit_first_byte_branches(out, coder, node, block.detail); break;
    case BLOCK_CHECKPOINT:
        text_format(out, "    ordo_note_checkpoint(ordo_r, %s);\n    %s\n", state_text(coder, node),
                    jump_to(coder, BLOCK_ARRIVE, node, ARRIVAL_WITH_TOKEN));
        break;
    case BLOCK_SHIFT: emit_shift(out, coder, node, block.detail); break;
    case BLOCK_REDUCE: emit_reductions(out, coder, node, block.detail, ARRIVAL_WITH_TOKEN); break;
    case BLOCK_GIVE_UP:
        text_format(out, "    ORDO_RARELY();\n    ORDO_AHEAD = ORDO_UNDECIDED;\n    %s\n",
                    jump_to_stop(coder, node));
        break;
    case BLOCK_STOP:
    case BLOCK_ELSEWHERE:
        assert(!is_group(coder, node));
        text_format(out, "    ORDO_RARELY();\n    ordo_now = %d;\n%s    goto ordo_leave;\n", node,
                    block.kind == BLOCK_ELSEWHERE ? "    ordo_goes_on = true;\n" : "");
    }
}

/* A group may have blocks in every function. Its states, which can be many, are shown only once. */
static void emit_heading(Text *out, const Coder *coder, int node) {
    Ints members = coder->nodes.items[node].members;
    text_add(out, "\n");
    if (is_group(coder, node)) {
        bool is_shown = !bitset_add(coder->shown_groups, node);
        text_format(out, "/* Group %d: the code that %d states share%s */\n", node, members.count,
                    is_shown ? ", as above" : "");
        if (is_shown) return;
    }
    FOR_EACH(int, state, members) emit_state_comment(out, 0, coder->emitter, *state);
}

/* Each node's blocks stand together. Writing a block may add others. */
static void emit_blocks(Text *out, Coder *coder) {
    Text *texts = ARENA_ARRAY(coder->arena, Text, coder->nodes.count);
    for (int i = 0; i < coder->blocks.keys.count; i++) {
        CodeBlock block = *(const CodeBlock *)coder->blocks.keys.items[i].data;
        texts[block.node].arena = coder->arena;
        emit_block(&texts[block.node], coder, block);
    }
    for (int node = 0; node < coder->nodes.count; node++) {
        if (!texts[node].length) continue;
        emit_heading(out, coder, node);
        text_add(out, text_string(&texts[node]));
    }
}

/* The engine comes without a token. Another function, unless this is alone, may come with one. */
static void emit_entries(Text *out, Coder *coder, bool is_alone) {
    if (is_alone) text_add(out, "    ordo_assume_no_token(ordo_r);\n");
    text_add(out, "    switch (ordo_now) {\n");
    for (int number = coder->first_state; number < coder->end_state; number++) {
        const ParserState *state = state_at(coder, number);
        int node = coder->node_of.items[number];
        if (!takes_token(state) || (is_alone && state->context == NONE)) continue;
        text_format(out, "    case %d: ", number);
        if (!is_alone)
            text_format(out, "if (ORDO_AHEAD != ORDO_NO_TOKEN) { %s } ",
                        jump_to_node(coder, node, ARRIVAL_WITH_TOKEN));
        text_format(out, "%s\n", jump_to_node(coder, node, ARRIVAL_BARE));
    }
    text_add(out, "    default: goto ordo_leave;\n    }\n");
}

static void emit_function(Text *out, Coder *coder, int number, bool is_alone) {
    text_format(
        out,
        "\n/* States %d to %d. True if the parse goes on in another of these functions. */\n"
        "static bool ordo_states_%d(ordo_machine *ordo_m) {\n"
        "    ordo_registers ordo_own, *const ordo_r = &ordo_own;\n"
        "    ordo_padded_end ordo_copy;\n"
        "    ordo_entry ordo_aside;\n"
        "    uint32_t ordo_now = ordo_m->ordo_now;\n"
        "    bool ordo_goes_on = false;\n"
        "    uint32_t ordo_c = 0, ordo_step = 0;\n"
        "    (void)ordo_c, (void)ordo_step, (void)&ordo_aside;\n"
        "    if (!ordo_take_over(ordo_r, ordo_m, ordo_copy)) return false;\n",
        coder->first_state, coder->end_state - 1, number);
    coder->blocks = (Interner){.arena = coder->arena};
    emit_entries(out, coder, is_alone);
    emit_blocks(out, coder);
    text_add(out, "\nordo_leave:\n"
                  "    ordo_hand_back(ordo_own, ordo_now);\n"
                  "    return ordo_goes_on;\n}\n");
}

/* Sets `ends` to the state after each function's last, and gives the weight of them all. */
static int share_out(const Coder *coder, Ints *ends) {
    int total = 0, in_function = 0;
    for (int state = 0; state < coder->parser->states.count; state++) {
        int weight = weight_of(coder, state);
        if (in_function > 0 && in_function + weight > MOST_FUNCTION_WEIGHT) {
            PUSH(coder->arena, *ends, state);
            in_function = 0;
        }
        in_function += weight;
        total += weight;
    }
    PUSH(coder->arena, *ends, coder->parser->states.count);
    return total;
}

CodeSize emit_direct_code(Text *out, Emitter *emitter, FastLexer *fast, Features features,
                          CodeSize allowed) {
    int most_weight = allowed == LARGE_CODE ? MOST_BRANCHES : MOST_SMALL_WEIGHT;
    if (emitter->parser->states.count > most_weight) return NO_CODE; /* each weighs at least 1 */
    Coder coder = {.arena = emitter->arena,
                   .emitter = emitter,
                   .parser = emitter->parser,
                   .fast = fast,
                   .features = features};
    find_nodes(&coder);
    Ints ends = {0};
    int weight = share_out(&coder, &ends);
    if (weight > most_weight) return NO_CODE;
    coder.is_small = weight <= MOST_SMALL_WEIGHT;

    coder.shown_groups = bitset_new(coder.arena, coder.nodes.count);
    for (int i = 0; i < ends.count; i++) {
        coder.first_state = coder.end_state;
        coder.end_state = ends.items[i];
        emit_function(out, &coder, i, ends.count == 1);
    }
    text_add(out, "\nstatic void ordo_fast_path(ordo_machine *ordo_m) {\n    while (");
    for (int i = 0; i + 1 < ends.count; i++)
        text_format(out, "ordo_m->ordo_now < %d ? ordo_states_%d(ordo_m) :\n           ",
                    ends.items[i], i);
    text_format(out, "ordo_states_%d(ordo_m)) continue;\n}\n", ends.count - 1);
    return coder.is_small ? SMALL_CODE : LARGE_CODE;
}
