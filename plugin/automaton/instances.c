/* Inherited attributes: where the parser knows that a node which needs an instance has begun.
 *
 * Each item has a *row*: a nest (nests.h) for each attribute. A state's label is the rows of its
 * kernel before anything is entered there, less any empty nests at the end. A node is entered as
 * soon as every item agrees on it: every kernel item of a state that is reached, or the one item
 * that is reduced.
 *
 *     S: T | "a" "b" "d"      T: "a" "b" "c" U
 *
 * After "a" "b", one item has the nest [2] for T and the other has none, so the parser waits. After
 * "c" there is one item, with [3], so that state has the entrance of T at depth 3.
 *
 * While the parser waits, further nodes may begin, and a state is copied for each way in which they
 * can. If that makes too many, a nest keeps only its innermost nodes. The others are then entered
 * when the parser returns to them, unless something inside them needs them sooner. */
#include <assert.h>
#include <limits.h>

#include "automaton/nests.h"
#include "automaton/steps.h"

/* How many stack entries beyond the longest rule the start of a node may stay undecided. */
enum { PATIENCE = 16 };
/* The states that are spent on the nodes around the innermost: so many times those that it takes
 * alone, and so many more. */
enum { GROWTH_FACTOR = 4, SPARE_STATES = 2000 };

/* How much a nest remembers. */
typedef struct {
    int patience, most_pending;
} Precision;

typedef struct {
    Labelling labelling;
    Arena *arena; /* of the entrances */
    const Automaton *automaton;
    const Filtered *filtered;
    const Grammar *grammar;
    Ints symbols;      /* of each attribute. Where two begin together, the outer comes first. */
    int *attribute_of; /* for each nonterminal, or NONE */
    Nests nests;
    /* Of the state in hand. */
    const State *state;
    Ints kernel_rows, next_label;
    int *shape_rows; /* for each shape of the closure. A row begins with NONE until it is set. */
    Ints pending;    /* the shapes whose row has changed */
} EntrancePlacer;

/* In the rows of all letters. */
static size_t row_cells(const Filtered *filtered, Ints symbols) {
    return (size_t)filtered->letters.count * (size_t)symbols.count;
}

static int *row_at(const EntrancePlacer *placer, int *rows, int index) {
    return rows + (ptrdiff_t)index * placer->symbols.count;
}

static int *row_of_item(const EntrancePlacer *placer, int item) {
    if (is_closure_item(placer->filtered, item))
        return row_at(placer, placer->shape_rows, variant_of_item(placer->filtered, item)->shape);
    return row_at(placer, placer->kernel_rows.items, ints_search(placer->state->kernel, item));
}

/* The first symbol that the function takes as OUTER and that has not been entered, or NONE. The
 * function is the ON_ENTER, or else an action, of a node of `symbol` that begins at that depth. */
static int missing_outer(const EntrancePlacer *placer, const Function *function, const int *row,
                         int symbol, int depth) {
    bool entering = function == &placer->grammar->symbols.items[symbol].on_enter;
    FOR_EACH(const Parameter, parameter, function->parameters) {
        if (parameter->kind != PARAMETER_OUTER) continue;
        int outer = placer->attribute_of[parameter->target];
        assert(outer != NONE);
        /* Of the nodes that begin at this depth, only the earlier attributes enclose a new one. */
        bool skips_depth = entering && outer >= placer->attribute_of[symbol];
        /* Once its own node has been entered, whatever is left in its nest is in doubt. */
        bool clear = !entering && parameter->target == symbol
                         ? row[outer] == EMPTY_NEST
                         : nest_is_clear(&placer->nests, row[outer], depth + skips_depth);
        if (!clear) return parameter->target;
    }
    return NONE;
}

/* Whether all `count` rows have that node, and its ON_ENTER can be called. */
static bool can_enter(const EntrancePlacer *placer, int *rows, int count, int attribute,
                      int depth) {
    int symbol = placer->symbols.items[attribute];
    const Function *on_enter = &placer->grammar->symbols.items[symbol].on_enter;
    for (int i = 0; i < count; i++) {
        const int *row = row_at(placer, rows, i);
        if (!ints_contain(nest_entries(&placer->nests, row[attribute]), depth) ||
            missing_outer(placer, on_enter, row, symbol, depth) != NONE)
            return false;
    }
    return true;
}

/* Enters each node that all `count` rows agree on, outermost first, and marks it so in the rows. */
static Entrances enter_agreed(EntrancePlacer *placer, int *rows, int count) {
    Entrances entrances = {0};
    int deepest = NONE;
    for (int attribute = 0; attribute < placer->symbols.count; attribute++) {
        Ints entries = nest_entries(&placer->nests, rows[attribute]);
        FOR_EACH(const int, depth, entries)
            if (*depth > deepest) deepest = *depth;
    }
    for (int depth = deepest; depth >= 0; depth--) {
        for (int attribute = 0; attribute < placer->symbols.count; attribute++) {
            if (!can_enter(placer, rows, count, attribute, depth)) continue;
            PUSH(placer->arena, entrances,
                 (Entrance){.symbol = placer->symbols.items[attribute], .depth = depth});
            for (int i = 0; i < count; i++) {
                int *nest = &row_at(placer, rows, i)[attribute];
                *nest = nest_entered(&placer->nests, *nest, depth);
            }
        }
    }
    return entrances;
}

/* Passes the item's row on to the shapes after its dot, each with its own node added. */
static void flow_from(EntrancePlacer *placer, int item) {
    const Filtered *filtered = placer->filtered;
    if (!is_before_shapes(filtered, item)) return;
    const int *row = row_of_item(placer, item);
    Ints shapes = letters_after(filtered, item);
    FOR_EACH(const int, shape, shapes) {
        int *inner = row_at(placer, placer->shape_rows, *shape);
        bool is_new = inner[0] == NONE;
        bool changed = is_new;
        for (int attribute = 0; attribute < placer->symbols.count; attribute++) {
            int nest = row[attribute];
            if (placer->symbols.items[attribute] == filtered->letters.items[*shape].nonterminal)
                nest = nest_with_node(&placer->nests, nest);
            if (!is_new) nest = nest_meet(&placer->nests, inner[attribute], nest);
            changed |= nest != inner[attribute];
            inner[attribute] = nest;
        }
        if (changed) PUSH(placer->labelling.arena, placer->pending, *shape);
    }
}

static void close_rows(EntrancePlacer *placer) {
    const Filtered *filtered = placer->filtered;
    FOR_EACH(const int, item, placer->state->closure) *row_of_item(placer, *item) = NONE;
    FOR_EACH(const int, item, placer->state->kernel) flow_from(placer, *item);
    while (placer->pending.count) {
        int shape = placer->pending.items[--placer->pending.count];
        FOR_EACH(const int, variant, filtered->letters.items[shape].variants) {
            int item = filtered->variants.items[*variant].first_item;
            if (ints_search(placer->state->closure, item) != NONE) flow_from(placer, item);
        }
    }
}

/* Makes it the state in hand, and returns the entrances that are made on reaching it. */
static Entrances load_rows(EntrancePlacer *placer, const State *state, int label) {
    Ints rows = interned_ints(&placer->labelling.labels, label);
    placer->state = state;
    placer->kernel_rows.count = 0;
    for (int i = 0; i < state->kernel.count * placer->symbols.count; i++)
        PUSH(placer->labelling.arena, placer->kernel_rows,
             i < rows.count ? rows.items[i] : EMPTY_NEST);
    Entrances entrances = enter_agreed(placer, placer->kernel_rows.items, state->kernel.count);
    close_rows(placer);
    return entrances;
}

static void leave(Labelling *labelling, int state, int label) {
    EntrancePlacer *placer = (EntrancePlacer *)labelling;
    load_rows(placer, &placer->automaton->states.items[state], label);
}

static int cross(Labelling *labelling, Transition transition) {
    EntrancePlacer *placer = (EntrancePlacer *)labelling;
    placer->next_label.count = 0;
    FOR_EACH(const int, item, placer->automaton->states.items[transition.state].kernel) {
        const int *row = row_of_item(placer, *item - 1);
        for (int attribute = 0; attribute < placer->symbols.count; attribute++)
            PUSH(labelling->arena, placer->next_label,
                 nest_deepened(&placer->nests, row[attribute]));
    }
    while (placer->next_label.count && LAST(placer->next_label) == EMPTY_NEST)
        placer->next_label.count--;
    return intern_ints(&labelling->labels, placer->next_label);
}

static void add_row(EntrancePlacer *placer, Ints *rows, int item) {
    ints_append(placer->labelling.arena, rows, row_of_item(placer, item),
                (size_t)placer->symbols.count);
}

/* Adds the row of each item that the option continues or reduces. */
static void add_option_rows(EntrancePlacer *placer, Ints *rows, int token, Action option) {
    const State *state = placer->state;
    if (option.kind == ACTION_REDUCE) {
        add_row(placer, rows, last_item(&placer->filtered->variants.items[option.target]));
        return;
    }
    for (int i = 0; i < state->kernel.count + state->closure.count; i++)
        if (ints_search(letters_after(placer->filtered, state_item(state, i)), token) != NONE)
            add_row(placer, rows, state_item(state, i));
}

/* The reduction's row, and then those of all options wherever its DECIDE function is asked. */
static Ints rows_of_choices(EntrancePlacer *placer, const Automaton *split, int variant) {
    Ints rows = {0};
    add_row(placer, &rows, last_item(&placer->filtered->variants.items[variant]));
    FOR_EACH(const int, index, placer->state->conflicts) {
        const Conflict *conflict = &split->conflicts.items[*index];
        bool asks = false;
        FOR_EACH(const Action, option, conflict->kept)
            asks |= option->kind == ACTION_REDUCE && option->target == variant;
        if (!asks || conflict->kept.count == 1) continue;
        FOR_EACH(const Action, option, conflict->kept)
            add_option_rows(placer, &rows, conflict->token, *option);
    }
    return rows;
}

/* The first symbol whose instance the DECIDE function takes and the row has not entered, or NONE.
 */
static int missing_for_decision(EntrancePlacer *placer, const Production *production,
                                const int *row, int length) {
    FOR_EACH(const Parameter, borrowed, production->decide.parameters) {
        if (borrowed->kind != PARAMETER_BORROWED) continue;
        const Parameter *parameter = &production->action.parameters.items[borrowed->target];
        if (parameter->kind != PARAMETER_SELF && parameter->kind != PARAMETER_OUTER) continue;
        int nest = row[placer->attribute_of[parameter->target]];
        bool is_own = parameter->target == production->symbol;
        if (is_own && parameter->kind == PARAMETER_OUTER) {
            if (ints_contain(nest_entries(&placer->nests, nest), length))
                nest = nest_entered(&placer->nests, nest, length);
            if (nest != EMPTY_NEST) return parameter->target;
        } else if (!nest_is_clear(&placer->nests, nest, length)) {
            return parameter->target;
        }
    }
    return NONE;
}

static bool report_doubt(const EntrancePlacer *placer, const Function *function, int symbol,
                         int rule, Diagnostics *diagnostics) {
    const Lowered *lowered = placer->filtered->lowered;
    const Production *production = rule_production(lowered, &lowered->rules.items[rule]);
    const char *name = placer->grammar->symbols.items[symbol].name;
    if (function == &production->decide)
        report_error(diagnostics, rule_location(lowered, rule),
                     "conflict: `%s` needs an instance of `%s` to decide on `%s`, but the parser "
                     "cannot yet tell that this `%s` has begun",
                     function->name, name, rule_name(lowered, rule), name);
    else
        report_error(diagnostics, rule_location(lowered, rule),
                     "conflict: `%s` needs the enclosing `%s` when `%s` is reduced, but the parser "
                     "cannot yet tell where that `%s` begins",
                     function->name, name, rule_name(lowered, rule), name);
    report_detail(diagnostics,
                  "cure: let a terminal before this point show that a `%s` has begun, or "
                  "pass the value up instead",
                  name);
    return false;
}

/* If the reduction's DECIDE function needs more than the state has entered, marks those of the
 * reduction's entrances that hold whatever the answer is. False after an error. */
static bool place_at_decision(EntrancePlacer *placer, const Automaton *split, Reduction *reduction,
                              Diagnostics *diagnostics) {
    const Variant *variant = &placer->filtered->variants.items[reduction->variant];
    const Production *production = rule_production(
        placer->filtered->lowered, rule_of_variant(placer->filtered, reduction->variant));
    if (!is_decided(placer->filtered, reduction->variant) ||
        missing_for_decision(placer, production, row_of_item(placer, last_item(variant)),
                             variant->length) == NONE)
        return true;
    Ints rows = rows_of_choices(placer, split, reduction->variant);
    if (rows.count == placer->symbols.count) return true; /* it is not asked here */
    Entrances agreed = enter_agreed(placer, rows.items, rows.count / placer->symbols.count);
    FOR_EACH(Entrance, entrance, reduction->entrances)
        FOR_EACH(const Entrance, sure, agreed)
            entrance->before_decision |=
                sure->symbol == entrance->symbol && sure->depth == entrance->depth;
    int missing = missing_for_decision(placer, production, rows.items, variant->length);
    return missing == NONE ||
           report_doubt(placer, &production->decide, missing, variant->rule, diagnostics);
}

/* False after an error. */
static bool place_at_reduction(EntrancePlacer *placer, Reduction *reduction,
                               Diagnostics *diagnostics) {
    const Variant *variant = &placer->filtered->variants.items[reduction->variant];
    const Rule *rule = rule_of_variant(placer->filtered, reduction->variant);
    int *row = arena_copy(placer->labelling.arena, row_of_item(placer, last_item(variant)),
                          (size_t)placer->symbols.count * sizeof(int));
    reduction->entrances = enter_agreed(placer, row, 1);

    const Function *function = &placer->grammar->productions.items[rule->production].action;
    int own = placer->attribute_of[rule->nonterminal];
    /* If its own node could not be entered, the fault is with what its ON_ENTER needs. */
    bool entering =
        own != NONE && ints_contain(nest_entries(&placer->nests, row[own]), variant->length);
    if (entering) function = &placer->grammar->symbols.items[rule->nonterminal].on_enter;
    int missing = missing_outer(placer, function, row, rule->nonterminal, variant->length);
    return missing == NONE || report_doubt(placer, function, missing, variant->rule, diagnostics);
}

/* False after an error. Each production is reported once. */
static bool place_all(EntrancePlacer *placer, Automaton *split, Diagnostics *diagnostics) {
    Bitset reported = bitset_new(placer->labelling.arena, placer->grammar->productions.count);
    for (int index = 0; index < split->states.count; index++) {
        State *state = &split->states.items[index];
        if (!state->reachable) continue;
        state->entrances = load_rows(placer, state, placer->labelling.label_of.items[index]);
        FOR_EACH(Reduction, reduction, state->reductions) {
            int production = production_of_variant(placer->filtered, reduction->variant);
            if (production == NONE || !reduction->targets.count || bitset_has(reported, production))
                continue;
            if (!place_at_reduction(placer, reduction, diagnostics) ||
                !place_at_decision(placer, split, reduction, diagnostics))
                bitset_add(reported, production);
        }
    }
    return bitset_is_empty(reported);
}

static EntrancePlacer new_placer(Arena *arena, Arena *scratch, const Automaton *automaton,
                                 Ints symbols, Precision precision) {
    const Filtered *filtered = automaton->filtered;
    const Lowered *lowered = filtered->lowered;
    int longest = 0;
    FOR_EACH(const Rule, rule, lowered->rules)
        if (rule->parts.count > longest) longest = rule->parts.count;
    EntrancePlacer placer = {
        .labelling = {.leave = leave, .cross = cross, .arena = scratch},
        .arena = arena,
        .automaton = automaton,
        .filtered = filtered,
        .grammar = lowered->grammar,
        .symbols = symbols,
        .attribute_of = ints_filled(scratch, lowered->nonterminals.count, NONE),
        .nests = new_nests(scratch, longest + precision.patience, precision.most_pending),
        .shape_rows = ints_filled(scratch, (int)row_cells(filtered, symbols), NONE)};
    for (int attribute = 0; attribute < symbols.count; attribute++)
        placer.attribute_of[symbols.items[attribute]] = attribute;
    return placer;
}

/* NULL after an error. */
static Automaton *split_and_place(Arena *arena, const Automaton *automaton, Ints symbols,
                                  Precision precision, Diagnostics *diagnostics) {
    Arena scratch = {0};
    EntrancePlacer placer = new_placer(arena, &scratch, automaton, symbols, precision);
    Automaton *split = split_states(arena, automaton, &placer.labelling, diagnostics);
    if (split) {
        split->attributes = symbols;
        resolve_conflicts(arena, split);
        find_reachable(arena, split);
        if (!place_all(&placer, split, diagnostics)) split = NULL;
    }
    arena_free(&scratch);
    return split;
}

/* What a split would come to. */
typedef struct {
    int state_count; /* NONE if it passes `most_states`, unless that is 0, or a limit */
    bool has_forgotten;
} TrialSplit;

static TrialSplit try_split(const Automaton *automaton, Ints symbols, Precision precision,
                            int most_states) {
    Arena states = {0}, scratch = {0};
    EntrancePlacer placer = new_placer(&states, &scratch, automaton, symbols, precision);
    placer.labelling.most_states = most_states;
    const Automaton *split =
        split_states(&states, automaton, &placer.labelling, &(Diagnostics){.arena = &states});
    TrialSplit trial = {split ? split->states.count : NONE, placer.nests.has_forgotten};
    arena_free(&states);
    arena_free(&scratch);
    return trial;
}

static bool is_precise_enough(const Automaton *automaton, Ints symbols, Precision precision) {
    Arena scratch = {0};
    Diagnostics quiet = {.arena = &scratch};
    bool is_enough = split_and_place(&scratch, automaton, symbols, precision, &quiet) != NULL;
    arena_free(&scratch);
    return is_enough;
}

/* The most that takes few states, or all if some function needs that and the limits allow it. */
static Precision choose_precision(const Automaton *automaton, Ints symbols) {
    static const int choices[] = {1, 2, 3, 4, 6, 8, 12, INT_MAX};
    enum { CHOICE_COUNT = sizeof choices / sizeof *choices };
    Precision chosen = {PATIENCE, choices[0]};
    TrialSplit trial = try_split(automaton, symbols, chosen, 0);
    if (trial.state_count == NONE) return (Precision){0, choices[0]};
    int most_states = GROWTH_FACTOR * trial.state_count + SPARE_STATES;
    for (int i = 1; i < CHOICE_COUNT && trial.has_forgotten; i++) {
        Precision finer = {PATIENCE, choices[i]};
        trial = try_split(automaton, symbols, finer, most_states);
        if (trial.state_count != NONE) {
            chosen = finer;
            continue;
        }
        Precision exact = {PATIENCE, INT_MAX};
        bool needs_exact = !is_precise_enough(automaton, symbols, chosen) &&
                           try_split(automaton, symbols, exact, 0).state_count != NONE;
        return needs_exact ? exact : chosen;
    }
    return chosen;
}

const Automaton *place_entrances(Arena *arena, const Automaton *automaton,
                                 Diagnostics *diagnostics) {
    Ints symbols = symbols_with_instances(arena, automaton->filtered->lowered);
    if (!symbols.count) return automaton;
    if (!check_size(automaton, row_cells(automaton->filtered, symbols) * sizeof(int), diagnostics))
        return NULL;
    return split_and_place(arena, automaton, symbols, choose_precision(automaton, symbols),
                           diagnostics);
}
