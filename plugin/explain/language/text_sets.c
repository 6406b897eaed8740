/* A set is a node of a decision diagram, as in Bryant, "Graph-Based Algorithms for Boolean Function
 * Manipulation" (1986). It has a *branch* for each way to go on: the first tokens, and the set of
 * what comes after them. The last branch of a path holds the followers. Equal nodes are stored
 * once, so tokens that are interchangeable at a place share a branch, and beginnings that can be
 * ended in the same ways share a node. The inputs `n + n`, `n - n` and `( n )` are
 *
 *     A = {n} B | {(} C      B = {+ -} D      C = {n} E      D = {n} F      E = {)} F
 *     F = {end of input} FOLLOWED
 */
#include "explain/language/language.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "support/intern.h"

/* What comes after the followers. */
enum { FOLLOWED = NO_TEXTS + 1 };

typedef enum { TEXTS_UNITE = 1, TEXTS_SUBTRACT, TEXTS_JOIN } TextOperation;

/* A result that is remembered until another needs its place. */
typedef struct {
    TextOperation operation;
    TextSet a, b, result;
} KnownResult;

struct TextStore {
    Arena *arena;
    Budget *budget;
    /* A key is the branches, sorted by their sets. Each is a word for the set, then the tokens. One
     * to NO_TEXTS comes first, with the tokens of all the others. */
    Interner nodes;
    int branch_words;
    VECTOR(uint64_t) drafts; /* the branches of the nodes that are being made, innermost last */
    Bitset tokens;           /* room for those of one branch. Like those, it is never paged. */
    KnownResult *known;
    int known_count;     /* a power of two */
    TextSet empty_alone; /* the empty text, before any token */
};

typedef struct {
    TextSet rest;
    Bitset tokens;
} TextBranch;

/* A step is a look at a branch. A node and each word of it cost more, for their memory too. */
enum { NODE_STEPS = 8, WORD_STEPS = 2, FIRST_KNOWN_COUNT = 256 };

static int branch_count(const TextStore *store, TextSet set) {
    return (int)(store->nodes.keys.items[set].size / sizeof(uint64_t)) / store->branch_words - 1;
}

static TextBranch branch_at(const TextStore *store, const uint64_t *branches, int index) {
    const uint64_t *words = branches + (ptrdiff_t)index * store->branch_words;
    return (TextBranch){(TextSet)words[0],
                        {.words = (uint64_t *)words + 1, .word_count = store->branch_words - 1}};
}

static TextBranch branch_of(const TextStore *store, TextSet set, int index) {
    return branch_at(store, store->nodes.keys.items[set].data, index + 1);
}

static Bitset first_tokens(const TextStore *store, TextSet set) {
    return branch_of(store, set, -1).tokens;
}

/* Gives the innermost draft a branch to `rest`, on `store->tokens`. */
static void push_branch(TextStore *store, TextSet rest) {
    PUSH(store->arena, store->drafts, (uint64_t)rest);
    for (int i = 0; i < store->tokens.word_count; i++)
        PUSH(store->arena, store->drafts, store->tokens.words[i]);
}

static void add_branch(TextStore *store, TextSet rest) {
    if (rest != NO_TEXTS && !bitset_is_empty(store->tokens)) push_branch(store, rest);
}

static int compare_branches(const void *left, const void *right) {
    return (int)*(const uint64_t *)left - (int)*(const uint64_t *)right;
}

/* Sorts the `count` branches, and joins those that lead to one set. Returns how many are left. */
static int sort_branches(const TextStore *store, uint64_t *branches, int count) {
    size_t size = (size_t)store->branch_words * sizeof *branches;
    qsort(branches, (size_t)count, size, compare_branches);
    int kept = 1;
    for (int i = 1; i < count; i++) {
        TextBranch branch = branch_at(store, branches, i),
                   last = branch_at(store, branches, kept - 1);
        bitset_unite(branch_at(store, branches, 0).tokens, branch.tokens);
        if (branch.rest == last.rest)
            bitset_unite(last.tokens, branch.tokens);
        else
            memmove((char *)branches + (size_t)kept++ * size, (char *)branches + (size_t)i * size,
                    size);
    }
    return kept;
}

/* Makes a node of the branches from `draft` on. */
static TextSet finish_node(TextStore *store, int draft) {
    spend(store->budget, NODE_STEPS + WORD_STEPS * (int64_t)(store->drafts.count - draft));
    if (store->drafts.count == draft) return NO_TEXTS;
    bitset_clear(store->tokens);
    push_branch(store, NO_TEXTS);
    int count = (store->drafts.count - draft) / store->branch_words;
    int words = sort_branches(store, store->drafts.items + draft, count) * store->branch_words;
    store->drafts.count = draft;
    TextSet set =
        intern(&store->nodes, store->drafts.items + draft, (size_t)words * sizeof(uint64_t));
    if (set >= store->known_count / 2) {
        store->known_count *= 4;
        store->known = ARENA_ARRAY(store->arena, KnownResult, store->known_count);
    }
    return set;
}

static TextSet single_branch(TextStore *store, TextSet rest) {
    int draft = store->drafts.count;
    add_branch(store, rest);
    return finish_node(store, draft);
}

TextStore *text_store_new(Arena *arena, const Lowered *lowered) {
    TextStore *store = ARENA_NEW(arena, TextStore);
    int word_count = (lowered->tokens.count + 63) / 64;
    *store = (TextStore){
        .arena = arena,
        .nodes = {.arena = arena},
        .branch_words = 1 + word_count,
        .tokens = {.words = ARENA_ARRAY(arena, uint64_t, word_count), .word_count = word_count},
        .known = ARENA_ARRAY(arena, KnownResult, FIRST_KNOWN_COUNT),
        .known_count = FIRST_KNOWN_COUNT};
    bitset_fill(store->tokens, lowered->tokens.count);
    intern_string(&store->nodes, "");  /* NO_TEXTS */
    intern_string(&store->nodes, "."); /* FOLLOWED, which is too short for a branch */
    store->empty_alone = single_branch(store, FOLLOWED);
    return store;
}

void pay_with(TextStore *store, Budget *budget) { store->budget = budget; }

Budget *budget_of(const TextStore *store) { return store->budget; }

TextSet empty_text(TextStore *store, Ints barred) {
    if (barred.count == 0) return store->empty_alone;
    bitset_assign(store->tokens, branch_of(store, store->empty_alone, 0).tokens);
    FOR_EACH(const int, token, barred) bitset_remove(store->tokens, *token);
    return single_branch(store, FOLLOWED);
}

TextSet token_as_text(TextStore *store, int token) {
    bitset_clear(store->tokens);
    bitset_add(store->tokens, token);
    return single_branch(store, token == END_OF_INPUT ? FOLLOWED : store->empty_alone);
}

static TextSet apply(TextStore *store, TextOperation operation, TextSet a, TextSet b);

/* Adds the branches of `set` for the tokens on which `other` has none. */
static void add_unmatched(TextStore *store, TextSet set, TextSet other) {
    for (int i = 0, count = branch_count(store, set); i < count; i++) {
        TextBranch branch = branch_of(store, set, i);
        bitset_assign(store->tokens, branch.tokens);
        bitset_subtract(store->tokens, first_tokens(store, other));
        add_branch(store, branch.rest);
    }
}

/* Adds a branch for the tokens that both have. */
static void add_common(TextStore *store, Bitset a, Bitset b, TextSet rest) {
    bitset_assign(store->tokens, a);
    bitset_intersect(store->tokens, b);
    add_branch(store, rest);
}

static void add_combined(TextStore *store, TextOperation operation, TextSet a, TextSet b) {
    int a_count = branch_count(store, a), b_count = branch_count(store, b);
    spend(store->budget, (int64_t)(a_count + b_count) * store->branch_words / 2);
    for (int i = 0; i < a_count; i++) {
        TextBranch x = branch_of(store, a, i);
        if (!bitset_meets(x.tokens, first_tokens(store, b))) continue;
        if (!afford(store->budget, (int64_t)b_count * store->branch_words / 2)) return;
        for (int k = 0; k < b_count; k++) {
            TextBranch y = branch_of(store, b, k);
            if (bitset_meets(x.tokens, y.tokens))
                add_common(store, x.tokens, y.tokens, apply(store, operation, x.rest, y.rest));
        }
    }
    add_unmatched(store, a, b);
    if (operation == TEXTS_UNITE) add_unmatched(store, b, a);
}

static void add_joined(TextStore *store, TextSet heads, TextSet tails) {
    for (int i = 0, count = branch_count(store, heads); i < count; i++) {
        TextBranch head = branch_of(store, heads, i);
        if (head.rest != FOLLOWED) {
            TextSet rest = join_texts(store, head.rest, tails);
            bitset_assign(store->tokens, head.tokens);
            add_branch(store, rest);
            continue;
        }
        for (int k = 0; k < branch_count(store, tails); k++) {
            TextBranch tail = branch_of(store, tails, k);
            add_common(store, head.tokens, tail.tokens, tail.rest);
        }
    }
}

static KnownResult *place_for(const TextStore *store, KnownResult key) {
    uint64_t bits = (uint64_t)key.a << 33 ^ (uint64_t)key.b << 2 ^ (uint64_t)key.operation;
    bits *= UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ bits >> 32) * UINT64_C(0x9e3779b97f4a7c15);
    return &store->known[bits >> 32 & (uint64_t)(store->known_count - 1)];
}

/* The result if it takes no work, or else NONE. */
static TextSet evident_result(const TextStore *store, TextOperation operation, TextSet a,
                              TextSet b) {
    if (operation == TEXTS_JOIN) {
        if (a == NO_TEXTS || b == NO_TEXTS) return NO_TEXTS;
        if (a == store->empty_alone) return b;
        return b == store->empty_alone ? a : NONE;
    }
    if (b == NO_TEXTS) return a;
    if (a != NO_TEXTS && a != b) return NONE;
    return operation == TEXTS_UNITE ? b : NO_TEXTS;
}

/* It recurses once for each token of a text. */
static TextSet apply(TextStore *store, TextOperation operation, TextSet a, TextSet b) {
    TextSet evident = evident_result(store, operation, a, b);
    if (evident != NONE) return evident;
    assert(a != FOLLOWED && b != FOLLOWED);
    if (!afford(store->budget, 1)) return NO_TEXTS;
    bool swaps = operation == TEXTS_UNITE && a > b;
    KnownResult made = {.operation = operation, .a = swaps ? b : a, .b = swaps ? a : b};
    const KnownResult *known = place_for(store, made);
    if (known->operation == operation && known->a == made.a && known->b == made.b)
        return known->result;
    int draft = store->drafts.count;
    if (operation == TEXTS_JOIN)
        add_joined(store, a, b);
    else
        add_combined(store, operation, a, b);
    made.result = finish_node(store, draft);
    if (is_spent(store->budget)) return NO_TEXTS;
    *place_for(store, made) = made;
    return made.result;
}

TextSet unite_texts(TextStore *store, TextSet a, TextSet b) {
    return apply(store, TEXTS_UNITE, a, b);
}

TextSet subtract_texts(TextStore *store, TextSet a, TextSet b) {
    return apply(store, TEXTS_SUBTRACT, a, b);
}

TextSet join_texts(TextStore *store, TextSet heads, TextSet tails) {
    return apply(store, TEXTS_JOIN, heads, tails);
}

/* The least token from `from` on that begins a text of the set, or NONE. Sets `*rest` for it. */
static int next_first_token(const TextStore *store, TextSet set, int from, TextSet *rest) {
    int least = NONE;
    for (int i = 0, count = branch_count(store, set); i < count; i++) {
        TextBranch branch = branch_of(store, set, i);
        int token = bitset_next(branch.tokens, from);
        if (token < 0 || (least != NONE && token > least)) continue;
        least = token;
        *rest = branch.rest;
    }
    return least;
}

static bool visit_after(const TextStore *store, Ints before, TextSet set, TextVisitor *visitor,
                        void *context) {
    if (branch_of(store, set, 0).rest == FOLLOWED) return visitor(context, before);
    assert(before.count < LONGEST_SEARCHED);
    int *token = &before.items[before.count++];
    TextSet rest = NO_TEXTS;
    for (int from = 0; (*token = next_first_token(store, set, from, &rest)) != NONE;
         from = *token + 1)
        if (!visit_after(store, before, rest, visitor, context)) return false;
    return true;
}

bool visit_texts(const TextStore *store, TextSet set, TextVisitor *visitor, void *context) {
    int tokens[LONGEST_SEARCHED];
    return set == NO_TEXTS || visit_after(store, (Ints){.items = tokens}, set, visitor, context);
}
