/* Builds the lexical contexts, and then the one automaton in which they all start.
 *
 * Each start looks for a set of *labels*. A label is a rule that has an automaton of its own, under
 * the rule's number, or a family of keywords, under a number that follows those. The automata of
 * the labels run side by side. Contexts share their tails because the labels that are still alive
 * after a few bytes are the same, and minimisation finds the rest. */
#include <assert.h>

#include "lexer/steps.h"

typedef struct {
    Arena *arena, *scratch;
    const Lexicon *lexicon;
    Lexer *lexer;
    Nfa nfa;
    int *entries;        /* for each label: its first node, or NONE */
    Bitset *first_bytes; /* for each label */
    Budget budget;
    Subsets *subsets; /* a start is one of these until the automaton is finished */
    Interner sets;    /* the tokens of each context that has a start, under the context's number */
} LexerBuilder;

static int label_of_family(const Lexicon *lexicon, int family) {
    return lexicon->rules.count + family;
}

/* NONE if the label is a rule. */
static int family_of_label(const Lexicon *lexicon, int label) {
    return label < lexicon->rules.count ? NONE : label - lexicon->rules.count;
}

static void add_label(LexerBuilder *builder, int label, const Dfa *dfa) {
    int entry = nfa_embed(&builder->nfa, dfa, label, NONE), earlier = builder->entries[label];
    builder->entries[label] = earlier == NONE ? entry : nfa_add_fork(&builder->nfa, earlier, entry);
    bitset_unite(builder->first_bytes[label], dfa_first_bytes(builder->scratch, dfa));
}

static void add_labels(LexerBuilder *builder) {
    const Lexicon *lexicon = builder->lexicon;
    int count = lexicon->rules.count + lexicon->families.count;
    builder->entries = ints_filled(builder->scratch, count, NONE);
    builder->first_bytes = bitset_array(builder->scratch, count, BYTE_COUNT);
    for (int label = 0; label < lexicon->rules.count; label++) {
        const LexerRule *rule = &lexicon->rules.items[label];
        if (rule->family != NONE) continue;
        FOR_EACH(const Dfa *, dfa, rule->automata) add_label(builder, label, *dfa);
    }
    for (int family = 0; family < lexicon->families.count; family++)
        add_label(builder, label_of_family(lexicon, family), &lexicon->families.items[family].dfa);
    builder->subsets = subsets_new(builder->scratch, &builder->nfa, &builder->budget);
}

/* NONE if there are no labels. */
static int start_for(LexerBuilder *builder, Ints labels) {
    Ints nodes = {0};
    FOR_EACH(const int, label, labels) {
        assert(builder->entries[*label] != NONE);
        PUSH(builder->scratch, nodes, builder->entries[*label]);
    }
    return nodes.count ? subset_of(builder->subsets, nodes) : NONE;
}

/* Puts the scanned rules and the keywords for these tokens in the context. Returns the labels that
 * the DFA must look for. */
static Ints distribute_rules(LexerBuilder *builder, Bitset tokens, LexicalContext *context) {
    const Lexicon *lexicon = builder->lexicon;
    int count = lexicon->keywords.count;
    Ints row = {ints_filled(builder->scratch, count, NONE), count, count}, labels = {0};
    for (int i = 0; i < lexicon->rules.count; i++) {
        const LexerRule *rule = &lexicon->rules.items[i];
        if (!bitset_has(tokens, rule->member)) continue;
        if (rule->family != NONE) {
            int *best = &row.items[lexicon->keyword_of[rule->terminal]];
            if (*best == NONE) *best = i;
            PUSH(builder->scratch, labels, label_of_family(lexicon, rule->family));
        } else if (rule->automata.count) {
            PUSH(builder->scratch, labels, i);
        } else if (rule->kind != LEXER_RULE_SKIP) {
            assert(bitset_has(lexicon->scanned, rule->token));
            PUSH(builder->arena, context->scanned, i);
        }
    }
    context->keyword_row = intern_ints(&builder->lexer->keyword_rows, row);
    ints_make_set(&labels);
    return labels;
}

/* Whether a match of the label may be refused. That of a family is, unless it is a keyword. */
static bool is_conditional_label(const Lexicon *lexicon, int label) {
    if (family_of_label(lexicon, label) != NONE) return true;
    return lexicon->rules.items[label].is_word || lexicon->rules.items[label].is_guarded;
}

static void add_lane(LexerBuilder *builder, LexicalContext *context, Ints labels) {
    if (!labels.count) return;
    assert(labels.count == 1 || !is_conditional_label(builder->lexicon, LAST(labels)));
    Lane lane = {start_for(builder, labels), family_of_label(builder->lexicon, labels.items[0])};
    PUSH(builder->arena, context->lanes, lane);
}

/* One lane for each label that may be refused, and one for the others that can begin like those. */
static void add_lanes(LexerBuilder *builder, LexicalContext *context, Ints labels) {
    Bitset contested = bitset_new(builder->scratch, BYTE_COUNT);
    Ints others = {0};
    FOR_EACH(int, label, labels) {
        if (!is_conditional_label(builder->lexicon, *label)) continue;
        add_lane(builder, context, (Ints){label, 1, 1});
        bitset_unite(contested, builder->first_bytes[*label]);
    }
    FOR_EACH(const int, label, labels)
        if (!is_conditional_label(builder->lexicon, *label) &&
            bitset_meets(builder->first_bytes[*label], contested))
            PUSH(builder->scratch, others, *label);
    add_lane(builder, context, others);
}

static int add_context(LexerBuilder *builder, Bitset tokens) {
    Lexer *lexer = builder->lexer;
    int number = intern_bitset(&builder->sets, tokens);
    if (number < lexer->contexts.count) return number;
    assert(number == lexer->contexts.count); /* the contexts of lanes come last */
    LexicalContext context = {.ends_anywhere = bitset_has(tokens, END_OF_INPUT)};
    Ints labels = distribute_rules(builder, tokens, &context);
    context.start = start_for(builder, labels);
    add_lanes(builder, &context, labels);
    PUSH(builder->arena, lexer->contexts, context);
    int later = add_context(
        builder, tokens_after_layout(builder->scratch, builder->lexicon->lowered, tokens));
    lexer->contexts.items[number].after_layout = later;
    return number;
}

/* Each pattern has a lane of its own: side by side, those that never meet in a real context could
 * pass the limit on states. The literals share one. */
static int add_context_of_lanes(LexerBuilder *builder, Bitset tokens) {
    int number = builder->lexer->contexts.count;
    LexicalContext context = {.start = NONE, .after_layout = number};
    Ints labels = distribute_rules(builder, tokens, &context), literals = {0};
    FOR_EACH(int, label, labels) {
        if (!is_conditional_label(builder->lexicon, *label) &&
            builder->lexicon->rules.items[*label].literal.data)
            PUSH(builder->scratch, literals, *label);
        else
            add_lane(builder, &context, (Ints){label, 1, 1});
    }
    add_lane(builder, &context, literals);
    PUSH(builder->arena, builder->lexer->contexts, context);
    return number;
}

/* See Lexer.any_context. A token is ordinary if it is expected outside layout. */
static void add_error_contexts(LexerBuilder *builder, Expectations expectations) {
    const Lowered *lowered = builder->lexicon->lowered;
    Bitset ordinary = bitset_new(builder->scratch, TOKEN_SET_SIZE(lowered));
    Bitset any = bitset_clone(builder->scratch, ordinary);
    Bitset naming = bitset_clone(builder->scratch, ordinary);
    FOR_EACH(const Expectation, expectation, expectations)
        if (!expectation->in_layout) bitset_unite(ordinary, expectation->tokens);
    bitset_add(any, LAYOUT_TOKEN(lowered));
    for (int token = 0; token < lowered->grammar->terminals.count; token++) {
        const Terminal *terminal = terminal_of(lowered, token);
        bool is_ordinary = bitset_has(ordinary, token);
        bool is_plain_literal =
            terminal->kind == TERMINAL_LITERAL && !bitset_has(lowered->layout_openers, token);
        if (is_ordinary || is_plain_literal) bitset_add(any, token);
        if (terminal->kind == TERMINAL_LITERAL || terminal->is_word ||
            (terminal->kind == TERMINAL_PATTERN && is_ordinary))
            bitset_add(naming, token);
    }
    builder->lexer->any_context = add_context_of_lanes(builder, any);
    builder->lexer->naming_context = add_context_of_lanes(builder, naming);
}

/* The labels are sorted, so the rules come best first, and then the families. No rule after the
 * first plain one can win. */
static Outcome outcome_of(Arena *arena, const Lexicon *lexicon, Ints labels) {
    Outcome outcome = {.looks_up = family_of_label(lexicon, LAST(labels)) != NONE, .plain = NONE};
    FOR_EACH(const int, label, labels) {
        if (outcome.plain != NONE || family_of_label(lexicon, *label) != NONE) break;
        outcome.looks_up |= lexicon->rules.items[*label].is_word;
        if (is_conditional_label(lexicon, *label))
            PUSH(arena, outcome.conditional, *label);
        else
            outcome.plain = *label;
    }
    return outcome;
}

/* Replaces each state's set of labels by the number of its outcome. */
static void find_outcomes(LexerBuilder *builder, Dfa *dfa) {
    Interner outcomes = {.arena = builder->scratch}, lists = {.arena = builder->scratch};
    const Interner *label_sets = &builder->subsets->label_sets;
    int *numbers = ARENA_ARRAY(builder->scratch, int, label_sets->keys.count);
    for (int set = 0; set < label_sets->keys.count; set++) {
        Outcome outcome =
            outcome_of(builder->scratch, builder->lexicon, interned_ints(label_sets, set));
        int key[] = {outcome.looks_up, intern_ints(&lists, outcome.conditional), outcome.plain};
        numbers[set] = intern(&outcomes, key, sizeof key);
        if (numbers[set] < builder->lexer->outcomes.count) continue;
        outcome.conditional = ints_copy(builder->arena, outcome.conditional);
        PUSH(builder->arena, builder->lexer->outcomes, outcome);
    }
    FOR_EACH(DfaState, state, dfa->states)
        if (state->label != NONE) state->label = numbers[state->label];
}

/* Blames the largest pattern. */
static void report_limit(const Lexicon *lexicon, const char *limit, Diagnostics *diagnostics) {
    const Grammar *grammar = lexicon->lowered->grammar;
    Location at = {.file = grammar->path};
    int most = 0;
    for (int i = 0; i < grammar->terminals.count + grammar->skips.count; i++) {
        int skip = i - grammar->terminals.count;
        const Dfa *dfa = skip < 0 ? lexicon->terminal_dfas[i] : lexicon->skip_dfas.items[skip];
        if (!dfa || dfa->states.count <= most) continue;
        most = dfa->states.count;
        at = skip < 0 ? grammar->terminals.items[i].at : grammar->skips.items[skip].at;
    }
    report_error(diagnostics, at, "the automaton for all the terminals together %s", limit);
    report_detail(diagnostics, "this one is the largest, with %d states of its own", most);
}

/* Sets the lexer's automaton, columns and outcomes, and gives the starts their final numbers. False
 * after an error: a limit is passed. */
static bool finish_automaton(LexerBuilder *builder, Diagnostics *diagnostics) {
    Arena *arena = builder->arena;
    Lexer *lexer = builder->lexer;
    Dfa dfa = {0};
    if (!explore_subsets(builder->subsets, &dfa)) {
        report_limit(builder->lexicon, passed_limit(arena, &builder->budget), diagnostics);
        return false;
    }
    find_outcomes(builder, &dfa);
    int *renamed = ARENA_ARRAY(builder->scratch, int, dfa.states.count);
    lexer->dfa = dfa_minimise(arena, &dfa, renamed);
    FOR_EACH(LexicalContext, context, lexer->contexts) {
        if (context->start != NONE) context->start = renamed[context->start];
        FOR_EACH(Lane, lane, context->lanes) lane->start = renamed[lane->start];
    }
    lexer->column_count = dfa_columns(&lexer->dfa, lexer->columns);
    if (lexer->dfa.states.count * (lexer->column_count + 1) <= MAX_LEXER_CELLS) return true;
    report_limit(builder->lexicon,
                 arena_format(arena, "passes the limit of %d table cells", MAX_LEXER_CELLS),
                 diagnostics);
    return false;
}

const Lexer *build_lexer(Arena *arena, const Lexicon *lexicon, const Expectation *expectations,
                         int count, int *contexts, const RivalLocator *locator,
                         Diagnostics *diagnostics) {
    Lexer *lexer = ARENA_NEW(arena, Lexer);
    lexer->lexicon = lexicon;
    lexer->keyword_rows.arena = arena;
    PUSH_ALL(arena, lexer->rules, lexicon->rules);
    PUSH_ALL(arena, lexer->keywords, lexicon->keywords);
    Arena scratch = {0};
    LexerBuilder builder = {.arena = arena,
                            .scratch = &scratch,
                            .lexicon = lexicon,
                            .lexer = lexer,
                            .nfa.arena = &scratch,
                            .budget.left = LEXER_WORK,
                            .sets.arena = &scratch};
    int *numbers = ARENA_ARRAY(&scratch, int, count);
    Expectations distinct = distinct_expectations(&scratch, lexicon, expectations, count, numbers);
    bool sound = check_ties(lexicon, distinct, locator, diagnostics);
    if (sound) {
        add_labels(&builder);
        int *union_of = ARENA_ARRAY(&scratch, int, distinct.count);
        Expectations unions = unite_expectations(&scratch, lexicon, distinct, union_of);
        for (int i = 0; i < count; i++)
            contexts[i] = add_context(&builder, unions.items[union_of[numbers[i]]].tokens);
        add_error_contexts(&builder, distinct);
        sound = finish_automaton(&builder, diagnostics);
    }
    if (sound && note_is_on(diagnostics, NOTE_SWALLOWED_TERMINAL))
        note_swallowed_terminals(lexicon, distinct, diagnostics);
    arena_free(&scratch);
    return sound ? lexer : NULL;
}
