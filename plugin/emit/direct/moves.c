/* The blocks that change the stack.
 *
 * A block knows the states of the entries that it has pushed itself. So after a shift it can make
 * the reductions that need no token, and follow their gotos, without looking at the stack. Where it
 * pops more than it knows, it branches on the state beneath, unless all that can lie there agree.
 *
 * From the start state, the block that shifts a Number reduces `Sum: Number` and jumps straight to
 * the start state's goto for Sum. */
#include <assert.h>

#include "emit/direct/blocks.h"

/* Longer chains of reductions are rare, and each is a copy of an action. */
enum { LONGEST_CHAIN = 4 };

typedef struct {
    Text *out;
    Coder *coder;
    /* The topmost nodes on the stack, the current one last. Only the first may be a group. */
    Ints known;
    Arrival arrival;
    /* The value on top is a token that is in `ordo_aside` and not on the stack. The compiler keeps
     * that in registers, so the token is never stored. */
    bool has_aside;
} MoveWriter;

static const Rule *reduced_rule(const Parser *parser, int reduction) {
    return &parser->lowered->rules.items[parser->reductions.items[reduction].rule];
}

static const char *reducer_of(const Coder *coder, int reduction) {
    return reducer_name(coder->emitter, coder->parser->reductions.items[reduction].rule);
}

static bool takes_action(const Parser *parser, const Rule *rule) {
    const Production *production = rule_production(parser->lowered, rule);
    return production && has_parameter(&production->action, PARAMETER_ACTION);
}

/* A list can run out of memory, and an action can call ordo_fail. */
static bool can_fail(const Parser *parser, const Rule *rule) {
    return rule->kind != RULE_PRODUCTION || takes_action(parser, rule);
}

static bool may_begin_empty(const Coder *coder, const Rule *rule) {
    Part first = rule->parts.items[0];
    Bitset empty = first.is_token ? coder->flow.empty_tokens : coder->flow.empty_nonterminals;
    return bitset_has(empty, first.index);
}

/* Whether the rule's reducer calls code of the user's, which may jump, while values need dropping.
 */
static bool may_lose_values(const Coder *coder, const Rule *rule) {
    const Production *production = rule_production(coder->parser->lowered, rule);
    return coder->features.drops && production &&
           (production->has_body || drops_leftovers(coder->emitter, rule));
}

/* See "Jumps" in ordo/internal/machine.h. */
static void emit_ownership(const MoveWriter *writer, const Rule *rule) {
    const Coder *coder = writer->coder;
    if (rule->parts.count == 0 || drops_leftovers(coder->emitter, rule))
        text_format(writer->out, "    ordo_publish_stack(ordo_r, %s);\n",
                    state_text(coder, LAST(writer->known)));
    if (rule->parts.count)
        text_format(writer->out, "    ordo_hand_over(ordo_r, %d);\n", rule->parts.count);
}

static void emit_reducer_call(const MoveWriter *writer, const char *reducer, const Rule *rule) {
    Coder *coder = writer->coder;
    Text *out = writer->out;
    int length = rule->parts.count;
    if (may_lose_values(coder, rule)) emit_ownership(writer, rule);
    if (writer->has_aside) {
        assert(length == 1 && !can_fail(coder->parser, rule));
        text_format(out, "    %s(ordo_m, &ordo_aside);\n", reducer);
        if (!coder->parser->grammar->symbols.items[rule->nonterminal].is_unit)
            text_format(out,
                        "    ORDO_COPY(&ordo_r->ordo_top[-1].ordo_v, &ordo_aside.ordo_v,\n"
                        "        sizeof ordo_aside.ordo_v.ordo_as_%s);\n",
                        coder->emitter->names.nonterminals.items[rule->nonterminal]);
        return;
    }
    if (takes_action(coder->parser, rule))
        text_format(out, "    ordo_publish_parts(ordo_r, %d);\n", length);
    text_format(out, "    %s(ordo_m, ordo_r->ordo_top - %d);\n", reducer, length);
    if (can_fail(coder->parser, rule))
        text_format(
            out,
            "    if (ORDO_UNLIKELY(ordo_m->ordo_failed)) { ordo_publish_parts(ordo_r, %d); %s }\n",
            length, jump_to_stop(coder, LAST(writer->known)));
}

/* All but its goto. */
static void emit_reduction(const MoveWriter *writer, int reduction) {
    Coder *coder = writer->coder;
    Text *out = writer->out;
    const Rule *rule = reduced_rule(coder->parser, reduction);
    const char *reducer = reducer_of(coder, reduction);
    int length = rule->parts.count, node = LAST(writer->known);
    int number = coder->parser->reductions.items[reduction].rule;
    emit_comment(out, 4, named_rule_text(coder->arena, coder->parser->lowered, number, NONE));
    /* An empty reduction needs room for its own entry, and must leave room for a token. */
    if (length == 0)
        text_format(out, "    if (ordo_is_full(ordo_r, 2)) %s\n", jump_to_stop(coder, node));
    if (reducer && has_shared_reducer(coder->emitter, number))
        text_format(out, "    ordo_m->ordo_reducing = %s;\n",
                    reduction_constant(coder->emitter, reduction));
    if (reducer) emit_reducer_call(writer, reducer, rule);
    if (length == 0)
        text_format(out, "    ordo_push_empty(ordo_r, %s);\n", state_text(coder, node));
    if (length > 1 && coder->features.offsets && may_begin_empty(coder, rule))
        text_format(out, "    ordo_find_beginning(ordo_r, %d);\n", length);
    if (length > 1) text_format(out, "    ordo_r->ordo_top -= %d;\n", length - 1);
    if (writer->arrival == ARRIVAL_WITH_TOKEN && coder->features.can_reread &&
        coder->emitter->packed->reductions.items[reduction].ordo_flags & ORDO_RUNS_ACTION)
        text_add(out, "    ordo_unread_token(ordo_r);\n");
}

/* The states that can lie right beneath one of these, sorted. */
static Ints states_beneath(const Coder *coder, Ints states) {
    Ints below = {0};
    FOR_EACH(int, state, states) PUSH_ALL(coder->arena, below, coder->flow.predecessors[*state]);
    ints_make_set(&below);
    return below;
}

/* The states that can lie beneath the reduction's parts, sorted, and where each leads. */
static void find_gotos(const MoveWriter *writer, int reduction, Ints *beneath, Ints *targets) {
    const Coder *coder = writer->coder;
    /* The place in `known` of the state beneath. It is negative if that is not known. */
    int place = writer->known.count - 1 - reduced_rule(coder->parser, reduction)->parts.count;
    Ints states = coder->nodes.items[writer->known.items[place < 0 ? 0 : place]].members;
    for (; place < 0; place++) states = states_beneath(coder, states);
    FOR_EACH(int, state, states) {
        int target =
            parser_goto(state_at(coder, *state), coder->parser->reductions.items[reduction].column);
        if (target == NONE) continue;
        PUSH(coder->arena, *beneath, *state);
        PUSH(coder->arena, *targets, target);
    }
}

/* Writes the reduction. If its goto is certain, that becomes the current state. Otherwise the block
 * ends with a branch, and this is false. */
static bool follow_reduction(MoveWriter *writer, int reduction) {
    Coder *coder = writer->coder;
    Ints beneath = {0}, targets = {0};
    find_gotos(writer, reduction, &beneath, &targets);
    if (targets.count == 0) { /* no run comes here */
        text_format(writer->out, "    %s\n", jump_to_stop(coder, LAST(writer->known)));
        return false;
    }
    emit_reduction(writer, reduction);
    writer->has_aside = false;
    /* A longer rule has freed an entry, and an empty one has tested for room. */
    int length = reduced_rule(coder->parser, reduction)->parts.count;
    if (length != 1 && writer->arrival == ARRIVAL_BARE) writer->arrival = ARRIVAL_WITH_ROOM;
    bool is_certain = true;
    FOR_EACH(int, target, targets) is_certain &= *target == targets.items[0];
    if (!is_certain) {
        emit_goto(writer->out, coder, beneath, targets, writer->arrival);
        return false;
    }
    writer->known.count = length < writer->known.count ? writer->known.count - length : 0;
    if (writer->known.count == 0 && beneath.count == 1)
        PUSH(coder->arena, writer->known, beneath.items[0]);
    PUSH(coder->arena, writer->known, targets.items[0]);
    return true;
}

/* The reduction that the state makes without a token, or NONE. */
static int certain_reduction(const Coder *coder, int number) {
    const ParserState *state = state_at(coder, number);
    bool is_certain = !state->needs_token && state->default_action.kind == ACTION_REDUCE;
    return is_certain ? state->default_action.target : NONE;
}

static void finish_block(MoveWriter *writer) {
    for (int step = 0; writer->coder->is_small && step < LONGEST_CHAIN; step++) {
        int reduction = certain_reduction(writer->coder, LAST(writer->known));
        if (reduction == NONE) break;
        if (!follow_reduction(writer, reduction)) return;
    }
    emit_jump(writer->out, writer->coder, LAST(writer->known), writer->arrival);
}

void emit_reductions(Text *out, Coder *coder, int node, int reduction, Arrival arrival) {
    MoveWriter writer = {.out = out, .coder = coder, .arrival = arrival};
    PUSH(coder->arena, writer.known, node);
    if (follow_reduction(&writer, reduction)) finish_block(&writer);
}

/* Whether the entry that the node pushes for `state` is sure to be popped within the block, by
 * reductions that cannot fail and read no head. So it is for the ")" of `"(" Expr ")"`. */
static bool head_goes_unread(const Coder *coder, int node, int state) {
    for (int step = 0; step < LONGEST_CHAIN && state != NONE; step++) {
        int reduction = certain_reduction(coder, state);
        if (reduction == NONE) return false;
        const Rule *rule = reduced_rule(coder->parser, reduction);
        if (rule->parts.count == 0 || can_fail(coder->parser, rule)) return false;
        if (drops_leftovers(coder->emitter, rule)) return false;
        if (rule->parts.count > 1) return !may_begin_empty(coder, rule);
        if (is_group(coder, node) || may_lose_values(coder, rule)) return false;
        state =
            parser_goto(state_at(coder, node), coder->parser->reductions.items[reduction].column);
    }
    return false;
}

/* Whether the token that has just been pushed goes at once to an action that takes nothing else. */
static bool token_is_consumed(const MoveWriter *writer) {
    const Coder *coder = writer->coder;
    int reduction = certain_reduction(coder, LAST(writer->known));
    if (reduction == NONE) return false;
    const Rule *rule = reduced_rule(coder->parser, reduction);
    Ints beneath = {0}, targets = {0};
    find_gotos(writer, reduction, &beneath, &targets);
    return rule->parts.count == 1 && !can_fail(coder->parser, rule) &&
           reducer_of(coder, reduction) && targets.count > 0;
}

void emit_shift(Text *out, Coder *coder, int node, int target) {
    MoveWriter writer = {.out = out, .coder = coder, .arrival = ARRIVAL_BARE};
    PUSH_INTS(coder->arena, writer.known, node, target);
    /* Only a small parser reduces in this block, and a span is found from the entries' heads. */
    bool may_skip_stores = coder->is_small && !coder->features.spans;
    if (!may_skip_stores || !head_goes_unread(coder, node, target))
        text_format(out, "    ordo_write_head(ordo_r, %s);\n", state_text(coder, node));
    if (state_at(coder, target)->keeps_token) {
        writer.has_aside = may_skip_stores && token_is_consumed(&writer);
        text_format(out, "    ordo_write_token(ordo_r, %s);\n",
                    writer.has_aside ? "&ordo_aside" : "ordo_r->ordo_top");
    }
    text_add(out, "    ordo_finish_shift(ordo_r);\n");
    finish_block(&writer);
}
