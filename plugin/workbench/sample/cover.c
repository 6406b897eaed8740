/* Short inputs that together use every production that an input can. As in Purdom, "A Sentence
 * Generator for Testing Parsers" (1972), a production that no input has used yet gets its shortest
 * tree in its shortest surroundings: `E: n`, `E: ( E )` and `E: E + E` give `n`, `(n)` and `n + n`.
 *
 * Order, SETTLE or the lexer may allow a production only in some places. So further attempts make
 * more and more levels of the tree and of its surroundings random. */
#include "workbench/sample/sampler.h"

/* The attempts are for one production. An input that carries layout has at most that many tokens.
 */
enum { ATTEMPTS = 100, MOST_RANDOM_DEPTH = 5, TOKENS_BESIDE_LAYOUT = 4 };

/* The production's variants that lie in some whole tree. One in a shortest such tree is first. */
static Ints variants_in(Arena *arena, const SmallTrees *trees, int production) {
    Ints variants = {0};
    if (!trees) return variants;
    const Lowered *lowered = trees->filtered->lowered;
    int symbol = lowered->grammar->productions.items[production].symbol, least = TOO_LONG;
    FOR_EACH(const int, rule, lowered->nonterminals.items[symbol].rules) {
        if (lowered->rules.items[*rule].production != production) continue;
        FOR_EACH(const int, variant, trees->rule_variants[*rule]) {
            const Derivation *tree = trees->smallest[*variant];
            int cost = add_costs(tree->text.cost, trees->shortest->outside[tree->letter]);
            if (cost == TOO_LONG) continue;
            PUSH(arena, variants, *variant);
            if (cost >= least) continue;
            least = cost;
            LAST(variants) = variants.items[0];
            variants.items[0] = *variant;
        }
    }
    return variants;
}

/* Layout is no input by itself. The productions of the input beside it do not count as used yet. */
static Bytes beside_an_input(Arena *arena, Sampler *sampler, Bytes layout, bool comes_first) {
    Bitset used = bitset_clone(arena, sampler->used);
    Bytes input = sample_input(arena, sampler, TOKENS_BESIDE_LAYOUT);
    bitset_assign(sampler->used, used);
    if (!layout.data || !input.data) return (Bytes){0};
    return comes_first ? bytes_join(arena, layout, input) : bytes_join(arena, input, layout);
}

static Bytes attempt_input(Arena *arena, Sampler *sampler, const SmallTrees *trees, Ints variants,
                           int attempt) {
    Random *random = &sampler->random;
    int variant = attempt ? random_member(random, variants) : variants.items[0];
    int depths = 1 + (attempt < MOST_RANDOM_DEPTH ? attempt : MOST_RANDOM_DEPTH);
    const Derivation *tree =
        small_tree(arena, trees, random, variant, random_below(random, depths));
    tree = small_tree_around(arena, trees, random, tree, random_below(random, depths));
    if (!tree) return (Bytes){0};
    Fitter fitter = {.arena = arena, .parser = sampler->interpreter->parser};
    Bytes text = text_of_tree(&fitter, sampler, tree, NONE);
    if (trees == sampler->input_trees) return text;
    return beside_an_input(arena, sampler, text, attempt % 2 == 0);
}

/* Gives the number of attempts, which is 0 if the production lies in none of those trees. */
static int cover(Arena *arena, Sampler *sampler, const SmallTrees *trees, int production,
                 Inputs *inputs) {
    Ints variants = variants_in(arena, trees, production);
    if (!variants.count) return 0;
    int attempt = 0, costly_before = sampler->costly_texts;
    for (; attempt < ATTEMPTS && !bitset_has(sampler->used, production); attempt++) {
        if (sampler->costly_texts - costly_before >= MOST_COSTLY_TEXTS) break;
        Arena scratch = {0};
        Bytes text = attempt_input(&scratch, sampler, trees, variants, attempt);
        Bytes input = keep_if_accepted(arena, sampler, text, production);
        if (input.data) PUSH(arena, *inputs, input);
        arena_free(&scratch);
    }
    return attempt;
}

static const char *why_left_out(Arena *arena, const Sampler *sampler, int production,
                                int attempts) {
    const Grammar *grammar = sampler->interpreter->parser->grammar;
    FOR_EACH(const Parameter, parameter, grammar->productions.items[production].action.parameters) {
        if (parameter->kind != PARAMETER_TERMINAL) continue;
        const Terminal *terminal = &grammar->terminals.items[parameter->target];
        if (terminal->kind == TERMINAL_RECOVER) return "it needs a syntax error";
        if (!can_be_typed(terminal))
            return arena_format(arena, "%s needs a C predicate", terminal->name);
    }
    if (attempts >= ATTEMPTS)
        return arena_format(arena, "the parser took none of %d inputs that way", attempts);
    if (attempts) return "the inputs that were tried took the parser to a limit";
    return arena_format(arena, "it is in no input of `%s` that can be sampled",
                        grammar->starts.items[sampler->interpreter->start].name);
}

Inputs covering_inputs(Arena *arena, Sampler *sampler, Diagnostics *diagnostics) {
    const Grammar *grammar = sampler->interpreter->parser->grammar;
    Inputs inputs = {0};
    int *attempts = ARENA_ARRAY(arena, int, grammar->productions.count);
    for (int i = 0; i < grammar->productions.count; i++) {
        attempts[i] = cover(arena, sampler, sampler->input_trees, i, &inputs);
        attempts[i] += cover(arena, sampler, sampler->layout_trees, i, &inputs);
    }
    diagnostics->muted = false;
    for (int i = 0; i < grammar->productions.count; i++) {
        const Function *action = &grammar->productions.items[i].action;
        if (!bitset_has(sampler->used, i))
            report_note(diagnostics, action->at, "no sample uses `%s`: %s", action->name,
                        why_left_out(arena, sampler, i, attempts[i]));
    }
    return inputs;
}
