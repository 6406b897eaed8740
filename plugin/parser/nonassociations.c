/* The syntax errors that come from operators of one level which do not associate, so that a message
 * can say so. In the state of `less: E "<" E .`, a "<" is such an error, because a `less` may not
 * be the first operand of a `less`.
 *
 * If no operator is higher than "<", that state has nothing to shift, and reduces before the second
 * "<" is read. It then *carries* its list on to the state that follows. Where "<" and ">" lead to
 * one state, that gets a copy for each, so that a message can name the operator that came first. */
#include "parser/draft.h"
#include "support/intern.h"

/* Levels that all carry their lists can make exponentially many. Further ones are not carried, and
 * those errors get the usual message. */
enum { MOST_CARRIED_LISTS = 64 };

/* Its first token, or its function for want of one. */
static const char *operator_name(const Lowered *lowered, int rule) {
    FOR_EACH(const Part, part, lowered->rules.items[rule].parts)
        if (part->is_token) return token_name(lowered, part->index);
    return rule_name(lowered, rule);
}

static bool refuses(const Lowered *lowered, const Rule *parent, int part, const Rule *child) {
    return !may_stand_at(lowered->precedence, parent->production,
                         parent->parts.items[part].parameter, child->production);
}

/* Whether the other rule can go on inside the last operand, as the second "^" of `a^b^c` does. */
static bool nests_right(const Lowered *lowered, const Rule *left, const Rule *right) {
    return left->parts.count && !LAST(left->parts).is_token &&
           LAST(left->parts).index == left->nonterminal &&
           !refuses(lowered, left, left->parts.count - 1, right);
}

/* The dot from which the other rule would go on here if the two associated, or NONE. It is 1 if the
 * item is complete and may not be the other's first operand. It is 0 if the other is a prefix
 * operator and may not be the operand after the item's dot. */
static int refused_dot(const Lowered *lowered, DottedRule item, int other) {
    const Rule *left = &lowered->rules.items[item.rule];
    const Rule *right = &lowered->rules.items[other];
    if (!right->parts.count ||
        rank_of(lowered->precedence, left->production, right->production) != RANK_EQUAL)
        return NONE;
    if (item.dot == left->parts.count)
        return refuses(lowered, right, 0, left) && !nests_right(lowered, left, right) ? 1 : NONE;
    return !is_left_recursive(right) && refuses(lowered, left, item.dot, right) ? 0 : NONE;
}

/* A list in which no token comes twice. */
typedef struct {
    Nonassociations pairs;
    Bitset tokens; /* those that are listed, or must not be */
} PairList;

static PairList start_list(Arena *arena, const Draft *draft) {
    return (PairList){.tokens = bitset_clone(arena, draft->shifts)};
}

static void list_pairs(Arena *arena, PairList *list, Nonassociations pairs) {
    FOR_EACH(const Nonassociation, pair, pairs)
        if (bitset_add(list->tokens, pair->token)) PUSH(arena, list->pairs, *pair);
}

static void list_operator(Arena *arena, const Filtered *filtered, DottedRule item, int other,
                          PairList *list) {
    const Lowered *lowered = filtered->lowered;
    int dot = refused_dot(lowered, item, other);
    if (dot == NONE) return;
    Nonassociation pair = {NONE, operator_name(lowered, item.rule), operator_name(lowered, other)};
    FOR_EACH(const int, variant, filtered->rule_variants[other]) {
        int rest = filtered->variants.items[*variant].first_item + dot;
        FOR_EACH_BIT(token, filtered->items.items[rest].first_set.first) {
            pair.token = token;
            if (is_token(filtered, token)) list_pairs(arena, list, (Nonassociations){&pair, 1, 1});
        }
    }
}

/* The lists of items. The rules of a production with options have few that differ. */
typedef struct {
    Arena *arena;
    const Filtered *filtered;
    Interner keys; /* all that refused_dot and operator_name read of the item */
    VECTOR(Nonassociations) lists;
    Budget budget;
} ItemLists;

static Nonassociations pairs_of_item(ItemLists *known, DottedRule item) {
    const Lowered *lowered = known->filtered->lowered;
    const Rule *rule = &lowered->rules.items[item.rule];
    const Production *production = rule_production(lowered, rule);
    bool is_complete = item.dot == rule->parts.count;
    if (!production || (production->scope == NONE && !production->bits) ||
        (!is_complete && rule->parts.items[item.dot].is_token))
        return (Nonassociations){0};
    intptr_t key[] = {rule->production, is_complete ? NONE : rule->parts.items[item.dot].parameter,
                      rule->parts.count ? LAST(rule->parts).parameter : NONE,
                      (intptr_t)operator_name(lowered, item.rule)};
    int number = intern_find(&known->keys, key, sizeof key);
    if (number != NONE) return known->lists.items[number];
    if (is_spent(&known->budget)) return (Nonassociations){0};
    PairList list = {.tokens = bitset_new(known->arena, TOKEN_SET_SIZE(lowered))};
    FOR_EACH_BIT(peer, equal_to(lowered->precedence, rule->production)) {
        spend(&known->budget, 1 + lowered->production_rules[peer].count / 64);
        FOR_EACH(const int, other, lowered->production_rules[peer])
            list_operator(known->arena, known->filtered, item, *other, &list);
    }
    spend(&known->budget, 8 * (int64_t)list.pairs.count);
    intern(&known->keys, key, sizeof key);
    PUSH(known->arena, known->lists, list.pairs);
    return list.pairs;
}

/* The search for the lists with which each draft can be entered. */
typedef struct {
    Arena *arena;
    Drafts *drafts;
    VECTOR(Draft) originals;
    VECTOR(Nonassociations) lists; /* that are carried. The first is empty. */
    Interner list_numbers;
    Interner copy_numbers; /* by original and list */
    Ints copies;           /* their drafts. The first copy of an original takes its place. */
    Bitset copied;
    Ints *targets, *carried; /* for each column: the originals that it leads to, and its lists */
} Carrier;

/* Two names are equal only if they are one string. */
static int intern_list(Interner *interner, int original, Nonassociations list) {
    Arena scratch = {0};
    intptr_t *key = ARENA_ARRAY(&scratch, intptr_t, 1 + 3 * list.count), *end = key;
    *end++ = original;
    FOR_EACH(const Nonassociation, pair, list) {
        *end++ = pair->token;
        *end++ = (intptr_t)pair->left;
        *end++ = (intptr_t)pair->right;
    }
    int number = intern(interner, key, (size_t)(end - key) * sizeof *key);
    arena_free(&scratch);
    return number;
}

/* The draft that stands for the original when it is entered with that list. */
static int copy_for(Carrier *carrier, int original, int list) {
    Arena *arena = carrier->arena;
    Draft copy = carrier->originals.items[original];
    Nonassociations own = copy.nonassociations;
    if (list && copy.is_fresh) {
        PairList both = start_list(arena, &copy);
        list_pairs(arena, &both, carrier->lists.items[list]);
        list_pairs(arena, &both, own);
        copy.nonassociations = both.pairs;
    }
    int number = intern_list(&carrier->copy_numbers, original, copy.nonassociations);
    if (number < carrier->copies.count) return carrier->copies.items[number];
    bool is_first = bitset_add(carrier->copied, original);
    PUSH(arena, carrier->copies, is_first ? original : carrier->drafts->states.count);
    if (is_first)
        carrier->drafts->states.items[original] = copy;
    else
        PUSH(arena, carrier->drafts->states, copy);
    return LAST(carrier->copies);
}

static int carried_list(Carrier *carrier, const Draft *draft) {
    if (draft->needs_token || !draft->nonassociations.count) return 0;
    int number = intern_list(&carrier->list_numbers, NONE, draft->nonassociations);
    if (number >= MOST_CARRIED_LISTS) return 0;
    if (number == carrier->lists.count)
        PUSH(carrier->arena, carrier->lists, draft->nonassociations);
    return number;
}

static void follow_reductions(Carrier *carrier, int index) {
    Drafts *drafts = carrier->drafts;
    int list = carried_list(carrier, &drafts->states.items[index]);
    drafts->states.items[index].carries = list;
    Reductions reductions = drafts->states.items[index].reductions;
    FOR_EACH(const Reduction, reduction, reductions) {
        int shape = drafts->automaton->filtered->variants.items[reduction->variant].shape;
        int column = drafts->column_of[shape];
        if (ints_contain(carrier->carried[column], list)) continue;
        PUSH(carrier->arena, carrier->carried[column], list);
        FOR_EACH(const int, target, carrier->targets[column]) copy_for(carrier, *target, list);
    }
}

/* Replaces each goto by one for each list that comes with its column. All the copies exist. */
static void split_gotos(Carrier *carrier) {
    FOR_EACH(Draft, draft, carrier->drafts->states) {
        Gotos whole = draft->gotos;
        draft->gotos = (Gotos){0};
        FOR_EACH(const Goto, step, whole)
            FOR_EACH(const int, list, carrier->carried[step->column])
                PUSH(carrier->arena, draft->gotos,
                     (Goto){carrying_column(carrier->drafts, step->column, *list),
                            copy_for(carrier, step->state, *list)});
    }
}

static void carry_lists(Arena *arena, Drafts *drafts) {
    int letter_count = drafts->automaton->filtered->letters.count;
    Carrier carrier = {.arena = arena,
                       .drafts = drafts,
                       .list_numbers = {.arena = arena},
                       .copy_numbers = {.arena = arena},
                       .copied = bitset_new(arena, drafts->states.count),
                       .targets = ARENA_ARRAY(arena, Ints, letter_count),
                       .carried = ARENA_ARRAY(arena, Ints, letter_count)};
    PUSH_ALL(arena, carrier.originals, drafts->states);
    PUSH(arena, carrier.lists, (Nonassociations){0});
    intern_list(&carrier.list_numbers, NONE, carrier.lists.items[0]);
    FOR_EACH(const Draft, draft, carrier.originals)
        FOR_EACH(const Goto, step, draft->gotos)
            PUSH(arena, carrier.targets[step->column], step->state);
    for (int column = 0; column < letter_count; column++) ints_make_set(&carrier.targets[column]);

    for (int index = 0; index < carrier.originals.count; index++)
        if (top_nonterminal(drafts, &carrier.originals.items[index]) == NONE)
            copy_for(&carrier, index, 0);
    for (int i = 0; i < carrier.copies.count; i++)
        follow_reductions(&carrier, carrier.copies.items[i]);
    split_gotos(&carrier);
}

void find_nonassociations(Arena *arena, Drafts *drafts) {
    bool has_carrier = false;
    ItemLists known = {.arena = arena,
                       .filtered = drafts->automaton->filtered,
                       .keys.arena = arena,
                       .budget.left = NONASSOCIATION_WORK};
    FOR_EACH(Draft, draft, drafts->states) {
        PairList list = start_list(arena, draft);
        FOR_EACH(const DottedRule, item, draft->kernel)
            list_pairs(arena, &list, pairs_of_item(&known, *item));
        draft->nonassociations = list.pairs;
        has_carrier |= !draft->needs_token && draft->nonassociations.count;
    }
    if (has_carrier) carry_lists(arena, drafts);
}
