/* Precedence and patterns, restated as *facts*: properties of a tree that follow from its top rule
 * and its children's facts. Every declaration then says that some child, or some node, must not
 * have some fact.
 *
 * If `add` is left-associative, its right operand must not have the fact "is an `add`, perhaps
 * under chain productions". FORBID(group(leftmost(neg))) says that no node may have the fact "is a
 * `group` whose operand has a `neg` on its left edge". */
#include <assert.h>

#include "filter/steps.h"

typedef enum {
    FACT_AMONG,      /* its production is one of `productions` */
    FACT_NODE,       /* it is of `production`, and its operands have their facts */
    FACT_LEFT_EDGE,  /* it, or a node down its left edge, has the `inner` fact */
    FACT_RIGHT_EDGE, /* the mirror */
    FACT_CHAIN       /* the same down chain productions */
} FactKind;

typedef struct {
    FactKind kind;
    Bitset productions;
    int production;
    Ints operands; /* for each parameter: a fact, or NONE */
    int inner;
} Fact;

typedef struct Facts {
    Arena *arena;
    const Grammar *grammar;
    const Lowered *lowered;
    Interner known, sets; /* of facts, and of the productions in them */
    VECTOR(Fact) list;
    Ints *forbidden; /* for each production: the facts that its nodes must not have */
    Ints **refused;  /* for each production and parameter: those that the child must not have */
    Bitset **read;   /* for each rule and part: the child's facts on which the node's depend */
    Bitset *needed;  /* for each nonterminal: the facts that some rule refuses or reads */
    Bitset loose;    /* the LOOSE productions */
    Bitset *barred;  /* room for three sets of productions */
} Facts;

static int add_fact(Facts *facts, Fact fact) {
    Ints key = {0};
    PUSH_INTS(facts->arena, key, fact.kind, fact.production, fact.inner);
    if (fact.kind == FACT_AMONG) {
        int set = intern_bitset(&facts->sets, fact.productions);
        fact.productions = interned_bitset(&facts->sets, set);
        PUSH(facts->arena, key, set);
    }
    PUSH_ALL(facts->arena, key, fact.operands);
    int number = intern_ints(&facts->known, key);
    if (number == facts->list.count) PUSH(facts->arena, facts->list, fact);
    return number;
}

/* NONE if every tree matches. */
static int fact_of_pattern(Facts *facts, const TreePattern *pattern) {
    if (pattern->kind == TREE_ANY) return NONE;
    if (pattern->kind != TREE_NODE) {
        Fact edge = {.kind = pattern->kind == TREE_LEFTMOST ? FACT_LEFT_EDGE : FACT_RIGHT_EDGE,
                     .inner = fact_of_pattern(facts, &pattern->operands.items[0])};
        return edge.inner == NONE ? NONE : add_fact(facts, edge);
    }
    Fact node = {.kind = FACT_NODE, .production = pattern->production};
    int taken = 0;
    const Function *action = &facts->grammar->productions.items[pattern->production].action;
    FOR_EACH(const Parameter, parameter, action->parameters) {
        bool given = pattern->operands.count && is_pattern_operand(parameter);
        PUSH(facts->arena, node.operands,
             given ? fact_of_pattern(facts, &pattern->operands.items[taken++]) : NONE);
    }
    return add_fact(facts, node);
}

static void forbid(Facts *facts, const TreePattern *pattern) {
    if (pattern->kind == TREE_NODE) {
        PUSH(facts->arena, facts->forbidden[pattern->production], fact_of_pattern(facts, pattern));
    } else if (pattern->kind == TREE_ANY) {
        for (int p = 0; p < facts->grammar->productions.count; p++)
            forbid(facts, &(TreePattern){.kind = TREE_NODE, .production = p});
    } else {
        /* No subtree may match, so an edge at the top adds nothing. */
        forbid(facts, &pattern->operands.items[0]);
    }
}

/* Keeps the children from the operand, and from as far down in it as `reach` goes. */
static void refuse(Facts *facts, int parent, int parameter, FactKind reach, Bitset children) {
    if (bitset_is_empty(children)) return;
    int among = add_fact(facts, (Fact){.kind = FACT_AMONG, .productions = children});
    int fact = add_fact(facts, (Fact){.kind = reach, .inner = among});
    PUSH(facts->arena, facts->refused[parent][parameter], fact);
}

/* What precedence keeps from one operand: some productions there, and the LOOSE ones among those
 * anywhere on the edge that faces the operator. */
static void apply_precedence(Facts *facts, int parent, int parameter) {
    const Precedence *precedence = facts->lowered->precedence;
    const Production *productions = facts->grammar->productions.items;
    const Production *outer = &productions[parent];
    Bitset at_top = facts->barred[0], on_left = facts->barred[1], on_right = facts->barred[2];
    find_barred(precedence, parent, parameter, at_top);
    if (bitset_is_empty(at_top)) return;
    bitset_clear(on_left);
    bitset_clear(on_right);
    FOR_EACH_BIT(child, facts->loose) {
        if (may_stand_at(precedence, parent, parameter, child)) {
            bitset_remove(at_top, child);
            continue;
        }
        if (is_prefix_production(&productions[child]) && parameter == first_operand(outer))
            bitset_add(on_right, child);
        if (is_postfix_production(&productions[child]) && parameter == last_operand(outer))
            bitset_add(on_left, child);
    }
    refuse(facts, parent, parameter, FACT_CHAIN, at_top);
    refuse(facts, parent, parameter, FACT_RIGHT_EDGE, on_right);
    refuse(facts, parent, parameter, FACT_LEFT_EDGE, on_left);
}

/* A chain production has one plain nonterminal as its whole right side. */
static bool is_chain(const Lowered *lowered, const Rule *rule) {
    const Production *production = rule_production(lowered, rule);
    if (!production || rule->parts.count != 1) return false;
    const Parameter *operand = parameter_of_part(lowered, rule, 0);
    return is_pattern_operand(operand) && !operand->any &&
           first_operand(production) == last_operand(production);
}

/* The part from which an edge or a chain passes the fact up, or NONE. */
static int passing_part(const Facts *facts, const Rule *rule, const Fact *fact) {
    if (!rule->parts.count) return NONE;
    if (fact->kind == FACT_CHAIN && !is_chain(facts->lowered, rule)) return NONE;
    int part = fact->kind == FACT_RIGHT_EDGE ? rule->parts.count - 1 : 0;
    return rule->parts.items[part].is_token ? NONE : part;
}

/* Marks the facts of the rule's children that `holds` will read to decide this one. */
static void mark_reads(const Facts *facts, const Rule *rule, Bitset *read, int fact_index) {
    const Fact *fact = &facts->list.items[fact_index];
    if (fact->kind == FACT_NODE) {
        for (int i = 0; rule->production == fact->production && i < rule->parts.count; i++) {
            int operand = fact->operands.items[rule->parts.items[i].parameter];
            if (operand != NONE) bitset_add(read[i], operand);
        }
    } else if (fact->kind != FACT_AMONG) {
        mark_reads(facts, rule, read, fact->inner);
        int part = passing_part(facts, rule, fact);
        if (part != NONE) bitset_add(read[part], fact_index);
    }
}

static bool holds(const Facts *facts, const Rule *rule, const Bitset *children, int fact_index) {
    const Fact *fact = &facts->list.items[fact_index];
    if (fact->kind == FACT_AMONG)
        return rule->production != NONE && bitset_has(fact->productions, rule->production);
    if (fact->kind == FACT_NODE) {
        if (rule->production != fact->production) return false;
        for (int i = 0; i < rule->parts.count; i++) {
            int operand = fact->operands.items[rule->parts.items[i].parameter];
            if (operand != NONE && !bitset_has(children[i], operand)) return false;
        }
        return true;
    }
    int part = passing_part(facts, rule, fact);
    return (part != NONE && bitset_has(children[part], fact_index)) ||
           holds(facts, rule, children, fact->inner);
}

static void constrain_rule(Facts *facts, int index) {
    const Rule *rule = &facts->lowered->rules.items[index];
    facts->read[index] = bitset_array(facts->arena, rule->parts.count, facts->list.count);
    if (rule->production == NONE) return;
    FOR_EACH(const int, fact, facts->forbidden[rule->production])
        mark_reads(facts, rule, facts->read[index], *fact);
    FOR_EACH(const Part, part, rule->parts) {
        FOR_EACH(const int, fact, facts->refused[rule->production][part->parameter]) {
            assert(!part->is_token); /* precedence speaks only of plain operands */
            bitset_add(facts->needed[part->index], *fact);
        }
    }
}

/* What a rule reads to decide the needed facts of its nonterminal is needed of its parts. Says
 * whether more is needed now. */
static bool pass_needs_down(Facts *facts, int index) {
    const Rule *rule = &facts->lowered->rules.items[index];
    FOR_EACH_BIT(fact, facts->needed[rule->nonterminal])
        mark_reads(facts, rule, facts->read[index], fact);
    bool grew = false;
    for (int i = 0; i < rule->parts.count; i++)
        if (!rule->parts.items[i].is_token)
            grew |= bitset_unite(facts->needed[rule->parts.items[i].index], facts->read[index][i]);
    return grew;
}

const Facts *find_facts(Arena *arena, const Lowered *lowered) {
    const Grammar *grammar = lowered->grammar;
    Facts *facts = ARENA_NEW(arena, Facts);
    *facts = (Facts){.arena = arena,
                     .grammar = grammar,
                     .lowered = lowered,
                     .known = {.arena = arena},
                     .sets = {.arena = arena},
                     .loose = bitset_new(arena, grammar->productions.count),
                     .barred = bitset_array(arena, 3, grammar->productions.count),
                     .forbidden = ARENA_ARRAY(arena, Ints, grammar->productions.count),
                     .refused = ARENA_ARRAY(arena, Ints *, grammar->productions.count),
                     .read = ARENA_ARRAY(arena, Bitset *, lowered->rules.count)};
    for (int p = 0; p < grammar->productions.count; p++)
        if (grammar->productions.items[p].loose) bitset_add(facts->loose, p);
    FOR_EACH(const Exclusion, exclusion, grammar->exclusions) forbid(facts, &exclusion->forbidden);
    for (int p = 0; p < grammar->productions.count; p++) {
        int count = grammar->productions.items[p].action.parameters.count;
        facts->refused[p] = ARENA_ARRAY(arena, Ints, count);
        for (int i = 0; i < count; i++) apply_precedence(facts, p, i);
    }

    facts->needed = bitset_array(arena, lowered->nonterminals.count, facts->list.count);
    for (int rule = 0; rule < lowered->rules.count; rule++) constrain_rule(facts, rule);
    for (bool grew = true; grew;) {
        grew = false;
        for (int i = lowered->bottom_up.count - 1; i >= 0; i--)
            grew |= pass_needs_down(facts, lowered->bottom_up.items[i]);
    }
    return facts;
}

int fact_count(const Facts *facts) { return facts->list.count; }

bool view_facts(const Facts *facts, int rule, int part, Bitset child) {
    const Rule *top = &facts->lowered->rules.items[rule];
    if (top->production != NONE)
        FOR_EACH(const int, fact, facts->refused[top->production][top->parts.items[part].parameter])
            if (bitset_has(child, *fact)) return false;
    bitset_intersect(child, facts->read[rule][part]);
    return true;
}

bool derive_facts(const Facts *facts, int rule, const Bitset *children, Bitset node) {
    const Rule *top = &facts->lowered->rules.items[rule];
    if (top->production != NONE)
        FOR_EACH(const int, fact, facts->forbidden[top->production])
            if (holds(facts, top, children, *fact)) return false;
    bitset_clear(node);
    FOR_EACH_BIT(fact, facts->needed[top->nonterminal])
        if (holds(facts, top, children, fact)) bitset_add(node, fact);
    return true;
}
