/* A *phrase* is a letter, a slot, or all that is after the dot of an item. Its texts are those of
 * its *splits*, each of which is one phrase followed by another: `E + E` splits into `E` and `+ E`.
 * The texts of a length are made on demand, and once. That ends, because no symbol derives itself.
 *
 * For the inputs that a parser accepts, a phrase also has the state in which it begins. A token has
 * no text where its shift is discarded, and a node may not be followed by a token before which its
 * reduction is. */
#include "explain/language/language.h"

#include <assert.h>
#include <stdlib.h>

#include "support/intern.h"

/* A chain of symbols, each the only part of the one before, makes the recursion as deep as it is
 * long. One that passes this ends the search as if its budget were spent. */
enum { DEEPEST_PHRASE = 4000 };

/* Making or finding a phrase takes about as long as this many steps of the store. */
enum { PHRASE_STEPS = 12 };

typedef enum { PHRASE_LETTER, PHRASE_SLOT, PHRASE_ITEM } PhraseKind;

typedef struct Phrase Phrase;

typedef struct {
    Phrase *head;
    Phrase *tail; /* NULL if nothing follows the head */
} PhraseSplit;

struct Phrase {
    PhraseKind kind;
    int index, state; /* the state is NONE without an automaton */
    int number;
    int least; /* no text is shorter */
    bool is_split;
    VECTOR(PhraseSplit) splits; /* those with the same head are neighbours */
    Ints texts;                 /* for each length from `least` on: its set, or NONE */
};

struct Language {
    Arena *arena;
    TextStore *store;
    const Filtered *filtered;
    const Automaton *automaton; /* or NULL */
    Heed heed;
    /* No text is shorter: for each nonterminal, and for all after the dot of each item. */
    int *least_of_nonterminal, *least_of_item;
    Interner keys;
    VECTOR(Phrase *) phrases;
    int depth;
};

static int least_of_part(const Language *language, Part part) {
    return part.is_token ? part.index != END_OF_INPUT : language->least_of_nonterminal[part.index];
}

/* These ignore the declarations. What find_shortest gives is tighter, but not always a bound. */
static void find_least_lengths(Language *language) {
    const Filtered *filtered = language->filtered;
    const Lowered *lowered = filtered->lowered;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        FOR_EACH(const int, index, lowered->bottom_up) {
            const Rule *rule = &lowered->rules.items[*index];
            int length = 0, *least = &language->least_of_nonterminal[rule->nonterminal];
            FOR_EACH(const Part, part, rule->parts) length += least_of_part(language, *part);
            if (length >= *least) continue;
            *least = length;
            has_changed = true;
        }
    }
    FOR_EACH(const Variant, variant, filtered->variants) {
        int *least = &language->least_of_item[variant->first_item];
        const Part *parts = lowered->rules.items[variant->rule].parts.items;
        for (int dot = variant->length - 1; dot >= 0; dot--)
            least[dot] = least_of_part(language, parts[dot]) + least[dot + 1];
    }
}

Language *valid_inputs(Arena *arena, TextStore *store, const Filtered *filtered) {
    Language *language = ARENA_NEW(arena, Language);
    int nonterminal_count = filtered->lowered->nonterminals.count;
    *language = (Language){.arena = arena,
                           .store = store,
                           .filtered = filtered,
                           .least_of_nonterminal =
                               ints_filled(arena, nonterminal_count, LONGEST_SEARCHED + 1),
                           .least_of_item = ints_filled(arena, filtered->items.count, 0),
                           .keys = {.arena = arena}};
    find_least_lengths(language);
    return language;
}

static bool is_heeded(const Conflict *conflict, Heed heed) {
    return conflict->kept.count < conflict->options.count &&
           (heed == HEED_SETTLE_AND_ORDER || conflict->settlements.count > 0);
}

bool discards_options(const Automaton *automaton, Heed heed) {
    FOR_EACH(const Conflict, conflict, automaton->conflicts)
        if (is_heeded(conflict, heed)) return true;
    return false;
}

Language *accepted_inputs(Arena *arena, TextStore *store, const Automaton *automaton, Heed heed) {
    Language *language = valid_inputs(arena, store, automaton->filtered);
    if (discards_options(automaton, heed)) language->automaton = automaton;
    language->heed = heed;
    return language;
}

static int least_length(const Language *language, PhraseKind kind, int index) {
    const Filtered *filtered = language->filtered;
    if (kind == PHRASE_ITEM) return language->least_of_item[index];
    int letter = kind == PHRASE_SLOT ? filtered->slots.items[index].letters.items[0] : index;
    if (is_token(filtered, letter)) return letter != END_OF_INPUT;
    return language->least_of_nonterminal[filtered->letters.items[letter].nonterminal];
}

static Phrase *phrase_for(Language *language, PhraseKind kind, int index, int state) {
    int key[] = {(int)kind, index, state};
    int number = intern(&language->keys, key, sizeof key);
    spend(budget_of(language->store), PHRASE_STEPS);
    if (number == language->phrases.count) {
        Phrase *phrase = ARENA_NEW(language->arena, Phrase);
        *phrase = (Phrase){.kind = kind,
                           .index = index,
                           .state = state,
                           .number = number,
                           .least = least_length(language, kind, index)};
        PUSH(language->arena, language->phrases, phrase);
    }
    return language->phrases.items[number];
}

static void add_split(Language *language, Phrase *phrase, Phrase *head, Phrase *tail) {
    PUSH(language->arena, phrase->splits, (PhraseSplit){head, tail});
}

/* Gives the phrase the splits of all that is after the item's dot. */
static void add_item_splits(Language *language, Phrase *phrase, int item) {
    const Filtered *filtered = language->filtered;
    int slot = filtered->items.items[item].slot, state = phrase->state;
    if (slot == NONE) {
        add_split(language, phrase, phrase_for(language, PHRASE_ITEM, item, state), NULL);
    } else if (!language->automaton) {
        Phrase *head = phrase_for(language, PHRASE_SLOT, slot, NONE);
        add_split(language, phrase, head, phrase_for(language, PHRASE_ITEM, item + 1, NONE));
    } else {
        FOR_EACH(const int, letter, filtered->slots.items[slot].letters) {
            Phrase *head = phrase_for(language, PHRASE_LETTER, *letter, state);
            int next = state_after(language->automaton, state, *letter);
            if (next != NONE)
                add_split(language, phrase, head,
                          phrase_for(language, PHRASE_ITEM, item + 1, next));
            else if (*letter == END_OF_INPUT)
                add_split(language, phrase, head, NULL);
        }
    }
}

static int compare_splits(const void *left, const void *right) {
    const PhraseSplit *a = left, *b = right;
    if (a->head != b->head) return a->head->number - b->head->number;
    return (a->tail ? a->tail->number : NONE) - (b->tail ? b->tail->number : NONE);
}

static void split_phrase(Language *language, Phrase *phrase) {
    const Filtered *filtered = language->filtered;
    phrase->is_split = true;
    if (phrase->kind == PHRASE_ITEM) add_item_splits(language, phrase, phrase->index);
    if (phrase->kind == PHRASE_SLOT)
        FOR_EACH(const int, letter, filtered->slots.items[phrase->index].letters)
            add_split(language, phrase, phrase_for(language, PHRASE_LETTER, *letter, NONE), NULL);
    if (phrase->kind == PHRASE_LETTER)
        FOR_EACH(const int, variant, filtered->letters.items[phrase->index].variants)
            add_item_splits(language, phrase, filtered->variants.items[*variant].first_item);
    if (phrase->splits.count > 1)
        qsort(phrase->splits.items, (size_t)phrase->splits.count, sizeof(PhraseSplit),
              compare_splits);
}

/* The reduction of the variant; or if that is NONE, a shift or accepting. */
static bool has_option(Actions options, int variant) {
    FOR_EACH(const Action, option, options)
        if ((option->kind == ACTION_REDUCE ? option->target : NONE) == variant) return true;
    return false;
}

/* The tokens before which the state discards such an option. */
static Ints discarding_tokens(Language *language, int state, int variant) {
    const Automaton *automaton = language->automaton;
    Ints tokens = {0}, conflicts = automaton ? automaton->states.items[state].conflicts : (Ints){0};
    spend(budget_of(language->store), conflicts.count);
    FOR_EACH(const int, index, conflicts) {
        const Conflict *conflict = &automaton->conflicts.items[*index];
        if (is_heeded(conflict, language->heed) && has_option(conflict->options, variant) &&
            !has_option(conflict->kept, variant))
            PUSH(language->arena, tokens, conflict->token);
    }
    return tokens;
}

static TextSet token_texts(Language *language, int token, int state) {
    if (token == RECOVERY_POINT || ints_contain(discarding_tokens(language, state, NONE), token))
        return NO_TEXTS;
    return token_as_text(language->store, token);
}

/* The empty text at the end of a node. */
static TextSet ending_texts(Language *language, int variant, int state) {
    const Filtered *filtered = language->filtered;
    Ints barred = discarding_tokens(language, state, variant);
    FOR_EACH_BIT(token, filtered->restricted) {
        spend(budget_of(language->store), 1);
        if (!bitset_has(filtered->variants.items[variant].followers, token))
            PUSH(language->arena, barred, token);
    }
    return empty_text(language->store, barred);
}

static TextSet texts_of(Language *language, Phrase *phrase, int length);

static bool is_single_token(const Filtered *filtered, const Phrase *phrase) {
    if (phrase->kind == PHRASE_SLOT) return holds_tokens(filtered, phrase->index);
    return phrase->kind == PHRASE_LETTER && is_token(filtered, phrase->index);
}

/* Of `count` splits that have one head. Their tails are united first, so the head is joined once.
 */
static TextSet split_texts(Language *language, const PhraseSplit *splits, int count, int length) {
    TextStore *store = language->store;
    Phrase *head = splits->head;
    int most = length > 1 && is_single_token(language->filtered, head) ? 1 : length;
    TextSet texts = NO_TEXTS;
    for (int taken = most; taken >= head->least; taken--) {
        if (!afford(budget_of(store), count)) break;
        TextSet tails = NO_TEXTS;
        for (int i = 0; i < count; i++)
            tails = unite_texts(store, tails, texts_of(language, splits[i].tail, length - taken));
        if (tails == NO_TEXTS) continue;
        texts =
            unite_texts(store, texts, join_texts(store, texts_of(language, head, taken), tails));
    }
    return texts;
}

/* Each half is united first: to add the heads one by one would copy the first node for each. */
static TextSet all_split_texts(Language *language, const PhraseSplit *splits, int count,
                               int length) {
    if (count == 0) return NO_TEXTS;
    if (splits[0].head == splits[count - 1].head)
        return split_texts(language, splits, count, length);
    int half = count / 2;
    int step = splits[half].head == splits[0].head ? 1 : -1;
    while (splits[half].head == splits[half - 1].head) half += step;
    TextSet first = all_split_texts(language, splits, half, length);
    TextSet second = all_split_texts(language, splits + half, count - half, length);
    return unite_texts(language->store, first, second);
}

static TextSet make_texts(Language *language, Phrase *phrase, int length) {
    const Filtered *filtered = language->filtered;
    int index = phrase->index;
    if (phrase->kind == PHRASE_LETTER && is_token(filtered, index))
        return length == phrase->least ? token_texts(language, index, phrase->state) : NO_TEXTS;
    if (phrase->kind == PHRASE_ITEM && filtered->items.items[index].slot == NONE)
        return length ? NO_TEXTS
                      : ending_texts(language, filtered->items.items[index].variant, phrase->state);
    if (!phrase->is_split) split_phrase(language, phrase);
    return all_split_texts(language, phrase->splits.items, phrase->splits.count, length);
}

/* A phrase that is NULL has the empty text. */
static TextSet texts_of(Language *language, Phrase *phrase, int length) {
    if (!phrase) return length ? NO_TEXTS : empty_text(language->store, (Ints){0});
    int at = length - phrase->least;
    if (at < 0) return NO_TEXTS;
    while (phrase->texts.count <= at) PUSH(language->arena, phrase->texts, NONE);
    if (phrase->texts.items[at] != NONE) return phrase->texts.items[at];
    Budget *budget = budget_of(language->store);
    if (language->depth == DEEPEST_PHRASE) exhaust(budget);
    if (!afford(budget, 2)) return NO_TEXTS;
    language->depth++;
    TextSet texts = make_texts(language, phrase, length);
    language->depth--;
    if (is_spent(budget)) return NO_TEXTS;
    phrase->texts.items[at] = texts;
    return texts;
}

TextSet inputs_of(Language *language, int root, int length) {
    assert(length <= LONGEST_SEARCHED);
    const Filtered *filtered = language->filtered;
    int state = language->automaton ? start_state(language->automaton, root) : NONE;
    TextSet inputs = NO_TEXTS;
    FOR_EACH(const int, rule, filtered->lowered->nonterminals.items[root].rules)
        FOR_EACH(const int, variant, filtered->rule_variants[*rule]) {
            int item = filtered->variants.items[*variant].first_item;
            Phrase *whole = phrase_for(language, PHRASE_ITEM, item, state);
            inputs = unite_texts(language->store, inputs, texts_of(language, whole, length));
        }
    return inputs;
}

typedef struct {
    int root;
    const int *longest;
    InputVisitor *visitor;
    void *context;
    Budget *budget;
} InputVisit;

static bool visit_input(void *context, Ints tokens) {
    const InputVisit *visit = context;
    if (tokens.count > *visit->longest || !afford(visit->budget, 1 + tokens.count)) return false;
    visit->visitor(visit->context, visit->root, tokens, visit->budget);
    return true;
}

int visit_difference(Language *wide, Language *narrow, Ints roots, const int *longest,
                     InputVisitor *visitor, void *context, Budget *budget) {
    TextStore *store = wide->store;
    pay_with(store, budget);
    for (int length = 0; length <= LONGEST_SEARCHED; length++)
        FOR_EACH(const int, root, roots) {
            if (length > *longest) return length - 1;
            TextSet inputs = inputs_of(wide, *root, length);
            if (narrow) inputs = subtract_texts(store, inputs, inputs_of(narrow, *root, length));
            InputVisit visit = {*root, longest, visitor, context, budget};
            if (is_spent(budget) || !visit_texts(store, inputs, visit_input, &visit) ||
                is_spent(budget))
                return length - 1;
        }
    return LONGEST_SEARCHED;
}

int visit_inputs(const Filtered *filtered, const int *longest, InputVisitor *visitor, void *context,
                 Budget *budget) {
    Arena scratch = {0};
    TextStore *store = text_store_new(&scratch, filtered->lowered);
    int covered = visit_difference(valid_inputs(&scratch, store, filtered), NULL,
                                   filtered->lowered->roots, longest, visitor, context, budget);
    arena_free(&scratch);
    return covered;
}

int64_t search_work(const Filtered *filtered, int64_t for_each_item, int64_t most) {
    int64_t work = filtered->items.count * for_each_item;
    return work < most ? work : most;
}
