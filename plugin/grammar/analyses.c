/* What follows from the finished rules: their order, what can be empty, what derives itself, and
 * what a nonterminal can begin with. Each search keeps its own stack, as a grammar may be deep. */
#include <assert.h>

#include "grammar/lower.h"
#include "support/queue.h"
#include "support/worklist.h"

typedef struct {
    int nonterminal;
    bool is_finished; /* its parts have been visited */
} NonterminalVisit;

static Ints order_bottom_up(Arena *arena, const Lowered *lowered) {
    Bitset seen = bitset_new(arena, lowered->nonterminals.count);
    Ints order = {0};
    VECTOR(NonterminalVisit) pending = {0};
    for (int n = 0; n < lowered->nonterminals.count; n++)
        PUSH(arena, pending, (NonterminalVisit){n, false});
    while (pending.count) {
        NonterminalVisit visit = pending.items[--pending.count];
        Ints rules = lowered->nonterminals.items[visit.nonterminal].rules;
        if (visit.is_finished) PUSH_ALL(arena, order, rules);
        if (!bitset_add(seen, visit.nonterminal)) continue;
        PUSH(arena, pending, (NonterminalVisit){visit.nonterminal, true});
        FOR_EACH(const int, rule, rules)
            FOR_EACH(const Part, part, lowered->rules.items[*rule].parts)
                if (!part->is_token) PUSH(arena, pending, (NonterminalVisit){part->index, false});
    }
    assert(order.count == lowered->rules.count);
    return order;
}

Bitset find_nullable(Arena *arena, const Lowered *lowered, Bitset empty_tokens) {
    Bitset nullable = bitset_new(arena, lowered->nonterminals.count);
    for (bool grew = true; grew;) {
        grew = false;
        FOR_EACH(const int, index, lowered->bottom_up) {
            const Rule *rule = &lowered->rules.items[*index];
            bool is_new = !bitset_has(nullable, rule->nonterminal);
            FOR_EACH(const Part, part, rule->parts)
                is_new &= bitset_has(part->is_token ? empty_tokens : nullable, part->index);
            if (is_new) bitset_add(nullable, rule->nonterminal);
            grew |= is_new;
        }
    }
    return nullable;
}

/* A rule by which a nonterminal derives just `nonterminal`, because its other parts can be empty.
 * `A: B C` is such a step to B if C is nullable. The symbols on a cycle derive themselves. */
typedef struct {
    int rule, nonterminal;
} UnitStep;

typedef VECTOR(UnitStep) UnitSteps;

/* How many of its parts cannot be empty. */
static int solid_part_count(const Rule *rule, Bitset nullable) {
    int count = 0;
    FOR_EACH(const Part, part, rule->parts)
        count += part->is_token || !bitset_has(nullable, part->index);
    return count;
}

/* For each nonterminal, the steps from it. */
static UnitSteps *find_unit_steps(Arena *arena, const Lowered *lowered) {
    UnitSteps *steps = ARENA_ARRAY(arena, UnitSteps, lowered->nonterminals.count);
    for (int r = 0; r < lowered->rules.count; r++) {
        const Rule *rule = &lowered->rules.items[r];
        int solid = solid_part_count(rule, lowered->nullable);
        FOR_EACH(const Part, part, rule->parts) {
            if (part->is_token) continue;
            int solid_others = bitset_has(lowered->nullable, part->index) ? solid : solid - 1;
            if (!solid_others) PUSH(arena, steps[rule->nonterminal], (UnitStep){r, part->index});
        }
    }
    return steps;
}

static void report_cycle(Arena *arena, const Lowered *lowered, Ints rules,
                         Diagnostics *diagnostics) {
    const Rule *first = &lowered->rules.items[rules.items[0]];
    const Nonterminal *nonterminal = &lowered->nonterminals.items[first->nonterminal];
    if (rules.count == 1 && nonterminal->kind == NONTERMINAL_LIST) {
        report_error(diagnostics, first->at,
                     "`%s` can be empty, so a list of it derives itself and has endless readings",
                     part_name(lowered, nonterminal->element));
        return;
    }
    Text names = {.arena = arena};
    for (int i = 0; i < rules.count; i++)
        text_format(&names, "%s`%s`", i ? ", " : "", rule_name(lowered, rules.items[i]));
    /* A list may be shared with productions outside the cycle, so its own place will not do. */
    const Rule *blamed = first;
    for (int i = 1; i < rules.count && blamed->production == NONE; i++)
        blamed = &lowered->rules.items[rules.items[i]];
    report_error(diagnostics, blamed->at,
                 "`%s` derives itself through %s, so it has endless readings", nonterminal->name,
                 text_string(&names));
    FOR_EACH(const int, rule, rules)
        report_detail(diagnostics, "%s  (%s)", rule_text(arena, lowered, *rule, NONE),
                      rule_name(lowered, *rule));
}

/* The rules of a cycle, or none. */
static Ints find_cycle(Arena *arena, const UnitSteps *steps, int count) {
    int *taken = ARENA_ARRAY(arena, int, count);  /* how many of its steps have been tried */
    int *depth = ints_filled(arena, count, NONE); /* its place in `path` */
    Ints path = {0}, cycle = {0};
    for (int start = 0; start < count; start++) {
        depth[start] = 0;
        PUSH(arena, path, start);
        while (path.count) {
            int from = LAST(path);
            if (taken[from] == steps[from].count) {
                depth[from] = NONE;
                path.count--;
                continue;
            }
            int to = steps[from].items[taken[from]++].nonterminal;
            if (depth[to] != NONE) {
                for (int i = depth[to]; i < path.count; i++)
                    PUSH(arena, cycle, steps[path.items[i]].items[taken[path.items[i]] - 1].rule);
                return cycle;
            }
            depth[to] = path.count;
            PUSH(arena, path, to);
        }
    }
    return cycle;
}

static bool check_cycles(Arena *arena, const Lowered *lowered, Diagnostics *diagnostics) {
    Ints cycle = find_cycle(arena, find_unit_steps(arena, lowered), lowered->nonterminals.count);
    if (cycle.count) report_cycle(arena, lowered, cycle, diagnostics);
    bool sound = !cycle.count;
    for (int i = 0; i < lowered->grammar->symbols.count; i++) {
        const Symbol *symbol = &lowered->grammar->symbols.items[i];
        if (!symbol->is_layout || !bitset_has(lowered->nullable, i)) continue;
        report_error(diagnostics, symbol->at,
                     "the LAYOUT symbol `%s` can be empty; it must begin with a terminal",
                     symbol->name);
        sound = false;
    }
    return sound;
}

/* Adds the tokens that it can begin with to `tokens`, and returns the nonterminals. With
 * `past_empty`, a part also counts as first if those before it can be empty. */
static Bitset find_corners(Arena *arena, const Lowered *lowered, int nonterminal, bool past_empty,
                           Bitset tokens) {
    Bitset corners = bitset_new(arena, lowered->nonterminals.count);
    Worklist list = worklist_new(arena, lowered->nonterminals.count);
    worklist_add(&list, nonterminal);
    FOR_EACH(const int, outer, list.reached) {
        FOR_EACH(const int, rule, lowered->nonterminals.items[*outer].rules)
            FOR_EACH(const Part, part, lowered->rules.items[*rule].parts) {
                if (!part->is_token) worklist_add(&list, part->index);
                bitset_add(part->is_token ? tokens : corners, part->index);
                if (part->is_token || !past_empty || !bitset_has(lowered->nullable, part->index))
                    break;
            }
    }
    return corners;
}

Bitset left_corners(Arena *arena, const Lowered *lowered, int nonterminal) {
    return find_corners(arena, lowered, nonterminal, false,
                        bitset_new(arena, lowered->tokens.count));
}

bool analyse_rules(Arena *arena, Lowered *lowered, Diagnostics *diagnostics) {
    lowered->bottom_up = order_bottom_up(arena, lowered);
    lowered->nullable = find_nullable(arena, lowered, bitset_new(arena, TOKEN_SET_SIZE(lowered)));
    if (!check_cycles(arena, lowered, diagnostics)) return false;
    lowered->layout_openers = bitset_new(arena, TOKEN_SET_SIZE(lowered));
    if (lowered->layout_root != NONE)
        find_corners(arena, lowered, lowered->layout_root, true, lowered->layout_openers);
    bitset_remove(lowered->layout_openers, RECOVERY_POINT);
    assert(!bitset_has(lowered->layout_openers, END_OF_INPUT));
    return true;
}

static void add_named(const Function *function, Bitset symbols) {
    FOR_EACH(const Parameter, parameter, function->parameters)
        if (parameter->kind == PARAMETER_SELF || parameter->kind == PARAMETER_OUTER)
            bitset_add(symbols, parameter->target);
}

/* One of `among` that has as many corners as the symbol and that its ON_ENTER takes, or NONE. */
static int awaited_outer(const Grammar *grammar, int symbol, Bitset among,
                         const int *corner_counts) {
    FOR_EACH(const Parameter, parameter, grammar->symbols.items[symbol].on_enter.parameters)
        if (parameter->kind == PARAMETER_OUTER && bitset_has(among, parameter->target) &&
            corner_counts[parameter->target] == corner_counts[symbol])
            return parameter->target;
    return NONE;
}

Ints symbols_with_instances(Arena *arena, const Lowered *lowered) {
    const Grammar *grammar = lowered->grammar;
    Bitset named = bitset_new(arena, grammar->symbols.count);
    for (int symbol = 0; symbol < grammar->symbols.count; symbol++) {
        const Function *on_enter = &grammar->symbols.items[symbol].on_enter;
        if (on_enter->name) bitset_add(named, symbol);
        add_named(on_enter, named);
    }
    FOR_EACH(const Production, production, grammar->productions) {
        add_named(&production->action, named);
        add_named(&production->decide, named);
    }
    /* A symbol has more left corners, itself counted, than any of those that cannot begin with it.
     * So the one with the most comes first. */
    Queue queue = {0};
    int *corner_counts = ARENA_ARRAY(arena, int, grammar->symbols.count);
    FOR_EACH_BIT(symbol, named) {
        Arena scratch = {0};
        Bitset corners = left_corners(&scratch, lowered, symbol);
        bitset_add(corners, symbol);
        corner_counts[symbol] = bitset_count(corners);
        queue_push(arena, &queue, (Queued){.cost = -corner_counts[symbol], .value = symbol});
        arena_free(&scratch);
    }
    /* Symbols that can begin with one another have equally many. Of those, one that the ON_ENTER of
     * another takes as OUTER comes first. `named` has those that are not yet met. */
    Ints symbols = {0}, waiting = {0};
    while (queue.count || waiting.count) {
        int next = waiting.count ? awaited_outer(grammar, LAST(waiting), named, corner_counts)
                                 : queue_pop(&queue).value;
        if (next == NONE) {
            PUSH(arena, symbols, waiting.items[--waiting.count]);
        } else if (bitset_has(named, next)) {
            bitset_remove(named, next);
            PUSH(arena, waiting, next);
        }
    }
    return symbols;
}
