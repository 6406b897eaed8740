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

/* One round of Moore's refinement: two kinds stay in one shape if every part treats them alike. A
 * kind's signature is its shape so far, and then each part that makes something of it, with its
 * group there. Numbers the shapes in the order of their first kinds, and returns their count. */
static int refine(const ShapeBuilder *builder, int *shape_of) {
    Arena scratch = {0};
    int kind_count = builder->nonterminals.count;
    Ints *signatures = ARENA_ARRAY(&scratch, Ints, kind_count);
    for (int kind = 0; kind < kind_count; kind++) PUSH(&scratch, signatures[kind], shape_of[kind]);
    int place = 0; /* numbers the parts of all rules */
    for (int r = 0; r < builder->lowered->rules.count; r++) {
        const Rule *rule = &builder->lowered->rules.items[r];
        for (int i = 0; i < rule->parts.count; i++, place++) {
            if (rule->parts.items[i].is_token || !builder->tables[r].results.count) continue;
            const TablePart *part = &builder->tables[r].parts[i];
            const int *groups = group_views(&scratch, part, builder->tables[r].results, shape_of);
            for (int view = 0; view < part->views.count; view++) {
                if (groups[view] == NONE) continue;
                FOR_EACH(const int, kind, part->views.items[view])
                    PUSH_INTS(&scratch, signatures[*kind], place, groups[view]);
            }
        }
    }
    Interner shapes = {.arena = &scratch};
    for (int kind = 0; kind < kind_count; kind++)
        shape_of[kind] = intern_ints(&shapes, signatures[kind]);
    arena_free(&scratch);
    return shapes.keys.count;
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

    /* At first each nonterminal is one shape. */
    int *shape_of = ints_copy(scratch, builder.nonterminals).items;
    for (int count = 0, before = NONE; count > before;) {
        before = count;
        count = refine(&builder, shape_of);
    }

    for (int kind = 0; kind < builder.nonterminals.count; kind++)
        if (filtered->token_count + shape_of[kind] == filtered->letters.count)
            PUSH(arena, filtered->letters,
                 (Letter){.nonterminal = builder.nonterminals.items[kind]});
    for (int rule = 0; rule < filtered->lowered->rules.count; rule++)
        rename_kinds(&builder, filtered, rule, shape_of);
    return builder.tables;
}
