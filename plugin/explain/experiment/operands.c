/* Makes the text of each tree that precedence refuses, and keeps it if it has no other tree. */
#include "explain/experiment/experiment.h"

#include <stdlib.h>

#include "support/queue.h"

bool classify_refusal(const Grammar *grammar, RefusedOperand *refused) {
    const Production *parent = &grammar->productions.items[refused->parent];
    const Production *child = &grammar->productions.items[refused->child];
    const Parameter *operand = &parent->action.parameters.items[refused->parameter];
    if (!is_pattern_operand(operand) || operand->any || operand->target != child->symbol)
        return false;
    bool is_first = refused->parameter == first_operand(parent);
    bool is_last = refused->parameter == last_operand(parent);
    refused->kind = is_first || is_last ? WARNING_LOW_OPERATOR : WARNING_ENCLOSED_OPERAND;
    if (refused->kind == WARNING_ENCLOSED_OPERAND) return true;
    return !child->loose && is_first != is_last &&
           (is_last ? is_prefix_production(child) : is_postfix_production(child));
}

int marked_production(const RefusedOperand *refused) {
    return refused->kind == WARNING_ENCLOSED_OPERAND ? refused->parent : refused->child;
}

bool is_meant(const Grammar *grammar, const RefusedOperand *refused) {
    return grammar->productions.items[marked_production(refused)].tight;
}

const char *allow_operand(Arena *arena, const RefusedOperand *refused, Grammar *copy) {
    Production *production = &copy->productions.items[marked_production(refused)];
    if (refused->kind == WARNING_LOW_OPERATOR) {
        production->loose = true;
        return arena_format(arena, "LOOSE on `%s`", production->action.name);
    }
    set_any(arena, copy, refused->parent, refused->parameter, true);
    const Parameter *operand = &production->action.parameters.items[refused->parameter];
    return arena_format(arena, "ANY(%s)%s%s in `%s`", copy->symbols.items[operand->target].name,
                        operand->name ? " " : "", operand->name ? operand->name : "",
                        production->action.name);
}

/* A refused operand that is not yet known to lose input. */
typedef struct {
    RefusedOperand refused;
    int item; /* the parent's, with the dot before the operand */
} OperandSuspect;

typedef struct {
    Arena *arena;
    const Filtered *filtered;
    const Shortest *shortest;
    bool meant;
    Budget *budget;
    const Derivation **nodes; /* for each production: its shortest node, or NULL */
    Bitset barred;            /* room for a set of productions */
    VECTOR(OperandSuspect) suspects;
    Queue queue; /* of those, by about the cost of the whole input */
} OperandSearch;

static void find_nodes(OperandSearch *search) {
    const Filtered *filtered = search->filtered;
    for (int variant = 0; variant < filtered->variants.count; variant++) {
        int production = production_of_variant(filtered, variant);
        if (production == NONE) continue;
        Derivations nodes = shortest_nodes(search->arena, search->shortest, variant, NULL);
        const Derivation **known = &search->nodes[production];
        if (nodes.count > 0 && (!*known || nodes.items[0]->text.cost < (*known)->text.cost))
            *known = nodes.items[0];
    }
}

/* Whether precedence refuses the operand, and the user has not asked for that with bits on the
 * parent itself. LOOSE has no effect within one level, so a low operator there does not count. */
static bool is_unexpected(const Precedence *precedence, const RefusedOperand *refused) {
    if (may_stand_at(precedence, refused->parent, refused->parameter, refused->child)) return false;
    if (rank_of(precedence, refused->parent, refused->child) != RANK_EQUAL) return true;
    return refused->kind == WARNING_ENCLOSED_OPERAND &&
           !precedence->grammar->productions.items[refused->parent].has_assoc;
}

static void list_suspects(OperandSearch *search, int variant, int part) {
    const Lowered *lowered = search->filtered->lowered;
    const Rule *rule = rule_of_variant(search->filtered, variant);
    const Variant *made = &search->filtered->variants.items[variant];
    Part operand = rule->parts.items[part];
    int around = search->shortest->outside[made->shape] + search->shortest->rest[made->first_item];
    if (operand.is_token || around >= TOO_LONG) return;
    find_barred(lowered->precedence, rule->production, operand.parameter, search->barred);
    spend(search->budget, bitset_count(search->barred) / 8);
    FOR_EACH_BIT(child, search->barred) {
        if (!search->nodes[child]) continue;
        OperandSuspect suspect = {
            .refused = {.parent = rule->production, .parameter = operand.parameter, .child = child},
            .item = made->first_item + part};
        if (!classify_refusal(lowered->grammar, &suspect.refused) ||
            is_meant(lowered->grammar, &suspect.refused) != search->meant ||
            !is_unexpected(lowered->precedence, &suspect.refused))
            continue;
        Queued entry = {.cost = around + search->nodes[child]->text.cost,
                        .value = search->suspects.count};
        queue_push(search->arena, &search->queue, entry);
        PUSH(search->arena, search->suspects, suspect);
        spend(search->budget, 1);
    }
}

/* Refusals are equal if one cure serves both: those of one low operator, and those at one enclosed
 * operand. */
static int compare_refusals(const void *left, const void *right) {
    const RefusedOperand *a = left, *b = right;
    int by_production = marked_production(a) - marked_production(b);
    if (by_production != 0) return by_production;
    if (a->kind != b->kind) return (int)a->kind - (int)b->kind;
    return a->kind == WARNING_LOW_OPERATOR ? 0 : a->parameter - b->parameter;
}

static bool is_found(RefusedOperands found, const RefusedOperand *refused) {
    FOR_EACH(const RefusedOperand, known, found)
        if (compare_refusals(known, refused) == 0) return true;
    return false;
}

/* The shortest whole tree that has the operand, if its text has no valid tree. Otherwise NULL. */
static const Derivation *lost_by(OperandSearch *search, const OperandSuspect *suspect) {
    const Filtered *filtered = search->filtered;
    const Derivation *child = search->nodes[suspect->refused.child];
    spend(search->budget, filtered->variants.count);
    Derivations nodes = shortest_parents(search->arena, search->shortest, suspect->item, child);
    if (nodes.count == 0) return NULL;
    const Derivation *whole = shortest_whole(search->arena, search->shortest, nodes.items[0]);
    if (!whole || whole->text.length > LONGEST_LOST_INPUT) return NULL;
    Ints tokens = derivation_tokens(search->arena, whole);
    int root = root_of(filtered, whole);
    return may_have_valid_tree(filtered, root, tokens, search->budget) ? NULL : whole;
}

RefusedOperands find_refused_operands(Arena *arena, const Filtered *filtered, bool meant,
                                      Budget *budget) {
    int production_count = filtered->grammar->productions.count;
    OperandSearch search = {.arena = arena,
                            .filtered = filtered,
                            .shortest = find_shortest(arena, filtered),
                            .meant = meant,
                            .budget = budget,
                            .barred = bitset_new(arena, production_count),
                            .nodes = ARENA_ARRAY(arena, const Derivation *, production_count)};
    find_nodes(&search);
    for (int variant = 0; variant < filtered->variants.count && !is_spent(budget); variant++) {
        if (production_of_variant(filtered, variant) == NONE) continue;
        for (int part = 0; part < filtered->variants.items[variant].length; part++)
            list_suspects(&search, variant, part);
    }
    RefusedOperands found = {0};
    while (search.queue.count > 0 && !is_spent(budget)) {
        OperandSuspect *suspect = &search.suspects.items[queue_pop(&search.queue).value];
        spend(budget, found.count / 16);
        if (is_found(found, &suspect->refused)) continue;
        suspect->refused.lost = lost_by(&search, suspect);
        if (suspect->refused.lost) PUSH(arena, found, suspect->refused);
    }
    if (found.count > 1)
        qsort(found.items, (size_t)found.count, sizeof(RefusedOperand), compare_refusals);
    return found;
}
