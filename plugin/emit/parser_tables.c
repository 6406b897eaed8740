/* Prints the parser's tables and the struct that points to them all. Each state stands under its
 * items. */
#include "emit/sections.h"

/* A cell by name takes about 80 bytes, and one in digits about 10. Tables with more cells than this
 * are written in digits. */
enum { MOST_NAMED_CELLS = 20000 };

static const char *move_text(const Emitter *emitter, ordo_move move) {
    Arena *arena = emitter->arena;
    uint32_t target = ORDO_MOVE_TARGET(move);
    if (emitter->is_terse) return arena_format(arena, "%u", move);
    switch (ORDO_MOVE_KIND(move)) {
    case ORDO_MOVE_SHIFT: return arena_format(arena, "ORDO_MOVE(ORDO_MOVE_SHIFT, %u)", target);
    case ORDO_MOVE_CHOICE: return arena_format(arena, "ORDO_MOVE(ORDO_MOVE_CHOICE, %u)", target);
    case ORDO_MOVE_REDUCE:
        return arena_format(arena, "ORDO_MOVE(ORDO_MOVE_REDUCE, ORDO_REDUCTION_%s)",
                            emitter->names.reductions.items[target]);
    default: return move == ORDO_MOVE_ACCEPT ? "ORDO_MOVE_ACCEPT" : "ORDO_MOVE_ERROR";
    }
}

static const char *context_text(Arena *arena, uint16_t context) {
    if (context == ORDO_NO_CONTEXT) return "ORDO_NO_CONTEXT";
    return context == ORDO_SAME_CONTEXT ? "ORDO_SAME_CONTEXT" : arena_format(arena, "%d", context);
}

typedef enum { ROW_OF_MOVES, ROW_OF_GOTOS, ROW_KIND_COUNT } RowKind;

/* The cells of the state's row, as ORDO_CELLs. */
static Text row_text(const Emitter *emitter, int number, RowKind kind, uint32_t start) {
    const ParserState *state = &emitter->parser->states.items[number];
    Text text = {.arena = emitter->arena};
    bool of_moves = kind == ROW_OF_MOVES;
    for (int i = 0; i < (of_moves ? state->moves.count : state->gotos.count); i++) {
        int key = of_moves ? state->moves.items[i].token : state->gotos.items[i].column;
        uint32_t value = ordo_look_up(&emitter->packed->tables, start, (uint32_t)key, EMPTY_CELL);
        if (value == EMPTY_CELL) continue;
        if (of_moves)
            text_format(&text, "    ORDO_CELL(%u, %s, %s),\n", start, token_constant(emitter, key),
                        move_text(emitter, value));
        else
            text_format(&text, "    ORDO_CELL(%u, ORDO_GOTO_%s, %u),\n", start,
                        emitter->names.columns.items[key], value);
    }
    return text;
}

/* States share equal rows, and each row is written once. By chance a row of moves can have the
 * numbers of a row of gotos. `shown` has, for each kind, the starts of those that are written. */
static void emit_row(Text *out, const Emitter *emitter, Bitset *shown, int state, RowKind kind) {
    ordo_state packed = emitter->packed->states.items[state];
    bool of_moves = kind == ROW_OF_MOVES;
    uint32_t start = of_moves ? packed.ordo_moves : packed.ordo_gotos;
    if (!bitset_add(shown[kind], (int)start)) return;
    Text cells = row_text(emitter, state, kind, start);
    if (!cells.length) return;
    bool is_written = bitset_has(shown[of_moves ? ROW_OF_GOTOS : ROW_OF_MOVES], (int)start);
    text_format(out, "    /* Row %u: the %s of state %d%s */\n%s", start,
                of_moves ? "moves" : "gotos", state,
                is_written ? ", which have the numbers of the same row above" : "",
                is_written ? "" : text_string(&cells));
}

static void emit_named_cells(Text *out, const Emitter *emitter) {
    const PackedTables *packed = emitter->packed;
    Uint32s cells = packed->rows.cells;
    text_format(out,
                "\n#define ORDO_CELL(ordo_row, ordo_key, ordo_value) \\\n"
                "    [(ordo_row) + (ordo_key)] = (uint32_t)(ordo_value) << %u | (ordo_key)\n"
                "#define ORDO_NO_CELL 0xFFFFFFFF\n",
                packed->rows.key_bits);
    begin_array(out,
                "The rows, overlapped. Each is under the first state that has it, or is empty.",
                "uint32_t", "ordo_all_cells");
    Bitset *shown = bitset_array(emitter->arena, ROW_KIND_COUNT, cells.count);
    for (int state = 0; state < packed->states.count; state++)
        for (RowKind kind = 0; kind < ROW_KIND_COUNT; kind++)
            emit_row(out, emitter, shown, state, kind);
    text_add(out, "    /* The gaps */\n");
    for (int i = 0; i < cells.count; i++) {
        if (cells.items[i] != EMPTY_CELL) continue;
        if (i > 0 && cells.items[i - 1] == EMPTY_CELL)
            emit_item(out, "ORDO_NO_CELL");
        else
            emit_item(out, "[%d] = ORDO_NO_CELL", i);
    }
    end_array(out);
}

/* Defines `ordo_all_states` and `ordo_all_cells`. */
static void emit_states(Text *out, const Emitter *emitter) {
    const PackedTables *packed = emitter->packed;
    begin_array(out, "Row of moves, row of gotos, default action, lexical context, value on top.",
                "ordo_state", "ordo_all_states");
    for (int i = 0; i < packed->states.count; i++) {
        ordo_state state = packed->states.items[i];
        if (emitter->is_terse) {
            emit_terse_item(out, "{%u,%u,%u,%d,%d}", state.ordo_moves, state.ordo_gotos,
                            state.ordo_default, state.ordo_context, state.ordo_top_type);
            continue;
        }
        emit_state_comment(out, 4, emitter, i);
        text_format(out, "    {%u, %u, %s, %s, ORDO_TYPE_%s},\n", state.ordo_moves,
                    state.ordo_gotos, move_text(emitter, state.ordo_default),
                    context_text(emitter->arena, state.ordo_context),
                    emitter->names.types.items[state.ordo_top_type]);
    }
    end_array(out);
    Uint32s cells = packed->rows.cells;
    if (!emitter->is_terse && cells.count <= MOST_NAMED_CELLS)
        emit_named_cells(out, emitter);
    else
        emit_numbers(out, "The rows, overlapped. They are too many to write by name.",
                     "ordo_all_cells", cells.items, cells.count);
}

static const char *flags_text(Arena *arena, unsigned flags) {
    Strings names = {0};
    if (flags & ORDO_RUNS_ACTION) PUSH(arena, names, "ORDO_RUNS_ACTION");
    if (flags & ORDO_ENDS_RECOVERY) PUSH(arena, names, "ORDO_ENDS_RECOVERY");
    if (flags & ORDO_RECEIVES_SELF) PUSH(arena, names, "ORDO_RECEIVES_SELF");
    return names.count ? join_strings(arena, names, " | ") : "0";
}

static const char *reduction_text(const Emitter *emitter, int number) {
    ordo_reduction reduction = emitter->packed->reductions.items[number];
    const char *reducer = reducer_name(emitter, emitter->parser->reductions.items[number].rule);
    return arena_format(emitter->arena, "{%s, ORDO_GOTO_%s, %u, %d, %s}", or_null(reducer),
                        emitter->names.columns.items[reduction.ordo_column],
                        reduction.ordo_usual_goto, reduction.ordo_length,
                        flags_text(emitter->arena, reduction.ordo_flags));
}

static void emit_reductions(Text *out, const Emitter *emitter) {
    Strings items = {0};
    for (int i = 0; i < emitter->packed->reductions.count; i++)
        PUSH(emitter->arena, items, reduction_text(emitter, i));
    const char *comment = "Reducer, column, usual goto, length, flags.";
    if (emitter->is_terse) {
        emit_repetitive_array(out, comment, "ordo_reduction", "ordo_all_reductions", items);
        return;
    }
    begin_array(out, comment, "ordo_reduction", "ordo_all_reductions");
    for (int i = 0; i < items.count; i++)
        text_format(out, "    [%s] = %s,\n", reduction_constant(emitter, i), items.items[i]);
    end_array(out);
}

static void emit_types(Text *out, const Emitter *emitter) {
    const PackedTables *packed = emitter->packed;
    const Lowered *lowered = emitter->lowered;
    begin_array(out,
                "ON_DROP, size of an element, whether it is a list, whether it may hold input.",
                "ordo_type", "ordo_all_types");
    for (int i = 0; i < packed->types.count; i++) {
        const char *drop = NULL, *size = "0";
        Part value = {.index = packed->type_nonterminals.items[i]};
        bool is_list = value.index != NONE && is_list_part(lowered, value);
        if (is_list) {
            value = lowered->nonterminals.items[value.index].element;
            size = arena_format(emitter->arena, "sizeof(%s)", part_type(lowered, value));
        }
        if (value.index != NONE && !value.is_token) drop = on_drop_name(emitter, value.index);
        text_format(out, "    [ORDO_TYPE_%s] = {%s, %s, %s, %s},\n", emitter->names.types.items[i],
                    or_null(drop), size, c_bool(is_list),
                    c_bool(packed->types.items[i].ordo_is_token));
    }
    end_array(out);
}

static void emit_completions(Text *out, const Emitter *emitter) {
    begin_array(out, "For each state: what is reduced after a syntax error.", "ordo_move",
                "ordo_all_completions");
    for (int state = 0; state < emitter->packed->completions.count; state++) {
        const char *move = move_text(emitter, emitter->packed->completions.items[state]);
        if (emitter->is_terse)
            emit_terse_item(out, "%s", move);
        else
            text_format(out, "    [%d] = %s,\n", state, move);
    }
    end_array(out);
}

static void emit_options(Text *out, const Emitter *emitter) {
    begin_array(out, "DECIDE function, move, whether it is the last of its choice.", "ordo_option",
                "ordo_all_options");
    for (int i = 0; i < emitter->packed->options.count; i++) {
        ordo_option option = emitter->packed->options.items[i];
        const char *decider = NULL, *move = move_text(emitter, option.ordo_choice);
        if (ORDO_MOVE_KIND(option.ordo_choice) == ORDO_MOVE_REDUCE) {
            int rule = emitter->parser->reductions.items[ORDO_MOVE_TARGET(option.ordo_choice)].rule;
            decider = decider_name(emitter, rule);
        }
        if (emitter->is_terse)
            emit_terse_item(out, "{%s,%s,%d}", decider ? decider : "0", move, option.ordo_is_last);
        else
            text_format(out, "    [%d] = {%s, %s, %s},\n", i, or_null(decider), move,
                        c_bool(option.ordo_is_last));
    }
    end_array(out);
}

static void emit_spellings(Text *out, const Emitter *emitter) {
    static const char *const kinds[] = {[ORDO_SPELLING_PLAIN] = "ORDO_SPELLING_PLAIN",
                                        [ORDO_SPELLING_WORD] = "ORDO_SPELLING_WORD",
                                        [ORDO_SPELLING_SOFT] = "ORDO_SPELLING_SOFT"};
    begin_array(out, "The tokens, as messages list them.", "ordo_spelling", "ordo_all_spellings");
    FOR_EACH(ordo_spelling, spelling, emitter->packed->spellings)
        text_format(
            out, "    {%s, %s, %s},\n", c_string(emitter->arena, bytes_of(spelling->ordo_name)),
            token_constant(emitter, spelling->ordo_token_number), kinds[spelling->ordo_kind]);
    end_array(out);
}

static void emit_nonassociations(Text *out, const Emitter *emitter) {
    Arena *arena = emitter->arena;
    begin_array(out, "Lists of operators that may not come.", "ordo_operator",
                "ordo_all_operators");
    FOR_EACH(ordo_operator, right, emitter->packed->operators) {
        if (right->ordo_name)
            text_format(out, "    {%s, %s},\n",
                        token_constant(emitter, (int)right->ordo_token_number),
                        c_string(arena, bytes_of(right->ordo_name)));
        else
            text_add(out, "    {0, NULL},\n");
    }
    end_array(out);
    begin_array(out,
                "State, where a list begins, and the operator that does not associate with those.",
                "ordo_nonassociation", "ordo_all_nonassociations");
    FOR_EACH(ordo_nonassociation, pairs, emitter->packed->nonassociations)
        text_format(out, "    {%u, %u, %s},\n", pairs->ordo_in_state, pairs->ordo_first_right,
                    c_string(arena, bytes_of(pairs->ordo_left)));
    end_array(out);
}

static const char *choice_extension(const PackedTables *packed) {
    if (!packed->forest) return "&ordo_predicates";
    return packed->forest->has_user_filters ? "&ordo_filtered_glr_choices" : "&ordo_glr_choices";
}

static void emit_descriptor(Text *out, const PackedTables *packed, bool has_fast_path) {
    const ordo_tables *tables = &packed->tables;
    bool has_attributes = packed->parser->attributes.count, has_options = packed->options.count;
    bool has_nonassociations = packed->nonassociations.count;
    text_add(out, "\nstatic const ordo_tables ordo_grammar = {\n");
    emit_field(out, packed->recovers, "recovery_extension", "&ordo_recovery");
    emit_field(out, packed->parser->layout_start != NONE, "layout_extension", "&ordo_layout");
    emit_field(out, has_attributes, "instance_extension", "&ordo_instances");
    emit_field(out, has_options, "choice_extension", choice_extension(packed));
    emit_field(out, has_nonassociations, "association_extension", "&ordo_associations");
    emit_field(out, has_fast_path, "fast_path", "ordo_fast_path");
    emit_field(out, true, "is_poisoned", "ORDO_IS_POISONED");
    emit_field(out, true, "lexer", "&ordo_lexer");
    emit_field(out, true, "states", "ordo_all_states");
    emit_field(out, true, "cells", "ordo_all_cells");
    emit_field(out, true, "reductions", "ordo_all_reductions");
    emit_field(out, true, "types", "ordo_all_types");
    emit_field(out, has_options, "options", "ordo_all_options");
    emit_field(out, packed->completions.count, "completions", "ordo_all_completions");
    emit_field(out, has_nonassociations, "nonassociations", "ordo_all_nonassociations");
    emit_field(out, has_nonassociations, "operators", "ordo_all_operators");
    emit_field(out, has_attributes, "inherited", "&ordo_all_inherited");
    emit_field(out, packed->forest, "generalized", "&ordo_forest_tables");
    emit_field(out, true, "spellings", "ordo_all_spellings");
    emit_field(out, true, "entry_size", "sizeof(ordo_entry)");
    emit_field(out, packed->needs_borders, "border_offset", "offsetof(ordo_entry, ordo_before)");
    emit_field(out, true, "value_offset", "offsetof(ordo_entry, ordo_v)");
    emit_field(out, true, "alignment", "ORDO_ALIGNMENT");
    emit_number_field(out, "state_count", tables->ordo_state_count);
    emit_number_field(out, "token_count", tables->ordo_token_count);
    emit_number_field(out, "spelling_count", tables->ordo_spelling_count);
    emit_number_field(out, "nonassociation_count", tables->ordo_nonassociation_count);
    emit_number_field(out, "key_bits", tables->ordo_key_bits);
    emit_number_field(out, "layout_start", tables->ordo_layout_start);
    emit_number_field(out, "first_adjacent_token", tables->ordo_first_adjacent_token);
    emit_field(out, has_fast_path && !packed->needs_offsets, "lacks_offsets", "true");
    emit_field(out, tables->ordo_has_places, "has_places", "true");
    emit_field(out, tables->ordo_matches_bytes, "matches_bytes", "true");
    text_add(out, "};\n");
}

void emit_parser_tables(Text *out, const Emitter *emitter, bool has_fast_path) {
    const PackedTables *packed = emitter->packed;
    emit_states(out, emitter);
    if (packed->completions.count) emit_completions(out, emitter);
    emit_reductions(out, emitter);
    emit_types(out, emitter);
    if (packed->options.count) emit_options(out, emitter);
    emit_spellings(out, emitter);
    if (packed->nonassociations.count) emit_nonassociations(out, emitter);
    if (packed->parser->attributes.count) emit_attribute_tables(out, emitter);
    if (packed->forest) emit_forest_tables(out, emitter);
    emit_descriptor(out, packed, has_fast_path);
}
