/* Looks for an input that a changed grammar refuses. Samples come first, as they reach far and are
 * quick. The search of all inputs then looks for a shorter one, or for any. */
#include "explain/experiment/experiment.h"

bool have_same_trees(const Filtered *a, const Filtered *b) {
    if (a->variants.count != b->variants.count) return false;
    for (int index = 0; index < a->variants.count; index++) {
        const Variant *one = &a->variants.items[index], *other = &b->variants.items[index];
        if (one->rule != other->rule || one->shape != other->shape ||
            !bitset_equal(one->followers, other->followers))
            return false;
        for (int part = 0; part < one->length; part++)
            if (!ints_equal(slot_letters(a, index, part), slot_letters(b, index, part)))
                return false;
    }
    return true;
}

RefusalSearch begin_refusal_search(Arena *arena, const Surroundings *original) {
    TextStore *store = text_store_new(arena, original->automaton->filtered->lowered);
    return (RefusalSearch){.original = original,
                           .store = store,
                           .inputs = accepted_inputs(arena, store, original->automaton),
                           .budget = {.left = ALL_REFUSALS_WORK}};
}

typedef struct {
    Arena *arena;
    Refusal refusal;
    int longest;
} ShortestRefusal;

/* An InputVisitor. */
static void note_refusal(void *context, int root, Ints tokens, Budget *budget) {
    (void)budget;
    ShortestRefusal *shortest = context;
    shortest->refusal =
        (Refusal){.is_found = true, .root = root, .tokens = ints_copy(shortest->arena, tokens)};
    if (!ints_contain(tokens, RECOVERY_POINT) && tokens.count <= shortest->longest)
        shortest->longest = tokens.count - 1;
}

static void try_samples(ShortestRefusal *shortest, const Surroundings *original,
                        const Filtered *changed, Experiments *experiments) {
    enum { STEPS_PER_ITEM = 8 }; /* of an experiment */
    Budget budget = {.left = CURE_LOSSES_WORK};
    Derivations lost = lost_inputs(shortest->arena, narrowing_to(original, changed), 1, &budget);
    spend(&experiments->budget, (CURE_LOSSES_WORK - budget.left) / STEPS_PER_ITEM);
    if (lost.count == 0 || !parser_builds(original->automaton, lost.items[0])) return;
    note_refusal(shortest, root_of(original->automaton->filtered, lost.items[0]),
                 derivation_tokens(shortest->arena, lost.items[0]), NULL);
}

Refusal find_refusal(Arena *arena, RefusalSearch *search, Experiments *experiments,
                     const Filtered *changed, const Automaton *automaton, int waiting) {
    ShortestRefusal shortest = {.arena = arena, .longest = LONGEST_FOR_CURES};
    try_samples(&shortest, search->original, changed, experiments);
    int64_t share = search->budget.left / waiting;
    if (share < LEAST_REFUSAL_WORK) share = LEAST_REFUSAL_WORK;
    Budget budget =
        budget_grant(&search->budget, search_work(changed, REFUSAL_WORK_PER_ITEM, share));
    Language *inputs = automaton ? accepted_inputs(arena, search->store, automaton)
                                 : valid_inputs(arena, search->store, changed);
    int covered = visit_difference(search->inputs, inputs, changed->lowered->roots,
                                   &shortest.longest, note_refusal, &shortest, &budget);
    shortest.refusal.covered = covered;
    return shortest.refusal;
}

const char *refusal_text(Arena *arena, const Filtered *filtered, const Refusal *refusal) {
    const Lowered *lowered = filtered->lowered;
    const char *place =
        refusal->root == lowered->roots.items[0]
            ? ""
            : arena_format(arena, ", %s,", root_text(arena, lowered, refusal->root));
    if (refusal->tokens.count == 0)
        return arena_format(arena, "but that refuses%s the empty input", place);
    return arena_format(arena, "but that refuses%s the input: %s", place,
                        input_text(arena, filtered, refusal->tokens));
}
