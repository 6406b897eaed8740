/* Shortest trees of the tokens that can be typed, and random variations on them. */
#include "workbench/sample/sampler.h"

#include <assert.h>

/* How many of a node's children are random, on average. More would make long rules explode. */
enum { RANDOM_CHILDREN = 2 };

bool can_be_typed(const Terminal *terminal) {
    return terminal->kind != TERMINAL_RECOVER && terminal->kind != TERMINAL_SCANNED &&
           !terminal->guard.name;
}

/* A copy whose slots lack the tokens that cannot be typed. The other roots get an empty slot, so
 * that they have no tree. */
static const Filtered *narrowed(Arena *arena, const Filtered *filtered, int root) {
    Filtered *copy = arena_copy(arena, filtered, sizeof *filtered);
    RESERVE(arena, copy->slots, filtered->slots.count + 1);
    FOR_EACH(const Slot, slot, filtered->slots) {
        Slot kept = {ints_copy(arena, slot->letters), slot->first_set};
        KEEP_IF(int, letter, kept.letters,
                !is_token(filtered, *letter) || can_be_typed(terminal_of(copy->lowered, *letter)));
        PUSH(arena, copy->slots, kept);
    }
    PUSH(arena, copy->slots, (Slot){0});
    OWN_ITEMS(arena, copy->items);
    FOR_EACH(Item, item, copy->items) {
        const Rule *rule = rule_of_variant(filtered, item->variant);
        if (rule->kind == RULE_ROOT && rule->nonterminal != root && item->slot != NONE)
            item->slot = copy->slots.count - 1;
    }
    return copy;
}

const SmallTrees *find_small_trees(Arena *arena, const Filtered *filtered, int root) {
    SmallTrees *trees = ARENA_NEW(arena, SmallTrees);
    trees->filtered = narrowed(arena, filtered, root);
    trees->shortest = find_shortest(arena, trees->filtered);
    trees->root = root;
    trees->rule_variants = ARENA_ARRAY(arena, Ints, filtered->lowered->rules.count);
    trees->smallest = ARENA_ARRAY(arena, const Derivation *, filtered->variants.count);
    for (int variant = 0; variant < filtered->variants.count; variant++) {
        Derivations nodes = shortest_nodes(arena, trees->shortest, variant, NULL);
        if (!nodes.count) continue;
        trees->smallest[variant] = nodes.items[0];
        PUSH(arena, trees->rule_variants[filtered->variants.items[variant].rule], variant);
    }
    return trees;
}

/* NULL if there are none, as where NOT_BEFORE allows no such node. */
static const Derivation *random_node(Random *random, Derivations nodes) {
    return nodes.count ? nodes.items[random_below(random, nodes.count)] : NULL;
}

const Derivation *small_tree(Arena *arena, const SmallTrees *trees, Random *random, int variant,
                             int depth) {
    assert(trees->smallest[variant]);
    if (!depth) return trees->smallest[variant];
    const Filtered *filtered = trees->filtered;
    int length = filtered->variants.items[variant].length;
    const Derivation **given = ARENA_ARRAY(arena, const Derivation *, length);
    for (int part = 0; part < length; part++) {
        int letter = random_member(random, slot_letters(filtered, variant, part));
        int inner = random_member(random, filtered->letters.items[letter].variants);
        if (inner == NONE || !trees->smallest[inner]) continue;
        if (random_below(random, length) < RANDOM_CHILDREN)
            given[part] = small_tree(arena, trees, random, inner, depth - 1);
    }
    const Derivation *tree =
        random_node(random, shortest_nodes(arena, trees->shortest, variant, given));
    return tree ? tree : trees->smallest[variant];
}

/* An item after whose dot the letter may stand in a whole tree, or NONE. */
static int random_use(const SmallTrees *trees, Random *random, int letter) {
    const Filtered *filtered = trees->filtered;
    int chosen = NONE, count = 0;
    for (int item = 0; item < filtered->items.count; item++) {
        bool is_use = trees->smallest[filtered->items.items[item].variant] &&
                      ints_search(letters_after(filtered, item), letter) != NONE &&
                      trees->shortest->outside[variant_of_item(filtered, item)->shape] < TOO_LONG;
        if (is_use && replaces_choice(random, &count)) chosen = item;
    }
    return chosen;
}

const Derivation *small_tree_around(Arena *arena, const SmallTrees *trees, Random *random,
                                    const Derivation *tree, int depth) {
    for (int level = 0; level < depth; level++) {
        int use = random_use(trees, random, tree->letter);
        if (use == NONE) break;
        tree = random_node(random, shortest_parents(arena, trees->shortest, use, tree));
        if (!tree) return NULL;
    }
    return shortest_whole(arena, trees->shortest, tree);
}

/* It may recurse, since a small tree is no deeper than the grammar is long. */
TreeNode *tree_of_derivation(Arena *arena, const Filtered *filtered, const Derivation *tree) {
    assert(tree->size <= LARGEST_SMALL_TREE);
    if (tree->variant == NONE)
        return new_leaf(arena, filtered->lexicon, tree->letter, bytes_of(""));
    int rule = filtered->variants.items[tree->variant].rule;
    TreeNode *node = new_branch(arena, filtered->lowered, rule);
    for (int i = 0; i < node->child_count; i++)
        node->children[i] = tree_of_derivation(arena, filtered, tree->children.items[i]);
    find_first_token(node);
    return node;
}
