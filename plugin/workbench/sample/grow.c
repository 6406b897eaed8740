/* Grows a random tree from a small one, one production at a time. A change is kept only if the tree
 * still fits, so no declaration is ever broken, however large the tree gets.
 *
 * The branches of a small tree are shortest and not random, so each is a *placeholder* that gets
 * another draw, in random order. When none is left and the tree is too small, a branch is put
 * inside a new one, as `n` in `n + n`, or gives way to a larger one. */
#include "workbench/sample/sampler.h"

#include <assert.h>
#include <limits.h>

enum {
    DRAWS = 3, /* for one placeholder */
    /* After this many rounds in a row that reach no new size, the tree is taken to be full. */
    MOST_IDLE_ROUNDS = 200,
    /* A node with more descendants is never replaced, which also keeps counting them cheap. */
    LARGEST_REPLACED = 200,
    /* A few tokens can have a huge tree, of nodes without text. So the new nodes that are larger
     * than this share one allowance, of LARGEST_SMALL_TREE. */
    LARGEST_FREE = 200
};

typedef struct {
    Arena *arena;
    Fitter *fitter;
    const SmallTrees *trees;
    const Lowered *lowered;
    Random *random;
    TreeNodes placeholders, branches; /* either may hold discarded nodes */
    const bool *is_finite;            /* for each rule */
    int room;                         /* for more tokens */
    int allowance;                    /* for the nodes in large new ones */
    TreeWalk walk;
} Grower;

/* A rule has finitely many trees if all the rules of its parts do. Without recursion, those come
 * earlier in `bottom_up`. */
static bool *find_finite_rules(Arena *arena, const Lowered *lowered) {
    bool *is_finite = ARENA_ARRAY(arena, bool, lowered->rules.count);
    int *finite_rules = ARENA_ARRAY(arena, int, lowered->nonterminals.count);
    FOR_EACH(const int, rule, lowered->bottom_up) {
        is_finite[*rule] = true;
        FOR_EACH(const Part, part, lowered->rules.items[*rule].parts)
            if (!part->is_token &&
                finite_rules[part->index] < lowered->nonterminals.items[part->index].rules.count)
                is_finite[*rule] = false;
        if (is_finite[*rule]) finite_rules[lowered->rules.items[*rule].nonterminal]++;
    }
    return is_finite;
}

/* NONE if the node has more than `most` descendants. */
static int count_tokens(Grower *grower, TreeNode *top, int most) {
    int tokens = 0, descendants = 0;
    for (TreeWalk *walk = restart_walk(&grower->walk, top); walk_on(walk);) {
        if (walk->is_leaving) continue;
        if (walk->node != top) descendants++;
        if (descendants > most) return NONE;
        if (is_leaf(walk->node) && walk->node->token != END_OF_INPUT) tokens++;
    }
    return tokens;
}

/* Lists the branches of a new node, except for `kept` and those inside it. */
static void list_branches(Grower *grower, TreeNode *top, const TreeNode *kept) {
    for (TreeWalk *walk = restart_walk(&grower->walk, top); walk_on(walk);) {
        if (walk->node == kept) walk_past(walk);
        if (walk->is_leaving || is_leaf(walk->node)) continue;
        if (walk->node != top) PUSH(grower->arena, grower->placeholders, walk->node);
        if (walk->node->fit.parent) PUSH(grower->arena, grower->branches, walk->node);
    }
}

/* A rule of the node's nonterminal. Each production is as likely as any other, however many rules
 * it has. Those lie from `first` to `end`. */
static int random_rule(const Grower *grower, const TreeNode *node) {
    const Lowered *lowered = grower->lowered;
    Ints rules = lowered->nonterminals.items[node_nonterminal(lowered, node)].rules;
    int chosen = NONE, count = 0;
    for (int first = 0, end = 1; first < rules.count; first = end++) {
        int production = lowered->rules.items[rules.items[first]].production;
        while (end < rules.count && production != NONE &&
               lowered->rules.items[rules.items[end]].production == production)
            end++;
        if (replaces_choice(grower->random, &count))
            chosen = rules.items[first + random_below(grower->random, end - first)];
    }
    return chosen;
}

/* NULL if the rule has no tree, or the one that is drawn is too large. */
static TreeNode *new_small_node(Grower *grower, int rule, int depth) {
    const SmallTrees *trees = grower->trees;
    int variant = random_member(grower->random, trees->rule_variants[rule]);
    if (variant == NONE) return NULL;
    const Derivation *tree = small_tree(grower->arena, trees, grower->random, variant, depth);
    if (tree->size > LARGEST_FREE) {
        if (tree->size > grower->allowance) return NULL;
        grower->allowance -= tree->size;
    }
    return tree_of_derivation(grower->arena, trees->filtered, tree);
}

/* False if there is no room for the added tokens, or the tree would not fit. */
static bool try_change(Grower *grower, TreeNode *old, TreeNode *fresh, int added) {
    Budget budget = {.left = REFIT_WORK};
    if (added > grower->room || !replace_node(grower->fitter, old, fresh, &budget)) return false;
    grower->room -= added;
    list_branches(grower, fresh, old);
    return true;
}

/* Tries `fresh` in the place of `old`, if that adds at least `least` tokens. */
static void substitute(Grower *grower, TreeNode *old, TreeNode *fresh, int least) {
    int removed = count_tokens(grower, old, LARGEST_REPLACED);
    int added = count_tokens(grower, fresh, INT_MAX) - removed;
    if (removed == NONE || added < least || !try_change(grower, old, fresh, added)) return;
    for (TreeWalk *walk = restart_walk(&grower->walk, old); walk_on(walk);)
        walk->node->is_discarded = true;
}

/* Tries `fresh` in the place of `old`, with `old` as its child at that index. */
static void wrap(Grower *grower, TreeNode *old, TreeNode *fresh, int index) {
    int added = count_tokens(grower, fresh, INT_MAX) -
                count_tokens(grower, fresh->children[index], INT_MAX);
    fresh->children[index] = old;
    find_first_token(fresh);
    try_change(grower, old, fresh, added);
}

/* The last draw has random children too. */
static void redraw_placeholder(Grower *grower) {
    int drawn = random_below(grower->random, grower->placeholders.count);
    TreeNode *old = grower->placeholders.items[drawn];
    grower->placeholders.items[drawn] = grower->placeholders.items[--grower->placeholders.count];
    for (int draw = 1; draw <= DRAWS && !old->is_discarded; draw++) {
        int rule = random_rule(grower, old);
        if (rule == old->rule) return;
        TreeNode *fresh = new_small_node(grower, rule, draw == DRAWS ? 1 : 0);
        if (fresh) substitute(grower, old, fresh, INT_MIN);
    }
}

static void enlarge_branch(Grower *grower) {
    const Lowered *lowered = grower->lowered;
    int drawn = random_below(grower->random, grower->branches.count);
    TreeNode *old = grower->branches.items[drawn];
    if (old->is_discarded) {
        grower->branches.items[drawn] = grower->branches.items[--grower->branches.count];
        return;
    }
    int rule = random_rule(grower, old);
    if (grower->is_finite[rule]) return;
    TreeNode *fresh = new_small_node(grower, rule, one_in(grower->random, 2) ? 1 : 0);
    if (!fresh) return;
    int index = NONE, count = 0;
    for (int i = 0; i < fresh->child_count; i++)
        if (node_nonterminal(lowered, fresh->children[i]) == node_nonterminal(lowered, old) &&
            replaces_choice(grower->random, &count))
            index = i;
    if (index == NONE)
        substitute(grower, old, fresh, 1);
    else
        wrap(grower, old, fresh, index);
}

void grow_tree(Fitter *fitter, Sampler *sampler, TreeNode *whole, int size) {
    Grower grower = {.arena = fitter->arena,
                     .fitter = fitter,
                     .trees = sampler->input_trees,
                     .lowered = fitter->parser->lowered,
                     .random = &sampler->random,
                     .is_finite = find_finite_rules(fitter->arena, fitter->parser->lowered),
                     .allowance = LARGEST_SMALL_TREE,
                     .walk = {.arena = fitter->arena}};
    int tokens = count_tokens(&grower, whole, INT_MAX);
    if (size < tokens) size = tokens;
    grower.room = size - tokens;
    list_branches(&grower, whole, NULL);
    for (int idle = 0, least_room = grower.room; idle < MOST_IDLE_ROUNDS; idle++) {
        while (grower.placeholders.count) redraw_placeholder(&grower);
        if (!grower.room) break;
        enlarge_branch(&grower);
        if (grower.room >= least_room) continue;
        least_room = grower.room;
        idle = 0;
    }
    assert(grower.room >= 0 && count_tokens(&grower, whole, INT_MAX) == size - grower.room);
}
