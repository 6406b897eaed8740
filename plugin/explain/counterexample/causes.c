/* A shift is blamed on the kernel items that lead to it. So `f x` has one cause, not one for each
 * token that can begin `x`. */
#include "explain/counterexample/counterexample.h"

#include <assert.h>
#include <stdlib.h>

#include "support/intern.h"
#include "support/worklist.h"

static int *first_rules(Arena *arena, const Lowered *lowered) {
    int *of_production = ints_filled(arena, lowered->grammar->productions.count, NONE);
    int *first = ints_filled(arena, lowered->rules.count, NONE);
    for (int index = 0; index < lowered->rules.count; index++) {
        const Rule *rule = &lowered->rules.items[index];
        if (rule->kind == RULE_PRODUCTION) {
            if (of_production[rule->production] == NONE) of_production[rule->production] = index;
            first[index] = of_production[rule->production];
        } else if (rule->kind != RULE_ROOT) {
            first[index] = lowered->nonterminals.items[rule->nonterminal].rules.items[0];
        }
    }
    return first;
}

static void add_competitor(Arena *arena, const Filtered *filtered, const Causes *causes,
                           int variant, Ints *competitors) {
    int rule = causes->first_rule[filtered->variants.items[variant].rule];
    if (rule != NONE) PUSH(arena, *competitors, rule);
}

/* For each token: the variants of one state's kernel that can go on with it. */
typedef struct {
    int state;
    Ints *variants;
    Worklist tokens; /* those that have some */
} Continuations;

static void find_continuations(Arena *arena, const Automaton *automaton, int state,
                               Continuations *found) {
    const Filtered *filtered = automaton->filtered;
    if (found->state == state) return;
    found->state = state;
    FOR_EACH(const int, token, found->tokens.reached) found->variants[*token].count = 0;
    found->tokens.reached.count = 0;
    FOR_EACH(const int, index, automaton->states.items[state].kernel) {
        const Item *item = &filtered->items.items[*index];
        if (item->slot == NONE) continue;
        FOR_EACH_BIT(token, filtered->slots.items[item->slot].first_set.first) {
            worklist_add(&found->tokens, token);
            PUSH(arena, found->variants[token], item->variant);
        }
    }
}

static void list_competitors(Arena *arena, const Automaton *automaton, const Causes *causes,
                             const Conflict *conflict, Continuations *continuations,
                             Ints *competitors) {
    const Filtered *filtered = automaton->filtered;
    competitors->count = 0;
    FOR_EACH(const Action, option, conflict->kept) {
        if (option->kind == ACTION_REDUCE) {
            add_competitor(arena, filtered, causes, option->target, competitors);
            continue;
        }
        find_continuations(arena, automaton, conflict->state, continuations);
        FOR_EACH(const int, variant, continuations->variants[conflict->token])
            add_competitor(arena, filtered, causes, *variant, competitors);
    }
    ints_make_set(competitors);
    assert(competitors->count > 0);
}

static int compare_causes(const void *left, const void *right) {
    Ints a = ((const Cause *)left)->competitors, b = ((const Cause *)right)->competitors;
    for (int i = 0; i < a.count && i < b.count; i++)
        if (a.items[i] != b.items[i]) return a.items[i] - b.items[i];
    return a.count - b.count;
}

Causes find_causes(Arena *arena, const Automaton *automaton) {
    Causes causes = {.first_rule = first_rules(arena, automaton->filtered->lowered)};
    Interner known = {.arena = arena};
    Ints competitors = {0};
    int size = TOKEN_SET_SIZE(automaton->filtered->lowered);
    Continuations continuations = {NONE, ARENA_ARRAY(arena, Ints, size), worklist_new(arena, size)};
    for (int index = 0; index < automaton->conflicts.count; index++) {
        const Conflict *conflict = &automaton->conflicts.items[index];
        if (conflict->resolution != RESOLUTION_NONE) continue;
        list_competitors(arena, automaton, &causes, conflict, &continuations, &competitors);
        int cause = intern_ints(&known, competitors);
        if (cause == causes.list.count)
            PUSH(arena, causes.list, (Cause){.competitors = ints_copy(arena, competitors)});
        PUSH(arena, causes.list.items[cause].conflicts, index);
    }
    if (causes.list.count > 1)
        qsort(causes.list.items, (size_t)causes.list.count, sizeof(Cause), compare_causes);
    return causes;
}

const Cause *same_cause(const Causes *causes, const Cause *like) {
    if (causes->list.count == 0) return NULL;
    return bsearch(like, causes->list.items, (size_t)causes->list.count, sizeof(Cause),
                   compare_causes);
}

bool is_subcause(const Cause *inner, const Cause *outer) {
    FOR_EACH(const int, competitor, inner->competitors)
        if (ints_search(outer->competitors, *competitor) == NONE) return false;
    return true;
}

/* Curing one cause can take a competitor out of another, which is then not new. */
bool has_new_cause(const Causes *before, const Causes *after) {
    FOR_EACH(const Cause, cause, after->list) {
        bool is_old = same_cause(before, cause) != NULL;
        for (int i = 0; !is_old && i < before->list.count; i++)
            is_old = is_subcause(cause, &before->list.items[i]);
        if (!is_old) return true;
    }
    return false;
}

/* Only the first option of a conflict can be other than a reduction. */
static Fork fork_between(const Conflict *conflict, Action earlier, Action later) {
    assert(later.kind == ACTION_REDUCE);
    if (earlier.kind == ACTION_REDUCE)
        return (Fork){conflict->state, conflict->token, {earlier, later}};
    return (Fork){conflict->state, conflict->token, {later, earlier}};
}

Forks forks_of(Arena *arena, const Automaton *automaton, const Cause *cause, const Budget *budget) {
    Forks forks = {0};
    FOR_EACH(const int, index, cause->conflicts) {
        const Conflict *conflict = &automaton->conflicts.items[*index];
        Actions options = conflict->kept;
        for (int a = 0; a < options.count; a++)
            for (int b = a + 1; b < options.count && forks.count < budget->left; b++)
                PUSH(arena, forks, fork_between(conflict, options.items[a], options.items[b]));
    }
    return forks;
}

/* Adds the first rule of each node under `node`, itself included, that `other` lacks. */
static void add_differing(Arena *arena, const Filtered *filtered, const Causes *causes,
                          PlacedNode node, PlacedNode other, Ints *rules) {
    if (node.tree->variant == NONE || has_subtree_at(other, node)) return;
    add_competitor(arena, filtered, causes, node.tree->variant, rules);
    PlacedNode child = {.begin = node.begin};
    for (int part = 0; part < node.tree->children.count && node.tree->text.length > 0; part++) {
        child.tree = node.tree->children.items[part];
        add_differing(arena, filtered, causes, child, other, rules);
        child.begin += child.tree->text.length;
    }
}

Ints underlying_causes(Arena *arena, const Filtered *filtered, const Causes *causes,
                       const Cause *cause, const Counterexample *example) {
    assert(example->is_ambiguous);
    PlacedNode nodes[2] = {{example->trees[0], 0}, {example->trees[1], 0}};
    narrow_to_difference(filtered, nodes);
    Cause differing = {0};
    for (int i = 0; i < 2; i++)
        add_differing(arena, filtered, causes, nodes[i], nodes[1 - i], &differing.competitors);
    ints_make_set(&differing.competitors);
    Ints underlying = {0};
    for (int index = 0; index < causes->list.count; index++) {
        const Cause *other = &causes->list.items[index];
        if (is_subcause(other, &differing) && !is_subcause(other, cause))
            PUSH(arena, underlying, index);
    }
    return underlying;
}
