#include "parser/parser.h"

#include <assert.h>
#include <stdlib.h>

#include "explain/derivation/derivation.h"
#include "parser/draft.h"
#include "support/intern.h"
#include "support/worklist.h"

typedef struct {
    Arena *arena, *scratch;
    const Filtered *filtered;
    Drafts drafts;
    Parser *parser;
    /* The draft of each state. States are numbered as they are first needed, so those that merging
     * cut off are left out. */
    Worklist order;
    Interner columns, reductions, choices; /* number them as they are first needed */
    Ints key;
    Actions options; /* of the token in hand */
} ParserWriter;

static int column_for(ParserWriter *writer, int drafted) {
    return intern(&writer->columns, &drafted, sizeof drafted);
}

static Action reduction_for(ParserWriter *writer, const Draft *draft, const Reduction *drafted) {
    const Drafts *drafts = &writer->drafts;
    const Variant *variant = &writer->filtered->variants.items[drafted->variant];
    int column = carrying_column(drafts, drafts->column_of[variant->shape], draft->carries);
    ParserReduction reduction = {variant->rule, column_for(writer, column), drafted->entrances};
    writer->key.count = 0;
    PUSH_INTS(writer->scratch, writer->key, reduction.rule, reduction.column);
    add_entrances_to_key(writer->scratch, &writer->key, reduction.entrances);
    int number = intern_ints(&writer->reductions, writer->key);
    if (number == writer->parser->reductions.count)
        PUSH(writer->arena, writer->parser->reductions, reduction);
    return (Action){ACTION_REDUCE, number};
}

static Action choice_for(ParserWriter *writer, Actions options) {
    int number = intern(&writer->choices, options.items, (size_t)options.count * sizeof(Action));
    if (number == writer->parser->choices.count) {
        OWN_ITEMS(writer->arena, options);
        PUSH(writer->arena, writer->parser->choices, options);
    }
    return (Action){ACTION_CHOICE, number};
}

/* Adds the reductions on the token that have a DECIDE function, or those that have none. */
static void add_reductions(ParserWriter *writer, const Draft *draft, int token, bool decided) {
    FOR_EACH(const Reduction, reduction, draft->reductions)
        if (bitset_has(reduction->lookaheads, token) &&
            is_decided(writer->filtered, reduction->variant) == decided)
            PUSH(writer->scratch, writer->options, reduction_for(writer, draft, reduction));
}

static Action action_for(ParserWriter *writer, const Draft *draft, int token) {
    Actions *options = &writer->options;
    options->count = 0;
    add_reductions(writer, draft, token, true);
    int decided = options->count;
    if (bitset_has(draft->shifts, token) && token == END_OF_INPUT) {
        PUSH(writer->scratch, *options, (Action){ACTION_ACCEPT, NONE});
    } else if (bitset_has(draft->shifts, token)) {
        int target = transition_on(draft->transitions, token);
        PUSH(writer->scratch, *options,
             (Action){ACTION_SHIFT, worklist_add(&writer->order, target)});
    }
    add_reductions(writer, draft, token, false);
    assert(options->count > 0);
    if (options->count == 1) return options->items[0];
    if (options->count == decided) PUSH(writer->scratch, *options, (Action){ACTION_ERROR, NONE});
    return choice_for(writer, *options);
}

static void write_moves(ParserWriter *writer, const Draft *draft, ParserState *state) {
    Bitset moved = bitset_clone(writer->scratch, draft->valid);
    bitset_remove(moved, LAYOUT_TOKEN(writer->filtered->lowered));
    /* Layout has no real end of input, so it is accepted before any token that has no move. */
    bool ends_layout =
        state->in_layout && bitset_has(draft->shifts, END_OF_INPUT) && !draft->reductions.count;
    if (ends_layout) state->default_action.kind = ACTION_ACCEPT;
    state->needs_token = draft->needs_token && !(ends_layout && bitset_count(moved) == 1);
    if (!state->needs_token) return;

    /* A token needs no move if the default reduction is its only option. */
    if (draft->has_default) {
        bitset_subtract(moved, draft->reductions.items[draft->completion].lookaheads);
        bitset_unite(moved, draft->shifts);
        for (int i = 0; i < draft->reductions.count; i++)
            if (i != draft->completion) bitset_unite(moved, draft->reductions.items[i].lookaheads);
    }
    bitset_unite(moved, draft->barred);
    RESERVE(writer->arena, state->moves, bitset_count(moved));
    FOR_EACH_BIT(token, moved) {
        bool barred = bitset_has(draft->barred, token);
        PUSH(writer->arena, state->moves,
             (Move){token,
                    barred ? (Action){ACTION_ERROR, NONE} : action_for(writer, draft, token)});
    }
    /* narrow_to_arrivals let it need the token that it has in hand, but it makes no use of it. */
    if (!draft->is_fresh && draft->has_default && !state->moves.count) state->needs_token = false;
}

static int compare_gotos(const void *a, const void *b) {
    return ((const Goto *)a)->column - ((const Goto *)b)->column;
}

static void write_gotos(ParserWriter *writer, const Draft *draft, ParserState *state) {
    FOR_EACH(const Goto, step, draft->gotos) {
        int column = column_for(writer, step->column);
        PUSH(writer->arena, state->gotos,
             (Goto){column, worklist_add(&writer->order, step->state)});
    }
    if (state->gotos.count)
        qsort(state->gotos.items, (size_t)state->gotos.count, sizeof(Goto), compare_gotos);
}

static void write_kernel(ParserWriter *writer, const Draft *draft, ParserState *state) {
    const Filtered *filtered = writer->filtered;
    PUSH_ALL(writer->arena, state->kernel, draft->kernel);
    FOR_EACH(const DottedRule, item, draft->kernel) {
        if (state->nonterminal != NONE || item->dot == 0) continue;
        int token = filtered->lowered->rules.items[item->rule].parts.items[item->dot - 1].index;
        TerminalKind kind = terminal_of(filtered->lowered, token)->kind;
        state->keeps_token |= kind == TERMINAL_PATTERN || kind == TERMINAL_SCANNED;
    }
}

static ParserState write_state(ParserWriter *writer, int index) {
    const Draft *draft = &writer->drafts.states.items[index];
    const State *member = first_member(&writer->drafts, draft);
    ParserState state = {.nonterminal = top_nonterminal(&writer->drafts, draft),
                         .in_layout = member->in_layout,
                         .context = NONE,
                         .default_action = {ACTION_ERROR, NONE},
                         .completion = NONE,
                         .entrances = member->entrances};
    if (draft->completion != NONE)
        state.completion =
            reduction_for(writer, draft, &draft->reductions.items[draft->completion]).target;
    if (draft->has_default) state.default_action = (Action){ACTION_REDUCE, state.completion};
    write_moves(writer, draft, &state);
    write_gotos(writer, draft, &state);
    write_kernel(writer, draft, &state);
    PUSH_ALL(writer->arena, state.nonassociations, draft->nonassociations);
    FOR_EACH(const Reduction, reduction, draft->reductions)
        state.reduces_to_recover |= bitset_has(reduction->lookaheads, RECOVERY_POINT);
    return state;
}

static void write_states(ParserWriter *writer) {
    const Automaton *automaton = writer->drafts.automaton;
    const int *draft_of = writer->drafts.draft_of;
    Parser *parser = writer->parser;
    FOR_EACH(const int, start, automaton->starts)
        PUSH(writer->arena, parser->starts, worklist_add(&writer->order, draft_of[*start]));
    parser->layout_start = parser->lowered->layout_root == NONE ? NONE : LAST(parser->starts);
    FOR_EACH(const int, draft, writer->order.reached)
        PUSH(writer->arena, parser->states, write_state(writer, *draft));
    parser->column_count = writer->columns.keys.count;
    parser->state_of = ARENA_ARRAY(writer->arena, int, automaton->states.count);
    for (int state = 0; state < automaton->states.count; state++)
        parser->state_of[state] =
            draft_of[state] == NONE ? NONE : worklist_find(&writer->order, draft_of[state]);
}

/* Gives a lexical context to each state in which a token is read. False after an error. */
static bool add_lexer(ParserWriter *writer, const Automaton *automaton, Diagnostics *diagnostics) {
    Parser *parser = writer->parser;
    VECTOR(Expectation) expectations = {0};
    Ints readers = {0};
    for (int state = 0; state < parser->states.count; state++) {
        const Draft *draft = &writer->drafts.states.items[writer->order.reached.items[state]];
        if (!draft->is_fresh || !parser->states.items[state].needs_token) continue;
        Bitset tokens = bitset_clone(writer->arena, draft->valid);
        FOR_EACH(const int, token, draft->unread) bitset_remove(tokens, *token);
        PUSH(writer->scratch, readers, state);
        PUSH(writer->scratch, expectations,
             (Expectation){tokens, parser->states.items[state].in_layout});
    }
    int *contexts = ARENA_ARRAY(writer->scratch, int, readers.count);
    parser->lexer =
        build_lexer(writer->arena, parser->lexicon, expectations.items, readers.count, contexts,
                    &(RivalLocator){find_rival_places, automaton}, diagnostics);
    for (int i = 0; i < readers.count; i++)
        parser->states.items[readers.items[i]].context = contexts[i];
    return parser->lexer != NULL;
}

/* Of the moves of the states that have no default reduction to stand for most of them. */
static size_t move_bytes(const Drafts *drafts) {
    size_t count = 0;
    FOR_EACH(const Draft, draft, drafts->states)
        if (!draft->has_default) count += (size_t)bitset_count(draft->valid);
    return count * sizeof(Move);
}

const Parser *build_parser(Arena *arena, const Automaton *automaton, Diagnostics *diagnostics) {
    const Filtered *filtered = automaton->filtered;
    Arena scratch = {0};
    Arena unmerged = {0};
    Drafts drafts = draft_states(&unmerged, automaton);
    find_unread_stand_ins(&unmerged, &drafts);
    Drafts narrowed = merge_drafts(&scratch, &drafts, MERGE_CORES);
    arena_free(&unmerged);
    narrow_to_arrivals(&scratch, &narrowed);
    drafts = merge_drafts(&scratch, &narrowed, MERGE_LEVELS);
    choose_default_reductions(&scratch, &narrowed, &drafts);
    if (!check_size(automaton, move_bytes(&drafts), diagnostics)) {
        arena_free(&scratch);
        return NULL;
    }
    describe_drafts(&scratch, &drafts);
    find_nonassociations(&scratch, &drafts);

    Parser *parser = ARENA_NEW(arena, Parser);
    *parser = (Parser){.grammar = filtered->lowered->grammar,
                       .lowered = filtered->lowered,
                       .lexicon = filtered->lexicon,
                       .attributes = automaton->attributes};
    ParserWriter writer = {.arena = arena,
                           .scratch = &scratch,
                           .filtered = filtered,
                           .drafts = drafts,
                           .parser = parser,
                           .order = worklist_new(&scratch, drafts.states.count),
                           .columns = {.arena = &scratch},
                           .reductions = {.arena = &scratch},
                           .choices = {.arena = &scratch}};
    write_states(&writer);
    bool reads = add_lexer(&writer, automaton, diagnostics);
    arena_free(&scratch);
    return reads ? parser : NULL;
}

Action parser_action(const ParserState *state, int token) {
    int index = SEARCH(state->moves, token);
    return index == NONE ? state->default_action : state->moves.items[index].action;
}

int parser_goto(const ParserState *state, int column) {
    int index = SEARCH(state->gotos, column);
    return index == NONE ? NONE : state->gotos.items[index].state;
}
