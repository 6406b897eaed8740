#include "workbench/sample/sampler.h"

#include <assert.h>

enum {
    /* Most grammars need one attempt at an input. An ambiguous one may need several. */
    ATTEMPTS = 200,
    /* Order or SETTLE may keep the shortest tree from fitting. After this many attempts, those that
     * follow begin with a tree that is random down to some depth. */
    SHORTEST_ATTEMPTS = 50,
    MOST_RANDOM_DEPTH = 4
};

Bytes text_of_tree(Fitter *fitter, Sampler *sampler, const Derivation *whole, int size) {
    if (whole->size > LARGEST_SMALL_TREE) return (Bytes){0};
    Arena *arena = fitter->arena;
    TreeNode *tree = tree_of_derivation(arena, sampler->input_trees->filtered, whole);
    if (!fit_whole(fitter, tree)) return (Bytes){0};
    if (size != NONE) grow_tree(fitter, sampler, tree, size);
    OutputTokens tokens = output_tokens(arena, fitter->parser, tree);
    FOR_EACH(const OutputToken, token, tokens) choose_token_text(arena, sampler, *token);
    return join_tokens(arena, sampler->interpreter, tokens, sampler->spare_gaps);
}

/* A shortest text of each LAYOUT symbol, since a grammar may have no other layout. */
static void add_layout_gaps(Sampler *sampler, const Lowered *lowered) {
    const SmallTrees *trees = sampler->layout_trees;
    FOR_EACH(const int, rule, lowered->nonterminals.items[lowered->layout_root].rules) {
        Ints variants = trees->rule_variants[*rule];
        if (!variants.count) continue;
        Fitter fitter = {.arena = sampler->arena, .parser = sampler->interpreter->parser};
        Bytes text = text_of_tree(&fitter, sampler, trees->smallest[variants.items[0]], NONE);
        if (text.data)
            PUSH(sampler->arena, sampler->spare_gaps, (Gap){text, .may_be_symbol = true});
    }
}

Sampler *new_sampler(Arena *arena, Interpreter *interpreter, const Filtered *filtered,
                     uint64_t seed) {
    const Lowered *lowered = filtered->lowered;
    assert(lowered == interpreter->parser->lowered);
    Sampler *sampler = ARENA_NEW(arena, Sampler);
    *sampler = (Sampler){
        .arena = arena,
        .interpreter = interpreter,
        .random = {seed},
        .input_trees = find_small_trees(arena, filtered, lowered->roots.items[interpreter->start]),
        .spare_gaps = spare_gaps(arena, interpreter->parser),
        .distances = ARENA_ARRAY(arena, int64_t *, lowered->grammar->terminals.count),
        .used = bitset_new(arena, lowered->grammar->productions.count)};
    if (lowered->layout_root == NONE) return sampler;
    sampler->layout_trees = find_small_trees(arena, filtered, lowered->layout_root);
    add_layout_gaps(sampler, lowered);
    return sampler;
}

Bytes keep_if_accepted(Arena *arena, Sampler *sampler, Bytes text, int production) {
    if (!text.data) return text;
    Arena scratch = {0};
    Bitset used = bitset_new(&scratch, sampler->interpreter->parser->grammar->productions.count);
    ParseRequest request = {.text = text, .used = &used};
    TreeNode *whole;
    ordo_status status = interpret(&scratch, sampler->interpreter, request, &whole);
    sampler->costly_texts += status == ORDO_LIMIT && text.length <= LONGEST_SHORT_TEXT;
    bool is_kept = status == ORDO_OK && (production == NONE || bitset_has(used, production));
    if (is_kept) bitset_unite(sampler->used, used);
    arena_free(&scratch);
    return is_kept ? (Bytes){arena_copy(arena, text.data, text.length), text.length} : (Bytes){0};
}

static Bytes attempt_input(Fitter *fitter, Sampler *sampler, int size, int attempt) {
    const SmallTrees *trees = sampler->input_trees;
    int rule = fitter->parser->lowered->nonterminals.items[trees->root].rules.items[0];
    int depth = attempt < SHORTEST_ATTEMPTS ? 0 : 1 + attempt % MOST_RANDOM_DEPTH;
    int variant = random_member(&sampler->random, trees->rule_variants[rule]);
    if (variant == NONE) return (Bytes){0};
    const Derivation *whole = small_tree(fitter->arena, trees, &sampler->random, variant, depth);
    return text_of_tree(fitter, sampler, whole, size);
}

/* Sizes near the most are the likeliest. A choice may be an ambiguity, so every other attempt adds
 * none. If even such a text is refused, the next is a quarter smaller. */
Bytes sample_input(Arena *arena, Sampler *sampler, int size) {
    assert(size >= 0 && size <= LARGEST_SAMPLE);
    size -= random_below(&sampler->random, 1 + random_below(&sampler->random, size + 1));
    Bytes found = {0};
    int costly_before = sampler->costly_texts;
    for (int attempt = 0; attempt < ATTEMPTS && !found.data; attempt++) {
        if (sampler->costly_texts - costly_before >= MOST_COSTLY_TEXTS) break;
        Arena scratch = {0};
        Fitter fitter = {&scratch, sampler->interpreter->parser,
                         .may_add_choices = attempt % 2 == 0};
        Bytes text = attempt_input(&fitter, sampler, size, attempt);
        found = keep_if_accepted(arena, sampler, text, NONE);
        if (text.data && !fitter.may_add_choices) size -= (size + 3) / 4;
        arena_free(&scratch);
    }
    return found;
}

void report_no_sample(const Sampler *sampler, Diagnostics *diagnostics) {
    const Interpreter *interpreter = sampler->interpreter;
    const Start *start = &interpreter->parser->grammar->starts.items[interpreter->start];
    report_error(diagnostics, start->at, "found no input that `%s` accepts", start->name);
    report_detail(diagnostics,
                  "a sample has no RECOVER, no token that needs a C predicate and no ambiguity,\n"
                  "and the shortest has fewer than %d tokens, and a tree of at most %d nodes",
                  TOO_LONG, LARGEST_SMALL_TREE);
}
