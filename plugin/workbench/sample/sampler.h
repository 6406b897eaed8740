/* What the files of this folder share. */
#ifndef WORKBENCH_SAMPLE_SAMPLER_H
#define WORKBENCH_SAMPLE_SAMPLER_H

#include <assert.h>

#include "explain/derivation/derivation.h"
#include "workbench/sample/sample.h"
#include "workbench/unparse/unparse.h"

/* Seeded random numbers that are the same on every platform: SplitMix64, after Steele, Lea and
 * Flood, "Fast Splittable Pseudorandom Number Generators" (2014). */

/* Starts as {seed}. */
typedef struct {
    uint64_t state;
} Random;

/* From 0 to `count` - 1. */
static inline int random_below(Random *random, int count) {
    assert(count > 0);
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    uint64_t bits = random->state;
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return (int)((bits ^ bits >> 31) % (uint64_t)count);
}

static inline bool one_in(Random *random, int count) { return random_below(random, count) == 0; }

/* Reservoir sampling: counts one more candidate, and says whether to prefer it to those before. */
static inline bool replaces_choice(Random *random, int *count) { return one_in(random, ++*count); }

/* NONE if there are none. */
static inline int random_member(Random *random, Ints ints) {
    return ints.count ? ints.items[random_below(random, ints.count)] : NONE;
}

/* Valid trees that are shortest, or nearly so. They have only tokens that can be typed without the
 * user's C code: no RECOVER, and none that is SCANNED or has a WHEN. */
typedef struct {
    const Filtered *filtered; /* without the other tokens, and without the other roots */
    const Shortest *shortest;
    int root;
    Ints *rule_variants;         /* for each rule: the variants that have such a tree */
    const Derivation **smallest; /* for each of those variants */
} SmallTrees;

bool can_be_typed(const Terminal *terminal);

/* `root` is a nonterminal. */
const SmallTrees *find_small_trees(Arena *arena, const Filtered *filtered, int root);

/* A tree of the variant that is shortest but for random choices in the `depth` levels below its
 * top. For `E: E + E`, depth 0 gives `n + n`, and depth 1 may give `(n) + n * n`. */
const Derivation *small_tree(Arena *arena, const SmallTrees *trees, Random *random, int variant,
                             int depth);

/* A whole tree around `tree` that is shortest but for random choices in the `depth` levels above
 * it. NULL if those choices allow none. */
const Derivation *small_tree_around(Arena *arena, const SmallTrees *trees, Random *random,
                                    const Derivation *tree, int depth);

/* The most nodes of a tree from which a sample begins. It is the longest such sample with a chain
 * of twenty symbols above each token, and takes some tens of megabytes. */
enum { LARGEST_SMALL_TREE = 200000 };

/* Its leaves have no text yet. The tree may have LARGEST_SMALL_TREE nodes. */
TreeNode *tree_of_derivation(Arena *arena, const Filtered *filtered, const Derivation *tree);

struct Sampler {
    Arena *arena;
    Interpreter *interpreter;
    Random random;
    const SmallTrees *input_trees, *layout_trees; /* the second is NULL without LAYOUT symbols */
    Gaps spare_gaps;
    int64_t **distances; /* for each terminal, once it has needed a text */
    Bitset used;         /* the productions of the inputs so far */
    int costly_texts;    /* the short ones so far that took the parser to a limit */
};

/* A short text can do that with a huge tree of empty nodes. Each takes up to a second, so the
 * search for one input ends after this many, with those of the searches inside it. */
enum { MOST_COSTLY_TEXTS = 3, LONGEST_SHORT_TEXT = 256 };

/* The text of a whole tree, of an input or of layout, after it has grown to `size` tokens unless
 * that is NONE. `data` is NULL if the tree does not fit, or is too large. */
Bytes text_of_tree(Fitter *fitter, Sampler *sampler, const Derivation *whole, int size);

/* A copy of the text if it is accepted, and uses the production unless that is NONE. Its
 * productions are then added to `used`. Otherwise `data` is NULL, as the text's own may be. */
Bytes keep_if_accepted(Arena *arena, Sampler *sampler, Bytes text, int production);

/* The whole tree must fit. It gets at most `size` tokens, unless it has more already, and fewer if
 * the grammar leaves no way to grow. */
void grow_tree(Fitter *fitter, Sampler *sampler, TreeNode *whole, int size);

/* Gives the leaf a text that is read as its token there, if one is found. */
void choose_token_text(Arena *arena, Sampler *sampler, OutputToken token);

#endif
