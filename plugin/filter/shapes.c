/* The minimal deterministic bottom-up tree automaton that accepts the valid trees (Comon and
 * others, "Tree Automata Techniques and Applications"). Its states are the shapes.
 *
 * Trees of one nonterminal with the same facts are of one *kind*. The kinds are the states before
 * minimisation, and are found from the leaves up. A part of a rule tells kinds apart only by the
 * facts that it reads, so it sorts them into a few *views*, and the rule is a table from its parts'
 * views to a kind. Moore's refinement then merges the kinds that no table tells apart.
 *
 * With FORBID(f(g)) and FORBID(f(h)), the trees of `g` and of `h` are two kinds, and two views of
 * the operand of `f`. Its table makes nothing of either, so the two kinds are one shape. */

#include "filter/steps.h"

/* PostgreSQL's operators need under a fiftieth of either. Patterns that look far down both edges
 * can need exponentially many. The first kind of each nonterminal does not count, and a row counts
 * once more for every so many parts. */
enum { MAX_KINDS = 50000, MAX_ROWS = 4000000, PARTS_PER_ROW = 64 };

/* The kinds of one nonterminal. */
typedef struct {
    Interner facts; /* a set for each */
    Ints numbers;   /* among the kinds of all nonterminals */
} OwnKinds;

typedef struct {
    Arena *arena;
    const struct Facts *facts;
    const Lowered *lowered;
    Ints nonterminals;  /* for each kind */
    OwnKinds *kinds_of; /* for each nonterminal */
    RuleTable *tables;  /* they hold kinds, until rename_kinds */
    Bitset spare;       /* room for a set of facts */
    int further_kinds;  /* those that are not the first of their nonterminal */
    int64_t rows;       /* filled so far, in all rounds */
} ShapeBuilder;

/* Returns the kinds that are in the view with these facts. */
static Ints *view_for(Arena *arena, TablePart *part, Bitset facts) {
    int view = intern_bitset(&part->facts, facts);
    if (view == part->views.count) PUSH(arena, part->views, (Ints){0});
    return &part->views.items[view];
}

/* Sorts the new kinds of the part's nonterminal into views. Says whether a view was added. */
static bool update_views(ShapeBuilder *builder, int rule, int index) {
    Part symbol = builder->lowered->rules.items[rule].parts.items[index];
    if (symbol.is_token) return false;
    const OwnKinds *kinds = &builder->kinds_of[symbol.index];
    TablePart *part = &builder->tables[rule].parts[index];
    int known = part->views.count;
    for (; part->sorted < kinds->numbers.count; part->sorted++) {
        bitset_assign(builder->spare, interned_bitset(&kinds->facts, part->sorted));
        if (!view_facts(builder->facts, rule, index, builder->spare)) continue;
        Ints *view = view_for(builder->arena, part, builder->spare);
        PUSH(builder->arena, *view, kinds->numbers.items[part->sorted]);
    }
    return part->views.count > known;
}

/* NONE if the node is forbidden. */
static int kind_of_node(ShapeBuilder *builder, int rule, const Bitset *children) {
    if (!derive_facts(builder->facts, rule, children, builder->spare)) return NONE;
    int nonterminal = builder->lowered->rules.items[rule].nonterminal;
    OwnKinds *kinds = &builder->kinds_of[nonterminal];
    int own = intern_bitset(&kinds->facts, builder->spare);
    if (own == kinds->numbers.count) {
        builder->further_kinds += own > 0;
        PUSH(builder->arena, kinds->numbers, builder->nonterminals.count);
        PUSH(builder->arena, builder->nonterminals, nonterminal);
    }
    return kinds->numbers.items[own];
}

/* False if a limit is passed. */
static bool fill_table(ShapeBuilder *builder, int rule) {
    int length = builder->lowered->rules.items[rule].parts.count;
    RuleTable *table = &builder->tables[rule];
    long rows = 1;
    for (int i = length - 1; i >= 0; i--) {
        table->parts[i].stride = (int)rows;
        rows *= table->parts[i].views.count;
        if (rows > MAX_ROWS) rows = MAX_ROWS + 1;
    }
    builder->rows += (int64_t)rows * (1 + length / PARTS_PER_ROW);
    if (builder->rows > MAX_ROWS) return false;
    Bitset *children = ARENA_ARRAY(builder->arena, Bitset, length);
    table->results.count = 0;
    for (int row = 0; row < rows && builder->further_kinds <= MAX_KINDS; row++) {
        for (int i = 0; i < length; i++) {
            const TablePart *part = &table->parts[i];
            if (part->facts.keys.count)
                children[i] = interned_bitset(&part->facts, row / part->stride % part->views.count);
        }
        PUSH(builder->arena, table->results, kind_of_node(builder, rule, children));
    }
    return builder->further_kinds <= MAX_KINDS;
}

/* Fills the tables, again and again until a round finds no new kind. False after an error. */
static bool find_kinds(ShapeBuilder *builder, Diagnostics *diagnostics) {
    const Lowered *lowered = builder->lowered;
    for (int known = NONE; known < builder->nonterminals.count;) {
        bool first_round = known == NONE;
        known = builder->nonterminals.count;
        FOR_EACH(const int, rule, lowered->bottom_up) {
            bool changed = first_round;
            for (int i = 0; i < lowered->rules.items[*rule].parts.count; i++)
                changed |= update_views(builder, *rule, i);
            if (!changed || fill_table(builder, *rule)) continue;
            return report_error(
                diagnostics, rule_location(lowered, *rule),
                "precedence and patterns tell too many trees apart at `%s`: the limit is "
                "%d kinds of tree and %d combinations",
                rule_name(lowered, *rule), MAX_KINDS, MAX_ROWS);
        }
    }
    return true;
}

/* For each of the part's views, a number that is equal for those whose rows make the same shapes,
 * or NONE if they make none. */
static int *group_views(Arena *scratch, const TablePart *part, Ints results, const int *shape_of) {
    int count = part->views.count;
    Interner slices = {.arena = scratch};
    Ints slice = {0};
    int *groups = ints_filled(scratch, count, NONE);
    for (int view = 0; view < count; view++) {
        bool useful = false;
        slice.count = 0;
        for (int block = view * part->stride; block < results.count;
             block += count * part->stride) {
            for (int row = block; row < block + part->stride; row++) {
                int kind = results.items[row];
                useful |= kind != NONE;
                PUSH(scratch, slice, kind == NONE ? NONE : shape_of[kind]);
            }
        }
        if (useful) groups[view] = count == 1 ? 0 : intern_ints(&slices, slice);
    }
    return groups;
}

/* One step of Moore's refinement, for one nonterminal: two kinds stay in one shape if every part
 * treats them alike. A kind's signature is its shape so far, and then each of the `uses` that makes
 * something of it, with its group there. Says whether a shape was split. */
static bool refine(const ShapeBuilder *builder, int nonterminal, DottedRules uses, int *shape_of) {
    Ints kinds = builder->kinds_of[nonterminal].numbers;
    if (kinds.count < 2) return false;
    Arena scratch = {0};
    Ints *signatures = ARENA_ARRAY(&scratch, Ints, kinds.count);
    for (int i = 0; i < kinds.count; i++) PUSH(&scratch, signatures[i], shape_of[kinds.items[i]]);
    for (int use = 0; use < uses.count; use++) {
        const RuleTable *table = &builder->tables[uses.items[use].rule];
        if (!table->results.count) continue;
        const TablePart *part = &table->parts[uses.items[use].dot];
        const int *groups = group_views(&scratch, part, table->results, shape_of);
        for (int view = 0; view < part->views.count; view++) {
            if (groups[view] == NONE) continue;
            FOR_EACH(const int, kind, part->views.items[view])
                PUSH_INTS(&scratch, signatures[ints_search(kinds, *kind)], use, groups[view]);
        }
    }
    Interner shapes = {.arena = &scratch};
    bool has_split = false;
    for (int i = 0; i < kinds.count; i++) {
        int shape = intern_ints(&shapes, signatures[i]);
        has_split |= shape != shape_of[kinds.items[i]];
        shape_of[kinds.items[i]] = shape;
    }
    arena_free(&scratch);
    return has_split;
}

/* For each kind: its shape. The shapes are numbered in the order of their first kinds. */
static int *merge_kinds(const ShapeBuilder *builder) {
    Arena *arena = builder->arena;
    const Lowered *lowered = builder->lowered;
    DottedRules *uses = ARENA_ARRAY(arena, DottedRules, lowered->nonterminals.count);
    for (int rule = 0; rule < lowered->rules.count; rule++)
        for (int i = 0; i < lowered->rules.items[rule].parts.count; i++) {
            Part part = lowered->rules.items[rule].parts.items[i];
            if (!part.is_token) PUSH(arena, uses[part.index], (DottedRule){rule, i});
        }
    /* At first each nonterminal is one shape, and it numbers its own. A split of one can only split
     * the parts of its rules, so they are taken from the top down. */
    int *shape_of = ARENA_ARRAY(arena, int, builder->nonterminals.count);
    Bitset waiting = bitset_full(arena, lowered->nonterminals.count);
    for (bool has_split = true; has_split;) {
        has_split = false;
        for (int i = lowered->bottom_up.count - 1; i >= 0; i--) {
            int left = lowered->rules.items[lowered->bottom_up.items[i]].nonterminal;
            if (!bitset_has(waiting, left)) continue;
            bitset_remove(waiting, left);
            if (!refine(builder, left, uses[left], shape_of)) continue;
            has_split = true;
            FOR_EACH(const int, rule, lowered->nonterminals.items[left].rules)
                FOR_EACH(const Part, part, lowered->rules.items[*rule].parts)
                    if (!part->is_token) bitset_add(waiting, part->index);
        }
    }
    Interner shapes = {.arena = arena};
    for (int kind = 0; kind < builder->nonterminals.count; kind++) {
        int key[] = {builder->nonterminals.items[kind], shape_of[kind]};
        shape_of[kind] = intern(&shapes, key, sizeof key);
    }
    return shape_of;
}

/* Puts letters in the rule's table: a shape for each kind, and the stand-ins of each token. */
static void rename_kinds(ShapeBuilder *builder, const Filtered *filtered, int rule,
                         const int *shape_of) {
    RuleTable *table = &builder->tables[rule];
    FOR_EACH(int, kind, table->results)
        if (*kind != NONE) *kind = filtered->token_count + shape_of[*kind];
    for (int i = 0; i < builder->lowered->rules.items[rule].parts.count; i++) {
        FOR_EACH(Ints, view, table->parts[i].views)
            FOR_EACH(int, kind, *view) *kind = filtered->token_count + shape_of[*kind];
        Part part = builder->lowered->rules.items[rule].parts.items[i];
        if (part.is_token)
            FOR_EACH_BIT(token, filtered->lexicon->stand_ins[part.index])
                PUSH(builder->arena, table->parts[i].views.items[0], token);
    }
}

static ShapeBuilder start_builder(Arena *arena, const Lowered *lowered) {
    const struct Facts *facts = find_facts(arena, lowered);
    ShapeBuilder builder = {.arena = arena,
                            .facts = facts,
                            .lowered = lowered,
                            .kinds_of = ARENA_ARRAY(arena, OwnKinds, lowered->nonterminals.count),
                            .tables = ARENA_ARRAY(arena, RuleTable, lowered->rules.count),
                            .spare = bitset_new(arena, fact_count(facts))};
    for (int n = 0; n < lowered->nonterminals.count; n++) builder.kinds_of[n].facts.arena = arena;
    for (int r = 0; r < lowered->rules.count; r++) {
        const Rule *rule = &lowered->rules.items[r];
        builder.tables[r].parts = ARENA_ARRAY(arena, TablePart, rule->parts.count);
        for (int i = 0; i < rule->parts.count; i++) {
            TablePart *part = &builder.tables[r].parts[i];
            part->facts.arena = arena;
            /* A token's one view has no facts. */
            if (!rule->parts.items[i].is_token) continue;
            RESERVE(arena, part->views, 1);
            part->views.count = 1;
        }
    }
    return builder;
}

const RuleTable *find_shapes(Arena *arena, Arena *scratch, Filtered *filtered,
                             Diagnostics *diagnostics) {
    ShapeBuilder builder = start_builder(scratch, filtered->lowered);
    if (!find_kinds(&builder, diagnostics)) return NULL;

    const int *shape_of = merge_kinds(&builder);
    for (int kind = 0; kind < builder.nonterminals.count; kind++)
        if (filtered->token_count + shape_of[kind] == filtered->letters.count)
            PUSH(arena, filtered->letters,
                 (Letter){.nonterminal = builder.nonterminals.items[kind]});
    for (int rule = 0; rule < filtered->lowered->rules.count; rule++)
        rename_kinds(&builder, filtered, rule, shape_of);
    return builder.tables;
}
