/* Packs the states, their moves, the reductions, the types and the messages. A state's row of moves
 * leaves out those that equal its default action, and its row of gotos those that lead to the
 * column's usual target. */
#include "tables/tables.h"

#include <assert.h>

#include "support/utf8.h"

typedef struct {
    Arena *arena;
    PackedTables *packed;
    const Parser *parser;
    int *first_options; /* for each choice: where it begins among the options */
    int *usual_gotos;   /* for each column */
    Interner rows;
    RowEntries row; /* the one being written */
} ParserPacker;

static ordo_move packed_move(const ParserPacker *packer, Action action) {
    switch (action.kind) {
    case ACTION_SHIFT: return ORDO_MOVE(ORDO_MOVE_SHIFT, action.target);
    case ACTION_REDUCE: return ORDO_MOVE(ORDO_MOVE_REDUCE, action.target);
    case ACTION_CHOICE: return ORDO_MOVE(ORDO_MOVE_CHOICE, packer->first_options[action.target]);
    case ACTION_ACCEPT: return ORDO_MOVE_ACCEPT;
    default: return ORDO_MOVE_ERROR;
    }
}

static void pack_choices(ParserPacker *packer) {
    const Parser *parser = packer->parser;
    packer->first_options = ARENA_ARRAY(packer->arena, int, parser->choices.count);
    for (int i = 0; i < parser->choices.count; i++) {
        Actions options = parser->choices.items[i];
        packer->first_options[i] = packer->packed->options.count;
        FOR_EACH(Action, option, options)
            PUSH(packer->arena, packer->packed->options,
                 (ordo_option){.ordo_choice = packed_move(packer, *option),
                               .ordo_is_last = option == &LAST(options)});
    }
}

/* The most frequent target of each column. */
static void find_usual_gotos(ParserPacker *packer) {
    const Parser *parser = packer->parser;
    int *best_counts = ARENA_ARRAY(packer->arena, int, parser->column_count);
    packer->usual_gotos = ARENA_ARRAY(packer->arena, int, parser->column_count);
    Interner seen = {.arena = packer->arena};
    Ints counts = {0};
    FOR_EACH(ParserState, state, parser->states) {
        FOR_EACH(Goto, step, state->gotos) {
            int number = intern(&seen, step, sizeof *step);
            if (number == counts.count) PUSH(packer->arena, counts, 0);
            counts.items[number]++;
            if (counts.items[number] <= best_counts[step->column]) continue;
            best_counts[step->column] = counts.items[number];
            packer->usual_gotos[step->column] = step->state;
        }
    }
}

/* The number of the row that has been written. The next one begins empty. */
static uint32_t finish_row(ParserPacker *packer) {
    size_t size = (size_t)packer->row.count * sizeof(RowEntry);
    int number = intern(&packer->rows, packer->row.items, size);
    packer->row.count = 0;
    return (uint32_t)number;
}

/* Its rows are given by their numbers until they have been placed. */
static ordo_state packed_state(ParserPacker *packer, const ParserState *state) {
    ordo_state result = {.ordo_default = packed_move(packer, state->default_action)};
    result.ordo_context = !state->needs_token      ? ORDO_NO_CONTEXT
                          : state->context == NONE ? ORDO_SAME_CONTEXT
                                                   : (uint16_t)state->context;
    FOR_EACH(Move, move, state->moves) {
        RowEntry entry = {(uint32_t)move->token, packed_move(packer, move->action)};
        if (entry.value != result.ordo_default) PUSH(packer->arena, packer->row, entry);
    }
    result.ordo_moves = finish_row(packer);
    FOR_EACH(Goto, step, state->gotos) {
        RowEntry entry = {(uint32_t)step->column, (uint32_t)step->state};
        if (step->state != packer->usual_gotos[step->column])
            PUSH(packer->arena, packer->row, entry);
    }
    result.ordo_gotos = finish_row(packer);
    return result;
}

static bool pack_states(ParserPacker *packer) {
    const Parser *parser = packer->parser;
    PackedTables *packed = packer->packed;
    FOR_EACH(ParserState, state, parser->states)
        PUSH(packer->arena, packed->states, packed_state(packer, state));
    int key_count = parser->lowered->tokens.count + 1; /* the last is for text that is no token */
    if (key_count < parser->column_count) key_count = parser->column_count;
    if (!pack_rows(packer->arena, &packer->rows, key_count, &packed->rows)) return false;
    FOR_EACH(ordo_state, state, packed->states) {
        state->ordo_moves = packed->rows.starts[state->ordo_moves];
        state->ordo_gotos = packed->rows.starts[state->ordo_gotos];
    }
    return true;
}

static uint16_t reduction_flags(const Parser *parser, const Rule *rule) {
    const Production *production = rule_production(parser->lowered, rule);
    if (!production) return 0;
    uint16_t flags = production->has_body ? ORDO_RUNS_ACTION : 0;
    if (production->has_body && has_parameter(&production->action, PARAMETER_SELF))
        flags |= ORDO_RECEIVES_SELF;
    for (int i = 0; i + 1 < rule->parts.count; i++)
        if (rule->parts.items[i].is_token && rule->parts.items[i].index == RECOVERY_POINT)
            flags |= ORDO_ENDS_RECOVERY;
    return flags;
}

static void pack_reductions(ParserPacker *packer) {
    const Parser *parser = packer->parser;
    FOR_EACH(ParserReduction, reduction, parser->reductions) {
        const Rule *rule = &parser->lowered->rules.items[reduction->rule];
        PUSH(packer->arena, packer->packed->reductions,
             (ordo_reduction){.ordo_column = (uint32_t)reduction->column,
                              .ordo_usual_goto = (uint32_t)packer->usual_gotos[reduction->column],
                              .ordo_length = (uint16_t)rule->parts.count,
                              .ordo_flags = reduction_flags(parser, rule)});
    }
}

/* What the engine has to know of the value on top of the stack in each state: whether to drop it,
 * whether it is a list, and whether it may point into the input. */

/* As `REDUCE Key key(Name name);` does, whose value is the token itself. */
static bool passes_token_on(const PackedTables *packed, const Production *production) {
    if (production->passes_on == NONE) return false;
    const Parameter *passed = &production->action.parameters.items[production->passes_on];
    if (passed->repeat != REPEAT_ONCE) return false; /* an OPT_LIT, whose value is a bool */
    return passed->kind == PARAMETER_TERMINAL || packed->holds_token[passed->target];
}

static void find_token_holders(Arena *arena, PackedTables *packed) {
    const Lowered *lowered = packed->parser->lowered;
    bool *holds = ARENA_ARRAY(arena, bool, lowered->nonterminals.count);
    packed->holds_token = holds;
    for (bool grew = true; grew;) {
        grew = false;
        FOR_EACH(Production, production, lowered->grammar->productions) {
            if (holds[production->symbol] || !passes_token_on(packed, production)) continue;
            holds[production->symbol] = true;
            grew = true;
        }
    }
    for (int i = 0; i < lowered->nonterminals.count; i++) {
        const Nonterminal *list = &lowered->nonterminals.items[i];
        if (list->kind == NONTERMINAL_LIST)
            holds[i] = list->element.is_token || holds[list->element.index];
    }
}

static bool needs_own_type(const PackedTables *packed, int nonterminal) {
    const Lowered *lowered = packed->parser->lowered;
    switch (lowered->nonterminals.items[nonterminal].kind) {
    case NONTERMINAL_SYMBOL:
        return packed->holds_token[nonterminal] ||
               lowered->grammar->symbols.items[nonterminal].on_drop.name;
    case NONTERMINAL_LIST: return true;
    default: return false;
    }
}

static int add_type(Arena *arena, PackedTables *packed, int nonterminal, bool is_token) {
    PUSH(arena, packed->types, (ordo_type){.ordo_is_token = is_token});
    PUSH(arena, packed->type_nonterminals, nonterminal);
    return packed->types.count - 1;
}

/* The states must have been packed. */
static void pack_types(Arena *arena, PackedTables *packed) {
    const Parser *parser = packed->parser;
    find_token_holders(arena, packed);
    add_type(arena, packed, NONE, false); /* TYPE_PLAIN */
    add_type(arena, packed, NONE, true);  /* TYPE_TOKEN */
    int *type_of = ints_filled(arena, parser->lowered->nonterminals.count, TYPE_PLAIN);
    for (int i = 0; i < parser->lowered->nonterminals.count; i++)
        if (needs_own_type(packed, i))
            type_of[i] = add_type(arena, packed, i, packed->holds_token[i]);
    for (int i = 0; i < parser->states.count; i++) {
        const ParserState *state = &parser->states.items[i];
        int type = state->nonterminal != NONE ? type_of[state->nonterminal]
                   : state->keeps_token       ? TYPE_TOKEN
                                              : TYPE_PLAIN;
        packed->states.items[i].ordo_top_type = (uint16_t)type;
    }
}

/* The tables behind syntax errors: the tokens' names, and the operators that do not associate. */

static void add_spelling(Arena *arena, PackedTables *packed, int token) {
    const Terminal *terminal = terminal_of(packed->parser->lowered, token);
    uint16_t kind = terminal->is_word   ? ORDO_SPELLING_WORD
                    : terminal->is_soft ? ORDO_SPELLING_SOFT
                                        : ORDO_SPELLING_PLAIN;
    const char *name = shortened_name(arena, token_name(packed->parser->lowered, token));
    PUSH(arena, packed->spellings, (ordo_spelling){name, (uint16_t)token, kind});
}

/* Those of the literals, or of the other terminals. An ADJACENT token follows its twin. */
static void add_spellings(Arena *arena, PackedTables *packed, bool of_literals) {
    const Lowered *lowered = packed->parser->lowered;
    for (int token = RECOVERY_POINT + 1; token < lowered->grammar->terminals.count; token++) {
        if ((terminal_of(lowered, token)->kind == TERMINAL_LITERAL) != of_literals) continue;
        add_spelling(arena, packed, token);
        if (lowered->twins[token] != NONE) add_spelling(arena, packed, lowered->twins[token]);
    }
}

/* Neighbours in a state's list that have one left operator are one entry. States share equal lists
 * of right operators, as a level of n operators has n states that each refuse all n. */
static void pack_nonassociations(Arena *arena, PackedTables *packed) {
    Interner names = {.arena = arena}, lists = {.arena = arena};
    Ints key = {0}, starts = {0};
    for (int state = 0; state < packed->parser->states.count; state++) {
        Nonassociations pairs = packed->parser->states.items[state].nonassociations;
        for (int first = 0, end = 0; first < pairs.count; first = end) {
            const char *left = pairs.items[first].left;
            for (key.count = 0; end < pairs.count && pairs.items[end].left == left; end++)
                PUSH_INTS(arena, key, pairs.items[end].token,
                          intern_string(&names, pairs.items[end].right));
            int list = intern_ints(&lists, key);
            if (list == starts.count) {
                PUSH(arena, starts, packed->operators.count);
                for (int i = first; i < end; i++)
                    PUSH(arena, packed->operators,
                         (ordo_operator){(uint32_t)pairs.items[i].token,
                                         shortened_name(arena, pairs.items[i].right)});
                PUSH(arena, packed->operators, (ordo_operator){0});
            }
            PUSH(arena, packed->nonassociations,
                 (ordo_nonassociation){(uint32_t)state, (uint32_t)starts.items[list],
                                       shortened_name(arena, left)});
        }
    }
}

static void pack_messages(Arena *arena, PackedTables *packed) {
    add_spellings(arena, packed, true);
    add_spellings(arena, packed, false);
    add_spelling(arena, packed, END_OF_INPUT);
    pack_nonassociations(arena, packed);
}

static void find_features(Arena *arena, PackedTables *packed) {
    bool has_places = packed->forest != NULL; /* an ambiguity may be reported at any entry */
    FOR_EACH(Production, production, packed->parser->grammar->productions) {
        const Function *action = &production->action;
        has_places |= has_parameter(action, PARAMETER_ACTION);
        packed->has_spans |= asks_where(production);
        FOR_EACH(Parameter, parameter, action->parameters)
            packed->recovers |=
                parameter->kind == PARAMETER_TERMINAL && parameter->target == RECOVERY_POINT;
    }
    packed->tables.ordo_has_places = has_places;
    packed->has_spans |= has_places;
    packed->needs_offsets = packed->has_spans;
    FOR_EACH(const ParserState, state, packed->parser->states)
        packed->needs_offsets |= state->keeps_token;
    packed->needs_borders = packed->recovers && needs_borders(arena, packed->parser);
}

static void pack_completions(Arena *arena, PackedTables *packed) {
    if (!packed->recovers && !packed->nonassociations.count) return;
    FOR_EACH(ParserState, state, packed->parser->states)
        PUSH(arena, packed->completions,
             state->completion == NONE ? ORDO_MOVE_ERROR
                                       : ORDO_MOVE(ORDO_MOVE_REDUCE, state->completion));
}

static void fill_descriptor(PackedTables *packed) {
    const Parser *parser = packed->parser;
    ordo_tables *tables = &packed->tables;
    tables->ordo_states = packed->states.items;
    tables->ordo_cells = packed->rows.cells.items;
    tables->ordo_reductions = packed->reductions.items;
    tables->ordo_types = packed->types.items;
    tables->ordo_options = packed->options.items;
    tables->ordo_completions = packed->completions.items;
    tables->ordo_nonassociations = packed->nonassociations.items;
    tables->ordo_operators = packed->operators.items;
    tables->ordo_generalized = packed->forest ? &packed->forest->tables : NULL;
    tables->ordo_spellings = packed->spellings.items;
    tables->ordo_state_count = (uint32_t)packed->states.count;
    tables->ordo_token_count = (uint32_t)parser->lowered->tokens.count;
    tables->ordo_spelling_count = (uint32_t)packed->spellings.count;
    tables->ordo_nonassociation_count = (uint32_t)packed->nonassociations.count;
    tables->ordo_key_bits = packed->rows.key_bits;
    tables->ordo_layout_start = parser->layout_start == NONE ? 0 : (uint32_t)parser->layout_start;
    tables->ordo_first_adjacent_token = (uint32_t)parser->grammar->terminals.count;
    tables->ordo_matches_bytes = parser->grammar->matches_bytes;
}

#ifndef NDEBUG
/* Whether the runtime finds each move and goto of the Parser in the packed rows. */
static bool rows_are_faithful(const ParserPacker *packer) {
    const ordo_tables *tables = &packer->packed->tables;
    for (uint32_t number = 0; number < tables->ordo_state_count; number++) {
        const ParserState *state = &packer->parser->states.items[number];
        FOR_EACH(Move, move, state->moves) {
            ordo_move found = ordo_move_of(tables, number, (uint32_t)move->token);
            if (found != packed_move(packer, move->action)) return false;
        }
        FOR_EACH(Goto, step, state->gotos) {
            ordo_reduction made = {.ordo_column = (uint32_t)step->column,
                                   .ordo_usual_goto = (uint32_t)packer->usual_gotos[step->column]};
            if (ordo_goto_of(tables, number, &made) != (uint32_t)step->state) return false;
        }
    }
    return true;
}
#endif

_Static_assert(MAX_TOKENS < UINT16_MAX && MAX_NONTERMINALS + TYPE_TOKEN < UINT16_MAX &&
                   MAX_PARTS <= UINT16_MAX,
               "tokens, types and lengths are stored in 16 bits");

PackedTables *pack_tables(Arena *arena, const Parser *parser, Diagnostics *diagnostics) {
    PackedTables *packed = ARENA_NEW(arena, PackedTables);
    packed->parser = parser;
    ParserPacker packer = {
        .arena = arena, .packed = packed, .parser = parser, .rows = {.arena = arena}};
    pack_choices(&packer);
    find_usual_gotos(&packer);
    bool needs_forest = parser->grammar->generalized && parser->choices.count;
    if (needs_forest) packed->forest = pack_forest(arena, parser);
    if (parser->lexer->contexts.count >= ORDO_SAME_CONTEXT || !pack_states(&packer) ||
        (needs_forest && !packed->forest)) {
        report_error(diagnostics, parser->grammar->starts.items[0].at,
                     "the parser passes the limit of the table format: it has %d states, %d "
                     "reductions, %d tokens, %d goto columns and %d lexical contexts",
                     parser->states.count, parser->reductions.count, parser->lowered->tokens.count,
                     parser->column_count, parser->lexer->contexts.count);
        return NULL;
    }
    pack_reductions(&packer);
    find_features(arena, packed);
    pack_types(arena, packed);
    pack_messages(arena, packed);
    pack_completions(arena, packed);
    fill_descriptor(packed);
    assert(rows_are_faithful(&packer));
    return packed;
}

bool fits_tables(const Parser *parser, Diagnostics *diagnostics) {
    /* A key takes less than twice its range, and a move four times its target. */
    int64_t keys = 2 * (int64_t)(parser->lowered->tokens.count + 1 + parser->column_count);
    int64_t targets = parser->states.count + parser->reductions.count;
    FOR_EACH(const Actions, options, parser->choices) targets += options->count;
    if (keys * 4 * targets <= UINT32_MAX && parser->lexer->contexts.count < ORDO_SAME_CONTEXT &&
        parser->lowered->rules.count <= UINT16_MAX)
        return true;
    Arena scratch = {0};
    bool fits = pack_tables(&scratch, parser, diagnostics) != NULL;
    arena_free(&scratch);
    return fits;
}
