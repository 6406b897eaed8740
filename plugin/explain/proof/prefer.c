/* Completeness of PREFER: every input that has a valid tree without the PREFER declarations has one
 * with them. The proof is that each forbidden tree can be rewritten to its preferred one wherever
 * it stands, and that rewriting ends. */
#include "explain/proof/checks.h"

/* What is known of one PREFER. */
typedef struct {
    const Exclusion *declaration;
    PatternProof proof;
    const char *doubt; /* why it is not proved, or NULL */
} Preference;

typedef struct {
    const Filtered *filtered; /* the grammar as it is */
    StateStack stack;         /* of its parser */
    Prover *prover;           /* of the grammar without PREFER */
    VECTOR(Preference) preferences;
    const Derivation *lost; /* a whole tree of the second whose text has none in the first */
    int longest;            /* that a shorter one can be */
} PreferCheck;

bool has_preferences(const Grammar *grammar) {
    FOR_EACH(const Exclusion, exclusion, grammar->exclusions)
        if (exclusion->preferred) return true;
    return false;
}

/* NULL if that grammar passes a limit. */
static Prover *prover_without_preferences(Arena *arena, const Filtered *filtered) {
    Grammar *grammar = arena_copy(arena, filtered->grammar, sizeof *grammar);
    OWN_ITEMS(arena, grammar->exclusions);
    KEEP_IF(Exclusion, exclusion, grammar->exclusions, !exclusion->preferred);
    Lowered *lowered = arena_copy(arena, filtered->lowered, sizeof *lowered);
    lowered->grammar = grammar;
    const Filtered *wider =
        apply_filters(arena, lowered, filtered->lexicon, &(Diagnostics){.arena = arena});
    return wider ? prover_new(arena, wider) : NULL;
}

static Preference rewrite_forbidden(Prover *prover, const Exclusion *declaration, Budget *budget) {
    Preference preference = {.declaration = declaration};
    if (declaration->forbidden.kind != TREE_NODE || declaration->preferred->kind != TREE_NODE) {
        preference.doubt = "a side of it is not a production";
        return preference;
    }
    preference.proof = rewrite_pattern(prover, declaration, budget);
    if (is_spent(budget))
        preference.doubt = "it has too many cases";
    else if (preference.proof.stuck.count)
        preference.doubt = "the preferred shape is not valid wherever the forbidden one is";
    return preference;
}

static void doubt_circles(PreferCheck *check, Budget *budget) {
    Arena *arena = check->prover->arena;
    Rewritings all = {0};
    Ints owners = {0};
    for (int i = 0; i < check->preferences.count; i++)
        FOR_EACH(const Rewriting, rewriting, check->preferences.items[i].proof.rewritings) {
            PUSH(arena, all, *rewriting);
            PUSH(arena, owners, i);
        }
    Ints circular = circular_rewritings(check->prover, all, budget);
    FOR_EACH(const int, index, circular) {
        Preference *owner = &check->preferences.items[owners.items[*index]];
        if (!owner->doubt)
            owner->doubt = "rewriting to the preferred shapes may go round in a circle";
    }
}

/* Returns whether no preference is in doubt. */
static bool prove_all(PreferCheck *check, Budget *budget) {
    Prover *prover = check->prover;
    FOR_EACH(const Exclusion, exclusion, check->filtered->grammar->exclusions)
        if (exclusion->preferred)
            PUSH(prover->arena, check->preferences, rewrite_forbidden(prover, exclusion, budget));
    doubt_circles(check, budget);
    FOR_EACH(const Preference, preference, check->preferences)
        if (preference->doubt) return false;
    return true;
}

/* An InputVisitor that keeps the shortest lost input. The parser is asked first, as it is much
 * quicker than Earley's. */
static void note_loss(void *context, int root, Ints tokens, Budget *budget) {
    PreferCheck *check = context;
    const Prover *prover = check->prover;
    if (tokens.count > check->longest ||
        run_parser(&check->stack, root, tokens, budget) == RUN_ACCEPTS ||
        may_have_valid_tree(check->filtered, root, tokens, budget) ||
        !may_have_valid_tree(prover->filtered, root, tokens, budget) || is_overdrawn(budget))
        return;
    check->lost = valid_trees(prover->arena, prover->filtered, root, tokens, 1, NULL).items[0];
    check->longest = tokens.count - 1;
}

static void try_in_shortest_context(Arena *arena, PreferCheck *check, const Derivation *tree,
                                    Budget *budget) {
    const Derivation *whole = shortest_whole(arena, check->prover->shortest, tree);
    if (!whole) return;
    Ints tokens = derivation_tokens(arena, whole);
    spend(budget, 10L + tokens.count);
    if (!ints_contain(tokens, RECOVERY_POINT))
        note_loss(check, root_of(check->prover->filtered, whole), tokens, budget);
}

/* A shortest tree of the fragment with the first letter of each leaf, or NULL. */
static const Derivation *sample_tree(Arena *arena, const Prover *prover,
                                     const TreeFragment *fragment, const Ints *leaves) {
    if (fragment->kind == FRAGMENT_LEAF) {
        Derivations trees = prover->shortest->letter_trees[leaves->items[0]];
        return trees.count ? trees.items[0] : NULL;
    }
    const Derivation **children = ARENA_ARRAY(arena, const Derivation *, fragment->children.count);
    for (int i = 0; i < fragment->children.count; i++) {
        children[i] = sample_tree(arena, prover, fragment->children.items[i], leaves);
        if (!children[i]) return NULL;
        leaves += fragment->children.items[i]->width;
    }
    return variant_node(arena, prover->filtered, fragment->variant, children);
}

/* Tries a sample of the set under each parent that it can have. */
static void try_tree_set(PreferCheck *check, const TreeSet *set, Budget *budget) {
    const Prover *prover = check->prover;
    Arena scratch = {0};
    const Derivation *tree = sample_tree(&scratch, prover, set->fragment, set->leaves.items);
    Ints uses = prover->uses[set->fragment->shape];
    for (int i = 0; tree && i < uses.count; i++) {
        if (!afford(budget, 10)) break;
        Derivations parents = shortest_parents(&scratch, prover->shortest, uses.items[i], tree);
        FOR_EACH(const Derivation *const, parent, parents)
            try_in_shortest_context(&scratch, check, *parent, budget);
    }
    arena_free(&scratch);
}

/* Returns the length up to which all inputs were tried. */
static int find_lost_input(PreferCheck *check, int64_t input_work) {
    Budget budget = {.left = SUSPECTS_WORK};
    FOR_EACH(const Preference, preference, check->preferences) {
        if (!preference->doubt) continue;
        const PatternProof *proof = &preference->proof;
        TreeSets suspects = proof->stuck.count ? proof->stuck : proof->forbidden;
        for (int i = 0; i < suspects.count && !is_spent(&budget); i++)
            try_tree_set(check, &suspects.items[i], &budget);
    }
    return visit_inputs(check->prover->filtered, &check->longest, note_loss, check,
                        &(Budget){.left = input_work});
}

static bool is_tree_of(const Derivation *tree, const TreeFragment *fragment) {
    if (fragment->kind == FRAGMENT_LEAF) return true;
    if (tree->variant != fragment->variant) return false;
    for (int i = 0; i < tree->children.count; i++)
        if (!is_tree_of(tree->children.items[i], fragment->children.items[i])) return false;
    return true;
}

/* `seen` holds the nodes that were looked at, since empty trees share them. */
static bool forbids_subtree_of(const Preference *preference, const Derivation *tree,
                               Interner *seen) {
    if (!intern_new(seen, (const void *)&tree, sizeof(const Derivation *))) return false;
    FOR_EACH(const TreeSet, set, preference->proof.forbidden)
        if (is_tree_of(tree, set->fragment)) return true;
    FOR_EACH(const Derivation *const, child, tree->children)
        if (forbids_subtree_of(preference, *child, seen)) return true;
    return false;
}

/* One that forbids the lost tree if possible, and among those one that is in doubt. */
static const Preference *culprit(const PreferCheck *check) {
    const Preference *best = NULL;
    int best_score = -1;
    FOR_EACH(const Preference, preference, check->preferences) {
        Interner seen = {.arena = check->prover->arena};
        int score =
            2 * forbids_subtree_of(preference, check->lost, &seen) + (preference->doubt != NULL);
        if (score <= best_score) continue;
        best = preference;
        best_score = score;
    }
    return best;
}

static void report_doubts(PreferCheck *check, int64_t input_work, Diagnostics *diagnostics) {
    const Filtered *filtered = check->prover->filtered;
    int covered = find_lost_input(check, input_work);
    if (check->lost) {
        const Preference *preference = culprit(check);
        report_error(diagnostics, preference->declaration->at,
                     "this PREFER loses input: it forbids a tree, and leaves its text no other");
        detail_lost_tree(diagnostics, filtered, check->lost, NONE);
        if (preference->doubt) report_detail(diagnostics, "reason: %s", preference->doubt);
        report_detail(diagnostics,
                      "cure: if the loss is meant, write FORBID with the second shape");
        return;
    }
    FOR_EACH(const Preference, preference, check->preferences) {
        if (!preference->doubt) continue;
        report_warning(diagnostics, WARNING_UNPROVEN, preference->declaration->at,
                       "this PREFER may lose input: neither a proof nor a lost input was found");
        report_detail(diagnostics, "no proof: %s", preference->doubt);
        detail_search(diagnostics, covered);
    }
}

void check_preferences(Arena *arena, const Automaton *automaton, int64_t input_work,
                       ProofListing *listing, Diagnostics *diagnostics) {
    PreferCheck check = {.filtered = automaton->filtered,
                         .stack = {.arena = arena, .automaton = automaton},
                         .prover = prover_without_preferences(arena, automaton->filtered),
                         .longest = TOO_LONG};
    if (!check.prover) {
        report_warning(diagnostics, WARNING_UNPROVEN,
                       (Location){.file = check.filtered->grammar->path},
                       "PREFER may lose input: without it, the grammar is too large to compare");
        return;
    }
    Budget budget = {.left = ALL_PROOFS_WORK};
    if (!prove_all(&check, &budget)) report_doubts(&check, input_work, diagnostics);
    FOR_EACH(const Preference, preference, check.preferences) {
        Strings texts = rewriting_texts(check.prover, preference->proof.rewritings);
        add_proof(listing, preference->declaration->at, "PREFER", !preference->doubt, texts);
    }
}

bool prove_preferences(Arena *arena, const Filtered *filtered, Budget *budget) {
    PreferCheck check = {.filtered = filtered,
                         .prover = prover_without_preferences(arena, filtered)};
    return check.prover && prove_all(&check, budget);
}
