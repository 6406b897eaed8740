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
    const Automaton *automaton = original->automaton;
    return (RefusalSearch){.original = original,
                           .store = store,
                           .inputs = accepted_inputs(arena, store, automaton, HEED_SETTLE),
                           .ordered_inputs =
                               accepted_inputs(arena, store, automaton, HEED_SETTLE_AND_ORDER),
                           .budget = {.left = ALL_REFUSALS_WORK}};
}

static Budget share_of_work(RefusalSearch *search, const Filtered *changed, int waiting) {
    int64_t share = search->budget.left / waiting;
    if (share < LEAST_REFUSAL_WORK) share = LEAST_REFUSAL_WORK;
    return budget_grant(&search->budget, search_work(changed, REFUSAL_WORK_PER_ITEM, share));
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
    if (lost.count == 0 || (discards_options(original->automaton, HEED_SETTLE) &&
                            !parser_builds(original->automaton, lost.items[0])))
        return;
    note_refusal(shortest, root_of(original->automaton->filtered, lost.items[0]),
                 derivation_tokens(shortest->arena, lost.items[0]), NULL);
}

Refusal find_refusal(Arena *arena, RefusalSearch *search, Experiments *experiments,
                     const Filtered *changed, const Automaton *automaton, int waiting) {
    ShortestRefusal shortest = {.arena = arena, .longest = LONGEST_FOR_CURES};
    try_samples(&shortest, search->original, changed, experiments);
    Budget budget = share_of_work(search, changed, waiting);
    Language *inputs = automaton ? accepted_inputs(arena, search->store, automaton, HEED_SETTLE)
                                 : valid_inputs(arena, search->store, changed);
    int covered = visit_difference(search->inputs, inputs, changed->lowered->roots,
                                   &shortest.longest, note_refusal, &shortest, &budget);
    shortest.refusal.covered = covered;
    return shortest.refusal;
}

bool order_loses_more(Arena *arena, RefusalSearch *search, const Automaton *changed, int waiting) {
    TextStore *store = search->store;
    Budget budget = share_of_work(search, changed->filtered, waiting);
    pay_with(store, &budget);
    Language *meant = accepted_inputs(arena, store, changed, HEED_SETTLE);
    Language *accepted = accepted_inputs(arena, store, changed, HEED_SETTLE_AND_ORDER);
    for (int length = 0; length <= LONGEST_FOR_CURES && !is_spent(&budget); length++)
        FOR_EACH(const int, root, changed->filtered->lowered->roots) {
            TextSet lost = subtract_texts(store, inputs_of(meant, *root, length),
                                          inputs_of(accepted, *root, length));
            if (lost == NO_TEXTS) continue;
            TextSet before = inputs_of(search->ordered_inputs, *root, length);
            if (subtract_texts(store, lost, before) != lost && !is_spent(&budget)) return true;
        }
    return false;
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
