/* See Note [The order] in precedence.h. */
#include "grammar/precedence.h"

#include <assert.h>

#include "grammar/annotations.h"

/* The scopes, each after its parent. */
static Ints order_scopes(Arena *arena, const Grammar *grammar) {
    Ints *children = ARENA_ARRAY(arena, Ints, grammar->scopes.count), order = {0};
    for (int s = 0; s < grammar->scopes.count; s++) {
        int parent = grammar->scopes.items[s].parent;
        Ints *list = parent == NONE ? &order : &children[parent];
        PUSH(arena, *list, s);
    }
    for (int i = 0; i < order.count; i++) {
        Ints inner = children[order.items[i]];
        PUSH_ALL(arena, order, inner);
    }
    return order;
}

/* For each scope: the productions that meet one directly inside it in a scope of that kind. */
static Bitset *related_by(Arena *arena, const Grammar *grammar, Ints order, const Bitset *members,
                          ScopeKind kind) {
    Bitset *related = bitset_array(arena, grammar->scopes.count, grammar->productions.count);
    FOR_EACH(const int, s, order) {
        const Scope *scope = &grammar->scopes.items[*s];
        if (scope->parent != NONE) bitset_assign(related[*s], related[scope->parent]);
        if (scope->kind == kind)
            bitset_unite(related[*s], members[*s]);
        else
            bitset_subtract(related[*s], members[*s]);
    }
    return related;
}

/* Sets each production's level, and what its scopes put below it. */
static void apply_scopes(Precedence *precedence) {
    const Grammar *grammar = precedence->grammar;
    const Production *productions = grammar->productions.items;
    int count = precedence->count;
    Arena scratch = {0};
    Ints order = order_scopes(&scratch, grammar);
    Bitset *members = bitset_array(&scratch, grammar->scopes.count, count); /* at any depth */
    Bitset *of_symbol = bitset_array(&scratch, grammar->symbols.count, count);
    for (int p = 0; p < count; p++) {
        bitset_add(of_symbol[productions[p].symbol], p);
        if (productions[p].scope != NONE) bitset_add(members[productions[p].scope], p);
    }
    for (int i = order.count - 1; i >= 0; i--) {
        int parent = grammar->scopes.items[order.items[i]].parent;
        if (parent != NONE) bitset_unite(members[parent], members[order.items[i]]);
    }
    const Bitset *decreasing = related_by(&scratch, grammar, order, members, SCOPE_DECREASING),
                 *increasing = related_by(&scratch, grammar, order, members, SCOPE_INCREASING),
                 *equal = related_by(&scratch, grammar, order, members, SCOPE_EQUAL);
    /* Of each symbol's productions, `of_symbol` keeps the later ones, and these get the earlier. */
    Bitset *earlier = bitset_array(&scratch, grammar->symbols.count, count);
    Bitset peers = bitset_new(&scratch, count);
    for (int p = 0; p < count; p++) {
        int scope = productions[p].scope, symbol = productions[p].symbol;
        bitset_remove(of_symbol[symbol], p);
        if (scope != NONE) {
            bitset_unite_masked(precedence->below[p], decreasing[scope], of_symbol[symbol]);
            bitset_unite_masked(precedence->below[p], increasing[scope], earlier[symbol]);
            bitset_clear(peers);
            if (bitset_unite_masked(peers, equal[scope], earlier[symbol])) {
                precedence->level[p] = bitset_next(peers, 0);
                bitset_remove(precedence->peers[p], p);
                bitset_add(equal_to(precedence, p), p);
            }
        }
        bitset_add(earlier[symbol], p);
    }
    arena_free(&scratch);
}

static int **number_occurrences(Arena *arena, const Grammar *grammar) {
    int **occurrences = ARENA_ARRAY(arena, int *, grammar->productions.count);
    for (int p = 0; p < grammar->productions.count; p++) {
        const Production *production = &grammar->productions.items[p];
        if (!production->bits) continue;
        occurrences[p] = ARENA_ARRAY(arena, int, production->action.parameters.count);
        for (int i = 0, count = 0; i < production->action.parameters.count; i++) {
            occurrences[p][i] = count;
            count += is_recursive_occurrence(production, &production->action.parameters.items[i]);
        }
    }
    return occurrences;
}

static bool is_at_least(const Precedence *precedence, int a, int b) {
    return precedence->level[a] == precedence->level[b] || bitset_has(precedence->below[a], b);
}

static void report_cycle(Arena *arena, const Precedence *precedence, const Priority *priority,
                         Diagnostics *diagnostics) {
    const Grammar *grammar = precedence->grammar;
    const char *higher = ranked_name(grammar, priority, priority->higher);
    const char *lower = ranked_name(grammar, priority, priority->lower);
    if (priority->higher == priority->lower) {
        report_error(diagnostics, priority->at,
                     "this PRIORITY makes a cycle: `%s` cannot be higher than itself", higher);
        return;
    }
    Text between = {.arena = arena};
    for (int p = 0; !priority->of_terminals && p < precedence->count; p++)
        if (rank_of(precedence, priority->lower, p) == RANK_HIGHER &&
            rank_of(precedence, p, priority->higher) == RANK_HIGHER)
            text_format(&between, "%s`%s`", between.length ? ", " : ", by way of ",
                        production_name(grammar, p));
    bool equal = rank_of(precedence, priority->lower, priority->higher) == RANK_EQUAL;
    report_error(diagnostics, priority->at,
                 "this PRIORITY makes a cycle: `%s` is already %s `%s`%s", lower,
                 equal ? "equal to" : "higher than", higher, text_string(&between));
}

bool add_priority(Arena *arena, Precedence *precedence, const Priority *priority,
                  Diagnostics *diagnostics) {
    if (is_at_least(precedence, priority->lower, priority->higher)) {
        report_cycle(arena, precedence, priority, diagnostics);
        return false;
    }
    int count = precedence->count;
    Bitset lower = bitset_clone(arena, precedence->below[priority->lower]);
    bitset_unite(lower, equal_to(precedence, priority->lower));
    for (int p = 0; p < count; p++) {
        if (!is_at_least(precedence, p, priority->higher)) continue;
        bitset_unite(precedence->below[p], lower);
        bitset_unite(precedence->outranked[p], lower);
        assert(!bitset_has(precedence->below[p], p));
    }
    return true;
}

Precedence *precedence_new(Arena *arena, const Grammar *grammar, int count) {
    Precedence *precedence = ARENA_NEW(arena, Precedence);
    *precedence = (Precedence){.grammar = grammar,
                               .count = count,
                               .level = ARENA_ARRAY(arena, int, count),
                               .below = bitset_array(arena, count, count),
                               .outranked = bitset_array(arena, count, count),
                               .peers = bitset_array(arena, count, count)};
    for (int p = 0; p < count; p++) {
        precedence->level[p] = p;
        bitset_add(precedence->peers[p], p);
    }
    return precedence;
}

const Precedence *order_productions(Arena *arena, const Grammar *grammar,
                                    Diagnostics *diagnostics) {
    Precedence *precedence = precedence_new(arena, grammar, grammar->productions.count);
    precedence->occurrences = number_occurrences(arena, grammar);
    apply_scopes(precedence);
    FOR_EACH(const Priority, priority, grammar->priorities)
        if (!priority->of_terminals && !add_priority(arena, precedence, priority, diagnostics))
            return NULL;
    return precedence;
}

Rank rank_of(const Precedence *precedence, int a, int b) {
    if (precedence->level[a] == precedence->level[b]) return RANK_EQUAL;
    if (bitset_has(precedence->below[a], b)) return RANK_HIGHER;
    return bitset_has(precedence->below[b], a) ? RANK_LOWER : RANK_INCOMPARABLE;
}

static bool associates_at(const Precedence *precedence, int parent, int parameter) {
    const Production *production = &precedence->grammar->productions.items[parent];
    if (!production->bits) return true;
    int occurrence = precedence->occurrences[parent][parameter];
    assert(is_one_of(production->bits[occurrence], "01"));
    return production->bits[occurrence] == '1';
}

bool may_stand_at(const Precedence *precedence, int parent, int parameter, int child) {
    const Production *outer = &precedence->grammar->productions.items[parent];
    const Production *inner = &precedence->grammar->productions.items[child];
    const Parameter *operand = &outer->action.parameters.items[parameter];
    if (!is_pattern_operand(operand) || operand->any) return true;
    bool recursive = is_recursive_occurrence(outer, operand);
    if (rank_of(precedence, parent, child) == RANK_EQUAL)
        return !recursive || associates_at(precedence, parent, parameter);
    Bitset barred = recursive ? precedence->below[parent] : precedence->outranked[parent];
    if (!bitset_has(barred, child)) return true;
    /* A LOOSE operator may stand where its open end is the parent's end too, as in `a * !b`. */
    return inner->loose && ((is_prefix_production(inner) && parameter == last_operand(outer)) ||
                            (is_postfix_production(inner) && parameter == first_operand(outer)));
}

void find_barred(const Precedence *precedence, int parent, int parameter, Bitset barred) {
    const Production *outer = &precedence->grammar->productions.items[parent];
    const Parameter *operand = &outer->action.parameters.items[parameter];
    bitset_clear(barred);
    if (!is_pattern_operand(operand) || operand->any) return;
    bool recursive = is_recursive_occurrence(outer, operand);
    bitset_unite(barred, recursive ? precedence->below[parent] : precedence->outranked[parent]);
    if (recursive && !associates_at(precedence, parent, parameter))
        bitset_unite(barred, equal_to(precedence, parent));
}
