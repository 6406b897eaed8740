/* --lost. An input is *excluded* if the rules derive it and the parser refuses it. Then either it
 * has no valid tree, which this file looks into, or order and SETTLE discard all that it has, which
 * proof/audit.c does.
 *
 * For each length in turn, the valid inputs are subtracted from those of the *bare* grammar, which
 * has no declarations. What is left is charged to each declaration without which it would be valid.
 * Of the rest, the shortest are charged to several together; and so are more, until all would be
 * valid without the declarations that some note names. Samples of the excluded trees add inputs
 * that are too long for this search. */
#include "explain/experiment/experiment.h"
#include "explain/lint/lint.h"
#include "explain/proof/proof.h"
#include "support/intern.h"

/* What is known of one declaration. */
typedef struct {
    InputListing lost;
    Language *without;   /* the inputs of the grammar without it. Made when first needed. */
    bool is_passed_over; /* the experiments ran out before it */
} Charges;

/* What several declarations exclude together. */
typedef struct {
    Location at; /* of the first */
    InputListing lost;
} JointCharges;

typedef struct {
    Arena *arena;
    const Filtered *filtered;
    Experiments experiments;
    TextStore *store;
    Disambiguations declarations;
    Charges *charges;            /* for each of those */
    InputListing shortest_joint; /* of the inputs that are charged to none alone */
    Interner joint_subjects;
    VECTOR(JointCharges) joint; /* for each of those */
    Bitset named;               /* the declarations that have a note, alone or with others */
    Language *without_named;    /* NULL while that is out of date */
} LostSearch;

/* LOOSE allows more at an operand, but also keeps its production off the edges of higher ones. */
static bool may_leave_no_tree(const Disambiguation *declaration) {
    return declaration->kind == DISAMBIGUATION_LOOSE ||
           (is_restriction(declaration) && declaration->kind != DISAMBIGUATION_SETTLEMENT);
}

/* NULL if the experiments have run out. */
static const Filtered *filtered_without(Arena *arena, Experiments *experiments,
                                        const Disambiguation *declarations, int count) {
    const Grammar *grammar = experiments->original->filtered->grammar;
    return try_filters(arena, experiments,
                       without_disambiguations(arena, grammar, declarations, count));
}

/* The same for a set of the search's declarations. */
static const Filtered *filtered_without_set(Arena *arena, LostSearch *search, Bitset set) {
    Disambiguations members = {0};
    FOR_EACH_BIT(index, set) PUSH(arena, members, search->declarations.items[index]);
    return filtered_without(arena, &search->experiments, members.items, members.count);
}

static void list_samples(Arena *scratch, LostSearch *search, int index, Experiments *experiments,
                         Budget *all) {
    const Disambiguation *declaration = &search->declarations.items[index];
    const Filtered *wide = filtered_without(scratch, experiments, declaration, 1);
    if (!wide) return;
    Narrowing narrowing = {.wide = wide, .narrow = search->filtered};
    if (declaration->kind == DISAMBIGUATION_NOT_BEFORE) {
        const Automaton *automaton = try_automaton(scratch, experiments, wide, false);
        if (!automaton) return;
        narrowing = narrowing_to(measure_surroundings(scratch, automaton), search->filtered);
    } else {
        narrowing.shortest = find_shortest(scratch, wide);
    }
    Budget budget = budget_grant(all, LOST_WORK);
    Derivations lost = lost_inputs(scratch, narrowing, MOST_LOST_INPUTS, &budget);
    FOR_EACH(const Derivation *const, whole, lost)
        list_input(&search->charges[index].lost, root_of(wide, *whole),
                   derivation_tokens(scratch, *whole));
}

static void list_all_samples(LostSearch *search) {
    Experiments experiments = search->experiments;
    Budget budget = {.left = ALL_LOST_WORK};
    for (int i = 0; i < search->declarations.count && !is_spent(&budget); i++) {
        Arena scratch = {0};
        list_samples(&scratch, search, i, &experiments, &budget);
        arena_free(&scratch);
    }
}

typedef struct {
    InputListing *listing;
    int root;
} ListingPlace;

/* A TextVisitor. */
static bool list_text_if_wanted(void *context, Ints tokens) {
    const ListingPlace *place = context;
    list_input(place->listing, place->root, tokens);
    return tokens.count <= longest_wanted(place->listing, place->root);
}

static void list_texts(const LostSearch *search, InputListing *listing, int root, TextSet texts) {
    if (!is_spent(budget_of(search->store)))
        visit_texts(search->store, texts, list_text_if_wanted, &(ListingPlace){listing, root});
}

/* NULL if the experiments have run out. */
static Language *inputs_without(LostSearch *search, int index) {
    Charges *charges = &search->charges[index];
    if (charges->without || charges->is_passed_over) return charges->without;
    const Filtered *wide = filtered_without(search->arena, &search->experiments,
                                            &search->declarations.items[index], 1);
    charges->is_passed_over = !wide;
    if (wide) charges->without = valid_inputs(search->arena, search->store, wide);
    return charges->without;
}

/* The declarations that must all go for the input to be valid. As far as the experiments last, each
 * is put back if the input stays valid with it. */
static Bitset joint_culprits(LostSearch *search, int root, Ints tokens) {
    Bitset culprits = bitset_full(search->arena, search->declarations.count);
    Budget *budget = &search->experiments.budget;
    for (int i = search->declarations.count - 1; i >= 0 && !is_spent(budget); i--) {
        Arena scratch = {0};
        bitset_remove(culprits, i);
        const Filtered *wide = filtered_without_set(&scratch, search, culprits);
        if (!wide || valid_trees(&scratch, wide, root, tokens, 1, budget).count == 0)
            bitset_add(culprits, i);
        arena_free(&scratch);
    }
    return culprits;
}

/* `A, together with B and C,` */
static const char *culprits_text(const LostSearch *search, Bitset culprits) {
    Arena *arena = search->arena;
    Strings names = {0};
    FOR_EACH_BIT(i, culprits)
        PUSH(arena, names,
             disambiguation_text(arena, search->filtered->grammar, &search->declarations.items[i]));
    if (names.count == 1) return names.items[0];
    Strings others = {.items = names.items + 1, .count = names.count - 1};
    return arena_format(arena, "%s, together with %s,", names.items[0],
                        join_strings(arena, others, " and "));
}

static void charge_jointly(LostSearch *search, int root, Ints tokens) {
    Bitset culprits = joint_culprits(search, root, tokens);
    int number = intern_string(&search->joint_subjects, culprits_text(search, culprits));
    if (number == search->joint.count)
        PUSH(search->arena, search->joint,
             (JointCharges){
                 search->declarations.items[bitset_next(culprits, 0)].at,
                 new_listing(search->arena, search->filtered->lowered, MOST_LOST_INPUTS)});
    list_input(&search->joint.items[number].lost, root, tokens);
    if (bitset_unite(search->named, culprits)) search->without_named = NULL;
}

/* Returns the inputs that it has charged to no declaration, if the shortest of those are wanted. */
static TextSet charge_singly(LostSearch *search, int root, int length, TextSet valid,
                             TextSet excluded) {
    TextStore *store = search->store;
    TextSet rest = length <= longest_wanted(&search->shortest_joint, root) ? excluded : NO_TEXTS;
    for (int i = 0; i < search->declarations.count && !is_spent(budget_of(store)); i++) {
        InputListing *listing = &search->charges[i].lost;
        bool is_wanted = rest != NO_TEXTS || length <= longest_wanted(listing, root);
        Language *without = is_wanted ? inputs_without(search, i) : NULL;
        if (without) {
            TextSet lost = subtract_texts(store, inputs_of(without, root, length), valid);
            list_texts(search, listing, root, lost);
            rest = subtract_texts(store, rest, lost);
        }
        if (!listing->is_empty && bitset_add(search->named, i)) search->without_named = NULL;
    }
    return rest;
}

/* Lists some of the texts, and charges those that are then in the listing. */
static void charge_listed(LostSearch *search, InputListing *listing, int root, int length,
                          TextSet texts) {
    list_texts(search, listing, root, texts);
    FOR_EACH(const Ints, tokens, *listed_inputs(listing, root))
        if (tokens->count == length) charge_jointly(search, root, *tokens);
}

/* Charges one input after another, as long as that names a further declaration. */
static void name_all_culprits(LostSearch *search, int root, int length, TextSet excluded) {
    TextStore *store = search->store;
    do {
        if (!search->without_named) {
            const Filtered *wide = filtered_without_set(search->arena, search, search->named);
            if (!wide) {
                exhaust(budget_of(store));
                return;
            }
            search->without_named = valid_inputs(search->arena, store, wide);
        }
        InputListing first = new_listing(search->arena, search->filtered->lowered, 1);
        charge_listed(
            search, &first, root, length,
            subtract_texts(store, excluded, inputs_of(search->without_named, root, length)));
    } while (!search->without_named);
}

/* `valid` and `excluded` are all such inputs of that root and length. */
static void charge_inputs(LostSearch *search, int root, int length, TextSet valid,
                          TextSet excluded) {
    TextSet rest = charge_singly(search, root, length, valid, excluded);
    charge_listed(search, &search->shortest_joint, root, length, rest);
    name_all_culprits(search, root, length, excluded);
}

/* Returns the length up to which it was exhaustive, or NONE. */
static int search_all_inputs(LostSearch *search, const Filtered *bare) {
    Budget budget = {.left =
                         search_work(search->filtered, EXHAUSTIVE_WORK_PER_ITEM, EXHAUSTIVE_WORK)};
    TextStore *store = search->store = text_store_new(search->arena, bare->lowered);
    pay_with(store, &budget);
    Language *all = valid_inputs(search->arena, store, bare);
    Language *kept = valid_inputs(search->arena, store, search->filtered);
    for (int length = 0; length <= LONGEST_SEARCHED; length++)
        FOR_EACH(const int, root, bare->lowered->roots) {
            TextSet valid = inputs_of(kept, *root, length);
            TextSet excluded = subtract_texts(store, inputs_of(all, *root, length), valid);
            if (excluded != NO_TEXTS) charge_inputs(search, *root, length, valid, excluded);
            if (is_spent(&budget)) return length - 1;
        }
    return LONGEST_SEARCHED;
}

/* Whether only PREFER makes any tree invalid, and it is proved to lose no input. */
static bool is_proved_harmless(LostSearch *search, const Filtered *bare) {
    if (have_same_trees(bare, search->filtered)) return true;
    const Grammar *grammar = search->filtered->grammar;
    Disambiguations preferences = {0};
    FOR_EACH(const Disambiguation, declaration, search->declarations)
        if (declaration->kind == DISAMBIGUATION_EXCLUSION &&
            grammar->exclusions.items[declaration->index].preferred)
            PUSH(search->arena, preferences, *declaration);
    if (preferences.count == 0) return false;
    const Filtered *wide =
        filtered_without(search->arena, &search->experiments, preferences.items, preferences.count);
    return wide && have_same_trees(bare, wide) &&
           try_completeness(&search->experiments, search->experiments.original);
}

/* Returns the length up to which all inputs without a valid tree are known. */
static int find_charges(LostSearch *search) {
    Disambiguations all = search->declarations;
    if (all.count == 0) return ANY_LENGTH;
    const Filtered *bare =
        filtered_without(search->arena, &search->experiments, all.items, all.count);
    if (bare && is_proved_harmless(search, bare)) return ANY_LENGTH;
    list_all_samples(search);
    return bare ? search_all_inputs(search, bare) : NONE;
}

static void report_charges(LostSearch *search, Diagnostics *diagnostics) {
    const Grammar *grammar = search->filtered->grammar;
    int reported = diagnostics->list.count;
    bool has_limit = false;
    for (int i = 0; i < search->declarations.count; i++) {
        const Disambiguation *declaration = &search->declarations.items[i];
        if (search->charges[i].is_passed_over && !has_limit)
            report_note(diagnostics, declaration->at,
                        "the limit on work is reached: the declarations from here on are not "
                        "searched one by one");
        has_limit |= search->charges[i].is_passed_over;
        report_listing(diagnostics, &search->charges[i].lost, search->filtered, declaration->at,
                       disambiguation_text(search->arena, grammar, declaration),
                       "(the empty input)");
    }
    for (int i = 0; i < search->joint.count; i++)
        report_listing(diagnostics, &search->joint.items[i].lost, search->filtered,
                       search->joint.items[i].at, interned_string(&search->joint_subjects, i),
                       "(the empty input)");
    if (diagnostics->list.count == reported)
        report_note(diagnostics, (Location){.file = grammar->path},
                    "no input was found that precedence or a pattern excludes");
}

static void report_length(const Grammar *grammar, int covered, Diagnostics *diagnostics) {
    Location file = {.file = grammar->path};
    if (covered == ANY_LENGTH)
        report_note(diagnostics, file, "it is proved that no input of any length is excluded");
    else if (covered == NONE)
        report_note(diagnostics, file,
                    "the limit on work is reached: the search is not exhaustive");
    else
        report_note(diagnostics, file, "the search is exhaustive for inputs of %s",
                    length_text(diagnostics->arena, covered));
}

void list_lost_inputs(const Automaton *automaton, Diagnostics *diagnostics) {
    Arena arena = {0};
    const Filtered *filtered = automaton->filtered;
    LostSearch search = {.arena = &arena,
                         .filtered = filtered,
                         .declarations = list_disambiguations(&arena, filtered->grammar),
                         .shortest_joint = new_listing(&arena, filtered->lowered, MOST_LOST_INPUTS),
                         .joint_subjects = {.arena = &arena},
                         .experiments = begin_experiments(automaton, LEAST_REQUESTED_EXPERIMENTS)};
    KEEP_IF(Disambiguation, declaration, search.declarations, may_leave_no_tree(declaration));
    search.named = bitset_new(&arena, search.declarations.count);
    search.charges = ARENA_ARRAY(&arena, Charges, search.declarations.count);
    for (int i = 0; i < search.declarations.count; i++)
        search.charges[i].lost = new_listing(&arena, filtered->lowered, MOST_LOST_INPUTS);
    int covered = find_charges(&search);
    diagnostics->muted = false; /* these notes belong to no warning */
    report_charges(&search, diagnostics);
    arena_free(&arena);
    int audited = audit_choices(automaton, diagnostics);
    report_length(filtered->grammar, audited < covered ? audited : covered, diagnostics);
}
